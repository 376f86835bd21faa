//! Splits an attribute's arguments at the commas between them.
//!
//! Brackets hide their commas, as they are groups. `<..>` and `|..|` are not, so this follows just
//! enough of the grammar to tell `Map<K, V>` from `a < b, c > d`, in one pass.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// Words after which an operand or a type is still to come.
const PREFIX_WORDS: &[&str] = &[
    "async", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "move",
    "mut", "return", "while",
];

/// What an argument is, which decides what `<` means in it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Grammar {
    Type,
    Expression,
}

/// The arguments that are not empty. `grammar` says what the argument at an index is.
pub(super) fn arguments(
    stream: TokenStream,
    grammar: impl Fn(usize) -> Grammar,
) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut rest = &tokens[..];
    let mut arguments = Vec::new();
    while !rest.is_empty() {
        let length = match grammar(arguments.len()) {
            Grammar::Type => type_length(rest),
            Grammar::Expression => expression_length(rest),
        };
        if length > 0 {
            arguments.push(peel(&rest[..length]));
        }
        rest = rest.get(length + 1..).unwrap_or_default();
    }
    arguments
}

/// Takes off the invisible groups that `macro_rules!` puts around a whole fragment.
pub(super) fn peel(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let mut tokens = tokens.to_vec();
    loop {
        match &tokens[..] {
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
                tokens = group.stream().into_iter().collect();
            }
            _ => return tokens,
        }
    }
}

/// The character at `index`, if that token is punctuation.
pub(super) fn punct(tokens: &[TokenTree], index: usize) -> Option<char> {
    match tokens.get(index)? {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}

/// Whether the two-character operator starts at `index`.
pub(super) fn pair(tokens: &[TokenTree], index: usize, first: char, second: char) -> bool {
    matches!(tokens.get(index), Some(TokenTree::Punct(p)) if p.spacing() == Spacing::Joint)
        && punct(tokens, index) == Some(first)
        && punct(tokens, index + 1) == Some(second)
}

fn type_length(tokens: &[TokenTree]) -> usize {
    let mut at = 0;
    while at < tokens.len() {
        match punct(tokens, at) {
            Some(',') => break,
            Some('<') => at = after_angles(tokens, at),
            _ => at += 1,
        }
    }
    at
}

fn expression_length(tokens: &[TokenTree]) -> usize {
    let mut at = 0;
    // Where an operand is due, `<` starts a path or a turbofish, and `|` a closure.
    let mut operand_due = true;
    // After `as` or `->`, `<` starts generic arguments even where it follows a name.
    let mut in_type = false;
    while let Some(token) = tokens.get(at) {
        let mut next = at + 1;
        match token {
            TokenTree::Ident(word) => {
                let word = word.to_string();
                in_type |= word == "as";
                operand_due = word == "as" || PREFIX_WORDS.contains(&word.as_str());
            }
            TokenTree::Group(group) => {
                in_type &= group.delimiter() != Delimiter::Brace;
                operand_due = false;
            }
            TokenTree::Literal(_) => operand_due = false,
            TokenTree::Punct(symbol) => match symbol.as_char() {
                ',' => break,
                '<' if (operand_due || in_type) && !pair(tokens, at, '<', '=') => {
                    next = after_angles(tokens, at);
                    operand_due = false;
                }
                '|' if operand_due => {
                    let close = (next..tokens.len()).find(|&i| punct(tokens, i) == Some('|'));
                    next = close.map_or(tokens.len(), |close| close + 1);
                }
                '-' if pair(tokens, at, '-', '>') => {
                    next += 1;
                    (operand_due, in_type) = (true, true);
                }
                ':' => operand_due = true,
                '?' => operand_due = false,
                symbol => {
                    if matches!(symbol, '<' | '|') && pair(tokens, at, symbol, symbol) {
                        next += 1;
                    }
                    in_type &= operand_due;
                    operand_due = true;
                }
            },
        }
        at = next;
    }
    at
}

/// The index after the `>` that closes the `<` at `open`, or the end.
fn after_angles(tokens: &[TokenTree], open: usize) -> usize {
    let mut depth = 1_usize;
    for at in open + 1..tokens.len() {
        match punct(tokens, at) {
            Some('<') => depth += 1,
            Some('>') if !pair(tokens, at - 1, '-', '>') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return at + 1;
        }
    }
    tokens.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn splits_only_between_arguments() {
        for argument in [
            "parse::<A, B>",
            "<A as From<(B, C)>>::from",
            "<Map<K, V>>::read",
            "|l| l.a < 3",
            "|l| l.a << 3 <= 4",
            "|l| l.a? < 3 || l.b | 1 < 2",
            "|l| l.a as u8 <= 3",
            "|l| l.a as u8 & b < 3",
            "|l| l.a as *const Map<K, V>",
            "|l| f::<fn(A) -> B, C>(l) < 3",
            "|l: &mut Lexer<'s, T>| -> Result<A, B> { f(l) }",
            "|l| if l.a < 1 { 2 } else { 3 }",
            "move |l| |a, b| a < b",
            "callback = |l| a < <Map<K, V>>::N",
        ] {
            let tokens = |text: &str| text.parse::<TokenStream>().unwrap();
            let both = tokens(&format!("{argument}, c > d,"));
            let found = arguments(both, |_| Grammar::Expression);
            let lengths: Vec<usize> = found.iter().map(Vec::len).collect();
            assert_eq!(
                lengths,
                [tokens(argument).into_iter().count(), 3],
                "{argument}"
            );
        }
    }
}
