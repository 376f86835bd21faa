//! The tokens of Python 3.11, under the names that its `tokenize` module gives them.

use fsm_lex::{IndentError, Layout, Lexer, Role, Span};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t\f]+", skip r"\\\r?\n", bom)]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][-+]?(?&digits)")]
#[lexer(subpattern point = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern float = "(?&point)(?&exponent)?|(?&digits)(?&exponent)")]
#[lexer(subpattern prefix = "([uU]|[bBfF][rR]?|[rR][bBfF]?)?")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
enum Token {
    #[regex(r"[_\p{XID_Start}]\p{XID_Continue}*")]
    Name,
    #[regex("0(_?0)*|[1-9](_?[0-9])*")]
    #[regex("0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+")]
    #[regex("(?&float)[jJ]?|(?&digits)[jJ]")]
    Number,
    #[regex(r"(?&prefix)'([^'\\\n]|(?&escape))+'")]
    #[regex(r#"(?&prefix)"([^"\\\n]|(?&escape))+""#)]
    // A third quote opens a long string, even one that is never closed.
    #[regex("(?&prefix)''", not_followed_by = "'")]
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    String,
    #[regex(r"([-+*/%&|^@<>=:]|\*\*|//|<<|>>)=?|!=|->|[~,;.]|\.\.\.")]
    Operator,
    #[regex(r"[(\[{]")]
    Open,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"#[^\r\n]*")]
    Comment,
    #[regex(r"\r?\n")]
    Newline,
    #[lexer(eof)]
    End,
}

/// The kind of each token, or what is wrong, with its span.
pub fn tokens(text: &str) -> impl Iterator<Item = (Result<&'static str, &'static str>, Span)> {
    let items = Token::lexer(text).indented(|token| match token {
        Token::Open => Role::Open,
        Token::Close => Role::Close,
        Token::Newline => Role::Newline,
        Token::Comment => Role::Trivia,
        Token::End => Role::End,
        _ => Role::Other,
    });
    items.map(|(item, span)| {
        let kind = item.map(kind).map_err(|error| match error {
            IndentError::UnknownLevel => "this line is indented like no enclosing block",
            _ => "this is no Python token",
        });
        (kind, span)
    })
}

fn kind(item: Layout<Token>) -> &'static str {
    match item {
        Layout::Indent => "INDENT",
        Layout::Dedent => "DEDENT",
        Layout::Newline => "NEWLINE",
        Layout::Token(Token::Name) => "NAME",
        Layout::Token(Token::Number) => "NUMBER",
        Layout::Token(Token::String) => "STRING",
        Layout::Token(Token::Operator | Token::Open | Token::Close) => "OP",
        Layout::Token(Token::Comment) => "COMMENT",
        Layout::Token(Token::Newline) => "NL",
        Layout::Token(Token::End) => "ENDMARKER",
    }
}
