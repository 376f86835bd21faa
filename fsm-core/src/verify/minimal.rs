//! Shows that every state of the tables is needed: each is reached, and some text tells it from
//! each other state and from the dead one.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::VerifyError;
use super::symbols::Symbol;
use crate::Tables;
use crate::limits::Budget;
use crate::tables::{DEAD, DECODE};

/// Returns the number of live states.
pub(super) fn check(
    tables: &Tables,
    reached: &HashSet<usize>,
    symbols: &[Symbol],
    budget: &mut Budget,
) -> Result<usize, VerifyError> {
    let live = DECODE + 1..tables.shape.states;
    if reached.contains(&DECODE) || !live.clone().all(|state| reached.contains(&state)) {
        return Err(VerifyError::NotMinimal);
    }
    let columns: BTreeSet<usize> = symbols.iter().map(|symbol| symbol.column).collect();
    let states: Vec<usize> = [DEAD].into_iter().chain(live.clone()).collect();
    let mut colours = vec![0; tables.shape.states];
    let mut colour_count = 0;
    // Colour by verdicts, then by one's colour and one's successors', until no colour parts.
    while colour_count < states.len() {
        budget.work(states.len() * columns.len())?;
        let mut palette = HashMap::new();
        let mut finer = colours.clone();
        for &state in &states {
            let key: Vec<Option<usize>> = if colour_count == 0 {
                let aheads = columns.iter().copied().map(Some).chain([None]);
                aheads.map(|ahead| tables.accepted(state, ahead)).collect()
            } else {
                let onward = columns.iter().map(|&column| tables.next(state, column));
                onward
                    .chain([state])
                    .map(|state| Some(colours[state]))
                    .collect()
            };
            let fresh = palette.len();
            finer[state] = *palette.entry(key).or_insert(fresh);
        }
        if palette.len() == colour_count {
            return Err(VerifyError::NotMinimal);
        }
        (colours, colour_count) = (finer, palette.len());
    }
    Ok(live.len())
}
