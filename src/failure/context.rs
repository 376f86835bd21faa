//! Works out, after an error, what the scanner was in the middle of. Nothing is stored for this:
//! it runs the text again, and searches the tables from where it stopped.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use alloc::{collections::BTreeSet, vec};

use fsm_scan::RuleId;
use fsm_scan::scanner::backtrack::{self, Run};
use fsm_scan::scanner::{Delimited, Program, Scanner};
use fsm_scan::tables::{DEAD, Tables};

use crate::Lex;
use crate::program::ProgramOf;

/// The most symbols of an opener or a closer that a message quotes.
const LONGEST_DELIMITER: usize = 24;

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
    /// The closing delimiter, if the longest match opens a nested or delimited token.
    pub(super) closer: Option<Cow<'a, [u8]>>,
    /// The text that began the token, and the state after it.
    pub(super) opener: Vec<u8>,
    opened: usize,
    /// Whether `rules` are those that matched all that was read, and whose look-aheads failed.
    pub(super) is_refused: bool,
    /// For each column, whether it is the first step of a shortest way to a match.
    shortest: Vec<bool>,
}

impl ErrorContext<'static> {
    /// The context of the scanner's current error.
    pub(super) fn of<'source, Token: Lex<'source>>(
        scanner: &Scanner<Token::Modes, Token::Bits>,
        text: &[u8],
    ) -> Option<Self> {
        let (program, tables) = (ProgramOf::<Token>::NEW, Token::TABLES);
        let (first, start) = (scanner.first_state(tables, text), scanner.span().start);
        let run =
            backtrack::run_alone::<Token::Bits, _>(program, text, first, start, false).ok()?;
        let mut context = ErrorContext::new(tables, (first, &run), text, start);
        if const { ProgramOf::<Token>::HAS_CLOSERS } {
            if let (Some(rule), Some((_, end))) = (context.rules.first(), run.longest) {
                let text_start = scanner.text_start(tables, text);
                let token = Delimited::opened(program, rule.index(), text, text_start, start..end);
                let closer =
                    token.map(|token| token.closer(&program, text).parts().concat().into());
                context.closer = closer.or(context.closer);
            }
        }
        if const { ProgramOf::<Token>::LOOKS_AHEAD } && run.longest.is_none() {
            context.find_refused(text);
        }
        Some(context)
    }
}

impl<'a> ErrorContext<'a> {
    /// The context of a failed token that starts at `start`, in the state `first`.
    pub(super) fn new(
        tables: &'a Tables<'a>,
        (first, run): (usize, &Run),
        text: &[u8],
        start: usize,
    ) -> Self {
        let mut context = ErrorContext::at(tables, run.state, run.reached);
        match run.longest {
            Some((outcome, _)) => {
                let nested = tables
                    .rule_with_effect(outcome)
                    .and_then(|rule| tables.effect(rule).nested);
                context.closer = nested.map(|[_, close]| close.into());
                context
                    .rules
                    .push(RuleId::new(outcome % tables.header.rules));
                context.state = DEAD;
            }
            None => context.search(run.reached > start),
        }
        let end = run.longest.map_or(run.reached, |(_, end)| end);
        context.read_opener(first, &text[start..end]);
        context
    }

    fn at(tables: &'a Tables<'a>, state: usize, reached: usize) -> Self {
        ErrorContext {
            tables,
            state,
            reached,
            rules: Vec::new(),
            closer: None,
            opener: Vec::new(),
            opened: DEAD,
            is_refused: false,
            shortest: vec![false; tables.header.columns],
        }
    }

    /// Takes the token's text up to its body, which starts where most ASCII characters may follow.
    fn read_opener(&mut self, mut state: usize, token: &[u8]) {
        let (tables, mut end) = (self.tables, 0);
        for _ in 0..LONGEST_DELIMITER {
            if end >= token.len() {
                break;
            }
            let (column, next) = tables.symbol(token, end);
            (state, end) = (tables.next(state, column), next);
            let columns = tables.column_of_byte[..128].iter();
            let live = columns.filter(|&&column| tables.next(state, column.into()) != DEAD);
            if live.count() > 64 {
                self.opened = state;
                break;
            }
        }
        self.opener = token[..end].to_vec();
    }

    /// The text of several symbols that would close the token, if one text is the shortest. It is the
    /// whole closer even where the input ends inside that. Where a symbol was refused, it is given
    /// only if that symbol stands where the closer would start.
    pub(super) fn whole_closer(&self, is_at_end: bool) -> Option<Vec<char>> {
        let rest = self.completion(self.state)?;
        let closer = match self.completion(self.opened) {
            Some(whole) if whole == rest || is_at_end && whole.ends_with(&rest) => whole,
            _ if is_at_end => rest,
            _ => return None,
        };
        (closer.len() > 1).then_some(closer)
    }

    /// The shortest text that leads from a state to a match, if there is only one.
    fn completion(&self, mut state: usize) -> Option<Vec<char>> {
        let mut text = Vec::new();
        while state != DEAD && text.len() <= LONGEST_DELIMITER {
            if self.tables.possible_outcomes(state, None).next().is_some() {
                return Some(text);
            }
            let mut context = ErrorContext::at(self.tables, state, 0);
            context.search(true);
            let mut ways = context.shortest_ways();
            let symbol = ways.next().filter(|_| ways.next().is_none())?;
            text.push(symbol);
            state = self.tables.next(state, self.column(symbol)?);
        }
        None
    }

    /// Keeps the rules that match where the scan stopped but for their look-aheads, if there are any.
    pub(super) fn find_refused(&mut self, text: &[u8]) {
        let tables = self.tables;
        let ahead = (self.reached < text.len()).then(|| tables.symbol(text, self.reached).0);
        let outcomes = tables.possible_outcomes(self.state, ahead);
        let refused = Vec::from_iter(outcomes.map(|it| RuleId::new(it % tables.header.rules)));
        if !refused.is_empty() {
            (self.rules, self.is_refused) = (refused, true);
        }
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
            for outcome in sides().flat_map(|ahead| tables.possible_outcomes(state, ahead)) {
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
                || tables
                    .possible_outcomes(self.state, Some(column))
                    .next()
                    .is_some();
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
