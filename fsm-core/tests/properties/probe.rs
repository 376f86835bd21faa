//! The scanner on each of its paths, with a record of what it does.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ops::Range;

use fsm_scan::scanner::{
    Bits, Code, Event, ModeStack, Path, Pending, Program, Scanner, WithLastToken,
};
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

    fn next_remembered<B: Bits>(
        &self,
        scanner: &mut Scanner<WithLastToken<ModeStack>, B>,
        text: &[u8],
    ) -> u32 {
        match self.path {
            Path::Walk => scanner.next_remembered(On::<0>(self), text),
            Path::Portable => scanner.next_remembered(On::<1>(self), text),
            Path::Native => scanner.next_remembered(On::<2>(self), text),
        }
    }

    /// The code and the span of each item.
    pub fn items<B: Bits>(&self, text: &[u8]) -> Vec<(u32, Range<usize>)> {
        let mut scanner = Scanner::<_, B>::new();
        let next = || Some((self.next_remembered(&mut scanner, text), scanner.span()));
        std::iter::from_fn(next)
            .take_while(|item| item.0 != Code::END)
            .collect()
    }

    /// The items that a stream gives, when each read gives one symbol.
    pub fn trickle(&self, text: &[u8]) -> Vec<(u32, Range<usize>)> {
        let mut scanner = Scanner::<_, Roomy>::at(0..0, true);
        let (mut known, mut items) = (0, Vec::new());
        let mut last_wait = None;
        loop {
            match self.next_remembered(&mut scanner, &text[..known]) {
                Code::END if !scanner.is_partial() => return items,
                Code::END => {}
                code => {
                    items.push((code, scanner.span()));
                    continue;
                }
            }
            let start = scanner.span().start;
            assert_ne!(
                last_wait.replace((start, known)),
                Some((start, known)),
                "a complete token was not given"
            );
            let mut pending = Pending::new(&scanner, &self.tables, &text[..known]);
            while known < text.len()
                && !pending.is_complete::<Roomy, _>(On::<0>(self), &text[..known])
            {
                known += 1;
                while self.tables.is_utf8()
                    && text.get(known).is_some_and(|byte| byte & 0xc0 == 0x80)
                {
                    known += 1;
                }
            }
            scanner.restart(start, known < text.len());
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
