use fsm_lex::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern broken = "a{2,1}")]
enum Syntax {
    #[regex("(?&digit)+(a|b")]
    Unclosed,
    #[regex("x(?&digits)")]
    Unknown,
    #[regex("[a(?&digit)]")]
    InClass,
    #[regex("(?&broken)")]
    ReportedAtTheSubpattern,
    #[regex("a(?=b)")]
    Ahead,
    #[regex("a(?!b)")]
    NotAhead,
    #[token(b"\xFF")]
    NotUtf8,
    #[token("1", not_followed_by = " *")]
    EmptyAhead,
    #[nested("|", "|")]
    Flat,
}

#[derive(Lexer)]
enum Languages {
    #[regex("[0-9]*")]
    Empty,
    #[regex("x", except = "[a-z]")]
    Nothing,
    #[regex("[")]
    LeftOut,
    #[regex("[a-f]+h")]
    Hex,
    #[regex("[a-z][a-z]+")]
    Word,
}

#[derive(Lexer)]
#[lexer(size_limit = 100_000)]
enum Large {
    #[token("x")]
    Small,
    #[regex("[ab]*a[ab]{24}")]
    Exponential,
}

fn main() {
    let _ = Syntax::lexer("").next();
    let _ = Languages::lexer("").next();
    let _ = Large::lexer("").next();
}
