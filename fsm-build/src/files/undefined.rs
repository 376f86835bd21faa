//! Notes a word that was meant as an option, and is read as a callback that the file lacks.
//!
//! It is only a note, since the file may be included in a module that has the function. In doubt,
//! as under a glob import from another file, the name counts as defined.

use proc_macro2::Ident;
use syn::visit::{self, Visit};
use syn::{File, ForeignItemFn, Item, UseTree};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::nearest;
use crate::spec::{Dialect, Spec};

const RUNTIME_CRATES: [&str; 3] = ["fsm_lex", "fsm_logos", "logos"];

/// The notes on the enum whose path in the file is `path`.
pub(super) fn notes(spec: &Spec, file: &File, path: &str) -> Vec<Diagnostic> {
    let mut names = Names {
        enum_path: path,
        ..Names::default()
    };
    names.visit_file(file);
    let mut diagnostics = Diagnostics::default();
    for rule in &spec.rules {
        let Some(Ok(word)) = rule.callback.clone().map(syn::parse2::<Ident>) else {
            continue;
        };
        let name = word.to_string();
        let help = match meant_option(&name) {
            Some(option) => format!("to match either case, write `{option}`"),
            None if name != "skip" => continue,
            None if rule.variant.is_none() => "remove it: this rule skips already".to_owned(),
            None if spec.dialect == Dialect::Logos => {
                "to drop the match, write `logos::skip`".into()
            }
            None => "to drop the match, write `fsm_lex::skip`".to_owned(),
        };
        if !names.may_have(&name) {
            let message = format!(
                "`{name}` is read as a callback, but this file neither defines nor imports it"
            );
            diagnostics.note(word.span(), message).help(help);
        }
    }
    diagnostics.into_vec()
}

fn meant_option(name: &str) -> Option<&'static str> {
    let spellings = [
        "ignore_case",
        "ignore_ascii_case",
        "case_insensitive",
        "insensitive",
        "caseless",
        "nocase",
        "icase",
    ];
    match nearest(name, spellings)? {
        "ignore_ascii_case" => Some("ignore(ascii_case)"),
        _ => Some("ignore(case)"),
    }
}

/// What a file defines and imports, outside the test modules that do not hold the enum.
#[derive(Default)]
struct Names<'a> {
    enum_path: &'a str,
    /// How many inline modules are open.
    depth: usize,
    values: Vec<String>,
    /// The inline modules and the enums.
    containers: Vec<String>,
    /// The path before each `*`, unless it leads to a module around it in this file.
    globs: Vec<Vec<String>>,
    /// Whether a macro is called where it may define items.
    calls_macro: bool,
}

impl Names<'_> {
    fn may_have(&self, name: &str) -> bool {
        let may_give = |path: &Vec<String>| match &path[..] {
            [first, ..] if ["std", "core", "alloc"].contains(&first.as_str()) => false,
            [first, ..] if RUNTIME_CRATES.contains(&first.as_str()) => name == "skip",
            [.., last] => !self.containers.contains(last),
            [] => true,
        };
        self.calls_macro
            || self.values.iter().any(|it| it == name)
            || self.globs.iter().any(may_give)
    }

    fn import(&mut self, tree: &UseTree, path: &mut Vec<String>) {
        match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                self.import(&step.tree, path);
                path.pop();
            }
            UseTree::Group(group) => group.items.iter().for_each(|it| self.import(it, path)),
            UseTree::Name(leaf) => self.values.push(leaf.ident.to_string()),
            UseTree::Rename(leaf) => self.values.push(leaf.rename.to_string()),
            UseTree::Glob(_) => {
                if path.len() > self.depth || path.iter().any(|step| step != "super") {
                    self.globs.push(path.clone());
                }
            }
        }
    }
}

impl Visit<'_> for Names<'_> {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Fn(own) => self.values.push(own.sig.ident.to_string()),
            Item::Const(own) => self.values.push(own.ident.to_string()),
            Item::Static(own) => self.values.push(own.ident.to_string()),
            Item::Struct(own) => self.values.push(own.ident.to_string()),
            Item::Enum(own) => self.containers.push(own.ident.to_string()),
            Item::Use(import) => self.import(&import.tree, &mut Vec::new()),
            Item::Macro(call) => self.calls_macro |= call.ident.is_none(),
            Item::Mod(own) if own.content.is_some() => {
                let name = own.ident.to_string();
                if name != "tests" || self.enum_path.contains("tests::") {
                    self.containers.push(name);
                    self.depth += 1;
                    visit::visit_item_mod(self, own);
                    self.depth -= 1;
                }
                return;
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_foreign_item_fn(&mut self, item: &ForeignItemFn) {
        self.values.push(item.sig.ident.to_string());
    }
}

#[cfg(test)]
mod tests {
    use crate::files::Source;
    use crate::internal::{Method, Severity};

    /// The help of each note on a rule with this word, in a file that also has these items.
    fn helps(derive: &str, word: &str, items: &str) -> String {
        let source = Source {
            path: "t.rs".into(),
            text: format!("{items} #[derive({derive})] enum T {{ #[token(\"a\", {word})] A }}"),
        };
        let file = source.parse().unwrap();
        let method = Method {
            notes: true,
            ..Method::default()
        };
        let lexer = source.token_enums(&file).unwrap()[0].compile(&source, Severity::Error, method);
        assert!(lexer.findings.is_empty(), "{word}");
        lexer.notes.into_iter().flat_map(|it| it.helps).collect()
    }

    #[test]
    fn a_word_that_the_file_lacks_gets_advice_that_draws_no_note() {
        for (derive, word, items, advice) in [
            ("Lexer", "ignore_case", "", "ignore(case)"),
            ("Lexer", "ignorecase", "use fsm_lex::*;", "ignore(case)"),
            ("Logos", "case_insensitive", "use T::*;", "ignore(case)"),
            ("Lexer", "ignore_ascii_case", "", "ignore(ascii_case)"),
            ("Lexer", "skip", "use std::fmt::*;", "fsm_lex::skip"),
            ("Lexer", "skip", "impl T { fn skip() {} }", "fsm_lex::skip"),
            ("Lexer", "skip", "mod m { use super::*; }", "fsm_lex::skip"),
            ("Lexer", "skip", "mod tests { use a::*; }", "fsm_lex::skip"),
            ("Logos", "skip", "use logos::{skip as s};", "logos::skip"),
        ] {
            let help = helps(derive, word, items);
            assert!(help.contains(advice), "{word} with {items}: {help}");
            assert_eq!(helps(derive, advice, items), "");
        }
    }

    #[test]
    fn a_name_that_may_be_defined_gets_none() {
        for items in [
            "fn skip() {}",
            "use fsm_lex::{Lexer, skip};",
            "use fsm_lex::*;",
            "use a::b as skip;",
            "use super::*;",
            "use crate::callbacks::*;",
            "mod m { pub fn skip() {} } use m::*;",
            "include!(\"callbacks.rs\");",
        ] {
            assert_eq!(helps("Lexer", "skip", items), "", "{items}");
        }
        assert_eq!(helps("Lexer", "number", ""), "");
    }
}
