//! The bounds of a repeat, and the arithmetic of joining repeats.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Count {
    pub(super) min: u32,
    pub(super) max: Option<u32>,
}

impl Count {
    pub(super) const ONE: Count = Count::exactly(1);
    pub(super) const OPTIONAL: Count = Count::new(0, Some(1));
    pub(super) const STAR: Count = Count::new(0, None);
    pub(super) const PLUS: Count = Count::new(1, None);

    pub(super) const fn new(min: u32, max: Option<u32>) -> Count {
        Count { min, max }
    }

    pub(super) const fn exactly(times: u32) -> Count {
        Count::new(times, Some(times))
    }

    /// The count of `r{self}r{other}`.
    pub(super) fn plus(self, other: Count) -> Option<Count> {
        self.combine(other, u32::checked_add)
    }

    /// The count of `(r{self}){outer}`, if it has no gap.
    pub(super) fn times(self, outer: Count) -> Option<Count> {
        let rounds = u64::from(outer.min);
        let reach = match self.max {
            None if rounds > 0 => u64::MAX,
            max => rounds * u64::from(max.unwrap_or(0)) + 1,
        };
        let whole = outer.max == Some(outer.min) || (rounds + 1) * u64::from(self.min) <= reach;
        self.combine(outer, u32::checked_mul).filter(|_| whole)
    }

    /// The count of `r{self}|r{other}`, if it has no gap.
    pub(super) fn or(self, other: Count) -> Option<Count> {
        let reaches = |a: Count, b: Count| a.max.is_none_or(|max| b.min <= max.saturating_add(1));
        let max = self.max.zip(other.max).map(|(a, b)| a.max(b));
        (reaches(self, other) && reaches(other, self))
            .then_some(Count::new(self.min.min(other.min), max))
    }

    fn combine(self, other: Count, operation: fn(u32, u32) -> Option<u32>) -> Option<Count> {
        let max = match self.max.zip(other.max) {
            Some((a, b)) => Some(operation(a, b)?),
            None => None,
        };
        Some(Count::new(operation(self.min, other.min)?, max))
    }

    pub(super) fn operator(self) -> String {
        match (self.min, self.max) {
            (0, None) => "*".into(),
            (1, None) => "+".into(),
            (0, Some(1)) => "?".into(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        }
    }
}
