//! Takes a file's inner attributes away, since `include!` accepts none.
//!
//! Lint levels and `cfg` move to each item, `//!` becomes `//`, and the rest, which only mean
//! something at the root of a crate or module, go.

use syn::spanned::Spanned;
use syn::{Attribute, Meta};

use super::Source;
use super::edits::Edits;
use super::find::{applied, is_one_of};

/// Outer attributes that stand in for the file's inner ones.
#[derive(Default)]
pub(super) struct Inherited {
    pub(super) conditions: Vec<String>,
    pub(super) lints: Vec<String>,
}

pub(super) fn remove(source: &Source, attributes: &[Attribute], edits: &mut Edits) -> Inherited {
    let mut inherited = Inherited::default();
    if let Some(shebang) = source.shebang() {
        edits.remove(shebang);
    }
    for attribute in attributes {
        let range = source.range(attribute.span());
        let written = &source.text[range.clone()];
        if written.starts_with('/') {
            // A space keeps `//!/` from turning into a doc comment.
            let gap = if written[3..].starts_with(['/', '*', '!']) {
                " "
            } else {
                ""
            };
            edits.replace(range.start + 2..range.start + 3, gap.to_owned());
            continue;
        }
        let outer = written.replacen('!', "", 1);
        let is_lint = |meta: &Meta| is_one_of(meta, &["allow", "warn", "deny", "forbid"]);
        if is_one_of(&attribute.meta, &["cfg"]) {
            inherited.conditions.push(outer);
        } else if is_one_of(&attribute.meta, &["expect"]) {
            // An `expect` that the whole file fulfils may be unfulfilled on a single item.
            inherited.lints.push(outer.replacen("expect", "allow", 1));
        } else if applied(&attribute.meta).iter().all(is_lint) {
            inherited.lints.push(outer);
        }
        edits.remove(range);
    }
    inherited
}
