//! The derive macro of `fsm-lex`. Use it through that crate, which re-exports it.

use fsm_build::internal::{Dialect, derive};
use proc_macro::TokenStream;

/// This macro is defined in `fsm-derive`, and is used and documented through `fsm-lex`.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested, delimited))]
pub fn lexer(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Lexer).into()
}

/// The same derive under logos's names.
#[doc(hidden)]
#[proc_macro_derive(Logos, attributes(logos, token, regex, delimited, error, extras, end))]
pub fn logos(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Logos).into()
}
