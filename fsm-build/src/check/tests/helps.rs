//! Each kind of help, applied: the lexer must then build with no finding, and give the right tokens.
//!
//! In an enum, `«old»«new»` is an edit. A row gives the words of the help that ask for it.

use super::file::{compile, lex, messages};

fn edited(source: &str, applied: bool) -> String {
    let parts = source.split(['«', '»']).enumerate();
    let side = if applied { 3 } else { 1 };
    let kept = parts.filter(|(index, _)| index % 2 == 0 || index % 4 == side);
    kept.map(|(_, part)| part).collect()
}

#[track_caller]
fn check(source: &str, help: &str, text: &str, tokens: &str) {
    let before = compile(&edited(source, false));
    let found = before.findings.iter().chain(&before.notes);
    let helps: Vec<_> = found.flat_map(|it| &it.helps).collect();
    assert!(
        helps.iter().any(|it| it.contains(help)),
        "{source}\n{helps:#?}"
    );
    let after = compile(&edited(source, true));
    assert_eq!(messages(&after), [""; 0], "{source}");
    assert_eq!(lex(&after, text), tokens, "{source}");
}

#[test]
fn a_narrowed_skip_leaves_every_newline() {
    for (old, new) in [
        (r#"r"\s+""#, r#"r"[^\S\n]+""#),
        (r#"r"\s\s*|#.*""#, ""),
        (r#"r"[\s]+""#, r#"r"[^\S\n]+""#),
        (r#""[ \t\r\n]+""#, r#"r"[ \t\r]+""#),
        (r#"r"[^a-z]+""#, r#"r"[^a-z\n]+""#),
        (r#"r"(\s|#.*)+""#, r#"r"([^\S\n]|#.*)+""#),
        (r#"r"[ \t]\s*""#, r#"r"[ \t][^\S\n]*""#),
        (r#"r"( |\t|\n)+""#, ""),
        (r#"r"(?&space)+""#, ""),
        (r#"r"[[:space:]]+""#, ""),
        (r#"r"\p{White_Space}+""#, r#"r"[^\S\n]+""#),
        ("r\"(?x) \\s+ # space\n\"", ""),
    ] {
        for (skip, token) in [
            ("", r#"token("\n")"#),
            ("", r#"token("\n", priority = 9)"#),
            ("", r#"regex(r"\r?\n", priority = 9)"#),
            (", priority = 9", r#"token("\n")"#),
            (", priority = 9", r#"regex(r"\n|zz", priority = 5)"#),
            (r#", except = r"\n""#, r#"token("\n")"#),
        ] {
            let source = |pattern: &str| {
                format!(
                    r#"#[lexer(subpattern space = r"\s", skip({pattern}{skip}))]
                    enum T {{ #[{token}] N, #[regex("[a-z]+")] W }}"#
                )
            };
            let before = compile(&source(old));
            let found: Vec<_> = before.findings.iter().chain(&before.notes).collect();
            assert_eq!(found.len(), 1, "{}", source(old));
            assert!(
                found[0].notes[0].contains(r#"\n", which gives no `N`"#),
                "{found:#?}"
            );
            let edit = found[0].helps[0].split('`').nth(1).unwrap();
            assert!(edit.ends_with(new), "{edit}");
            let after = compile(&source(&match edit.starts_with("except") {
                true => format!("{old}, {edit}"),
                false => edit.trim_start_matches("skip ").to_owned(),
            }));
            assert_eq!(messages(&after), [""; 0], "{edit}");
            assert_eq!(lex(&after, "a \nb\n\n \t\n c"), "W N W N N N W", "{edit}");
        }
    }
}

#[test]
fn helps_on_swallowed_tokens() {
    check(
        r#"#[lexer(skip «r"\s+"»«r"[^\S\t\n]+"»)] enum T { #[token("\n")] N, #[token("\t")] Tab }"#,
        r#"`skip r"[^\S\t\n]+"`"#,
        " \t \n",
        "Tab N",
    );
    check(
        r#"#[lexer(utf8 = false, skip «br"\s+"»«br"[^\S\n]+"»)] enum T { #[token("\n")] N }"#,
        r#"`skip br"[^\S\n]+"`"#,
        " \n ",
        "N",
    );
    check(
        r#"#[lexer(skip r"\{[^}]*\}|«\s»«[^\S\n]»+")] enum T { #[token("\n")] N }"#,
        r#"`skip r"\{[^}]*\}|[^\S\n]+"`"#,
        "{\n} \n",
        "N",
    );
    check(
        r#"#[lexer(skip «r"\s+"»«r"[^\S\n]+|\n"»)]
        enum T { #[token("\n", after(W) «»«, priority = 3»)] N, #[token("a")] W }"#,
        r#"`skip r"[^\S\n]+|\n"`, and give `N` `priority = 3`"#,
        " \na \n\n",
        "W N",
    );
    check(
        r#"#[lexer(subpattern s = r"\s", skip("(?&s)+" «»«, except = r"(\s+\n|\n\s)(?s:.*)"»))]
        enum T { #[token("\n", after(W), priority = 3)] N, #[token("a")] W }"#,
        r#"`except = r"(\s+\n|\n\s)(?s:.*)"`"#,
        " \na \n\n",
        "W N",
    );
    check(
        r#"#[lexer(skip(«r"\s+"»«r"[^\S\n]+|\n"», mode(*)))] enum T {
            #[token("\n", priority = 3)] N, #[token("(", push = a)] L, #[token(")", mode = a, pop)] R }"#,
        r#"`r"[^\S\n]+|\n"`"#,
        "( \n) \n",
        "L R N",
    );
    check(
        r#"«#[lexer(skip r"\n+")]»«» enum T { #[token("\n")] N }"#,
        "remove the skip",
        "\n\n",
        "N N",
    );
    check(
        r#"#[lexer(skip r"\n«+»«»")] enum T { #[token("\n", after(W), priority = 3)] N, #[token("a")] W }"#,
        "take one character at a time",
        "a\n\n",
        "W N",
    );
    check(
        r#"enum T { #[regex(«"[^{]+"»«"[^{}]+"»)] Text, #[token("}", priority = 3)] R }"#,
        r#"`"[^{}]+"`"#,
        "a}b",
        "Text R Text",
    );
    check(
        r#"enum T { #[regex("[<=>]+")] Op, #[token("=" «»«, priority = 3»)] Is }"#,
        "give `Is` `priority = 3`",
        "<=",
        "Op",
    );
    check(
        r#"#[lexer(skip r"\s+" «»«, allow(swallowed)»)] enum T { #[token("\n", priority = 3)] N }"#,
        "allow(swallowed)",
        " \n",
        "",
    );
}

#[test]
fn helps_on_ties_and_unreachable_rules() {
    let words = |option: &str, keyword: &str| {
        format!(
            r#"#[lexer(skip " ")] enum T {{ #[regex("[a-z]+" {option})] W, #[token("x" {keyword})] X }}"#
        )
    };
    check(
        &words("", "«»«, priority = 3»"),
        "give `X` `priority = 3`",
        "x xx",
        "X W",
    );
    check(
        &words(r#"«»«, except = "x"»"#, ""),
        r#"`except = "x"` to `W`"#,
        "x xx",
        "X W",
    );
    check(
        &words(r#", ignore(case) «»«, except = "(?-i)x"»"#, ""),
        r#"`except = "(?-i)x"`"#,
        "x X",
        "X W",
    );
    check(
        &words("", r#", followed_by = " " «»«, priority = 3»"#),
        "give `X` `priority = 3`",
        "x x",
        "X W",
    );
    check(
        &words(", priority = 5", "«»«, priority = 6»"),
        "`priority = 6`",
        "x xx",
        "X W",
    );
    check(
        &format!(
            "«»«#[lexer(allow(unreachable))]» {}",
            words(", priority = 5", "")
        ),
        "`#[lexer(allow(unreachable))]`",
        "x",
        "W",
    );
    check(
        r#"enum T { #[regex("[ab]" «»«, priority = 3»)] A, #[regex("[bc]")] B }"#,
        "give one a higher `priority`",
        "abc",
        "A A B",
    );
    check(
        r#"enum T { #[token("a")] A, «#[regex("a")]»«» B }"#,
        "remove one",
        "a",
        "A",
    );
    check(
        r#"#[lexer(skip«"[ab]"»«("[ab]", except = "a")»)] enum T { #[token("a")] A }"#,
        r#"`skip("regex", ..)`"#,
        "ab",
        "A",
    );
}

#[test]
fn helps_on_modes() {
    let string = |open: &str, close: &str| {
        format!(
            r#"enum T {{ #[token("<", {open})] L, #[token(">", {close})] R, #[token("a", mode(*))] A }}"#
        )
    };
    for (open, close, help, text, tokens) in [
        (
            "push = s",
            "mode = s «»«, pop»",
            "`mode = s, pop`",
            "<><>",
            "L R L R",
        ),
        ("«push»«goto» = s", "mode = s", "`goto = s`", "<>>", "L R R"),
        (
            "«goto»«push» = s",
            "mode = s, pop",
            "`push = s`",
            "<><",
            "L R L",
        ),
        ("", "«pop»«»", "remove `pop`", "<>", "L R"),
        (
            "push = s",
            "mode(«main, »«»s), pop",
            "modes that are pushed",
            "<>",
            "L R",
        ),
        (
            "push = s",
            "mode = s, «goto = main»«pop»",
            "with `pop`",
            &"<>".repeat(300),
            &["L R"; 300].join(" "),
        ),
        ("«»«push = s»", "mode = s, pop", "`push = s`", "<>", "L R"),
        (
            "push = «strnig»«string»",
            "mode = string, pop",
            "`string`?",
            "<>",
            "L R",
        ),
    ] {
        check(&string(open, close), help, text, tokens);
    }
    check(
        r#"enum T { #[token("<", goto = s)] L, #[token(">" «»«, mode = s»)] R }"#,
        "`mode = s`",
        "<>",
        "L R",
    );
    check(
        r#"«»«#[lexer(allow(unentered_mode))]» enum T { #[token("a")] A, #[token("b", mode = s, pop)] B }"#,
        "`#[lexer(allow(unentered_mode))]`",
        "a",
        "A",
    );
}

#[test]
fn helps_on_rules() {
    for (rule, help, text) in [
        (r#"regex("a«*»«+»")"#, "`+` in place of `*`", "aa"),
        (r#"token("«»«a»")"#, "at least one character", "a"),
        (r#"regex("a" «, except = "a"»«»)"#, "leave some text", "a"),
        (r#"regex("a«[a&&b]»«»")"#, "an empty class", "a"),
        (
            r#"regex("a", not_followed_by = "b«*»«+»")"#,
            "`+` in place of `*`",
            "a",
        ),
        (
            r#"regex(«"a(?=$)"»«"a", followed_by = "$"»)"#,
            "`followed_by = ",
            "a",
        ),
        (
            r#"regex(«"a(?!b)"»«"a", not_followed_by = "b"»)"#,
            "`not_followed_by = ",
            "a",
        ),
        (r#"regex(r"«(?<!a)»«\b»a")"#, r"`\b`", "a"),
        (
            r#"regex(«"a", priority = 1, whole_line»«"(?m:^)a(?m:$)", priority = 1»)"#,
            "`(?m:^)`",
            "a",
        ),
        (
            r#"regex("«[a(?&digit)]»«(?:[a]|(?&digit))»")"#,
            "`(?:[..]|(?&digit))`",
            "1",
        ),
        (r#"regex("(?&«digits»«digit»)")"#, "`digit`?", "1"),
        (r#"token("a", «priorty»«priority» = 1)"#, "`priority`?", "a"),
        (r#"token("a", priority = «"1"»«1»)"#, "`priority = N`", "a"),
        (r#"token(«'a'»«"a"»)"#, "write a string", "a"),
        (
            r#"token("a", priority = 1, «»«callback =» |_| ())"#,
            "`callback = ..`",
            "a",
        ),
        (r#"token("a", not_after(«AA»«A»))"#, "`A`?", "a"),
        (
            r#"token("a", «after(A), »«»not_after(A))"#,
            "keep only one",
            "a",
        ),
        (r#"«nested»«delimited»("'", "'")"#, "`#[delimited]`", "'a'"),
        (
            r#"delimited("<\n", "" «»«, whole_line»)"#,
            "add `whole_line`",
            "<\na\n",
        ),
        (r#"delimited("<", "«»«$»${")"#, "`$${`", "<a${"),
        (
            r#"delimited("(?<tag>a+)<", ">${«tga»«tag»}")"#,
            "`tag`?",
            "aa<>a>aa",
        ),
        (
            r#"delimited(«"a", "b", ignore(case)»«"(?i)a", "b"»)"#,
            "`(?i)`",
            "ABb",
        ),
    ] {
        let source = format!(r#"#[lexer(subpattern digit = "[0-9]")] enum T {{ #[{rule}] A }}"#);
        check(&source, help, text, "A");
    }
}

#[test]
fn helps_on_the_enum_and_its_variants() {
    for (source, help) in [
        (
            r#"«»«#[lexer(utf8 = false)]» enum T { #[regex(b"[^b]")] A }"#,
            "`utf8 = false`",
        ),
        (
            r#"#[lexer(utf8 = false)] enum T { #[regex(r"a«\b»«(?-u:\b)»")] A }"#,
            r"`(?-u:\b)`",
        ),
        (
            r#"#[lexer(size_limit = «9000»«9000000»)] enum T { #[regex("a|[ab]*a[ab]{9}")] A }"#,
            "`#[lexer(size_limit = N)]`",
        ),
        (
            r#"«»«#[lexer(type P = u8)]» enum T<P> { #[token("a", |_| 1)] A(P) }"#,
            "`#[lexer(type P = Type)]`",
        ),
        (
            r#"«»«#[lexer(lifetime = 'a)]» enum T<'a, 'b> { #[token("a")] A(&'a str), B(&'b str) }"#,
            "`#[lexer(lifetime = 'a)]`",
        ),
        (r#"enum T { #[token("a")] A«(u8, u8)»«» }"#, "write `A`"),
        (
            r#"enum T { #[regex("«a»«(?<text>a)»")] A { text: String } }"#,
            "`(?<text>..)`",
        ),
        (
            r#"enum T { #[regex("a(?<n>1)?")] A { n: «u8»«Option<u8>» } }"#,
            "`Option<..>`",
        ),
        (
            r#"enum T { #[token("a")] A, #[lexer(«»«eof, »after(A))] End }"#,
            "add `eof`",
        ),
    ] {
        check(source, help, "a", "A");
    }
}
