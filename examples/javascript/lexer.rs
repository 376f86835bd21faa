//! The tokens of JavaScript.
//!
//! The token before a `/` decides whether a regex literal may begin there. Each `{` and `${` pushes
//! a mode and each `}` pops one, so templates and braces nest in each other.

use fsm_lex::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(subpattern line_end = r"[\n\r\u2028\u2029]")]
#[lexer(subpattern in_line = r"[^\n\r\u2028\u2029]")]
#[lexer(subpattern escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name_part = r"[\p{ID_Continue}$\u200c\u200d]")]
#[lexer(subpattern name = r"([\p{ID_Start}$_]|(?&escape))((?&name_part)|(?&escape))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern regex_escape = r"\\(?&in_line)")]
#[lexer(subpattern regex_class = r"\[([^\]\\\n\r\u2028\u2029]|(?&regex_escape))*\]")]
#[lexer(subpattern regex_part = r"[^/\[\\\n\r\u2028\u2029]|(?&regex_escape)|(?&regex_class)")]
#[lexer(skip r"([\t\v\f\ufeff\p{Zs}]|(?&line_end))+")]
#[lexer(skip r"(//|\A#!)(?&in_line)*")]
pub enum Token {
    #[delimited(r"/\*", "*/", skip)]
    Comment,

    #[regex("(?&name)")]
    Name,
    #[regex("#(?&name)")]
    PrivateName,
    /// A name that is an operator in a generator or an async function.
    #[regex("await|yield", not_after(Dot))]
    ContextualKeyword,
    /// A keyword that is an operand. After a dot, every keyword is a name, as in `map.delete`.
    #[regex("false|null|super|this|true", not_after(Dot))]
    ValueKeyword,
    #[regex(
        "(?x) break | case | catch | class | const | continue | debugger | default | delete | do
            | else | export | extends | finally | for | function | if | import | in | instanceof
            | new | return | switch | throw | try | typeof | var | void | while | with",
        not_after(Dot)
    )]
    Keyword,

    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
    #[regex("0([xX][0-9a-fA-F](_?[0-9a-fA-F])*|[oO][0-7](_?[0-7])*|[bB][01](_?[01])*)n?")]
    #[regex("(?&digits)n")]
    Number,
    #[regex(r#""([^"\\\n\r]|\\(\r\n|(?s:.)))*""#)]
    #[regex(r"'([^'\\\n\r]|\\(\r\n|(?s:.)))*'")]
    String,
    /// After an operand, a `/` divides. After `)`, `}`, `++`, `--` and a contextual keyword, only a
    /// parser can tell, and this rule assumes the more common case.
    #[regex(
        "/(?&regex_part)+/(?&name_part)*",
        except = r"(?s)/\*.*",
        not_after(Name, PrivateName, ValueKeyword, Number, String, Regex, Backquote),
        not_after(CloseParen, CloseBracket, Increment)
    )]
    Regex,

    #[token("`", push = template)]
    #[token("`", mode = template, pop)]
    Backquote,
    // A run of `$` is text unless its last one begins `${`.
    #[regex(r"(\$*([^`\\${]|\\(?s:.))|\{)+", mode = template)]
    #[regex(r"(\$*([^`\\${]|\\(?s:.))|\{)*\$+", mode = template, not_followed_by = r"\{")]
    TemplateText,
    #[token("${", mode = template, push = main)]
    #[token("{", push = main)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[token(")")]
    CloseParen,
    #[token("]")]
    CloseBracket,
    #[token(".")]
    #[token("?.", not_followed_by = "[0-9]")] // `a?.5:b` is a conditional.
    Dot,
    #[regex(r"\+\+|--")]
    Increment,
    #[regex(r"([-+*/%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?|[=!]=?)=?")]
    #[regex(r"[(\[,;:?~]|=>|\.\.\.")]
    Punctuator,
}

impl Token {
    /// The name of the token's kind, as `reference.cjs` writes it.
    pub fn kind(self) -> &'static str {
        use Token::*;
        match self {
            Comment => "comment",
            Name | ContextualKeyword => "name",
            PrivateName => "private-name",
            ValueKeyword | Keyword => "keyword",
            Number => "number",
            String => "string",
            Regex => "regex",
            TemplateText => "template",
            Backquote | OpenBrace | CloseBrace | CloseParen | CloseBracket | Dot | Increment
            | Punctuator => "punctuator",
        }
    }
}
