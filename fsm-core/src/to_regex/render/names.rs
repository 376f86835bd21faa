//! Named classes, and the choice of those that come nearest to a set.

use std::sync::OnceLock;

use crate::{CharSet, Pattern, Syntax, Unit};

/// The most names in one class.
const MOST: usize = 12;

#[derive(Clone, Debug)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) set: CharSet,
}

impl Name {
    /// A class such as `\w` or `\p{L}`, and its negation.
    pub(super) fn both(text: &str, unit: Unit) -> Vec<Name> {
        let syntax = Syntax::default().unicode(unit == Unit::Chars);
        let pattern = Pattern::regex(text, syntax).ok();
        let Some(set) = pattern.and_then(|pattern| pattern.single_character(unit)) else {
            return Vec::new();
        };
        let negation = Name {
            text: text[..2].to_ascii_uppercase() + &text[2..],
            set: set.complement(unit),
        };
        let text = text.to_owned();
        vec![Name { text, set }, negation]
    }
}

/// `\w`, `\d`, `\s` and their negations.
pub(super) fn perl(unit: Unit) -> &'static [Name] {
    static NAMES: [OnceLock<Vec<Name>>; 2] = [OnceLock::new(), OnceLock::new()];
    let both = |text| Name::both(text, unit);
    NAMES[unit as usize].get_or_init(|| [r"\w", r"\d", r"\s"].into_iter().flat_map(both).collect())
}

/// A union of named classes, minus another such union.
#[derive(Clone, Default)]
pub(super) struct Recipe {
    pub(super) added: Vec<String>,
    pub(super) removed: Vec<String>,
    pub(super) added_set: CharSet,
    pub(super) removed_set: CharSet,
}

impl Recipe {
    /// Greedily takes the names that leave the fewest ranges of `scope` to be written out.
    pub(super) fn nearest(target: &CharSet, scope: &CharSet, names: &[Name]) -> Recipe {
        let wanted = target.intersection(scope);
        let mut best = (wanted.ranges().len(), Recipe::default());
        for _ in 0..MOST {
            let (wrong, base) = best.clone();
            // Skip a name that has far more ranges than are left to correct.
            let useful = |name: &&Name| name.set.ranges().len() <= 16 * wrong;
            for name in names.iter().filter(useful) {
                let mut options = vec![base.clone()];
                options[0].added.push(name.text.clone());
                options[0].added_set = base.added_set.union(&name.set);
                if !base.added.is_empty() && name.set.intersection(&wanted).is_empty() {
                    options.push(base.clone());
                    options[1].removed.push(name.text.clone());
                    options[1].removed_set = base.removed_set.union(&name.set);
                }
                for option in options {
                    let got = option.set().intersection(scope);
                    let faults = [got.difference(&wanted), wanted.difference(&got)];
                    let faults = faults[0].ranges().len() + faults[1].ranges().len();
                    if faults < best.0 {
                        best = (faults, option);
                    }
                }
            }
            if best.0 == wrong {
                break;
            }
        }
        best.1
    }

    pub(super) fn set(&self) -> CharSet {
        self.added_set.difference(&self.removed_set)
    }
}
