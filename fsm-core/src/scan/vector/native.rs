//! Stands in for `x86` on other processors, and where unsafe code is forbidden.

#[cfg(feature = "std")]
use core::ops::Range;

#[cfg(feature = "std")]
pub(super) use super::portable::mark_below;
pub(super) use super::portable::run_length;
#[cfg(feature = "std")]
use super::{Pair, Vectors};

#[cfg(feature = "std")]
#[derive(Clone, Copy)]
pub(in crate::scan) enum Wide {}

#[cfg(feature = "std")]
impl Wide {
    pub(in crate::scan) fn detect(_: Vectors) -> Option<Wide> {
        None
    }

    pub(in crate::scan) fn borders(self, _: &[u16], _: u16, _: u16, _: &mut [Pair]) -> usize {
        match self {}
    }

    pub(in crate::scan) fn pieces(
        self,
        _: &[Pair],
        _: usize,
        _: &Range<u16>,
        _: [&mut [Pair]; 2],
    ) -> usize {
        match self {}
    }
}

#[cfg(feature = "std")]
pub(in crate::scan) fn prefetch(_: &[u8]) {}

#[cfg(feature = "std")]
#[inline(always)]
pub(in crate::scan) fn store_pair(states: &mut [u16], at: usize, first: u16, second: u16) {
    (states[at], states[at + 1]) = (first, second);
}
