//! The tokens of Go.
//!
//! A line ending, a comment that holds one, and the end of the text are each a semicolon if the token
//! before can end a statement. Elsewhere they are skipped. A skip does not count as the token before.

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern comment = r"/\*([^*]|\*+[^*/])*\*+/")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern hex = "[0-9a-fA-F](_?[0-9a-fA-F])*")]
#[lexer(subpattern integer = "(?&digits)|0([xX]_?(?&hex)|[oO](_?[0-7])+|[bB](_?[01])+)")]
#[lexer(subpattern exponent = "[+-]?(?&digits)")]
#[lexer(subpattern fraction = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern decimal_float = "(?&fraction)([eE](?&exponent))?|(?&digits)[eE](?&exponent)")]
#[lexer(subpattern hex_float = r"0[xX](_?(?&hex)(\.(?&hex)?)?|\.(?&hex))[pP](?&exponent)")]
#[lexer(subpattern code = "[0-7]{3}|x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}")]
#[lexer(subpattern escape = r"\\([abfnrtv\\]|(?&code))")]
#[lexer(bom, skip r"[ \t\r]+", skip r"\n", skip r"//[^\n]*", skip "(?&comment)")]
pub enum Token {
    #[regex(r"[\p{L}_][\p{L}\p{Nd}_]*")]
    Name,
    #[regex("break|continue|fallthrough|return")]
    Jump,
    #[regex(
        "(?x) case | chan | const | default | defer | else | for | func | go | goto | if | import
            | interface | map | package | range | select | struct | switch | type | var"
    )]
    Keyword,

    #[regex("(?&integer)")]
    Integer,
    #[regex("(?&decimal_float)|(?&hex_float)")]
    Float,
    #[regex("((?&integer)|(?&decimal_float)|(?&hex_float))i")]
    Imaginary,
    #[regex(r"'([^'\\\n]|\\'|(?&escape))'")]
    Rune,
    #[regex(r#""([^"\\\n]|\\"|(?&escape))*"|`[^`]*`"#)]
    String,

    #[regex(r"\+\+|--")]
    Increment,
    #[regex(r"[)\]}]")]
    Close,
    #[regex(r"([-+*%&|^<>=!:]|<<|>>|&\^)=?|&&|\|\||<-|\.\.\.|[(\[{,;.~]|/=")]
    #[token("/", not_followed_by = r"\*")] // An unclosed comment is an error.
    Operator,

    #[regex(
        r"\n|(?&comment)",
        and = r"(?s).*\n.*",
        after(Name, Jump, Integer, Float, Imaginary, Rune, String, Increment, Close),
        priority = 20
    )]
    #[lexer(
        eof,
        after(Name, Jump, Integer, Float, Imaginary, Rune, String, Increment, Close)
    )]
    InsertedSemicolon,
}

impl Token {
    /// The name of the token's kind, as `reference.go` writes it.
    pub fn kind(self) -> &'static str {
        match self {
            Token::Name => "IDENT",
            Token::Jump | Token::Keyword => "KEYWORD",
            Token::Integer => "INT",
            Token::Float => "FLOAT",
            Token::Imaginary => "IMAG",
            Token::Rune => "CHAR",
            Token::String => "STRING",
            Token::Increment | Token::Close | Token::Operator => "OPERATOR",
            Token::InsertedSemicolon => "INSERTED",
        }
    }
}
