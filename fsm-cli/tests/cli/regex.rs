use crate::Project;

const ENDS_IN_B: &str = "start 0\nfinal 1\n0 a 0\n0 b 1\n1 a 0\n1 b 1\n";

#[test]
fn prints_the_regex_of_the_language() {
    let project = Project::new("");
    project.write("b.fa", ENDS_IN_B);
    for (arguments, regex) in [
        ("aa*|a", "a+"),
        ("-- -x|-xx*", "-x+"),
        ("[a-c]+ --and .. --except c.", "[ab][a-c]"),
        ("[a-z] --except [a-w] --except y --except z", "x"),
        ("--automaton b.fa --and .", "b"),
        ("--automaton b.fa --raw --order weight", "a*b(b|aa*b)*"),
        ("(a|b)*b --raw --order weight", "a*b(b|aa*b)*"),
        (
            "--automaton - --raw --json",
            r#"{"regex":"a*b(b|aa*b)*","size":6,"states":2}"#,
        ),
        ("ab|ab --json", r#"{"regex":"ab","size":2,"states":3}"#),
    ] {
        let run = project.run(&format!("regex {arguments}"), ENDS_IN_B.as_bytes());
        assert_eq!(
            (run.status, run.out.trim_end()),
            (0, regex),
            "{arguments}: {}",
            run.err
        );
    }
}

#[test]
fn a_long_regex_gives_way_to_examples() {
    let project = Project::new("");
    for (options, shown) in [
        ("", "\"abcd\"\n"),
        (" --raw", "\"abcd\"\n"),
        (" --json", r#""regex":null"#),
    ] {
        let run = project.run(&format!("regex abcd+ --max-length 3{options}"), b"");
        assert_eq!(run.status, 1, "{options}");
        assert!(run.out.contains(shown), "{options}: {}", run.out);
        assert!(run.err.contains("--max-length"), "{options}: {}", run.err);
    }
}

#[test]
fn bad_input_is_named() {
    let project = Project::new("");
    project.write("bad.fa", "start 0\n0 a\n");
    for (arguments, reason) in [
        ("regex", "required"),
        ("regex a --automaton bad.fa", "cannot be used with"),
        ("regex --automaton bad.fa", "bad.fa: line 2"),
        ("regex --automaton none.fa", "none.fa: cannot read"),
        ("regex a --except (", "the pattern `(`"),
        ("regex a --order best", "lookahead"),
        ("regex a* --raw --order acyclic", "no cycle"),
    ] {
        let run = project.run(arguments, b"");
        assert_eq!(run.status, 2, "{arguments}");
        assert!(run.err.contains(reason), "{arguments}: {}", run.err);
    }
}
