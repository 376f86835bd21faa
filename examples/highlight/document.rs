//! A text whose tokens are kept up to date as its lines are replaced.
//!
//! Each line keeps the state in which it was lexed. After an edit, lexing starts at the first new
//! line, and stops at the first old line that would be lexed in the same state as before.

use std::ops::Range;

use fsm_lex::{Span, State};

use super::lexer::Token;

pub struct Line {
    pub text: String,
    /// The spans count from the start of the line, so an edit to another line does not move them.
    pub tokens: Vec<(Result<Token, ()>, Span)>,
    start: State,
    end: State,
}

impl Line {
    fn lex(text: String, start: State) -> Line {
        let mut lexer = Token::lexer(&text);
        lexer.restore(&start);
        let mut tokens = Vec::new();
        while let Some(token) = lexer.next() {
            tokens.push((token, lexer.span()));
        }
        let end = lexer.state();
        Line {
            text,
            tokens,
            start,
            end,
        }
    }
}

#[derive(Default)]
pub struct Document {
    lines: Vec<Line>,
}

impl Document {
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Replaces a range of lines by the lines of `text`, and returns the lines that were lexed.
    pub fn replace(&mut self, old: Range<usize>, text: &str) -> Range<usize> {
        let before = self.lines[..old.start].last();
        let mut state = before.map_or_else(State::default, |line| line.end.clone());
        let mut new = Vec::new();
        for text in text.lines() {
            let line = Line::lex(text.to_owned(), state);
            state = line.end.clone();
            new.push(line);
        }
        let mut lexed = old.start..old.start + new.len();
        self.lines.splice(old, new);
        for line in &mut self.lines[lexed.end..] {
            if line.start == state {
                break;
            }
            *line = Line::lex(std::mem::take(&mut line.text), state);
            state = line.end.clone();
            lexed.end += 1;
        }
        lexed
    }
}
