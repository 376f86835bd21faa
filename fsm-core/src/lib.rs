//! Finite automata over classes of characters, and the compiler of fsm-lex.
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
//! [`Tables`] and their tokens.

#![forbid(unsafe_code)]
#![cfg_attr(not(any(feature = "std", feature = "pipeline", test)), no_std)]
// Some helpers of the pipeline's types serve only the rest of `compile`.
#![cfg_attr(all(feature = "pipeline", not(feature = "compile")), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod tables;

pub use fsm_scan::{MAX_MODE_DEPTH, ModeChange, ModeId, RuleId, ScanError};
pub use tables::{Tables, Tokens};

#[cfg(feature = "pipeline")]
mod algebra;
#[cfg(feature = "pipeline")]
mod alphabet;
#[cfg(feature = "pipeline")]
mod charset;
#[cfg(feature = "pipeline")]
mod determinize;
#[cfg(feature = "pipeline")]
mod dfa;
#[cfg(feature = "pipeline")]
mod eliminate;
#[cfg(feature = "pipeline")]
mod example;
#[cfg(feature = "compile")]
mod fa;
#[cfg(feature = "pipeline")]
mod graph;
#[cfg(feature = "pipeline")]
mod ids;
#[cfg(feature = "pipeline")]
mod lexer;
#[cfg(feature = "pipeline")]
mod limits;
#[cfg(feature = "pipeline")]
mod minimize;
#[cfg(feature = "pipeline")]
mod nfa;
#[cfg(feature = "pipeline")]
mod pack;
#[cfg(feature = "pipeline")]
mod pattern;
#[cfg(feature = "pipeline")]
mod render;
#[cfg(feature = "pipeline")]
mod sort;
#[cfg(feature = "pipeline")]
mod texts;
#[cfg(feature = "compile")]
mod verify;

#[cfg(feature = "pipeline")]
pub use {
    algebra::{Overlap, Relation},
    alphabet::Alphabet,
    charset::{CharSet, Unit},
    dfa::Dfa,
    eliminate::{EliminationError, Order, ParseOrderError},
    example::Example,
    ids::{ClassId, Label, StateId},
    lexer::{BackUp, Inspector},
    lexer::{CompileError, Compiled, Finding, MatchDfa, RuleNfa, TokenDfa, compile, thompson},
    lexer::{Delimiters, Rule, RuleSet},
    limits::{LimitError, Limits},
    minimize::{Minimizer, ParseMinimizerError},
    nfa::Nfa,
    pack::Keywords,
    pattern::{Pattern, PatternError, PatternErrorKind, Syntax, unicode_version},
    render::{RenderError, Renderer, Rendering, TreeNode},
};

#[cfg(feature = "compile")]
pub use {
    algebra::{Extent, Pump},
    eliminate::Elimination,
    fa::FaError,
    lexer::{Comparison, Difference, NamedLexer, Piece, PieceKind},
    lexer::{Contest, Loser, Loss, Referee},
    minimize::Reduced,
    verify::{Proof, VerifyError},
};

#[cfg(feature = "compile")]
#[doc(hidden)]
pub use lexer::annotations::{Assertion, Neighbour};
#[cfg(feature = "pipeline")]
#[doc(hidden)]
pub use pattern::{Allowance, References};
