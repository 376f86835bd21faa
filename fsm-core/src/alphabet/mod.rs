//! Splits the characters into the coarsest classes that no given set tells apart.
//!
//! Classes are numbered by their lowest member, so equal partitions are equal values, and the
//! classes that hold ASCII come first. The cost is the number of intervals that each set covers.
//!
//! The ends of the sets' ranges cut the symbols into intervals. Each set then splits every group of
//! intervals that it covers in part, so two intervals share a group exactly when the same sets
//! contain them. The sets `[a-z]` and `[a-f]` give four intervals, which start at `\0`, `a`, `g`
//! and `{`. The first and the last are class 0, `a-f` is class 1, and `g-z` is class 2.

pub(crate) mod charset;

use crate::alphabet::charset::{after, before, legibility};
use crate::support::sort::{distinct, sort_by_key};
use crate::{CharSet, ClassId, Unit};

/// A partition of all the symbols of a [`Unit`] into classes.
///
/// ```
/// use fsm_core::{Alphabet, CharSet, Unit};
///
/// let sets = [CharSet::range('a', 'z'), CharSet::range('a', 'f')];
/// let alphabet = Alphabet::new(Unit::Chars, &sets);
/// assert_eq!(alphabet.class_count(), 3); // a-f, g-z and the rest
/// assert_eq!(alphabet.class_of('g'), alphabet.class_of('z'));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Alphabet {
    unit: Unit,
    /// The first symbol of each interval, and its class. Neighbours differ in class.
    intervals: Vec<(char, ClassId)>,
    members: Vec<CharSet>,
}

impl Alphabet {
    /// The coarsest partition in which each set is a union of classes.
    pub fn new<'a>(unit: Unit, sets: impl IntoIterator<Item = &'a CharSet>) -> Self {
        let sets: Vec<&CharSet> = sets.into_iter().collect();
        let starts = boundaries(unit, &sets);
        let mut groups = vec![0; starts.len()];
        // For each group: the last set that cut it, and the group of the part inside that set.
        let mut cuts = vec![(usize::MAX, 0)];
        for (index, set) in sets.iter().enumerate() {
            for &(first, last) in set.ranges() {
                let mut at = starts.partition_point(|&start| start < first);
                while at < starts.len() && starts[at] <= last {
                    let group = groups[at];
                    if cuts[group].0 != index {
                        cuts[group] = (index, cuts.len());
                        cuts.push((index, 0));
                    }
                    groups[at] = cuts[group].1;
                    at += 1;
                }
            }
        }
        Self::numbered(unit, starts.into_iter().zip(groups), cuts.len())
    }

    /// An upper bound on the steps that [`Alphabet::new`] takes. The bound is far cheaper to
    /// compute.
    pub(crate) fn cost(unit: Unit, sets: &[&CharSet]) -> usize {
        let starts = boundaries(unit, sets);
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let rank = |c: char| starts.partition_point(|&start| start <= c);
        ranges
            .map(|&(first, last)| rank(last) - rank(first) + 1)
            .sum()
    }

    /// Makes classes of intervals that come in order, each with a group below `groups`.
    fn numbered(unit: Unit, grouped: impl Iterator<Item = (char, usize)>, groups: usize) -> Self {
        let mut class_of_group = vec![None; groups];
        let mut members = Vec::new();
        let mut intervals: Vec<(char, ClassId)> = Vec::new();
        for (start, group) in grouped {
            let class = *class_of_group[group].get_or_insert_with(|| {
                members.push(CharSet::default());
                ClassId::new(members.len() - 1)
            });
            if intervals.last().is_none_or(|last| last.1 != class) {
                intervals.push((start, class));
            }
        }
        debug_assert!(intervals[0].0 == '\0', "the intervals cover every symbol");
        for (index, &(first, class)) in intervals.iter().enumerate() {
            let last = intervals.get(index + 1).and_then(|next| before(next.0));
            members[class.index()].push(first, last.unwrap_or(unit.last()));
        }
        Alphabet {
            unit,
            intervals,
            members,
        }
    }

    /// Merges the classes that have the same number in `groups`. Each number is below
    /// `groups.len()`.
    pub(crate) fn merged(&self, groups: &[usize]) -> Self {
        let intervals = self.intervals.iter();
        let grouped = intervals.map(|&(start, class)| (start, groups[class.index()]));
        Self::numbered(self.unit, grouped, groups.len())
    }

    /// What its symbols are.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// How many classes it has: at least one.
    pub fn class_count(&self) -> usize {
        self.members.len()
    }

    /// Its classes, in order.
    pub fn classes(&self) -> impl DoubleEndedIterator<Item = ClassId> + Clone + use<> {
        (0..self.members.len() as u32).map(ClassId)
    }

    /// The class of a symbol. In an alphabet of bytes, anything higher counts as `'\u{ff}'`.
    pub fn class_of(&self, c: char) -> ClassId {
        self.intervals[self.interval_of(c)].1
    }

    fn interval_of(&self, c: char) -> usize {
        self.intervals.partition_point(|&(start, _)| start <= c) - 1
    }

    /// The symbols of a class.
    ///
    /// # Panics
    /// If the class is not of this alphabet.
    pub fn members(&self, class: ClassId) -> &CharSet {
        &self.members[class.index()]
    }

    /// The most legible symbol of a class, for use in an example.
    ///
    /// # Panics
    /// If the class is not of this alphabet.
    pub fn sample(&self, class: ClassId) -> char {
        self.members(class).sample().expect("no class is empty")
    }

    /// Each class with its sample symbol, the most legible first.
    pub(crate) fn samples(&self) -> Vec<(ClassId, char)> {
        let mut samples: Vec<_> = self.classes().map(|c| (c, self.sample(c))).collect();
        sort_by_key(&mut samples, |&(_, c)| legibility(c));
        samples
    }

    /// The classes that share a symbol with the set, in order.
    ///
    /// ```
    /// # use fsm_core::*;
    /// let digits = CharSet::range('0', '9');
    /// let alphabet = Alphabet::new(Unit::Chars, [&digits]);
    /// let classes = alphabet.classes_in(&CharSet::single('7'));
    /// assert_eq!(alphabet.members(classes[0]), &digits);
    /// ```
    pub fn classes_in(&self, set: &CharSet) -> Vec<ClassId> {
        let mut classes = Vec::new();
        for &(first, last) in set.ranges().iter().filter(|r| r.0 <= self.unit.last()) {
            let covered = &self.intervals[self.interval_of(first)..=self.interval_of(last)];
            classes.extend(covered.iter().map(|&(_, class)| class));
        }
        distinct(classes)
    }

    pub(crate) fn intervals(&self) -> &[(char, ClassId)] {
        &self.intervals
    }
}

/// Every symbol at which membership of some set changes, in order.
fn boundaries(unit: Unit, sets: &[&CharSet]) -> Vec<char> {
    let mut starts = vec!['\0'];
    for &(first, last) in sets.iter().flat_map(|set| set.ranges()) {
        starts.push(first);
        starts.extend(after(last));
    }
    starts.retain(|&start| start <= unit.last());
    // The stable sort merges the runs, which are long and already in order.
    distinct(starts)
}
