//! Prints a term with the fewest parentheses, under the flags that make it shortest.

use std::collections::HashMap;

use super::case::Folding;
use super::terms::{Layout, Term, TermId, Terms, layout};
use super::{Rendering, class::Speller};
use crate::Unit;
use crate::pattern::is_ascii;

pub(super) fn shortest(terms: &Terms, root: TermId) -> Rendering {
    let subterms = terms.subterms(root);
    let symbols: Vec<_> = (subterms.into_iter())
        .filter_map(|id| Some((id, &terms.symbol(id)?.0)))
        .collect();
    let ascii = symbols.iter().all(|(_, set)| is_ascii(set));
    let unit = terms.alphabet.unit();
    let written = |speller: &Speller, open: &str, close: &str| {
        let texts = symbols.iter().map(|&(id, set)| (id, speller.spell(set)));
        let runs = speller.folding().is_none().then_some(speller.unit());
        let mut rendering = write(terms, root, &texts.collect(), runs);
        rendering.regex = format!("{open}{}{close}", rendering.regex);
        rendering
    };
    let mut candidates = Vec::new();
    if unit == Unit::Chars {
        candidates.push(written(&terms.speller, "", ""));
        if Folding::Unicode.suits(&terms.alphabet) {
            candidates.push(written(&terms.speller.folded(Folding::Unicode), "(?i)", ""));
        }
    } else if ascii {
        // ASCII reads the same in either unit, so it needs no flag.
        candidates.push(written(&Speller::new(&[], Unit::Chars), "", ""));
    } else {
        candidates.push(written(&terms.speller, "(?-u:", ")"));
    }
    if (ascii || unit == Unit::Bytes) && Folding::Ascii.suits(&terms.alphabet) {
        let speller = Speller::new(&[], unit).folded(Folding::Ascii);
        let caseless = written(&speller, "(?i-u:", ")");
        // Two flags are harder to read than `[a-zA-Z]`, so they have to save more.
        if caseless.regex.len() * 4 < candidates[0].regex.len() * 3 {
            candidates.push(caseless);
        }
    }
    let shortest = candidates
        .into_iter()
        .min_by_key(|c| c.regex.chars().count());
    shortest.expect("every unit has a candidate")
}

enum Step {
    Text(String),
    /// A term that needs no parentheses.
    Bare(TermId),
    Grouped(TermId),
    /// Letters under a flag of their own, and how many.
    Run(String, usize),
}

/// `runs` is the unit in force, if runs of caseless letters may take a flag of their own.
fn write(
    terms: &Terms,
    root: TermId,
    texts: &HashMap<TermId, String>,
    runs: Option<Unit>,
) -> Rendering {
    let item = |id| match terms.get(id) {
        Term::Alternate(_) => Step::Grouped(id),
        _ => Step::Bare(id),
    };
    let (mut regex, mut size) = (String::new(), 0);
    let mut stack = vec![Step::Bare(root)];
    while let Some(step) = stack.pop() {
        let mut steps = Vec::new();
        match step {
            Step::Text(text) => regex += &text,
            Step::Run(text, letters) => (regex, size) = (regex + &text, size + letters as u64),
            Step::Grouped(id) => {
                regex.push('(');
                steps = vec![Step::Bare(id), Step::Text(")".into())];
            }
            Step::Bare(id) => match terms.get(id) {
                Term::Empty => regex += "()",
                Term::Letters(_) => (regex, size) = (regex + &texts[&id], size + 1),
                Term::Concat(items) => {
                    let mut rest = &items[..];
                    while let Some(&first) = rest.first() {
                        let run = runs.and_then(|unit| caseless_run(terms, rest, unit));
                        let (step, taken) = run.unwrap_or((item(first), 1));
                        steps.push(step);
                        rest = &rest[taken..];
                    }
                }
                Term::Alternate(branches) => {
                    for &branch in branches {
                        steps.extend([Step::Bare(branch), Step::Text("|".into())]);
                    }
                    steps.pop();
                }
                &Term::Repeat(body, count) => {
                    let Layout { copies, rest, .. } = layout(terms, body, count);
                    steps.extend((0..copies).map(|_| item(body)));
                    if let Some(rest) = rest {
                        steps.push(match terms.get(body) {
                            Term::Letters(_) => Step::Bare(body),
                            _ => Step::Grouped(body),
                        });
                        steps.push(Step::Text(rest.operator()));
                    }
                }
            },
        }
        stack.extend(steps.into_iter().rev());
    }
    Rendering { regex, size }
}

/// Writes leading items such as `[Ii][Nn][Ff]` as `(?i:inf)`, and says how many it consumed.
fn caseless_run(terms: &Terms, items: &[TermId], unit: Unit) -> Option<(Step, usize)> {
    let foldings = match unit {
        Unit::Chars => &[(Folding::Unicode, "i"), (Folding::Ascii, "i-u")][..],
        Unit::Bytes => &[(Folding::Ascii, "i")],
    };
    let runs = foldings.iter().rev().map(|&(folding, flags)| {
        let letter = |&item: &TermId| folding.letter(&terms.symbol(item)?.0);
        (items.iter().map_while(letter).collect::<String>(), flags)
    });
    let (letters, flags) = runs.max_by_key(|(letters, _)| letters.len())?;
    let taken = letters.len();
    (taken > 2).then(|| (Step::Run(format!("(?{flags}:{letters})"), taken), taken))
}
