//! Writes a minimal automaton in the [table format](crate::Tables), in time linear in its table.

use super::keywords::Hashed;
use super::trie::trie;
use crate::pattern::is_ascii;
use crate::sort::sort_by_key;
use crate::tables::{Cells, DEAD, DECODE, MAGIC, Shape, flag};
use crate::{Dfa, ModeChange, Rule, RuleId, RuleSet, StateId, TokenDfa, Unit};

/// Cutting columns off costs each step a test, which a small table does not repay.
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
        self.pack_with(rules, Hashed::default())
    }

    pub(crate) fn pack_with(&self, rules: &RuleSet, keywords: Hashed) -> Vec<u8> {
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
        let shape = Shape {
            first_class,
            columns: first_class + alphabet.class_count(),
            states: DECODE + dfa.state_count(),
            rules: self.rule_count,
            contexts: self.contexts.count(),
            only_start: if one_start { starts[0] as usize } else { DEAD },
            blank: match self.blank(rules).filter(|_| one_start) {
                Some(state) => numbers[state.index()] as usize,
                None => DECODE,
            },
            first_looping: first(Range::Looping),
            first_tracked: first(Range::LoopingTracked),
            first_passing: first(Range::PassingTracked),
            end_tracked: first(Range::Passing),
            keyword_host: keywords.host,
            keyword_case: keywords.case,
            keyword_seed: keywords.seed,
        };

        let column_of_byte = (0..=u8::MAX).map(|byte| match alphabet.unit() {
            Unit::Chars if !byte.is_ascii() => 0,
            _ => first_class as u32 + alphabet.class_of(byte.into()).0,
        });
        let column_of_byte: Vec<u32> = column_of_byte.collect();
        let columns = columns(dfa, &order, &numbers);
        let by_byte = |state: usize| {
            column_of_byte.iter().map({
                let columns = &columns;
                move |&column| columns[column as usize][state]
            })
        };
        let looping = shape.first_looping..shape.first_passing;
        let loops = looping.clone().flat_map(by_byte).collect();
        let stops = looping
            .flat_map(|state| stops(by_byte(state).map(|to| to as usize == state)))
            .collect();
        let openers = by_byte(shape.only_start)
            .filter(|_| shape.only_start != DEAD)
            .collect();
        let (column_starts, moves) = join(&columns);
        let mut contexts = Vec::new();
        if shape.contexts > 1 {
            contexts.resize(first_class, 0);
            contexts.extend(self.contexts.of_classes(alphabet).iter().map(|&c| c as u32));
        }
        let verdict = |rule| verdict(rules, rule);
        let unused = [StateId::DEAD; DECODE + 1];
        let verdicts = unused
            .iter()
            .chain(&order)
            .map(|&state| match dfa.label(state) {
                Some(label) if self.certain(label).is_none() => {
                    2 * shape.rules as u32 + 1 + label.0
                }
                label => verdict(label.and_then(|label| self.certain(label))),
            });
        let [top, middles, leaves] = match alphabet.unit() {
            Unit::Chars => trie(alphabet, first_class as u32),
            Unit::Bytes => Default::default(),
        };
        let (effects, delimiters) = effects(&rules.rules);

        let sections = [
            shape.numbers(),
            column_of_byte,
            openers,
            loops,
            stops,
            column_starts,
            moves,
            verdicts.collect(),
            starts,
            contexts,
            self.conditionals
                .iter()
                .flatten()
                .map(|&rule| verdict(rule))
                .collect(),
            top,
            middles,
            leaves,
            effects,
            delimiters,
            keywords.lengths,
            keywords.displacements,
            keywords.keys,
            keywords.rules,
        ];
        let mut bytes = MAGIC.to_vec();
        for section in &sections {
            Cells::write(section, &mut bytes);
        }
        bytes
    }

    /// The state for [`Shape::blank`]: of those that qualify, the one that a space leads to.
    fn blank(&self, rules: &RuleSet) -> Option<StateId> {
        let dfa = &self.dfa;
        let start = dfa.row(dfa.start());
        let state = start[dfa.alphabet().class_of(' ').index()];
        let is_skip = |state: StateId| {
            let rule = &rules.rules[self.certain(dfa.label(state)?)?.index()];
            (rule.skip && !has_effect(rule)).then_some(state)
        };
        let mut moves = dfa.row(is_skip(state)?).iter().zip(start);
        if moves.any(|(to, entry)| to != entry && *to != StateId::DEAD) {
            return None;
        }
        let (mut seen, mut pending) = (vec![false; dfa.state_count()], vec![state]);
        while let Some(from) = pending.pop() {
            if dfa.label(from).is_some() {
                is_skip(from)?;
            }
            let unseen = |to: &&StateId| !std::mem::replace(&mut seen[to.index()], true);
            pending.extend(dfa.row(from).iter().filter(unseen));
        }
        Some(state)
    }

    fn ranges(&self) -> Vec<Range> {
        let dfa = &self.dfa;
        let walks = dfa.longest_walks(|state| self.may_fail(state));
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
        let range = |state: StateId| match (dfa.row(state).contains(&state), tracked[state.index()])
        {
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

/// The numbers for [`Tables::stops`](crate::Tables), given whether a state loops on each byte.
fn stops(loops: impl Iterator<Item = bool>) -> [u32; 5] {
    let stops: Vec<u32> = (0..)
        .zip(loops)
        .filter(|(_, loops)| !loops)
        .map(|(byte, _)| byte)
        .collect();
    let ascii = &stops[..stops.partition_point(|&byte| byte < 0x80)];
    let (controls, listed) = ascii.split_at(ascii.len().saturating_sub(3));
    let below = controls.last().map_or(0, |last| last + 1);
    if below > u32::from(b' ') + 1 {
        return [0; 5];
    }
    let [a, b, c] = [0, 1, 2].map(|index| *listed.get(index).or(listed.first()).unwrap_or(&0));
    [
        a,
        b,
        c,
        below,
        if ascii.len() < stops.len() { 2 } else { 1 },
    ]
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
    rule.mode_change.is_some() || rule.nested.is_some()
}

fn verdict(rules: &RuleSet, winner: Option<RuleId>) -> u32 {
    let count = rules.rules.len() as u32;
    winner.map_or(3 * count, |id| match &rules.rules[id.index()] {
        rule if has_effect(rule) => 2 * count + id.0,
        rule if rule.skip => count + id.0,
        _ => id.0,
    })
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
        effects.extend([flags as u32, mode.0.into(), delimiters.len() as u32]);
        let nested = rule.nested.as_ref();
        for delimiter in [nested.map(|n| &n.open), nested.map(|n| &n.close)] {
            delimiters.extend(delimiter.into_iter().flatten().map(|&byte| u32::from(byte)));
            effects.push(delimiters.len() as u32);
        }
    }
    (effects, delimiters)
}
