//! The seven methods besides Hopcroft's. They give the same automaton, and serve to check and to compare.

mod backward;
mod brzozowski;
mod choice;
mod incremental;
mod marks;
mod meter;
mod moore;
mod pairs;
mod refine;
mod split;
mod table;

use super::{Minimizer, hopcroft, kind};
pub use choice::Reduced;
