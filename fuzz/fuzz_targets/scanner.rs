//! Every path of the scanner gives the same tokens, under bumps, peeks, clones and changes of mode.

#![no_main]

use fsm_core::{Limits, RuleSet, Unit, compile};
use fsm_fuzz::language::{foldings, language, program, random_language, random_program};
use fsm_fuzz::random::Random;
use fsm_fuzz::trace::{assert_paths_agree, rules_with_modes};

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8], &[u8])| {
    let (seed, for_rules, for_text) = (u64::from(input.0), input.1, input.2);
    let random = &mut Random::scripted(seed, for_rules);
    let (rules, text) = if seed % 64 == 0 {
        let rules = language(Unit::Chars, random.pick(&foldings()));
        let length = random.pick(&[300, 1500, 5000]);
        let text = program(&mut Random::scripted(seed, for_text), length, "\n");
        (rules, text.into_bytes())
    } else if seed % 2 == 0 {
        let text = random_program(&mut Random::scripted(seed, for_text), 20 + for_text.len());
        (random_language(random), text.into_bytes())
    } else {
        let (unit, grammar) = fsm_fuzz::any_grammar(random);
        let mut rules = RuleSet::new(unit, rules_with_modes(&grammar, random));
        rules.limits = Limits::with_size(1 << 18);
        // The low bits of a byte pick a letter, and the high bits how often it comes.
        let run = |&byte: &u8| {
            let letter = grammar.letters[usize::from(byte % 32) % grammar.letters.len()];
            letter.repeat([1, 1, 1, 1, 2, 3, 17, 40][usize::from(byte / 32)])
        };
        (rules, for_text.iter().flat_map(run).collect())
    };
    if compile(&rules).is_ok() {
        assert_paths_agree(rules, &text, seed);
    }
});
