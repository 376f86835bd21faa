//! Proves two lexers equal, or finds a text on which they differ.
//!
//! The proof is by induction on tokens: in each pair of modes that the lexers enter together, and
//! after any symbol, every text has the same first token on both sides. Where it fails, tokens
//! on which they agree are joined into a text that leads there, and the real scanner confirms it.

mod product;
mod side;

use std::collections::{BTreeMap, BTreeSet};

use product::{Change, ModePair, Place, Product, Walk};
pub use side::{Lexeme, LexemeKind, NamedLexer, Piece, PieceKind};

use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::{Example, LimitError, ModeId};

const MAIN: ModePair = [ModeId::MAIN; 2];

/// How many texts that lead to one place are tried. One is not enough, since the next token may
/// fuse with it.
const MAX_PREFIXES: usize = 64;

/// How two lexers compare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// Every text gives the same tokens and errors, with the same spans.
    Equal,
    /// One reads `str`, and the other bytes.
    Units,
    /// They differ on a text.
    Differ(Difference),
}

/// A text on which two lexers differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text.
    pub text: Example,
    /// The offset and the modes in which the scanners were set down, if no text was found that
    /// takes them there.
    pub placed: Option<(usize, [ModeId; 2])>,
    /// What each scanner made of the text.
    pub pieces: [Vec<Piece>; 2],
    /// How many pieces at the start are alike.
    pub alike: usize,
    /// Whether the tokens differ on this text, and not just the skips or the changes of mode.
    pub visible: bool,
}

impl NamedLexer<'_> {
    /// Compares by token name, within the larger of the two lexers' limits.
    pub fn compare(&self, new: &NamedLexer) -> Result<Comparison, LimitError> {
        if self.rules.unit != new.rules.unit {
            return Ok(Comparison::Units);
        }
        let sides = [self, new];
        let walks = walk_all(sides)?;
        let found = if self.eof != new.eof {
            confirm(sides, Vec::new(), None)
        } else if self.rules.bom != new.rules.bom {
            let mark = match self.rules.unit {
                crate::Unit::Chars => vec!['\u{feff}'],
                crate::Unit::Bytes => BYTE_ORDER_MARK.iter().map(|&byte| byte.into()).collect(),
            };
            confirm(sides, mark, None)
        } else if walks.values().all(|walk| walk.differences.is_empty()) {
            return Ok(Comparison::Equal);
        } else {
            from_start(sides, &walks).or_else(|| placed(sides, &walks))
        };
        // Only the depth of nested tokens can hide a difference from every text that was tried.
        let unproved = || LimitError::new("the comparison", MAX_PREFIXES, "texts for a place");
        found.map(Comparison::Differ).ok_or_else(unproved)
    }
}

/// Walks from every place: modes are paired by behaviour from `main`, and those left by name.
fn walk_all(sides: [&NamedLexer; 2]) -> Result<BTreeMap<Place, Walk>, LimitError> {
    let mut product = Product::new(sides);
    let modes = |side: usize| {
        let names = sides[side]
            .modes
            .iter()
            .take(sides[side].rules.mode_count());
        (0..=u8::MAX).map(ModeId::new).zip(names)
    };
    let mut by_name = modes(0).filter_map(|(old, name)| {
        let (new, _) = modes(1).find(|&(_, other)| other == name)?;
        Some([old, new])
    });
    let mut walks = BTreeMap::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![MAIN];
    loop {
        while let Some(pair) = pending.pop() {
            if !seen.insert(pair) {
                continue;
            }
            for behind in product.contexts() {
                let walk = product.walk((pair, behind))?;
                for (change, _) in walk.exits.keys() {
                    if let Change::Goto(next) | Change::Push(next) = change {
                        pending.push(*next);
                    }
                }
                walks.insert((pair, behind), walk);
            }
        }
        let entered = |pair: &ModePair, side: usize| seen.iter().any(|it| it[side] == pair[side]);
        match by_name.find(|pair| !entered(pair, 0) || !entered(pair, 1)) {
            Some(pair) => pending.push(pair),
            None => return Ok(walks),
        }
    }
}

/// Differences that a caller sees come first, and then short ones.
fn rank(difference: &Difference) -> (bool, usize) {
    (!difference.visible, difference.text.symbols().len())
}

/// The best difference on a whole text. Leads are tried in order of length.
fn from_start(sides: [&NamedLexer; 2], walks: &BTreeMap<Place, Walk>) -> Option<Difference> {
    let mut best: Option<Difference> = None;
    let mut visits: BTreeMap<Place, usize> = BTreeMap::new();
    let mut prefixes = BTreeMap::from([((0, 0), (Vec::new(), (MAIN, None), Vec::new()))]);
    let mut serial = 0;
    while let Some((_, (prefix, place, saved))) = prefixes.pop_first() {
        let count = visits.entry(place).or_default();
        *count += 1;
        if *count > MAX_PREFIXES {
            continue;
        }
        let may_beat = |best: &Option<Difference>, more: usize| {
            (best.as_ref()).is_none_or(|best| (false, prefix.len() + more) < rank(best))
        };
        for text in &walks[&place].differences {
            if may_beat(&best, text.len()) {
                let found = confirm(sides, [&prefix[..], text].concat(), None);
                best = best.into_iter().chain(found).min_by_key(rank);
            }
        }
        for (&(change, behind), texts) in &walks[&place].exits {
            let mut saved = saved.clone();
            let modes = match change {
                Change::Goto(modes) => modes,
                Change::Push(modes) => {
                    saved.push(place.0);
                    modes
                }
                Change::Pop => saved.pop().unwrap_or(place.0),
            };
            let next = (modes, behind);
            if visits
                .get(&next)
                .is_some_and(|&count| count >= MAX_PREFIXES)
            {
                continue;
            }
            for text in texts.iter().filter(|text| may_beat(&best, text.len() + 1)) {
                serial += 1;
                let prefix = [&prefix[..], text].concat();
                prefixes.insert((prefix.len(), serial), (prefix, next, saved.clone()));
            }
        }
    }
    best
}

/// The best difference with the scanners set down where it starts.
fn placed(sides: [&NamedLexer; 2], walks: &BTreeMap<Place, Walk>) -> Option<Difference> {
    let found = walks.iter().flat_map(|(&(modes, behind), walk)| {
        let behind = Example::new(sides[0].rules.unit, Vec::from_iter(behind));
        walk.differences.iter().filter_map(move |text| {
            let placed = Some((behind.to_bytes().len(), modes));
            confirm(sides, [behind.symbols(), text].concat(), placed)
        })
    });
    found.min_by_key(rank)
}

/// Runs both scanners, and gives the difference if there is one.
fn confirm(
    sides: [&NamedLexer; 2],
    symbols: Vec<char>,
    placed: Option<(usize, ModePair)>,
) -> Option<Difference> {
    let text = Example::new(sides[0].rules.unit, symbols);
    let bytes = text.to_bytes();
    let pieces =
        [0, 1].map(|side| sides[side].pieces(&bytes, placed.map(|(at, modes)| (at, modes[side]))));
    let alike = pieces[0].iter().zip(&pieces[1]).take_while(|(old, new)| {
        let change = Change::shared([old.change, new.change], [old.mode, new.mode]);
        old.kind == new.kind && old.span == new.span && change.is_some()
    });
    let alike = alike.count();
    let [old, new] = pieces.each_ref().map(|pieces| {
        let tokens = pieces.iter().filter(|it| it.kind != PieceKind::Skip);
        tokens.map(|it| (&it.kind, &it.span))
    });
    let visible = !old.eq(new);
    (alike < pieces[0].len().max(pieces[1].len())).then_some(Difference {
        text,
        placed,
        pieces,
        alike,
        visible,
    })
}
