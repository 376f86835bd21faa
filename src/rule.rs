//! What a program can learn of its own rules.

/// One `#[token]`, `#[regex]`, `#[nested]` or `skip`, as listed in [`RULES`](crate::Lex::RULES).
///
/// ```
/// #[derive(fsm_lex::Lexer)]
/// #[lexer(explain)]
/// enum Token {
///     #[token("0", priority = 3)]
///     Zero,
///     #[regex("[0-9]", label = "a digit")]
///     Digit,
/// }
///
/// assert_eq!(Token::RULES[0].label, "\"0\"");
/// assert_eq!(Token::RULES[1].label, "a digit");
/// assert_eq!(Token::RULES[1].regex, Some("[1-9]"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// The name of its variant, or `skip`.
    pub name: &'static str,
    /// What messages call the rule.
    pub label: &'static str,
    /// Its literal or regex, as written.
    pub pattern: &'static str,
    /// With `#[lexer(explain)]`, the regex of exactly the texts that its token wins; unless that
    /// is too long, or the token is nested or delimited.
    pub regex: Option<&'static str>,
}

impl Rule {
    #[doc(hidden)]
    pub const fn __new(
        name: &'static str,
        label: &'static str,
        pattern: &'static str,
        regex: &'static str,
    ) -> Self {
        let regex = if regex.is_empty() { None } else { Some(regex) };
        Rule {
            name,
            label,
            pattern,
            regex,
        }
    }
}
