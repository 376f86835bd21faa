//! Random small lexers with look-aheads, closers, named groups and conditions on the token before.

use fsm_core::{After, CharSet, Closer, CloserPart, EndToken, ModeChange, ModeId, Pattern};
use fsm_core::{Rule, RuleSet, Syntax, TokenId, Unit};

use crate::random::Random;

const PATTERNS: [&str; 9] = [
    "a", "b", "-", "ab", "[ab]", "a+", "[ab]+", "-b*", "a[a-]*?b",
];

/// Several match the same texts, with the same groups or with others.
const WITH_GROUPS: [&str; 10] = [
    "(?<x>a+)",
    "(?<x>aa*)",
    "(?<y>a+)",
    "(?<x>a)a*",
    "a*(?<x>a)",
    "(?<x>a*)(?<y>[ab])",
    "-(?<x>[ab]*)b*",
    "-(?<x>[ab]*)",
    "-(?<x>a)?(?<y>[ab]*)",
    r"(?<x>(?-u:\b)a)?[ab]",
];

const LOOK_AHEADS: [&str; 12] = [
    "a",
    "a+",
    "a|ab",
    "ab",
    "a*",
    "a*b",
    "[ab]*-",
    "[ab]b",
    "b$",
    r"(?-u:\b)",
    r"a(?-u:\b)",
    "é|-a",
];

const OTHER: ModeId = ModeId::new(1);

pub fn pattern(regex: &str) -> Pattern {
    Pattern::regex(regex, Syntax::default()).unwrap()
}

fn token(random: &mut Random) -> TokenId {
    TokenId::new(random.below(3))
}

fn after(random: &mut Random) -> After {
    let mut after = After::default();
    if random.one_in(2) {
        after.one_of = Some(vec![token(random), token(random)]);
    }
    if random.one_in(2) {
        after.none_of = vec![token(random)];
    }
    after
}

fn closer(random: &mut Random, opener: &Pattern) -> Closer {
    let mut parts = vec![CloserPart::Text(random.pick(&["-", "b", "ab"]).into())];
    if !opener.groups().is_empty() {
        let group = CloserPart::Group(random.below(opener.groups().len()));
        parts.insert(random.below(2), group);
    }
    let whole_line = random.one_in(4);
    Closer { parts, whole_line }
}

/// Sets one property of a rule anew.
fn change(random: &mut Random, rule: &mut Rule) {
    let look_ahead = |random: &mut Random| Some(pattern(random.pick(&LOOK_AHEADS)));
    match random.below(12) {
        0 | 1 => rule.look_ahead.required = look_ahead(random),
        2 => rule.look_ahead.forbidden = look_ahead(random),
        3 => rule.followed_by = Some(CharSet::single('a')),
        4 | 5 => rule.after = after(random),
        6 | 7 => {
            rule.pattern = pattern(random.pick(&WITH_GROUPS));
            rule.closer = rule.closer.take().map(|_| closer(random, &rule.pattern));
        }
        8 => rule.closer = Some(closer(random, &rule.pattern)),
        9 => rule.skip = !rule.skip,
        10 => rule.modes = random.pick(&[&[OTHER][..], &[ModeId::MAIN, OTHER]]).into(),
        _ => {
            let changes = [
                ModeChange::Push(OTHER),
                ModeChange::Goto(OTHER),
                ModeChange::Pop,
            ];
            rule.mode_change = Some(random.pick(&changes));
        }
    }
}

fn rule(random: &mut Random) -> Rule {
    let mut rule = Rule::new(pattern(random.pick(&PATTERNS)));
    rule.priority = random.below(6);
    rule.token = Some(token(random));
    for _ in 0..random.below(4) {
        change(random, &mut rule);
    }
    rule
}

fn end_token(random: &mut Random) -> EndToken {
    EndToken {
        token: token(random),
        modes: random.one_in(3).then(|| vec![OTHER]),
        after: after(random),
    }
}

pub fn lexer(random: &mut Random) -> RuleSet {
    let rules = (0..random.within(1..=4)).map(|_| rule(random)).collect();
    let mut lexer = RuleSet::new(random.pick(&[Unit::Chars, Unit::Bytes]), rules);
    lexer.unmatched = random.one_in(4).then(|| token(random));
    if random.one_in(3) {
        lexer.end_tokens.push(end_token(random));
    }
    lexer
}

/// The lexer with one change, which may leave its tokens as they are.
pub fn mutant(random: &mut Random, lexer: &RuleSet) -> RuleSet {
    let mut lexer = lexer.clone();
    let at = random.below(lexer.rules.len());
    match random.below(10) {
        0 => lexer.rules.push(rule(random)),
        1 => lexer.rules[at].priority += 3,
        2 => lexer.end_tokens.insert(0, end_token(random)),
        3 => {
            // Two rules with opposite look-aheads do the work of one.
            let mut twin = lexer.rules[at].clone();
            twin.look_ahead.forbidden = Some(pattern(random.pick(&LOOK_AHEADS)));
            lexer.rules[at].look_ahead.required = twin.look_ahead.forbidden.clone();
            lexer.rules.insert(at, twin);
        }
        _ => change(random, &mut lexer.rules[at]),
    }
    lexer
}

/// Every text of these bytes up to a length, shortest first.
pub fn texts(bytes: &[u8], length: usize) -> Vec<Vec<u8>> {
    let (mut texts, mut index) = (vec![Vec::new()], 0);
    while texts[index].len() < length {
        let text = texts[index].clone();
        texts.extend(bytes.iter().map(|&byte| [&text[..], &[byte]].concat()));
        index += 1;
    }
    texts
}
