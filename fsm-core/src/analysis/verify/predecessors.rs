//! Checks the classes of the token before.
//!
//! The numbering of the classes is taken as a claim. It is right if every condition, asked about
//! each token directly, gives one answer for all the tokens of a class. The cost is the tokens times
//! the conditions.

use std::collections::BTreeSet;

use fsm_scan::tables::Tables;

use super::VerifyError;
use crate::support::limits::Budget;
use crate::{After, RuleNfa, RuleSet, TokenId};

const DAMAGED: VerifyError = VerifyError::Damaged("classes of the token before");

/// Returns a token of each class. `None` is the start of the text, or an error.
pub(super) fn check(
    tables: &Tables,
    rules: &RuleSet,
    nfa: &RuleNfa,
    budget: &mut Budget,
) -> Result<Vec<Option<TokenId>>, VerifyError> {
    let (stored, count) = (&tables.predecessors, tables.predecessors.count());
    let class_of = |token| nfa.predecessors.class_of(token);
    let rules_agree = rules.rules.iter().enumerate().all(|(index, rule)| {
        let token = rule.token.filter(|_| !rule.skip);
        count == 1 || stored.of_rule(index) == token.map_or(count, |it| class_of(Some(it)))
    });
    if !rules_agree || stored.of_unmatched() != class_of(rules.unmatched) || class_of(None) != 0 {
        return Err(DAMAGED);
    }

    let conditions = rules.rules.iter().map(|rule| &rule.after);
    let conditions = conditions.chain(rules.end_tokens.iter().map(|end| &end.after));
    let conditions: Vec<&After> = conditions.filter(|it| !it.is_always()).collect();
    let mut tokens: BTreeSet<_> = rules.rules.iter().map(|rule| rule.token).collect();
    tokens.extend([None, rules.unmatched]);
    let mut cost = 0;
    for after in &conditions {
        let named = after.one_of.iter().flatten().chain(&after.none_of);
        cost += 1 + named.clone().count();
        tokens.extend(named.copied().map(Some));
    }
    let mut samples = vec![None; count];
    for token in tokens {
        budget.read(2 * cost)?;
        let sample = *samples
            .get_mut(class_of(token))
            .ok_or(DAMAGED)?
            .get_or_insert(token);
        let is_alike = |after: &&After| after.allows(token) == after.allows(sample);
        if !conditions.iter().all(is_alike) {
            return Err(DAMAGED);
        }
    }
    samples.into_iter().collect::<Option<_>>().ok_or(DAMAGED)
}
