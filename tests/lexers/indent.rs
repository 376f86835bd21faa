//! Indents and dedents. Below, `>` is an indent, `<` a dedent, `;` the end of a logical line, `!` a
//! dedent to no level and `?` an error of the lexer.

use fsm_lex::{IndentError, Layout, Lexer, Role};

#[derive(Lexer)]
#[lexer(skip r"[ \t\f]+", skip r"\\\n")]
enum Kept<'s> {
    #[regex(r"[a-z()#]|\r?\n")]
    Text(&'s str),
}

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum Skipped<'s> {
    #[regex("[a-z()#]")]
    Text(&'s str),
}

fn role(text: &str) -> Role {
    match text {
        "(" => Role::Open,
        ")" => Role::Close,
        "#" => Role::Trivia,
        "\n" | "\r\n" => Role::Newline,
        _ => Role::Other,
    }
}

fn show<T>(text: &str, (item, span): (Result<Layout<T>, IndentError<()>>, fsm_lex::Span)) -> &str {
    match item {
        Ok(Layout::Token(_)) => &text[span],
        Ok(Layout::Newline) => ";",
        Ok(Layout::Indent) => ">",
        Ok(Layout::Dedent) => "<",
        Err(IndentError::UnknownLevel) => "!",
        Err(_) => "?",
    }
}

fn kept(text: &str, tab: usize) -> String {
    let items = Kept::lexer(text).indented(|Kept::Text(text)| role(text));
    items.tab_width(tab).map(|item| show(text, item)).collect()
}

#[test]
fn blocks() {
    for (text, tab, expected) in [
        ("", 8, ""),
        ("a\n b\n  c\nd", 8, "a;>b;>c;<<d;"),
        ("a\r\n b\r\n  c\r\n", 8, "a;>b;>c;<<"),
        ("a\n b\n\n#\n    #\n b", 8, "a;>b;\n#\n#\nb;<"),
        ("a(\n  b\n)\nc", 8, "a(\nb\n);c;"),
        (")\n a(", 8, ");>a(;<"),
        ("a\\\n  b\nc", 8, "ab;c;"),
        ("a\n    b\n      c\n  d\n  e\nf", 8, "a;>b;>c;<!d;e;<f;"),
        ("a\n 1\n b", 8, "a;>?;b;<"),
        ("a\n \tb\n    c", 4, "a;>b;c;<"),
        ("a\n \tb\n    c", 8, "a;>b;!c;<"),
        ("a\n\tb", 0, "a;b;"),
        ("a\n\t\t b", usize::MAX, "a;>b;<"),
        ("a\n  \x0cb", 8, "a;b;"),
    ] {
        assert_eq!(kept(text, tab), expected, "{text:?}");
    }
}

#[test]
fn every_short_text_balances_with_newlines_kept_or_skipped() {
    let parts = ["a", "\n", "\n a", "\n  a", "(", ")", "#"];
    for n in 0..7_usize.pow(5) {
        let text = [1, 7, 49, 343, 2401]
            .map(|unit| parts[n / unit % 7])
            .concat();
        let shown = kept(&text, 8).replace('\n', "");
        let depth = shown.chars().try_fold(0_usize, |depth, item| {
            (depth + usize::from(item == '>')).checked_sub(usize::from(item == '<'))
        });
        assert_eq!(depth, Some(0), "{text:?}");
        let items = Skipped::lexer(&text).indented(|Skipped::Text(text)| role(text));
        let skipped: String = items
            .skipped_newlines()
            .map(|item| show(&text, item))
            .collect();
        assert_eq!(skipped, shown, "{text:?}");
    }
}

#[test]
fn the_lexer_can_be_taken_back() {
    let mut items = Kept::lexer("ab\n c").indented(|Kept::Text(text)| role(text));
    items.next();
    assert_eq!(items.into_lexer().remainder(), "b\n c");
}
