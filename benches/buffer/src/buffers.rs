//! A token buffer for each language, behind the interface that logos's arrays have too.

use std::hash::Hash;

use fsm_lex::{Lex, TokenBuffer};
use harness::{Arrays, Language, Trace};

use crate::kind::kind;
use crate::lexers;

#[derive(Clone, Copy)]
pub enum Threads {
    One,
    All,
}

struct Buffer<T: Lex<'static>>(TokenBuffer<'static, T>, Threads);

macro_rules! buffers {
    ($($language:ident $module:ident)*) => {
        $(impl Arrays for Buffer<lexers::$module::Token> {
            fn fill(&mut self, text: &str) {
                match self.1 {
                    Threads::One => self.0.tokenize(text).unwrap(),
                    Threads::All => self.0.par_tokenize(text).unwrap(),
                }
            }

            fn trace(&self) -> Trace {
                trace(&self.0)
            }

            fn bytes(&self) -> usize {
                size_of_val(self.0.items()) + size_of_val(self.0.starts()) + size_of_val(self.0.ends())
            }
        })*

        pub fn empty(language: Language, threads: Threads) -> Box<dyn Arrays> {
            match language {
                $(Language::$language => Box::new(Buffer::<lexers::$module::Token>(TokenBuffer::new(), threads)),)*
            }
        }
    };
}

buffers!(Rust rust C c Json json Sql sql Python python);

fn trace<T: Lex<'static, Error = ()> + Clone + Hash>(buffer: &TokenBuffer<'static, T>) -> Trace {
    Trace(
        buffer
            .iter()
            .map(|(item, span)| (kind(item), span))
            .collect(),
    )
}
