//! `fsm graph`, read back from its text.

use std::collections::BTreeSet;
use std::fs;

use crate::{Project, TOKENS};

fn lexer(variants: &str) -> Project {
    Project::new(&format!("#[derive(Logos)] enum T {{ {variants} }}"))
}

fn graph(project: &Project, arguments: &str) -> String {
    let run = project.run(format!("graph tokens.rs {arguments}").trim(), b"");
    assert_eq!(run.status, 0, "{arguments}: {}", run.err);
    run.out
}

/// The lines of DOT as `(from, to, label)`. A node has no `to`.
fn statements(dot: &str) -> impl Iterator<Item = (&str, Option<&str>, &str)> {
    dot.lines().filter_map(|line| {
        let (head, label) = line.trim().split_once(" [label=\"")?;
        let mut ends = head.split(" -> ");
        Some((ends.next()?, ends.next(), label.split('"').next()?))
    })
}

/// The tokens that a graph of one-letter edges gives to a whole text.
fn walk<'a>(dot: &'a str, text: &str) -> Vec<&'a str> {
    let step = |states: &BTreeSet<&str>, reads: &dyn Fn(&str) -> bool| -> BTreeSet<&'a str> {
        let edges = statements(dot).filter(|(from, _, on)| states.contains(from) && reads(on));
        edges.filter_map(|(_, to, _)| to).collect()
    };
    let close = |mut states: BTreeSet<&'a str>| loop {
        let more = step(&states, &|on| on.is_empty() || on == "ε");
        if more.is_subset(&states) {
            return states;
        }
        states.extend(more);
    };
    let mut states = close(BTreeSet::from(["m0"]));
    for c in text.chars() {
        states = close(step(&states, &|on| on.contains(c)));
    }
    let nodes = statements(dot).filter(|(state, to, _)| to.is_none() && states.contains(state));
    let labels = nodes.map(|(_, _, label)| label);
    labels
        .filter(|it| it.starts_with(char::is_uppercase))
        .collect()
}

#[test]
fn every_stage_accepts_the_texts_of_the_rules() {
    let project = lexer(r#"#[regex("(a|b)*abb")] Tail, #[regex("ba+")] Sheep"#);
    for stage in ["nfa", "dfa", "minimal"] {
        let dot = graph(&project, &format!("--stage {stage}"));
        for bits in 1..128_u32 {
            let text = format!("{bits:b}")[1..].replace('0', "a").replace('1', "b");
            let sheep = text.starts_with("ba") && !text[1..].contains('b');
            let expected = [(text.ends_with("abb"), "Tail"), (sheep, "Sheep")];
            let expected: Vec<_> = expected.iter().filter(|it| it.0).map(|it| it.1).collect();
            assert_eq!(walk(&dot, &text), expected, "{stage}: {text}");
        }
    }
}

#[test]
fn a_token_keeps_the_states_that_lead_to_it() {
    let project = lexer(r#"#[regex("ax|bx")] A, #[token("cde")] C"#);
    for (arguments, states, edges) in [
        ("", 6, 5),
        ("A", 3, 2),
        ("C", 4, 3),
        ("C --stage nfa", 4, 3),
    ] {
        let dot = graph(&project, arguments);
        let all = statements(&dot).filter(|(from, ..)| from.starts_with('s'));
        let (nodes, arrows): (Vec<_>, Vec<_>) = all.partition(|(_, to, _)| to.is_none());
        assert_eq!((nodes.len(), arrows.len()), (states, edges), "{dot}");
    }
}

#[test]
fn conditions_and_modes_are_shown() {
    let project = Project::new(
        r#"#[derive(Lexer)] enum T {
            #[regex("[0-9]+", not_followed_by = "[x]")] Int,
            #[regex(r"\Aa")] First,
            #[regex(r"z\z")] Last,
            #[token("<", push = tag)] Open,
            #[token(">", mode = tag, pop)] Close,
            #[regex("[p-q]+", mode = tag, except = "pq")] Word,
        }"#,
    );
    for (stage, labels) in [
        (
            "minimal",
            [
                "Int not before x",
                "at the start",
                "Last at the end",
                "Open (push tag)",
                "mode tag",
            ],
        ),
        (
            "nfa",
            [
                "not before x",
                r"at \\A",
                r"at \\z",
                "Word (except)",
                "Close (pop)",
            ],
        ),
    ] {
        let dot = graph(&project, &format!("--stage {stage}"));
        for label in labels {
            assert!(statements(&dot).any(|it| it.2 == label), "{label}: {dot}");
        }
    }
}

#[test]
fn symbols_stay_text() {
    for (literal, dot, mermaid) in [
        (r#"\""#, r#"\""#, "#34;"),
        (" ", "space", "space"),
        ("<", "<", "#60;"),
        ("&", "&amp;", "#38;"),
        (r"\\", r"\\\\", "#92;#92;"),
        ("#", "#", "#35;"),
        ("`", "`", "#96;"),
        ("*/", r"\\*", "#92;#42;"),
    ] {
        let project = lexer(&format!("#[token(\"{literal}\")] A"));
        let text = graph(&project, "");
        assert!(text.contains(&format!("[label=\"{dot}\"]")), "{text}");
        let text = graph(&project, "--format mermaid");
        assert!(text.contains(&format!("-->|\"{mermaid}\"|")), "{text}");
    }
}

#[test]
fn bad_requests_and_bad_rules() {
    let project = Project::new(TOKENS);
    project.write(
        "tie.rs",
        r#"#[derive(Lexer)] enum T { #[regex("[ab]")] A, #[regex("[bc]")] B }"#,
    );
    project.write("bad.rs", r#"#[derive(Lexer)] enum T { #[regex("(")] A }"#);
    for (arguments, status, message, drawn) in [
        ("graph tokens.rs Nmae", 2, "did you mean `Name`?", false),
        ("graph tokens.rs Whatever", 2, "`Let`, `Name`", false),
        ("graph tokens.rs -o tokens.rs", 2, "its own source", false),
        ("graph tie.rs", 1, "both match", true),
        ("graph bad.rs", 1, "bad.rs:1", true),
    ] {
        let run = project.run(arguments, b"");
        assert_eq!(
            (run.status, !run.out.is_empty()),
            (status, drawn),
            "{arguments}"
        );
        assert!(run.err.contains(message), "{arguments}: {}", run.err);
    }
}

#[test]
fn a_file_gets_what_standard_output_would() {
    let project = Project::new(TOKENS);
    assert_eq!(graph(&project, "-o out.dot"), "");
    let written = fs::read_to_string(project.path("out.dot")).unwrap();
    assert_eq!(written, graph(&project, ""));
}

#[test]
fn a_chart_that_mermaid_would_refuse_comes_with_a_note() {
    for (count, is_refused) in [(499, false), (500, true)] {
        let project = Project::new(&format!(
            r#"#[derive(Lexer)] enum T {{ #[regex("a{{{count}}}")] A }}"#
        ));
        let run = project.run("graph tokens.rs --format mermaid", b"");
        assert_eq!((run.status, run.out.matches("-->").count()), (0, count + 1));
        let has_note = run.err.contains("501 edges") && run.err.contains("--format dot");
        assert_eq!((has_note, run.err.is_empty()), (is_refused, !is_refused));
    }
}
