//! The derive, `generate` and `Builder` give the same tables for the same rules.

use fsm_build::internal::{Dialect, derive};
use fsm_build::{Builder, Rule};
use proc_macro2::{TokenStream, TokenTree};

use crate::{built, generated};

fn byte_strings(tokens: TokenStream) -> Vec<Vec<u8>> {
    let of_tree = |tree| match tree {
        TokenTree::Group(group) => byte_strings(group.stream()),
        other => Vec::from_iter(syn::parse2::<syn::LitByteStr>(other.into()).map(|it| it.value())),
    };
    tokens.into_iter().flat_map(of_tree).collect()
}

fn assert_same(source: &str, builder: &Builder) {
    let derived = byte_strings(derive(source.parse().unwrap(), Dialect::Lexer));
    assert!(!derived.is_empty());
    for code in [generated(source).unwrap(), built(builder).unwrap()] {
        assert_eq!(byte_strings(code.parse().unwrap()), derived);
    }
}

#[test]
fn text() {
    assert_same(
        r#"#[derive(Lexer)]
        #[lexer(skip r"\s+", skip r"\.\*", subpattern digit = "[0-9]", extras = Vec<u8>)]
        #[lexer(error(u8, |_| 1))]
        enum Token<'s> {
            #[token("let", ignore(case))] #[token("\"\\\n")] Let,
            #[regex(r"\p{Greek}+|[a-z]+", priority = 1)] Name(&'s str),
            #[regex("(?&digit)+", |lex| lex.slice().len())] Number(usize),
        }"#,
        Builder::new("Token")
            .skip(r"\s+")
            .skip_rule(Rule::token(".*"))
            .subpattern("digit", "[0-9]")
            .extras("Vec<u8>")
            .error_with("u8", "|_| 1")
            .rule("Let", Rule::token("let").ignore_case())
            .rule("Name", Rule::regex(r"\p{Greek}+|[a-z]+").priority(1))
            .token("Let", "\"\\\n")
            .payload("Name", "&'s str")
            .rule(
                "Number",
                Rule::regex("(?&digit)+").callback("|lex| lex.slice().len() // bytes"),
            )
            .payload("Number", "usize"),
    );
}

#[test]
fn closers_conditions_and_fields() {
    assert_same(
        r#"#[derive(Lexer)] #[lexer(skip(" ", mode(*)))]
        enum Token<'s> {
            #[delimited(r"<<(?<tag>[A-Z]+)\n", "${tag}", whole_line)] Document,
            #[regex("[a-z]+", followed_by = r" *\(", not_followed_by = r"\(\)")] Call,
            #[regex("(?<value>[0-9]+)(?<unit>px)?")] Length { value: u8, unit: Option<&'s str> },
            #[token("(", not_after(Length, Document), push = inner)] Open,
            #[token(";", after(Length))] #[lexer(eof, after(Length))] Stop,
            #[lexer(eof, mode = inner)] Unclosed,
        }"#,
        Builder::new("Token")
            .skip_rule(Rule::token(" ").every_mode())
            .rule(
                "Document",
                Rule::delimited(r"<<(?<tag>[A-Z]+)\n", "${tag}").whole_line(),
            )
            .rule(
                "Call",
                Rule::regex("[a-z]+")
                    .followed_by(r" *\(")
                    .not_followed_by(r"\(\)"),
            )
            .regex("Length", "(?<value>[0-9]+)(?<unit>px)?")
            .field("Length", "value", "u8")
            .field("Length", "unit", "Option<&'s str>")
            .rule(
                "Open",
                Rule::token("(")
                    .not_after(["Length", "Document"])
                    .push("inner"),
            )
            .rule("Stop", Rule::token(";").after(["Length"]))
            .rule("Stop", Rule::eof().after(["Length"]))
            .rule("Unclosed", Rule::eof().modes(["inner"])),
    );
}

#[test]
fn bytes() {
    assert_same(
        r#"#[derive(Lexer)] #[lexer(utf8 = false)]
        enum Token { #[token(b"\xFF\0")] Mark, #[regex(br"[\x80-\xFE]+")] High }"#,
        Builder::new("Token")
            .utf8(false)
            .rule("Mark", Rule::token_bytes(*b"\xFF\0"))
            .rule("High", Rule::regex_bytes(r"[\x80-\xFE]+")),
    );
}
