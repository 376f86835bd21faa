//! Lexes beside acorn's tokens, and takes acorn's reading of each `/` that only a parser can decide.

use std::collections::BTreeMap;
use std::fmt;

use super::lexer::Token;
use super::report::Entry;

/// The tokens after which a `/` may be either a division or the start of a regex.
const AMBIGUOUS: [&str; 7] = [")", "}", "++", "--", "await", "yield", "of"];

/// The slashes that only a parser can decide, counted by the token before them.
#[derive(Default)]
pub struct Slashes(BTreeMap<&'static str, Count>);

#[derive(Default)]
struct Count {
    all: usize,
    misread: usize,
}

impl Slashes {
    /// The lexer's tokens. Only a misread ambiguous slash is replaced by acorn's token.
    pub fn lex(&mut self, text: &str, expected: &[Entry]) -> Vec<Entry<'static>> {
        let mut lexer = Token::lexer(text);
        let mut found: Vec<Entry> = Vec::new();
        loop {
            let ambiguous = ambiguous_slash(text, &found, expected);
            let ambiguous = ambiguous.map(|slash| (slash, lexer.state()));
            let Some(token) = lexer.next() else {
                return found;
            };
            let mut entry = (token.map_or("error", Token::kind), lexer.span());
            if let Some(((before, parsed), state)) = ambiguous {
                let count = self.0.entry(before).or_default();
                count.all += 1;
                if entry.1.start == parsed.1.start && entry.0 != parsed.0 {
                    count.misread += 1;
                    // The state before the slash is also the right one after acorn's token. A
                    // misread regex was taken to follow an operand, and is an operand itself. A
                    // misread division was taken to follow an operator, and is one itself.
                    lexer.restore(&state);
                    lexer.seek(parsed.1.end);
                    entry = parsed;
                }
            }
            found.push(entry);
        }
    }
}

/// If acorn's next token is a regex or a division after an ambiguous token, returns both tokens.
/// The lexer must read that regex or division in the same way when it stands alone.
fn ambiguous_slash(
    text: &str,
    found: &[Entry],
    expected: &[Entry],
) -> Option<(&'static str, Entry<'static>)> {
    let (kind, span) = expected.get(found.len())?;
    let slash = text.get(span.clone()).filter(|it| it.starts_with('/'))?;
    let before = &text[found.last()?.1.clone()];
    let before = AMBIGUOUS.into_iter().find(|it| *it == before)?;
    let mut alone = Token::lexer(slash);
    let token = alone.next()?.ok()?;
    let agrees = token.kind() == *kind && alone.slice() == slash;
    agrees.then(|| (before, (token.kind(), span.clone())))
}

impl fmt::Display for Slashes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (before, Count { all, misread }) in &self.0 {
            writeln!(f, "after `{before}`: {all} slashes, {misread} misread")?;
        }
        Ok(())
    }
}
