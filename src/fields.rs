//! Fills the fields of a struct variant from the named groups of its rule.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};

use fsm_scan::captures::{Captures, Strategy};
use fsm_scan::scanner::Modes;

use crate::{Lex, Lexer, Source, Span};

/// How many words of scratch space the Pike VM may take from the stack, where there is a heap.
#[cfg(feature = "alloc")]
const MOST_SCRATCH_ON_STACK: usize = 8192;

/// A group of the current token.
#[derive(Debug)]
pub struct Group<'source, S: ?Sized> {
    source: &'source S,
    span: Span,
    /// The offset of `source` in the whole input.
    offset: u64,
}

impl<'source, S: Source + ?Sized> Group<'source, S> {
    #[inline(always)]
    fn bytes(self) -> &'source [u8] {
        &self.source.as_ref()[self.span]
    }

    #[inline(always)]
    fn text(self) -> Option<&'source str> {
        self.source.part(self.span).__text()
    }
}

/// A type that a named group can fill.
#[diagnostic::on_unimplemented(
    message = "a named group cannot fill a field of type `{Self}`",
    note = "a field is the slice, a `String`, a `Vec<u8>`, a `Span`, a number, a `char`, a `bool`, or an `Option` of one",
    note = "for another type, use a tuple variant whose callback calls `lex.capture(\"name\")`"
)]
pub trait Field<'source>: Sized {
    /// `None` if the group's text is no value of this type.
    fn fill<S: Source + ?Sized>(group: Group<'source, S>) -> Option<Self>;
}

macro_rules! fields {
    ($($(#[$condition:meta])? $($type:ty),+ => |$group:ident| $value:expr;)*) => {$(
        $(#[$condition])?
        const _: () = {$(
            impl<'source> Field<'source> for $type {
                #[inline(always)]
                fn fill<S: Source + ?Sized>($group: Group<'source, S>) -> Option<Self> {
                    $value
                }
            }
        )+};
    )*};
}

fields! {
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, char, bool
        => |group| group.text()?.parse().ok();
    Span => |group| {
        let offset = usize::try_from(group.offset).ok()?;
        Some(offset.checked_add(group.span.start)?..offset.checked_add(group.span.end)?)
    };
    #[cfg(feature = "alloc")]
    String => |group| group.text().map(String::from);
    #[cfg(feature = "alloc")]
    Vec<u8> => |group| Some(group.bytes().into());
}

impl<'source: 'field, 'field> Field<'source> for &'field str {
    #[inline(always)]
    fn fill<S: Source + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        group.text()
    }
}

impl<'source: 'field, 'field> Field<'source> for &'field [u8] {
    #[inline(always)]
    fn fill<S: Source + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        Some(group.bytes())
    }
}

impl<'source, T: Field<'source>> Field<'source> for Option<T> {
    #[inline(always)]
    fn fill<S: Source + ?Sized>(group: Group<'source, S>) -> Option<Self> {
        T::fill(group).map(Some)
    }
}

/// The value of a field whose group takes part in every match.
#[inline(always)]
pub fn required<'s, S: Source + ?Sized, T: Field<'s>>(group: Option<Group<'s, S>>) -> Option<T> {
    T::fill(group?)
}

/// The type of a field that a match may leave without a value.
#[diagnostic::on_unimplemented(
    message = "a rule can match without this field's group, but the field is `{Self}`, not an `Option`",
    label = "this field may get no value",
    note = "make its type `Option<{Self}>`, or make the group a part of every match of every rule of the variant"
)]
pub trait OptionalField {
    /// The value where the group takes no part.
    const ABSENT: Self;
}

#[diagnostic::do_not_recommend]
impl<T> OptionalField for Option<T> {
    const ABSENT: Self = None;
}

/// The value of a field whose group may take no part.
#[inline(always)]
pub fn optional<'s, S: Source + ?Sized, T: OptionalField + Field<'s>>(
    group: Option<Group<'s, S>>,
) -> Option<T> {
    group.map_or(Some(T::ABSENT), T::fill)
}

/// The value of a field for which the rule has no group.
#[inline(always)]
pub fn absent<T: OptionalField>() -> T {
    T::ABSENT
}

/// Some groups of the current token, which is a match of this rule.
#[inline(always)]
pub fn groups<'s, T: Lex<'s>, const N: usize, const SCRATCH: usize>(
    lexer: &Lexer<'s, T>,
    captures: &Captures,
    rule: usize,
    wanted: [usize; N],
) -> [Option<Group<'s, T::Source>>; N] {
    let (scanner, source) = (&lexer.scanner, lexer.source);
    let span = scanner
        .last_match()
        .map_or(scanner.span(), |(_, span)| span);
    let first = scanner
        .text_start(T::TABLES, source.as_ref())
        .min(span.start);
    let (text, span) = (
        &source.as_ref()[first..],
        span.start - first..span.end - first,
    );
    let offset = scanner
        .modes()
        .last_token()
        .map_or(0, |last| last.text_offset);
    let mut groups = [const { None }; N];
    for (group, span) in groups
        .iter_mut()
        .zip(find::<N, SCRATCH>(captures, rule, wanted, text, span))
    {
        *group = span.map(|span| Group {
            source,
            span: first + span.start..first + span.end,
            offset,
        });
    }
    groups
}

/// The group of this name in a match of this rule.
#[inline(always)]
pub fn named<const SCRATCH: usize>(
    captures: &Captures,
    rule: usize,
    name: &str,
    text: &[u8],
    span: Span,
) -> Option<Span> {
    let [group] = find::<1, SCRATCH>(captures, rule, [captures.group(rule, name)?], text, span);
    group
}

#[inline(always)]
fn find<const N: usize, const SCRATCH: usize>(
    captures: &Captures,
    rule: usize,
    wanted: [usize; N],
    text: &[u8],
    span: Span,
) -> [Option<Span>; N] {
    #[inline(never)]
    fn on_stack<const SCRATCH: usize, R>(work: impl FnOnce(&mut [usize]) -> R) -> R {
        work(&mut [0; SCRATCH])
    }

    #[inline(never)]
    fn with_scratch<const N: usize, const SCRATCH: usize>(
        captures: &Captures,
        rule: usize,
        wanted: [usize; N],
        text: &[u8],
        span: Span,
    ) -> [Option<Span>; N] {
        #[cfg(feature = "alloc")]
        if const { SCRATCH > MOST_SCRATCH_ON_STACK } {
            return captures.find(rule, wanted, text, span, &mut alloc::vec![0; SCRATCH]);
        }
        on_stack::<SCRATCH, _>(|scratch| captures.find(rule, wanted, text, span, scratch))
    }
    if const { SCRATCH > 0 }
        && captures
            .header(rule)
            .is_some_and(|it| matches!(it.strategy, Strategy::PikeVm))
    {
        return with_scratch::<N, SCRATCH>(captures, rule, wanted, text, span);
    }
    captures.find(rule, wanted, text, span, &mut [])
}
