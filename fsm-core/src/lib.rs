//! Finite automata over classes of characters, and the tables and scanner of fsm-lex.
//!
//! A lexer is built by a few calls, each of which is usable alone. `compile` makes them all.
//!
//! ```
//! # #[cfg(feature = "compile")] {
//! use fsm_core::{Pattern, Rule, RuleId, RuleSet, Syntax, Tables, Unit, thompson};
//!
//! let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
//! let rules = RuleSet::new(Unit::Chars, vec![rule(r"\p{L}+"), rule("[0-9]+")]);
//!
//! let nfa = thompson(&rules).unwrap();
//! let matches = nfa.determinize().unwrap();
//! assert_eq!(matches.findings(&rules), []);
//! let minimal = matches.pick_winners(&rules).minimize();
//! let bytes = minimal.pack(&rules);
//!
//! let tokens: Vec<_> = Tables::new(&bytes).tokens("été26".as_bytes()).collect();
//! assert_eq!(tokens, [(Ok(RuleId::new(0)), 0..5), (Ok(RuleId::new(1)), 5..7)]);
//! # }
//! ```
//!
//! Without the `compile` feature, which is on by default, the crate is `no_std` and holds only
//! [`Tables`] and the scanner.

#![cfg_attr(feature = "forbid-unsafe", forbid(unsafe_code))]
#![cfg_attr(not(any(feature = "std", test)), no_std)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod ids;
#[doc(hidden)]
pub mod scan;
mod tables;

pub use ids::{ModeChange, ModeId, RuleId};
pub use scan::{MAX_MODE_DEPTH, ScanError, Tokens};
pub use tables::Tables;

#[cfg(feature = "compile")]
mod algebra;
#[cfg(feature = "compile")]
mod alphabet;
#[cfg(feature = "compile")]
mod charset;
#[cfg(feature = "compile")]
mod determinize;
#[cfg(feature = "compile")]
mod dfa;
#[cfg(feature = "compile")]
mod eliminate;
#[cfg(feature = "compile")]
mod example;
#[cfg(feature = "compile")]
mod fa;
#[cfg(feature = "compile")]
mod graph;
#[cfg(feature = "compile")]
mod lexer;
#[cfg(feature = "compile")]
mod limits;
#[cfg(feature = "compile")]
mod minimize;
#[cfg(feature = "compile")]
mod nfa;
#[cfg(feature = "compile")]
mod pattern;
#[cfg(feature = "compile")]
mod render;
#[cfg(feature = "compile")]
mod texts;
#[cfg(feature = "compile")]
mod verify;

#[cfg(feature = "compile")]
pub use {
    algebra::{Extent, Overlap, Pump, Relation},
    alphabet::Alphabet,
    charset::{CharSet, Unit},
    dfa::Dfa,
    eliminate::{Elimination, EliminationError, Order, ParseOrderError},
    example::Example,
    fa::FaError,
    ids::{ClassId, Label, StateId},
    lexer::{BackUp, Inspector},
    lexer::{Comparison, Difference, NamedLexer, Piece, PieceKind},
    lexer::{CompileError, Compiled, Finding, MatchDfa, RuleNfa, TokenDfa, compile, thompson},
    lexer::{Contest, Loser, Loss, Referee},
    lexer::{Delimiters, Keywords, Rule, RuleSet},
    limits::{LimitError, Limits},
    minimize::{Minimizer, ParseMinimizerError, Reduced},
    nfa::Nfa,
    pattern::{Pattern, PatternError, PatternErrorKind, Syntax},
    render::{RenderError, Renderer, Rendering, TreeNode},
    verify::{Proof, VerifyError},
};

#[cfg(feature = "compile")]
#[doc(hidden)]
pub use {
    lexer::annotations::{Assertion, Neighbour},
    pattern::Allowance,
};
