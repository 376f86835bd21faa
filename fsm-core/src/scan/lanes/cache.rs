//! Where a lexer's folded table comes from. It is built once enough text has come to repay it.

use core::sync::atomic::{AtomicUsize, Ordering};
use std::borrow::Cow;
use std::sync::OnceLock;

use super::fold::Fold;
use crate::Tables;
use crate::scan::Path;

/// Less text than this is not worth a window, and less than four times this not worth the first.
pub(super) const SHORTEST: usize = 768;

/// The folded table of a static lexer, which all its scanners share.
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

/// What the lanes need of a [`Program`](crate::scan::Program).
pub(in crate::scan) struct Setting<'a> {
    pub(in crate::scan) tables: &'a Tables<'a>,
    pub(in crate::scan) codes: &'a [u32],
    pub(in crate::scan) cache: Option<&'static Cache>,
    pub(in crate::scan) path: Path,
}

impl Setting<'_> {
    /// The folded table, if it is worth having for this many more bytes.
    pub(super) fn fold(&self, left: usize) -> Option<Cow<'static, Fold>> {
        let eager = self.path.tiny_windows;
        if !self.path.lanes || left < 4 * SHORTEST && !eager {
            return None;
        }
        let cost = if eager { 0 } else { Fold::cost(self.tables) };
        let build = || Fold::new(self.tables, self.codes);
        match self.cache {
            None => (left >= cost).then(build)?.map(Cow::Owned),
            Some(Cache { fold, bytes_seen }) => {
                let seen = || {
                    bytes_seen
                        .fetch_add(left, Ordering::Relaxed)
                        .saturating_add(left)
                };
                if fold.get().is_none() && seen() < cost {
                    return None;
                }
                fold.get_or_init(build).as_ref().map(Cow::Borrowed)
            }
        }
    }
}
