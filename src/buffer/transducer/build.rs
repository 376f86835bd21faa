//! Builds the tokenizing automaton from a lexer's tables, breadth first, in time linear in its rows.

use alloc::boxed::Box;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use fsm_scan::split::flag::{BEGAN, BEGINS, RESCAN, SKIP};
use fsm_scan::tables::keywords::{Case, WIDE_LETTERS};
use fsm_scan::tables::{DEAD, Tables};

use super::keywords::{HashedKeywords, LookUp};
use super::symbols::{Symbol, Symbols};
use super::trie::{self, NO_PREFIX, ROOT};
use super::{CELLS, CLASS, CODE, HOST, SCALE, SPACING, Transducer, filled};

const MOST_STATES: usize = (1 << 16) / SPACING;

/// For each rule, its code if generated code makes its token with no callback.
type PlainCodes = [Option<u16>];

/// What the automaton knows of the lexeme so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    /// There is none yet.
    Start,
    /// The lexer's DFA is in `state`. If it accepted before the last byte, a token that began with
    /// that byte would be in `restarted`, which is otherwise dead.
    Running { state: usize, restarted: usize },
    /// The scanner must read it. The next symbol is taken to begin another.
    Unknown,
    /// No token begins as it does. That mostly means that the run has started from a wrong guess,
    /// inside a string or a comment, so it goes on to the next quote or line.
    Invalid { is_escaped: bool },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    progress: Progress,
    /// A node of the keywords' trie.
    prefix: usize,
    /// `BEGINS` and `BEGAN`.
    boundaries: u16,
}

impl From<Progress> for State {
    #[inline]
    fn from(progress: Progress) -> Self {
        State {
            progress,
            prefix: NO_PREFIX,
            boundaries: 0,
        }
    }
}

/// Where a state goes on a symbol.
#[derive(Clone, Copy)]
enum Transition {
    To(State),
    /// The symbol begins a lexeme, with these flags.
    Begin(u16),
}

struct Builder<'a> {
    tables: &'static Tables<'static>,
    codes: &'a PlainCodes,
    symbols: Symbols,
    trie: Vec<trie::Node>,
    /// For each column, the state after it at the start of a token, unless that depends on what
    /// came before.
    firsts: Vec<Option<usize>>,
    /// For each column, whether a keyword may begin with it.
    begins_keyword: Vec<bool>,
    /// The columns of the characters past ASCII that may be letters of a keyword.
    wide_letters: Vec<usize>,
    numbers: BTreeMap<State, u16>,
    states: Vec<(State, u16)>,
    cells: Box<[u16; CELLS]>,
}

impl Transducer {
    /// `None` if it would have too many states. With `look_up`, the keywords of the lexer's hash table
    /// are left to that, which is slower than having them as states.
    #[inline]
    pub(in crate::buffer) fn new(
        tables: &'static Tables<'static>,
        codes: &PlainCodes,
        look_up: Option<LookUp>,
    ) -> Option<Self> {
        let keywords = Vec::from_iter(tables.keywords.list().filter(|_| look_up.is_none()));
        let mut builder = Builder::new(tables, codes, &keywords)?;
        let start = builder.number(Progress::Start.into())?;
        // The state that each symbol begins, without `BEGAN` and with it.
        let mut begun = [[None; 256]; 2];
        let mut done = 0;
        while let Some(&(state, number)) = builder.states.get(done) {
            match state == state.progress.into() {
                true => builder.fill_row(state.progress, number, &mut begun)?,
                false => builder.copy_row(state, number)?,
            }
            done += 1;
        }
        let keywords = match look_up {
            Some(look_up) => Some(HashedKeywords {
                look_up,
                state_of_rule: builder.keyword_states()?,
            }),
            None => None,
        };
        Some(Transducer {
            keywords,
            cells: builder.cells,
            symbols: builder.symbols,
            start,
        })
    }
}

impl<'a> Builder<'a> {
    #[inline]
    fn new(
        tables: &'static Tables<'static>,
        codes: &'a PlainCodes,
        keywords: &[(&[u8], usize)],
    ) -> Option<Self> {
        let header = &tables.header;
        u16::try_from(tables.predecessors.count()).ok()?;
        let trie = trie::build(keywords, MOST_STATES)?;
        let starts = 0..tables.predecessors.count() * header.contexts;
        let first = |column| {
            let mut all = starts
                .clone()
                .map(|it| tables.next(tables.starts.get(it), column));
            all.next().filter(|&first| all.all(|other| other == first))
        };
        let mut begins_keyword = alloc::vec![false; header.columns];
        for &(byte, _) in &trie[ROOT].children {
            begins_keyword[usize::from(tables.column_of_byte[usize::from(byte)])] = true;
        }
        let has_wide_letters = tables.keywords.case == Case::Unicode && !keywords.is_empty();
        if has_wide_letters && !tables.is_utf8() {
            return None;
        }
        let wide_letters = WIDE_LETTERS.iter().filter(|_| has_wide_letters);
        Some(Builder {
            tables,
            codes,
            symbols: Symbols::new(tables),
            trie,
            firsts: (0..header.columns).map(first).collect(),
            begins_keyword,
            wide_letters: wide_letters
                .map(|it| tables.column_of_code(it.0.into()))
                .collect(),
            numbers: BTreeMap::new(),
            states: Vec::new(),
            cells: filled(0),
        })
    }

    /// The number of a state, which is added if it is new.
    #[inline]
    fn number(&mut self, state: State) -> Option<u16> {
        if let Some(&number) = self.numbers.get(&state) {
            return Some(number);
        }
        if state != state.progress.into() {
            // Its row is copied from this one's, which so comes first.
            self.number(state.progress.into())?;
        }
        let mut outcome = self.outcome(state.progress);
        let is_host = outcome.is_some_and(|it| self.tables.keywords.is_host(it));
        if is_host {
            outcome = self.trie[state.prefix].rule.or(outcome);
        }
        let code = outcome.and_then(|it| *self.codes.get(it)?);
        let kind = match code {
            Some(_) => 0,
            None if state.progress == Progress::Start
                || outcome.is_some_and(|it| self.is_skip(it)) =>
            {
                SKIP
            }
            None => RESCAN,
        };
        let index = Some(self.states.len()).filter(|&index| index < MOST_STATES)?;
        let number = (index * SPACING) as u16 | kind | state.boundaries;
        if let (Some(code), Some(rule)) = (code, outcome) {
            self.set_token(number, code, rule);
        }
        self.cells[SCALE * usize::from(number) + HOST] = is_host.into();
        self.numbers.insert(state, number);
        self.states.push((state, number));
        Some(number)
    }

    #[inline]
    fn set_token(&mut self, number: u16, code: u16, rule: usize) {
        let row = SCALE * usize::from(number);
        self.cells[row + CODE] = code;
        self.cells[row + CLASS] = self.tables.predecessors.of_rule(rule) as u16;
    }

    /// Gives each keyword a state past the last row, which has only the cells of its token.
    #[inline]
    fn keyword_states(&mut self) -> Option<Vec<u16>> {
        let (table, first) = (&self.tables.keywords, self.states.len() * SPACING);
        let mut free = (u16::try_from(first).ok()?..=u16::MAX).filter(|it| it & RESCAN == 0);
        let mut state_of_rule = alloc::vec![RESCAN; self.tables.no_match()];
        for rule in table.list().map(|keyword| keyword.1).chain([table.host]) {
            if let Some(&Some(code)) = self.codes.get(rule) {
                state_of_rule[rule] = free.next()?;
                self.set_token(state_of_rule[rule], code, rule);
            }
        }
        Some(state_of_rule)
    }

    #[inline]
    fn is_skip(&self, outcome: usize) -> bool {
        (self.tables.header.rules..2 * self.tables.header.rules).contains(&outcome)
    }

    /// The one outcome that a lexeme may have if it ends here: the commonest of the DFA's state, or
    /// else one of the state that it backs up to.
    #[inline]
    fn outcome(&self, progress: Progress) -> Option<usize> {
        let Progress::Running { state, restarted } = progress else {
            return None;
        };
        let tables = self.tables;
        [state, restarted].into_iter().find_map(|state| {
            if tables.outcomes.get(state) <= tables.no_match() {
                return tables.accepted(state, None);
            }
            let on_byte = |&column: &u8| tables.accepted(state, Some(column.into()));
            let mut outcomes: Vec<usize> = tables.column_of_byte[..0x80]
                .iter()
                .filter_map(on_byte)
                .collect();
            outcomes.sort_unstable();
            Some(outcomes.chunk_by(usize::eq).max_by_key(|run| run.len())?[0])
        })
    }

    /// Whether a lexeme that is taken to have the outcome `assumed` comes out right if it has `actual`.
    #[inline]
    fn stands_for(&self, assumed: Option<usize>, actual: Option<usize>) -> bool {
        let Some(assumed) = assumed.filter(|&it| Some(it) != actual) else {
            return true;
        };
        let is_host = |outcome| self.tables.keywords.is_host(outcome);
        let code = |outcome: usize| self.codes.get(outcome).copied().flatten();
        match code(assumed) {
            _ if is_host(assumed) => false,
            Some(ours) => actual.is_some_and(|it| code(it) == Some(ours) && !is_host(it)),
            None => !self.is_skip(assumed) || actual.is_some_and(|it| self.is_skip(it)),
        }
    }

    #[inline]
    fn transition(&self, progress: Progress, outcome: Option<usize>, byte: u8) -> Transition {
        let (tables, symbol) = (self.tables, self.symbols.meaning(byte));
        let to = |progress: Progress| Transition::To(progress.into());
        let (state, restarted, column) = match (progress, symbol) {
            (Progress::Running { state, .. }, Symbol::Continuation) => return to(running(state)),
            (_, Symbol::Continuation) => return to(progress),
            (Progress::Start | Progress::Unknown, _) => return Transition::Begin(BEGINS),
            (Progress::Invalid { is_escaped }, _) => {
                return match byte {
                    b'\n' => Transition::Begin(BEGINS),
                    b'"' if !is_escaped => to(Progress::Unknown),
                    _ => to(Progress::Invalid {
                        is_escaped: byte == b'\\' && !is_escaped,
                    }),
                };
            }
            (_, Symbol::Other) => return to(Progress::Unknown),
            (
                Progress::Running { state, restarted },
                Symbol::Narrow(column) | Symbol::Wide(column),
            ) => (state, restarted, column),
        };
        let (next, accepted) = (
            tables.next(state, column),
            tables.accepted(state, Some(column)),
        );
        if next != DEAD {
            let may_back_up = accepted.is_some()
                && self.stands_for(outcome, accepted)
                && tables.outcomes.get(next) >= tables.no_match()
                && symbol == Symbol::Narrow(column)
                && !self.begins_keyword[column];
            let restarted = self.firsts[column].filter(|_| may_back_up).unwrap_or(DEAD);
            return to(Progress::Running {
                state: next,
                restarted,
            });
        }
        let backs_up =
            restarted != DEAD && accepted.is_none() && tables.choice(state, Some(column)).is_none();
        let (accepted, boundaries) = match tables.next(restarted, column) {
            _ if !backs_up => (accepted, BEGINS),
            DEAD => (tables.accepted(restarted, Some(column)), BEGINS | BEGAN),
            next => {
                return Transition::To(State {
                    boundaries: BEGAN,
                    ..running(next).into()
                });
            }
        };
        match self.stands_for(outcome, accepted) {
            true => Transition::Begin(boundaries),
            false => to(Progress::Unknown),
        }
    }

    /// The state in which a lexeme begins with this symbol.
    #[inline]
    fn begun_by(&self, byte: u8, boundaries: u16) -> State {
        let first = match self.symbols.meaning(byte) {
            Symbol::Wide(column) if self.wide_letters.contains(&column) => None,
            Symbol::Narrow(column) | Symbol::Wide(column) => self.firsts[column],
            Symbol::Continuation | Symbol::Other => None,
        };
        let child = self.trie[ROOT]
            .children
            .iter()
            .find(|child| child.0 == byte);
        let (progress, prefix) = match first {
            None => (Progress::Unknown, NO_PREFIX),
            Some(DEAD) => (
                Progress::Invalid {
                    is_escaped: byte == b'\\',
                },
                NO_PREFIX,
            ),
            Some(state) => (running(state), child.map_or(NO_PREFIX, |child| child.1)),
        };
        State {
            progress,
            prefix,
            boundaries,
        }
    }

    /// Fills the row of a state that has no prefix and no boundary.
    #[inline]
    fn fill_row(
        &mut self,
        progress: Progress,
        number: u16,
        begun: &mut [[Option<u16>; 256]; 2],
    ) -> Option<()> {
        let (outcome, mut last) = (self.outcome(progress), (progress.into(), number));
        for byte in 0..=u8::MAX {
            let next = match self.transition(progress, outcome, byte) {
                Transition::To(state) if state == last.0 => last.1,
                Transition::To(state) => {
                    last = (state, self.number(state)?);
                    last.1
                }
                Transition::Begin(boundaries) => {
                    match &mut begun[usize::from(boundaries != BEGINS)][usize::from(byte)] {
                        Some(known) => *known,
                        unknown => *unknown.insert(self.number(self.begun_by(byte, boundaries))?),
                    }
                }
            };
            self.cells[SCALE * usize::from(number) + usize::from(byte)] = next;
        }
        Some(())
    }

    /// Fills the row of any other state, which differs only where a keyword may go on.
    #[inline]
    fn copy_row(&mut self, state: State, number: u16) -> Option<()> {
        let [from, to] =
            [self.number(state.progress.into())?, number].map(|it| SCALE * usize::from(it));
        self.cells.copy_within(from..from + 256, to);
        if state.prefix == NO_PREFIX {
            return Some(());
        }
        let outcome = self.outcome(state.progress);
        for index in 0..self.trie[state.prefix].children.len() {
            let (byte, prefix) = self.trie[state.prefix].children[index];
            if let Transition::To(next @ State { boundaries: 0, .. }) =
                self.transition(state.progress, outcome, byte)
            {
                self.cells[to + usize::from(byte)] = self.number(State { prefix, ..next })?;
            }
        }
        if self.wide_letters.is_empty() {
            return Some(());
        }
        for byte in 0x80..=u8::MAX {
            if matches!(self.symbols.meaning(byte), Symbol::Wide(column) if self.wide_letters.contains(&column))
            {
                self.cells[to + usize::from(byte)] = self.number(Progress::Unknown.into())?;
            }
        }
        Some(())
    }
}

#[inline]
fn running(state: usize) -> Progress {
    Progress::Running {
        state,
        restarted: DEAD,
    }
}
