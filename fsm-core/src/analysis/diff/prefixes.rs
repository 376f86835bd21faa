//! Joins tokens on which the lexers agree into texts that lead to each place, shortest first.

use std::collections::BTreeMap;

use super::places::{Change, ModePair, Place, Walks};
use super::side::NamedLexer;
use crate::support::limits::Budget;
use crate::{Example, LimitError};

/// How many prefixes that reach one place are tried. One is not enough, since the last token of a
/// prefix may merge with the text after it.
pub(super) const MAX_PREFIXES: usize = 64;

/// The steps charged for running the scanners, beside one for each symbol.
pub(super) const SCAN_STEPS: usize = 64;

/// Tokens on which the lexers agree, one after another.
pub(super) struct Prefix<'a> {
    pub(super) text: Vec<char>,
    tokens: usize,
    /// A text that the last token allows after it.
    pub(super) rest: &'a [char],
    pub(super) place: Place,
    /// The modes that await their pops.
    saved: Vec<ModePair>,
}

impl Prefix<'_> {
    /// Whether the scanner finds as many tokens in it as it was joined from.
    fn is_split_by(&self, lexer: &NamedLexer) -> bool {
        let bytes = |symbols: &[char]| Example::new(lexer.rules.unit, symbols.into()).to_bytes();
        let text = bytes(&self.text);
        let (pieces, _) = lexer.pieces(&[&text[..], &bytes(self.rest)].concat(), None);
        let last = self.tokens.checked_sub(1);
        last.is_none_or(|last| pieces.get(last).is_some_and(|it| it.span.end == text.len()))
    }
}

/// Shows each prefix to `visit`, which returns the length from which prefixes are of no more use.
pub(super) fn try_prefixes(
    sides: [&NamedLexer; 2],
    walks: &Walks,
    mut visit: impl FnMut(&Prefix, &mut Budget) -> Result<usize, LimitError>,
) -> Result<(), LimitError> {
    let budget = &mut Budget::new("the search", super::larger_limits(sides));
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
        let bound = visit(&current, budget)?;
        let (prefix, place) = (&current.text, current.place);
        let walk = &walks.from[&place];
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
            for token in tokens
                .iter()
                .filter(|it| prefix.len() + it.text.len() < bound)
            {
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
