//! Writes a lexer's items as one line, so that a test is a text and the line that it gives.

use std::fmt::Debug;
use std::thread;

use fsm_lex::{Lex, Lexer};

/// Each item as `Token start end`. An error is `ERROR`, and then its value unless that is `()`.
pub fn render<'s, T>(lexer: Lexer<'s, T>) -> String
where
    T: Lex<'s, Error: Debug> + Debug,
{
    let items = lexer.spanned().map(|(item, span)| {
        let name = match item {
            Ok(token) => format!("{token:?}"),
            Err(error) => format!("ERROR({error:?})").replace("(())", ""),
        };
        format!("{name} {} {}", span.start, span.end)
    });
    items.collect::<Vec<_>>().join(", ")
}

#[track_caller]
pub fn assert_tokens<'s, T>(text: &'s T::Source, expected: &str)
where
    T: Lex<'s, Extras: Default, Error: Debug> + Debug,
{
    assert_eq!(render(Lexer::<T>::new(text)), expected);
}

pub fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = thread::Builder::new().stack_size(64 * 1024).spawn(test);
    thread.unwrap().join().unwrap();
}

/// A seeded source of choices.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }
}
