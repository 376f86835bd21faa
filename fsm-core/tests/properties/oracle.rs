//! What a rule matches, according to the regex crate's engines. Nothing here calls fsm-core.

use regex::bytes::{Regex, RegexBuilder};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::{Anchored, Input, MatchKind};

use crate::rules::Spec;

/// A regex that matches whole texts only.
pub fn whole(pattern: &str, spec: &Spec) -> Regex {
    RegexBuilder::new(&format!(r"\A(?:{pattern})\z"))
        .unicode(spec.unicode)
        .case_insensitive(spec.ignore_case || spec.ignore_ascii_case)
        .build()
        .unwrap()
}

/// One rule, tried in place, so that assertions see the text around the match.
pub struct Matcher<'a> {
    pub spec: &'a Spec,
    engine: PikeVM,
    and: Option<Regex>,
    except: Option<Regex>,
}

impl<'a> Matcher<'a> {
    pub fn new(spec: &'a Spec) -> Self {
        let kind = match spec.pattern.lazy {
            true => MatchKind::LeftmostFirst,
            false => MatchKind::All,
        };
        let engine = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(spec.syntax())
            .thompson(thompson::Config::new().utf8(false))
            .build(&spec.pattern.text)
            .unwrap();
        Matcher {
            spec,
            engine,
            and: spec.and.as_ref().map(|pattern| whole(pattern, spec)),
            except: spec.except.as_ref().map(|pattern| whole(pattern, spec)),
        }
    }

    /// Where the rule's longest match from `start` ends.
    pub fn longest(&self, text: &[u8], start: usize) -> Option<usize> {
        self.longest_where(text, start, |_| true)
    }

    /// The last end of a match from `start` that passes the test.
    pub fn longest_where(
        &self,
        text: &[u8],
        start: usize,
        test: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let mut cache = self.engine.create_cache();
        let mut limit = text.len();
        loop {
            let input = Input::new(text).range(start..limit).anchored(Anchored::Yes);
            let end = self.engine.find(&mut cache, input)?.end();
            if self.allows(&text[start..end], &text[end..]) && test(end) {
                return Some(end);
            }
            limit = end - 1;
        }
    }

    fn allows(&self, token: &[u8], rest: &[u8]) -> bool {
        self.and.as_ref().is_none_or(|and| and.is_match(token))
            && !self.except.as_ref().is_some_and(|not| not.is_match(token))
            && self.spec.may_precede(rest)
    }
}

/// regex-automata's DFA for one greedy pattern with no assertion, stepped by hand.
pub struct Walker {
    dfa: DFA,
    cache: Cache,
}

impl Walker {
    pub fn new(spec: &Spec) -> Self {
        // Clearing the cache would renumber the states, so it is an error.
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(1 << 26)
            .minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder()
            .configure(config)
            .syntax(spec.syntax())
            .thompson(thompson::Config::new().utf8(false))
            .build(&spec.pattern.text)
            .unwrap();
        let cache = dfa.create_cache();
        Walker { dfa, cache }
    }

    pub fn start(&mut self) -> LazyStateID {
        let input = Input::new("").anchored(Anchored::Yes);
        self.dfa
            .start_state_forward(&mut self.cache, &input)
            .unwrap()
    }

    pub fn walk(&mut self, from: LazyStateID, text: &[u8]) -> LazyStateID {
        text.iter().fold(from, |state, &byte| {
            self.dfa.next_state(&mut self.cache, state, byte).unwrap()
        })
    }

    pub fn accepts(&mut self, state: LazyStateID) -> bool {
        let end = self.dfa.next_eoi_state(&mut self.cache, state).unwrap();
        end.is_match()
    }
}
