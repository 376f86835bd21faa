//! Regex terms, each stored once, so that equal terms have equal ids. Children have lower ids.
//!
//! Terms and the automata that they come from are over *letters*: one stand-in character for each
//! class of the alphabet, so that a class of 800 ranges costs no more than any other.

use std::collections::{BTreeSet, HashMap};

use super::case::Folding;
use super::class::Speller;
use super::cost::Cost;
use super::count::Count;
use crate::alphabet::charset::legibility;
use crate::pattern::is_ascii;
use crate::{Alphabet, CharSet, ClassId, Unit};

/// Letters start above the surrogates, so that they are consecutive.
const FIRST_LETTER: u32 = 0xe000;

/// The letter of a class, unless there are more classes than letters.
pub(super) fn letter(class: usize) -> Option<char> {
    char::from_u32(FIRST_LETTER + class as u32)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(u32);

pub(super) const EMPTY: TermId = TermId(0);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Empty,
    Letters(CharSet),
    Concat(Vec<TermId>),
    Alternate(Vec<TermId>),
    Repeat(TermId, Count),
}

/// What a [`Term::Letters`] stands for.
pub(super) struct Symbol {
    pub(super) set: CharSet,
    /// Whether it also matches some of [`Terms::bytes`], which `set` leaves out.
    pub(super) has_bytes: bool,
    pub(super) text: String,
}

/// What is known of a term without walking it.
#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// The length of the term in characters, when it is printed alone. A caseless letter counts as 1.
    pub(super) length: usize,
    pub(super) cost: Cost,
    /// A bound on its nesting as the `regex` crate counts it, classes aside.
    pub(super) depth: usize,
    pub(super) nullable: bool,
    /// The key by which the branches of an alternation are sorted.
    pub(super) rank: (usize, char),
}

pub(super) struct Terms<'a> {
    pub(super) alphabet: Alphabet,
    /// The classes of bytes that occur among characters. Their letters follow those of `alphabet`.
    pub(super) bytes: Option<Alphabet>,
    pub(super) speller: Speller<'a>,
    /// The items handled so far, by which a search bounds its time and memory.
    pub(super) work: usize,
    terms: Vec<(Term, Facts)>,
    ids: HashMap<Term, TermId>,
    symbols: HashMap<TermId, Symbol>,
}

impl<'a> Terms<'a> {
    pub(super) fn new(alphabet: Alphabet, bytes: Option<Alphabet>, speller: Speller<'a>) -> Self {
        let mut terms = Terms {
            alphabet,
            bytes,
            speller,
            work: 0,
            terms: Vec::new(),
            ids: HashMap::new(),
            symbols: HashMap::new(),
        };
        terms.intern(Term::Empty);
        terms
    }

    pub(super) fn get(&self, id: TermId) -> &Term {
        &self.terms[id.0 as usize].0
    }

    pub(super) fn facts(&self, id: TermId) -> Facts {
        self.terms[id.0 as usize].1
    }

    pub(super) fn length(&self, id: TermId) -> usize {
        self.terms[id.0 as usize].1.length
    }

    /// Its length as an item of a sequence.
    pub(super) fn item_length(&self, id: TermId) -> usize {
        let grouped = matches!(self.get(id), Term::Alternate(_));
        self.length(id).saturating_add(2 * usize::from(grouped))
    }

    pub(super) fn symbol(&self, id: TermId) -> Option<&Symbol> {
        self.symbols.get(&id)
    }

    /// The term as a sequence.
    pub(super) fn items(&self, id: TermId) -> Vec<TermId> {
        match self.get(id) {
            Term::Empty => Vec::new(),
            Term::Concat(items) => items.clone(),
            _ => vec![id],
        }
    }

    /// The term as a repeat.
    pub(super) fn counted(&self, id: TermId) -> (TermId, Count) {
        match *self.get(id) {
            Term::Repeat(body, count) => (body, count),
            _ => (id, Count::ONE),
        }
    }

    pub(super) fn children(&self, id: TermId) -> &[TermId] {
        match self.get(id) {
            Term::Empty | Term::Letters(_) => &[],
            Term::Concat(children) | Term::Alternate(children) => children,
            Term::Repeat(body, _) => std::slice::from_ref(body),
        }
    }

    /// The term and all that it is made of, children first.
    pub(super) fn subterms(&self, root: TermId) -> BTreeSet<TermId> {
        let (mut seen, mut stack) = (BTreeSet::new(), vec![root]);
        seen.insert(root);
        while let Some(id) = stack.pop() {
            stack.extend(self.children(id).iter().filter(|&&c| seen.insert(c)));
        }
        seen
    }

    /// The id of exactly this term.
    pub(super) fn intern(&mut self, term: Term) -> TermId {
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let id = TermId(self.terms.len() as u32);
        let facts = self.measure(id, &term);
        self.ids.insert(term.clone(), id);
        self.terms.push((term, facts));
        debug_assert!(self.children(id).iter().all(|&child| child < id));
        id
    }

    fn spell(&self, letters: &CharSet) -> Symbol {
        let (mut ranges, mut bytes) = (Vec::new(), CharSet::default());
        for letter in letters.chars() {
            let class = (letter as u32 - FIRST_LETTER) as usize;
            match (&self.bytes, class.checked_sub(self.alphabet.class_count())) {
                (Some(all), Some(class)) => bytes = bytes.union(all.members(ClassId::new(class))),
                _ => ranges.extend(self.alphabet.members(ClassId::new(class)).ranges()),
            }
        }
        let set = CharSet::from_ranges(ranges);
        let of_bytes = |set| format!("(?-u:{})", Speller::new(&[], Unit::Bytes).spell(set));
        let text = if bytes.is_empty() {
            self.speller.spell(&set)
        } else if is_ascii(&set) {
            of_bytes(&set.union(&bytes))
        } else {
            format!("({}|{})", self.speller.spell(&set), of_bytes(&bytes))
        };
        Symbol {
            set,
            has_bytes: !bytes.is_empty(),
            text,
        }
    }

    fn measure(&mut self, id: TermId, term: &Term) -> Facts {
        let deepest = |ids: &[TermId]| ids.iter().fold(0, |d, &id| d.max(self.facts(id).depth));
        match term {
            Term::Empty => Facts {
                nullable: true,
                ..Facts::default()
            },
            Term::Letters(letters) => {
                let symbol = self.spell(letters);
                let is_letter = |folding: Folding| folding.letter(&symbol.set).is_some();
                let caseless = is_letter(Folding::Ascii) || is_letter(Folding::Unicode);
                let length = match caseless && !symbol.has_bytes {
                    true => 1,
                    false => symbol.text.chars().count(),
                };
                let facts = Facts {
                    length,
                    cost: Cost::symbol(letters, &symbol.set, length),
                    rank: legibility(symbol.set.sample().unwrap_or('\0')),
                    ..Facts::default()
                };
                self.symbols.insert(id, symbol);
                facts
            }
            Term::Concat(items) => Facts {
                length: (items.iter()).fold(0, |sum, &i| sum.saturating_add(self.item_length(i))),
                cost: self.concat_cost(items),
                depth: deepest(items) + 1,
                nullable: items.iter().all(|&item| self.facts(item).nullable),
                rank: self.facts(items[0]).rank,
            },
            Term::Alternate(branches) => Facts {
                length: (branches.iter()).fold(branches.len() - 1, |sum, &branch| {
                    sum.saturating_add(self.length(branch))
                }),
                cost: self.alternate_cost(branches),
                depth: deepest(branches) + 2,
                nullable: branches.iter().any(|&branch| self.facts(branch).nullable),
                rank: self.facts(branches[0]).rank,
            },
            &Term::Repeat(body, count) => {
                let facts = self.facts(body);
                Facts {
                    length: layout(self, body, count).length,
                    cost: self.repeat_cost(body, count),
                    depth: facts.depth + 2 + usize::from(count.min > 0),
                    nullable: facts.nullable || count.min == 0,
                    rank: facts.rank,
                }
            }
        }
    }
}

/// How a repeat is written: some plain copies of its body, then perhaps one with an operator.
pub(super) struct Layout {
    pub(super) copies: u32,
    pub(super) rest: Option<Count>,
    pub(super) length: usize,
}

/// Chooses the shorter way to write a repeat, as between `r{2,3}` and `rrr?`.
pub(super) fn layout(terms: &Terms, body: TermId, count: Count) -> Layout {
    let bare = matches!(terms.get(body), Term::Letters(_));
    let operand = terms.length(body).saturating_add(if bare { 0 } else { 2 });
    let laid = |copies: u32, rest: Option<Count>| Layout {
        copies,
        rest,
        length: (terms.item_length(body).saturating_mul(copies as usize))
            .saturating_add(rest.map_or(0, |rest| operand.saturating_add(rest.operator().len()))),
    };
    let counted = laid(0, Some(count));
    let copied = match count.max.map(|max| max - count.min) {
        Some(0) => laid(count.min, None),
        Some(1) => laid(count.min, Some(Count::OPTIONAL)),
        None if count.min > 1 => laid(count.min - 1, Some(Count::PLUS)),
        _ => return counted,
    };
    match copied.length < counted.length {
        true => copied,
        false => counted,
    }
}
