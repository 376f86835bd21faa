//! Shows every lexical error of a settings file with ariadne, worded by `Lexer::failure`. It is a
//! viewer: it prints to standard output, and fails only where it cannot read or write.

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind, Source};
use fsm_lex::{Lexer, Span};

const SAMPLE: &str = r#"title = "Café
port = 80800
colour = #12g
price = €5
/* an /* inner */ comment
"#;

#[derive(Lexer, Debug)]
#[lexer(skip r"\s+")]
enum Token {
    #[nested("/*", "*/", label = "a comment")]
    Comment,
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name,
    #[token("=")]
    Equals,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u16>().is_ok())]
    Number,
    #[regex("#[0-9a-f]{6}", label = "a colour")]
    Colour,
    #[regex(r#""[^"\n]*""#, label = "a string")]
    String,
}

fn errors(text: &str) -> Vec<(Span, String)> {
    let mut lexer = Token::lexer(text);
    let mut errors = Vec::new();
    while let Some(item) = lexer.next() {
        if item.is_err() {
            errors.push(match lexer.failure() {
                Some(failure) => (failure.span(), failure.to_string()),
                // The scanner found a token, and the one callback refused it.
                None => (lexer.span(), format!("a number is at most {}", u16::MAX)),
            });
        }
    }
    errors
}

fn render(name: &str, text: &str, colour: bool) -> io::Result<String> {
    // Spans count bytes, and ariadne counts characters unless told.
    let config = Config::new()
        .with_index_type(IndexType::Byte)
        .with_color(colour);
    let mut source = (name, Source::from(text));
    let mut output = Vec::new();
    for (span, message) in errors(text) {
        let label = Label::new((name, span.clone())).with_message(message);
        Report::build(ReportKind::Error, (name, span))
            .with_config(config)
            .with_message("invalid token")
            .with_label(label.with_color(Color::Red))
            .finish()
            .write(&mut source, &mut output)?;
    }
    String::from_utf8(output).map_err(io::Error::other)
}

fn main() -> ExitCode {
    fsm_example_parsers::run(SAMPLE, |name, text| {
        render(name, text, io::stdout().is_terminal()).map_err(|error| error.to_string())
    })
}

#[test]
fn each_error_has_a_report_at_its_line_and_column() {
    let output = render("sample", SAMPLE, false).unwrap();
    let reports: Vec<_> = output.split("Error: ").skip(1).collect();
    let expected = [
        ("sample:1:9", "string: expected '\"'"),
        ("sample:2:8", "a number is at most 65535"),
        (
            "sample:3:10",
            "invalid colour: expected '0'-'9' or 'a'-'f', found 'g'",
        ),
        ("sample:4:9", "unexpected '€'"),
        ("sample:5:1", "unterminated comment: expected \"*/\""),
    ];
    assert_eq!(reports.len(), expected.len(), "{output}");
    for (report, (place, message)) in reports.iter().zip(expected) {
        assert!(
            report.contains(place) && report.contains(message),
            "{report}"
        );
    }
}

#[test]
fn a_sound_file_has_no_report() {
    let output = render("sound", "a = \"é\" /* /* */ */ b = #00ff00", false);
    assert_eq!(output.unwrap(), "");
}
