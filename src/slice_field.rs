//! Fills the field of a tuple variant whose rule has no callback. These traits are there for the
//! compiler's message where the field has another type than the slice.

/// The type of a field that holds the matched text, where no callback makes its value.
#[diagnostic::on_unimplemented(
    message = "with no callback the field gets the matched text, a `&{S}`, but it needs `{Self}`",
    label = "the field of this variant is `{Self}`",
    note = "add a callback to the rule, such as `|lex| lex.slice().parse().ok()` or `|lex| lex.slice().to_owned()`",
    note = "or make the field `&'s {S}`, with the lifetime `<'s>` on the enum; `eof` and `unmatched` take no callback"
)]
pub trait FromSlice<'source, S: ?Sized> {
    /// The field's value.
    fn from_slice(slice: &'source S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'source: 'field, 'field, S: ?Sized> FromSlice<'source, S> for &'field S {
    #[inline(always)]
    fn from_slice(slice: &'source S) -> Self {
        slice
    }
}

/// The one other type that a slice coerces to.
#[diagnostic::do_not_recommend]
impl<S: ?Sized> FromSlice<'_, S> for *const S {
    #[inline(always)]
    fn from_slice(slice: &S) -> Self {
        slice
    }
}

/// [`FromSlice`], with the message for a rule that skips its matches.
#[diagnostic::on_unimplemented(
    message = "this rule gives `Skip`, but the variant's field needs `{Self}`",
    label = "`skip` is for a unit variant",
    note = "move the rule to a unit variant, or to the enum as `skip \"regex\"`; or use the callback `|_| Filter::Skip`"
)]
pub trait SkippedField<'source, S: ?Sized> {
    /// Never called, but it makes the variant count as constructed.
    fn from_slice(slice: &'source S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'source, S: ?Sized, T: FromSlice<'source, S>> SkippedField<'source, S> for T {
    #[inline(always)]
    fn from_slice(slice: &'source S) -> Self {
        FromSlice::from_slice(slice)
    }
}
