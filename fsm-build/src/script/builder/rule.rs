//! One computed rule and its options.

use proc_macro2::Literal;

use super::snippet::{Code, Snippet};

/// One way to match a token: what a `#[token]`, `#[regex]`, `#[nested]`, `#[delimited]`, `skip` or
/// `#[lexer(eof)]` would say.
///
/// Each method is the option of the same name.
///
/// ```
/// use fsm_build::Rule;
///
/// let number = Rule::regex("[0-9]+").callback("|lex| lex.slice().parse().ok()");
/// let select = Rule::token("select").ignore_case().priority(20);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Rule {
    pub(super) pattern: Pattern,
    pub(super) options: Vec<Snippet>,
}

#[derive(Clone, Debug)]
pub(super) enum Pattern {
    Token(String),
    TokenBytes(Vec<u8>),
    Regex(String),
    RegexBytes(String),
    Nested(String, String),
    Delimited(String, String),
    Eof,
}

impl Pattern {
    pub(super) fn attribute(&self) -> &'static str {
        match self {
            Pattern::Token(_) | Pattern::TokenBytes(_) => "token",
            Pattern::Regex(_) | Pattern::RegexBytes(_) => "regex",
            Pattern::Nested(..) => "nested",
            Pattern::Delimited(..) => "delimited",
            Pattern::Eof => "lexer",
        }
    }

    pub(super) fn literals(&self) -> String {
        match self {
            Pattern::Token(text) | Pattern::Regex(text) => quoted(text),
            Pattern::TokenBytes(bytes) => Literal::byte_string(bytes).to_string(),
            Pattern::RegexBytes(text) => Literal::byte_string(text.as_bytes()).to_string(),
            Pattern::Nested(open, close) | Pattern::Delimited(open, close) => {
                format!("{}, {}", quoted(open), quoted(close))
            }
            Pattern::Eof => "eof".to_owned(),
        }
    }

    /// The same pattern as a regex, which is all that `skip(..)` takes.
    pub(super) fn to_regex(&self) -> Option<Pattern> {
        let escape = |c: char| match c {
            _ if r"\.+*?()|[]{}^$".contains(c) => format!("\\{c}"),
            _ => c.to_string(),
        };
        match self {
            Pattern::Token(text) => Some(Pattern::Regex(text.chars().map(escape).collect())),
            Pattern::TokenBytes(bytes) => {
                let escapes = bytes.iter().map(|byte| format!("\\x{byte:02X}"));
                Some(Pattern::RegexBytes(escapes.collect::<Vec<_>>().concat()))
            }
            Pattern::Regex(_) | Pattern::RegexBytes(_) => Some(self.clone()),
            Pattern::Nested(..) | Pattern::Delimited(..) | Pattern::Eof => None,
        }
    }
}

pub(super) fn quoted(text: &str) -> String {
    Literal::string(text).to_string()
}

impl Rule {
    /// Matches exactly this text.
    pub fn token(text: impl Into<String>) -> Self {
        Rule::new(Pattern::Token(text.into()))
    }

    /// Matches exactly these bytes.
    pub fn token_bytes(bytes: impl Into<Vec<u8>>) -> Self {
        Rule::new(Pattern::TokenBytes(bytes.into()))
    }

    /// Matches a regex.
    pub fn regex(pattern: impl Into<String>) -> Self {
        Rule::new(Pattern::Regex(pattern.into()))
    }

    /// Matches a regex with Unicode off, as one in a byte string does.
    pub fn regex_bytes(pattern: impl Into<String>) -> Self {
        Rule::new(Pattern::RegexBytes(pattern.into()))
    }

    /// Matches from `open` to the `close` that balances it.
    ///
    /// ```
    /// # use fsm_build::{Builder, Rule};
    /// # let folder = tempfile::tempdir()?;
    /// # let out = folder.path().join("tokens.rs");
    /// Builder::new("Token")
    ///     .rule("Comment", Rule::nested("/*", "*/").option("skip"))
    ///     .regex("Word", "[a-z]+")
    ///     .generate(out)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nested(open: impl Into<String>, close: impl Into<String>) -> Self {
        Rule::new(Pattern::Nested(open.into(), close.into()))
    }

    /// Matches from the regex `open` to the first `close`, a literal in which `${name}` is a group
    /// of the opener and `$$` is `$`.
    ///
    /// ```
    /// # use fsm_build::{Builder, Rule};
    /// # let folder = tempfile::tempdir()?;
    /// # let out = folder.path().join("tokens.rs");
    /// Builder::new("Token")
    ///     .rule("LongString", Rule::delimited(r"\[(?<level>=*)\[", "]${level}]"))
    ///     .rule("Document", Rule::delimited(r"<<(?<tag>[A-Z]+)\n", "${tag}").whole_line())
    ///     .generate(out)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn delimited(open: impl Into<String>, close: impl Into<String>) -> Self {
        Rule::new(Pattern::Delimited(open.into(), close.into()))
    }

    /// Matches the end of the text, once. Its conditions are [`modes`](Self::modes),
    /// [`after`](Self::after) and [`not_after`](Self::not_after).
    ///
    /// ```
    /// # use fsm_build::{Builder, Rule};
    /// # let folder = tempfile::tempdir()?;
    /// # let out = folder.path().join("tokens.rs");
    /// // A line end after a name ends a statement, and so does the end of the text.
    /// Builder::new("Token")
    ///     .regex("Name", "[a-z]+")
    ///     .rule("Stop", Rule::token("\n").after(["Name"]).priority(3))
    ///     .rule("Stop", Rule::eof().after(["Name"]))
    ///     .skip("\n")
    ///     .generate(out)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eof() -> Self {
        Rule::new(Pattern::Eof)
    }

    /// Decides between matches of one length: the highest wins.
    ///
    /// ```
    /// # use fsm_build::{Builder, Rule};
    /// # let folder = tempfile::tempdir()?;
    /// # let out = folder.path().join("tokens.rs");
    /// // Both match `ab` and have the same default priority, so one of them must be given another.
    /// let mut tied = Builder::new("Token");
    /// tied.regex("Hex", "[0-9a-f]+");
    /// let mut settled = tied.clone();
    /// assert!(tied.regex("Word", "[a-z]+").generate(&out).is_err());
    /// settled.rule("Word", Rule::regex("[a-z]+").priority(3)).generate(&out)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn priority(self, priority: usize) -> Self {
        self.with(Snippet::fixed(format!("priority = {priority}")))
    }

    /// Runs on each match: a path or a closure, as Rust source.
    pub fn callback(self, code: &str) -> Self {
        self.with(Snippet::code("callback = ", Code::Callback, code, ""))
    }

    /// Matches in either case.
    pub fn ignore_case(self) -> Self {
        self.with(Snippet::fixed("ignore(case)"))
    }

    /// What messages call the token.
    pub fn label(self, label: &str) -> Self {
        self.with_text("label", label)
    }

    /// Leaves out what this regex matches.
    pub fn except(self, pattern: &str) -> Self {
        self.with_text("except", pattern)
    }

    /// Keeps only what this regex matches too.
    pub fn and(self, pattern: &str) -> Self {
        self.with_text("and", pattern)
    }

    /// The text after the match must begin with a match of this regex.
    pub fn followed_by(self, pattern: &str) -> Self {
        self.with_text("followed_by", pattern)
    }

    /// The text after the match must not begin with a match of this regex.
    ///
    /// ```
    /// # use fsm_build::{Builder, Rule};
    /// # let folder = tempfile::tempdir()?;
    /// # let out = folder.path().join("tokens.rs");
    /// // `1.` is a float, but `1..2` starts with an integer.
    /// Builder::new("Token")
    ///     .rule("Float", Rule::regex(r"[0-9]+\.").not_followed_by(r"\."))
    ///     .regex("Integer", "[0-9]+")
    ///     .token("Range", "..")
    ///     .generate(out)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn not_followed_by(self, pattern: &str) -> Self {
        self.with_text("not_followed_by", pattern)
    }

    /// The token before must be one of these variants.
    pub fn after(self, variants: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with(Snippet::list("after(", Code::Name, variants, ")"))
    }

    /// The token before, if there is one, must be none of these variants.
    pub fn not_after(self, variants: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with(Snippet::list("not_after(", Code::Name, variants, ")"))
    }

    /// The closer of a [delimited](Self::delimited) rule counts only where it fills a line.
    pub fn whole_line(self) -> Self {
        self.with(Snippet::fixed("whole_line"))
    }

    /// The modes in which the rule applies.
    pub fn modes(self, modes: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.with(Snippet::list("mode(", Code::Name, modes, ")"))
    }

    /// The rule applies in every mode, as with `mode(*)`.
    pub fn every_mode(self) -> Self {
        self.with(Snippet::fixed("mode(*)"))
    }

    /// Enters a mode after the match, remembering the current one.
    pub fn push(self, mode: &str) -> Self {
        self.with(Snippet::code("push = ", Code::Name, mode, ""))
    }

    /// Returns to the remembered mode after the match.
    pub fn pop(self) -> Self {
        self.with(Snippet::fixed("pop"))
    }

    /// Replaces the current mode after the match.
    pub fn goto(self, mode: &str) -> Self {
        self.with(Snippet::code("goto = ", Code::Name, mode, ""))
    }

    /// Any other option, as the attribute spells it: `skip` on a nested or delimited rule, say.
    pub fn option(self, code: &str) -> Self {
        self.with(Snippet::code("", Code::Attribute, code, ""))
    }

    fn new(pattern: Pattern) -> Self {
        Rule {
            pattern,
            options: Vec::new(),
        }
    }

    fn with(mut self, option: Snippet) -> Self {
        self.options.push(option);
        self
    }

    fn with_text(self, name: &str, text: &str) -> Self {
        self.with(Snippet::fixed(format!("{name} = {}", quoted(text))))
    }
}
