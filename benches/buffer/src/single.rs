//! One thread, beside logos and our own iterator filling the same three arrays.

use harness::Language;

use crate::buffers::{self, Threads};
use crate::rounds::{at_least, best, megabytes_per_second};
use crate::{Text, arrays};

const SEVERAL_MB: usize = 4_000_000;

/// The seconds that the buffer, our iterator and logos take over all the parts, once they agree.
/// With `is_fresh`, each part gets new arrays.
fn times(language: Language, parts: &[&str], is_fresh: bool) -> [f64; 3] {
    let makers = [
        |it| buffers::empty(it, Threads::One),
        arrays::by_iterator,
        side_logos::arrays::by_iterator,
    ];
    let mut sides = makers.map(|make| (make, make(language)));
    for part in parts {
        let [ours, iterated, theirs] = sides.each_mut().map(|(_, arrays)| {
            arrays.fill(part);
            arrays.trace().0
        });
        assert!(
            ours == theirs && iterated == theirs,
            "the sides differ on {language:?}"
        );
    }
    let [mut a, mut b, mut c] = sides.map(|(make, mut arrays)| {
        move || {
            for part in parts {
                if is_fresh {
                    arrays = make(language);
                }
                arrays.fill(part);
            }
        }
    });
    best([&mut a, &mut b, &mut c])
}

pub fn whole(texts: &[Text]) {
    println!(
        "| Text | MB | Buffer, MB/s | Iterator | logos | Over logos | With new arrays |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    let mut ratios = Vec::new();
    for Text {
        name,
        language,
        content,
        ..
    } in texts
    {
        let text = at_least(content, SEVERAL_MB);
        let [ours, iterated, theirs] =
            times(*language, &[&text], false).map(|it| megabytes_per_second(text.len(), it));
        let [fresh, _, fresh_logos] = times(*language, &[&text], true);
        let (size, ratio, fresh) = (text.len() as f64 / 1e6, ours / theirs, fresh_logos / fresh);
        println!(
            "| {name} | {size:.1} | {ours:.0} | {iterated:.0} | {theirs:.0} | {ratio:.2} | {fresh:.2} |"
        );
        ratios.extend(
            ["rust", "c", "python", "json-minified"]
                .contains(name)
                .then_some(ratio),
        );
    }
    let mean = ratios
        .iter()
        .product::<f64>()
        .powf(1.0 / ratios.len() as f64);
    println!(
        "\nThe geometric mean over rust, c, python and json-minified, where they ran: {mean:.2}"
    );
}

/// The buffer's speed over our own iterator, on parts of each size that are cut between tokens.
pub fn sizes(texts: &[Text]) {
    println!("| Text | 300 B | 3 KB | 10 KB | 100 KB |\n|---|--:|--:|--:|--:|");
    for Text {
        name,
        language,
        content,
        ..
    } in texts
    {
        let mut tokens = arrays::by_iterator(*language);
        tokens.fill(content);
        let tokens = tokens.trace().0;
        let cells = [300, 3_000, 10_000, 100_000].map(|size| {
            let (mut parts, mut start) = (Vec::new(), 0);
            for (_, span) in tokens.iter().take_while(|(_, span)| span.end < SEVERAL_MB) {
                if span.end - start >= size {
                    parts.push(&content[std::mem::replace(&mut start, span.end)..span.end]);
                }
            }
            let [ours, iterated, _] = times(*language, &parts, false);
            format!("{:.2}", iterated / ours)
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
}

pub fn scale(texts: &[Text]) {
    println!("| Text | MB | Time | Arrays | Ten times: time | Arrays |\n|---|--:|--:|--:|--:|--:|");
    for Text {
        name,
        language,
        content,
        ..
    } in texts
    {
        let small = at_least(content, SEVERAL_MB);
        let cells = [1, 10].map(|times| {
            let (text, mut buffer) = (small.repeat(times), buffers::empty(*language, Threads::One));
            let [seconds] = best([&mut || buffer.fill(&text)]);
            format!(
                "{:.1} ms | {:.1} MB",
                seconds * 1e3,
                buffer.bytes() as f64 / 1e6
            )
        });
        println!(
            "| {name} | {:.1} | {} |",
            small.len() as f64 / 1e6,
            cells.join(" | ")
        );
    }
}
