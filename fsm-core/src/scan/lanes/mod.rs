//! Lanes: finds tokens a window ahead of the scanner, with no branch that depends on the text.
//!
//! This file decides when. The lanes start after a calm stretch, so a short text pays nothing; the
//! scanner leaves them for any piece that it cannot take as it is, and comes back where a piece
//! starts; and where that happens too often they rest, twice as long each time.

mod fold;
mod step;
mod symbols;
mod window;

use core::sync::atomic::{AtomicUsize, Ordering};
use std::borrow::Cow;
use std::boxed::Box;
use std::sync::OnceLock;

use super::Path;
use crate::Tables;
use fold::{Fold, code};
use window::{Stride, Window};

/// Less text than this is not worth a window, and less than four times this not worth the first.
const SHORTEST: usize = 768;

const FIRST_REST: usize = 4 << 10;
const LONGEST_REST: usize = 1 << 20;

/// What a token that the quick scanner has to find costs the lanes, in bytes stepped twice.
const STRAIN_OF_A_MISS: usize = 12;

/// The folded table of a static lexer, which is built once enough text has come to repay it.
#[derive(Default)]
pub struct Cache {
    fold: OnceLock<Option<Fold>>,
    bytes_seen: AtomicUsize,
}

impl Cache {
    /// Holds nothing yet.
    pub const fn new() -> Self {
        Cache {
            fold: OnceLock::new(),
            bytes_seen: AtomicUsize::new(0),
        }
    }
}

/// A scanner's place in the lanes.
pub(super) struct Lanes {
    ahead: Option<Box<Ahead>>,
    /// The index of the next piece; or 0, which is never a piece, when the scanner is elsewhere.
    cursor: usize,
    /// Before this offset, the lanes are not tried.
    gate: usize,
}

struct Ahead {
    window: Window,
    /// Where the cursor last was.
    near: usize,
    /// The work that this window has failed to save.
    strain: usize,
    rest: usize,
}

impl Lanes {
    #[inline(always)]
    pub(super) fn from(gate: usize) -> Self {
        Lanes {
            ahead: None,
            cursor: 0,
            gate,
        }
    }

    /// The next token's rule and span, if it is at hand.
    #[inline(always)]
    pub(super) fn next(&mut self, rules: usize) -> Option<(u32, usize, usize)> {
        let Some(ahead) = &self.ahead else {
            return None;
        };
        let (piece, base) = (ahead.window.piece(self.cursor), ahead.window.base);
        if piece.code as usize >= rules {
            return None;
        }
        self.cursor += 1;
        Some((
            piece.code as u32,
            base + piece.span[0] as usize,
            base + piece.span[1] as usize,
        ))
    }

    /// Notes that the scanner has been moved.
    #[inline(always)]
    pub(super) fn leave(&mut self) {
        if let (Some(ahead), 1..) = (&mut self.ahead, self.cursor) {
            ahead.near = core::mem::take(&mut self.cursor);
        }
    }

    #[inline(always)]
    pub(super) fn cursor(&self) -> usize {
        self.cursor
    }

    /// Undoes a [`Lanes::leave`] since which nothing was scanned.
    #[inline(always)]
    pub(super) fn resume(&mut self, cursor: usize) {
        self.cursor = cursor;
    }

    #[inline(always)]
    pub(super) fn is_due(&self, at: usize) -> bool {
        at >= self.gate
    }

    /// Tries to bring a token to hand, and moves `at` over the skips before it. Where that fails,
    /// the quick scanner takes one token from `at`.
    pub(super) fn enter(
        &mut self,
        setting: &Setting,
        text: &[u8],
        at: &mut usize,
        in_main_mode: bool,
    ) {
        if self.ahead.is_none() {
            self.ahead = setting.ahead(text.len().saturating_sub(*at));
        }
        let Some(ahead) = &mut self.ahead else {
            self.gate = usize::MAX;
            return;
        };
        self.gate = 0;
        let mut cursor = core::mem::take(&mut self.cursor);
        loop {
            if cursor != 0 {
                let piece = ahead.window.piece(cursor);
                ahead.near = cursor;
                if piece.code < code::MORE {
                    self.cursor = cursor;
                    return;
                }
                *at = ahead.window.base + usize::from(piece.span[0]);
                if piece.code == code::UNSURE {
                    break;
                }
            }
            if !in_main_mode {
                break;
            }
            if !ahead.window.reaches(*at) {
                if let Err(gate) = ahead.advance(text, *at, setting) {
                    self.gate = gate;
                    return;
                }
            }
            match ahead.window.find(*at, ahead.near, setting.path.vectors) {
                Some(found) => cursor = found,
                None => break,
            }
        }
        ahead.strain += STRAIN_OF_A_MISS;
    }
}

impl Ahead {
    /// Steps a window from `at`, or says from where to try again.
    fn advance(&mut self, text: &[u8], at: usize, setting: &Setting) -> Result<(), usize> {
        let path = setting.path;
        let Window { base, length, .. } = self.window;
        let left = text.len().saturating_sub(at);
        // Each window starts past the middle of the last, so that stepping stays linear.
        if at < base + length.div_ceil(2) {
            return Err(base + length.div_ceil(2));
        }
        let stride = match core::mem::take(&mut self.strain) {
            _ if left < if path.tiny_windows { 1 } else { SHORTEST } => return Err(usize::MAX),
            _ if path.tiny_windows => Stride::Tiny,
            strain if length > 0 && strain > length => {
                (self.window.length, self.rest) = (0, (2 * self.rest).min(LONGEST_REST));
                return Err(at.saturating_add(self.rest));
            }
            _ if length == 0 || left < Stride::Wide.window() * 3 / 4 => Stride::Narrow,
            _ => {
                self.rest = (self.rest / 2).max(FIRST_REST);
                Stride::Wide
            }
        };
        super::count_steps(stride.window());
        self.strain = self.window.load(setting.tables, text, at, stride);
        Ok(())
    }
}

/// What the lanes need of a [`Program`](super::Program).
pub(super) struct Setting<'a> {
    pub(super) tables: &'a Tables<'a>,
    pub(super) cache: Option<&'static Cache>,
    pub(super) path: Path,
}

impl Setting<'_> {
    fn ahead(&self, left: usize) -> Option<Box<Ahead>> {
        let (eager, cost) = (self.path.tiny_windows, Fold::cost(self.tables));
        if !self.path.lanes || left < 4 * SHORTEST && !eager {
            return None;
        }
        let fold = match self.cache {
            None if eager || left >= cost => Cow::Owned(Fold::new(self.tables)?),
            None => return None,
            Some(Cache { fold, bytes_seen }) => {
                if fold.get().is_none()
                    && bytes_seen.fetch_add(left, Ordering::Relaxed) + left < cost
                {
                    return None;
                }
                Cow::Borrowed(fold.get_or_init(|| Fold::new(self.tables)).as_ref()?)
            }
        };
        Some(Box::new(Ahead {
            window: Window::new(fold),
            near: 0,
            strain: 0,
            rest: FIRST_REST,
        }))
    }
}
