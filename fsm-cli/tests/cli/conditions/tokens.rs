//! A lexer with every kind of condition. The tests derive it, and give this file to `fsm`.

#[derive(fsm_lex::Lexer, Debug)]
#[lexer(bom, explain, skip(r"\s+", mode(*)), skip("%", goto = tag))]
pub enum Token<'s> {
    #[regex("[a-z]+", except = "end", mode(*))]
    Name,
    #[regex("[a-z]+", followed_by = r"\s*\(", priority = 5)]
    Call,
    #[regex("[a-z]+", followed_by = r"\s*\(\)", priority = 6)]
    Unit,
    #[regex("(?<value>[0-9]+)(?<unit>px)?", not_followed_by = r"\.")]
    Number { value: u8, unit: Option<&'s str> },
    #[regex("@(?<at>[a-z]+)", and = "@..")]
    Code { at: std::ops::Range<usize> },
    #[regex(r"\A(?<mark>!)|!")]
    Bang { mark: Option<char> },
    #[token("=", not_followed_by = "<b>&")]
    Equals,
    #[token("/", after(Name, Number))]
    Divide,
    #[regex("/[a-z]+/", not_after(Name, Number))]
    Regex,
    #[delimited(r#"r(?<hashes>#*)""#, "\"${hashes}")]
    Raw,
    #[delimited(r"<<(?<tag>[A-Z]+)\n", "${tag}", whole_line, skip)]
    Document,
    #[token("(", push = tag)]
    Open,
    #[token(")", mode = tag, pop)]
    Close,
    #[lexer(eof, mode = main, after(Number))]
    Semicolon,
    #[lexer(eof, mode = tag)]
    Unfinished,
    #[lexer(eof)]
    End,
}
