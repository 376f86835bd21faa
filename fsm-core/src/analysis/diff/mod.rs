//! Proves two lexers equal, or finds a text on which they differ.
//!
//! The proof is by induction on tokens. A *place* is a pair of modes that the lexers enter
//! together, with each one's class of the token before, and the symbol before the token. `product`
//! checks that from each place every text has the same first token in both lexers, at the cost of
//! one product walk per place, and `groups` that the token has the same groups and closer. Where
//! that fails, `prefixes` joins tokens on which the lexers agree into a prefix that reaches the
//! place, and `confirm` runs the real scanners. `changes` does so for each token.
//!
//! The lexers `a+` and `a` agree on "a". On "aa" the first gives one token and the second gives
//! two.

mod changes;
mod closers;
mod confirm;
mod continuations;
mod groups;
mod obligations;
mod places;
mod prefixes;
mod product;
mod side;
mod symbols;

pub use changes::TokenChange;
use confirm::{confirm, from_start, placed};
use places::Walks;
use prefixes::MAX_PREFIXES;
pub use side::{Lexeme, LexemeKind, NamedLexer, Piece, PieceKind};

use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::{Example, LimitError, Limits, ModeId, RuleId};

/// The result of [`NamedLexer::compare`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// Every text gives the same tokens and errors, with the same spans and named groups.
    Equal,
    /// One lexer reads `str` and the other reads bytes, so they were not compared.
    Units,
    /// They differ on a text.
    Differ(Difference),
}

/// A text on which two lexers differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text.
    pub text: Example,
    /// The offset and the modes at which the scanners were started, if no prefix was found that
    /// takes them there from the start of a text.
    pub placed: Option<(usize, [ModeId; 2])>,
    /// The token after which they were started there, if it matters.
    #[doc(hidden)]
    pub placed_after: Option<String>,
    /// The tokens, skips and errors that each scanner gave, the old lexer's first.
    pub pieces: [Vec<Piece>; 2],
    /// The rule of each of `pieces`. Unmatched text and end tokens have none.
    #[doc(hidden)]
    pub rules: [Vec<Option<RuleId>>; 2],
    /// How many leading entries of `pieces` are the same for both lexers.
    pub alike: usize,
    /// Whether the tokens differ on this text, and not just the skips or the changes of mode.
    pub visible: bool,
}

impl NamedLexer<'_> {
    /// Compares this lexer with `new`. Tokens are identified by name.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    /// let compare = |old, new| {
    ///     let rules = [old, new].map(|regex| RuleSet::new(Unit::Chars, vec![rule(regex)]));
    ///     let built = rules.each_ref().map(|rules| compile(rules).unwrap());
    ///     let named = |i: usize| NamedLexer::new(&rules[i], &built[i], |_| "Word".into());
    ///     named(0).compare(&named(1))
    /// };
    /// assert_eq!(compare("a+", "aa*")?, Comparison::Equal);
    ///
    /// let Comparison::Differ(difference) = compare("a+", "a")? else { panic!("they differ") };
    /// assert_eq!(difference.text.symbols(), ['a', 'a']);
    /// assert_eq!(difference.pieces[0][0].kind, PieceKind::Token("Word".into()));
    /// assert_eq!(difference.pieces[0][0].span, 0..2);
    /// assert_eq!(difference.pieces[1][0].span, 0..1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the comparison exceeds the larger of the two lexers' limits, or if it finds
    /// neither a proof nor a difference. That takes closers, nested tokens or named groups that
    /// differ as written, and agree on every text that is tried.
    pub fn compare(&self, new: &NamedLexer) -> Result<Comparison, LimitError> {
        if self.rules.unit != new.rules.unit {
            return Ok(Comparison::Units);
        }
        self.judge(new, &places::walk_all([self, new])?)
    }

    /// As [`NamedLexer::compare`], and for a difference, each token that changed. The first change
    /// has that same difference.
    #[doc(hidden)]
    pub fn changes(&self, new: &NamedLexer) -> Result<(Comparison, Vec<TokenChange>), LimitError> {
        if self.rules.unit != new.rules.unit {
            return Ok((Comparison::Units, Vec::new()));
        }
        let walks = places::walk_all([self, new])?;
        let comparison = self.judge(new, &walks)?;
        let changes = match &comparison {
            Comparison::Differ(first) => changes::changes([self, new], &walks, first),
            _ => Vec::new(),
        };
        Ok((comparison, changes))
    }

    fn judge(&self, new: &NamedLexer, walks: &Walks) -> Result<Comparison, LimitError> {
        let sides = [self, new];
        let found = if self.rules.bom != new.rules.bom {
            confirm(sides, self.symbols(BYTE_ORDER_MARK), None)
        } else if walks.from.values().all(|walk| walk.differences.is_empty()) {
            return Ok(Comparison::Equal);
        } else {
            from_start(sides, walks).or_else(|| placed(sides, walks))
        };
        let unproved = || {
            let what = "could not prove the lexers equal, and the search for a difference";
            LimitError::new(what, MAX_PREFIXES, "texts for a place")
        };
        found.map(Comparison::Differ).ok_or_else(unproved)
    }
}

fn larger_limits(sides: [&NamedLexer; 2]) -> Limits {
    let [old, new] = sides.map(|side| side.rules.limits);
    if old.size() < new.size() { new } else { old }
}
