//! The derive macro of `fsm-lex`. Use it through that crate, which re-exports it.

use fsm_build::internal::{Dialect, derive};
use proc_macro::TokenStream;

/// Makes an enum a lexer: its variants' patterns become one static table.
///
/// | Attribute | On | Gives |
/// |---|---|---|
/// | `#[token("text", ..)]` | a variant | a rule for exactly that text |
/// | `#[regex("regex", ..)]` | a variant | a rule for what the regex matches |
/// | `#[nested("open", "close", ..)]` | a variant | a rule for balanced delimiters |
/// | `#[lexer(unmatched)]`, `#[lexer(eof)]` | a variant | the token for unmatched text, or for the end |
/// | `#[lexer(..)]` | the enum | skips, subpatterns, and the types of extras and errors |
///
/// The longest match wins, and then the highest priority. Two rules that tie are a compile error.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, nested))]
pub fn lexer(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Lexer).into()
}

/// The same derive under logos's names.
#[doc(hidden)]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn logos(input: TokenStream) -> TokenStream {
    derive(input.into(), Dialect::Logos).into()
}
