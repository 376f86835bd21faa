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

/// Every flag, every kind of class and every escape. Each atom is valid under each flag. The last
/// three letters are past ASCII.
#[rustfmt::skip]
pub const WHOLE_SYNTAX: Grammar = Grammar {
    atoms: &[
        "a", "a", "b", "A", "k", "é", ".", " ", r"\ ", r"\#", r"\.", r"\-", r"\%", "(?x:a # b\n)", "(?x:[a b])",
        r"\n", r"\r", r"\t", r"\a", r"\f", r"\v", r"\x41", r"\x{62}", r"\u004b", r"\u{61}", r"\U00000042", r"\U{6B}",
        r"\d", r"\D", r"\s", r"\S", r"(?-u:\w)", r"[\w&&\x00-\xff]", r"[\W&&\x00-\xff]", "(?-u:k)", "(?-u:[a-k])", "(?u:K)",
        r"\p{Greek}", r"\p{sc=Ogham}", r"\p{AHex}", r"\P{AHex}", r"\pZ", r"[\p{Lu}&&\x00-\xff]", r"[\P{Ll}&&a-zA-Z]",
        r"[\p{gc!=Lu}&&[:alnum:]-]", "[[:alpha:]]", "[[:^upper:]]", "[^[:lower:]]", "[[:digit:][:space:]]", "[:alpha:]",
        "[^:alpha:]", "[]a]", "[^]a]", "[a-]", r"[\]\[]", "[a[^a-z]]", "[^a[^A-K]]", "[a-k&&b-z]", "[a-k--B]", "[a-k~~A-b]",
        "[a&&[A-Za-b]]", "[^a-k--[b]]",
    ],
    assertions: &["^", "$", r"\A", r"\z", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\<)", r"(?-u:\>)", r"(?-u:\b{start-half})"],
    flags: &["i", "-i", "s", "-s", "m", "-m", "R", "-R", "U", "U", "-U", "x", "-x", "u", "iU", "sm-iU", "x-R"],
    lazy: true,
    unicode: true,
    letters: letters!(
        "a" "a" "A" "b" "B" "k" "K" "z" "l" "7" " " "#" "." "-" "%" ":" "]" "_" "\n" "\r" "\t" "\x07" "\x0c" "\x0b" "é" "É" "σ"
    ),
};

/// What the flags so far have made of a pattern.
#[derive(Default)]
struct Greed {
    has_lazy_repeat: bool,
    /// The flag `U`.
    is_swapped: bool,
}

impl Greed {
    fn set(&mut self, flags: &str) {
        if let Some(at) = flags.find('U') {
            self.is_swapped = !flags[..at].contains('-');
        }
    }

    /// Flags that are set in a group end with it.
    fn in_group(&mut self, inside: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.is_swapped;
        let text = inside(self);
        self.is_swapped = outer;
        text
    }
}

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
        let mut greed = Greed::default();
        let text = self.node(random, depth, &mut greed);
        let lazy = greed.has_lazy_repeat;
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

    fn node(&self, random: &mut Random, depth: usize, greed: &mut Greed) -> String {
        if depth == 0 {
            let assert = !self.assertions.is_empty() && random.one_in(3);
            let leaves = if assert { self.assertions } else { self.atoms };
            return random.pick(leaves).to_owned();
        }
        let child = |random: &mut Random, greed: &mut Greed| self.node(random, depth - 1, greed);
        match random.below(10) {
            0..=2 => (0..random.within(2..=3))
                .map(|_| child(random, greed))
                .collect(),
            3 | 4 => greed.in_group(|greed| {
                let empty = random.below(12);
                let sides = [0, 1].map(|side| {
                    if side == empty {
                        String::new()
                    } else {
                        child(random, greed)
                    }
                });
                format!("({})", sides.join("|"))
            }),
            5..=7 => {
                let inner = greed.in_group(|greed| child(random, greed));
                let count = random.pick(&["*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"]);
                let is_marked = self.lazy && count != "{2}" && random.one_in(2);
                greed.has_lazy_repeat |= is_marked != greed.is_swapped;
                format!("(?:{inner}){count}{}", if is_marked { "?" } else { "" })
            }
            8 if !self.flags.is_empty() => {
                let flags = random.pick(self.flags);
                let with_flags = |greed: &mut Greed, random: &mut Random| {
                    greed.set(flags);
                    child(random, greed)
                };
                match random.one_in(3) {
                    true => format!("(?{flags}){}", with_flags(greed, random)),
                    false => format!(
                        "(?{flags}:{})",
                        greed.in_group(|greed| with_flags(greed, random))
                    ),
                }
            }
            _ => self.node(random, 0, greed),
        }
    }
}
