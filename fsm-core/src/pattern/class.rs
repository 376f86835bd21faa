//! Converts the character classes of regex-syntax.

use regex_syntax::hir::ClassUnicode;

use crate::CharSet;

/// The characters of a class, as a [`CharSet`].
pub(crate) fn unicode_set(class: &ClassUnicode) -> CharSet {
    let mut set = CharSet::default();
    for range in class.ranges() {
        set.push(range.start(), range.end());
    }
    set
}
