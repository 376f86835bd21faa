//! Seeded choices and grammar expansion, the same on every machine.

/// A linear congruential generator, of which only the good, high bits are used.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (((self.0 >> 32) * limit as u64) >> 32) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Favours the first items, as a writer favours a few words.
    pub fn pick_skewed<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        let limit = self.below(items.len()) + 1;
        self.pick(&items[..limit])
    }

    /// Appends `template` to `text`, with each `` `symbol` `` replaced by the expansion of the
    /// template that `rule` gives for it.
    pub fn expand(
        &mut self,
        template: &str,
        text: &mut String,
        rule: &impl Fn(&mut Random, &str) -> String,
    ) {
        for (index, piece) in template.split('`').enumerate() {
            if index % 2 == 0 {
                text.push_str(piece);
            } else {
                let inner = rule(self, piece);
                self.expand(&inner, text, rule);
            }
        }
    }
}
