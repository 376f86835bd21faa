//! Refuses a file that would overflow the stack of the Rust parser, before the parser sees it.
//!
//! syn recurses on brackets, but also on `A<A<..`, `&&&..` and `a + b + ..`. So each token that may
//! add a level to its statement has a cost, about the kilobytes of stack that an unoptimised syn
//! takes for it. The sum errs on the high side, and stays far from the limit for real code.
//!
//! A thread with a large stack and a limit on brackets would not do: those chains have no brackets,
//! so a long enough one overflows any stack.

use proc_macro2::{Delimiter, Punct, Spacing, Span, TokenStream, TokenTree, token_stream};

/// How deep brackets and types may nest.
pub(super) const MOST_LEVELS: usize = 64;

/// The cost of a bracket or a type, of a prefix such as `return`, and of a binary operator or a call.
const LEVEL: usize = 100;
const PREFIX: usize = 16;
const LINK: usize = 1;

/// No real code has more operators in a row, as in `a && !*b`.
const LONGEST_STREAK: usize = 5;

/// The first token that is too deep.
pub(super) fn too_deep(tokens: &TokenStream) -> Option<Span> {
    let mut open = vec![Bracket::new(tokens.clone(), 0, false)];
    while let Some(bracket) = open.last_mut() {
        let Some(token) = bracket.rest.next() else {
            open.pop();
            continue;
        };
        let is_opaque = bracket.is_opaque || bracket.statement.last == Last::MacroName;
        if !bracket.is_opaque {
            bracket.statement.take(&token);
        }
        let mut cost = bracket.outside + bracket.statement.cost + LEVEL * bracket.statement.angles;
        if let TokenTree::Group(group) = &token {
            cost += LEVEL;
            open.push(Bracket::new(group.stream(), cost, is_opaque));
        }
        if cost >= LEVEL * (MOST_LEVELS + 1) {
            return Some(match token {
                TokenTree::Group(group) => group.span_open(),
                other => other.span(),
            });
        }
    }
    None
}

struct Bracket {
    rest: token_stream::IntoIter,
    /// The cost of the groups and statements that enclose this one.
    outside: usize,
    /// It is in a macro call, which is not parsed.
    is_opaque: bool,
    statement: Statement,
}

impl Bracket {
    fn new(tokens: TokenStream, outside: usize, is_opaque: bool) -> Self {
        Bracket {
            rest: tokens.into_iter(),
            outside,
            is_opaque,
            statement: Statement::default(),
        }
    }
}

/// The tokens so far of an item, a statement, an arm or an element of a list.
#[derive(Default)]
struct Statement {
    cost: usize,
    /// How many `<` are open.
    angles: usize,
    /// How many operators have come since the last operand.
    streak: usize,
    in_closure_head: bool,
    is_import: bool,
    last: Last,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Last {
    #[default]
    Operator,
    /// An operator that the next token continues, or the start of an attribute or a lifetime.
    Joint(char),
    Name,
    MacroName,
    Else,
    Block,
    Operand,
}

impl Statement {
    fn take(&mut self, token: &TokenTree) {
        let last = match token {
            TokenTree::Punct(punct) => self.operator(punct),
            TokenTree::Ident(ident) => self.word(&ident.to_string()),
            TokenTree::Group(_) if self.last == Last::Joint('#') => Last::Operator,
            TokenTree::Group(group) => {
                self.cost += LINK;
                match group.delimiter() {
                    Delimiter::Brace => Last::Block,
                    _ => Last::Operand,
                }
            }
            TokenTree::Literal(_) => Last::Operand,
        };
        if matches!(last, Last::Name | Last::Block | Last::Operand) {
            self.streak = 0;
        }
        self.last = last;
    }

    fn word(&mut self, word: &str) -> Last {
        if self.last == Last::Block && !matches!(word, "else" | "as") {
            self.end();
        }
        self.is_import |= word == "use";
        let (cost, last) = match word {
            _ if self.last == Last::Joint('\'') => (0, Last::Operator),
            "if" if self.last == Last::Else => (LINK, Last::Operator),
            "if" | "while" | "for" | "match" | "return" | "break" | "yield" | "become" | "box" => {
                (PREFIX, Last::Operator)
            }
            "as" | "mut" | "const" | "raw" | "move" | "async" | "in" => (LINK, Last::Operator),
            "else" => (0, Last::Else),
            _ => (0, Last::Name),
        };
        self.cost += cost;
        last
    }

    fn operator(&mut self, punct: &Punct) -> Last {
        let (symbol, is_joint) = (punct.as_char(), punct.spacing() == Spacing::Joint);
        let in_list = self.angles == 0 && !self.in_closure_head;
        let cost = match (self.last, symbol) {
            (_, ';') | (Last::Joint('='), '>') => return self.end(),
            (_, ',') if in_list => return self.end(),
            (Last::Block, '#') => {
                self.end();
                return Last::Joint('#');
            }
            (_, '#' | '\'') => return Last::Joint(symbol),
            (Last::Joint('#'), '!') => return self.last,
            (Last::Name, '!') if !is_joint => return Last::MacroName,
            (_, '?') => {
                self.cost += LINK;
                return Last::Operand;
            }
            (_, ':') if self.is_import => PREFIX / 4,
            (_, ':' | ',') => 0,
            (Last::Joint('-'), '>') => LEVEL,
            (_, '>') if self.angles > 0 => {
                self.angles -= 1;
                return Last::Operand;
            }
            // The first of `<<` or `<=` was no bracket after all.
            (Last::Joint('<'), '<' | '=') if self.streak == 1 => {
                self.angles = self.angles.saturating_sub(1);
                LINK
            }
            (_, '<') => {
                self.angles += 1;
                0
            }
            (_, '|') if self.in_closure_head || self.last == Last::Operator => {
                self.in_closure_head = !self.in_closure_head;
                PREFIX / 2
            }
            (Last::Joint('=' | '!'), '=') => 0,
            (_, '=' | '@') if !is_joint => PREFIX / 2,
            _ => LINK,
        };
        self.streak += usize::from(symbol != ':');
        self.cost += if self.streak > LONGEST_STREAK {
            LEVEL
        } else {
            cost
        };
        if is_joint {
            Last::Joint(symbol)
        } else {
            Last::Operator
        }
    }

    fn end(&mut self) -> Last {
        *self = Statement::default();
        Last::Operator
    }
}
