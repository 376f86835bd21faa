//! `fsm lex`, with `--why` and without.

use serde_json::{Value, json};

use super::tokens::Token;
use super::{assert_has, project};
use crate::Project;

fn objects(project: &Project, flags: &str, text: &str) -> Vec<Value> {
    let run = project.run(&format!("lex tokens.rs {flags}"), text.as_bytes());
    let object = |line| serde_json::from_str(line).expect(&run.err);
    run.out.lines().map(object).collect()
}

/// What `fsm lex --json` must say of each item.
fn derived(text: &str) -> Vec<Value> {
    let (mut lexer, mut items) = (Token::lexer(text), Vec::new());
    while let Some(item) = lexer.next() {
        let token = item.ok().map(|token| format!("{token:?}"));
        let name = token.as_ref().and_then(|token| token.split(' ').next());
        let groups = GROUPS.map(|group| name.and(lexer.capture_span(group)));
        let groups = groups.map(|span| span.map_or([None; 2], |it| [it.start, it.end].map(Some)));
        items.push(json!([name, lexer.span().start, lexer.span().end, groups]));
    }
    items
}

const GROUPS: [&str; 5] = ["value", "unit", "at", "mark", "hashes"];

#[test]
fn gives_the_items_of_the_derived_lexer() {
    let parts = [
        "f", "end", " ", "(", ")", "12", "300", "px", ".", "/", "/a/", "r#\"", "\"#", "@ab", "!",
        "=", "<b>&", "<<E\n", "\nE\n", ") ",
    ];
    let mut seed = 1_u32;
    let mut part = |_| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        parts[(seed >> 16) as usize % parts.len()]
    };
    let random: String = (0..4000).map(&mut part).collect();
    let project = project();
    for text in [
        &random,
        "",
        "a 1",
        "a 300",
        "300 /a/ 3 /a/",
        "f (1",
        "%a",
        "\u{feff}!!",
        "r#\"open",
    ] {
        for flags in ["--json", "--json --why"] {
            let mut items = objects(&project, flags, text);
            items.retain(|item| item["token"] != "(skip)");
            let brief = items.iter().map(|item| {
                let token = &item["token"];
                let winner = &item["why"]["winner"]["rule"];
                assert!(
                    token.is_null() || winner.is_null() || winner == token,
                    "{item}"
                );
                let groups = if token.is_null() {
                    token
                } else {
                    &item["groups"]
                };
                let groups = GROUPS.map(|name| [&groups[name]["start"], &groups[name]["end"]]);
                json!([token, item["start"], item["end"], groups])
            });
            assert_eq!(Vec::from_iter(brief), derived(text), "{flags}: {text:?}");
        }
    }
}

#[test]
fn shows_groups_and_the_causes_of_errors() {
    let project = project();
    let text = "7 300 1. r##\"a\"#";
    let expected = r###"0..1    Number      "7"
    value = "7"
    unit took no part
2..5    (error)     "300"
    value = "300"
    unit took no part
    the group `value` is not a valid `u8`
6..7    (error)     "1"
    Number `(?<value>[0-9]+)(?<unit>px)?` matches "1", but its look-ahead fails: not followed by `\.`
7..8    (error)     "."
9..16   (error)     "r##\"a\"#"
    unterminated Raw: expected "\"##"
16..16  End         ""
"###;
    let run = project.run("lex tokens.rs", text.as_bytes());
    assert_eq!((run.status, &*run.out), (1, expected));

    let items = objects(&project, "--json", "7 =<b>& <<EOT\nEOTS");
    let groups = json!({ "value": { "start": 0, "end": 1, "text": "7" }, "unit": null });
    assert_eq!(items[0]["groups"], groups);
    assert_has(items[1]["look_aheads"][0].as_str().unwrap(), &["`<b>&`"]);
    let closer = json!({ "text": "EOT", "whole_line": true });
    assert_eq!(items[items.len() - 2]["closer"], closer);
}

#[test]
fn why_names_the_condition_that_rejects_a_match() {
    let project = project();
    for (text, reason, line) in [
        (
            "f x",
            "look_ahead",
            r#"Call `[a-z]+` matches "f", but its look-ahead fails: followed by `\s*\(`"#,
        ),
        (
            "12.",
            "look_ahead",
            r#"matches "12", but its look-ahead fails: not followed by `\.`"#,
        ),
        (
            "end",
            "except",
            r#"Name `[a-z]+` matches "end", but its `except` matches that too"#,
        ),
        (
            "@abc",
            "and",
            r#"matches "@abc", but its `and` does not match that"#,
        ),
        (
            ")",
            "mode",
            r#"Close `)` matches ")", but applies only in mode `tag`"#,
        ),
        (
            "1 /a/",
            "after",
            r#"matches "/a/", but does not apply after `Name` or `Number`"#,
        ),
        (
            "/ ",
            "after",
            r#"Divide `/` matches "/", but applies only after `Name` or `Number`"#,
        ),
    ] {
        assert_has(
            &project.run("lex tokens.rs --why", text.as_bytes()).out,
            &[line],
        );
        let items = objects(&project, "--why --json", text);
        let mut rejected = (items
            .iter()
            .filter_map(|it| it["why"]["rejected"].as_array()))
        .flatten();
        assert!(rejected.any(|it| it["reason"] == reason), "{text}");
    }
}

#[test]
fn why_ranks_by_look_aheads_and_openers() {
    let project = project();
    let why = &objects(&project, "--why --json", "f (x")[0]["why"];
    let rules = ["/winner/rule", "/lost/0/rule", "/rejected/0/rule"];
    assert_eq!(
        rules.map(|it| why.pointer(it).unwrap()),
        ["Call", "Name", "Unit"]
    );
    let run = project.run("lex tokens.rs --why", b"r\"long\"");
    assert_has(
        &run.out,
        &["0..7  Raw", r#"beats Name `[a-z]+`: shorter, "r""#],
    );
}

/// Quadratic work would take hours here, and quadratic output gigabytes.
#[test]
fn why_takes_a_text_whose_every_token_reads_to_the_end() {
    let project = Project::new(
        r#"#[derive(Lexer)] enum Token {
            #[token("é", followed_by = "[^!]*!", priority = 9)] Passes,
            #[token("é", followed_by = r"[^?]*\?", priority = 10)] Fails,
            #[regex("é+", after(Bang))] Run,
            #[token("!")] Bang,
        }"#,
    );
    let count = 50_000;
    let run = project.run("lex tokens.rs --why", ("é".repeat(count) + "!").as_bytes());
    for part in ["  Passes  ", "Fails `é` matches", "Run `é+` matches"] {
        assert_eq!(run.out.matches(part).count(), count, "{part}");
    }
    assert!(run.out.len() < 300 * count);
}
