//! Lines and columns against the standard library's own counts.

use fsm_lex::{Lexer, LineIndex, Position};

/// Every text of up to three parts, and some that are longer than a stride of the index.
fn texts() -> Vec<String> {
    let parts = ["", "a", "\n", "\r", "\r\n", "é", "€", "🦀"];
    let short = (0..512).map(|n| [parts[n % 8], parts[n / 8 % 8], parts[n / 64]].concat());
    let short: Vec<_> = short.collect();
    let long = short.iter().step_by(7).map(|text| text.repeat(45));
    long.chain([short[..200].concat()])
        .chain(short.clone())
        .collect()
}

fn fields(at: Position) -> [usize; 4] {
    [at.line, at.byte_column, at.char_column, at.utf16_column]
}

#[test]
fn every_offset_agrees_with_brute_force() {
    for text in texts() {
        let index = LineIndex::new(&text);
        for offset in (0..text.len() + 2).chain([usize::MAX]) {
            let mut end = offset.min(text.len());
            while !text.is_char_boundary(end)
                || text.get(end.saturating_sub(1)..=end) == Some("\r\n")
            {
                end -= 1;
            }
            let line = text[..end].rsplit('\n').next().unwrap();
            let lines = text[..end].matches('\n').count();
            let expected = [
                lines,
                line.len(),
                line.chars().count(),
                line.encode_utf16().count(),
            ];
            assert_eq!(
                fields(Position::of(&text, offset)),
                expected,
                "{text:?} {offset}"
            );
            assert_eq!(
                fields(index.position(offset)),
                expected,
                "{text:?} {offset}"
            );
            assert_eq!(index.offset_utf16(lines, expected[3]), Some(end));
        }
    }
}

#[test]
fn columns_out_of_range_are_clamped() {
    let index = LineIndex::new("a🦀\r\nb\n");
    for (line, column, offset) in [
        (0, 2, Some(1)),
        (0, usize::MAX, Some(5)),
        (1, 9, Some(8)),
        (2, 1, Some(9)),
        (3, 0, None),
    ] {
        assert_eq!(index.offset_utf16(line, column), offset, "{line}:{column}");
    }
}

#[test]
fn invalid_bytes_count_as_replacement_characters() {
    let bytes = [b'a', 0x80, 0x9f, 0xc3, 0xe2, 0xf0, 0xff];
    for n in 0..7_usize.pow(4) {
        let text = [1, 7, 49, 343].map(|unit| bytes[n / unit % 7]);
        let lossy = String::from_utf8_lossy(&text);
        let expected = [0, 4, lossy.chars().count(), lossy.encode_utf16().count()];
        assert_eq!(fields(Position::of(&text, 4)), expected, "{text:?}");
    }
}

#[test]
fn a_lexer_tells_where_its_token_starts() {
    #[derive(Lexer)]
    #[lexer(skip r"\s+")]
    enum Token {
        #[regex(r"\S+")]
        Word,
    }
    let mut lexer = Token::lexer("é b\r\n  c");
    for expected in ["1:1", "1:3", "2:3"] {
        lexer.next();
        assert_eq!(lexer.line_column().to_string(), expected);
    }
}

#[test]
fn for_a_language_server_a_lone_cr_ends_a_line() {
    let mut random = crate::support::Random(3);
    let text: String = (0..900)
        .map(|_| ["\r", "\n", "a", "é", "🦀"][random.below(5)])
        .collect();
    // With each lone CR made an LF, the offsets and the lines are the same.
    let plain = text
        .replace("\r\n", "\0")
        .replace('\r', "\n")
        .replace('\0', "\r\n");
    let (index, expected) = (LineIndex::for_lsp(&text), LineIndex::new(&plain));
    assert!(index.position(text.len()).line > LineIndex::new(&text).position(text.len()).line);
    for offset in 0..=text.len() {
        assert_eq!(index.position(offset), expected.position(offset));
        let (line, column) = (offset / 4, offset % 4);
        assert_eq!(
            index.offset_utf16(line, column),
            expected.offset_utf16(line, column)
        );
    }
}
