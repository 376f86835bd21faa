//! Stands in for the lanes without `std`. Their tables and windows take some 200 KB of address
//! space, which a small device with an allocator need not have.

use core::ops::Range;

/// Holds nothing.
#[derive(Default)]
pub struct Cache;

impl Cache {
    /// Holds nothing.
    pub const fn new() -> Self {
        Cache
    }
}

pub(super) struct Lanes;

impl Lanes {
    #[inline(always)]
    pub(super) fn from(_gate: usize) -> Self {
        Lanes
    }

    #[inline(always)]
    pub(super) fn lend(&self, _gate: usize) -> Self {
        Lanes
    }

    #[inline(always)]
    pub(super) fn next<T>(
        &mut self,
        _make: impl FnOnce(u32, Range<usize>) -> Option<T>,
    ) -> Option<(T, usize, usize)> {
        None
    }

    #[inline(always)]
    pub(super) fn take_ready<T>(
        &mut self,
        _slots: &mut [T],
        _make: impl Fn(u32, Range<usize>) -> Option<T>,
    ) -> Option<(usize, Range<usize>)> {
        None
    }

    #[inline(always)]
    pub(super) fn leave(&mut self) {}

    #[inline(always)]
    pub(super) fn pass_to(&mut self, _: usize) {}

    #[inline(always)]
    pub(super) fn cursor(&self) -> usize {
        0
    }

    #[inline(always)]
    pub(super) fn resume(&mut self, _cursor: usize) {}
}
