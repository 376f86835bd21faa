//! The pre-tokenizers of the example, beside fancy-regex on the published patterns.

#[path = "../../../examples/pretokenizer/lexers.rs"]
mod lexers;

use fsm_lex::{Lex, TokenBuffer};

use crate::Text;
use crate::rounds::{best, megabytes_per_second};

const SIZE: usize = 2_000_000;

pub fn speeds(texts: &[Text]) {
    println!(
        "| Pattern | Text | fancy-regex, MB/s | Iterator | Buffer | Buffer over fancy-regex |\n|---|---|--:|--:|--:|--:|"
    );
    for text in texts
        .iter()
        .filter(|text| ["rust", "python", "unicode"].contains(&text.name))
    {
        let end = (0..=SIZE.min(text.content.len())).rfind(|&at| text.content.is_char_boundary(at));
        let part = &text.content[..end.unwrap_or(0)];
        row::<lexers::Gpt2>(["GPT-2", text.name], lexers::GPT2, part);
        row::<lexers::Cl100k>(["cl100k", text.name], lexers::CL100K, part);
    }
}

/// Every side stores the span of each word.
fn row<'s, T: Lex<'s, Source = str, Extras = ()>>(names: [&str; 2], pattern: &str, text: &'s str) {
    let regex = fancy_regex::Regex::new(pattern).unwrap();
    let (mut found, mut iterated, mut buffer) = (Vec::new(), Vec::new(), TokenBuffer::<T>::new());
    let times = best([
        &mut || {
            found.clear();
            found.extend(
                regex
                    .find_iter(text)
                    .map(|it| it.unwrap().range())
                    .map(|it| (it.start as u32, it.end as u32)),
            );
        },
        &mut || {
            iterated.clear();
            iterated.extend(
                T::lexer(text)
                    .spanned()
                    .map(|(_, it)| (it.start as u32, it.end as u32)),
            );
        },
        &mut || buffer.tokenize(text).unwrap(),
    ]);
    let buffered = buffer
        .starts()
        .iter()
        .copied()
        .zip(buffer.ends().iter().copied());
    assert!(
        found == iterated && buffered.eq(found),
        "the spans differ for {names:?}"
    );
    let [theirs, iterated, ours] = times.map(|seconds| megabytes_per_second(text.len(), seconds));
    println!(
        "| {} | {theirs:.1} | {iterated:.0} | {ours:.0} | {:.0} |",
        names.join(" | "),
        ours / theirs
    );
}
