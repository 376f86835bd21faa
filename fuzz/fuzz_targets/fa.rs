//! Any text is refused with a line that it has, or is an automaton that survives being written.

#![no_main]

use fsm_core::{Dfa, Limits, Nfa};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let nfa = match Nfa::from_fa(text) {
        Ok(nfa) => nfa,
        Err(error) => {
            return assert!(
                error.line() <= Some(text.split(['\n', '\r']).count()),
                "{error}"
            );
        }
    };
    let Ok(dfa) = nfa.determinize(Limits::with_size(1 << 16)) else {
        return;
    };
    let minimal = dfa.minimize();
    for written in [nfa.to_fa(), dfa.to_fa(), minimal.to_fa()] {
        assert_eq!(minimized(&written).to_fa(), minimal.to_fa(), "{written}");
    }
});

fn minimized(written: &str) -> Dfa {
    let nfa = Nfa::from_fa(written).unwrap_or_else(|error| panic!("{error} in\n{written}"));
    nfa.determinize(Limits::default()).unwrap().minimize()
}
