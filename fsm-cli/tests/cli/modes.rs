//! `fsm lex --mode`, a text that ends inside a mode, and `fsm graph --modes`.

use crate::Project;

const MODES: &str = r##"#[derive(Lexer)]
#[lexer(skip(r"\s", mode(*)), skip("#", goto = comment), skip(";", mode = comment, goto = main))]
enum Token {
    #[regex("[a-z]+")] Name,
    #[token("'", push = string)] #[token("'", mode(string, raw), pop)] Quote,
    #[regex("[a-z]+", mode(string, raw))] Text,
    #[token("!", mode = string, goto = raw)] Bang,
    #[token("{", mode = string, push = main)] Open,
    #[token("}", pop)] Close,
}"##;

#[test]
fn starts_in_a_mode_as_if_it_was_pushed() {
    let project = Project::new(MODES);
    let run = project.run("lex tokens.rs --mode string --text a'b", b"");
    let names = run
        .out
        .lines()
        .map(|it| it.split_whitespace().nth(1).unwrap());
    assert_eq!(Vec::from_iter(names), ["Text", "Quote", "Name"]);
    assert_eq!((run.status, &*run.err), (0, ""));
    assert_eq!(project.run("lex tokens.rs --mode main", b"}").status, 1);
    let run = project.run("lex tokens.rs --mode strng", b"");
    assert_eq!(run.status, 2);
    assert!(run.err.contains("did you mean `string`?"), "{}", run.err);
}

#[test]
fn notes_where_each_open_mode_was_entered() {
    let project = Project::new(MODES);
    for (options, text, parts) in [
        ("", "'a{b}!c' #;", &[][..]),
        (" --mode string", "a{b}", &[]),
        (
            "",
            "a\n'b",
            &[r#"inside mode `string`, entered by Quote "'" at offset 2, on line 2"#],
        ),
        (
            "",
            "'' #",
            &[r##"`comment`, entered by skip "#" at offset 3"##],
        ),
        (
            " --why",
            "'{",
            &[
                "inside mode `main`, entered by Open",
                "within mode `string`",
            ],
        ),
        (" --mode string", "''", &["offset 1"]),
        ("", "'{'{'!", &["inside mode `raw`", "within 2 more"]),
    ] {
        let run = project.run(&format!("lex tokens.rs{options}"), text.as_bytes());
        assert_eq!(
            (run.status, run.err.is_empty()),
            (0, parts.is_empty()),
            "{text}"
        );
        for part in parts {
            assert!(run.err.contains(part), "{text}: {}", run.err);
        }
    }
}

#[test]
fn draws_the_changes_of_mode() {
    let project = Project::new(MODES);
    let dot = project.run("graph tokens.rs --modes", b"").out;
    let node = regex::Regex::new(r#"(?m)^  (s\d+) \[label="(\w+)""#).unwrap();
    let mut named = dot.clone();
    for found in node.captures_iter(&dot) {
        named = named.replace(&found[1], &found[2]);
    }
    let mut edges = Vec::from_iter(named.lines().map(str::trim).filter(|it| it.contains("->")));
    edges.sort();
    let expected = [
        r#"comment -> main [label="skip \";\" (goto)"]"#,
        r#"m0 -> main [label=""]"#,
        r##"main -> comment [label="skip \"#\" (goto)"]"##,
        r#"main -> string [label="Close (pop)", style=dashed]"#,
        r#"main -> string [label="Quote (push)"]"#,
        r#"raw -> main [label="Quote (pop)", style=dashed]"#,
        r#"string -> main [label="Open (push)"]"#,
        r#"string -> main [label="Quote (pop)", style=dashed]"#,
        r#"string -> raw [label="Bang (goto)"]"#,
    ];
    assert_eq!(edges, expected);
    let chart = project
        .run("graph tokens.rs --modes --format mermaid", b"")
        .out;
    assert_eq!(chart.matches("-.->").count(), 3, "{chart}");
    assert_eq!(project.run("graph tokens.rs Name --modes", b"").status, 2);

    project.write(
        "tokens.rs",
        r#"#[derive(Lexer)] enum T { #[token("a", pop)] A }"#,
    );
    let dot = project.run("graph tokens.rs --modes", b"").out;
    assert!(dot.contains("nothing to pop"), "{dot}");
}
