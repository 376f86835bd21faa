//! Rule sets and files past the limits get a message, and those that real lexers need build.

use crate::{Project, TOKENS};

fn lexer(options: &str, regex: &str) -> Project {
    Project::new(&format!(
        r#"#[derive(Lexer)] {options} enum T {{ #[token("!")] Fine, #[regex(r"{regex}")] Heavy }}"#
    ))
}

#[test]
fn the_variant_to_blame_is_named() {
    let groups = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    let folding = r"(?i)[\s\S]".repeat(10_000);
    for (regex, advice) in [
        ("[01]*1[01]{30}", "size_limit = N"),
        ("((a{1000}){1000}){1000}", "size_limit = N"),
        (&groups, "250"),
        (&folding, "size_limit = N"),
    ] {
        let run = lexer("#[lexer(size_limit = 1000000)]", regex).run("check tokens.rs", b"");
        assert_eq!(run.status, 1);
        let first = run.err.lines().next().unwrap();
        assert!(first.contains("`Heavy`"), "{first}");
        assert!(run.err.contains(advice), "{}", run.err);
    }
}

#[test]
fn subpatterns_that_double_are_refused() {
    let doubling = (1..=40).map(|n| format!(r#"subpattern p{n} = "(?&p{0})(?&p{0})","#, n - 1));
    let options = format!(
        r#"#[lexer(subpattern p0 = "a", {})]"#,
        String::from_iter(doubling)
    );
    let run = lexer(&options, "(?&p40)").run("check tokens.rs", b"");
    assert_eq!(run.status, 1);
    assert!(run.err.contains("`Heavy`"), "{}", run.err);
}

#[test]
fn all_patterns_count_towards_one_limit_that_can_be_raised() {
    let rules = r#"#[regex("(?&long)")]"#.repeat(6);
    let source = |option| {
        let long = "(?x:a".to_owned() + &" ".repeat(200_000) + ")";
        format!(
            r#"#[derive(Lexer)] #[lexer(subpattern long = "{long}", {option})] enum T {{ {rules} Heavy }}"#
        )
    };
    let run = Project::new(&source("")).run("check tokens.rs", b"");
    assert!(
        run.err
            .starts_with("error: `Heavy` makes the lexer too large")
    );
    assert!(run.err.contains("with 1 error and 0 warnings"));
    let run = Project::new(&source("size_limit = 64000000")).run("check tokens.rs", b"");
    assert_eq!(run.status, 0, "{}", run.err);
}

#[test]
fn counted_classes_and_counts_of_nothing_build() {
    for regex in [r"\p{L}{1,12}", r"\w{1,255}", "(((){9999}){9999}){9999}a"] {
        let run = lexer("", regex).run("check tokens.rs", b"");
        assert_eq!((run.status, &*run.err), (0, ""), "{regex}");
    }
}

/// The start of an item, what repeats, what follows, and what then repeats.
type Shape = [&'static str; 4];

fn generate([start, open, middle, close]: Shape, times: usize) -> (i32, String) {
    let (opens, closes) = (open.repeat(times), close.repeat(times));
    let source = format!("{TOKENS} fn f() {{ {start} {opens} {middle} {closes}; }}");
    let run = Project::new(&source).run("generate tokens.rs", b"");
    (run.status, run.err)
}

#[test]
fn rust_of_any_depth_is_read_or_refused() {
    for shape in [
        ["", "(", "1", ")"],
        ["", "&", "1", ""],
        ["", "return ", "1", ""],
        ["", "|a, b| ", "1", ""],
        ["", "a = ", "1", ""],
        ["", "1 + ", "1", ""],
        ["", "", "a", ".b()"],
        ["", "if a {} else ", "{}", ""],
        ["type X =", "&'a mut ", "u8", ""],
        ["type X =", "A<B, ", "u8", ">"],
        ["type X =", "fn() -> ", "u8", ""],
        ["use", "a::", "b", ""],
    ] {
        assert_eq!(generate(shape, 30).0, 0, "{shape:?}");
        for times in [60, 300, 3000] {
            assert!(generate(shape, times).0 <= 1, "{shape:?}");
        }
        let (status, message) = generate(shape, 20_000);
        assert_eq!(status, 1, "{shape:?}");
        assert!(message.contains("too deep to parse"), "{shape:?}");
    }
}

#[test]
fn long_rust_is_not_taken_for_deep() {
    for shape in [
        [
            "let a = [",
            "1 << 2, a <= b, Vec::<u8>::new(), |a, b| -a,",
            "]",
            "",
        ],
        ["match a {", "A::B if a < 1 => {} | A::C => 1,", "}", ""],
        ["match a {", "A::B |", "_ => 1 }", ""],
        ["", "#[inline] fn f() -> u8 {}", "", ""],
        ["", "/// A line.\n", "struct S", ""],
        ["html! {", "<p> &&& ", "}", ""],
    ] {
        assert_eq!(generate(shape, 3000), (0, String::new()), "{shape:?}");
    }
}
