//! The tables give the tokens that the regex crate finds, for generated patterns and written ones.
//!
//! An input with several lines is patterns and then a text. Any other steers the generator.

#![no_main]

use fsm_core::{Limits, Pattern, RuleSet, Syntax, Unit, compile};
use fsm_fuzz::generate::Generated;
use fsm_fuzz::random::Random;
use fsm_fuzz::reference::Reference;
use fsm_fuzz::rules::{Spec, random_rules};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    match str::from_utf8(input)
        .ok()
        .and_then(|it| it.rsplit_once('\n'))
    {
        Some((patterns, text)) => written(patterns, text),
        None => generated(&mut Random::scripted(0, input)),
    }
});

fn written(patterns: &str, text: &str) {
    for unicode in [true, false] {
        let specs = (1..=4).zip(patterns.lines());
        let specs = specs.filter_map(|(priority, pattern)| spec(pattern, unicode, priority));
        let text = text.replace('/', "\n").into_bytes();
        check(
            fsm_fuzz::unit(unicode),
            &Vec::from_iter(specs),
            &[],
            &[text],
        );
    }
}

fn spec(text: &str, unicode: bool, priority: usize) -> Option<Spec> {
    let pattern = Pattern::regex(text, Syntax::default().unicode(unicode)).ok()?;
    pattern.check(fsm_fuzz::unit(unicode)).ok()?;
    // The oracle can follow a Unicode word boundary only over the letters of a grammar.
    pattern.check(Unit::Bytes).ok()?;
    let (text, lazy) = (text.to_owned(), pattern.is_lazy());
    let spec = Spec {
        priority,
        ..Spec::new(Generated { text, lazy }, unicode)
    };
    (!spec.can_be_empty()).then_some(spec)
}

fn generated(random: &mut Random) {
    let (unit, grammar) = fsm_fuzz::any_grammar(random);
    let mut specs = random_rules(&grammar, random);
    for spec in &mut specs {
        spec.skip = random.one_in(6);
    }
    check(
        unit,
        &specs,
        grammar.letters,
        &[12, 40].map(|it| grammar.text(random, it)),
    );
}

fn check(unit: Unit, specs: &[Spec], letters: &[&[u8]], texts: &[Vec<u8>]) {
    let mut rules = RuleSet::new(unit, specs.iter().map(Spec::rule).collect());
    rules.limits = Limits::with_size(1 << 16);
    let Ok(compiled) = compile(&rules) else {
        return;
    };
    let mut reference = Reference::new(unit, specs, letters);
    for text in texts {
        let [found, expected] = reference.found_and_expected(&compiled.tables(), text);
        assert_eq!(found, expected, "\"{}\", {specs:#?}", text.escape_ascii());
    }
}
