//! What generated code calls. Checked-in code names these items, so they only ever grow.

pub use fsm_scan::scanner::{Cache, Code, ModeStack, NoModes, Path, Program};
pub use fsm_scan::tables::Tables;

pub use crate::callback::{Action, Returned, Skipped};
use crate::{Lex, Lexer};

/// Moves to the next match, and returns its [`Code`].
#[inline(always)]
pub fn scan<'s, T: Lex<'s>>(lexer: &mut Lexer<'s, T>, program: impl Program) -> u32 {
    lexer.scanner.next(program, lexer.source.as_ref())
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
