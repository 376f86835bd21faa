//! Scanning with tables that are known only at run time.

use core::ops::Range;

use fsm_scan::scanner::{Code, ModeStack, Scanner, WithLastToken};

use crate::{ModeId, RuleId, ScanError};

/// The packed tables of a lexer.
///
/// Damaged tables may give wrong tokens or a panic, but never undefined behaviour.
///
/// ```
/// # #[cfg(feature = "pipeline")] {
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let rules = RuleSet::new(Unit::Chars, vec![rule("[0-9]+")]);
/// let saved: Vec<u8> = compile(&rules).unwrap().table_bytes().to_vec();
///
/// let tables = Tables::new(&saved);
/// let mut tokens = tables.tokens(b"42!");
/// assert_eq!(tokens.next(), Some((Ok(RuleId::new(0)), 0..2)));
/// assert!(tokens.next().unwrap().0.is_err());
/// # }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a>(pub(crate) fsm_scan::tables::Tables<'a>);

impl<'a> Tables<'a> {
    /// The format that this release writes.
    pub const FORMAT_VERSION: u8 = fsm_scan::tables::Tables::FORMAT_VERSION;

    /// Reads packed tables, in constant time.
    ///
    /// # Panics
    /// If they are cut short or plainly damaged, or of a format that this release does not read.
    pub const fn new(bytes: &'a [u8]) -> Self {
        Tables(fsm_scan::tables::Tables::new(bytes))
    }

    /// How many 64-bit words the scanner needs to remember failed runs. Most lexers need 0 or 1.
    #[doc(hidden)]
    pub const fn failure_words(&self) -> usize {
        self.0.failure_words()
    }

    /// Whether the text is `str`, and not bytes.
    #[inline]
    pub fn is_utf8(&self) -> bool {
        self.0.is_utf8()
    }

    /// The tokens of a text, less the skips. For a lexer of `str`, the text must be UTF-8.
    pub fn tokens<'t>(&'t self, text: &'t [u8]) -> Tokens<'t> {
        Tokens {
            tables: &self.0,
            text,
            scanner: Scanner::new(),
        }
    }

    /// As [`Tables::tokens`], from an offset, as if a token of this class had just pushed a mode.
    #[cfg(feature = "compile")]
    pub(crate) fn tokens_from<'t>(
        &'t self,
        text: &'t [u8],
        at: usize,
        mode: ModeId,
        class: usize,
    ) -> Tokens<'t> {
        let mut tokens = self.tokens(text);
        tokens.scanner.leave_start();
        tokens.scanner.extend_to(at);
        let entered = tokens.push_mode(mode);
        entered.expect("an empty stack has room");
        if let Some(last) = tokens.scanner.last_token_mut() {
            last.class = class as u32;
        }
        tokens
    }
}

/// A bit set that grows as needed, in which the scanner records failed runs.
#[cfg(feature = "alloc")]
#[derive(Clone)]
struct AnyBits(alloc::vec::Vec<u64>);

#[cfg(feature = "alloc")]
impl fsm_scan::scanner::Bits for AnyBits {
    const EMPTY: Self = AnyBits(alloc::vec::Vec::new());

    #[inline]
    fn words(&mut self, wanted: usize) -> &mut [u64] {
        self.0.resize(wanted, 0);
        &mut self.0
    }
}

#[cfg(not(feature = "alloc"))]
type AnyBits = fsm_scan::scanner::FixedBits;

/// The iterator of [`Tables::tokens`]: each token's rule or an error, and its bytes.
#[derive(Clone)]
pub struct Tokens<'a> {
    tables: &'a fsm_scan::tables::Tables<'a>,
    text: &'a [u8],
    scanner: Scanner<WithLastToken<ModeStack>, AnyBits>,
}

impl Tokens<'_> {
    /// The mode in which the next token is read.
    pub fn mode(&self) -> ModeId {
        self.scanner.mode()
    }

    /// Enters a mode, as `Lexer::push_mode` does.
    #[doc(hidden)]
    #[inline]
    pub fn push_mode(&mut self, mode: ModeId) -> Result<(), ScanError> {
        self.scanner.change_mode(crate::ModeChange::Push(mode))
    }

    /// Scans the last token or error again. Gives the state in which that began, and how it ended.
    #[cfg(feature = "compile")]
    #[doc(hidden)]
    pub fn rescan(&self) -> Option<(usize, fsm_scan::scanner::backtrack::Run)> {
        let (tables, text, start) = (self.tables, self.text, self.scanner.span().start);
        let first = self.scanner.first_state(tables, text);
        let run = fsm_scan::scanner::backtrack::run_alone::<AnyBits, _>(
            tables, text, first, start, false,
        );
        Some((first, run.ok()?))
    }

    /// The class of the last token, as `Predecessors` numbers them.
    #[doc(hidden)]
    pub fn predecessor(&self) -> usize {
        self.scanner.predecessor()
    }

    /// Goes on as after an error: no token came before the next.
    #[doc(hidden)]
    #[inline]
    pub fn forget_predecessor(&mut self) {
        if let Some(last) = self.scanner.last_token_mut() {
            last.class = 0;
        }
    }

    /// The bytes that the pattern of the last token matched, without what ran on to a closer.
    #[doc(hidden)]
    #[inline]
    pub fn last_match(&self) -> Option<Range<usize>> {
        Some(self.scanner.last_match()?.1)
    }
}

impl Iterator for Tokens<'_> {
    type Item = (Result<RuleId, ScanError>, Range<usize>);

    // Inlined, so that the scanner is compiled only in crates that use it.
    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let code = self.scanner.next_remembered(self.tables, self.text);
        Some((Code::decode(code)?, self.scanner.span()))
    }
}

impl core::iter::FusedIterator for Tokens<'_> {}
