//! Fills three arrays from a lexer's iterator, as a program with no token buffer would.

use std::hash::Hash;

use harness::{Arrays, Language, Trace};

use crate::kind::kind;
use crate::{Lex, Lexer, lexers};

struct ByIterator<T> {
    items: Vec<Result<T, ()>>,
    starts: Vec<u32>,
    ends: Vec<u32>,
}

impl<T: for<'s> Lex<'s, Source = str, Extras = (), Error = ()> + Clone + Hash> Arrays
    for ByIterator<T>
{
    fn fill(&mut self, text: &str) {
        let ByIterator {
            items,
            starts,
            ends,
        } = self;
        items.clear();
        starts.clear();
        ends.clear();
        for (item, span) in Lexer::<T>::new(text).spanned() {
            items.push(item);
            starts.push(span.start as u32);
            ends.push(span.end as u32);
        }
    }

    fn trace(&self) -> Trace {
        let spans = self
            .starts
            .iter()
            .zip(&self.ends)
            .map(|(&start, &end)| start as usize..end as usize);
        Trace(self.items.iter().cloned().map(kind).zip(spans).collect())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + 2 * size_of_val(&self.starts[..])
    }
}

/// Empty arrays for a language.
pub fn by_iterator(language: Language) -> Box<dyn Arrays> {
    fn empty<T>() -> Box<ByIterator<T>> {
        Box::new(ByIterator {
            items: Vec::new(),
            starts: Vec::new(),
            ends: Vec::new(),
        })
    }
    match language {
        Language::Rust => empty::<lexers::rust::Token>(),
        Language::C => empty::<lexers::c::Token>(),
        Language::Json => empty::<lexers::json::Token>(),
        Language::Sql => empty::<lexers::sql::Token>(),
        Language::Python => empty::<lexers::python::Token>(),
    }
}
