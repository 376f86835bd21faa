//! What a lexer is made from.

mod after;
mod closer;

pub use after::{After, EndToken, Predecessors};
pub use closer::{Closer, CloserPart};

use crate::{CharSet, Keywords, Limits, Minimizer, ModeChange, ModeId, Pattern, TokenId, Unit};

/// The rules of one lexer. A rule's [`RuleId`](crate::RuleId) is its index in `rules`.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let mut quote = rule("'");
/// quote.mode_change = Some(ModeChange::Push(ModeId::new(1)));
/// let mut text = rule("[^']+");
/// text.modes = vec![ModeId::new(1)];
/// assert_eq!(RuleSet::new(Unit::Chars, vec![quote, text]).mode_count(), 2);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RuleSet {
    /// Whether the text is `str` or bytes.
    pub unit: Unit,
    /// The rules. Their order never decides a match.
    pub rules: Vec<Rule>,
    /// Whether a byte-order mark at the start is dropped. Assertions see the start of the text
    /// after the mark.
    pub bom: bool,
    /// Where keywords are kept.
    pub keywords: Keywords,
    /// How much the build may cost.
    pub limits: Limits,
    /// How the automaton is minimized. It never changes the tables.
    pub minimizer: Minimizer,
    /// The token that stands for unmatched text.
    #[doc(hidden)]
    pub unmatched: Option<TokenId>,
    /// The end tokens that have a condition. The first that applies is given.
    #[doc(hidden)]
    pub end_tokens: Vec<EndToken>,
}

impl RuleSet {
    /// These rules, under the default limits.
    pub fn new(unit: Unit, rules: Vec<Rule>) -> Self {
        RuleSet {
            unit,
            rules,
            bom: false,
            keywords: Keywords::default(),
            limits: Limits::default(),
            minimizer: Minimizer::default(),
            unmatched: None,
            end_tokens: Vec::new(),
        }
    }

    /// The rule set whose only rule is `pattern`.
    pub(crate) fn of_pattern(pattern: &Pattern, unit: Unit, limits: Limits) -> Self {
        RuleSet {
            limits,
            ..RuleSet::new(unit, vec![Rule::new(pattern.clone())])
        }
    }

    /// One more than the highest mode that a rule names.
    pub fn mode_count(&self) -> usize {
        let named = self.rules.iter().flat_map(|rule| {
            let target = rule.mode_change.and_then(ModeChange::target);
            rule.modes.iter().copied().chain(target)
        });
        named.map(|mode| mode.index() + 1).max().unwrap_or(1)
    }
}

/// One way to match a token.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let mut space = rule(" +");
/// space.skip = true;
/// let compiled = compile(&RuleSet::new(Unit::Chars, vec![space, rule("[0-9]+")]))?;
/// let spans: Vec<_> = compiled.tables().tokens(b"1 23").map(|(_, span)| span).collect();
/// assert_eq!(spans, [0..1, 2..4]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// What it matches.
    pub pattern: Pattern,
    /// Decides between matches of one length: the highest wins.
    pub priority: usize,
    /// Whether the scanner drops its matches.
    pub skip: bool,
    /// Rules that have the same number here mean the same to the caller, so they may tie.
    pub synonym: Option<usize>,
    /// A match must match each of these too.
    pub and: Vec<Pattern>,
    /// A match must match none of these.
    pub except: Vec<Pattern>,
    /// The next character must be one of these.
    pub followed_by: Option<CharSet>,
    /// The next character, if there is one, must be none of these.
    pub not_followed_by: Option<CharSet>,
    /// The modes in which it applies.
    pub modes: Vec<ModeId>,
    /// What a match does to the mode.
    pub mode_change: Option<ModeChange>,
    /// Makes a match run on until these delimiters balance. `pattern` is the opening one.
    pub nested: Option<Delimiters>,
    /// Makes a match run on to this closer. `pattern` is the opener.
    #[doc(hidden)]
    pub closer: Option<Closer>,
    /// Tests of the text after a match that need more than its first character.
    #[doc(hidden)]
    pub look_ahead: LookAhead,
    /// The token that it gives. A rule with none, or a skip, leaves the token before as it was.
    #[doc(hidden)]
    pub token: Option<TokenId>,
    /// What the token before must be.
    #[doc(hidden)]
    pub after: After,
}

impl Rule {
    /// A rule of the main mode, with the pattern's default priority.
    pub fn new(pattern: Pattern) -> Self {
        Rule {
            priority: pattern.default_priority(),
            pattern,
            skip: false,
            synonym: None,
            and: Vec::new(),
            except: Vec::new(),
            followed_by: None,
            not_followed_by: None,
            modes: vec![ModeId::MAIN],
            mode_change: None,
            nested: None,
            closer: None,
            look_ahead: LookAhead::default(),
            token: None,
            after: After::default(),
        }
    }

    /// Whether a match, or its groups, may depend on the text after it in ways that the rules which
    /// match do not show.
    pub(crate) fn sees_ahead(&self) -> bool {
        let pattern = &self.pattern;
        !self.look_ahead.is_always() || !pattern.groups().is_empty() && pattern.has_assertion()
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Pattern> {
        [&self.pattern]
            .into_iter()
            .chain(&self.and)
            .chain(&self.except)
    }
}

/// A condition on the text after a match. The default always holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LookAhead {
    /// The text must begin with a match of this.
    pub required: Option<Pattern>,
    /// The text must not begin with a match of this.
    pub forbidden: Option<Pattern>,
}

impl LookAhead {
    /// Whether it asks for nothing.
    pub fn is_always(&self) -> bool {
        self.required.is_none() && self.forbidden.is_none()
    }
}

/// The two ends of a token that nests. Neither is empty, and they differ.
///
/// ```
/// # use fsm_core::*;
/// let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
/// let mut comment = rule(r"/\*");
/// comment.nested = Some(Delimiters { open: b"/*".to_vec(), close: b"*/".to_vec() });
/// let compiled = compile(&RuleSet::new(Unit::Chars, vec![comment]))?;
/// assert_eq!(compiled.tables().tokens(b"/*/**/*/").next(), Some((Ok(RuleId::new(0)), 0..8)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delimiters {
    /// Adds a level.
    pub open: Vec<u8>,
    /// Ends a level.
    pub close: Vec<u8>,
}
