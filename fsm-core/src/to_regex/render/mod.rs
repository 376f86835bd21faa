//! Converts an automaton to a regex that a person can read.
//!
//! `utf8` decodes an automaton over bytes. `search` splits the automaton into parts, and tries
//! several NFAs (`term_nfa`) for each. State elimination builds `terms`, which `sequence` and
//! `choice` simplify as they are built and `shorten` rewrites afterwards. A token's own pattern is
//! one more candidate (`source`). `print` and `class` write out the term of least `cost`. Every step
//! keeps the language, and the work is bounded by the length that the caller allows.
//!
//! The DFA of `(a|b)(a|b)*` has the parts `[ab]` and `[ab]*`, which `sequence` joins as `[ab]+`.

mod case;
mod choice;
mod class;
mod cost;
mod count;
mod error;
mod names;
mod parts;
mod print;
mod search;
mod sequence;
mod shorten;
mod source;
mod term_nfa;
mod terms;
mod tree;
mod utf8;

pub use error::RenderError;
pub use tree::TreeNode;

use std::sync::Arc;

use crate::pattern::{Node, is_ascii};
use crate::{CharSet, Dfa, Order, Pattern, StateId, Unit};
use case::Folding;
use class::Speller;
use names::Name;
use source::Source;
use terms::{TermId, Terms};

/// Up to this many states, an automaton with both characters and other bytes is also tried as bytes.
const FEW_STATES: usize = 64;

/// Writes automata as regexes in the syntax of the `regex` crate.
///
/// ```
/// use fsm_core::{Dfa, Limits, Pattern, Renderer, Syntax, Unit};
///
/// let pattern = Pattern::regex(r"(a|b)(a|b)*-\p{Greek}\p{Greek}*", Syntax::default())?;
/// let dfa = Dfa::from_pattern(&pattern, Unit::Chars, Limits::default())?;
/// let rendering = Renderer::new().naming(&pattern).render(&dfa)?;
/// assert_eq!(rendering.regex, r"[ab]+-\p{Greek}+");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Renderer {
    names: Vec<Name>,
    sources: Vec<Arc<Source>>,
    /// How the patterns ignore case, if they show it.
    folding: Option<Folding>,
    order: Order,
    max_length: usize,
}

/// A regex for the language of an automaton.
///
/// ```
/// # use fsm_core::*;
/// let pattern = Pattern::regex("(a|b)(a|b)*c", Syntax::default())?;
/// let dfa = Dfa::from_pattern(&pattern, Unit::Chars, Limits::default())?;
/// let rendering = Renderer::new().render(&dfa)?;
/// assert_eq!((rendering.regex.as_str(), rendering.size), ("[ab]+c", 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendering {
    /// The regex: one line, with no control or invisible characters.
    pub regex: String,
    /// How many characters and classes occur in it.
    pub size: u64,
}

impl Default for Renderer {
    fn default() -> Self {
        Renderer::new()
    }
}

impl Renderer {
    /// A renderer that knows `\w`, `\d` and `\s`, and writes at most 10,000 characters.
    pub fn new() -> Self {
        Renderer {
            names: names::perl(Unit::Chars).to_vec(),
            sources: Vec::new(),
            folding: None,
            order: Order::default(),
            max_length: 10_000,
        }
    }

    /// Lets the renderer write the Unicode classes that `pattern` uses by their names, and ignore
    /// case with the flags that it needs. Nothing else is taken from the pattern.
    pub fn naming(mut self, pattern: &Pattern) -> Self {
        for text in pattern.class_names() {
            if self.names.iter().all(|name| name.text != *text) {
                self.names.extend(Name::both(text, Unit::Chars));
            }
        }
        for node in pattern.nodes() {
            if let Node::Char(set) | Node::Byte(set) = node {
                if self.folding != Some(Folding::Unicode) {
                    self.folding = Folding::shown_by(set).or(self.folding);
                }
            }
        }
        self
    }

    /// Makes the union of `patterns` a candidate for the automata that have exactly its language.
    #[doc(hidden)]
    pub fn suggesting(mut self, patterns: Vec<Pattern>, unit: Unit) -> Self {
        self.sources.push(Arc::new(Source::new(patterns, unit)));
        self
    }

    /// Sets the order in which states are eliminated.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let pattern = Pattern::regex("a+", Syntax::default())?;
    /// let dfa = Dfa::from_pattern(&pattern, Unit::Chars, Limits::default())?;
    /// let rendering = Renderer::new().order(Order::Naive).render(&dfa)?;
    /// assert_eq!(rendering.regex, "a+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn order(self, order: Order) -> Self {
        Renderer { order, ..self }
    }

    /// Sets the most characters that a regex may have. It bounds the work too.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let pattern = Pattern::regex("while", Syntax::default())?;
    /// let dfa = Dfa::from_pattern(&pattern, Unit::Chars, Limits::default())?;
    /// assert_eq!(Renderer::new().max_length(3).render(&dfa), Err(RenderError::TooLong(3)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn max_length(self, max_length: usize) -> Self {
        Renderer { max_length, ..self }
    }

    /// A regex for the texts that the automaton accepts from its first start, with any label.
    ///
    /// # Errors
    ///
    /// Fails if no regex within [`Renderer::max_length`] is found, if the regex nests too deeply
    /// for the `regex` crate, or if the chosen [`Order`] does not apply to the automaton.
    pub fn render(&self, dfa: &Dfa) -> Result<Rendering, RenderError> {
        let (terms, root) = self.term(dfa)?;
        let rendering = print::print(&terms, root, self.folding.unwrap_or(Folding::Unicode));
        if rendering.regex.chars().count() > self.max_length {
            return Err(RenderError::TooLong(self.max_length));
        }
        Ok(rendering)
    }

    /// A set as one symbol of a regex: `a`, `\n`, `[^"]` or `[\w--\d]`.
    /// A set of bytes is written as it is inside `(?-u:..)`.
    ///
    /// ```
    /// use fsm_core::{CharSet, Renderer, Unit};
    ///
    /// let set = CharSet::from_ranges([('a', 'f')]);
    /// assert_eq!(Renderer::new().class(&set, Unit::Chars), "[a-f]");
    /// ```
    pub fn class(&self, set: &CharSet, unit: Unit) -> String {
        Speller::new(&self.names, unit).spell(set)
    }

    /// The rendering as a tree: children come before parents, and the root is last.
    ///
    /// # Errors
    ///
    /// Fails as [`Renderer::render`] does, except that the printed length is only estimated.
    #[doc(hidden)]
    pub fn tree(&self, dfa: &Dfa) -> Result<Vec<TreeNode>, RenderError> {
        let (terms, root) = self.term(dfa)?;
        Ok(tree::flatten(&terms, root))
    }

    fn term(&self, dfa: &Dfa) -> Result<(Terms<'_>, TermId), RenderError> {
        let dfa = canonical(dfa);
        let found = match dfa.alphabet().unit() {
            Unit::Chars => self.search(&dfa, None),
            Unit::Bytes => self.search_bytes(&dfa),
        };
        let written = self.sources.iter().find_map(|s| s.term(&dfa, &self.names));
        let Some((terms, root)) = written.filter(|(terms, root)| {
            terms.facts(*root).depth <= search::MAX_DEPTH && terms.length(*root) <= self.max_length
        }) else {
            return found;
        };
        // Authors know their own patterns, so another form has to save a third.
        match found {
            Ok(found) if found.0.cost(found.1) < terms.cost(root) - terms.cost(root) / 3 => {
                Ok(found)
            }
            _ => Ok((terms, root)),
        }
    }

    fn search_bytes(&self, dfa: &Dfa) -> Result<(Terms<'_>, TermId), RenderError> {
        let [chars, bytes] = utf8::decode(dfa);
        if !reads_beyond_ascii(&bytes) {
            return self.search(&canonical(&chars), None);
        }
        if !reads_beyond_ascii(&chars) {
            return self.search(dfa, None);
        }
        let mixed = self.search(&chars, Some(&bytes));
        if dfa.state_count() > FEW_STATES {
            return mixed;
        }
        match (mixed, self.search(dfa, None)) {
            (Ok(mixed), Ok(plain)) if plain.0.cost(plain.1) < mixed.0.cost(mixed.1) => Ok(plain),
            (mixed, plain) => mixed.or(plain),
        }
    }

    fn search(&self, dfa: &Dfa, bytes: Option<&Dfa>) -> Result<(Terms<'_>, TermId), RenderError> {
        let speller = Speller::new(&self.names, dfa.alphabet().unit());
        let byte_classes = bytes.map(|bytes| bytes.alphabet().clone());
        let mut terms = Terms::new(dfa.alphabet().clone(), byte_classes, speller);
        let dfa = parts::over_letters(dfa, bytes).ok_or(RenderError::TooLong(self.max_length))?;
        let root = search::cheapest(&mut terms, &dfa, self.order, self.max_length)?;
        Ok((terms, root))
    }
}

/// The one DFA that stands for the language of the first start.
fn canonical(dfa: &Dfa) -> Dfa {
    let mut dfa = dfa.map_labels(|_| Some(crate::Label::ACCEPT));
    dfa.set_starts(vec![dfa.start()]);
    dfa.minimize().merge_classes()
}

fn reads_beyond_ascii(dfa: &Dfa) -> bool {
    let alphabet = dfa.alphabet();
    alphabet.classes().any(|class| {
        !is_ascii(alphabet.members(class))
            && (dfa.states()).any(|state| dfa.next(state, class) != StateId::DEAD)
    })
}
