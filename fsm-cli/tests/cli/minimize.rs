use fsm_core::{Limits, Minimizer, Nfa};

use crate::Project;

const ENDS_IN_B: &str = "start 0\nfinal 1\n0 a 0\n0 b 1\n1 a 0\n1 b 1\n";

#[test]
fn every_method_prints_the_same_text() {
    let project = Project::new("");
    let guess = b"start 5\nfinal 7\n5 [ab] 5\n5 b 7\n5 c 9\n";
    for (language, expected) in [
        ("(a|b)*b", ENDS_IN_B),
        ("--automaton -", ENDS_IN_B),
        (
            "^(ax|bx+?)$",
            "start 0\nfinal 3 4\n0 a 1\n0 b 2\n1 x 3\n2 x 4\n4 x 4\n",
        ),
        ("[a&&b]", "start\nfinal\n"),
    ] {
        for method in Minimizer::ALL {
            let run = project.run(&format!("minimize {language} --with {method}"), guess);
            assert_eq!(
                (run.status, &*run.out),
                (0, expected),
                "{language} {method}: {}",
                run.err
            );
        }
    }
}

#[test]
fn a_budget_leaves_an_equivalent_automaton() {
    let project = Project::new("");
    let run = |steps| {
        project.run(
            &format!("minimize axy|bxy --with incremental --budget {steps}"),
            b"",
        )
    };
    let (early, done) = (run(0), run(100_000));
    assert!(early.err.contains("the budget ran out"), "{}", early.err);
    assert!(early.out.len() > done.out.len());
    assert_eq!((early.status, done.status, &*done.err), (0, 0, ""));
    let dfa = Nfa::from_fa(&early.out)
        .unwrap()
        .determinize(Limits::default());
    assert_eq!(dfa.unwrap().minimize().to_fa(), done.out);
}

#[test]
fn bad_input_is_named() {
    for (arguments, reason) in [
        ("minimize", "required"),
        ("minimize (", "the pattern `(`"),
        ("minimize a --with best", "hopcroft"),
        ("minimize a --budget 3", "--with incremental"),
        ("minimize --automaton -", "standard input: line 2"),
    ] {
        let run = Project::new("").run(arguments, b"start 0\n0 a\n");
        assert_eq!(run.status, 2, "{arguments}");
        assert!(run.err.contains(reason), "{arguments}: {}", run.err);
    }
}
