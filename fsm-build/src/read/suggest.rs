//! Finds the name that a misspelt one was meant to be.

use proc_macro2::Ident;

use crate::diagnostic::Diagnostics;

/// The candidate nearest to `name`, if a typing mistake can explain the difference.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (name.len() / 3).clamp(1, 4);
    let name = name.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| {
            (
                distance(name.as_bytes(), candidate.to_lowercase().as_bytes()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// Advice to write the nearest candidate, if there is one.
///
/// Each search reads every candidate, so an enum that has many errors already gets no more of them.
pub(super) fn did_you_mean(
    name: &str,
    candidates: &mut dyn Iterator<Item = &str>,
    diagnostics: &Diagnostics,
) -> Option<String> {
    const MOST_ERRORS: usize = 100;
    if diagnostics.error_count() > MOST_ERRORS {
        return None;
    }
    Some(format!("did you mean `{}`?", nearest(name, candidates)?))
}

/// Reports an option that is not among the `known` ones of `place`.
pub(super) fn unknown_option(
    option: &Ident,
    place: &str,
    known: &[&str],
    diagnostics: &mut Diagnostics,
) {
    let help = match nearest(&option.to_string(), known.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("the options are `{}`", known.join("`, `")),
    };
    diagnostics
        .error(
            option.span(),
            format!("unknown option `{option}` on {place}"),
        )
        .help(help);
}

/// Edit distance, where swapping two neighbours is one edit.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut before = Vec::new();
    let mut last: Vec<usize> = (0..=b.len()).collect();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (last[j] + usize::from(a[i] != b[j])).min(last[j + 1].min(row[j]) + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(before[j - 1] + 1);
            }
            row.push(best);
        }
        before = std::mem::replace(&mut last, row);
    }
    last[b.len()]
}
