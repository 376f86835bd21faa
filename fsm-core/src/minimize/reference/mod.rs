//! The seven methods besides Hopcroft's. They give the same automaton, and serve to check
//! Hopcroft's method and to compare costs.

mod backward;
mod brzozowski;
mod choice;
mod incremental;
mod marks;
mod moore;
mod pairs;
mod refine;
mod split;
mod table;

use super::{Minimizer, hopcroft, kind};
pub use choice::Reduced;

/// How many reads of a table take as long as a look-up in a hash map.
const LOOK_UP: usize = 24;
