//! Automata of any size over the two symbols `a` and `b`.

#[path = "../../../fsm-core/tests/properties/random.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod random;

use fsm_core::{Alphabet, CharSet, Dfa, Label, StateId, Unit};
use random::Random;

/// Random moves and labels. In a random table a fifth of the states are out of reach, so `a`
/// leads along one cycle through them all, in a random order.
pub fn random(size: usize) -> Dfa {
    let mut random = Random::new(size as u64);
    let mut cycle: Vec<usize> = (0..size).collect();
    for last in (1..size).rev() {
        cycle.swap(last, random.below(last));
    }
    build(size, |state| {
        (random.one_in(2), [cycle[state], random.below(size)])
    })
}

/// A cycle whose states accept as the Fibonacci word says, which makes Hopcroft's method take
/// n log n steps (Castiglione, Restivo and Sciortino, 2008). `b` moves two places.
pub fn fibonacci(size: usize) -> Dfa {
    let (mut word, mut previous) = (vec![false, true], 1);
    while word.len() < size {
        let length = word.len();
        word.extend_from_within(..previous);
        previous = length;
    }
    build(size, |state| {
        (word[state], [(state + 1) % size, (state + 2) % size])
    })
}

/// `row` says whether a state accepts, and where the two symbols lead from it.
fn build(size: usize, mut row: impl FnMut(usize) -> (bool, [usize; 2])) -> Dfa {
    let symbols = ['a', 'b'];
    let alphabet = Alphabet::new(Unit::Chars, &symbols.map(CharSet::single));
    let classes = symbols.map(|symbol| alphabet.class_of(symbol));
    let mut dfa = Dfa::new(alphabet);
    let states: Vec<StateId> = (0..size).map(|_| dfa.add_state(None)).collect();
    for (index, &state) in states.iter().enumerate() {
        let (accepts, targets) = row(index);
        dfa.set_label(state, accepts.then_some(Label::new(0)));
        for (class, target) in classes.into_iter().zip(targets) {
            dfa.set_next(state, class, states[target]);
        }
    }
    dfa.set_starts(vec![states[0]]);
    dfa
}
