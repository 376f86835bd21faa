//! Runs the tokenizing automaton over eight parts of a text at once, and splits the text into lexemes.
//!
//! One run of a DFA must wait for each transition to be loaded. Eight runs, the *lanes*, keep the
//! processor busy, and have no branch that depends on the text. Each lane starts from the guess that
//! a token starts there. Before a chunk is split, the true run steps into it until it is in the state
//! that the lane was in, which is usually within a token or two.

use alloc::boxed::Box;
use core::ops::Range;

use fsm_scan::split::{Boundaries, CHUNK, Chunk, Native, Output, PADDING, Split, split};

use super::transducer::{Rows, Transducer, filled};
use super::translate::{BLOCK, Translator, is_ascii};

const LANES: usize = 8;

/// How many steps a lane takes in its turn. Their states are stored as one number.
const STEPS: usize = 2;

/// The lengths of a lane. The short one is for short texts and the ends of long ones.
const LONG: usize = 4 * CHUNK;
const SHORT: usize = CHUNK;

/// The length of a text that is run in one short window and then so many long ones.
#[cfg(feature = "rayon")]
pub(super) const fn length_of_windows(long: usize) -> usize {
    LANES * (SHORT + long * LONG)
}

/// After this many changes of state in which the true run has not met a lane, that lane is run again.
const PATIENCE: usize = 64;

/// A change of state in the true run is a mispredicted branch, and costs as much as this many bytes.
const CHANGE_COST: usize = 8;

/// How many states before a chunk the split needs.
const HISTORY: usize = 2;

pub(super) struct Lanes {
    pub(super) native: Option<Native>,
    /// The *window* is the part of the text that the lanes last ran over.
    window: Range<usize>,
    /// The symbols of the window, unless the lanes can read the text itself.
    symbols: Box<[u8; LANES * LONG]>,
    is_copied: bool,
    translator: Option<Translator>,
    /// How many characters of the window are not ASCII.
    translations: usize,
    /// The state after each symbol, after [`HISTORY`] others.
    states: Box<[u16; HISTORY + LANES * LONG + PADDING]>,
    boundaries: Box<Boundaries>,
    /// How far the true run has come, and its last states.
    at: usize,
    history: [u16; HISTORY],
    /// Where the lexeme begins that the true run is in.
    last_boundary: u32,
    /// What the true run has cost by itself, in units of what the lanes take for a byte.
    pub(super) corrections: usize,
    /// How many lanes the true run has soon met since its start, less how many it has not.
    pub(super) agreement: isize,
}

impl Lanes {
    #[inline]
    pub(super) fn new(native: Option<Native>) -> Self {
        Lanes {
            native,
            window: 0..0,
            symbols: filled(0),
            is_copied: false,
            translator: None,
            translations: 0,
            states: filled(0),
            boundaries: Box::new(Boundaries::EMPTY),
            at: 0,
            history: [0; HISTORY],
            last_boundary: 0,
            corrections: 0,
            agreement: 0,
        }
    }

    /// Forgets the text.
    #[inline]
    pub(super) fn clear(&mut self) {
        self.window = 0..0;
    }

    /// The first offset from which a run may start. Since the lanes never go back over the text,
    /// their time is linear.
    #[inline]
    pub(super) fn earliest_start(&self) -> usize {
        self.window.start.max(1)
    }

    /// Starts the true run at the start of a token.
    #[inline]
    pub(super) fn start(&mut self, transducer: &Transducer, at: usize) {
        (self.at, self.history, self.last_boundary) = (at, [transducer.start; HISTORY], at as u32);
        self.agreement = 0;
    }

    #[inline]
    pub(super) fn offset(&self) -> usize {
        self.at
    }

    /// Whether the next chunk needs another window.
    #[inline]
    pub(super) fn is_past_window(&self) -> bool {
        !self.window.contains(&self.at)
    }

    #[inline]
    pub(super) fn last_boundary(&self) -> usize {
        self.last_boundary as usize
    }

    /// The share of so many bytes in the characters that were translated for the window.
    #[inline]
    pub(super) fn translations(&self, bytes: usize) -> usize {
        match self.translations {
            0 => 0,
            all => all * bytes / self.window.len(),
        }
    }

    /// Reads the next chunk, but not past `end`, and writes the lexemes that have then ended.
    #[inline]
    pub(super) fn next_chunk(
        &mut self,
        transducer: &Transducer,
        text: &[u8],
        end: usize,
        mut output: Output,
    ) -> Split {
        if self.is_past_window() {
            self.run_lanes(transducer, text, end);
        }
        let first = self.at - self.window.start;
        let end = (first + 1).next_multiple_of(CHUNK).min(self.window.len());
        if let Some((native, ahead)) = self.native.zip(text[self.window.end..].get(first..end)) {
            native.prefetch(ahead);
        }
        self.correct(transducer, text, first..end);
        let states = &mut self.states[first..end + PADDING];
        states[..HISTORY].copy_from_slice(&self.history);
        // A boundary may be known only a byte after it, so the offsets lag one behind the states.
        let chunk = Chunk {
            states,
            first_offset: self.at as u32 - 1,
            last_boundary: self.last_boundary,
        };
        let mut found = split(self.native, &chunk, &mut self.boundaries, output.reborrow());
        if let Some(keywords) = &transducer.keywords {
            found.needs_rescan = (keywords.look_up)(transducer, text, output, found.count);
        }
        self.history = [self.states[end], self.states[end + 1]];
        (self.at, self.last_boundary) = (self.window.start + end, found.last_boundary);
        found
    }

    /// Gives a chunk of the window the states of the true run.
    #[inline]
    fn correct(&mut self, transducer: &Transducer, text: &[u8], chunk: Range<usize>) {
        let (rows, state) = (transducer.rows(), usize::from(self.history[1]));
        let symbols = match self.is_copied {
            true => &self.symbols[chunk.start..],
            false => &text[self.window.start + chunk.start..],
        };
        let states = &mut self.states[HISTORY + chunk.start..];
        let is_long = self.window.len() == LANES * LONG;
        let begins_lane = chunk.start % if is_long { LONG } else { SHORT } == 0;
        let patience = if begins_lane && is_long {
            PATIENCE
        } else {
            usize::MAX
        };
        let (changes, met) = correct(rows, state, &symbols[..chunk.len()], states, patience);
        self.corrections += CHANGE_COST * changes + met.unwrap_or(chunk.len());
        if begins_lane && chunk.start > 0 {
            self.agreement += if met.is_some() { 1 } else { -1 };
        }
        if changes <= patience {
            return;
        }
        // The lane began inside a string, say, and has taken the closing quote for an opening one. So
        // where it is in that string's state the true run is probably not, and the other way round.
        let mut firsts = [state; LONG / CHUNK];
        for (part, first) in firsts.iter_mut().enumerate().skip(1) {
            if usize::from(states[part * CHUNK - 1]) == state {
                *first = transducer.start.into();
            }
        }
        run::<CHUNK, { LONG / CHUNK }>(rows, firsts, symbols, states);
        self.corrections += LONG;
    }

    #[inline]
    fn run_lanes(&mut self, transducer: &Transducer, text: &[u8], end: usize) {
        let goes_on = self.at == self.window.end;
        let lane = if goes_on && end - self.at >= LANES * LONG {
            LONG
        } else {
            SHORT
        };
        self.window = self.at..end.min(self.at + LANES * lane);
        let (mut symbols, meanings) = (&text[self.window.clone()], &transducer.symbols);
        let are_bytes = meanings.are_bytes() || symbols.chunks(CHUNK).all(is_ascii);
        (self.is_copied, self.translations) = (!are_bytes || symbols.len() < LANES * lane, 0);
        if !are_bytes {
            let translator = self.translator.get_or_insert_with(Translator::new);
            let output = &mut self.symbols[..symbols.len().next_multiple_of(BLOCK)];
            self.translations = translator.translate(meanings, &text[self.at..], output);
        } else if self.is_copied {
            self.symbols[..symbols.len()].copy_from_slice(symbols);
        }
        if self.is_copied {
            symbols = &self.symbols[..];
        }
        let mut firsts = [transducer.start.into(); LANES];
        firsts[0] = self.history[1].into();
        let run = if lane == LONG {
            run::<LONG, LANES>
        } else {
            run::<SHORT, LANES>
        };
        run(
            transducer.rows(),
            firsts,
            symbols,
            &mut self.states[HISTORY..],
        );
    }
}

/// Runs a lane from each of these states. With the length a constant, one index serves all lanes.
#[inline(never)]
fn run<const LANE: usize, const COUNT: usize>(
    rows: Rows,
    firsts: [usize; COUNT],
    symbols: &[u8],
    states: &mut [u16],
) {
    let (symbols, states) = (&symbols[..COUNT * LANE], &mut states[..COUNT * LANE]);
    // Held as `u16`, each state would be widened again at every step.
    let mut current = firsts.map(|state| state % (1 << 16));
    for first in (0..LANE).step_by(STEPS) {
        for (lane, state) in current.iter_mut().enumerate() {
            let first = lane * LANE + first;
            let taken: [u16; STEPS] = core::array::from_fn(|step| {
                *state = rows.next(*state, symbols[first + step]);
                *state as u16
            });
            states[first..][..STEPS].copy_from_slice(&taken);
        }
    }
}

/// Overwrites the states with those of a run from `state`, until they are the same or that run has
/// changed its state more than `patience` times. Returns how often it did, and where they met.
#[inline]
fn correct(
    rows: Rows,
    mut state: usize,
    symbols: &[u8],
    states: &mut [u16],
    patience: usize,
) -> (usize, Option<usize>) {
    let mut changes = 0;
    for (index, (&symbol, stored)) in symbols.iter().zip(states).enumerate() {
        // With a branch, a state that loops need not wait for its transition to be loaded.
        let next = rows.next(state, symbol);
        if next != state {
            (state, changes) = (next, changes + 1);
            if changes > patience {
                break;
            }
        }
        if core::mem::replace(stored, state as u16) == state as u16 {
            return (changes, Some(index));
        }
    }
    (changes, None)
}
