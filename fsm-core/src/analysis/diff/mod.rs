//! Proves two lexers equal, or finds a text on which they differ.
//!
//! The proof is by induction on tokens. A *place* is a pair of modes that the lexers enter
//! together, with the symbol before the token. `product` checks that from each place every text has
//! the same first token in both lexers, at the cost of one product walk per place. Where that
//! fails, tokens on which the lexers agree are joined into a prefix that reaches the place, and the
//! real scanners confirm the difference.
//!
//! The lexers `a+` and `a` agree on "a". On "aa" the first gives one token and the second gives
//! two.

mod product;
mod side;

use std::collections::{BTreeMap, BTreeSet};

use product::{Change, ModePair, Place, Product, Walk};
pub use side::{Lexeme, LexemeKind, NamedLexer, Piece, PieceKind};

use fsm_scan::tables::BYTE_ORDER_MARK;

use crate::{Example, LimitError, ModeId};

const MAIN: ModePair = [ModeId::MAIN; 2];

/// How many prefixes that reach one place are tried. One is not enough, since the last token of a
/// prefix may merge with the text after it.
const MAX_PREFIXES: usize = 64;

/// The result of [`NamedLexer::compare`], which has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// Every text gives the same tokens and errors, with the same spans.
    Equal,
    /// One lexer reads `str` and the other reads bytes, so they were not compared.
    Units,
    /// They differ on a text.
    Differ(Difference),
}

/// A text on which two lexers differ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The text.
    pub text: Example,
    /// The offset and the modes at which the scanners were started, if no prefix was found that
    /// takes them there from the start of a text.
    pub placed: Option<(usize, [ModeId; 2])>,
    /// The tokens, skips and errors that each scanner gave, the old lexer's first.
    pub pieces: [Vec<Piece>; 2],
    /// How many leading entries of `pieces` are the same for both lexers.
    pub alike: usize,
    /// Whether the tokens differ on this text, and not just the skips or the changes of mode.
    pub visible: bool,
}

impl NamedLexer<'_> {
    /// Compares this lexer with `new`. Tokens are identified by name.
    ///
    /// ```
    /// # use fsm_core::*;
    /// # let rule = |regex| Rule::new(Pattern::regex(regex, Syntax::default()).unwrap());
    /// let compare = |old, new| {
    ///     let rules = [old, new].map(|regex| RuleSet::new(Unit::Chars, vec![rule(regex)]));
    ///     let built = rules.each_ref().map(|rules| compile(rules).unwrap());
    ///     let named = |i: usize| NamedLexer::new(&rules[i], &built[i], |_| "Word".into());
    ///     named(0).compare(&named(1))
    /// };
    /// assert_eq!(compare("a+", "aa*")?, Comparison::Equal);
    ///
    /// let Comparison::Differ(difference) = compare("a+", "a")? else { panic!("they differ") };
    /// assert_eq!(difference.text.symbols(), ['a', 'a']);
    /// assert_eq!(difference.pieces[0][0].kind, PieceKind::Token("Word".into()));
    /// assert_eq!(difference.pieces[0][0].span, 0..2);
    /// assert_eq!(difference.pieces[1][0].span, 0..1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the comparison exceeds the larger of the two lexers' limits, or if nested tokens
    /// hide a difference from every text that is tried.
    pub fn compare(&self, new: &NamedLexer) -> Result<Comparison, LimitError> {
        if self.rules.unit != new.rules.unit {
            return Ok(Comparison::Units);
        }
        let sides = [self, new];
        let walks = walk_all(sides)?;
        let found = if self.eof != new.eof {
            confirm(sides, Vec::new(), None)
        } else if self.rules.bom != new.rules.bom {
            let mark = match self.rules.unit {
                crate::Unit::Chars => vec!['\u{feff}'],
                crate::Unit::Bytes => BYTE_ORDER_MARK.iter().map(|&byte| byte.into()).collect(),
            };
            confirm(sides, mark, None)
        } else if walks.values().all(|walk| walk.differences.is_empty()) {
            return Ok(Comparison::Equal);
        } else {
            from_start(sides, &walks).or_else(|| placed(sides, &walks))
        };
        // Only the depth of nested tokens can hide a difference from every text that was tried.
        let unproved = || LimitError::new("the comparison", MAX_PREFIXES, "texts for a place");
        found.map(Comparison::Differ).ok_or_else(unproved)
    }
}

/// Walks the product from every place. Modes that the lexers enter together from `main` are paired
/// first, and the remaining modes are paired by name.
fn walk_all(sides: [&NamedLexer; 2]) -> Result<BTreeMap<Place, Walk>, LimitError> {
    let mut product = Product::new(sides);
    let modes = |side: usize| {
        let names = sides[side]
            .modes
            .iter()
            .take(sides[side].rules.mode_count());
        (0..=u8::MAX).map(ModeId::new).zip(names)
    };
    let mut by_name = modes(0).filter_map(|(old, name)| {
        let (new, _) = modes(1).find(|&(_, other)| other == name)?;
        Some([old, new])
    });
    let mut walks = BTreeMap::new();
    let mut seen = BTreeSet::new();
    let mut pending = vec![MAIN];
    loop {
        while let Some(pair) = pending.pop() {
            if !seen.insert(pair) {
                continue;
            }
            for behind in product.contexts() {
                let walk = product.walk((pair, behind))?;
                for (change, _) in walk.exits.keys() {
                    if let Change::Goto(next) | Change::Push(next) = change {
                        pending.push(*next);
                    }
                }
                walks.insert((pair, behind), walk);
            }
        }
        let entered = |pair: &ModePair, side: usize| seen.iter().any(|it| it[side] == pair[side]);
        match by_name.find(|pair| !entered(pair, 0) || !entered(pair, 1)) {
            Some(pair) => pending.push(pair),
            None => return Ok(walks),
        }
    }
}

/// The sort key of a difference: those in the tokens come first, and then those on short texts.
fn rank(difference: &Difference) -> (bool, usize) {
    (!difference.visible, difference.text.symbols().len())
}

/// The best difference on a text that is scanned from its start. Shorter prefixes are tried first.
fn from_start(sides: [&NamedLexer; 2], walks: &BTreeMap<Place, Walk>) -> Option<Difference> {
    let mut best: Option<Difference> = None;
    let mut visits: BTreeMap<Place, usize> = BTreeMap::new();
    let mut prefixes = BTreeMap::from([((0, 0), (Vec::new(), (MAIN, None), Vec::new()))]);
    let mut serial = 0;
    while let Some((_, (prefix, place, saved))) = prefixes.pop_first() {
        let count = visits.entry(place).or_default();
        *count += 1;
        if *count > MAX_PREFIXES {
            continue;
        }
        let may_beat = |best: &Option<Difference>, more: usize| {
            (best.as_ref()).is_none_or(|best| (false, prefix.len() + more) < rank(best))
        };
        for text in &walks[&place].differences {
            if may_beat(&best, text.len()) {
                let found = confirm(sides, [&prefix[..], text].concat(), None);
                best = best.into_iter().chain(found).min_by_key(rank);
            }
        }
        for (&(change, behind), texts) in &walks[&place].exits {
            let mut saved = saved.clone();
            let modes = match change {
                Change::Goto(modes) => modes,
                Change::Push(modes) => {
                    saved.push(place.0);
                    modes
                }
                Change::Pop => saved.pop().unwrap_or(place.0),
            };
            let next = (modes, behind);
            if visits
                .get(&next)
                .is_some_and(|&count| count >= MAX_PREFIXES)
            {
                continue;
            }
            for text in texts.iter().filter(|text| may_beat(&best, text.len() + 1)) {
                serial += 1;
                let prefix = [&prefix[..], text].concat();
                prefixes.insert((prefix.len(), serial), (prefix, next, saved.clone()));
            }
        }
    }
    best
}

/// The best difference when the scanners are started directly at the place where they differ.
fn placed(sides: [&NamedLexer; 2], walks: &BTreeMap<Place, Walk>) -> Option<Difference> {
    let found = walks.iter().flat_map(|(&(modes, behind), walk)| {
        let behind = Example::new(sides[0].rules.unit, Vec::from_iter(behind));
        walk.differences.iter().filter_map(move |text| {
            let placed = Some((behind.to_bytes().len(), modes));
            confirm(sides, [behind.symbols(), text].concat(), placed)
        })
    });
    found.min_by_key(rank)
}

/// Runs both scanners, and gives the difference if there is one.
fn confirm(
    sides: [&NamedLexer; 2],
    symbols: Vec<char>,
    placed: Option<(usize, ModePair)>,
) -> Option<Difference> {
    let text = Example::new(sides[0].rules.unit, symbols);
    let bytes = text.to_bytes();
    let pieces =
        [0, 1].map(|side| sides[side].pieces(&bytes, placed.map(|(at, modes)| (at, modes[side]))));
    let alike = pieces[0].iter().zip(&pieces[1]).take_while(|(old, new)| {
        let change = Change::shared([old.change, new.change], [old.mode, new.mode]);
        old.kind == new.kind && old.span == new.span && change.is_some()
    });
    let alike = alike.count();
    let [old, new] = pieces.each_ref().map(|pieces| {
        let tokens = pieces.iter().filter(|it| it.kind != PieceKind::Skip);
        tokens.map(|it| (&it.kind, &it.span))
    });
    let visible = !old.eq(new);
    (alike < pieces[0].len().max(pieces[1].len())).then_some(Difference {
        text,
        placed,
        pieces,
        alike,
        visible,
    })
}
