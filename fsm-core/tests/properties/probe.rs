//! The scanner on each of its paths, with a record of what it does.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

use fsm_scan::scanner::{Bits, Event, ModeStack, Path, Program, Scanner};
use fsm_scan::tables::Tables;

pub const PATHS: [Path; 3] = [Path::Walk, Path::Portable, Path::Native];

/// Enough for the failed runs of every lexer in these tests.
pub type Roomy = [u64; 8];

pub struct Probe<'a> {
    pub tables: Tables<'a>,
    path: Path,
    pub steps: Cell<usize>,
    /// All but the steps.
    pub events: RefCell<BTreeSet<Event>>,
}

impl<'a> Probe<'a> {
    pub fn new(table_bytes: &'a [u8], path: Path) -> Self {
        Probe {
            tables: Tables::new(table_bytes),
            path,
            steps: Cell::new(0),
            events: RefCell::default(),
        }
    }

    pub fn next<B: Bits>(&self, scanner: &mut Scanner<ModeStack, B>, text: &[u8]) -> u32 {
        match self.path {
            Path::Walk => scanner.next(On::<0>(self), text),
            Path::Portable => scanner.next(On::<1>(self), text),
            Path::Native => scanner.next(On::<2>(self), text),
        }
    }
}

/// A probe as a program, on the path of this index.
#[derive(Clone, Copy)]
pub struct On<'a, const PATH: usize>(pub &'a Probe<'a>);

impl<const PATH: usize> Program for On<'_, PATH> {
    const PATH: Path = PATHS[PATH];
    const LOOKS_AHEAD: bool = true;
    const HAS_CLOSERS: bool = true;

    fn tables(&self) -> &Tables<'_> {
        &self.0.tables
    }

    fn note(&self, event: Event) {
        match event {
            Event::Steps(steps) => self.0.steps.set(self.0.steps.get() + steps),
            _ => drop(self.0.events.borrow_mut().insert(event)),
        }
    }
}
