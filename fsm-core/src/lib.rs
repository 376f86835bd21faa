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

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]
#![cfg_attr(not(any(feature = "std", feature = "pipeline", test)), no_std)]
// Some helpers of the pipeline's types serve only the rest of `compile`.
#![cfg_attr(all(feature = "pipeline", not(feature = "compile")), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod tables;

pub use fsm_scan::{MAX_MODE_DEPTH, ModeChange, ModeId, RuleId, ScanError};
pub use tables::{Tables, Tokens};

/// The stages, in the order in which `compile` runs them, and then what builds on them. This module
/// only gates them: its files lie beside this one, and go by `crate::` paths.
#[cfg(feature = "pipeline")]
#[path = "."]
mod pipeline {
    pub(crate) mod compile;
    pub(crate) mod rules;

    pub(crate) mod pattern;

    pub(crate) mod alphabet;

    pub(crate) mod nfa;

    pub(crate) mod determinize;

    pub(crate) mod dfa;

    pub(crate) mod minimize;

    pub(crate) mod pack;

    pub(crate) mod captures;

    pub(crate) mod algebra;
    pub(crate) mod analysis;
    #[cfg(feature = "compile")]
    pub(crate) mod fa;
    pub(crate) mod support;
    pub(crate) mod to_regex;
}
#[cfg(feature = "pipeline")]
use pipeline::*;

#[cfg(feature = "pipeline")]
pub use {
    algebra::{Overlap, Relation},
    alphabet::Alphabet,
    alphabet::charset::{CharSet, Unit},
    analysis::{back_up::BackUp, findings::Finding, inspect::Inspector},
    determinize::matches::MatchDfa,
    dfa::{Dfa, winners::TokenDfa},
    minimize::{Minimizer, ParseMinimizerError},
    nfa::{Nfa, rule_nfa::RuleNfa, thompson::thompson},
    pack::Keywords,
    pattern::{Pattern, PatternError, PatternErrorKind, Syntax, unicode_version},
    pipeline::compile::{CompileError, Compiled, compile},
    rules::{Delimiters, Rule, RuleSet},
    support::example::Example,
    support::ids::{ClassId, Label, StateId},
    support::limits::{LimitError, Limits},
    to_regex::eliminate::{EliminationError, Order, ParseOrderError},
    to_regex::render::{RenderError, Renderer, Rendering, TreeNode},
};

#[cfg(feature = "compile")]
pub use {
    algebra::{Extent, Pump},
    analysis::diff::{Comparison, Difference, Lexeme, LexemeKind, NamedLexer, Piece, PieceKind},
    analysis::verify::{Proof, VerifyError},
    analysis::why::{Contest, Explanation, Loser, Loss, MatchExplainer, Referee},
    fa::FaError,
    minimize::reference::Reduced,
    to_regex::eliminate::Elimination,
};

#[cfg(feature = "compile")]
#[doc(hidden)]
pub use analysis::{
    annotations::{Assertion, Neighbour},
    diff::TokenChange,
    why::Start,
    why::rejections::{Condition, Rejection},
    why::text::{Account, TextExplainer},
};
#[cfg(feature = "compile")]
#[doc(hidden)]
pub use captures::{list::list_captures, verify::verify_captures};
#[cfg(feature = "pipeline")]
#[doc(hidden)]
pub use {
    analysis::swallow::Swallowed,
    captures::{Scratch, pack_captures},
    pattern::{Group, References},
    rules::{After, Closer, CloserPart, EndToken, LookAhead, Predecessors},
    support::{ids::TokenId, limits::Budget},
};
