//! Writes a lexer's items as one line, so that a test is a text and the line that it gives.

use std::fmt::Debug;
use std::io::{self, Read};
use std::thread;

use fsm_lex::{Lex, Lexer, Span};

/// Each item as `Token start end`. An error is `ERROR`, and then its value unless that is `()`.
pub fn render<'s, T>(lexer: Lexer<'s, T>) -> String
where
    T: Lex<'s, Error: Debug> + Debug,
{
    render_items(lexer.spanned())
}

pub fn render_items<T: Debug, E: Debug>(
    items: impl IntoIterator<Item = (Result<T, E>, Span)>,
) -> String {
    let items = items.into_iter().map(|(item, span)| {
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

/// Gives one byte for each read.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        Read::take(&mut self.0, 1).read(into)
    }
}

/// The items of a lexer that peeks, of one that is replaced by its clone, and of one that fills.
pub fn render_with_habits<'s, T>(text: &'s T::Source) -> [String; 3]
where
    T: Lex<'s, Extras: Default + Clone> + Clone + Debug,
{
    let mut lexers = [(); 3].map(|()| Lexer::<T>::new(text));
    let [peeking, cloned, filling] = &mut lexers;
    let peeking = std::iter::from_fn(|| {
        peeking.peek();
        Some((peeking.next()?, peeking.span()))
    });
    let cloned = std::iter::from_fn(|| {
        *cloned = cloned.clone();
        Some((cloned.next()?, cloned.span()))
    });
    let mut buffer = Vec::with_capacity(2);
    let filling = std::iter::from_fn(|| filling.fill(&mut buffer).then(|| buffer.clone()));
    [
        render_items(peeking),
        render_items(cloned),
        render_items(filling.flatten()),
    ]
}

/// Checks the items of a text through `next`, `peek`, `clone`, `fill` and a stream.
macro_rules! assert_everywhere {
    ($token:ty, $text:expr, $expected:expr) => {{
        use $crate::support::{Trickle, assert_tokens, render_items, render_with_habits};
        let (text, expected) = ($text, $expected);
        assert_tokens::<$token>(text, expected);
        assert_eq!(render_with_habits::<$token>(text), [expected; 3]);
        let mut stream = fsm_lex::Stream::<$token, _>::new(Trickle(text.as_ref()));
        let streamed = std::iter::from_fn(|| {
            let (item, span) = (stream.next()?.map_err(drop), stream.span());
            Some((item, span.start as usize..span.end as usize))
        });
        assert_eq!(render_items(streamed), expected, "from a stream");
    }};
}
pub(crate) use assert_everywhere;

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
