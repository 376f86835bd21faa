//! Named groups are those that the regex crate's engine finds when it must match the whole token.

use std::ops::Range;

use fsm_core::{
    Comparison, CompileError, Limits, NamedLexer, Pattern, Rule, RuleId, RuleSet, Scratch, Syntax,
    Unit, VerifyError, compile, list_captures, pack_captures, thompson, verify_captures,
};
use fsm_scan::captures::{Captures, Strategy};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{Config, NFA, State};
use regex_automata::util::{primitives::StateID, syntax};
use regex_automata::{Anchored, Input, PatternID};

use crate::generate::{ASSERTIONS, BYTE_ASSERTIONS, BYTES, Grammar, SMALL, UNICODE, WHOLE_SYNTAX};
use crate::random::Random;

type Groups = Vec<Option<Range<usize>>>;

fn parse(regex: &str) -> Pattern {
    Pattern::regex(regex, Syntax::default()).unwrap()
}

fn unit_of(grammar: &Grammar) -> Unit {
    if grammar.unicode {
        Unit::Chars
    } else {
        Unit::Bytes
    }
}

fn pack(patterns: &[Option<&Pattern>], unit: Unit) -> Vec<u8> {
    pack_captures(patterns, unit, Limits::default(), Scratch::Allowed).unwrap()
}

/// The tables under the lowest limits that the NFA allows, which few tagged DFAs fit in.
fn pack_tightly(pattern: &Pattern, unit: Unit) -> Vec<u8> {
    let mut limits = (0..).map(|power| Limits::with_size(16 << power));
    let pack = |limits| pack_captures(&[Some(pattern)], unit, limits, Scratch::Allowed).ok();
    limits.find_map(pack).unwrap()
}

fn strategy(bytes: &[u8], rule: usize) -> Strategy {
    Captures::new(bytes).header(rule).unwrap().strategy
}

/// All the groups of a rule, two at a time.
fn find(bytes: &[u8], rule: usize, text: &[u8], span: Range<usize>) -> Groups {
    let captures = Captures::new(bytes);
    let count = captures.header(rule).unwrap().groups;
    let mut scratch = vec![span.start; captures.scratch_length()];
    let pair = |first| captures.find(rule, [first, first + 1], text, span.clone(), &mut scratch);
    (0..count).step_by(2).flat_map(pair).take(count).collect()
}

/// A pattern in which some groups have the names `g0`, `g1` and so on. At least one has.
fn random_regex(grammar: &Grammar, random: &mut Random) -> String {
    let mut regex = String::new();
    for _ in 0..random.within(1..=3) {
        let depth = random.within(0..=3);
        let part = grammar.pattern(random, depth).text;
        let count = random.pick(&["", "", "", "", "?", "*", "+", "*?", "{2}", "{0}", "{0,2}?"]);
        regex += &format!("(?:{part}){count}");
    }
    let mut named = String::new();
    let mut count = 0;
    let mut pieces = regex.split('(');
    pieces.next();
    for piece in pieces {
        let inside = piece
            .strip_prefix("?:")
            .or((!piece.starts_with('?')).then_some(piece));
        match inside {
            Some(inside) if count == 0 || random.one_in(2) => {
                named += &format!("(?<g{count}>{inside}");
                count += 1;
            }
            _ => named += &format!("({piece}"),
        }
    }
    named
}

/// The regex crate's NFA of a pattern.
struct Oracle {
    nfa: NFA,
    /// For the pattern followed by `\z`, unless it has assertions, which must see past the token.
    whole: Option<PikeVM>,
    names: Vec<String>,
}

impl Oracle {
    fn new(regex: &str, unicode: bool, pattern: &Pattern) -> Self {
        let build = |regex: &str| {
            let mut compiler = NFA::compiler();
            compiler.syntax(syntax::Config::new().utf8(false).unicode(unicode));
            compiler.configure(Config::new().utf8(false));
            compiler.build(regex).unwrap()
        };
        let whole = || PikeVM::new_from_nfa(build(&format!(r"(?:{regex})\z"))).unwrap();
        Oracle {
            nfa: build(regex),
            whole: (!pattern.has_assertion()).then(whole),
            names: pattern.groups().iter().map(|it| it.name.clone()).collect(),
        }
    }

    /// The groups, if the pattern matches the span.
    fn groups(&self, text: &[u8], span: Range<usize>) -> Option<Groups> {
        let Some(engine) = &self.whole else {
            return self.backtrack(text, span);
        };
        let mut found = engine.create_captures();
        let input = Input::new(&text[..span.end])
            .range(span)
            .anchored(Anchored::Yes);
        engine.captures(&mut engine.create_cache(), input, &mut found);
        let group = |name: &String| found.get_group_by_name(name).map(|it| it.range());
        found
            .is_match()
            .then(|| self.names.iter().map(group).collect())
    }

    /// No engine of that crate can be told where a match must end, so this searches its NFA.
    fn backtrack(&self, text: &[u8], span: Range<usize>) -> Option<Groups> {
        let info = self.nfa.group_info();
        let mut seen = std::collections::HashSet::new();
        let mut stack = vec![(
            self.nfa.start_anchored(),
            span.start,
            vec![None; info.slot_len()],
        )];
        while let Some((state, at, mut slots)) = stack.pop() {
            if !seen.insert((state, at)) {
                continue;
            }
            let token = &text[..span.end];
            let read = |next: Option<StateID>| (Vec::from_iter(next), at + 1);
            let (targets, at) = match self.nfa.state(state) {
                State::ByteRange { trans } => read(trans.matches(token, at).then_some(trans.next)),
                State::Sparse(edges) => read(edges.matches(token, at)),
                State::Dense(edges) => read(edges.matches(token, at)),
                State::Look { look, next } if self.nfa.look_matcher().matches(*look, text, at) => {
                    (vec![*next], at)
                }
                State::Union { alternates } => (alternates.to_vec(), at),
                State::BinaryUnion { alt1, alt2 } => (vec![*alt1, *alt2], at),
                State::Capture { next, slot, .. } => {
                    slots[slot.as_usize()] = Some(at);
                    (vec![*next], at)
                }
                State::Match { .. } if at == span.end => {
                    let group = |name: &String| {
                        let index = info.to_index(PatternID::ZERO, name)?;
                        let (start, end) = info.slots(PatternID::ZERO, index)?;
                        Some(slots[start]?..slots[end]?)
                    };
                    return Some(self.names.iter().map(group).collect());
                }
                _ => continue,
            };
            stack.extend(targets.iter().rev().map(|&to| (to, at, slots.clone())));
        }
        None
    }
}

/// Every span of the text that splits no symbol.
fn spans(text: &[u8], unit: Unit) -> Vec<Range<usize>> {
    let is_boundary =
        |&at: &usize| unit == Unit::Bytes || text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
    let offsets: Vec<usize> = (0..=text.len()).filter(is_boundary).collect();
    let from = |index: usize| offsets[index..].iter().map(move |end| (index, *end));
    let pairs = (0..offsets.len()).flat_map(from);
    pairs.map(|(index, end)| offsets[index]..end).collect()
}

fn agrees_with_the_regex_crate(grammar: Grammar, seeds: u64) {
    let (grammar, unit) = (grammar.with_lazy_repeats(), unit_of(&grammar));
    let other = Pattern::regex("(?<g0>[b-k]+)[^ ]*", Syntax::default()).unwrap();
    let mut matches = [0; 3];
    for seed in 0..seeds {
        let random = &mut Random::new(seed);
        let regex = random_regex(&grammar, random);
        let pattern = Pattern::regex(&regex, Syntax::default().unicode(grammar.unicode)).unwrap();
        let oracle = Oracle::new(&regex, grammar.unicode, &pattern);
        let tables = [
            (pack(&[Some(&other), None, Some(&pattern)], unit), 2),
            (pack_tightly(&pattern, unit), 0),
        ];
        for _ in 0..6 {
            let text = grammar.text(random, 7);
            for span in spans(&text, unit) {
                let expected = oracle.groups(&text, span.clone());
                for (bytes, rule) in &tables {
                    let found = find(bytes, *rule, &text, span.clone());
                    let strategy = strategy(bytes, *rule);
                    let Some(expected) = &expected else {
                        let is_inside =
                            |it: &Range<usize>| span.start <= it.start && it.end <= span.end;
                        assert!(
                            found.iter().flatten().all(is_inside),
                            "seed {seed}: {regex}"
                        );
                        continue;
                    };
                    let text = text.escape_ascii();
                    assert_eq!(
                        &found, expected,
                        "seed {seed}: {regex} on {text} at {span:?}, by {strategy:?}"
                    );
                    for (group, range) in pattern.groups().iter().zip(found) {
                        assert!(group.is_optional || range.is_some(), "seed {seed}: {regex}");
                    }
                    matches[strategy as usize] += 1;
                }
            }
        }
    }
    assert!(matches.iter().all(|&count| count > 100), "{matches:?}");
}

#[test]
fn groups_of_small_patterns() {
    agrees_with_the_regex_crate(SMALL, 600);
}

#[test]
fn groups_of_unicode_patterns() {
    agrees_with_the_regex_crate(UNICODE, 150);
    agrees_with_the_regex_crate(WHOLE_SYNTAX, 150);
}

#[test]
fn groups_of_byte_patterns() {
    agrees_with_the_regex_crate(BYTES, 200);
}

#[test]
fn groups_beside_assertions() {
    agrees_with_the_regex_crate(ASSERTIONS, 150);
    agrees_with_the_regex_crate(BYTE_ASSERTIONS, 200);
}

#[test]
fn each_pattern_gets_the_cheapest_strategy() {
    use Strategy::*;
    let long = "a".repeat(400);
    for (regex, expected, text, groups) in [
        ("#(?<a>[0-9a-f]{2})", Fixed, "#1f", vec![Some(1..3)]),
        (
            "é(?<a>.*)(?<b>px|em)",
            Fixed,
            "é→em",
            vec![Some(2..5), Some(5..7)],
        ),
        ("(?:(?<a>[a-z]),)+", Fixed, "a,b,", vec![Some(2..3)]),
        ("(?<a>x){0}y", Fixed, "y", vec![None]),
        (
            "(?<a>[a-z]+)=(?<b>[0-9]+)",
            TaggedDfa,
            "ab=1",
            vec![Some(0..2), Some(3..4)],
        ),
        (
            "(?<a>[0-9]+)(?<b>px)?",
            TaggedDfa,
            "12",
            vec![Some(0..2), None],
        ),
        (
            "(?:(?<a>a)|(?<b>b))+",
            TaggedDfa,
            "abb",
            vec![Some(0..1), Some(2..3)],
        ),
        (
            "(?<a>a{1,30})a{1,30}",
            TaggedDfa,
            &long[..40],
            vec![Some(0..30)],
        ),
        ("(?<a>a{1,20000})b+", TaggedDfa, "aab", vec![Some(0..2)]),
        (
            "(?<a>a+)b[ab]*a[ab]{20}",
            TaggedDfa,
            "aabaaaaaaaaaaaaaaaaaaaaa",
            vec![Some(0..2)],
        ),
        ("(?<a>a{1,300})a{1,300}", PikeVm, &long, vec![Some(0..300)]),
        (
            "(?<a>[ab]*)a[ab]{20}c*",
            PikeVm,
            &long[..30],
            vec![Some(0..9)],
        ),
    ] {
        let bytes = pack(&[Some(&parse(regex))], Unit::Chars);
        assert_eq!(strategy(&bytes, 0), expected, "{regex}");
        assert_eq!(
            Captures::new(&bytes).scratch_length() > 0,
            expected == PikeVm
        );
        assert_eq!(
            find(&bytes, 0, text.as_bytes(), 0..text.len()),
            groups,
            "{regex}"
        );
    }
}

#[test]
fn groups_are_listed_in_order_and_found_by_name() {
    let pattern = parse("(?<a>(?<b>x)|y)(z)(?<é>w)*(?:(?P<d>v)u)+(?<e>t){0}");
    let listed = pattern
        .groups()
        .iter()
        .map(|it| (&*it.name, it.is_optional));
    let expected = [
        ("a", false),
        ("b", true),
        ("é", true),
        ("d", false),
        ("e", true),
    ];
    assert_eq!(listed.collect::<Vec<_>>(), expected);

    let (plain, other) = (parse("(x)"), parse("(?<d>x)"));
    let bytes = pack(
        &[Some(&pattern), Some(&plain), Some(&other), None],
        Unit::Chars,
    );
    let captures = Captures::new(&bytes);
    let indexes = [0, 1, 2, 3].map(|rule| captures.group(rule, "d"));
    assert_eq!(indexes, [Some(3), None, Some(0), None]);
    assert_eq!(captures.group(0, "é"), Some(2));
    assert_eq!(captures.find(1, [0], b"x", 0..1, &mut []), [None]);
    assert_eq!(
        captures.find(2, [1, 0], b"x", 0..1, &mut []),
        [None, Some(0..1)]
    );

    assert_eq!(pack(&[Some(&plain), None], Unit::Chars), []);
    assert!(Captures::new(&[]).is_empty() && !captures.is_empty());
    assert_eq!(Captures::new(&[]).scratch_length(), 0);
}

#[test]
fn without_scratch_a_large_automaton_is_an_error() {
    for (regex, size, ending) in [
        ("(?<a>[ab]*)a[ab]{20}c*", 100_000, "100000 bytes"),
        ("(?<a>a{1,300})a{1,300}", 32 << 20, "256 registers"),
    ] {
        let patterns = [None, Some(&parse(regex))];
        let packed = pack_captures(
            &patterns,
            Unit::Chars,
            Limits::with_size(size),
            Scratch::Refused,
        );
        let Err(CompileError::Limit { rule, error }) = packed else {
            panic!("{regex} was not refused");
        };
        assert_eq!(rule, RuleId::new(1));
        let expected =
            format!("the automaton that finds the named groups needs more than {ending}");
        assert_eq!(error.to_string(), expected);
    }
}

#[test]
fn names_change_neither_the_lexer_nor_whether_it_builds() {
    let name = regex::Regex::new(r"\?<g\d+>").unwrap();
    for seed in 0..200 {
        let regex = random_regex(&SMALL.with_lazy_repeats(), &mut Random::new(seed));
        let unnamed = name.replace_all(&regex, "");
        let [mut named, unnamed] = [&*regex, &unnamed]
            .map(|regex| RuleSet::new(Unit::Chars, vec![Rule::new(parse(regex))]));
        let tables = |rules| compile(rules).map(|it| it.table_bytes().to_vec());
        assert_eq!(tables(&named), tables(&unnamed), "{regex}");

        named.limits = Limits::with_size(64);
        while thompson(&named).is_err() {
            named.limits = Limits::with_size(named.limits.size() * 9 / 8);
        }
        let patterns = [Some(&named.rules[0].pattern)];
        let packed = pack_captures(&patterns, Unit::Chars, named.limits, Scratch::Allowed);
        assert!(packed.is_ok(), "{regex}");
    }
}

#[test]
fn a_span_that_splits_characters_is_no_fault() {
    let pattern = parse(r"\b(?<a>\w+)(?<b>.*)\b");
    let text = ["é語🦀".as_bytes(), b"\xff\x80\xf0"].concat();
    for bytes in [
        pack(&[Some(&pattern)], Unit::Chars),
        pack_tightly(&pattern, Unit::Chars),
    ] {
        for span in spans(&text, Unit::Bytes) {
            for range in find(&bytes, 0, &text, span.clone()).into_iter().flatten() {
                assert!(span.start <= range.start && range.end <= span.end);
            }
        }
    }
}

#[test]
fn a_token_lists_all_its_groups() {
    let pattern = parse("(?<value>[0-9]+)(?<unit>px)?");
    let bytes = pack(&[None, Some(&pattern)], Unit::Chars);
    let expected = [("value".to_owned(), Some(1..3)), ("unit".to_owned(), None)];
    assert_eq!(list_captures(&bytes, 1, b" 12 ", 1..3), expected);
    assert_eq!(list_captures(&bytes, 0, b" 12 ", 0..1), []);
    assert_eq!(list_captures(&[], 0, b" 12 ", 0..1), []);
}

#[test]
fn packed_groups_are_verified() {
    let mut proofs = [0; 3];
    let costly = parse("(?<a>[ab]*)a[ab]{20}c*");
    for (grammar, seeds) in [
        (SMALL, 200),
        (UNICODE, 15),
        (BYTES, 60),
        (ASSERTIONS, 10),
        (BYTE_ASSERTIONS, 100),
    ] {
        let (unit, limits) = (unit_of(&grammar), Limits::default());
        for seed in 0..seeds {
            let mut regex = random_regex(&grammar.with_lazy_repeats(), &mut Random::new(seed));
            if seed % 20 == 0 {
                regex += "(?<wide>a{1,260})a{1,260}";
            }
            let pattern =
                Pattern::regex(&regex, Syntax::default().unicode(grammar.unicode)).unwrap();
            let patterns = [None, Some(&pattern), (seed == 1).then_some(&costly)];
            let bytes = pack(&patterns, unit);
            assert_eq!(
                verify_captures(&bytes, &patterns, unit, limits),
                Ok(()),
                "seed {seed}: {regex}"
            );
            proofs[strategy(&bytes, 1) as usize] += 1;
        }
    }
    assert!(proofs.iter().all(|&count| count > 10), "{proofs:?}");
}

#[test]
fn damaged_groups_fail_verification() {
    let pattern = parse("(?<key>[a-z]+)=(?<value>[0-9]+)");
    let (patterns, limits) = ([Some(&pattern)], Limits::default());
    let verify = |bytes: &[u8]| verify_captures(bytes, &patterns, Unit::Chars, limits);
    let is_refused = |bytes: &[u8]| matches!(verify(bytes), Err(VerifyError::Damaged(_)));
    let bytes = pack_captures(&patterns, Unit::Chars, limits, Scratch::Refused).unwrap();
    assert_eq!(verify(&bytes), Ok(()));
    assert_eq!(verify_captures(&[], &[None], Unit::Chars, limits), Ok(()));
    assert!(is_refused(&pack(&patterns, Unit::Bytes)));
    for index in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[index] ^= 1 << (index % 8);
        assert!(
            is_refused(&changed) && is_refused(&bytes[..index]),
            "byte {index}"
        );
    }
}

/// A text of `within` on which lexers of one rule each give different groups.
fn compare(old: &str, new: &str, within: &str, limits: Limits) -> Result<Option<String>, String> {
    // A lazy rule ends at its first match. The `!` makes that the whole text.
    let ended = |regex: &str| parse(&format!("(?:{regex})!"));
    let mut rules = [old, new].map(|regex| {
        let mut rule = Rule::new(ended(regex));
        rule.and = [within, old, new, "[^!]+"].map(ended).into();
        RuleSet::new(Unit::Chars, vec![rule])
    });
    let built = rules.each_ref().map(|rules| compile(rules).unwrap());
    rules.iter_mut().for_each(|rules| rules.limits = limits);
    let named = |side: usize| NamedLexer::new(&rules[side], &built[side], |_| "Token".into());
    match named(0).compare(&named(1)) {
        Ok(Comparison::Differ(found)) => {
            let text = String::from_iter(found.text.symbols());
            Ok(Some(text.trim_end_matches('!').to_owned()))
        }
        Ok(_) => Ok(None),
        Err(error) => Err(error.to_string()),
    }
}

#[test]
fn comparison_gives_a_shortest_text() {
    for (old, new, within, expected) in [
        ("(?<a>x*)x*", "(?<a>x*?)x*", "x+", Some("x")),
        ("(?<a>x*)x*", "(?<a>x*?)x*", "xxx+", Some("xxx")),
        ("(?<a>x+)y", "(?<a>xx*)(y)", ".*", None),
        ("(?<a>x)(?<b>y)", "(?<b>x)(?<a>y)", ".*", Some("xy")),
        ("(?<a>x)", "(?<b>x)", ".*", Some("x")),
        ("(?<a>x)|y", "x|y", ".*", Some("x")),
        ("(?<a>x)|y", "x|y", "y", None),
        ("(?<a>x?)y", "(?<a>x)?y", ".*", Some("y")),
        ("(?<a>.*)=.*", "(?<a>[^=]*)=.*", ".*", Some("==")),
        ("(?<a>.*)=.*", "(?<a>[^=]*)=.*", "[a-z]*=[a-z]*", None),
        ("(?<a>x{1,5})x*", "(?<a>x{1,6})x*", ".*", Some("xxxxxx")),
        (r"(?<a>x\B)|x", "(?<a>x)", ".*", Some("x")),
        (r"(?<a>^x)|x", "(?<a>x)", ".*", Some("ax")),
        (r"(?<a>x)\b-", "(?<a>x)-", ".*", None),
    ] {
        let found = compare(old, new, within, Limits::default());
        assert_eq!(found, Ok(expected.map(String::from)), "{old} and {new}");
    }
    let (old, new) = ("(?<a>x{1,200})x*", "(?<a>x{1,201})x*");
    let limits = Limits::with_size(20_000);
    let error = compare(old, new, ".*", limits).unwrap_err();
    assert!(error.contains("needs more than 20000"), "{error}");
    assert_eq!(compare(old, old, ".*", limits), Ok(None));
}

#[test]
fn comparison_agrees_with_brute_force() {
    let texts = SMALL.all_texts(4);
    let (mut equal, mut different) = (0, 0);
    for seed in 0..300 {
        let random = &mut Random::new(seed);
        let old = random_regex(&SMALL, random);
        let repeats: Vec<_> = old.match_indices(['*', '+', '}']).collect();
        if repeats.is_empty() {
            continue;
        }
        // Changing the greed of one repeat may move the groups.
        let (mut new, at) = (old.clone(), random.pick(&repeats).0 + 1);
        match old[at..].starts_with('?') {
            true => new.replace_range(at..=at, ""),
            false => new.insert(at, '?'),
        }
        let oracles = [&old, &new].map(|regex| Oracle::new(regex, true, &parse(regex)));
        let differs = |text: &[u8]| {
            oracles[0].groups(text, 0..text.len()) != oracles[1].groups(text, 0..text.len())
        };
        let length = |text: &[u8]| String::from_utf8_lossy(text).chars().count();
        let shortest = texts
            .iter()
            .find(|text| differs(text))
            .map(|text| length(text));
        let found = compare(&old, &new, "(?s).+", Limits::default()).unwrap();
        let found = found.as_ref().map(|text| text.as_bytes());
        assert!(found.is_none_or(differs), "seed {seed}: {old} and {new}");
        assert_eq!(
            found.map(length).filter(|&length| length <= 4),
            shortest,
            "seed {seed}: {old} and {new}"
        );
        *(if found.is_some() {
            &mut different
        } else {
            &mut equal
        }) += 1;
    }
    assert!(equal > 30 && different > 30, "{equal} and {different}");
}
