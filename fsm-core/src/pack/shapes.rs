//! Works out the [shapes](fsm_scan::tables::shapes) of a packed automaton, in time linear in its table.
//!
//! Take the rules `skip " +"`, `[a-z]+`, `r"[^"]*"`, `=` and `==`. A space is a blank, and each
//! letter begins a word. The group of `r` has the quote, and that of the other letters is empty.
//! `=` is a single byte whose group has `=`.

use std::collections::HashMap;

use fsm_scan::tables::shapes::{GROUPS, NO_SHAPE, tag};
use fsm_scan::tables::{DEAD, Tables};
use fsm_scan::vector::BLOCK;

use super::ranges::{ByteSet, ranges};
use crate::support::sort::distinct;

/// The sections of the shapes, given tables that have all their other sections.
pub(super) fn sections(tables: &Tables) -> Vec<Vec<u32>> {
    let header = &tables.header;
    if header.rules == 0 {
        return none();
    }
    let starts: Vec<usize> = (0..tables.starts.len())
        .map(|index| tables.starts.get(index))
        .collect();
    let starts_per_mode = tables.predecessors.count() * header.contexts;
    let mut search = Search::new(tables);
    let blanks: Vec<_> = starts
        .chunks(starts_per_mode)
        .map(|mode| search.blanks(mode))
        .collect();
    let in_all = std::array::from_fn(|byte| blanks.iter().flatten().all(|set| set[byte]));
    let blank_run = blanks
        .iter()
        .any(Option::is_some)
        .then(|| Run::new(tables, in_all, 1));
    let modes_with_blanks = match blank_run.is_some() && blanks.contains(&None) {
        true => blanks.iter().map(|set| set.is_some().into()).collect(),
        false => Vec::new(),
    };

    let word = word(tables, &starts);
    let spaces = spaces(tables, &starts);
    let quoted = quoted(tables, &starts);
    let mut is_keyword = vec![false; header.rules];
    tables
        .keywords
        .list()
        .for_each(|(_, rule)| is_keyword[rule] = true);
    let mut entries = Entries {
        search,
        is_keyword,
        word: word.as_ref(),
        spaces: spaces.as_ref(),
        quoted: quoted.as_ref(),
        groups: vec![[true; 256]],
        known: HashMap::new(),
    };
    let (mut rows, mut tags, mut rules, mut known) =
        (Vec::new(), Vec::new(), Vec::new(), HashMap::new());
    for (index, &start) in starts.iter().enumerate() {
        let entry = |byte: u8| match blanks[index / starts_per_mode] {
            Some(ref blanks) if blanks[usize::from(byte)] => Entry {
                tag: tag::BLANKS,
                rule: 0,
            },
            _ => entries.of(start, byte),
        };
        let row: Vec<Entry> = (0..=u8::MAX).map(entry).collect();
        rows.push(*known.entry(row).or_insert_with_key(|row| {
            tags.extend(row.iter().map(|entry| entry.tag as u32));
            rules.extend(row.iter().map(|entry| entry.rule as u32));
            tags.len() as u32 / 256 - 1
        }));
    }
    let groups = || entries.groups.iter().rev();
    let bits = |byte: usize| groups().fold(0, |bits, set| bits << 1 | u32::from(set[byte]));
    let groups = (0..256).map(bits).collect();
    let looping = header.first_looping..header.first_passing;
    let loops = looping.flat_map(|state| ranges(&mut loop_set(tables, state), 1));
    let [blanks, word, spaces, quoted] =
        [blank_run, word, spaces, quoted].map(|run| run.map_or(Vec::new(), |run| run.ranges));
    vec![
        blanks,
        word,
        spaces,
        quoted,
        modes_with_blanks,
        rows,
        tags,
        rules,
        groups,
        loops.collect(),
    ]
}

/// The sections of tables with no shapes.
pub(super) fn none() -> Vec<Vec<u32>> {
    vec![Vec::new(); 10]
}

const QUOTE: u8 = b'"';

/// Bytes that a vector search passes.
struct Run {
    bytes: ByteSet,
    ranges: Vec<u32>,
    /// The columns of the bytes.
    columns: Vec<usize>,
}

impl Run {
    fn new(tables: &Tables, mut bytes: ByteSet, groups: usize) -> Self {
        let ranges = ranges(&mut bytes, groups);
        let members = (0..256).filter(|&byte| bytes[byte]);
        Run {
            columns: distinct(
                members
                    .map(|byte| tables.column_of_byte[byte].into())
                    .collect(),
            ),
            bytes,
            ranges,
        }
    }
}

/// The rule that a state gives at the end of the text, if that is a plain token.
fn token(tables: &Tables, state: usize) -> Option<usize> {
    tables
        .accepted(state, None)
        .filter(|&rule| rule < tables.header.rules)
}

/// The ASCII bytes of an accepting state that loops on letters and not on a space. It is the
/// keywords' host if possible, and then the one that most first bytes lead to.
fn word(tables: &Tables, starts: &[usize]) -> Option<Run> {
    let header = &tables.header;
    let mut first_bytes = vec![0; header.states];
    for &start in starts {
        (0..0x80).for_each(|byte| first_bytes[tables.next_on_byte(start, byte)] += 1);
    }
    let candidate = |state| {
        let loops_on = |&byte: &u8| tables.next_on_byte(state, byte) == state;
        let is_host = tables.keywords.is_host(token(tables, state)?);
        let letters = (b'A'..=b'z').filter(loops_on).count();
        (letters > 0 && !loops_on(&b' ')).then_some((is_host, first_bytes[state], letters, state))
    };
    let (.., state) = (header.first_looping..header.first_passing)
        .filter_map(candidate)
        .max()?;
    let mut bytes = loop_set(tables, state);
    bytes[0x80..].fill(false);
    Some(Run::new(tables, bytes, 2))
}

/// The bytes of a token that is a run of spaces and perhaps more: white space, or the text of a string.
fn spaces(tables: &Tables, starts: &[usize]) -> Option<Run> {
    let mut states = starts.iter().map(|&start| tables.next_on_byte(start, b' '));
    let state = states.find(|&state| {
        token(tables, state).is_some() && tables.next_on_byte(state, b' ') == state
    })?;
    Some(Run::new(tables, loop_set(tables, state), 1))
}

/// The bytes on which the state after a quote loops, if another quote ends the token.
fn quoted(tables: &Tables, starts: &[usize]) -> Option<Run> {
    let mut states = starts
        .iter()
        .map(|&start| tables.next_on_byte(start, QUOTE));
    let header = &tables.header;
    let state = states.find(|&state| {
        (header.first_looping..header.first_passing).contains(&state)
            && closes(tables, state, QUOTE).is_some()
    })?;
    Some(Run::new(tables, loop_set(tables, state), 1))
}

/// The rule of the token that a quote surely ends in this state.
fn closes(tables: &Tables, state: usize, quote: u8) -> Option<usize> {
    let closed = tables.next_on_byte(state, quote);
    token(tables, closed)
        .filter(|&rule| !tables.is_unsettled(closed) && !tables.keywords.is_host(rule))
}

/// The bytes on which a state stays where it is.
fn loop_set(tables: &Tables, state: usize) -> ByteSet {
    std::array::from_fn(|byte| tables.next_on_byte(state, byte as u8) == state)
}

/// Searches of the states that follow some first byte.
struct Search<'a> {
    tables: &'a Tables<'a>,
    /// For each state, the last search that reached it.
    seen: Vec<usize>,
    count: usize,
    /// How many more states all searches may visit. A shape that would cost more is left out.
    visits_left: usize,
}

impl<'a> Search<'a> {
    fn new(tables: &'a Tables<'a>) -> Self {
        let states = tables.header.states;
        Search {
            tables,
            seen: vec![0; states],
            count: 0,
            visits_left: 4 * states + 4096,
        }
    }

    /// Whether all states pass the test that are at most `steps` of these columns from `first`.
    fn all(
        &mut self,
        first: usize,
        columns: &[usize],
        steps: usize,
        test: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        self.count += 1;
        self.seen[first] = self.count;
        let (mut queue, mut done) = (vec![(first, 0)], 0);
        while let Some(&(state, depth)) = queue.get(done) {
            if self.visits_left == 0 || !test(state) {
                return false;
            }
            (done, self.visits_left) = (done + 1, self.visits_left - 1);
            for &column in columns.iter().filter(|_| depth < steps) {
                let next = self.tables.next(state, column);
                if std::mem::replace(&mut self.seen[next], self.count) != self.count {
                    queue.push((next, depth + 1));
                }
            }
        }
        true
    }

    /// The bytes that a mode with these start states can drop one by one, if a space is one.
    ///
    /// Such a byte is a whole skip. Where that skip can go on, a token that started after the byte
    /// would go to the same state, from which nothing but a skip can match.
    fn blanks(&mut self, starts: &[usize]) -> Option<ByteSet> {
        let tables = self.tables;
        let columns: Vec<usize> = (tables.header.first_class..tables.header.columns).collect();
        let skips = tables.header.rules..2 * tables.header.rules;
        let is_skip = |state| skips.contains(&tables.outcomes.get(state));
        let mut harmless =
            |state| is_skip(state) || tables.outcomes.get(state) == tables.no_match();
        let (mut set, mut known) = ([false; 256], HashMap::new());
        for byte in 0..0x80 {
            let state = tables.next_on_byte(starts[0], byte);
            let all_starts_go =
                |column, to| starts.iter().all(|&start| tables.next(start, column) == to);
            let goes_as_starts = |&column: &usize| {
                let next = tables.next(state, column);
                next == DEAD || all_starts_go(column, next)
            };
            set[usize::from(byte)] = is_skip(state)
                && all_starts_go(tables.column_of_byte[usize::from(byte)].into(), state)
                && *known.entry(state).or_insert_with(|| {
                    columns.iter().all(goes_as_starts)
                        && self.all(state, &columns, usize::MAX, &mut harmless)
                });
        }
        set[usize::from(b' ')].then_some(set)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Entry {
    tag: usize,
    rule: usize,
}

impl Entry {
    const NONE: Entry = Entry {
        tag: NO_SHAPE,
        rule: 0,
    };
}

/// Works out the entries, and gathers their groups.
struct Entries<'a> {
    search: Search<'a>,
    word: Option<&'a Run>,
    spaces: Option<&'a Run>,
    quoted: Option<&'a Run>,
    /// For each rule, whether it is in the hash table.
    is_keyword: Vec<bool>,
    groups: Vec<ByteSet>,
    /// The entry for each state after a first byte, and each tag.
    known: HashMap<(usize, usize), Entry>,
}

impl Entries<'_> {
    /// Tries the shapes that the byte may begin, and last that of a single byte.
    fn of(&mut self, start: usize, byte: u8) -> Entry {
        let tables = self.search.tables;
        let first = tables.next_on_byte(start, byte);
        if first == DEAD || tables.is_utf8() && !byte.is_ascii() {
            return Entry::NONE;
        }
        let loops_on = |run: &Run| {
            run.columns
                .iter()
                .all(|&column| tables.next(first, column) == first)
        };
        if let (true, Some(rule)) = (
            self.quoted.is_some_and(loops_on),
            closes(tables, first, byte),
        ) {
            return Entry {
                tag: tag::QUOTED,
                rule,
            };
        }
        let in_word = self.word.filter(|word| word.bytes[usize::from(byte)]);
        // If the run of spaces could fail to match, it would be searched again from each space: quadratic time.
        let is_certain = tables.outcomes.get(first) < tables.no_match();
        let in_spaces = self.spaces.filter(|run| is_certain && loops_on(run));
        let runs = [(tag::WORD, in_word), (tag::RUN, in_spaces)];
        let shapes = runs
            .into_iter()
            .filter(|shape| shape.1.is_some())
            .chain([(0, None)]);
        for (tag, run) in shapes {
            if !self.known.contains_key(&(first, tag)) {
                let entry =
                    self.shape(first, run, tag == tag::WORD)
                        .map_or(Entry::NONE, |(rule, set)| {
                            let tag = tag + self.group(set);
                            Entry { tag, rule }
                        });
                self.known.insert((first, tag), entry);
            }
            if self.known[&(first, tag)] != Entry::NONE {
                return self.known[&(first, tag)];
            }
        }
        Entry::NONE
    }

    /// The rule of all the tokens that go through a state and then have only the bytes of a run, if
    /// there is one such rule, and the bytes that may not end them. Keywords count as their host.
    fn shape(
        &mut self,
        first: usize,
        run: Option<&Run>,
        looks_up: bool,
    ) -> Option<(usize, ByteSet)> {
        let tables = self.search.tables;
        let keywords = &tables.keywords;
        let host_of = |rule| match self.is_keyword.get(rule) == Some(&true) {
            true if looks_up => keywords.host,
            _ => rule,
        };
        let rule = host_of(token(tables, first)?);
        let accepts = |state, ahead| {
            tables
                .accepted(state, ahead)
                .is_some_and(|it| it == rule || host_of(it) == rule)
        };
        let mut goes_on = vec![false; tables.header.columns];
        let mut test = |state| {
            // The column of the bytes past ASCII says nothing of their context.
            let is_certain = tables.outcomes.get(state) < tables.no_match();
            for (column, goes_on) in goes_on.iter_mut().enumerate() {
                let ends = is_certain
                    || column >= tables.header.first_class && accepts(state, Some(column));
                *goes_on |= !ends || tables.next(state, column) != DEAD;
            }
            accepts(state, None)
        };
        let columns = run.map_or(&[][..], |run| &run.columns);
        let has_one_rule = self.search.all(first, columns, BLOCK - 2, &mut test);
        let in_group = |byte: usize| {
            goes_on[usize::from(tables.column_of_byte[byte])]
                && !run.is_some_and(|run| run.bytes[byte])
        };
        // Every word is looked up among the keywords, and nothing else is.
        let fits_keywords = keywords.rules.is_empty() || looks_up == keywords.is_host(rule);
        (has_one_rule && fits_keywords).then(|| (rule, std::array::from_fn(in_group)))
    }

    /// Once there are no free groups, further sets of bytes are merged into the last one.
    fn group(&mut self, set: ByteSet) -> usize {
        if let Some(index) = self.groups[1..].iter().position(|known| *known == set) {
            return 1 + index;
        }
        if self.groups.len() < GROUPS {
            self.groups.push(set);
        }
        let last = self.groups.len() - 1;
        (0..256).for_each(|byte| self.groups[last][byte] |= set[byte]);
        last
    }
}
