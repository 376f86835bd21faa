//! A parsed pattern, as a flat tree: a node's children come before it, and the root is last.
//!
//! The tree is a vector, so it is built, measured and dropped with no recursion. The literal `ab`
//! is `[Char(a), Char(b), Concat([0, 1])]`.

mod class;
mod cost;
mod error;
mod flags;
mod group;
pub(crate) mod look;
mod parse;
mod prefix;
mod references;
mod survey;
#[cfg(feature = "compile")]
mod tree;

pub(crate) use class::unicode_set;
pub use error::{PatternError, PatternErrorKind};
pub use group::Group;
pub use references::References;

use crate::support::limits::Budget;
use crate::{CharSet, Limits, Unit};
use look::Look;

/// How a pattern is read. Inline flags such as `(?i)` override it.
///
/// ```
/// # use fsm_core::*;
/// let select = Pattern::literal(b"select", Syntax::default().ignore_ascii_case(true));
/// assert!(Dfa::from_pattern(&select, Unit::Chars, Limits::default())?.accepts("SELECT"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Syntax {
    unicode: bool,
    ignore_case: bool,
    ignore_ascii_case: bool,
}

impl Default for Syntax {
    fn default() -> Self {
        Syntax {
            unicode: true,
            ignore_case: false,
            ignore_ascii_case: false,
        }
    }
}

impl Syntax {
    /// The `u` flag, on by default. Without it, classes hold bytes and case folds in ASCII only.
    pub fn unicode(self, unicode: bool) -> Self {
        Syntax { unicode, ..self }
    }

    /// The `i` flag, off by default.
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        Syntax {
            ignore_case,
            ..self
        }
    }

    /// Whether the case of ASCII letters alone is ignored, with Unicode on or off. `(?-i)` ends it.
    pub fn ignore_ascii_case(self, ignore_ascii_case: bool) -> Self {
        Syntax {
            ignore_ascii_case,
            ..self
        }
    }
}

/// A regex in the syntax of the `regex` crate, or a literal.
///
/// ```
/// use fsm_core::{Pattern, Syntax};
///
/// let number = Pattern::regex("0x[0-9a-f]+", Syntax::default())?;
/// assert_eq!(number.default_priority(), 6);
/// # Ok::<(), fsm_core::PatternError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    nodes: Vec<Node>,
    priority: usize,
    lazy: bool,
    class_names: Vec<String>,
    groups: Vec<Group>,
}

/// A node of a pattern. It names its children by their indices, which are lower than its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    /// One character, which in a text of bytes is its UTF-8.
    Char(CharSet),
    /// One byte.
    Byte(CharSet),
    Look(Look),
    Concat(Vec<usize>),
    Alternate(Vec<usize>),
    Repeat(Repeat),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub(crate) body: usize,
    pub(crate) body_can_be_empty: bool,
    pub(crate) min: u32,
    pub(crate) max: Option<u32>,
    pub(crate) lazy: bool,
}

impl Pattern {
    /// The longest source, in bytes, that [`Pattern::regex`] reads.
    pub const MAX_LENGTH: usize = 1 << 18;

    /// Parses a regex.
    ///
    /// # Errors
    /// If the source is not a valid regex, uses look-around, or is too long, too deeply nested or
    /// too costly to parse. [`PatternErrorKind`] says which.
    pub fn regex(source: &str, syntax: Syntax) -> Result<Pattern, PatternError> {
        Self::regex_within(source, syntax, &mut Budget::for_parsing(Limits::default()))
    }

    /// As [`regex`](Self::regex), from a budget that other patterns share.
    #[doc(hidden)]
    pub fn regex_within(
        source: &str,
        syntax: Syntax,
        budget: &mut Budget,
    ) -> Result<Pattern, PatternError> {
        parse::regex(source, syntax, budget)
    }

    /// The pattern of exactly this text.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let plus = Pattern::literal(b"++", Syntax::default()); // nothing needs an escape
    /// assert_eq!(plus.default_priority(), 4);
    /// ```
    pub fn literal(text: &[u8], syntax: Syntax) -> Pattern {
        let mut nodes = parse::symbols(text, syntax);
        nodes.push(Node::Concat((0..nodes.len()).collect()));
        let priority = 2 * text.len();
        Pattern {
            nodes,
            priority,
            lazy: false,
            class_names: Vec::new(),
            groups: Vec::new(),
        }
    }

    /// Twice the bytes of a literal, or twice the symbols in a regex's shortest match.
    pub fn default_priority(&self) -> usize {
        self.priority
    }

    /// As [`default_priority`](Self::default_priority), with 2 for each byte of a single character.
    #[doc(hidden)]
    pub fn priority_by_bytes(&self) -> usize {
        let mut lengths: Vec<usize> = Vec::new();
        for node in &self.nodes {
            lengths.push(match node {
                Node::Char(set) => match *set.ranges() {
                    [(first, last)] if first == last => first.len_utf8(),
                    _ => 1,
                },
                Node::Byte(_) => 1,
                Node::Look(_) => 0,
                Node::Concat(parts) => parts
                    .iter()
                    .fold(0, |sum, &part| lengths[part].saturating_add(sum)),
                Node::Alternate(parts) => {
                    parts.iter().map(|&part| lengths[part]).min().unwrap_or(0)
                }
                Node::Repeat(repeat) => lengths[repeat.body].saturating_mul(repeat.min as usize),
            });
        }
        lengths[lengths.len() - 1].saturating_mul(2)
    }

    /// Checks that the pattern can be matched against a text of this unit.
    ///
    /// # Errors
    /// If it can match invalid UTF-8 and the unit is characters, or has a Unicode word boundary and
    /// the unit is bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// let byte = Pattern::literal(b"\xff", Syntax::default());
    /// assert!(byte.check(Unit::Bytes).is_ok());
    /// assert!(byte.check(Unit::Chars).is_err());
    /// ```
    pub fn check(&self, unit: Unit) -> Result<(), PatternError> {
        let fault = self.nodes.iter().find_map(|node| match (node, unit) {
            (Node::Byte(set), Unit::Chars) if !is_ascii(set) => Some(PatternErrorKind::InvalidUtf8),
            (Node::Look(look), Unit::Bytes) if look.reads_unicode() => {
                Some(PatternErrorKind::UnicodeBoundaryInBytes)
            }
            _ => None,
        });
        fault.map_or(Ok(()), |kind| Err(PatternError { kind, range: None }))
    }

    /// The set of symbols, if each of its matches is one symbol of this unit.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let digit = Pattern::regex("[0-9]", Syntax::default())?;
    /// assert_eq!(digit.single_character(Unit::Chars), Some(CharSet::range('0', '9')));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn single_character(&self, unit: Unit) -> Option<CharSet> {
        let mut union = CharSet::default();
        for node in &self.nodes {
            match (node, unit) {
                (Node::Char(set), Unit::Chars) | (Node::Byte(set), Unit::Bytes) => {
                    union = union.union(set);
                }
                (Node::Char(set) | Node::Byte(set), _) if is_ascii(set) => union = union.union(set),
                (Node::Alternate(_), _) => {}
                (Node::Concat(parts), _) if parts.len() == 1 => {}
                _ => return None,
            }
        }
        Some(union)
    }

    /// Whether it has a lazy repeat, so that the order of its choices matters.
    pub fn is_lazy(&self) -> bool {
        self.lazy
    }

    /// Whether it tests the text around it, as `^` and `\b` do.
    pub fn has_assertion(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Look(_)))
    }

    /// Its named groups, in the order in which they open. No two have one name.
    #[doc(hidden)]
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// The Unicode classes that it names, each written as `\p{..}` or `\pL`.
    pub(crate) fn class_names(&self) -> &[String] {
        &self.class_names
    }

    pub(crate) fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

pub(crate) fn is_ascii(set: &CharSet) -> bool {
    set.ranges().last().is_none_or(|range| range.1.is_ascii())
}

/// The version of Unicode that classes and case folding follow, such as `16.0`. It is that of the
/// regex-syntax in this build, and tables can differ with it.
pub fn unicode_version() -> String {
    let mut versions = (1..100)
        .rev()
        .flat_map(|major| [1, 0].map(|minor| format!("{major}.{minor}")));
    let is_known = |version: &String| regex_syntax::parse(&format!(r"\p{{Age={version}}}")).is_ok();
    versions.find(is_known).unwrap_or_default()
}
