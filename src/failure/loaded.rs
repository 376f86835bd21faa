//! A [`Failure`] from tables that were built at run time, so that `fsm lex` words it as a program does.

use alloc::vec::Vec;

use fsm_scan::ScanError;
use fsm_scan::scanner::backtrack::Run;
use fsm_scan::tables::Tables;

use super::{ErrorContext, Failure};
use crate::Rule;

impl Failure {
    /// The failure of a token from `start` that the end of the text cuts short, if it is one. `run`
    /// began in the state `first`. `closer` is that of a delimited token.
    #[doc(hidden)]
    #[inline]
    pub fn __unterminated(
        (tables, rules): (&'static Tables<'static>, &'static [Rule]),
        (first, run): (usize, &Run),
        (text, start): (&[u8], usize),
        closer: Option<Vec<u8>>,
    ) -> Option<Self> {
        let mut context = ErrorContext::new(tables, (first, run), text, start);
        context.closer = closer.map(Into::into).or(context.closer);
        let kind = match run.longest {
            Some(_) => ScanError::Unclosed,
            None if run.reached < text.len() => return None,
            None => {
                context.find_refused(text);
                ScanError::NoMatch
            }
        };
        (!context.is_refused).then_some(Failure {
            kind,
            span: start..text.len(),
            found: None,
            is_mark: false,
            is_text: tables.is_utf8(),
            rules,
            context,
        })
    }
}
