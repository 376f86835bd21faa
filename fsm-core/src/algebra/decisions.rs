//! Decides emptiness, inclusion and equality of languages. Labels do not count: a text is accepted
//! or it is not.
//!
//! Each decision is a breadth-first search of the automaton or of a product, so its witness is a
//! shortest one, and its cost is linear in the table searched. For `a*` and `a+`, only the first
//! accepts at the start of the product, so the empty text shows that they differ.

use std::fmt;

use crate::dfa::graph::Paths;
use crate::{Dfa, Example, Label, LimitError, Limits};

/// How one language stands to another. The first of these that holds is the answer, so the empty
/// language is a subset of any other, not disjoint from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// They have the same texts.
    Equal,
    /// The second has every text of the first, and more.
    Subset,
    /// The first has every text of the second, and more.
    Superset,
    /// They share some texts, and each has some of its own.
    Overlapping,
    /// They share no text.
    Disjoint,
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Relation::Equal => "equal",
            Relation::Subset => "subset",
            Relation::Superset => "superset",
            Relation::Overlapping => "overlapping",
            Relation::Disjoint => "disjoint",
        })
    }
}

/// A shortest text of each of the three parts that two languages make, where there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overlap {
    /// A text of both.
    pub both: Option<Example>,
    /// A text of the first alone.
    pub only_first: Option<Example>,
    /// A text of the second alone.
    pub only_second: Option<Example>,
}

impl Overlap {
    /// The relation between the languages, which follows from which of the texts exist.
    pub fn relation(&self) -> Relation {
        match (&self.only_first, &self.only_second, &self.both) {
            (None, None, _) => Relation::Equal,
            (None, Some(_), _) => Relation::Subset,
            (Some(_), None, _) => Relation::Superset,
            (Some(_), Some(_), Some(_)) => Relation::Overlapping,
            (Some(_), Some(_), None) => Relation::Disjoint,
        }
    }
}

const BOTH: Label = Label(0);
const ONLY_FIRST: Label = Label(1);
const ONLY_SECOND: Label = Label(2);

impl Dfa {
    /// A shortest text that it accepts; `None` if its language is empty.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert_eq!(dfa("0x[0-9]+").shortest_text().unwrap().to_bytes(), b"0x0");
    /// ```
    pub fn shortest_text(&self) -> Option<Example> {
        self.shortest_labelled(|_| true)
    }

    /// Whether it accepts no text.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert!(dfa("a+").intersection(&dfa("b+"), Limits::default())?.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.shortest_text().is_none()
    }

    /// A shortest text that this accepts and the other does not; `None` if this is a subset.
    ///
    /// # Errors
    /// If the product of the automata would exceed `limits`.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let text = dfa("a+").subset_counterexample(&dfa("a|aa"), Limits::default())?;
    /// assert_eq!(text.unwrap().to_bytes(), b"aaa");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn subset_counterexample(
        &self,
        other: &Dfa,
        limits: Limits,
    ) -> Result<Option<Example>, LimitError> {
        Ok(self.difference(other, limits)?.shortest_text())
    }

    /// A shortest text that just one of the two accepts; `None` if their languages are equal.
    ///
    /// # Errors
    /// If the product of the automata would exceed `limits`.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// assert_eq!(dfa("(ab)*a").equality_counterexample(&dfa("a(ba)*"), Limits::default())?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn equality_counterexample(
        &self,
        other: &Dfa,
        limits: Limits,
    ) -> Result<Option<Example>, LimitError> {
        Ok(self
            .labelled_union(other, limits)?
            .shortest_labelled(|side| side != BOTH))
    }

    /// Compares the two languages, with shortest texts that show their relation.
    ///
    /// # Errors
    /// If the product of the automata would exceed `limits`.
    ///
    /// # Panics
    /// If one automaton reads characters and the other bytes.
    ///
    /// # Examples
    /// ```
    /// # use fsm_core::*;
    /// # let dfa = |regex| {
    /// #     let pattern = Pattern::regex(regex, Syntax::default()).unwrap();
    /// #     Dfa::from_pattern(&pattern, Unit::Chars, Limits::default()).unwrap()
    /// # };
    /// let overlap = dfa("if").compare(&dfa("[a-z]+"), Limits::default())?;
    /// assert_eq!(overlap.relation(), Relation::Subset);
    /// assert_eq!(overlap.only_second.unwrap().to_bytes(), b"a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compare(&self, other: &Dfa, limits: Limits) -> Result<Overlap, LimitError> {
        let labelled_union = self.labelled_union(other, limits)?;
        let shortest = |wanted| labelled_union.shortest_labelled(|side| side == wanted);
        Ok(Overlap {
            both: shortest(BOTH),
            only_first: shortest(ONLY_FIRST),
            only_second: shortest(ONLY_SECOND),
        })
    }

    /// The union, with labels that say which of the two automata accept.
    fn labelled_union(&self, other: &Dfa, limits: Limits) -> Result<Dfa, LimitError> {
        self.product(other, limits, |ours, theirs| match (ours, theirs) {
            (Some(_), Some(_)) => Some(BOTH),
            (Some(_), None) => Some(ONLY_FIRST),
            (None, Some(_)) => Some(ONLY_SECOND),
            (None, None) => None,
        })
    }

    fn shortest_labelled(&self, wanted: impl Fn(Label) -> bool) -> Option<Example> {
        let paths = Paths::new(self, &[self.start()]);
        let end = paths
            .order
            .iter()
            .find(|&&state| self.label(state).is_some_and(&wanted))?;
        Some(paths.text_to(*end))
    }
}
