//! `fsm explain`, `fsm graph` and `fsm report`.

use std::fs;

use serde_json::{Value, json};

use super::tokens::Token;
use super::{assert_has, project};
use crate::Project;

fn explained(project: &Project) -> Value {
    let run = project.run("explain tokens.rs --json", b"");
    serde_json::from_str(&run.out).expect(&run.err)
}

fn token<'a>(description: &'a Value, name: &str) -> &'a Value {
    let mut tokens = description["tokens"].as_array().unwrap().iter();
    tokens.find(|token| token["name"] == name).unwrap()
}

#[test]
fn explain_words_each_condition() {
    let project = project();
    assert_has(
        &project.run("explain tokens.rs", b"").out,
        &[
            "; in every mode; narrowed by `except`",
            r"; followed by `\s*\(`",
            "; not followed by `<b>&`",
            "; only after `Name` or `Number`",
            "; not after `Name` or `Number`",
            "; captures `value`, `unit` (optional)",
            r#"Raw: `r(?<hashes>#*)"` runs on to "\"${hashes}""#,
            r#"; runs on to "${tag}" as a whole line; captures `tag`; skipped"#,
            "Semicolon: the end of the text; in mode `main`; only after `Number`\n",
            "End: the end of the text\n",
        ],
    );
    let run = project.run("explain tokens.rs Unfinished", b"");
    assert!(
        run.out
            .starts_with("Unfinished: the end of the text; in mode `tag`\n\nToken:")
    );

    let description = explained(&project);
    let raw = token(&description, "Raw");
    assert_eq!(json!([raw["regex"], raw["finite"]]), json!([null, false]));
    let groups = &token(&description, "Number")["rules"][0]["groups"];
    assert_eq!(groups[1], json!({ "name": "unit", "optional": true }));
    let end = json!({ "name": "Unfinished", "conditions": ["in mode `tag`"] });
    assert_eq!(description["end_tokens"][1], end);
}

#[test]
fn explain_counts_look_aheads_in_the_back_up_and_not_as_exceptions() {
    let description = explained(&Project::new(
        r#"#[derive(Lexer)] enum Token {
            #[token("1", followed_by = "abc")] Own,
            #[token("2", followed_by = " *x")] Far,
            #[token("3")] Shorter,
            #[token("3!", followed_by = "ab")] Longer,
            #[token("4")] Plain,
            #[token("5", followed_by = "a")] Next,
            #[token("if", followed_by = "::")] If,
            #[token("do")] Do,
            #[regex("[a-z]+")] Name,
        }"#,
    ));
    let names = ["Own", "Far", "Shorter", "Longer", "Plain", "Next", "Name"];
    let back_ups = names.map(|name| &token(&description, name)["back_up"]);
    assert_eq!(json!(back_ups), json!([3, null, 3, 2, 0, 0, 2]));
    assert_eq!(
        token(&description, "Name")["summary"],
        r#"[a-z]+ except "do""#
    );
}

#[test]
fn the_derive_lists_the_same_regexes() {
    let description = explained(&project());
    for rule in Token::RULES.iter().filter(|rule| rule.name != "skip") {
        assert_eq!(
            json!(rule.regex),
            token(&description, rule.name)["regex"],
            "{}",
            rule.name
        );
    }
}

#[test]
fn graph_labels_starts_look_aheads_and_closers() {
    let project = project();
    for stage in ["nfa", "dfa", "minimal"] {
        let graph = |flags| {
            project
                .run(&format!("graph tokens.rs {flags} --stage {stage}"), b"")
                .out
        };
        assert_has(
            &graph("--format dot"),
            &[
                r#""mode main, after any other token or none""#,
                r#""mode main, after Number""#,
                r#""mode tag, after Name""#,
                "Equals if not followed by `<b>&amp;`",
                r#"Raw (to \"\\\"${hashes}\")"#,
            ],
        );
        let mermaid = graph("--format mermaid");
        assert_has(&mermaid, &["mode main, after Name", "#60;b#62;#38;"]);
        assert!(!mermaid.contains("<b>") && !mermaid.contains("${"));

        let (divide, regex) = (graph("Divide"), graph("Regex"));
        assert!(divide.contains("after Name") && !divide.contains("any other"));
        assert!(regex.contains("any other") && !regex.contains("after Name"));
    }
    let order = r"Unit if followed by `\\s*\\(\\)`\nelse Call if followed by `\\s*\\(`\nelse Name";
    assert_has(&project.run("graph tokens.rs Call", b"").out, &[order]);
}

#[test]
fn report_has_conditions_and_end_tokens_as_text() {
    let project = project();
    assert_eq!(project.run("report tokens.rs -o page.html", b"").status, 0);
    let page = fs::read_to_string(project.path("page.html")).unwrap();
    assert_has(
        &page,
        &[
            "not followed by `&lt;b&gt;&amp;`",
            "show only the opener.",
            "<dt>Semicolon</dt><dd>in mode `main`, only after `Number`</dd>",
        ],
    );
    assert!(!page.contains("<b>"));
}
