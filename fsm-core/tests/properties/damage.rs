//! Damaged tables may give wrong tokens or a panic, but each call ends and stays inside the text.
//!
//! Under valgrind or a sanitizer, this also shows that the unsafe code trusts nothing in them.

use std::panic::catch_unwind;

use fsm_core::{Syntax, Unit, compile};
use fsm_scan::scanner::{Code, ModeStack, Path, Scanner};

use crate::language::{language, program};
use crate::probe::{PATHS, Probe, Roomy};
use crate::random::Random;

/// The end of each item, or nothing after a panic.
fn ends(bytes: &[u8], path: Path, text: &[u8]) -> Option<Vec<usize>> {
    catch_unwind(|| {
        let probe = Probe::new(bytes, path);
        let mut scanner = Scanner::<ModeStack, Roomy>::new();
        let next = |_| (probe.next(&mut scanner, text) != Code::END).then(|| scanner.span().end);
        (0..text.len()).map_while(next).collect()
    })
    .ok()
}

#[test]
fn each_call_ends_inside_the_text() {
    let random = &mut Random::new(0);
    let text = program(random, 600, "\n").into_bytes();
    let rules = language(Unit::Chars, Syntax::default());
    let sound = compile(&rules).unwrap().table_bytes().to_vec();
    let expected = ends(&sound, Path::Walk, &text);
    let (mut wrong, mut panics) = (0, 0);
    for round in 0..1000 {
        let mut bytes = sound.clone();
        // The sizes and borders come first, and everything else depends on them. The shapes come last.
        let parts = [
            0..40,
            0..1500,
            0..sound.len(),
            sound.len() - 1200..sound.len(),
        ];
        let part = &parts[random.below(parts.len())];
        for _ in 0..random.within(1..=20.min(part.len() / 20)) {
            let bound = random.pick(&[4, 32, 256]);
            bytes[part.start + random.below(part.len())] = random.below(bound) as u8;
        }
        let found = ends(&bytes, random.pick(&PATHS), &text);
        let is_inside = found.iter().flatten().all(|&end| end <= text.len());
        assert!(is_inside, "round {round}");
        panics += usize::from(found.is_none());
        wrong += usize::from(found.is_some() && found != expected);
    }
    assert!(
        wrong > 50 && panics > 50,
        "too little was tried: {wrong} wrong, {panics} panics"
    );
}
