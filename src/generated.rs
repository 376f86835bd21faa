//! What generated code calls. Checked-in code names these items, so they only ever grow.

pub use fsm_scan::captures::Captures;
pub use fsm_scan::scanner::{Cache, Code, ModeStack, NoModes, Path, Program, WithLastToken};
pub use fsm_scan::tables::Tables;

pub use crate::callback::{Action, IntoError, Returned, ReturnedForUnit, Skipped};
pub use crate::fields::{absent, groups, named, optional, required};
pub use crate::slice_field::{FromSlice, SkippedField};
use crate::{Lex, Lexer};
use fsm_scan::scanner::Modes;

/// Moves to the next match, and returns its [`Code`].
#[inline(always)]
pub fn scan<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, program: impl Program) -> u32 {
    lexer.scanner.next(program, lexer.source.as_ref())
}

/// As [`scan`], in a lexer that remembers the last token.
#[inline(always)]
pub fn scan_remembered<'s, T: Lex<'s, Modes = WithLastToken<M>>, M: Modes>(
    lexer: &mut Lexer<'s, T>,
    program: impl Program,
) -> u32 {
    lexer
        .scanner
        .next_remembered(program, lexer.source.as_ref())
}

/// The class of the token before the current match, and that of the match.
#[inline(always)]
pub fn classes<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> [u32; 2] {
    let last = lexer.scanner.modes().last_token();
    last.map_or([0; 2], |last| [last.class_before, last.class])
}

/// Sets the class of the last token by what a callback has made of a match that had these [`classes`].
#[inline(always)]
pub fn set_class<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
    [before, own]: [u32; 2],
    action: &Action<T, T::Error>,
) {
    let class = match action {
        Action::Emit(_) => own,
        Action::Skip => before,
        Action::Error(_) | Action::DefaultError => 0,
    };
    if let Some(last) = lexer
        .scanner
        .last_token_mut()
        .filter(|it| it.class != class)
    {
        last.class = class;
        // The callback may have peeked, under the class that its match then had.
        lexer.peeked = None;
    }
}

/// The index of the mode, and the class of the last token.
#[inline(always)]
pub fn condition<'s, T: Lex<'s>>(lexer: &Lexer<'s, T>) -> (usize, usize) {
    (lexer.scanner.mode().index(), lexer.scanner.predecessor())
}

/// Calls a closure, giving its parameter a type. Its result may borrow from the lexer.
#[inline(always)]
pub fn call<'l, L, R>(lexer: &'l mut L, callback: impl FnOnce(&'l mut L) -> R) -> R {
    callback(lexer)
}

/// What a callback's result means for a variant with field type `P`.
#[inline(always)]
pub fn construct<P, R, T, E, Shape>(returned: R, variant: impl FnOnce(P) -> T) -> Action<T, E>
where
    R: Returned<P, T, E, Shape>,
{
    returned.action(variant)
}

/// What a callback's result means for a unit or struct variant.
#[inline(always)]
pub fn construct_unit<R, T, E, Shape>(returned: R, variant: impl FnOnce(()) -> T) -> Action<T, E>
where
    R: ReturnedForUnit<(), T, E, Shape>,
{
    returned.action(variant)
}

/// The item that the callback of a skipped match has peeked at, if it has.
#[inline(always)]
pub fn take_peeked<'s, T: Lex<'s>>(
    lexer: &mut Lexer<'s, T>,
) -> Option<Option<Result<T, T::Error>>> {
    lexer.take_peeked()
}

/// Whether the end of the whole text has just been reached for the first time.
#[inline]
pub fn take_eof<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    lexer.scanner.take_eof()
}

/// Lets generated code name the items that it adds to an enum, so that none counts as dead code.
pub trait Used<'source> {
    /// Never called.
    fn items();
}
