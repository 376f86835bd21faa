//! Sets of characters, as sorted ranges that neither touch nor overlap.

/// What a text is made of.
///
/// ```
/// # use fsm_core::*;
/// assert_eq!(CharSet::all(Unit::Bytes).len(), 256);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    /// Unicode scalar values: the text is a `str`.
    Chars,
    /// Bytes. Sets and automata write the byte `b` as the character `char::from(b)`.
    Bytes,
}

impl Unit {
    /// The highest symbol.
    pub const fn last(self) -> char {
        match self {
            Unit::Chars => char::MAX,
            Unit::Bytes => '\u{ff}',
        }
    }
}

/// A set of characters.
///
/// ```
/// use fsm_core::CharSet;
///
/// let consonants = CharSet::range('a', 'z').difference(&"aeiou".chars().collect());
/// assert_eq!(consonants.len(), 21);
/// assert!(consonants.contains('b'));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    ranges: Vec<(char, char)>,
}

impl CharSet {
    /// The set of one character.
    pub fn single(c: char) -> Self {
        Self::from_canonical(vec![(c, c)])
    }

    /// The characters from `first` to `last`, both included.
    pub fn range(first: char, last: char) -> Self {
        Self::from_ranges([(first, last)])
    }

    /// Every symbol of the unit.
    pub fn all(unit: Unit) -> Self {
        Self::range('\0', unit.last())
    }

    /// The union of inclusive ranges, which may come in any order.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let set = CharSet::from_ranges([('d', 'f'), ('a', 'c')]);
    /// assert_eq!(set.ranges(), [('a', 'f')]);
    /// ```
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut sorted: Vec<_> = ranges.into_iter().filter(|(a, b)| a <= b).collect();
        sorted.sort_unstable();
        let mut set = CharSet::default();
        for (first, last) in sorted {
            set.push(first, last);
        }
        set
    }

    fn from_canonical(ranges: Vec<(char, char)>) -> Self {
        CharSet { ranges }
    }

    /// Adds a range that starts no earlier than any range so far.
    pub(crate) fn push(&mut self, first: char, last: char) {
        debug_assert!(first <= last, "a range is not empty");
        match self.ranges.last_mut() {
            Some((_, end)) if after(*end).is_none_or(|next| first <= next) => {
                *end = last.max(*end);
            }
            _ => self.ranges.push((first, last)),
        }
    }

    /// Its inclusive ranges, in order. A range may span the surrogates, which are no characters.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// Its characters, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// How many characters it has.
    pub fn len(&self) -> usize {
        let lengths = self.ranges.iter().map(|&(a, b)| (a..=b).size_hint().0);
        lengths.sum()
    }

    /// Whether it has no characters.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether it has this character.
    pub fn contains(&self, c: char) -> bool {
        self.first_from(c) == Some(c)
    }

    /// Its first character that is not before `c`.
    fn first_from(&self, c: char) -> Option<char> {
        let index = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(index).map(|&(first, _)| first.max(c))
    }

    /// The characters of either set.
    pub fn union(&self, other: &CharSet) -> CharSet {
        Self::from_ranges(self.ranges.iter().chain(&other.ranges).copied())
    }

    /// The characters of both sets.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let hex = CharSet::range('0', '9').union(&CharSet::range('a', 'f'));
    /// assert_eq!(hex.intersection(&CharSet::range('a', 'z')), CharSet::range('a', 'f'));
    /// ```
    pub fn intersection(&self, other: &CharSet) -> CharSet {
        let mut ranges = Vec::new();
        let (mut i, mut j) = (0, 0);
        while let (Some(a), Some(b)) = (self.ranges.get(i), other.ranges.get(j)) {
            if a.0.max(b.0) <= a.1.min(b.1) {
                ranges.push((a.0.max(b.0), a.1.min(b.1)));
            }
            if a.1 < b.1 { i += 1 } else { j += 1 }
        }
        Self::from_canonical(ranges)
    }

    /// The characters of this set that the other lacks.
    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.intersection(&other.complement(Unit::Chars))
    }

    /// The symbols of the unit that it lacks.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let high = CharSet::range('\0', '\x7f').complement(Unit::Bytes);
    /// assert_eq!(high.ranges(), [('\u{80}', '\u{ff}')]);
    /// ```
    pub fn complement(&self, unit: Unit) -> CharSet {
        let mut ranges = Vec::new();
        let mut gap = Some('\0');
        for &(first, last) in &self.ranges {
            ranges.extend(gap.zip(before(first)));
            gap = after(last);
        }
        ranges.extend(gap.map(|first| (first, char::MAX)));
        Self::from_canonical(ranges).intersection(&Self::all(unit))
    }

    /// The most legible member, for use in an example; `None` if the set is empty.
    ///
    /// ```
    /// # use fsm_core::*;
    /// assert_eq!(CharSet::all(Unit::Chars).sample(), Some('a'));
    /// ```
    pub fn sample(&self) -> Option<char> {
        let mut legible = LEGIBLE.iter();
        legible
            .find_map(|&(first, last)| self.first_from(first).filter(|&c| c <= last))
            .or(self.first_from('\0'))
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        Self::from_ranges(chars.into_iter().map(|c| (c, c)))
    }
}

/// Ranges of characters, the most legible first.
const LEGIBLE: [(char, char); 8] = [
    ('a', 'z'),
    ('0', '9'),
    ('A', 'Z'),
    ('!', '~'),
    (' ', ' '),
    ('\n', '\n'),
    ('\t', '\t'),
    ('\u{c0}', char::MAX),
];

/// A sort key that puts the most legible characters first.
pub(crate) fn legibility(c: char) -> (usize, char) {
    let rank = LEGIBLE.iter().position(|&(a, b)| (a..=b).contains(&c));
    (rank.unwrap_or(LEGIBLE.len()), c)
}

pub(crate) fn after(c: char) -> Option<char> {
    match c {
        '\u{d7ff}' => Some('\u{e000}'),
        _ => char::from_u32(c as u32 + 1),
    }
}

pub(crate) fn before(c: char) -> Option<char> {
    match c {
        '\u{e000}' => Some('\u{d7ff}'),
        _ => char::from_u32((c as u32).checked_sub(1)?),
    }
}
