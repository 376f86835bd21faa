//! Lists every named group of a token, for tools that learn the rules at run time.

use std::ops::Range;

use fsm_scan::captures::Captures;

/// The name of each group of a rule, and where it lies in `text` if the rule matched `span`.
/// `bytes` come from [`pack_captures`](super::pack_captures).
///
/// # Panics
/// May panic if the bytes are damaged, or `span` is not inside `text`.
pub fn list_captures(
    bytes: &[u8],
    rule: usize,
    text: &[u8],
    span: Range<usize>,
) -> Vec<(String, Option<Range<usize>>)> {
    let captures = Captures::new(bytes);
    let Some(header) = captures.header(rule) else {
        return Vec::new();
    };
    let mut scratch = vec![0; captures.scratch_length()];
    let entry = |group| {
        let name = String::from_utf8_lossy(captures.name(&header, group));
        let [range] = captures.find(rule, [group], text, span.clone(), &mut scratch);
        (name.into_owned(), range)
    };
    (0..header.groups).map(entry).collect()
}
