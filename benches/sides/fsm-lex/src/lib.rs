//! The scenarios on fsm-lex.

use fsm_lex::{Lex, Lexer};

#[path = "../../../shared/cases.rs"]
mod cases;
#[path = "../../../shared/kind.rs"]
mod kind;
#[path = "../../../shared/numbers.rs"]
mod numbers;
#[path = "../../../shared/scenarios.rs"]
mod scenarios;

mod lexers {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

/// Everything that this side can run.
pub fn cases() -> Vec<harness::Case> {
    let mut cases = cases::common();
    cases.extend(cases::scenario!("bulk", bulk));
    cases
}

/// The bulk call, with one buffer for all the texts.
fn bulk<'s, T: scenarios::Token<'s>, S: harness::Sink>(texts: &[&'s str]) -> S {
    let (mut sink, mut buffer) = (S::default(), Vec::new());
    for text in texts {
        let mut lexer = Lexer::<T>::new(text);
        while lexer.fill(&mut buffer) {
            for (token, span) in &buffer {
                sink.push(kind::kind(token.clone()), span.clone());
            }
        }
    }
    sink
}
