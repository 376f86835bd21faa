//! The files that one source file brings in, by `mod`, `#[path]` and `include!`, as rustc finds them.
//!
//! The search reads tokens and not syntax, so it also sees `mod unix;` inside `cfg_if! { .. }`.
//! Every `cfg` counts as true, and every `path` of a `cfg_attr` is tried.

use std::ops::Range;
use std::path::{Path, PathBuf};

use fsm_build::files::{Finding, Source};
use fsm_build::internal::Severity;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::{folder, tidy};

/// A file, or a part of one, and where the modules that it declares are looked for.
#[derive(Clone)]
pub struct Module {
    pub file: PathBuf,
    /// Its path, as in `calc::lexer::`.
    pub prefix: String,
    /// Holds `name.rs` for `mod name;`.
    children: PathBuf,
    /// What `#[path]` is relative to.
    base: PathBuf,
    /// Whether it is under a `cfg` or in a macro, where a declared file need not exist.
    is_conditional: bool,
    /// In a build script, the package's folder. A source file that the script names is followed,
    /// since it may generate a lexer from that.
    package: Option<PathBuf>,
}

#[derive(Default)]
pub struct Declarations {
    pub modules: Vec<Module>,
    /// A warning for each module that has no file.
    pub missing: Vec<Finding>,
}

/// What the attributes of a `mod` say.
#[derive(Default)]
struct Attributes {
    path: Option<String>,
    conditional_paths: Vec<String>,
    has_cfg: bool,
}

impl Module {
    pub fn root(name: &str, file: PathBuf) -> Module {
        let folder = file.parent().unwrap_or(Path::new("")).to_owned();
        Module {
            file,
            prefix: format!("{}::", name.replace('-', "_")),
            children: folder.clone(),
            base: folder,
            is_conditional: false,
            package: None,
        }
    }

    pub fn build_script(name: &str, file: PathBuf, package: &Path) -> Module {
        Module {
            package: Some(package.to_owned()),
            ..Module::root(name, file)
        }
    }

    /// `None` if `source`, which is this module's text, has an unbalanced bracket or a malformed token.
    pub fn declarations(&self, source: &Source) -> Option<Declarations> {
        let tokens: TokenStream = source.text.parse().ok()?;
        let mut declared = Declarations::default();
        // The groups that are open, each with the index of its next token.
        let mut open = vec![(Vec::from_iter(tokens), 0, self.clone())];
        while let Some((tokens, index, scope)) = open.last_mut() {
            if *index == tokens.len() {
                open.pop();
                continue;
            }
            *index += 1;
            let inner = scope.read(&tokens[..*index], &mut declared);
            open.extend(inner.map(|(group, scope)| (Vec::from_iter(group.stream()), 0, scope)));
        }
        Some(declared)
    }

    /// Acts on what the last of `tokens` completes. If that is a group, returns it with its scope.
    fn read(&self, tokens: &[TokenTree], declared: &mut Declarations) -> Option<(Group, Module)> {
        use TokenTree::{Group, Ident, Literal};
        match tokens {
            [before @ .., Ident(word), Ident(name), last] if word == "mod" => {
                let attributes = Attributes::ending(before);
                match last {
                    Group(body) => return Some((body.clone(), self.inline(name, attributes))),
                    _ if is(last, ';') => self.declare(name, attributes, declared),
                    _ => {}
                }
            }
            [.., Ident(word), bang, Group(arguments)] if word == "include" && is(bang, '!') => {
                let name = string(&arguments.stream().into_iter().next()?)?;
                let file = Some(self.file.parent()?.join(name)).filter(|it| it.is_file());
                declared.modules.push(self.in_file(file?));
            }
            [before @ .., Group(group)] => {
                let mut scope = self.clone();
                scope.is_conditional |= before.iter().rev().take(2).any(|it| is(it, '!'));
                return Some((group.clone(), scope));
            }
            [.., last @ Literal(_)] => {
                let file = self.package.as_ref()?.join(string(last)?);
                let mut module = self.in_file(Some(file).filter(|it| folder::is_source(it))?);
                module.prefix += &format!("{}::", module.file.file_stem()?.display());
                (module.package, module.is_conditional) = (None, true);
                declared.modules.push(module);
            }
            _ => {}
        }
        None
    }

    /// The scope inside `mod name { .. }`.
    fn inline(&self, name: &Ident, attributes: Attributes) -> Module {
        let folder = match &attributes.path {
            Some(path) => self.base.join(path),
            None => self.children.join(unraw(name)),
        };
        Module {
            children: folder.clone(),
            base: folder,
            ..self.child(name, &attributes)
        }
    }

    /// Finds the file of `mod name;`.
    fn declare(&self, name: &Ident, attributes: Attributes, declared: &mut Declarations) {
        let child = self.child(name, &attributes);
        let at = |path: &String| child.in_file(self.base.join(path));
        let mut places = Vec::from_iter(attributes.conditional_paths.iter().map(at));
        if let Some(path) = &attributes.path {
            places.push(at(path));
        } else {
            let children = self.children.join(unraw(name));
            let files = [children.with_extension("rs"), children.join("mod.rs")];
            places.extend(files.map(|file| Module {
                children: children.clone(),
                ..child.in_file(file)
            }));
        }
        let (found, absent): (Vec<_>, Vec<_>) = places.into_iter().partition(|it| it.file.exists());
        if found.is_empty() && !child.is_conditional {
            let range = name.span().byte_range();
            declared.missing.push(missing(&unraw(name), range, &absent));
        }
        declared.modules.extend(found);
    }

    fn child(&self, name: &Ident, attributes: &Attributes) -> Module {
        Module {
            prefix: format!("{}{name}::", self.prefix),
            is_conditional: self.is_conditional || attributes.has_cfg,
            ..self.clone()
        }
    }

    /// This module with its text in `file`, and its children beside that.
    fn in_file(&self, file: PathBuf) -> Module {
        Module {
            prefix: self.prefix.clone(),
            is_conditional: self.is_conditional,
            package: self.package.clone(),
            ..Module::root("", file)
        }
    }
}

impl Attributes {
    /// The attributes at the end of `tokens`, before any visibility.
    fn ending(mut tokens: &[TokenTree]) -> Attributes {
        let mut attributes = Attributes::default();
        loop {
            tokens = match tokens {
                [rest @ .., TokenTree::Ident(word), TokenTree::Group(_)]
                | [rest @ .., TokenTree::Ident(word)]
                    if word == "pub" =>
                {
                    rest
                }
                [rest @ .., hash, TokenTree::Group(group)] if is(hash, '#') => {
                    attributes.add(group);
                    rest
                }
                _ => return attributes,
            };
        }
    }

    fn add(&mut self, attribute: &Group) {
        let tokens = Vec::from_iter(attribute.stream());
        match &tokens[..] {
            [TokenTree::Ident(word), TokenTree::Group(arguments)]
                if arguments.delimiter() == Delimiter::Parenthesis =>
            {
                self.has_cfg |= word == "cfg";
                if word == "cfg_attr" {
                    let arguments = Vec::from_iter(arguments.stream());
                    (self.conditional_paths).extend(arguments.windows(3).filter_map(path));
                }
            }
            tokens => self.path = path(tokens).or(self.path.take()),
        }
    }
}

/// The value of `path = ".."`.
fn path(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [TokenTree::Ident(word), sign, value] if word == "path" && is(sign, '=') => string(value),
        _ => None,
    }
}

fn string(token: &TokenTree) -> Option<String> {
    let literal = Some(token).filter(|it| matches!(it, TokenTree::Literal(_)))?;
    let literal: syn::LitStr = syn::parse2(literal.clone().into()).ok()?;
    Some(literal.value())
}

fn is(token: &TokenTree, punctuation: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == punctuation)
}

fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

fn missing(name: &str, range: Range<usize>, places: &[Module]) -> Finding {
    let places = places.iter().map(|it| tidy(&it.file).display().to_string());
    Finding {
        severity: Severity::Warning,
        message: format!("the module `{name}` has no file, so it is not searched for lexers"),
        range,
        related: Vec::new(),
        notes: vec![format!(
            "looked for {}",
            Vec::from_iter(places).join(" and ")
        )],
        helps: Vec::new(),
    }
}
