//! Whether the user's code may change the mode, judged from its tokens. In doubt, it may.

use std::collections::HashMap;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The members of `Lexer` that a callback can use without changing the mode.
const HARMLESS: [&str; 10] = [
    "bump",
    "capture",
    "capture_span",
    "extras",
    "mode",
    "mode_depth",
    "remainder",
    "slice",
    "source",
    "span",
];

/// The functions of a file: under each name, the parameters and body of each function of that name.
#[derive(Default)]
pub(super) struct Functions(HashMap<String, Vec<(TokenStream, TokenStream)>>);

impl Functions {
    pub fn of(file: &str) -> Self {
        let mut functions = Functions::default();
        functions.collect(file.parse().unwrap_or_default());
        functions
    }

    fn collect(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        for (at, token) in tokens.iter().enumerate() {
            match (token, tokens.get(at + 1)) {
                (TokenTree::Group(group), _) => self.collect(group.stream()),
                (TokenTree::Ident(word), Some(TokenTree::Ident(name))) if word == "fn" => {
                    let next = |delimiter| {
                        let mut rest = tokens[at..].iter().take_while(|it| !is_punct(it, ';'));
                        rest.find_map(|token| match token {
                            TokenTree::Group(it) if it.delimiter() == delimiter => {
                                Some(it.stream())
                            }
                            _ => None,
                        })
                    };
                    let parts = next(Delimiter::Parenthesis).zip(next(Delimiter::Brace));
                    self.0.entry(name.to_string()).or_default().extend(parts);
                }
                _ => {}
            }
        }
    }

    /// Whether some function calls this method, as a parser that drives the lexer does.
    pub fn call(&self, method: &str) -> bool {
        let mut bodies = self.0.values().flatten();
        bodies.any(|(_, body)| has_use(body.clone(), method, &|_| true))
    }

    /// Whether a callback, which is a closure or a path, may change the mode.
    pub fn may_change_mode(&self, callback: &TokenStream) -> bool {
        let tokens: Vec<_> = callback.clone().into_iter().collect();
        let mut parts = tokens.splitn(3, |token| is_punct(token, '|')).skip(1);
        if let (Some(parameters), Some(body)) = (parts.next(), parts.next()) {
            let stream = |tokens: &[TokenTree]| tokens.iter().cloned().collect();
            return may_change_mode(stream(parameters), stream(body));
        }
        let found = self.0.get(&callback.to_string());
        found.is_none_or(|found| {
            let mut found = found.iter().cloned();
            found.any(|(parameters, body)| may_change_mode(parameters, body))
        })
    }
}

/// Whether the body does more with its first parameter than to use its harmless members.
fn may_change_mode(parameters: TokenStream, body: TokenStream) -> bool {
    let mut names = parameters.into_iter().map(|token| token.to_string());
    let Some(lexer) = names.find(|name| name != "mut") else {
        return true;
    };
    let is_harmless = |rest: &[TokenTree]| matches!(rest, [dot, member, ..] if is_punct(dot, '.') && HARMLESS.contains(&&*member.to_string()));
    lexer != "_" && has_use(body, &lexer, &|rest| !is_harmless(rest))
}

/// Whether the name occurs, at any depth, with tokens after it that pass the test.
fn has_use(tokens: TokenStream, name: &str, test: &dyn Fn(&[TokenTree]) -> bool) -> bool {
    let tokens: Vec<_> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => has_use(group.stream(), name, test),
        TokenTree::Ident(ident) => ident == name && test(&tokens[at + 1..]),
        _ => false,
    })
}

fn is_punct(token: &TokenTree, symbol: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == symbol)
}
