//! Prints a term with the fewest parentheses.
//!
//! A caseless word is always written as `(?i:word)`, or as `(?i-u:word)` if only ASCII folds. If
//! the whole term ignores case, one such group holds all of it.

use std::collections::HashMap;

use super::case::Folding;
use super::terms::{Layout, Symbol, Term, TermId, Terms, layout};
use super::{Rendering, class::Speller};
use crate::Unit;
use crate::pattern::is_ascii;

/// `usual` is the folding for a word that reads the same under both.
pub(super) fn print(terms: &Terms, root: TermId, usual: Folding) -> Rendering {
    let unit = terms.alphabet.unit();
    let foldings = match (unit, usual) {
        (Unit::Bytes, _) => &[Folding::Ascii][..],
        (_, Folding::Ascii) => &[Folding::Ascii, Folding::Unicode],
        (_, Folding::Unicode) => &[Folding::Unicode, Folding::Ascii],
    };
    let (mut texts, mut ascii) = (HashMap::new(), true);
    for id in terms.subterms(root) {
        if let Some(symbol) = terms.symbol(id) {
            texts.insert(id, symbol.text.clone());
            ascii &= is_ascii(&symbol.set);
        }
    }
    let (mut rendering, has_word) = write(terms, root, &texts, foldings);
    let applies = |&&folding: &&Folding| {
        (folding == Folding::Unicode || ascii || unit == Unit::Bytes)
            && terms.bytes.is_none()
            && folding.suits(&terms.alphabet)
    };
    // A word is the reason for the flag, unless the flag hides an odd case such as U+212A.
    let has_odd_case = texts.values().any(|text| text.contains(r"\x{212a}"));
    let wanted = has_word || has_odd_case;
    if let Some(&folding) = foldings.iter().filter(|_| wanted).find(applies) {
        let speller = match folding {
            Folding::Unicode => terms.speller.folded(folding),
            Folding::Ascii => Speller::new(&[], unit).folded(folding),
        };
        for (&id, text) in &mut texts {
            *text = speller.spell(&terms.symbol(id).expect("it has a text").set);
        }
        rendering = write(terms, root, &texts, &[]).0;
        rendering.regex = format!("(?{}:{})", folding.flags(), rendering.regex);
    } else if unit == Unit::Bytes {
        rendering.regex = format!("(?-u:{})", rendering.regex);
    }
    rendering
}

enum Step {
    Text(String),
    /// A term that needs no parentheses.
    Bare(TermId),
    Grouped(TermId),
    /// A caseless word with its flag, and how many symbols it has.
    Word(String, u64),
}

/// Also says whether it wrote a caseless word under one of `foldings`.
fn write(
    terms: &Terms,
    root: TermId,
    texts: &HashMap<TermId, String>,
    foldings: &[Folding],
) -> (Rendering, bool) {
    let item = |id| match terms.get(id) {
        Term::Alternate(_) => Step::Grouped(id),
        _ => Step::Bare(id),
    };
    let (mut regex, mut size, mut has_word) = (String::new(), 0, false);
    let mut stack = vec![Step::Bare(root)];
    while let Some(step) = stack.pop() {
        let mut steps = Vec::new();
        match step {
            Step::Text(text) => regex += &text,
            Step::Word(text, symbols) => {
                (regex, size, has_word) = (regex + &text, size + symbols, true);
            }
            Step::Grouped(id) => {
                regex.push('(');
                steps = vec![Step::Bare(id), Step::Text(")".into())];
            }
            Step::Bare(id) => {
                let items = terms.items(id);
                // A lone `[eE]` is a class, unless the regex is nothing but a word.
                let fewest = |taken| {
                    if id == root && taken == items.len() {
                        1
                    } else {
                        2
                    }
                };
                let mut rest = &items[..];
                while !rest.is_empty() {
                    let (word, taken) = caseless_word(terms, rest, foldings, &fewest);
                    match word {
                        Some(word) => steps.push(word),
                        None if items.len() == 1 => break,
                        None => steps.push(item(rest[0])),
                    }
                    rest = &rest[taken..];
                }
                match terms.get(id) {
                    _ if !steps.is_empty() => {}
                    Term::Empty | Term::Concat(_) => regex += "()",
                    Term::Letters(_) => (regex, size) = (regex + &texts[&id], size + 1),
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
                }
            }
        }
        stack.extend(steps.into_iter().rev());
    }
    (Rendering { regex, size }, has_word)
}

/// Writes leading items such as `[iI][nN][fF]` as `(?i:inf)`. Also gives the number of items that
/// are dealt with, at least 1. A word of n items must have `fewest(n)` letters.
fn caseless_word(
    terms: &Terms,
    items: &[TermId],
    foldings: &[Folding],
    fewest: &dyn Fn(usize) -> usize,
) -> (Option<Step>, usize) {
    let mut best = (None, 0);
    for &folding in foldings {
        let (mut word, mut letters, mut taken) = (String::new(), 0, 0);
        for &item in items {
            let (body, count) = terms.counted(item);
            let Some(Symbol { set, text, .. }) = terms.symbol(body).filter(|s| !s.has_bytes) else {
                break;
            };
            if item != body && layout(terms, body, count).rest.is_some() {
                break;
            }
            let copies = count.min as usize;
            if let Some(letter) = folding.letter(set) {
                word.extend(std::iter::repeat_n(letter, copies));
                letters += copies;
            } else if letters > 0 && matches!(text.as_bytes(), [b'0'..=b'9' | b'_' | b'-']) {
                word += &text.repeat(copies);
            } else {
                break;
            }
            taken += 1;
        }
        if letters >= fewest(taken) && taken > best.1 {
            let text = format!("(?{}:{word})", folding.flags());
            best = (Some(Step::Word(text, word.chars().count() as u64)), taken);
        }
    }
    (best.0, best.1.max(1))
}
