//! Walks the product of two minimal DFAs through one token, breadth first.
//!
//! Each pair holds both states, the [look-aheads](super::obligations) that are still open, and
//! whether the lexers would agree if no longer match followed. That flag accounts for backing up and
//! for the spans of errors, so the walk is exact for the place where it starts. It costs the
//! reachable pairs times the classes of the joint alphabet.
//!
//! For `a+` against `a`, both lexers accept after "a", and the pair agrees. After "aa" only the
//! first accepts, so "aa" is recorded as a difference.

use std::collections::{BTreeMap, HashSet};

use super::closers::{Match, with_endings};
use super::continuations::Continuations;
use super::groups::{Groups, Wins};
use super::obligations::{Obligations, Pending};
use super::places::{Change, ModePair, Place};
use super::side::{NamedLexer, Winners};
use super::symbols::{Symbol, step};
use crate::support::limits::Budget;
use crate::{LimitError, RuleId, ScanError, StateId};

/// About the most texts that one walk keeps, of those whose first tokens differ and of those whose
/// groups or closers may.
const DIFFERENCES: usize = 256;
/// The most first tokens of one rule whose texts one walk keeps as [`Walk::witnesses`].
const WITNESSES: usize = 4;
/// The most tokens that one walk keeps for each entry of [`Walk::exits`].
const EXITS: usize = 16;

/// The result of the walk from one place.
#[derive(Default)]
pub(super) struct Walk {
    /// Texts whose first tokens may differ. If there are none, no text has such tokens.
    pub(super) differences: Vec<Vec<char>>,
    /// More such texts: some for each rule that may have changed, however many others have.
    pub(super) witnesses: Vec<Vec<char>>,
    /// Tokens on which the lexers agree, shortest first.
    pub(super) exits: BTreeMap<Exit, Vec<Token>>,
}

/// What a token does to the place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Exit {
    pub(super) change: Change,
    pub(super) classes: [usize; 2],
    pub(super) behind: Option<char>,
}

pub(super) struct Token {
    /// Its rule in the old lexer. Unmatched text has none.
    pub(super) rule: Option<RuleId>,
    pub(super) text: Vec<char>,
    /// A text that may follow it.
    pub(super) rest: Vec<char>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    states: [StateId; 2],
    pending: Pending,
    /// Whether each side had a match before this position.
    matched: [bool; 2],
    agree: bool,
    /// The representative of the last symbol read.
    last: Option<char>,
}

/// A pair, and the text that first reached it.
#[derive(Clone, Copy)]
struct Node {
    pair: Pair,
    parent: usize,
    symbol: char,
    length: usize,
    longest: [Option<Match>; 2],
}

/// What it means to stop at a node with a pair of winners.
struct Decision {
    winners: Winners,
    agree: bool,
    /// The change of mode, if both lexers have the same token here and it is not yet an exit.
    new_exit: Option<Change>,
    /// Whether the groups or closers of such a token are still to be compared.
    may_differ: bool,
}

/// A walk under way.
struct Search {
    place: Place,
    nodes: Vec<Node>,
    /// The pairs, and whether they were reached by one symbol.
    seen: HashSet<(Pair, bool)>,
    /// Only of the rules whose groups or closers may differ.
    wins: BTreeMap<Winners, Wins>,
    /// How many witnesses each rule has, or pair of rules whose matches are equally long.
    witnessed: BTreeMap<Winners, usize>,
    walk: Walk,
}

pub(super) struct Product<'a> {
    sides: [&'a NamedLexer<'a>; 2],
    symbols: &'a [Symbol],
    obligations: Obligations<'a>,
    continuations: Continuations<'a>,
    groups: Groups<'a>,
    budget: Budget,
}

impl<'a> Product<'a> {
    pub(super) fn new(sides: [&'a NamedLexer<'a>; 2], symbols: &'a [Symbol]) -> Self {
        let limits = super::larger_limits(sides);
        Product {
            sides,
            symbols,
            obligations: Obligations::new(sides, symbols),
            continuations: Continuations::new(sides, symbols),
            groups: Groups::new(sides, symbols, limits),
            budget: Budget::new("the comparison", limits),
        }
    }

    pub(super) fn walk(&mut self, place: Place) -> Result<Walk, LimitError> {
        let Place {
            modes,
            classes,
            behind,
        } = place;
        let starts = [0, 1].map(|side| self.sides[side].start(modes[side], classes[side], behind));
        let mut search = Search {
            place,
            nodes: Vec::new(),
            seen: HashSet::new(),
            wins: BTreeMap::new(),
            witnessed: BTreeMap::new(),
            walk: Walk::default(),
        };
        let [old, new] = [0, 1].map(|side| self.sides[side].end_token(modes[side], classes[side]));
        if old != new {
            search.walk.differences.push(Vec::new());
            search.walk.witnesses.push(Vec::new());
        }
        let root = Node {
            pair: Pair {
                states: starts,
                pending: Pending::NONE,
                matched: [false; 2],
                agree: true,
                last: behind,
            },
            parent: 0,
            symbol: '\0',
            length: 0,
            longest: [None; 2],
        };
        search.nodes.push(root);
        for symbol in self.symbols {
            self.advance(&mut search, 0, root, symbol);
        }
        let mut index = 1;
        while index < search.nodes.len() {
            self.expand(&mut search, index)?;
            index += 1;
        }

        let Search { wins, mut walk, .. } = search;
        let mut texts = Vec::new();
        for (&rules, wins) in &wins {
            let start = (starts, behind);
            let mut more = (self.groups).differences(rules, wins, start, &mut self.budget)?;
            more.truncate(DIFFERENCES);
            walk.witnesses.extend_from_slice(&more);
            texts.extend(more);
        }
        texts.truncate(DIFFERENCES);
        walk.differences.extend(texts);
        let tokens = walk
            .exits
            .values()
            .flatten()
            .flat_map(|it| [&it.text, &it.rest]);
        let texts = tokens.chain(&walk.differences).chain(&walk.witnesses);
        let bytes = texts.map(|it| 24 + 4 * it.len());
        self.budget.hold(128 + bytes.sum::<usize>())?;
        Ok(walk)
    }

    /// Decides a node before each symbol and at the end of the text, and adds its successors.
    fn expand(&mut self, search: &mut Search, index: usize) -> Result<(), LimitError> {
        self.budget.hold(64)?;
        self.budget.work(self.symbols.len())?;
        let node = search.nodes[index];
        let Pair {
            states,
            pending,
            last,
            ..
        } = node.pair;
        let is_over = states == [StateId::DEAD; 2] && pending == Pending::NONE;
        let symbols = self.symbols.iter().filter(|_| !is_over).map(Some);
        let mut decisions: Vec<Decision> = Vec::new();
        for ahead in [None].into_iter().chain(symbols) {
            let (obligations, budget) = (&mut self.obligations, &mut self.budget);
            for (winners, pending) in obligations.cases(pending, states, (last, ahead), budget)? {
                let known = decisions.iter().position(|it| it.winners == winners);
                let at = known.unwrap_or_else(|| {
                    decisions.push(self.decide(&node, winners, search.place.modes));
                    decisions.len() - 1
                });
                let agree = decisions[at].agree;
                self.record(search, index, &mut decisions[at], pending, ahead)?;
                let mut stopped = node;
                (stopped.pair.agree, stopped.pair.pending) = (agree, pending);
                for (side, rule) in (0..2).filter_map(|side| Some((side, winners[side]?))) {
                    let length = node.length;
                    stopped.pair.matched[side] = true;
                    stopped.longest[side] = Some(Match { rule, length });
                }
                if let Some(symbol) = ahead {
                    self.advance(search, index, stopped, symbol);
                } else if !agree {
                    self.add_difference(search, index, stopped.longest);
                }
            }
        }
        Ok(())
    }

    /// Keeps the text of a node, at whose end these longest matches disagree.
    fn add_difference(&self, search: &mut Search, index: usize, longest: [Option<Match>; 2]) {
        let length = longest.iter().flatten().map(|it| it.length).max();
        let longer = longest.map(|it| Some(it.filter(|it| Some(it.length) == length)?.rule));
        let witnessed = search.witnessed.entry(longer).or_default();
        *witnessed += 1;
        let is_witness = *witnessed <= WITNESSES;
        let has_room = search.walk.differences.len() < DIFFERENCES;
        if is_witness || has_room {
            let (behind, text) = (search.place.behind, search.text(index));
            let texts = with_endings(self.sides, longest, behind, &text);
            if is_witness {
                search.walk.witnesses.extend_from_slice(&texts);
            }
            if has_room {
                search.walk.differences.extend(texts);
            }
        }
    }

    /// Adds the node after a symbol. `node` is that of index `parent`, with its winners taken.
    fn advance(&self, search: &mut Search, parent: usize, node: Node, symbol: &Symbol) {
        let states = step(self.sides, node.pair.states, symbol);
        let pair = Pair {
            states,
            last: symbol.context,
            ..node.pair
        };
        let is_over = parent > 0 && pair.agree && states == [StateId::DEAD; 2];
        if !is_over && search.seen.insert((pair, parent == 0)) {
            search.nodes.push(Node {
                pair,
                parent,
                symbol: symbol.sample,
                length: node.length + 1,
                longest: node.longest,
            });
        }
    }

    fn decide(&self, node: &Node, winners: Winners, modes: ModePair) -> Decision {
        // An error covers its first symbol, and extends until the DFA is dead.
        let ends_here = [0, 1].map(|side| {
            let lives = node.length == 1 || node.pair.states[side] != StateId::DEAD;
            winners[side].is_some() || !node.pair.matched[side] && lives
        });
        let change = self
            .alike(winners, modes)
            .filter(|_| ends_here == [true; 2]);
        Decision {
            winners,
            agree: change.is_some() || ends_here == [false; 2] && node.pair.agree,
            new_exit: change,
            may_differ: change.is_some() && self.groups.may_differ(winners),
        }
    }

    /// Records a token on which the lexers agree, if it can be the longest match before `ahead`.
    fn record(
        &mut self,
        search: &mut Search,
        index: usize,
        decision: &mut Decision,
        pending: Pending,
        ahead: Option<&Symbol>,
    ) -> Result<(), LimitError> {
        if decision.new_exit.is_none() && !decision.may_differ {
            return Ok(());
        }
        let states = search.nodes[index].pair.states;
        let (obligations, budget) = (&mut self.obligations, &mut self.budget);
        let Some(rest) = self
            .continuations
            .find((states, pending), ahead, obligations, budget)?
        else {
            return Ok(());
        };
        if let Some(change) = decision.new_exit.take() {
            self.add_exit(search, index, change, decision.winners, &rest);
            if decision.winners[0].is_some_and(|it| self.sides[0].runs_on(it)) {
                // If it is not closed it is unmatched text, and an end token may depend on that.
                self.add_exit(
                    search,
                    index,
                    Change::Goto(search.place.modes),
                    [None; 2],
                    &rest,
                );
            }
        }
        if decision.may_differ {
            self.budget.hold(24 + 4 * rest.len())?;
            let wins = search.wins.entry(decision.winners).or_default();
            wins.entry(states).or_default().push(rest);
        }
        Ok(())
    }

    fn add_exit(
        &self,
        search: &mut Search,
        index: usize,
        change: Change,
        winners: Winners,
        rest: &[char],
    ) {
        let (Node { pair, length, .. }, place) = (search.nodes[index], search.place);
        let class = |side: usize| self.sides[side].class_after(winners[side]);
        let exit = Exit {
            change,
            classes: [0, 1].map(|side| class(side).unwrap_or(place.classes[side])),
            behind: pair.last,
        };
        if search
            .walk
            .exits
            .get(&exit)
            .is_some_and(|it| it.len() >= EXITS)
        {
            return;
        }
        let (rule, mut text, mut rest) = (winners[0], search.text(index), rest.to_vec());
        if let Some(rule) = rule.filter(|&it| self.sides[0].runs_on(it)) {
            text.append(&mut rest);
            text = self.sides[0].closed(Match { rule, length }, place.behind, &text);
        }
        search
            .walk
            .exits
            .entry(exit)
            .or_default()
            .push(Token { rule, text, rest });
    }

    /// The shared change of mode, if both winners mean the same, groups and closers aside. A missing
    /// winner is an error token.
    fn alike(&self, winners: Winners, modes: ModePair) -> Option<Change> {
        let rules = [0, 1].map(|side| Some(self.sides[side].rule(winners[side]?)));
        let [old, new] = [0, 1].map(|side| {
            let lexer = self.sides[side];
            let kind = lexer.kind(winners[side].ok_or(ScanError::NoMatch));
            let unclosed = winners[side].filter(|&it| lexer.runs_on(it));
            let nested = rules[side].and_then(|rule| rule.nested.as_ref());
            (kind, nested, unclosed.map(|_| &lexer.unmatched))
        });
        Change::shared(rules.map(|rule| rule?.mode_change), modes).filter(|_| old == new)
    }
}

impl Search {
    fn text(&self, mut index: usize) -> Vec<char> {
        let mut symbols = Vec::new();
        while index > 0 {
            let node = &self.nodes[index];
            debug_assert!(node.parent < index, "a parent precedes its children");
            symbols.push(node.symbol);
            index = node.parent;
        }
        symbols.reverse();
        symbols
    }
}
