//! Lexers that use every section of the tables, and every item that generated code calls.

use fsm_lex::{Filter, Lexer};

/// What goes wrong.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Fault {
    /// No rule matches.
    #[default]
    Unknown,
    /// The text from this offset is bad.
    At(usize),
}

/// A language with strings.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = usize, error(Fault, |lex| Fault::At(lex.span().start)), keywords = hash, explain)]
#[lexer(skip " +", skip("\n", |lex| lex.extras += 1), skip r"(?s)<!.*?>")]
pub enum Code<'s> {
    /// A hashed keyword.
    #[token("select", ignore(case))]
    Select,
    /// A payload with no callback.
    #[regex(r"[a-zA-Zα-ω語🦀]+", label = "a name")]
    Name(&'s str),
    /// A closure.
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Integer(u8),
    /// A test of the next character.
    #[regex(r"[0-9]+\.", not_followed_by = "[.]")]
    Float,
    /// A test of the one before, and a function.
    #[regex("(?m)^#", directive)]
    Directive,
    /// Marks that begin a longer token.
    #[token("..")]
    #[token("<")]
    Mark,
    /// Nesting.
    #[nested("(*", "*)")]
    Comment,
    /// Modes.
    #[token("\"", push = string)]
    #[token("\"", mode = string, pop)]
    Quote,
    /// A run that vectors search.
    #[regex(r#"[^"]+"#, mode = string)]
    Text,
    /// The end.
    #[lexer(eof)]
    End,
}

fn directive<'s>(lex: &mut Lexer<'s, Code<'s>>) -> Filter<()> {
    lex.bump(usize::from(lex.remainder().starts_with('!')));
    Filter::Emit(())
}

/// Bytes, with more states than one byte can number.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(utf8 = false)]
pub enum Packet {
    /// A long fixed form.
    #[regex(br"\xff[0-9]{300}")]
    Block,
    /// Short ones.
    #[regex(br"a1|b2|c3|d4|e5|f6|g7|h8")]
    Pair,
    /// Anything else.
    #[lexer(unmatched)]
    Noise,
}

/// What only format 2 has.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(bom, skip(" +", mode(*)))]
pub enum Script<'s> {
    /// Groups that a tagged DFA finds, in fields.
    #[regex("(?<value>[0-9]+)(?<unit>px|µm)?")]
    Length {
        /// Parsed.
        value: u8,
        /// Borrowed, and optional.
        unit: Option<&'s str>,
    },
    /// A group that the Pike VM finds, for a callback.
    #[regex("#(?<head>[01]*)[01]{300}(?<end>!+)?", |lex| lex.capture("head"))]
    Bits(&'s str),
    /// A look-ahead.
    #[regex("[a-z]+", followed_by = r" *\(", priority = 3)]
    Call,
    /// Its fallback.
    #[regex("[a-z]+")]
    Name,
    /// Modes.
    #[token("(", push = list)]
    #[token(")", mode = list, pop)]
    Bracket,
    /// A closer that repeats a group.
    #[delimited("<<(?<tag>[A-Z]+)\n", "${tag}", whole_line, mode(*))]
    Document,
    /// The token before.
    #[token("\n", after(Name, Document))]
    #[lexer(eof, after(Name))]
    Stop,
    /// The end in a mode.
    #[lexer(eof, mode = list, not_after(Name))]
    Unclosed,
}
