//! Conditions on the token before, and the classes of tokens that they tell apart.
//!
//! Two tokens are in one class if every condition names both or neither. With the conditions
//! `after(A, B)` and `not_after(B)`, the classes are {A}, {B}, and all other tokens together with
//! the start of the text. The automaton has start states for each class. The cost is linear in the
//! conditions.

use std::collections::HashMap;

use crate::{ModeId, RuleSet, TokenId};

/// A condition on the last token given. The default always holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct After {
    /// The last token must be one of these.
    pub one_of: Option<Vec<TokenId>>,
    /// The last token, if there is one, must be none of these.
    pub none_of: Vec<TokenId>,
}

impl After {
    /// Whether it holds after this token. `None` is the start of the text, or an error.
    pub fn allows(&self, last: Option<TokenId>) -> bool {
        let is_in = |tokens: &Vec<TokenId>| last.is_some_and(|last| tokens.contains(&last));
        self.one_of.as_ref().is_none_or(is_in) && !is_in(&self.none_of)
    }

    /// Whether it asks for nothing.
    pub fn is_always(&self) -> bool {
        self.one_of.is_none() && self.none_of.is_empty()
    }
}

/// A token that is given at the end of the text, under a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EndToken {
    /// The token.
    pub token: TokenId,
    /// The modes in which it is given. `None` is every mode.
    pub modes: Option<Vec<ModeId>>,
    /// What must have come before.
    pub after: After,
}

impl EndToken {
    /// Whether its conditions hold in this mode, after this token.
    pub fn applies(&self, mode: ModeId, last: Option<TokenId>) -> bool {
        self.modes.as_ref().is_none_or(|it| it.contains(&mode)) && self.after.allows(last)
    }
}

/// The classes of the token before. Class 0 has the start of the text, errors, and every token
/// that no condition names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Predecessors {
    /// The class of each token, up to the last that is named.
    classes: Vec<usize>,
    /// The first token of each class, and `None` for class 0.
    samples: Vec<Option<TokenId>>,
}

impl Predecessors {
    /// The classes that the rules and the end tokens tell apart.
    pub fn new(rules: &RuleSet) -> Self {
        let mut conditions: Vec<&After> = rules.rules.iter().map(|rule| &rule.after).collect();
        conditions.extend(rules.end_tokens.iter().map(|end| &end.after));
        // For each token, the conditions that treat it otherwise than the start of the text.
        let mut signatures: Vec<Vec<usize>> = Vec::new();
        for (index, after) in conditions.into_iter().enumerate() {
            for &token in after.one_of.as_ref().unwrap_or(&after.none_of) {
                signatures.resize(signatures.len().max(token.index() + 1), Vec::new());
                let signature = &mut signatures[token.index()];
                let is_refused = after.one_of.is_some() && after.none_of.contains(&token);
                if !is_refused && signature.last() != Some(&index) {
                    signature.push(index);
                }
            }
        }
        let (mut classes, mut samples) = (Vec::new(), vec![None]);
        let mut known = HashMap::from([(Vec::new(), 0)]);
        for signature in signatures {
            let class = *known.entry(signature).or_insert(samples.len());
            if class == samples.len() {
                samples.push(Some(TokenId::new(classes.len())));
            }
            classes.push(class);
        }
        Predecessors { classes, samples }
    }

    /// How many classes there are. It is 1 if nothing depends on the token before.
    pub fn count(&self) -> usize {
        self.samples.len()
    }

    /// The class of a token, or of none.
    pub fn class_of(&self, token: Option<TokenId>) -> usize {
        let class = token.and_then(|token| self.classes.get(token.index()));
        class.copied().unwrap_or(0)
    }

    /// For each class, a token that stands for it. The first is `None`.
    pub fn samples(&self) -> &[Option<TokenId>] {
        &self.samples
    }
}
