//! Damaged tables may give wrong tokens or a panic, but each call ends and stays inside the text.
//!
//! Under valgrind or a sanitizer, this also shows that the unsafe code trusts nothing in them.

use std::panic::catch_unwind;

use fsm_core::scan::{AnyBits, Code, ModeStack, Path, Scanner, Vectors};
use fsm_core::{Keywords, Syntax, Tables, Unit, compile};

use crate::language::{language, program};
use crate::random::Random;

/// The end of each item, or nothing after a panic.
fn ends(bytes: &[u8], path: Path, text: &[u8]) -> Option<Vec<usize>> {
    catch_unwind(|| {
        let tables = Tables::new(bytes);
        let mut scanner = Scanner::<ModeStack, AnyBits>::new();
        scanner.hasten();
        let next =
            |_| (scanner.next((&tables, path), text) != Code::END).then(|| scanner.span().end);
        (0..text.len()).map_while(next).collect()
    })
    .ok()
}

#[test]
fn each_call_ends_inside_the_text() {
    let random = &mut Random::new(0);
    let text = program(random, 600, "\n").into_bytes();
    let mut rules = language(Unit::Chars, Syntax::default());
    rules.keywords = Keywords::Hash;
    let sound = compile(&rules).unwrap().table_bytes().to_vec();
    let expected = ends(&sound, Path::BEST, &text);
    let (mut wrong, mut panics) = (0, 0);
    for round in 0..1000 {
        let mut bytes = sound.clone();
        // The sizes and borders come first, and everything else depends on them.
        let reach = random.pick(&[40, 1500, sound.len()]);
        for _ in 0..random.within(1..=20.min(reach / 20)) {
            let bound = random.pick(&[4, 32, 256]);
            bytes[random.below(reach)] = random.below(bound) as u8;
        }
        let path = Path {
            lanes: random.one_in(2),
            tiny_windows: true,
            vectors: random.pick(&[Vectors::Portable, Vectors::Sse2, Vectors::Avx2]),
        };
        let found = ends(&bytes, path, &text);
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
