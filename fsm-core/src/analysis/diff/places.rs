//! The places at which a token can start, and the walk from each.
//!
//! A callback may set any mode after any token. So each pair of modes is combined with each pair of
//! classes that the lexers reach together, and with each context of the preceding symbol.

use std::collections::{BTreeMap, BTreeSet};

use super::product::{Product, Walk};
use super::side::NamedLexer;
use super::symbols;
use crate::{LimitError, ModeChange, ModeId};

pub(super) type ModePair = [ModeId; 2];

/// Where a token starts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) modes: ModePair,
    /// Each lexer's class of the token before.
    pub(super) classes: [usize; 2],
    /// A representative of the preceding symbol.
    pub(super) behind: Option<char>,
}

impl Place {
    pub(super) const START: Place = Place {
        modes: [ModeId::MAIN; 2],
        classes: [0; 2],
        behind: None,
    };
}

/// A change of mode that both lexers make. Keeping the mode counts as a `Goto` to the current one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Change {
    Goto(ModePair),
    Push(ModePair),
    Pop,
}

impl Change {
    pub(super) fn shared(changes: [Option<ModeChange>; 2], modes: ModePair) -> Option<Change> {
        match [0, 1].map(|side| changes[side].unwrap_or(ModeChange::Goto(modes[side]))) {
            [ModeChange::Goto(old), ModeChange::Goto(new)] => Some(Change::Goto([old, new])),
            [ModeChange::Push(old), ModeChange::Push(new)] => Some(Change::Push([old, new])),
            [ModeChange::Pop, ModeChange::Pop] => Some(Change::Pop),
            _ => None,
        }
    }
}

pub(super) struct Walks {
    pub(super) from: BTreeMap<Place, Walk>,
    /// For each pair of classes, the name of a token that leads to it. The first has none.
    pub(super) predecessors: BTreeMap<[usize; 2], Option<String>>,
}

/// Walks the product from every place. Modes that the lexers enter together from `main` are paired
/// first, and the remaining modes are paired by name.
pub(super) fn walk_all(sides: [&NamedLexer; 2]) -> Result<Walks, LimitError> {
    let symbols = symbols::joint(sides);
    let contexts = symbols::contexts(&symbols);
    let mut product = Product::new(sides, &symbols);
    let modes = |side: usize| {
        let names = sides[side].modes.iter();
        let names = names.take(sides[side].rules.mode_count());
        (0..=u8::MAX).map(ModeId::new).zip(names)
    };
    let mut by_name = modes(0).filter_map(|(old, name)| {
        let (new, _) = modes(1).find(|&(_, other)| other == name)?;
        Some([old, new])
    });
    let mut walks = Walks {
        from: BTreeMap::new(),
        predecessors: BTreeMap::from([(Place::START.classes, None)]),
    };
    let mut paired = BTreeSet::from([Place::START.modes]);
    let mut pending = vec![(Place::START.modes, Place::START.classes)];
    loop {
        let mut entered = Vec::new();
        if let Some((modes, classes)) = pending.pop() {
            for &behind in &contexts {
                let place = Place {
                    modes,
                    classes,
                    behind,
                };
                let walk = product.walk(place)?;
                for (exit, tokens) in &walk.exits {
                    if let Change::Goto(next) | Change::Push(next) = exit.change {
                        entered.push(next);
                    }
                    walks.predecessors.entry(exit.classes).or_insert_with(|| {
                        pending.extend(paired.iter().map(|&modes| (modes, exit.classes)));
                        sides[0].name(tokens[0].rule)
                    });
                }
                walks.from.insert(place, walk);
            }
        } else {
            let is_paired =
                |pair: &ModePair, side: usize| paired.iter().any(|it| it[side] == pair[side]);
            match by_name.find(|pair| !is_paired(pair, 0) || !is_paired(pair, 1)) {
                Some(pair) => entered.push(pair),
                None => return Ok(walks),
            }
        }
        for modes in entered.into_iter().filter(|&modes| paired.insert(modes)) {
            pending.extend(walks.predecessors.keys().map(|&classes| (modes, classes)));
        }
    }
}
