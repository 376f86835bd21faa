use fsm_lex::Lexer;

#[derive(Lexer)]
enum Token {
    #[delimited("a")]
    NoCloser,
    #[delimited("b", "")]
    Empty,
    #[delimited("c(?<hashes>#*)", "'${hases}")]
    Misspelt,
    #[delimited("d", "${tag}")]
    NoGroup,
    #[delimited("e(?<tag>.)", "${tag")]
    Unterminated,
    #[delimited("f(?<a>.)", "${a}${a}${a}${a}${a}${a}${a}${a}${a}")]
    TooMany,
    #[delimited("g", "end", ignore(case))]
    Folded,
    #[delimited("h", b"\xFF")]
    NotUtf8,
    #[regex("i", priority = 1, whole_line)]
    NotDelimited,
    #[delimited("j*", "!")]
    EmptyOpener,
}

fn main() {}
