//! Expands the derives of a file by editing its text, so that its comments and layout stay.

use proc_macro2::TokenStream;
use syn::spanned::Spanned;
use syn::{Item, parse_quote};

use super::edits::Edits;
use super::find::{derives, dialect, is_one_of};
use super::{Finding, Lexer, Source, TokenEnum, inner, print};
use crate::internal::{Dialect, Method, Severity, Spec};

/// Whether rustfmt may rewrite the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formatting {
    /// It may.
    Free,
    /// Each item is marked `#[rustfmt::skip]`, so that a checked-in file stays current.
    Frozen,
}

/// A file with no derive of a lexer left in it.
pub struct Expansion {
    /// Rust that works as a module and in `include!`.
    pub code: String,
    /// The lexers, whose findings are all warnings.
    pub lexers: Vec<Lexer>,
}

/// Expands `enums`, which are in `file`, which is `source` parsed. On any error, gives all findings.
pub fn expand(
    source: &Source,
    file: &syn::File,
    enums: &[TokenEnum],
    formatting: Formatting,
    method: Method,
) -> Result<Expansion, Vec<Finding>> {
    let compile = |found: &TokenEnum| found.compile(source, Severity::Error, method);
    let lexers: Vec<_> = enums.iter().map(compile).collect();
    let findings = lexers.iter().flat_map(|lexer| &lexer.findings);
    if findings.clone().any(Finding::is_error) {
        return Err(findings.cloned().collect());
    }

    let mut edits = Edits::new(&source.text);
    let inherited = inner::remove(source, &file.attrs, &mut edits);
    let mut marks = [inherited.conditions.clone(), inherited.lints].concat();
    if formatting == Formatting::Frozen {
        marks.push("#[rustfmt::skip]".to_owned());
    }

    // First, so that an impl comes before the marks of an item that touches its enum.
    for (found, lexer) in enums.iter().zip(&lexers) {
        strip(source, found, &mut edits);
        let is_found = |item: &Item| matches!(item, Item::Enum(it) if std::ptr::eq(it, found.item));
        let marks = if file.items.iter().any(is_found) {
            &marks[..]
        } else {
            &[]
        };
        let code = implementation(source, found, lexer, marks).map_err(|error| vec![error])?;
        let end = source.range(found.item.brace_token.span.close()).end;
        edits.replace(end..end, code);
    }
    for item in &file.items {
        // rustc warns of lint levels on a macro call, and `rustfmt::skip` hides an exported macro.
        let marks = match item {
            Item::Macro(call) if call.ident.is_none() => &inherited.conditions[..],
            Item::Macro(_) if formatting == Formatting::Frozen => &marks[..marks.len() - 1],
            _ => &marks[..],
        };
        for mark in marks {
            edits.insert_line(source.range(item.span()).start, mark);
        }
    }

    let code = edits.apply().trim().to_owned() + "\n";
    Ok(Expansion { code, lexers })
}

/// Whether two texts of Rust differ only in the space between their tokens.
pub fn same_code(a: &str, b: &str) -> bool {
    let visible = |text: &str| text.split_whitespace().collect::<String>();
    let tokens = |text: &str| Some(text.parse::<TokenStream>().ok()?.to_string());
    // The first test sees comments, and the second sees space inside literals.
    a == b || visible(a) == visible(b) && tokens(a) == tokens(b)
}

/// Removes the derive and the attributes that it reads.
fn strip(source: &Source, found: &TokenEnum, edits: &mut Edits) {
    for attribute in found.attributes() {
        let (ours, others): (Vec<_>, Vec<_>) = derives(&attribute.meta)
            .into_iter()
            .partition(|path| dialect(path).is_some());
        if ours.is_empty() && !found.is_helper(&attribute.meta) {
            continue;
        }
        let range = source.range(attribute.span());
        if others.is_empty() {
            edits.remove(range);
        } else {
            let written = |path: &syn::Path| &source.text[source.range(path.span())];
            let others: Vec<_> = others.iter().map(written).collect();
            edits.replace(range, format!("#[derive({})]", others.join(", ")));
        }
    }
}

/// The items that the derive gives, each under `marks` and the enum's own `cfg` and `allow`.
fn implementation(
    source: &Source,
    found: &TokenEnum,
    lexer: &Lexer,
    marks: &[String],
) -> Result<String, Finding> {
    let tokens = lexer.analysis.implementation().unwrap_or_default();
    let file: syn::File = syn::parse2(tokens).map_err(|error| {
        let range = Some(source.range(error.span())).filter(|range| !range.is_empty());
        Finding::error(
            range.unwrap_or_else(|| source.range(found.item.ident.span())),
            format!(
                "a callback or type of `{}` is not valid Rust: {error}",
                found.path
            ),
        )
    })?;
    let own = (found.item.attrs.iter())
        .filter(|attribute| is_one_of(&attribute.meta, &["cfg", "allow"]))
        .map(|attribute| &source.text[source.range(attribute.span())]);
    let is_deprecated = found
        .attributes()
        .any(|it| is_one_of(&it.meta, &["deprecated"]));
    let own = own.chain(is_deprecated.then_some("#[allow(deprecated)]"));
    let marks = marks.iter().map(String::as_str).chain(own);
    let marks: String = marks.flat_map(|mark| [mark, "\n"]).collect();
    let mut code = String::new();
    let import_use = lexer.built().and_then(|(spec, _)| import_use(found, spec));
    for item in file.items.into_iter().chain(import_use) {
        code.extend(["\n\n", &marks, &print::item(item)]);
    }
    Ok(code)
}

/// An item that uses the import of the derive's name, which may have had no other use. The same
/// import gives the struct `Lexer`, or the trait `Logos`.
fn import_use(found: &TokenEnum, spec: &Spec) -> Option<Item> {
    let name = found.imported_derive.as_ref()?;
    let runtime = &spec.signature.crate_path;
    Some(match spec.dialect {
        Dialect::Lexer => {
            parse_quote!(const _: () = { fn _import<'s, T: #runtime::Lex<'s>>(_: &#name<'s, T>) {} };)
        }
        Dialect::Logos => parse_quote!(const _: () = { fn _import<'s, T: #name<'s>>(_: &T) {} };),
    })
}
