//! Finds the repeats that swallow a token which is one of their characters.
//!
//! With `\s+` and the token "\n", the longest match of " \n" is the repeat's, whatever the
//! priorities. A rule counts as a repeat of a symbol `c` if, for some symbol `x`, it wins `xc` and
//! matches `xx`, `xcc` and `cx`. A comment such as `#.*` does not, since only `#` may begin it.
//! White space needs no `cx`. The cost per start state is quadratic in a bounded number of classes.

use crate::{CharSet, ClassId, Example, MatchDfa, ModeId, RuleId, RuleSet, StateId, Unit};

/// How many classes are tried, beside those of ASCII.
const MOST_CLASSES: usize = 128;

/// A rule that matches more single symbols than this takes whatever others leave.
const MOST_SYMBOLS: usize = 64;

/// A token that a repeat swallows.
#[derive(Clone, Debug)]
pub struct Swallowed {
    /// The rule that repeats.
    pub repeat: RuleId,
    /// The rule of the token.
    pub token: RuleId,
    /// The symbols that are texts of the token, and that the repeat takes.
    pub symbols: CharSet,
    /// The symbols that the repeat takes after the first of `text`.
    pub run: CharSet,
    /// A text that the repeat wins: some symbol, and then one of `symbols`.
    pub text: Example,
    /// Whether this is seldom meant: the repeat is a skip or takes almost anything, or the token is
    /// white space. An operator `=` beside `[<=>]+` is often meant.
    pub is_suspect: bool,
}

impl MatchDfa {
    /// The tokens that repeats swallow. Words and numbers that hold a shorter one are left out.
    #[doc(hidden)]
    pub fn swallowed(&self, rules: &RuleSet) -> Vec<Swallowed> {
        let mut samples = Vec::new();
        for (class, symbol) in self.dfa.alphabet().samples() {
            if symbol.is_ascii() || rules.unit == Unit::Chars && samples.len() < MOST_CLASSES {
                samples.push((class, symbol));
            }
        }
        let mut search = Search {
            matches: self,
            rules,
            samples: &samples,
            found: Vec::new(),
        };
        let mut seen = vec![false; self.dfa.state_count()];
        for mode in 0..rules.mode_count() {
            for starts in self
                .starts(ModeId::new(mode as u8))
                .chunks(self.contexts.count())
            {
                let mut is_new = false;
                for start in starts {
                    is_new |= !std::mem::replace(&mut seen[start.index()], true);
                }
                if is_new {
                    search.from(starts);
                }
            }
        }
        search.found
    }
}

struct Search<'a> {
    matches: &'a MatchDfa,
    rules: &'a RuleSet,
    samples: &'a [(ClassId, char)],
    found: Vec<Swallowed>,
}

impl<'a> Search<'a> {
    /// `starts` are those of one mode and one token before, by the context of the symbol before.
    fn from(&mut self, starts: &[StateId]) {
        let (dfa, contexts) = (self.matches.dfa(), &self.matches.contexts);
        let start = starts[contexts.of(None)];
        for &(x, before) in self.samples {
            let after_x = dfa.next(start, x);
            let restart = starts[contexts.of(Some(before))];
            for &(c, symbol) in self.samples {
                let (alone, both) = (dfa.next(restart, c), dfa.next(after_x, c));
                let is_space = symbol.is_whitespace() && before.is_whitespace();
                for repeat in self.leaders(both) {
                    let rule = &self.rules.rules[repeat.index()];
                    let repeats = self.has(dfa.next(after_x, x), repeat)
                        && self.has(dfa.next(both, c), repeat)
                        && (is_space || self.has(dfa.next(dfa.next(start, c), x), repeat));
                    if !repeats || rule.nested.is_some() || rule.closer.is_some() {
                        continue;
                    }
                    let leaders = self.leaders(alone);
                    for &token in self.cases(alone).iter().flatten() {
                        // A longer run of a token's own symbols may well be another token.
                        let is_apart =
                            !self.has(after_x, token) || is_space && rule.token.is_none();
                        if (leaders.contains(&token) || leaders.contains(&repeat))
                            && is_apart
                            && !self.has(both, token)
                        {
                            self.add([repeat, token], [after_x, restart], [before, symbol]);
                        }
                    }
                }
            }
        }
    }

    fn add(
        &mut self,
        [repeat, token]: [RuleId; 2],
        [after_x, restart]: [StateId; 2],
        [x, c]: [char; 2],
    ) {
        let alphabet = self.matches.dfa().alphabet();
        let members = alphabet.members(alphabet.class_of(c));
        let alone = self.matches.dfa().next(restart, alphabet.class_of(c));
        for known in &mut self.found {
            if (known.repeat, known.token) == (repeat, token) {
                known.symbols = known.symbols.union(members);
                return;
            }
        }
        let (outer, inner) = (
            &self.rules.rules[repeat.index()],
            &self.rules.rules[token.index()],
        );
        let is_skip = outer.token.is_none();
        let does_nothing = inner.skip && inner.mode_change.is_none();
        if does_nothing || inner.synonym.is_some() && inner.synonym == outer.synonym {
            return;
        }
        let own = self.symbols(restart, token);
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        if own.len() > MOST_SYMBOLS || !is_skip && own.chars().any(is_word) {
            return;
        }
        let run = self.symbols(after_x, repeat);
        // A token that runs on, as a comment of the shell does, is often meant not to split a word.
        let runs_on = self.has(self.matches.dfa().next(alone, alphabet.class_of(x)), token);
        let is_wide = !runs_on && 2 * run.len() > CharSet::all(self.rules.unit).len();
        self.found.push(Swallowed {
            repeat,
            token,
            symbols: members.clone(),
            is_suspect: is_skip || is_wide || c.is_whitespace(),
            run,
            text: Example::new(self.rules.unit, vec![x, c]),
        });
    }

    /// The symbols that lead from a state to a match of the rule.
    fn symbols(&self, state: StateId, rule: RuleId) -> CharSet {
        let dfa = self.matches.dfa();
        let mut ranges = Vec::new();
        for class in dfa.alphabet().classes() {
            if self.has(dfa.next(state, class), rule) {
                ranges.extend_from_slice(dfa.alphabet().members(class).ranges());
            }
        }
        CharSet::from_ranges(ranges)
    }

    fn cases(&self, state: StateId) -> &'a [Vec<RuleId>] {
        match self.matches.dfa().label(state) {
            Some(label) => &self.matches.cases()[label.index()],
            None => &[],
        }
    }

    fn has(&self, state: StateId, rule: RuleId) -> bool {
        self.cases(state).iter().any(|case| case.contains(&rule))
    }

    /// The rules that win or tie in a state, before some text.
    fn leaders(&self, state: StateId) -> Vec<RuleId> {
        let mut leaders = Vec::new();
        for case in self.cases(state) {
            for rule in self.rules.leaders(case) {
                if !leaders.contains(&rule) {
                    leaders.push(rule);
                }
            }
        }
        leaders
    }
}
