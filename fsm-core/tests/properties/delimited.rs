//! A delimited token ends where a search that tries every offset finds its closer.

use fsm_core::{Closer, CloserPart, Pattern, Rule, RuleSet, Syntax, Unit, compile};
use fsm_scan::scanner::{Code, Path};

use crate::probe::{Probe, Roomy};
use crate::random::Random;

fn word(random: &mut Random, letters: &[&str], longest: usize) -> String {
    (0..random.within(0..=longest))
        .map(|_| random.pick(letters))
        .collect()
}

fn first_closer(text: &str, from: usize, closer: &str, whole_line: bool) -> Option<usize> {
    let starts = (from..=text.len()).filter(|&at| text.is_char_boundary(at));
    starts.into_iter().find_map(|at| {
        let rest = text[at..].strip_prefix(closer)?;
        let ends_line = rest.is_empty() || rest.starts_with('\n') || rest.starts_with("\r\n");
        (!whole_line || text[..at].ends_with('\n') && ends_line).then_some(at + closer.len())
    })
}

#[test]
fn the_token_runs_to_the_first_closer() {
    let opener = Pattern::regex("<(?<x>[^,]*),(?<y>[^>]+)?>\n", Syntax::default()).unwrap();
    let (mut closed, mut unclosed) = (0, 0);
    for seed in 0..200 {
        let random = &mut Random::new(seed);
        let letters = random.pick(&[
            &["a", "b"][..],
            &["a", "a", "a", "b"],
            &["a", "é", "\n", "\r"],
        ]);
        let part = |random: &mut Random| match random.below(3) {
            0 => CloserPart::Text(word(random, letters, 3).into()),
            group => CloserPart::Group(group - 1),
        };
        let parts: Vec<_> = (0..random.within(1..=4)).map(|_| part(random)).collect();
        let whole_line = random.one_in(3);
        let mut rule = Rule::new(opener.clone());
        rule.closer = Some(Closer {
            parts: parts.clone(),
            whole_line,
        });
        let unit = random.pick(&[Unit::Chars, Unit::Bytes]);
        let compiled = compile(&RuleSet::new(unit, vec![rule])).unwrap();
        let probe = Probe::new(compiled.table_bytes(), Path::Native);
        for _ in 0..40 {
            let groups = [word(random, letters, 7), word(random, letters, 2)];
            let text_of = |part: &CloserPart| match part {
                CloserPart::Text(text) => std::str::from_utf8(text).unwrap().to_owned(),
                CloserPart::Group(group) => groups[*group].clone(),
            };
            let closer: String = parts.iter().map(text_of).collect();
            let mut text = format!("<{},{}>\n", groups[0], groups[1]);
            let from = text.len();
            // Pieces of the closer make near misses.
            for _ in 0..random.below(12) {
                let length = closer.chars().count();
                match random.below(6) {
                    0 | 1 => text.extend(closer.chars().take(random.within(0..=length))),
                    2 => text.extend(closer.chars().skip(random.below(length + 1).min(2))),
                    3 => text += &word(random, letters, 20),
                    _ => text += random.pick(&["\n", "\n", "\r\n", "\r"]),
                }
            }
            let end = first_closer(&text, from, &closer, whole_line);
            let expected = end.map_or((Code::UNCLOSED, 0..text.len()), |end| (0, 0..end));
            let found = [
                probe.items::<Roomy>(text.as_bytes()),
                probe.trickle(text.as_bytes()),
            ];
            assert_eq!(
                [&found[0][0], &found[1][0]],
                [&expected; 2],
                "seed {seed}: {closer:?} in {text:?}"
            );
            *if end.is_some() {
                &mut closed
            } else {
                &mut unclosed
            } += 1;
        }
    }
    assert!(
        closed > 2000 && unclosed > 2000,
        "{closed} closed, {unclosed} unclosed"
    );
}
