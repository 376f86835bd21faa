//! The eight minimizers, against each other and against walks over pairs of states.

use std::collections::BTreeSet;

use fsm_core::{
    Alphabet, CharSet, CompileError, Dfa, Label, Limits, Minimizer, ModeChange, ModeId, Nfa,
    Pattern, Rule, RuleSet, StateId, Syntax, Unit, compile,
};

use crate::{Random, minimal, random_fa, sample};

/// Whether two states, of automata with one alphabet, give every text the same label.
fn agree(a: &Dfa, p: StateId, b: &Dfa, q: StateId) -> bool {
    let (mut seen, mut open) = (BTreeSet::from([(p, q)]), vec![(p, q)]);
    while let Some((p, q)) = open.pop() {
        if a.label(p) != b.label(q) {
            return false;
        }
        let next = a.row(p).iter().copied().zip(b.row(q).iter().copied());
        open.extend(next.filter(|&pair| seen.insert(pair)));
    }
    true
}

fn equivalent(a: &Dfa, b: &Dfa) -> bool {
    let mut starts = a.starts().iter().zip(b.starts());
    a.starts().len() == b.starts().len() && starts.all(|(&p, &q)| agree(a, p, b, q))
}

/// Every state but the dead one is reached, and no two are equal.
fn is_minimal(dfa: &Dfa) -> bool {
    let (mut reached, mut open) = (BTreeSet::from([StateId::DEAD]), dfa.starts().to_vec());
    while let Some(state) = open.pop() {
        if reached.insert(state) {
            open.extend(dfa.row(state));
        }
    }
    let differs = |p: StateId| dfa.states().take(p.index()).all(|q| !agree(dfa, p, dfa, q));
    reached.len() == dfa.state_count() && dfa.states().all(differs)
}

fn random_label(random: &mut Random) -> Option<Label> {
    random.one_in(2).then(|| Label::new(random.below(3)))
}

/// Copies of a small automaton, wired across each other so that there is much to merge, and then
/// changed in a few moves so that some states differ only far ahead.
fn random_dfa(random: &mut Random) -> Dfa {
    let letters = ['a', 'b'].map(|c| CharSet::range(c, c));
    let alphabet = Alphabet::new(Unit::Chars, &letters[..random.within(0..=2)]);
    let (size, copies) = (random.within(1..=5), random.within(1..=3));
    let labels: Vec<_> = (0..size).map(|_| random_label(random)).collect();
    let mut dfa = Dfa::new(alphabet.clone());
    let states: Vec<_> = (0..size * copies)
        .map(|i| dfa.add_state(labels[i % size]))
        .collect();
    let any = |random: &mut Random| StateId::new(random.within(0..=states.len()));
    for class in alphabet.classes() {
        let targets: Vec<_> = (0..size).map(|_| random.within(0..=size)).collect();
        for (i, &from) in states.iter().enumerate() {
            let to = match targets[i % size] {
                _ if random.one_in(25) => any(random),
                0 => StateId::DEAD,
                target => StateId::new(target + size * random.below(copies)),
            };
            dfa.set_next(from, class, to);
        }
    }
    dfa.set_starts((0..random.within(1..=4)).map(|_| any(random)).collect());
    dfa
}

fn random_nfa(random: &mut Random) -> Nfa {
    let states = random.within(1..=7);
    let mut nfa = Nfa::from_fa(&random_fa(random, states, &["a", "b", "c"])).unwrap();
    for _ in 0..random.below(3) {
        let [from, to] = [(); 2].map(|()| StateId::new(random.below(states)));
        nfa.add_empty(from, to);
    }
    nfa
}

fn lexer<'a>(patterns: impl IntoIterator<Item = &'a str>) -> RuleSet {
    let rule = |pattern| Rule::new(Pattern::regex(pattern, Syntax::default()).unwrap());
    RuleSet::new(Unit::Chars, patterns.into_iter().map(rule).collect())
}

fn c_lexer() -> RuleSet {
    let keywords = "auto break case char const continue default do double else enum extern float \
        for goto if inline int long register restrict return short signed sizeof static struct \
        switch typedef union unsigned void volatile while";
    let others = r#"[a-zA-Z_][a-zA-Z0-9_]* \s+ //[^\n]* /\*([^*]|\*+[^*/])*\*+/ "([^"\\]|\\.)*"
        (0x[0-9a-f]+|[0-9]+)(u|l|ul|lu)? [0-9]+\.[0-9]*(e[+-]?[0-9]+)? <<=|>>=|[-+*/]= [-+*/<>=;]"#;
    lexer(keywords.split_whitespace().chain(others.split_whitespace()))
}

#[test]
fn all_agree_on_labelled_dfas_with_several_starts() {
    let mut merged = 0;
    for seed in 0..600 {
        let dfa = random_dfa(&mut Random::new(seed));
        let expected = dfa.minimize();
        assert!(
            equivalent(&dfa, &expected) && is_minimal(&expected),
            "seed {seed}"
        );
        merged += usize::from(expected.state_count() < dfa.trim().state_count());
        for &method in Minimizer::ALL {
            let found = dfa.minimize_with(method, Limits::default());
            assert_eq!(found.as_ref(), Ok(&expected), "{method}, seed {seed}");
        }
    }
    assert!(merged > 100, "only {merged} automata had states to merge");
}

#[test]
fn all_agree_on_nfas_where_the_lowest_label_wins() {
    for seed in 0..400 {
        let random = &mut Random::new(seed);
        let mut nfa = random_nfa(random);
        if random.one_in(2) {
            nfa.states()
                .for_each(|state| nfa.set_label(state, random_label(random)));
        }
        let expected = minimal(&nfa);
        for &method in Minimizer::ALL {
            let found = nfa.minimize_with(method, Limits::default());
            assert_eq!(found.as_ref(), Ok(&expected), "{method}, seed {seed}");
        }
    }
}

#[test]
fn all_give_a_lexer_the_same_tables() {
    let mut modal = lexer([
        r"\bif\b",
        "(?m)^#[a-z]+",
        r"\p{L}+",
        "ab|cb",
        "\"",
        "[^\"]+",
        "\"",
    ]);
    let text = ModeId::new(1);
    modal.rules[4].mode_change = Some(ModeChange::Push(text));
    modal.rules[5].modes = vec![text];
    modal.rules[6].modes = vec![text];
    modal.rules[6].mode_change = Some(ModeChange::Pop);
    for mut rules in [c_lexer(), modal] {
        let expected = compile(&rules).unwrap();
        for &method in Minimizer::ALL {
            rules.minimizer = method;
            let found = compile(&rules).unwrap();
            assert_eq!(found.minimal(), expected.minimal(), "{method}");
            assert_eq!(found.table_bytes(), expected.table_bytes(), "{method}");
        }
    }
}

#[test]
fn incremental_is_valid_at_every_budget() {
    let mut stopped_midway = 0;
    for seed in 0..100 {
        let dfa = random_dfa(&mut Random::new(seed));
        let (least, most) = (dfa.minimize(), dfa.trim().state_count());
        let finished = (0..20_000).any(|steps| {
            let reduced = dfa.minimize_incrementally(steps);
            assert!(equivalent(&dfa, &reduced.dfa), "seed {seed}, {steps} steps");
            assert!(!reduced.finished || reduced.dfa == least, "seed {seed}");
            let size = reduced.dfa.state_count();
            assert!(size <= most, "seed {seed}, {steps} steps");
            stopped_midway += usize::from(least.state_count() < size && size < most);
            reduced.finished
        });
        assert!(finished, "seed {seed}");
    }
    assert!(stopped_midway > 0);
}

#[test]
fn the_determinized_reversal_of_a_reachable_dfa_is_minimal() {
    let mut texts = vec![String::new()];
    for shorter in 0..40 {
        texts.extend(['a', 'b', 'c'].map(|c| format!("{}{c}", texts[shorter])));
    }
    for seed in 0..200 {
        let dfa = random_nfa(&mut Random::new(seed))
            .determinize(Limits::default())
            .unwrap();
        let reversed = dfa.reverse().determinize(Limits::default()).unwrap();
        assert!(is_minimal(&reversed), "seed {seed}");
        for text in &texts {
            let backwards: String = text.chars().rev().collect();
            assert_eq!(
                reversed.accepts(&backwards),
                dfa.accepts(text),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn the_empty_language_has_one_form() {
    for text in ["start 0\n0 a 0", "start 0\nfinal 2\n0 a 1\n1 a 0\n2 a 0"] {
        let nfa = Nfa::from_fa(text).unwrap();
        for &method in Minimizer::ALL {
            let found = nfa.minimize_with(method, Limits::default());
            assert_eq!(found, Ok(Dfa::new(nfa.alphabet())), "{method}");
        }
    }
}

#[test]
fn the_samples_give_their_classes() {
    // A text that leads to each state of the file, class by class.
    let cases: [(_, [&[&str]; 4]); 2] = [
        ("six_states", [&["", "aa"], &["bb", "a"], &["b"], &["ba"]]),
        ("two_merges", [&[""], &["b"], &["a", "aaa"], &["aa", "ab"]]),
    ];
    for (name, classes) in cases {
        for &method in Minimizer::ALL {
            let dfa = sample(name)
                .minimize_with(method, Limits::default())
                .unwrap();
            let states = |texts: &[&str]| -> BTreeSet<_> {
                texts.iter().map(|text| dfa.run(text.chars())).collect()
            };
            assert!(
                classes.iter().all(|class| states(class).len() == 1),
                "{name}, {method}"
            );
            assert_eq!(states(&classes.concat()).len(), 4, "{name}, {method}");
            assert_eq!(dfa.state_count(), 4 + 1, "{name}, {method}");
        }
    }
}

#[test]
fn all_but_hopcroft_refuse_by_name_past_the_limits() {
    let compiled = compile(&c_lexer()).unwrap();
    for &method in Minimizer::ALL {
        let found = compiled
            .determinized()
            .minimize_with(method, Limits::with_size(100));
        let expected = format!("the `{method}` minimizer needs more than 100 ");
        let refused = found.is_err_and(|error| error.to_string().starts_with(&expected));
        assert_eq!(refused, method != Minimizer::Hopcroft, "{method}");
    }
}

#[test]
fn a_refusal_to_compile_blames_the_method() {
    // The reversed language needs 2³¹ states.
    let mut rules = lexer(["[ab]{30}a[ab]*"]);
    rules.limits = Limits::with_size(100_000);
    assert!(compile(&rules).is_ok());
    for chosen in [Minimizer::Brzozowski, Minimizer::Split] {
        rules.minimizer = chosen;
        let error = compile(&rules).unwrap_err();
        assert!(matches!(error, CompileError::Minimizer { method, .. } if method == chosen));
        assert!(error.to_string().contains("use `hopcroft`"), "{error}");
    }
}

#[test]
fn names_parse_back() {
    for &method in Minimizer::ALL {
        assert_eq!(method.to_string().parse(), Ok(method));
    }
    let error = "quick".parse::<Minimizer>().unwrap_err().to_string();
    assert!(error.starts_with("no minimizer is named \"quick\"; there are hopcroft, moore"));
}
