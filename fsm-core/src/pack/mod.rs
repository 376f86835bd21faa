//! Writes a minimal automaton in the [table format](fsm_scan::tables), in time linear in its table.

mod conditions;
mod hash;
mod keywords;
mod ranges;
pub(crate) mod sections;
mod shapes;
pub(crate) mod trie;

use fsm_scan::tables::{DEAD, DECODE, Header, MAGIC, Tables, flag};

pub(crate) use hash::missed_keyword;
pub(crate) use keywords::Hashed;
pub use keywords::Keywords;

use crate::dfa::graph::Incoming;
use crate::pattern::is_ascii;
use crate::support::sort::sort_by_key;
use crate::{Dfa, ModeChange, Rule, RuleId, RuleSet, StateId, TokenDfa, Unit};
use trie::trie;

/// Truncating the columns adds a test to each transition, so small tables are stored whole.
const MOST_CELLS_UNCUT: usize = 1 << 14;

/// The ranges of state numbers, in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Range {
    Closed,
    Looping,
    LoopingTracked,
    PassingTracked,
    Passing,
}

impl TokenDfa {
    /// The bytes that [`Tables::new`](crate::Tables::new) reads.
    pub fn pack(&self, rules: &RuleSet) -> Vec<u8> {
        self.pack_with(rules, &Hashed::default())
    }

    pub(crate) fn pack_with(&self, rules: &RuleSet, keywords: &Hashed) -> Vec<u8> {
        let [conditionals, choices] = self.conditionals_and_choices(rules);
        let mut optional = vec![self.predecessors_section(rules), choices];
        optional.extend(self.look_ahead_sections());
        optional.extend(conditions::closers(rules));
        optional.push(self.openers.iter().map(|&byte| byte.into()).collect());
        if optional.iter().all(Vec::is_empty) {
            optional.clear();
        }
        let mut bytes = MAGIC.to_vec();
        sections::write(&self.automaton_sections(rules, conditionals), &mut bytes);
        sections::write(&hash::sections(keywords), &mut bytes);
        // The shapes are worked out from the tables as the scanner reads them.
        let length = bytes.len();
        sections::write(&shapes::none(), &mut bytes);
        sections::write(&optional, &mut bytes);
        let shapes = shapes::sections(&Tables::new(&bytes));
        bytes.truncate(length);
        sections::write(&shapes, &mut bytes);
        sections::write(&optional, &mut bytes);
        bytes
    }

    fn automaton_sections(&self, rules: &RuleSet, conditionals: Vec<u32>) -> Vec<Vec<u32>> {
        let dfa = &self.dfa;
        let alphabet = dfa.alphabet();
        let ranges = self.ranges();
        let mut order: Vec<StateId> = dfa.states().skip(1).collect();
        // States with the same live columns come together, so that the other columns end early.
        let live = |state| dfa.row(state).iter().filter(|to| to.0 != 0).count();
        let mut peers = vec![0; alphabet.class_count() + 1];
        let widths: Vec<usize> = dfa.states().map(live).collect();
        widths.iter().for_each(|&width| peers[width] += 1);
        sort_by_key(&mut order, |state| {
            (ranges[state.index()], peers[widths[state.index()]])
        });
        let mut numbers = vec![DEAD as u32; dfa.state_count()];
        for (index, state) in order.iter().enumerate() {
            numbers[state.index()] = (DECODE + 1 + index) as u32;
        }
        let first = |range| DECODE + 1 + order.partition_point(|s| ranges[s.index()] < range);

        let starts: Vec<u32> = dfa.starts().iter().map(|s| numbers[s.index()]).collect();
        let one_start = starts.iter().all(|&start| start == starts[0]);
        let first_class = usize::from(alphabet.unit() == Unit::Chars);
        let header = Header {
            first_class,
            columns: first_class + alphabet.class_count(),
            states: DECODE + dfa.state_count(),
            rules: self.rule_count,
            contexts: self.contexts.count(),
            only_start: if one_start { starts[0] as usize } else { DEAD },
            first_looping: first(Range::Looping),
            first_tracked: first(Range::LoopingTracked),
            first_passing: first(Range::PassingTracked),
            end_tracked: first(Range::Passing),
            bom: rules.bom,
        };

        let column_of_byte = (0..=u8::MAX).map(|byte| match alphabet.unit() {
            Unit::Chars if !byte.is_ascii() => 0,
            _ => first_class as u32 + alphabet.class_of(byte.into()).0,
        });
        let (column_starts, transitions) = join(&columns(dfa, &order, &numbers));
        let mut contexts = Vec::new();
        if header.contexts > 1 {
            contexts.resize(first_class, 0);
            contexts.extend(self.contexts.of_classes(alphabet).iter().map(|&c| c as u32));
        }
        let outcome = |rule| outcome(rules, rule);
        let unused = [StateId::DEAD; DECODE + 1];
        let outcomes = unused
            .iter()
            .chain(&order)
            .map(|&state| match dfa.label(state) {
                Some(label) if self.certain(label).is_none() => {
                    2 * header.rules as u32 + 1 + label.0
                }
                label => outcome(label.and_then(|label| self.certain(label))),
            });
        let [top, middles, leaves] = match alphabet.unit() {
            Unit::Chars => trie(alphabet, first_class as u32),
            Unit::Bytes => Default::default(),
        };
        let (effects, delimiters) = effects(&rules.rules);

        vec![
            header.numbers().map(|number| number as u32).into(),
            column_of_byte.collect(),
            column_starts,
            transitions,
            outcomes.collect(),
            starts,
            contexts,
            conditionals,
            top,
            middles,
            leaves,
            effects,
            delimiters,
        ]
    }

    fn ranges(&self) -> Vec<Range> {
        let dfa = &self.dfa;
        let may_fail: Vec<bool> = dfa.states().map(|state| self.may_fail(state)).collect();
        let mut walks = dfa.longest_walks(|state| may_fail[state.index()]);
        // A run that reaches a look-ahead may read any distance too.
        if self.look_aheads.is_some() {
            let incoming = Incoming::new(dfa);
            let looks_ahead = |&state: &StateId| {
                let mut all = (0..self.contexts.count()).flat_map(|it| self.candidates(state, it));
                all.any(|rule| self.look_ahead_of(rule).is_some())
            };
            let mut pending: Vec<StateId> = dfa.states().filter(looks_ahead).collect();
            while let Some(state) = pending.pop() {
                if may_fail[state.index()] && walks[state.index()].take().is_some() {
                    pending.extend(incoming.of(state).iter().map(|&(_, from)| from));
                }
            }
        }
        let mut tracked = vec![false; dfa.state_count()];
        let mut pending: Vec<StateId> = dfa.states().filter(|&s| dfa.label(s).is_some()).collect();
        while let Some(state) = pending.pop() {
            for to in dfa.row(state) {
                if walks[to.index()].is_none() && !std::mem::replace(&mut tracked[to.index()], true)
                {
                    pending.push(*to);
                }
            }
        }
        // A vector search can pass the bytes past ASCII only along with some ASCII byte.
        let ascii = ('\0'..='\x7f').map(|c| dfa.alphabet().class_of(c).index());
        let ascii = crate::support::sort::distinct(ascii.collect());
        let loops = |state| ascii.iter().any(|&class| dfa.row(state)[class] == state);
        let range = |state: StateId| match (loops(state), tracked[state.index()]) {
            (true, true) => Range::LoopingTracked,
            (true, false) => Range::Looping,
            (false, true) => Range::PassingTracked,
            (false, false) if dfa.row(state) == dfa.row(StateId::DEAD) => Range::Closed,
            (false, false) => Range::Passing,
        };
        dfa.states().map(range).collect()
    }
}

/// For each column, where each state goes, all by their numbers in the tables.
fn columns(dfa: &Dfa, order: &[StateId], numbers: &[u32]) -> Vec<Vec<u32>> {
    let alphabet = dfa.alphabet();
    let wide: Vec<_> = alphabet
        .classes()
        .filter(|&c| !is_ascii(alphabet.members(c)))
        .collect();
    let mut columns = vec![vec![DEAD as u32; DECODE + 1]; alphabet.class_count()];
    let mut past_ascii = columns[0].clone();
    for &state in order {
        let row = dfa.row(state);
        let all_lead_to = |to: &StateId| wide.iter().all(|class| row[class.index()] == *to);
        let common = [StateId::DEAD, state].into_iter().find(all_lead_to);
        past_ascii.push(common.map_or(DECODE as u32, |to| numbers[to.index()]));
        for (column, to) in columns.iter_mut().zip(row) {
            column.push(numbers[to.index()]);
        }
    }
    if alphabet.unit() == Unit::Chars {
        columns.insert(0, past_ascii);
    }
    columns
}

/// The columns end to end, and where each starts if they are cut off.
fn join(columns: &[Vec<u32>]) -> (Vec<u32>, Vec<u32>) {
    if columns.len() * columns[0].len() <= MOST_CELLS_UNCUT {
        return (Vec::new(), columns.concat());
    }
    let (mut starts, mut cells) = (vec![0], Vec::new());
    for column in columns {
        let last = column.iter().rposition(|&to| to != DEAD as u32);
        cells.extend(&column[..last.map_or(0, |last| last + 1)]);
        starts.push(cells.len() as u32);
    }
    // With an end for any column that a byte can name, the scanner needs no bounds check.
    starts.resize(starts.len().max(257), cells.len() as u32);
    (starts, cells)
}

fn has_effect(rule: &Rule) -> bool {
    rule.mode_change.is_some() || rule.nested.is_some() || rule.closer.is_some()
}

fn outcome(rules: &RuleSet, winner: Option<RuleId>) -> u32 {
    let count = rules.rules.len();
    winner.map_or(3 * count, |id| match &rules.rules[id.index()] {
        rule if has_effect(rule) => 2 * count + id.index(),
        rule if rule.skip => count + id.index(),
        _ => id.index(),
    }) as u32
}

fn effects(rules: &[Rule]) -> (Vec<u32>, Vec<u32>) {
    let (mut effects, mut delimiters) = (Vec::new(), Vec::new());
    if !rules.iter().any(has_effect) {
        return (effects, delimiters);
    }
    for rule in rules {
        let change = match rule.mode_change {
            Some(ModeChange::Push(_)) => flag::PUSH,
            Some(ModeChange::Pop) => flag::POP,
            Some(ModeChange::Goto(_)) => flag::GOTO,
            None => 0,
        };
        let flags = change | if rule.skip { flag::SKIP } else { 0 };
        let mode = rule
            .mode_change
            .and_then(ModeChange::target)
            .unwrap_or_default();
        effects.extend([flags as u32, mode.index() as u32, delimiters.len() as u32]);
        let nested = rule.nested.as_ref();
        for delimiter in [nested.map(|n| &n.open), nested.map(|n| &n.close)] {
            delimiters.extend(delimiter.into_iter().flatten().map(|&byte| u32::from(byte)));
            effects.push(delimiters.len() as u32);
        }
    }
    (effects, delimiters)
}
