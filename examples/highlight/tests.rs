//! Random edits, each checked against one lexer that reads the whole text from its start.

use fsm_lex::Span;

use super::PROGRAM;
use super::document::Document;
use super::lexer::Token;

const INSERTIONS: [&str; 16] = [
    "", "\"", "/*", "*/", "//", "/", "\\", "\n", "\n/x/", "x", "é", "1", " ", ")", "if ", "§",
];

/// A linear congruential generator, with Knuth's constants.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005);
        self.0 = self.0.wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// The document's tokens, with spans that count from the start of the text.
fn tokens(document: &Document) -> Vec<(Result<Token, ()>, Span)> {
    let mut all = Vec::new();
    let mut offset = 0;
    for line in document.lines() {
        let tokens = line.tokens.iter();
        all.extend(tokens.map(|(token, span)| (*token, offset + span.start..offset + span.end)));
        offset += line.text.len() + 1;
    }
    all
}

#[test]
fn edits_give_the_tokens_of_the_whole_text_from_few_lines() {
    let (mut lexed, mut whole, mut propagated) = (0, 0, 0);
    for seed in 0..50 {
        let mut random = Random(seed);
        let mut text = PROGRAM.repeat(20);
        let mut document = Document::default();
        document.replace(0..0, &text);
        for edit in 0..20 {
            // The last line ending stays, and every other character may go.
            let offsets: Vec<usize> = text.char_indices().map(|(offset, _)| offset).collect();
            let first = random.below(offsets.len());
            let last = (first + random.below(4)).min(offsets.len() - 1);
            let (start, end) = (offsets[first], offsets[last]);
            let line_of = |offset: usize| text[..offset].matches('\n').count();
            let old = line_of(start)..line_of(end) + 1;
            let insertion = INSERTIONS[random.below(INSERTIONS.len())];
            text.replace_range(start..end, insertion);

            let count = insertion.matches('\n').count() + 1;
            let lines = text.split_inclusive('\n').skip(old.start).take(count);
            let lines = document.replace(old, &lines.collect::<String>());

            let expected: Vec<_> = Token::lexer(&text).spanned().collect();
            assert_eq!(tokens(&document), expected, "seed {seed}, edit {edit}");
            lexed += lines.len();
            whole += document.lines().len();
            propagated += usize::from(lines.len() > count);
        }
    }
    println!("lexed {lexed} of {whole} lines; {propagated} edits changed a later line's state");
    assert!(lexed * 10 < whole);
    assert!(propagated >= 50);
}
