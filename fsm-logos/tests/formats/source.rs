#[derive(fsm_logos::Logos, Debug, PartialEq)]
#[logos(crate = fsm_logos, skip " +")]
pub enum Token<'s> {
    #[token("let")]
    Let,
    #[regex("[a-zé]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u8),
}
