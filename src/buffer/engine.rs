//! What a token buffer keeps for the lanes, and when it builds that.

use alloc::boxed::Box;
use alloc::vec::Vec;

use fsm_scan::split::{Native, ROOM};

use super::arrays::Offsets;
use super::lanes::Lanes;
use super::transducer::{LookUp, Transducer, filled, look_up_in};
use crate::Lex;

/// On this many bytes, the lanes save more than it costs to build their automaton.
const WORTH_BUILDING: usize = 1_000_000;

/// The lanes are not worth starting for less text than this.
const SHORTEST: usize = 6 << 10;

pub(super) struct Engine {
    pub(super) transducer: Transducer,
    pub(super) cursor: Cursor,
    /// What other threads have allocated.
    #[cfg(feature = "rayon")]
    pub(super) spare: super::parallel::Spare,
}

/// The calling thread's lanes, and where they have been in the current text.
pub(super) struct Cursor {
    pub(super) lanes: Lanes,
    /// The states in which the lexemes of a chunk end.
    pub(super) states: Box<[u16; ROOM]>,
    /// Their offsets, while the lexer reads some of them again.
    pub(super) aside: Offsets,
    /// Where the lanes were last started in this text.
    pub(super) started: usize,
    /// Whether the lanes are used even where they are slower.
    pub(super) is_forced: bool,
    /// How many tokens have come from these lanes, and how many from those of other threads.
    pub(super) tokens: usize,
    pub(super) joined: usize,
}

impl Cursor {
    /// The least text that the lanes are run over.
    #[inline]
    pub(super) fn shortest(&self) -> usize {
        if self.is_forced { 1 } else { SHORTEST }
    }
}

/// Settings that make the lanes run on texts as short as those of tests.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Forced {
    pub uses_vectors: bool,
    /// The length of the parts that `par_tokenize` gives to threads.
    pub segment: usize,
}

pub(super) enum LazyEngine {
    /// So many bytes have come in texts that were long enough for the lanes.
    Waiting(usize),
    Built(Box<Engine>),
    /// The lexer's automaton would be too large, or its code is older than the lanes.
    Unavailable,
}

impl LazyEngine {
    /// The engine, ready for this text, if it is worth having.
    #[inline]
    pub(super) fn for_text<'s, Token: Lex<'s>>(
        &mut self,
        source: &'s Token::Source,
        forced: Option<Forced>,
    ) -> Option<&mut Engine> {
        let length = source.as_ref().len();
        // Unoptimised, the scanner is the quicker.
        if forced.is_none() && (length < SHORTEST || cfg!(debug_assertions)) {
            return None;
        }
        if let LazyEngine::Waiting(seen) = self {
            *seen = seen.saturating_add(length);
            if *seen >= WORTH_BUILDING || forced.is_some() {
                *self = Engine::new::<Token>(source, forced)
                    .map_or(LazyEngine::Unavailable, LazyEngine::Built);
            }
        }
        let LazyEngine::Built(engine) = self else {
            return None;
        };
        let cursor = &mut engine.cursor;
        cursor.lanes.clear();
        (cursor.started, cursor.tokens, cursor.joined) = (0, 0, 0);
        Some(engine)
    }
}

impl Engine {
    #[cold]
    fn new<'s, Token: Lex<'s>>(
        source: &'s Token::Source,
        forced: Option<Forced>,
    ) -> Option<Box<Self>> {
        if Token::__CODES.is_empty() {
            return None;
        }
        let plain = |&code: &u32| Token::__plain(code, source, 0..0).and(u16::try_from(code).ok());
        let codes: Vec<Option<u16>> = Token::__CODES.iter().map(plain).collect();
        let native = Native::detect().filter(|_| forced.is_none_or(|it| it.uses_vectors));
        let build = |look_up| Transducer::new(Token::TABLES, &codes, look_up);
        let mut transducer = build(None);
        if transducer.is_none() && !Token::TABLES.keywords.rules.is_empty() {
            let look_up: LookUp = |transducer, text, lexemes, count| {
                look_up_in(&Token::TABLES.keywords, transducer, text, lexemes, count)
            };
            transducer = build(Some(look_up));
        }
        Some(Box::new(Engine {
            transducer: transducer?,
            cursor: Cursor {
                lanes: Lanes::new(native),
                states: filled(0),
                aside: Offsets::default(),
                started: 0,
                is_forced: forced.is_some(),
                tokens: 0,
                joined: 0,
            },
            #[cfg(feature = "rayon")]
            spare: Default::default(),
        }))
    }
}
