use serde_json::{Value, json};

use crate::Project;

#[test]
fn names_the_relation_and_shows_it() {
    let project = Project::new("");
    for (patterns, status, relation, shown) in [
        ("(a|b)* (a*b*)*", 0, "equal:", "both:   \"\""),
        ("a+ a*", 1, "subset:", "only B: \"\""),
        ("-?[0-9] -[0-9]", 1, "superset:", "only A: \"0\""),
        ("-- --json --json", 0, "equal:", "text is \"--json\""),
        ("--|a --x|a", 1, "overlapping:", "only B: \"--x\""),
        (
            "ab*c x",
            1,
            "disjoint:",
            r#"A is infinite: "a", then any number of "b", then "c""#,
        ),
        ("[a&&b] a", 1, "subset:", "A is empty\nB is finite"),
    ] {
        let run = project.run(&format!("compare {patterns}"), b"");
        assert_eq!(run.status, status, "{patterns}: {}", run.err);
        assert!(
            run.out.starts_with(relation) && run.out.contains(shown),
            "{patterns}: {}",
            run.out
        );
    }
}

#[test]
fn json_may_come_before_or_after_the_patterns() {
    let expected = json!({
        "relation": "superset", "both": "-a", "only_a": "-", "only_b": null,
        "a": { "extent": "infinite", "prefix": "-", "cycle": "a", "suffix": "" },
        "b": { "extent": "finite", "shortest": "-a" },
    });
    for arguments in ["compare -a* -a --json", "compare --json -a* -a"] {
        let run = Project::new("").run(arguments, b"");
        assert_eq!(run.status, 1, "{}", run.err);
        assert_eq!(serde_json::from_str::<Value>(&run.out).unwrap(), expected);
    }
}

#[test]
fn bad_input_is_named() {
    for (arguments, reason) in [
        ("compare a", "required"),
        ("compare a (", "the pattern `(`"),
    ] {
        let run = Project::new("").run(arguments, b"");
        assert_eq!(run.status, 2, "{arguments}");
        assert!(run.err.contains(reason), "{arguments}: {}", run.err);
    }
}
