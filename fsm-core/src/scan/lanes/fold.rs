//! The folded table: an automaton that never stops, built at run time from the packed one.
//!
//! Where a state would die on a symbol, it goes instead where the main mode's start would, to a
//! copy of that state which is numbered low. So a low state means that a piece of text began here,
//! and the state before it says what the last piece was. Hashed keywords are put back as states.

use core::ops::Range;
use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::filled;
use super::moves::{Column, Moves};
use super::symbols::{Symbol, Symbols};
use crate::scan::Code;
use crate::tables::DEAD;
use crate::{ModeId, Tables};

/// What a piece is, besides a rule's token.
pub(super) mod code {
    pub(in super::super) const SKIP: u16 = u16::MAX;
    /// The quick scanner must find out.
    pub(in super::super) const UNSURE: u16 = u16::MAX - 1;
    /// No piece, but the end of the queue.
    pub(in super::super) const MORE: u16 = u16::MAX - 2;
}

#[derive(Clone)]
pub(super) struct Fold {
    pub(super) symbols: Symbols,
    pub(super) moves: Moves,
    /// What a piece is that ends in each state: a rule's code, or one of [`code`].
    pub(super) codes: Box<Column>,
    /// The states below this begin a piece.
    pub(super) low: u16,
    /// Every symbol begins a piece from here.
    pub(super) start: u16,
    /// The first low state: no token starts with the symbol, or that depends on the one before.
    pub(super) lost: u16,
    /// The inside of a string, as far as can be told: the widest loop that accepts nothing.
    pub(super) body: u16,
    /// The states in which a piece is a skip.
    pub(super) skips: Range<u16>,
}

/// A prefix of keywords. Node 0 is a text that is none, and node 1 the empty one.
#[derive(Clone, Copy, Default)]
struct Prefix {
    byte: u8,
    first_child: usize,
    sibling: usize,
    rule: Option<usize>,
    /// The latest folded state with this prefix.
    latest: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct Node {
    state: usize,
    prefix: usize,
}

struct Folder<'a> {
    tables: &'a Tables<'a>,
    codes: &'a [u32],
    prefixes: Vec<Prefix>,
    /// Each folded state, and the one before it with the same prefix, or 0.
    nodes: Vec<(Node, usize)>,
    /// For each packed state, its folded state with no prefix, or 0.
    plain: Vec<usize>,
}

impl Fold {
    /// About how many cells it will have.
    pub(super) fn cost(tables: &Tables) -> usize {
        let states = tables.shape.states + 4 * tables.keywords.rules.len();
        Moves::cost(states, tables.shape.columns.max(64))
    }

    /// `None` if the numbers do not fit.
    pub(super) fn new(tables: &Tables, codes: &[u32]) -> Option<Fold> {
        let symbols =
            Symbols::new(tables).filter(|_| tables.shape.rules < usize::from(code::MORE))?;
        let dead = Node {
            state: DEAD,
            prefix: 0,
        };
        let mut folder = Folder {
            tables,
            codes,
            prefixes: vec![Prefix::default(); 2],
            nodes: vec![(dead, 0)],
            plain: vec![0; tables.shape.states],
        };
        tables
            .keyword_list()
            .for_each(|(text, rule)| folder.add_keyword(text, rule));
        let openers: Vec<usize> = symbols
            .all
            .iter()
            .map(|symbol| symbol.map_or(0, |it| folder.low(it)))
            .collect();
        let low = folder.nodes.len();
        let start = folder.intern(dead);

        let width = symbols.all.len();
        let (mut rows, mut codes, mut body) = (Vec::new(), Vec::new(), (0, start));
        while let Some(&(node, _)) = folder.nodes.get(codes.len()) {
            let (id, mut loops) = (codes.len(), 0);
            for (symbol, &opener) in symbols.all.iter().zip(&openers) {
                let next = match symbol.map(|symbol| folder.step(node, symbol)) {
                    None => folder.intern(node),
                    Some(Node { state: DEAD, .. }) => opener,
                    Some(next) => folder.intern(next),
                };
                loops += usize::from(next == id);
                rows.push(
                    u16::try_from(next)
                        .ok()
                        .filter(|&next| next < u16::MAX - 1)?,
                );
            }
            codes.push(folder.code(node));
            if codes[id] == code::UNSURE && node.state != DEAD && 2 * loops > width {
                body = body.max((loops, id));
            }
        }

        let spacing = Moves::spacing(codes.len());
        let (numbers, skips) = number(&codes, low, spacing);
        rows.iter_mut()
            .for_each(|next| *next = numbers[usize::from(*next)]);
        let mut by_number: Box<Column> = filled(0);
        for (&number, code) in numbers.iter().zip(codes) {
            by_number[usize::from(number)] = code;
        }
        Some(Fold {
            moves: Moves::new(
                numbers.iter().copied().zip(rows.chunks_exact(width)),
                &symbols.of_byte,
            ),
            symbols,
            codes: by_number,
            low: low as u16 * spacing,
            start: numbers[start],
            lost: 0,
            body: numbers[body.1],
            skips,
        })
    }
}

/// Each state's number, and the range of the skips. They lie across the border of the low states.
fn number(codes: &[u16], low: usize, spacing: u16) -> (Vec<u16>, Range<u16>) {
    let group = |state: usize| match (state < low, codes[state] == code::SKIP) {
        (true, false) => 0,
        (_, true) => 1,
        (false, false) => 2,
    };
    let (mut numbers, mut ends, mut next) = (vec![0; codes.len()], [0; 3], 0);
    for (wanted, end) in ends.iter_mut().enumerate() {
        for state in (0..codes.len()).filter(|&state| group(state) == wanted) {
            (numbers[state], next) = (next, next + spacing);
        }
        *end = next;
    }
    (numbers, ends[0]..ends[1])
}

impl Folder<'_> {
    fn add_keyword(&mut self, text: &[u8], rule: usize) {
        let mut prefix = 1;
        for &byte in text {
            if self.child(prefix, byte) == 0 {
                let added = self.prefixes.len();
                let sibling = core::mem::replace(&mut self.prefixes[prefix].first_child, added);
                self.prefixes.push(Prefix {
                    byte,
                    sibling,
                    ..Prefix::default()
                });
            }
            prefix = self.child(prefix, byte);
        }
        self.prefixes[prefix].rule = Some(rule);
    }

    fn child(&self, prefix: usize, byte: u8) -> usize {
        let mut child = self.prefixes[prefix].first_child;
        while child != 0 && self.prefixes[child].byte != byte {
            child = self.prefixes[child].sibling;
        }
        child
    }

    fn step(&self, node: Node, (column, letter): Symbol) -> Node {
        match self.tables.next(node.state, column) {
            DEAD => Node {
                state: DEAD,
                prefix: 0,
            },
            state => Node {
                state,
                prefix: letter.map_or(0, |byte| self.child(node.prefix, byte)),
            },
        }
    }

    /// The low state in which a piece begins with this symbol.
    fn low(&mut self, symbol: Symbol) -> usize {
        let after = |behind| Node {
            state: self.tables.start_after(ModeId::MAIN, behind),
            prefix: 1,
        };
        let node = self.step(after(None), symbol);
        let mut columns = self.tables.shape.first_class..self.tables.shape.columns;
        if self.tables.shape.contexts > 1
            && columns.any(|column| self.step(after(Some(column)), symbol) != node)
        {
            return 0;
        }
        self.nodes
            .iter()
            .position(|known| known.0 == node)
            .unwrap_or_else(|| {
                self.nodes.push((node, 0));
                self.nodes.len() - 1
            })
    }

    /// The state of a node that is not low.
    fn intern(&mut self, node: Node) -> usize {
        let latest = match node.prefix {
            0 => &mut self.plain[node.state],
            prefix => &mut self.prefixes[prefix].latest,
        };
        let mut id = *latest;
        while id != 0 && self.nodes[id].0 != node {
            id = self.nodes[id].1;
        }
        if id == 0 {
            id = self.nodes.len();
            self.nodes.push((node, core::mem::replace(latest, id)));
        }
        id
    }

    fn code(&self, node: Node) -> u16 {
        let shape = &self.tables.shape;
        let keyword = self.prefixes[node.prefix].rule;
        match self.tables.verdicts.get(node.state) {
            rule if rule < shape.rules => {
                let keyword = keyword.filter(|_| rule == shape.keyword_host);
                Code::of_rule(self.codes, keyword.unwrap_or(rule)) as u16
            }
            verdict if verdict < 2 * shape.rules => code::SKIP,
            _ => code::UNSURE,
        }
    }
}
