//! Random patterns, and texts over the few letters that those patterns tell apart.

use crate::random::Random;

/// What patterns and texts are made from.
#[derive(Clone, Copy)]
pub struct Grammar {
    /// Patterns for one character each.
    pub atoms: &'static [&'static str],
    /// Patterns of no width.
    pub assertions: &'static [&'static str],
    /// Flags that a group may set.
    pub flags: &'static [&'static str],
    /// Whether repeats may be lazy.
    pub lazy: bool,
    /// Whether patterns are parsed with Unicode on.
    pub unicode: bool,
    /// The pieces of a text.
    pub letters: &'static [&'static [u8]],
}

macro_rules! letters {
    ($($letter:literal)*) => { &[$($letter.as_bytes()),*] };
}

/// Its letters stand for all characters: no pattern tells any other one from `z`.
pub const SMALL: Grammar = Grammar {
    atoms: &["a", "a", "b", "b", "é", "[ab]", "[bé]", "[^a]", "[^bé]"],
    assertions: &[],
    flags: &[],
    lazy: false,
    unicode: true,
    letters: letters!("a" "b" "é" "z"),
};

/// Characters of every encoded length, and ones whose case folding leaves ASCII.
#[rustfmt::skip]
pub const UNICODE: Grammar = Grammar {
    atoms: &[
        "a", "a", "b", "k", "s", "é", "σ", "語", "🦀", " ", r"\n", ".", "[a-k]", "[^a]", "[^é語]",
        r"\d", r"\s", r"\p{Greek}", r"[\p{Latin}--a-j]", r"[\x7f-\x{800}]",
        r"[\x{d7ff}-\x{10000}]", r"[^\x00-\x{10fffe}]",
    ],
    flags: &["i", "-i", "s"],
    letters: letters!(
        "a" "a" "b" "A" "k" "K" "\u{212a}" "s" "ſ" "é" "É" "σ" "ς" "Σ" "語" "🦀" " " "\n" "7" "٣"
        "\0" "\x7f" "\u{80}" "\u{7ff}" "\u{800}" "\u{d7ff}" "\u{e000}" "\u{ffff}" "\u{10000}"
        "\u{10ffff}"
    ),
    ..SMALL
};

#[rustfmt::skip]
pub const BYTES: Grammar = Grammar {
    atoms: &[
        "a", "b", "k", r"\x00", r"\xff", r"\xc3", r"[\x80-\xbf]", "[^a]", ".", r"\w", r"\W",
        "(?u:é)", "(?u:[^a])", r"(?u:\p{Greek})",
    ],
    flags: &["i", "-i", "s"],
    unicode: false,
    letters: &[
        b"a", b"a", b"b", b"A", b"K", b"\0", b"\n", b"\xff", b"\xc3", b"\xa9", b"\xc3\xa9",
        b"\xcf\x83", b"\xe2\x84\xaa", b"\xed\xa0\x80",
    ],
    ..SMALL
};

#[rustfmt::skip]
pub const ASSERTIONS: Grammar = Grammar {
    atoms: &["a", "a", "é", " ", "→", r"\n", r"\r", "[aé]", "[^a]", "(?s:.)"],
    assertions: &[
        "^", "$", r"\A", r"\z", r"\b", r"\b", r"\B", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)",
        r"(?-u:\b)", r"(?-u:\B)", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}",
    ],
    flags: &["m", "mR", "R"],
    letters: letters!("a" "a" "é" " " "→" "\n" "\r" "\r\n" "_"),
    ..SMALL
};

pub const BYTE_ASSERTIONS: Grammar = Grammar {
    atoms: &["a", " ", r"\xe9", r"\n", r"\r", "[^a]", "(?s:.)"],
    assertions: &["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)", "(?mR:$)"],
    unicode: false,
    letters: &[b"a", b"a", b" ", b"\xe9", b"\n", b"\r", b"_"],
    ..ASSERTIONS
};

/// A pattern's text, and whether a repeat in it is lazy.
#[derive(Clone, Debug)]
pub struct Generated {
    pub text: String,
    pub lazy: bool,
}

impl Grammar {
    pub const fn with_lazy_repeats(self) -> Self {
        Grammar { lazy: true, ..self }
    }

    /// A pattern nested at most `depth` deep. It may match the empty string.
    pub fn pattern(&self, random: &mut Random, depth: usize) -> Generated {
        let mut lazy = false;
        let text = self.node(random, depth, &mut lazy);
        Generated { text, lazy }
    }

    /// A text of at most `length` letters. Letters come in runs, so that repeats go round.
    pub fn text(&self, random: &mut Random, length: usize) -> Vec<u8> {
        let mut letter = random.pick(self.letters);
        let mut text = Vec::new();
        for _ in 0..random.within(0..=length) {
            text.extend(letter);
            if !random.one_in(3) {
                letter = random.pick(self.letters);
            }
        }
        text
    }

    /// Every text of one to `length` letters, the shortest first.
    pub fn all_texts(&self, length: usize) -> Vec<Vec<u8>> {
        let mut all = Vec::new();
        let mut level = vec![Vec::new()];
        for _ in 0..length {
            level = level
                .iter()
                .flat_map(|text| {
                    self.letters
                        .iter()
                        .map(|letter| [&text[..], letter].concat())
                })
                .collect();
            all.extend_from_slice(&level);
        }
        all
    }

    fn node(&self, random: &mut Random, depth: usize, lazy: &mut bool) -> String {
        if depth == 0 {
            let assert = !self.assertions.is_empty() && random.one_in(3);
            let leaves = if assert { self.assertions } else { self.atoms };
            return random.pick(leaves).to_owned();
        }
        let mut child = |random: &mut Random| self.node(random, depth - 1, lazy);
        match random.below(10) {
            0..=2 => (0..random.within(2..=3)).map(|_| child(random)).collect(),
            3 | 4 => {
                let mut sides = [child(random), String::new()];
                if !random.one_in(6) {
                    sides[1] = child(random);
                }
                sides.rotate_left(random.below(2));
                format!("({})", sides.join("|"))
            }
            5..=7 => {
                let inner = child(random);
                let count = random.pick(&["*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"]);
                let is_lazy = self.lazy && count != "{2}" && random.one_in(2);
                *lazy |= is_lazy;
                format!("(?:{inner}){count}{}", if is_lazy { "?" } else { "" })
            }
            8 if !self.flags.is_empty() => {
                format!("(?{}:{})", random.pick(self.flags), child(random))
            }
            _ => self.node(random, 0, lazy),
        }
    }
}
