use fsm_lex::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
#[lexer(extra = u8, utf8 = "no", error = u8, error = u16)]
enum Options {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", priority = -1)]
    Negative,
    #[token('c')]
    Character,
    #[token("d", "e")]
    TwoLiterals,
    #[token("f", priority = 3, |_| true)]
    LateCallback,
    #[token("g", pop, goto = main)]
    TwoChanges,
    #[token("h")]
    Pair(u8, u8),
    #[lexer(eof)]
    End,
    #[lexer(eof)]
    SecondEnd,
}

#[derive(Lexer)]
enum Generics<'a, 'b, T, const N: usize> {
    Unused(&'a T, &'b [u8; N]),
}

fn main() {
    let _ = Options::lexer("").next();
}
