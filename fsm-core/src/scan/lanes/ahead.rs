//! Decides when a window is stepped, and for which tables.
//!
//! The lanes start after a calm stretch, so a short text pays nothing. Where a window saves less
//! than it cost they rest, twice as long each time. A window outlives a `morph`, for when the
//! scanner comes back; the next one is for whichever tables are in use at its end.

use std::borrow::Cow;

use super::cache::{Cache, SHORTEST, Setting};
use super::fold::Fold;
use super::step::Stride;
use super::window::Window;

const FIRST_REST: usize = 4 << 10;
const LONGEST_REST: usize = 1 << 20;

/// What a token that the quick scanner has to find costs the lanes, in bytes stepped twice.
const STRAIN_OF_A_MISS: usize = 12;

pub(super) struct Ahead {
    pub(super) window: Window,
    /// Where the cursor last was.
    pub(super) near: usize,
    /// It stands for the tables of the window.
    owner: Option<&'static Cache>,
    /// The work that this window has failed to save.
    strain: usize,
    rest: usize,
}

impl Ahead {
    pub(super) fn new(fold: Cow<'static, Fold>, owner: Option<&'static Cache>) -> Self {
        Ahead {
            window: Window::new(fold),
            near: 0,
            owner,
            strain: 0,
            rest: FIRST_REST,
        }
    }

    #[inline(always)]
    pub(super) fn serves(&self, cache: Option<&'static Cache>) -> bool {
        self.owner.map(core::ptr::from_ref) == cache.map(core::ptr::from_ref)
    }

    /// Whether the window is still wanted for other tables.
    #[inline(always)]
    pub(super) fn turns_away(&mut self, at: usize, cache: Option<&'static Cache>) -> bool {
        let taken = !self.serves(cache) && at < self.window.base + self.window.length;
        if taken {
            self.miss();
        }
        taken
    }

    /// Changes to other tables, or says from where to try again.
    pub(super) fn hand_over(
        &mut self,
        fold: Option<Cow<'static, Fold>>,
        owner: Option<&'static Cache>,
        at: usize,
    ) -> Result<(), usize> {
        let fold = fold.ok_or_else(|| self.rest_from(at))?;
        self.window.refold(fold);
        self.owner = owner;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn miss(&mut self) {
        self.strain = self.strain.saturating_add(STRAIN_OF_A_MISS);
    }

    fn rest_from(&mut self, at: usize) -> usize {
        (self.window.length, self.rest) = (0, (2 * self.rest).min(LONGEST_REST));
        at.saturating_add(self.rest)
    }

    /// Steps a window from `at`, or says from where to try again.
    pub(super) fn advance(
        &mut self,
        text: &[u8],
        at: usize,
        setting: &Setting,
    ) -> Result<(), usize> {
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
            strain if length > 0 && strain > length => return Err(self.rest_from(at)),
            _ if length == 0 => Stride::Narrow,
            _ => {
                self.rest = (self.rest / 2).max(FIRST_REST);
                let fills = |stride: &Stride| left >= stride.window() * 3 / 4;
                [Stride::Wide, Stride::Medium]
                    .into_iter()
                    .find(fills)
                    .unwrap_or(Stride::Narrow)
            }
        };
        crate::scan::count_steps(stride.window());
        self.strain = self.window.load(setting.tables, text, at, stride);
        Ok(())
    }
}
