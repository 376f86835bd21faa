//! Walks the product of two minimal DFAs through one token, breadth first.
//!
//! Each pair holds both states, and whether the lexers would agree if no longer match followed.
//! That flag accounts for backing up and for the spans of errors, so the walk is exact for the
//! place where it starts. It costs the reachable pairs times the classes of the joint alphabet.
//!
//! For `a+` against `a`, both lexers accept after "a", and the pair agrees. After "aa" only the
//! first accepts, so "aa" is recorded as a difference.

use std::collections::{BTreeMap, HashSet};

use super::side::NamedLexer;
use crate::support::limits::Budget;
use crate::{Alphabet, ClassId, LimitError, ModeChange, ModeId, RuleId, ScanError, StateId, Unit};

/// The most texts with differing first tokens that one walk keeps.
const DIFFERENCES: usize = 256;
/// The most tokens that one walk keeps for each entry of [`Walk::exits`].
const EXITS: usize = 16;

pub(super) type ModePair = [ModeId; 2];

/// Where a token starts: the two modes, and a representative of the preceding symbol.
pub(super) type Place = (ModePair, Option<char>);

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

/// The result of the walk from one place. Each list has its shortest texts first.
#[derive(Default)]
pub(super) struct Walk {
    /// Texts whose first tokens differ.
    pub(super) differences: Vec<Vec<char>>,
    /// Tokens on which the lexers agree, keyed by change of mode and by the representative of their
    /// last symbol.
    pub(super) exits: BTreeMap<(Change, Option<char>), Vec<Vec<char>>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    states: [StateId; 2],
    /// Whether each side had a match before this position.
    matched: [bool; 2],
    agree: bool,
    /// The representative of the last symbol read, or `None` at the start of the token.
    last: Option<Option<char>>,
}

struct Symbol {
    sample: char,
    classes: [ClassId; 2],
    /// The first sample that the assertions of both lexers treat like this one.
    context: Option<char>,
}

pub(super) struct Product<'a> {
    sides: [&'a NamedLexer<'a>; 2],
    symbols: Vec<Symbol>,
    budget: Budget,
}

impl<'a> Product<'a> {
    pub(super) fn new(sides: [&'a NamedLexer<'a>; 2]) -> Self {
        let alphabets = sides.map(|side| side.automaton.dfa.alphabet());
        let sets = (alphabets.iter()).flat_map(|it| it.classes().map(|class| it.members(class)));
        let context_of = |symbol| sides.map(|side| side.automaton.contexts.of(symbol));
        let mut contexts = BTreeMap::from([(context_of(None), None)]);
        let samples = Alphabet::new(alphabets[0].unit(), sets).samples();
        let symbols = samples.into_iter().map(|(_, sample)| Symbol {
            sample,
            classes: alphabets.map(|alphabet| alphabet.class_of(sample)),
            context: *contexts
                .entry(context_of(Some(sample)))
                .or_insert(Some(sample)),
        });
        let [old, new] = sides.map(|side| side.rules.limits);
        let limits = if old.size() < new.size() { new } else { old };
        Product {
            sides,
            symbols: symbols.collect(),
            budget: Budget::new("the comparison", limits),
        }
    }

    /// One representative of each look-behind context. `None` is the start of the text.
    pub(super) fn contexts(&self) -> Vec<Option<char>> {
        let own = self
            .symbols
            .iter()
            .filter(|it| it.context == Some(it.sample));
        [None].into_iter().chain(own.map(|it| it.context)).collect()
    }

    pub(super) fn walk(&mut self, (modes, behind): Place) -> Result<Walk, LimitError> {
        let start = Pair {
            states: [0, 1].map(|side| self.sides[side].start(modes[side], behind)),
            matched: [false; 2],
            agree: true,
            last: None,
        };
        let mut walk = Walk::default();
        let mut seen = HashSet::new();
        // Each pair with its parent, and the symbol between them.
        let mut nodes = vec![(start, 0, '\0')];
        let mut index = 0;
        while let Some(&(pair, parent, _)) = nodes.get(index) {
            self.budget.hold(64)?;
            self.budget.work(self.symbols.len())?;
            let mut decided = Vec::new();
            let symbols = self.symbols.iter().map(Some);
            for ahead in [None].into_iter().chain(symbols) {
                if ahead.is_some() && index > 0 && pair.states == [StateId::DEAD; 2] {
                    break;
                }
                let winners = [0, 1].map(|side| {
                    let winner =
                        self.sides[side].winner(pair.states[side], ahead.map(|it| it.sample));
                    winner.filter(|_| index > 0)
                });
                let known = decided.iter().find(|(these, _)| *these == winners);
                let agree = known.map(|&(_, agree)| agree).unwrap_or_else(|| {
                    let Some(last) = pair.last else { return true };
                    // An error covers its first symbol, and extends until the DFA is dead.
                    let ends_here = [0, 1].map(|side| {
                        let lives = parent == 0 || pair.states[side] != StateId::DEAD;
                        winners[side].is_some() || !pair.matched[side] && lives
                    });
                    let change = self
                        .alike(winners, modes)
                        .filter(|_| ends_here == [true; 2]);
                    if let Some(change) = change {
                        let texts = walk.exits.entry((change, last)).or_default();
                        if texts.len() < EXITS {
                            let closer = self.closer(0, winners[0]);
                            texts.push([text(&nodes, index), closer].concat());
                        }
                    }
                    change.is_some() || ends_here == [false; 2] && pair.agree
                });
                if known.is_none() {
                    decided.push((winners, agree));
                }
                let Some(symbol) = ahead else {
                    if !agree && walk.differences.len() < DIFFERENCES {
                        let text = text(&nodes, index);
                        // Nested tokens may look alike until one of them closes.
                        let closers = [0, 1].map(|side| self.closer(side, winners[side]));
                        let closers = closers.into_iter().filter(|it| !it.is_empty());
                        let closed: Vec<_> = closers.map(|it| [&text[..], &it].concat()).collect();
                        walk.differences.push(text);
                        walk.differences.extend(closed);
                    }
                    continue;
                };
                let next = Pair {
                    states: [0, 1].map(|side| {
                        let dfa = &self.sides[side].automaton.dfa;
                        dfa.next(pair.states[side], symbol.classes[side])
                    }),
                    matched: [0, 1].map(|side| pair.matched[side] || winners[side].is_some()),
                    agree,
                    last: Some(symbol.context),
                };
                let over = index > 0 && agree && next.states == [StateId::DEAD; 2];
                if !over && seen.insert((next, index == 0)) {
                    nodes.push((next, index, symbol.sample));
                }
            }
            index += 1;
        }
        Ok(walk)
    }

    /// The shared change of mode, if both winners mean the same. A missing winner is an error
    /// token.
    fn alike(&self, winners: [Option<RuleId>; 2], modes: ModePair) -> Option<Change> {
        let rules = [0, 1].map(|side| Some(&self.sides[side].rules.rules[winners[side]?.index()]));
        let [old, new] = [0, 1].map(|side| {
            let lexer = self.sides[side];
            let nested = rules[side].and_then(|rule| rule.nested.as_ref());
            let kind = lexer.kind(winners[side].ok_or(ScanError::NoMatch));
            (kind, nested.map(|nested| (nested, &lexer.unmatched)))
        });
        Change::shared(rules.map(|rule| rule?.mode_change), modes).filter(|_| old == new)
    }

    /// The closing delimiter of a nested rule, and nothing for any other.
    fn closer(&self, side: usize, rule: Option<RuleId>) -> Vec<char> {
        let rules = self.sides[side].rules;
        let nested = rule.and_then(|rule| rules.rules[rule.index()].nested.as_ref());
        let bytes = nested.map_or(&[][..], |nested| &nested.close);
        match rules.unit {
            Unit::Chars => String::from_utf8_lossy(bytes).chars().collect(),
            Unit::Bytes => bytes.iter().copied().map(char::from).collect(),
        }
    }
}

fn text(nodes: &[(Pair, usize, char)], mut index: usize) -> Vec<char> {
    let mut symbols = Vec::new();
    while index > 0 {
        debug_assert!(nodes[index].1 < index, "a parent precedes its children");
        symbols.push(nodes[index].2);
        index = nodes[index].1;
    }
    symbols.reverse();
    symbols
}
