//! An enum's tables as a program of the scanner, for the work that generated code does not do.

use core::marker::PhantomData;

use fsm_scan::scanner::Program;
use fsm_scan::tables::Tables;

use crate::Lex;

/// Its tables are a constant, so the code for what the enum does not use is left out.
pub(crate) struct ProgramOf<'source, Token>(PhantomData<fn() -> (&'source (), Token)>);

impl<Token> ProgramOf<'_, Token> {
    pub(crate) const NEW: Self = ProgramOf(PhantomData);
}

impl<Token> Clone for ProgramOf<'_, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Token> Copy for ProgramOf<'_, Token> {}

impl<'source, Token: Lex<'source>> Program for ProgramOf<'source, Token> {
    const LOOKS_AHEAD: bool = Token::TABLES.looks_ahead();
    const HAS_CLOSERS: bool = !Token::TABLES.closers.is_empty();

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        Token::TABLES
    }
}
