//! What a message says of the conditions under which a rule applies.

use fsm_core::Rule;

/// The options by which a rule tests what is around its match, as in "`after` and `followed_by`".
pub(super) fn options(rule: &Rule) -> Option<String> {
    let ahead = &rule.look_ahead;
    let mut names = Vec::new();
    for (name, is_given) in [
        ("`after`", rule.after.one_of.is_some()),
        ("`not_after`", !rule.after.none_of.is_empty()),
        (
            "`followed_by`",
            rule.followed_by.is_some() || ahead.required.is_some(),
        ),
        (
            "`not_followed_by`",
            rule.not_followed_by.is_some() || ahead.forbidden.is_some(),
        ),
    ] {
        if is_given {
            names.push(name);
        }
    }
    (!names.is_empty()).then(|| names.join(" and "))
}

/// Whether the two rules test the same things around their matches.
pub(super) fn are_equal(one: &Rule, other: &Rule) -> bool {
    one.after == other.after
        && one.look_ahead == other.look_ahead
        && one.followed_by == other.followed_by
        && one.not_followed_by == other.not_followed_by
}
