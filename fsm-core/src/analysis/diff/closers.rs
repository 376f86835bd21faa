//! The closer that an opener asks for, and texts on which two tokens that run on may end apart.

use super::side::NamedLexer;
use crate::{CloserPart, Example, RuleId, Unit, list_captures};

/// A rule's match at the start of a text.
#[derive(Clone, Copy)]
pub(super) struct Match {
    pub(super) rule: RuleId,
    /// In symbols.
    pub(super) length: usize,
}

/// A closer with its groups filled in. The default is no closer: it ends a token at once.
#[derive(Default, PartialEq, Eq)]
pub(super) struct Filled {
    text: Vec<u8>,
    whole_line: bool,
}

impl NamedLexer<'_> {
    /// The closer or the closing delimiter of a match in `text`, which comes after `behind`.
    pub(super) fn closer(&self, found: Match, behind: Option<char>, text: &[char]) -> Filled {
        let (rule, mut filled) = (self.rule(found.rule), Filled::default());
        if let Some(nested) = &rule.nested {
            filled.text.clone_from(&nested.close);
        } else if let Some(closer) = &rule.closer {
            let bytes = |symbols: &[char]| Example::new(self.rules.unit, symbols.into()).to_bytes();
            let before = bytes(behind.as_slice());
            let span = before.len()..before.len() + bytes(&text[..found.length]).len();
            let text = [before, bytes(text)].concat();
            let groups = list_captures(&self.automaton.openers, found.rule.index(), &text, span);
            for part in &closer.parts {
                filled.text.extend(match *part {
                    CloserPart::Text(ref bytes) => bytes,
                    CloserPart::Group(group) => &text[groups[group].1.clone().unwrap_or(0..0)],
                });
            }
            filled.whole_line = closer.whole_line;
        }
        filled
    }

    /// `text`, with what closes its first token if that runs on.
    pub(super) fn closed(&self, found: Match, behind: Option<char>, text: &[char]) -> Vec<char> {
        let closer = self.closer(found, behind, text);
        let line_break = (closer.whole_line && text.last() != Some(&'\n')).then_some('\n');
        [text, line_break.as_slice(), &self.symbols(&closer.text)].concat()
    }

    pub(super) fn symbols(&self, bytes: &[u8]) -> Vec<char> {
        match self.rules.unit {
            Unit::Chars => String::from_utf8_lossy(bytes).chars().collect(),
            Unit::Bytes => bytes.iter().copied().map(char::from).collect(),
        }
    }
}

/// `text`, and where its first token runs on, the same with several endings. Such tokens may look
/// alike until one of them closes.
pub(super) fn with_endings(
    sides: [&NamedLexer; 2],
    matches: [Option<Match>; 2],
    behind: Option<char>,
    text: &[char],
) -> Vec<Vec<char>> {
    let mut texts = vec![text.to_vec()];
    for (side, found) in sides.into_iter().zip(matches) {
        let Some(found) = found.filter(|it| side.runs_on(it.rule)) else {
            continue;
        };
        let closer = side.symbols(&side.closer(found, behind, text).text);
        let nested = side.rule(found.rule).nested.as_ref();
        let opener = nested.map(|it| side.symbols(&it.open));
        // A separator keeps the closer out of the opener. A symbol after it shows where it ends.
        for before in [&[][..], &[' '], &['\n']]
            .into_iter()
            .chain(opener.as_deref())
        {
            for after in [&[][..], &['\n'], &[' ']] {
                let text = [text, before, &closer, after].concat();
                if !texts.contains(&text) {
                    texts.push(text);
                }
            }
        }
    }
    texts
}
