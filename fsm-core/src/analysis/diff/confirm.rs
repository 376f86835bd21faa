//! Turns the texts that the walks suspect into a difference that the real scanners show.

use std::collections::BTreeMap;

use super::Difference;
use super::places::{Change, ModePair, Place, Walks};
use super::side::{NamedLexer, PieceKind};
use crate::support::limits::Budget;
use crate::{Example, LimitError};

/// How many prefixes that reach one place are tried. One is not enough, since the last token of a
/// prefix may merge with the text after it.
pub(super) const MAX_PREFIXES: usize = 64;

/// The steps charged for running the scanners, beside one for each symbol.
const SCAN_STEPS: usize = 64;

/// Tokens on which the lexers agree, one after another.
struct Prefix<'a> {
    text: Vec<char>,
    tokens: usize,
    /// A text that the last token allows after it.
    rest: &'a [char],
    place: Place,
    /// The modes that await their pops.
    saved: Vec<ModePair>,
}

impl Prefix<'_> {
    /// Whether the scanner finds as many tokens in it as it was joined from.
    fn is_split_by(&self, lexer: &NamedLexer) -> bool {
        let bytes = |symbols: &[char]| Example::new(lexer.rules.unit, symbols.into()).to_bytes();
        let text = bytes(&self.text);
        let pieces = lexer.pieces(&[&text[..], &bytes(self.rest)].concat(), None);
        let last = self.tokens.checked_sub(1);
        last.is_none_or(|last| pieces.get(last).is_some_and(|it| it.span.end == text.len()))
    }
}

/// The sort key of a difference: those in the tokens come first, and then those on short texts.
fn rank(difference: &Difference) -> (bool, usize) {
    (!difference.visible, difference.text.symbols().len())
}

/// The best difference on a text that is scanned from its start. Shorter prefixes are tried first,
/// until the limit is reached.
pub(super) fn from_start(sides: [&NamedLexer; 2], walks: &Walks) -> Option<Difference> {
    let mut best = None;
    let mut budget = Budget::new("the search", super::larger_limits(sides));
    // At the limit, the best so far is still a difference.
    try_prefixes(sides, walks, &mut best, &mut budget).ok();
    best
}

fn try_prefixes(
    sides: [&NamedLexer; 2],
    walks: &Walks,
    best: &mut Option<Difference>,
    budget: &mut Budget,
) -> Result<(), LimitError> {
    // Prefixes whose tokens merge are counted apart. More text may yet separate those tokens.
    let mut visits: BTreeMap<(Place, bool), usize> = BTreeMap::new();
    let first = Prefix {
        text: Vec::new(),
        tokens: 0,
        rest: &[],
        place: Place::START,
        saved: Vec::new(),
    };
    let mut prefixes = BTreeMap::from([((0, 0), first)]);
    let mut serial = 0;
    while let Some((_, current)) = prefixes.pop_first() {
        if visits.get(&(current.place, true)) >= Some(&MAX_PREFIXES) {
            continue;
        }
        budget.work(SCAN_STEPS + current.text.len() + current.rest.len())?;
        let count = visits
            .entry((current.place, current.is_split_by(sides[0])))
            .or_default();
        *count += 1;
        if *count > MAX_PREFIXES {
            continue;
        }
        let (prefix, rest, place) = (&current.text, current.rest, current.place);
        let may_beat = |best: &Option<Difference>, more: usize| {
            (best.as_ref()).is_none_or(|best| (false, prefix.len() + more) < rank(best))
        };
        let walk = &walks.from[&place];
        let allowed = (!rest.is_empty() && !walk.differences.is_empty()).then_some(rest);
        for text in walk.differences.iter().map(Vec::as_slice).chain(allowed) {
            if may_beat(best, text.len()) {
                budget.work(SCAN_STEPS + prefix.len() + text.len())?;
                let found = confirm(sides, [&prefix[..], text].concat(), None);
                *best = best.take().into_iter().chain(found).min_by_key(rank);
            }
        }
        for (exit, tokens) in &walk.exits {
            let (mut saved, mut classes) = (current.saved.clone(), exit.classes);
            let modes = match exit.change {
                Change::Goto(modes) => modes,
                Change::Push(modes) => {
                    saved.push(place.modes);
                    modes
                }
                Change::Pop => saved.pop().unwrap_or_else(|| {
                    // With nothing to pop, the token is an error.
                    classes = Place::START.classes;
                    place.modes
                }),
            };
            let next = Place {
                modes,
                classes,
                behind: exit.behind,
            };
            if visits.get(&(next, true)) >= Some(&MAX_PREFIXES) {
                continue;
            }
            for token in tokens.iter().filter(|it| may_beat(best, it.text.len())) {
                serial += 1;
                let longer = Prefix {
                    text: [&prefix[..], &token.text].concat(),
                    tokens: current.tokens + 1,
                    rest: &token.rest,
                    place: next,
                    saved: saved.clone(),
                };
                budget.hold(16 + longer.text.len() + saved.len())?;
                prefixes.insert((longer.text.len(), serial), longer);
            }
        }
    }
    Ok(())
}

/// The best difference when the scanners are started directly at the place where they differ.
pub(super) fn placed(sides: [&NamedLexer; 2], walks: &Walks) -> Option<Difference> {
    let found = walks.from.iter().flat_map(|(&place, walk)| {
        walk.differences.iter().filter_map(move |text| {
            let found = confirm(sides, [place.behind.as_slice(), text].concat(), Some(place))?;
            let placed_after = walks.predecessors[&place.classes].clone();
            Some(Difference {
                placed_after,
                ..found
            })
        })
    });
    found.min_by_key(rank)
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
    let pieces = [0, 1].map(|side| {
        let placed = place.map(|it| (offset(it), it.modes[side], it.classes[side]));
        sides[side].pieces(&bytes, placed)
    });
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
        alike,
        visible,
    })
}
