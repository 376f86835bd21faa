//! Turns the texts that the walks suspect into a difference that the real scanners show.

use super::Difference;
use super::places::{Change, Place, Walks};
use super::prefixes::{SCAN_STEPS, try_prefixes};
use super::side::{NamedLexer, PieceKind};
use crate::Example;

/// The sort key of a difference: those in the tokens come first, and then those on short texts.
pub(super) fn rank(difference: &Difference) -> (bool, usize) {
    (!difference.visible, difference.text.symbols().len())
}

/// The best difference on a text that is scanned from its start. Shorter prefixes are tried first,
/// until the limit is reached.
pub(super) fn from_start(sides: [&NamedLexer; 2], walks: &Walks) -> Option<Difference> {
    let mut best: Option<Difference> = None;
    let bound = |best: &Option<Difference>| {
        let visible = best.as_ref().filter(|it| it.visible);
        visible.map_or(usize::MAX, |it| it.text.symbols().len())
    };
    let searched = try_prefixes(sides, walks, |prefix, budget| {
        let (texts, rest) = (&walks.from[&prefix.place].differences, prefix.rest);
        let allowed = (!rest.is_empty() && !texts.is_empty()).then_some(rest);
        for text in texts.iter().map(Vec::as_slice).chain(allowed) {
            let length = prefix.text.len() + text.len();
            if length < bound(&best) {
                budget.work(SCAN_STEPS + length)?;
                let found = confirm(sides, [&prefix.text[..], text].concat(), None);
                best = best.take().into_iter().chain(found).min_by_key(rank);
            }
        }
        Ok(bound(&best))
    });
    // At the limit, the best so far is still a difference.
    searched.ok();
    best
}

/// The best difference when the scanners are started directly at the place where they differ.
pub(super) fn placed(sides: [&NamedLexer; 2], walks: &Walks) -> Option<Difference> {
    let found = walks.from.iter().flat_map(|(&place, walk)| {
        (walk.differences.iter()).filter_map(move |text| confirm_at(sides, walks, place, text))
    });
    found.min_by_key(rank)
}

/// The difference on a text, if there is one when the scanners are started directly at a place.
pub(super) fn confirm_at(
    sides: [&NamedLexer; 2],
    walks: &Walks,
    place: Place,
    text: &[char],
) -> Option<Difference> {
    let found = confirm(sides, [place.behind.as_slice(), text].concat(), Some(place))?;
    Some(Difference {
        placed_after: walks.predecessors[&place.classes].clone(),
        ..found
    })
}

/// Runs both scanners, and gives the difference if there is one. With a place, the text begins with
/// the symbol behind it.
pub(super) fn confirm(
    sides: [&NamedLexer; 2],
    symbols: Vec<char>,
    place: Option<Place>,
) -> Option<Difference> {
    let unit = sides[0].rules.unit;
    let text = Example::new(unit, symbols);
    let bytes = text.to_bytes();
    let offset = |place: Place| {
        Example::new(unit, Vec::from_iter(place.behind))
            .to_bytes()
            .len()
    };
    let [old, new] = [0, 1].map(|side| {
        let placed = place.map(|it| (offset(it), it.modes[side], it.classes[side]));
        sides[side].pieces(&bytes, placed)
    });
    let (pieces, rules) = ([old.0, new.0], [old.1, new.1]);
    let alike = pieces[0].iter().zip(&pieces[1]).take_while(|(old, new)| {
        let change = Change::shared([old.change, new.change], [old.mode, new.mode]);
        old.kind == new.kind && old.span == new.span && old.groups == new.groups && change.is_some()
    });
    let alike = alike.count();
    let [old, new] = pieces.each_ref().map(|pieces| {
        let tokens = pieces.iter().filter(|it| it.kind != PieceKind::Skip);
        tokens.map(|it| (&it.kind, &it.span, &it.groups))
    });
    let visible = !old.eq(new);
    (alike < pieces[0].len().max(pieces[1].len())).then_some(Difference {
        text,
        placed: place.map(|place| (offset(place), place.modes)),
        placed_after: None,
        pieces,
        rules,
        alike,
        visible,
    })
}
