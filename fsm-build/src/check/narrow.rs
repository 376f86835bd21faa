//! Rewrites a pattern so that its repeat leaves some symbols out: `\s+` without "\n" is `[^\S\n]+`.
//!
//! Only one class is replaced, so the rest stays as it was written, and a comment in the same pattern
//! still holds any character. Each candidate is parsed and tried before it is offered.

use fsm_core::{CharSet, Dfa, Example, Pattern, Renderer, RuleId, Syntax, Unit};

use super::tie::rust_string;
use crate::spec::Spec;

/// The longest pattern that is rewritten.
const LONGEST: usize = 200;

/// A literal for the rule's pattern without `removed` in its repeat, and with each of `kept` as a
/// match of its own. It matches `text` neither forwards nor backwards.
pub(super) fn narrowed(
    spec: &Spec,
    rule: RuleId,
    [removed, kept]: [&CharSet; 2],
    text: &Example,
) -> Option<String> {
    let mut written = String::new();
    for c in spec.rules[rule.index()].written.chars() {
        written += &if c.is_control() {
            escape(c)
        } else {
            c.to_string()
        };
    }
    if written.len() > LONGEST {
        return None;
    }
    let rules = &spec.rule_set;
    let (syntax, unit) = syntax_of(&written, &rules.rules[rule.index()].pattern)?;
    let set_of = |class: &str| {
        let pattern = Pattern::regex(class, syntax).ok()?;
        let is_plain = pattern.groups().is_empty();
        pattern.single_character(unit).filter(|_| is_plain)
    };
    let mut start = 0;
    while let Some(first) = written[start..].chars().next() {
        let rest = &written[start..];
        let Some((class, set)) = leading_class(rest, &set_of) else {
            start += first.len_utf8();
            continue;
        };
        let (before, after) = (&written[..start], &rest[class.len()..]);
        start += class.len();
        let wanted = set.difference(removed);
        if wanted == set || wanted.is_empty() {
            continue;
        }
        let mut spellings = spellings(class, removed).to_vec();
        spellings.push(spec.renderer().class(&wanted, unit));
        spellings.retain(|class| set_of(class).as_ref() == Some(&wanted));
        let mut regex = format!("{before}{}{after}", spellings.first()?);
        if !kept.is_empty() {
            regex = format!("{regex}|{}", Renderer::new().class(kept, unit));
        }
        let pattern = Pattern::regex(&regex, syntax).ok()?;
        let dfa = Dfa::from_pattern(&pattern, rules.unit, rules.limits).ok()?;
        let &[x, c] = text.symbols() else { return None };
        if !dfa.accepts(&format!("{x}{c}")) && !dfa.accepts(&format!("{c}{x}")) {
            let prefix = if unit == Unit::Bytes { "b" } else { "" };
            return Some(format!("{prefix}{}", rust_string(&regex)));
        }
    }
    None
}

/// How `written` is read to give this pattern. `None` if it has subpatterns.
fn syntax_of(written: &str, pattern: &Pattern) -> Option<(Syntax, Unit)> {
    for unit in [Unit::Chars, Unit::Bytes] {
        let exact = Syntax::default().unicode(unit == Unit::Chars);
        for syntax in [
            exact,
            exact.ignore_case(true),
            exact.ignore_ascii_case(true),
        ] {
            if Pattern::regex(written, syntax).as_ref() == Ok(pattern) {
                return Some((syntax, unit));
            }
        }
    }
    None
}

/// The shortest start of a regex that matches one symbol, such as `\s`, `[ \n]` or `( |\n)`.
fn leading_class<'a>(
    regex: &'a str,
    set_of: &dyn Fn(&str) -> Option<CharSet>,
) -> Option<(&'a str, CharSet)> {
    for (at, c) in regex.char_indices() {
        let may_end = match regex.as_bytes()[0] {
            b'[' => c == ']',
            b'(' => c == ')',
            b'\\' => at <= 3 || c == '}',
            _ => at == 0,
        };
        let class = &regex[..at + c.len_utf8()];
        if let Some(set) = may_end.then(|| set_of(class)).flatten() {
            return Some((class, set));
        }
    }
    None
}

/// The ways in which a person might take symbols out of a class. Not all are right for every class.
fn spellings(class: &str, removed: &CharSet) -> [String; 3] {
    let (mut listed, mut shortened) = (String::new(), class.to_owned());
    for c in removed.chars() {
        listed += &escape(c);
        shortened = shortened.replace(&escape(c), "").replace(c, "");
    }
    let open = class.strip_suffix(']').unwrap_or(class);
    [
        shortened,
        format!("{open}{listed}]"),
        format!(r"[^\S{listed}]"),
    ]
}

/// A symbol as it is written in a class.
fn escape(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' => c.escape_default().to_string(),
        '\\' | '[' | ']' | '^' | '-' => format!("\\{c}"),
        _ if c.is_control() => format!("\\x{:02X}", u32::from(c)),
        _ if c != ' ' && c.is_whitespace() => format!("\\x{{{:X}}}", u32::from(c)),
        _ => c.to_string(),
    }
}
