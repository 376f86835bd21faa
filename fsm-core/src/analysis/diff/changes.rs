//! Finds each token that changed, with a text that shows it.
//!
//! Of the first two pieces that differ on a text, the longer is the one that changed, since the other
//! lexer does not give it there. If they are equally long, both did. When `Name` gains digits, "if0"
//! goes from `If` to `Name`: that is a change of `Name`, and not of every keyword.

use std::collections::{BTreeMap, BTreeSet};

use super::Difference;
use super::confirm::{confirm, confirm_at, rank};
use super::places::Walks;
use super::prefixes::{SCAN_STEPS, try_prefixes};
use super::side::{NamedLexer, Piece, PieceKind};
use crate::{Example, ScanError};

/// A text on which two lexers differ, and the tokens whose change it shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenChange {
    /// Their names. `None` stands for the skips.
    pub tokens: Vec<Option<String>>,
    /// The text, and what each lexer gives.
    pub difference: Difference,
}

/// The changes, `first` and then the others by length. No token is in two of them, and only the first
/// may have none, if just errors differ there.
pub(super) fn changes(
    sides: [&NamedLexer; 2],
    walks: &Walks,
    first: &Difference,
) -> Vec<TokenChange> {
    let order = |it: &Difference| (it.placed.is_some(), rank(it));
    let mut best: BTreeMap<Option<String>, Difference> = BTreeMap::new();
    let mut keep = |found: Difference| {
        for token in changed(&found) {
            if best.get(&token).is_none_or(|it| order(&found) < order(it)) {
                best.insert(token, found.clone());
            }
        }
    };

    // A witness is open until some prefix leads to it and it shows a difference there.
    let walked = walks.from.iter().filter(|it| !it.1.witnesses.is_empty());
    let mut open: BTreeMap<_, _> = walked
        .map(|(&place, walk)| (place, BTreeSet::from_iter(&walk.witnesses)))
        .collect();
    let searched = try_prefixes(sides, walks, |prefix, budget| {
        if let Some(texts) = open.get_mut(&prefix.place) {
            let lead = Example::new(sides[0].rules.unit, prefix.text.clone());
            let lead = lead.to_bytes().len();
            for text in texts.clone() {
                budget.work(SCAN_STEPS + prefix.text.len() + text.len())?;
                if let Some(found) = confirm(sides, [&prefix.text[..], text].concat(), None) {
                    // A token that pops shows only after a prefix that has pushed.
                    let no_pop = PieceKind::Error(ScanError::NothingToPop);
                    let shows = |piece: &Piece| piece.span.start == lead && piece.kind != no_pop;
                    if differing(&found).all(|(_, piece)| shows(piece)) {
                        texts.remove(text);
                    }
                    keep(found);
                }
            }
            if texts.is_empty() {
                open.remove(&prefix.place);
            }
        }
        Ok(if open.is_empty() { 0 } else { usize::MAX })
    });
    // At the limit too, the witnesses that are left are tried in place.
    searched.ok();
    for (place, texts) in open {
        let texts = texts.into_iter();
        (texts.filter_map(|text| confirm_at(sides, walks, place, text))).for_each(&mut keep);
    }

    let mut changes = vec![TokenChange {
        tokens: changed(first),
        difference: first.clone(),
    }];
    best.retain(|token, _| !changes[0].tokens.contains(token));
    let mut others = Vec::from_iter(best);
    others.sort_by_key(|(_, difference)| order(difference));
    for (token, difference) in others {
        match changes.iter_mut().find(|it| it.difference == difference) {
            Some(change) => change.tokens.push(token),
            None => changes.push(TokenChange {
                tokens: vec![token],
                difference,
            }),
        }
    }
    changes
}

/// The first piece of each side that the other does not have.
fn differing(difference: &Difference) -> impl Iterator<Item = (usize, &Piece)> {
    (0..2).filter_map(|side| Some((side, difference.pieces[side].get(difference.alike)?)))
}

/// The tokens whose change a difference shows.
fn changed(difference: &Difference) -> Vec<Option<String>> {
    let mut pieces = Vec::from_iter(differing(difference));
    let has_rule =
        |&(side, _): &(usize, &Piece)| difference.rules[side][difference.alike].is_some();
    if pieces.iter().any(has_rule) {
        pieces.retain(has_rule);
    } else if let [(_, old), (_, new)] = pieces[..] {
        // How far unmatched text runs depends on the rules that were under way.
        if old.kind == new.kind {
            return Vec::new();
        }
    }
    let end = pieces.iter().map(|(_, piece)| piece.span.end).max();
    let mut tokens = Vec::new();
    for (_, piece) in pieces.iter().filter(|it| Some(it.1.span.end) == end) {
        match &piece.kind {
            PieceKind::Token(name) => tokens.push(Some(name.clone())),
            PieceKind::Skip => tokens.push(None),
            PieceKind::Error(_) => {}
        }
    }
    tokens.dedup();
    tokens
}
