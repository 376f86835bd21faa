//! Rust that a script gives as text. Each snippet is parsed alone, so none can spill into the next.

use quote::ToTokens;
use syn::parse::Parse;

/// What a text must be.
#[derive(Clone, Copy, Debug)]
pub(super) enum Code {
    Attribute,
    Callback,
    Name,
    Path,
    Type,
    Visibility,
}

impl Code {
    /// The text's tokens, without comments.
    fn check(self, text: &str) -> Result<String, String> {
        fn parse<T: Parse + ToTokens>(text: &str, what: &str) -> Result<String, String> {
            syn::parse_str::<T>(text)
                .map(|parsed| parsed.to_token_stream().to_string())
                .map_err(|error| format!("{text:?} is not {what}: {error}"))
        }
        match self {
            Code::Attribute => parse::<syn::Meta>(text, "the inside of an attribute"),
            Code::Callback => parse::<syn::Expr>(text, "a path or a closure"),
            Code::Path => parse::<syn::Path>(text, "a path"),
            Code::Type => parse::<syn::Type>(text, "a type"),
            Code::Visibility => parse::<syn::Visibility>(text, "a visibility"),
            Code::Name => match parse::<syn::Ident>(text, "") {
                Ok(name) if name == text => Ok(name),
                _ => Err(format!(
                    "{text:?} is not a Rust identifier: use letters, digits and `_`, \
                     with no digit first, and no keyword"
                )),
            },
        }
    }
}

/// Source text, or why the script's text cannot be used.
#[derive(Clone, Debug)]
pub(super) struct Snippet(pub(super) Result<String, String>);

impl Snippet {
    pub(super) fn fixed(text: impl Into<String>) -> Self {
        Snippet(Ok(text.into()))
    }

    pub(super) fn code(before: &str, code: Code, text: &str, after: &str) -> Self {
        Snippet(code.check(text)).within(before, after)
    }

    pub(super) fn list(
        before: &str,
        code: Code,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
        after: &str,
    ) -> Self {
        let snippets = texts
            .into_iter()
            .map(|text| Snippet(code.check(text.as_ref())));
        Snippet::join(snippets).within(before, after)
    }

    /// With commas between.
    pub(super) fn join(snippets: impl IntoIterator<Item = Snippet>) -> Self {
        let texts: Result<Vec<_>, _> = snippets.into_iter().map(|snippet| snippet.0).collect();
        Snippet(texts.map(|texts| texts.join(", ")))
    }

    pub(super) fn within(self, before: &str, after: &str) -> Self {
        Snippet(self.0.map(|text| format!("{before}{text}{after}")))
    }
}
