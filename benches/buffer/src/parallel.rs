//! `par_tokenize` beside `tokenize`.

use harness::Language;

use crate::Text;
use crate::buffers::{self, Threads};
use crate::rounds::{at_least, best, megabytes_per_second};

const SIZE: usize = 8_000_000;

fn row(name: &str, language: Language, text: &str) {
    let [mut one, mut all] =
        [Threads::One, Threads::All].map(|threads| buffers::empty(language, threads));
    let times = best([&mut || one.fill(text), &mut || all.fill(text)]);
    assert!(
        one.trace().0 == all.trace().0,
        "the threads differ on {name}"
    );
    let [one, all] = times.map(|seconds| megabytes_per_second(text.len(), seconds));
    println!(
        "| {name} | {:.1} | {one:.0} | {all:.0} | {:.2} |",
        text.len() as f64 / 1e6,
        all / one
    );
}

fn heading() {
    let threads = rayon::current_num_threads();
    println!("| Text | MB | One thread, MB/s | {threads} threads | Gain |\n|---|--:|--:|--:|--:|");
}

pub fn threads(texts: &[Text]) {
    heading();
    for text in texts {
        row(text.name, text.language, &at_least(&text.content, SIZE));
    }
}

/// Texts in which a thread that starts from a wrong guess never finds the true tokens.
pub fn unhealed(_: &[Text]) {
    heading();
    row(
        "One string",
        Language::Json,
        &format!("\"{}\"", at_least("1, 2, ", SIZE)),
    );
    let long_string = format!("\"{}\",", "1, 2, ".repeat(300));
    row(
        "Strings of 2 KB",
        Language::Json,
        &at_least(&long_string, SIZE),
    );
    row(
        "Quotes that flip, in half of the segments",
        Language::Json,
        &at_least("\"1,2\",3,4, ", SIZE),
    );
    // Each segment starts at a multiple of 16, and so inside a string.
    row(
        "Quotes that flip, in all",
        Language::Json,
        &format!("\"{}\"", at_least("1,2,3,4\",5,6,7,\"", SIZE)),
    );
}
