//! Works out, after an error, what the scanner was in the middle of. Nothing is stored for this:
//! it runs the text again, and searches the tables from where it stopped.

use alloc::vec::Vec;
use alloc::{collections::BTreeSet, vec};

use fsm_scan::RuleId;
use fsm_scan::scanner::backtrack;
use fsm_scan::tables::{DEAD, Tables};

/// Where a scan stopped.
#[derive(Clone, Debug)]
pub(super) struct ErrorContext<'a> {
    tables: &'a Tables<'a>,
    state: usize,
    /// The offset of the first symbol that no rule could take, or the end of the text.
    pub(super) reached: usize,
    /// The rule of the longest match if there is one. Else those that could still have matched,
    /// the nearest to its end first.
    pub(super) rules: Vec<RuleId>,
    /// The closing delimiter, if the longest match opens a nested token.
    pub(super) closer: Option<&'a [u8]>,
    /// For each column, whether it is the first step of a shortest way to a match.
    shortest: Vec<bool>,
}

impl<'a> ErrorContext<'a> {
    /// The context of the failed token that starts in state `first`, at offset `start`.
    pub(super) fn new(tables: &'a Tables<'a>, first: usize, text: &[u8], start: usize) -> Self {
        let run = backtrack::run_alone(tables, text, first, start);
        let mut context = ErrorContext {
            tables,
            state: run.state,
            reached: run.reached,
            rules: Vec::new(),
            closer: None,
            shortest: vec![false; tables.header.columns],
        };
        match run.longest {
            Some((outcome, _)) => {
                let nested = tables
                    .rule_with_effect(outcome)
                    .and_then(|rule| tables.effect(rule).nested);
                context.closer = nested.map(|[_, close]| close);
                context
                    .rules
                    .push(RuleId::new(outcome % tables.header.rules));
                context.state = DEAD;
            }
            None => context.search(run.reached > start),
        }
        context
    }

    /// Searches the DFA breadth first from the state where the scan stopped, for rules that could
    /// still match. Before the first symbol is read, no rule counts as under way.
    fn search(&mut self, under_way: bool) {
        let tables = self.tables;
        let columns = tables.header.first_class..tables.header.columns;
        let sides = || columns.clone().map(Some).chain([None]);
        let mut depths = vec![usize::MAX; tables.header.states];
        let mut order = vec![self.state];
        let (mut nearest, mut known) = (usize::MAX, BTreeSet::new());
        let mut leads_on = vec![false; tables.header.states];
        depths[self.state] = 0;
        let mut done = 0;
        while let Some(&state) = order.get(done).filter(|_| under_way) {
            done += 1;
            for outcome in sides().filter_map(|ahead| tables.accepted(state, ahead)) {
                nearest = nearest.min(depths[state]);
                leads_on[state] = nearest == depths[state];
                let rule = RuleId::new(outcome % tables.header.rules);
                self.rules.extend(known.insert(rule).then_some(rule));
            }
            for next in columns.clone().map(|column| tables.next(state, column)) {
                if next != DEAD && depths[next] == usize::MAX {
                    depths[next] = depths[state] + 1;
                    order.push(next);
                }
            }
        }
        let is_step = |leads_on: &[bool], state: usize, column: usize| {
            let next = tables.next(state, column);
            leads_on[next] && depths[next] == depths[state] + 1
        };
        for &state in order.iter().rev() {
            leads_on[state] |= columns
                .clone()
                .any(|column| is_step(&leads_on, state, column));
        }
        for column in columns {
            self.shortest[column] = is_step(&leads_on, self.state, column)
                || tables.accepted(self.state, Some(column)).is_some();
        }
    }

    /// Whether a rule could have gone on with this character, or in a text of bytes this byte.
    pub(super) fn allows(&self, symbol: char) -> bool {
        self.column(symbol).is_some_and(|column| {
            self.tables.next(self.state, column) != DEAD || self.shortest[column]
        })
    }

    /// The symbols, in order, that would have brought a match nearest: those up to U+00FF, if any is.
    pub(super) fn shortest_ways(&self) -> impl Iterator<Item = char> {
        // A pass over all of Unicode takes milliseconds, and is only made when needed.
        let is_way = |&c: &char| self.column(c).is_some_and(|column| self.shortest[column]);
        let narrow = ('\0'..='\u{ff}').any(|c| is_way(&c)) || !self.shortest.contains(&true);
        ('\0'..=if narrow { '\u{ff}' } else { char::MAX }).filter(is_way)
    }

    fn column(&self, symbol: char) -> Option<usize> {
        match u8::try_from(symbol) {
            _ if self.tables.is_utf8() && !symbol.is_ascii() => {
                Some(self.tables.column_of_code(symbol.into()))
            }
            byte => Some(self.tables.column_of_byte[usize::from(byte.ok()?)].into()),
        }
    }
}
