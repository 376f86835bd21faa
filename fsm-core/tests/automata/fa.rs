use fsm_core::Nfa;

use crate::random::Random;
use crate::{minimal, random_fa, sample};

#[test]
fn spellings_are_read_and_written() {
    for (text, written) in [
        (
            "\u{feff}start\t1\r\nfinal 2 # end\r\n\r\n1 a 2",
            "start 0\nfinal 1\n0 a 1\n",
        ),
        ("start 1\rfinal 2 # end\r1 a 2", "start 0\nfinal 1\n0 a 1\n"),
        (
            "start 99999999999999999999999\n10 a 009",
            "start 2\nfinal\n1 a 0\n",
        ),
        ("version 1\nstart\nfinal", "start\nfinal\n"),
        (
            "start 0\nlabel 3 1\n0 eps 1",
            "start 0\nfinal\nlabel 3 1\n0 eps 1\n",
        ),
        (
            "start 0\n0 [\\x20\\x23] 0\n0 [ 0\n0 é 0",
            "start 0\nfinal\n0 [\\x20\\x23] 0\n0 [ 0\n0 é 0\n",
        ),
        (
            "unit bytes\nstart 0\n0 \\xff 0",
            "unit bytes\nstart 0\nfinal\n0 \\xFF 0\n",
        ),
    ] {
        assert_eq!(Nfa::from_fa(text).unwrap().to_fa(), written);
    }
}

#[test]
fn errors_give_the_line() {
    for (text, message) in [
        ("", "there is no `start` line"),
        ("start 0\n0 a", "line 2: expected `start S..`"),
        ("start 0\n\n0 # 1", "line 3: expected `start S..`"),
        ("start -1", "line 1: expected a state number"),
        ("0 ab 1", "line 1: expected one character"),
        ("0 [b-a] 1", "line 1: bad symbol"),
        ("0 [a]+ 1", "line 1: `[a]+` does not match exactly one"),
        ("version 2", "line 1: version \"2\" is unknown"),
        ("0 a 1\nunit bytes", "line 2: `unit` must come before"),
        ("unit bytes\n0 é 1", "line 2: \"é\" is not a byte"),
        ("final 1\nlabel 2 1", "line 2: state 1 has two labels"),
        ("label 4294967296 1", "line 1: expected a label"),
    ] {
        let error = Nfa::from_fa(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text:?}: {error}");
    }
}

#[test]
fn a_dfa_is_written_with_its_live_states() {
    let dfa = minimal(&sample("fig5_1"));
    assert_eq!(
        dfa.to_fa(),
        "start 0\nfinal 1\n0 a 0\n0 b 1\n1 a 0\n1 b 1\n"
    );
    let empty = minimal(&Nfa::from_fa("start 0\n0 a 1").unwrap());
    assert_eq!(empty.to_fa(), "start\nfinal\n");
}

#[test]
fn automata_survive_the_round_trip() {
    let symbols = [
        "a", "eps", "\\", "]", "-", "^", r"\x23", r"\s", r"\x85", "[^a]", r"[\s\S]", r"[&\-~]",
    ];
    for seed in 0..100 {
        let unit = ["chars", "bytes"][seed as usize % 2];
        let body = random_fa(&mut Random::new(seed), 4, &symbols);
        let nfa = Nfa::from_fa(&format!("unit {unit}\n{body}label 7 4\n0 b 4")).unwrap();
        let copy = Nfa::from_fa(&nfa.to_fa()).unwrap();
        assert_eq!((copy.unit(), copy.starts()), (nfa.unit(), nfa.starts()));
        for state in nfa.states() {
            assert_eq!(copy.label(state), nfa.label(state));
            assert!(copy.edges(state).eq(nfa.edges(state)), "{body}");
        }
        let dfa = minimal(&nfa);
        let copy = minimal(&Nfa::from_fa(&dfa.to_fa()).unwrap());
        assert_eq!(copy.merge_classes(), dfa.merge_classes());
        assert_eq!(copy.to_fa(), dfa.to_fa());
    }
}
