//! Chooses the tags: the places in a pattern whose positions an automaton must find.
//!
//! Places that are a fixed number of bytes apart in every match share one base, which is the start
//! of the token, its end or a tag. In `(?<key>[a-z]+)=(?<value>[0-9]+)` the only tag is the end of
//! `key`, and `value` starts one byte after it. The cost is linear in the pattern as written.
//!
//! A *place* is twice the index of a node for its start, and one more for its end. Its position is
//! where the match passes it for the last time.

use fsm_scan::captures::{Boundary, base};

use crate::Pattern;
use crate::pattern::Node;

/// Longer distances count as variable, so that every distance fits in a cell.
const MAX_DISTANCE: isize = 1 << 29;

pub(super) struct Tags {
    /// The place of each tag.
    pub(super) places: Vec<usize>,
    /// The start and then the end of each group.
    pub(super) boundaries: Vec<Boundary>,
}

impl Tags {
    pub(super) fn new(pattern: &Pattern) -> Self {
        let measured = measure(pattern.nodes());
        let (mut places, mut boundaries) = (Vec::new(), Vec::new());
        let mut base_of = vec![base::NEVER; measured.len()];
        for group in pattern.groups() {
            for side in 0..2 {
                let mut boundary = match group.node {
                    Some(node) => measured[2 * node + side],
                    None => Boundary::NEVER,
                };
                if let Some(place) = boundary.tag() {
                    if base_of[place] == base::NEVER {
                        base_of[place] = base::FIRST_TAG + places.len();
                        places.push(place);
                    }
                    boundary.base = base_of[place];
                }
                boundaries.push(boundary);
            }
        }
        Tags { places, boundaries }
    }
}

/// Each place as a distance from a base, as if every place were the tag of its own number.
fn measure(nodes: &[Node]) -> Vec<Boundary> {
    let lengths = lengths(nodes);
    let mut places = Vec::new();
    for place in 0..2 * nodes.len() {
        let base = match 2 * nodes.len() - place {
            2 => base::START,
            1 => base::END,
            _ => base::FIRST_TAG + place,
        };
        places.push(Boundary { base, distance: 0 });
    }
    for index in (0..nodes.len()).rev() {
        let start = places[2 * index];
        if let Some(end) = shift(start, lengths[index], 1) {
            places[2 * index + 1] = end;
        }
        let mut end = places[2 * index + 1];
        // The parts that end where this node does, in order. For a repeat that is its last round.
        let parts = match &nodes[index] {
            Node::Concat(parts) => {
                let mut next = start;
                for &part in parts {
                    places[2 * part] = next;
                    next = shift(next, lengths[part], 1).unwrap_or(places[2 * part + 1]);
                }
                &parts[..]
            }
            Node::Repeat(repeat) if repeat.min > 0 => std::slice::from_ref(&repeat.body),
            _ => &[],
        };
        let mut is_from_end = true;
        for &part in parts.iter().rev() {
            places[2 * part + 1] = end;
            match shift(end, lengths[part], -1) {
                Some(start) if is_from_end => places[2 * part] = start,
                _ => is_from_end = false,
            }
            end = places[2 * part];
        }
    }
    places
}

fn shift(from: Boundary, length: Option<isize>, direction: isize) -> Option<Boundary> {
    let distance = from.distance + direction * length?;
    (distance.abs() <= MAX_DISTANCE).then_some(Boundary { distance, ..from })
}

/// For each node, the bytes in a match of it, if all its matches have the same number.
fn lengths(nodes: &[Node]) -> Vec<Option<isize>> {
    let mut lengths = Vec::new();
    for node in nodes {
        lengths.push(match length(node, &lengths) {
            Some(length) if length <= MAX_DISTANCE as i64 => Some(length as isize),
            _ => None,
        });
    }
    lengths
}

fn length(node: &Node, lengths: &[Option<isize>]) -> Option<i64> {
    match node {
        Node::Char(set) => {
            let shortest = set.ranges().first()?.0.len_utf8();
            (set.ranges().last()?.1.len_utf8() == shortest).then_some(shortest as i64)
        }
        Node::Byte(_) => Some(1),
        Node::Look(_) => Some(0),
        Node::Concat(parts) => {
            let mut sum = 0;
            for &part in parts {
                sum += lengths[part]? as i64;
            }
            Some(sum)
        }
        Node::Alternate(parts) => {
            let first = lengths[*parts.first()?]?;
            for &part in parts {
                if lengths[part]? != first {
                    return None;
                }
            }
            Some(first as i64)
        }
        Node::Repeat(repeat) => {
            let body = lengths[repeat.body]? as i64;
            (body == 0 || repeat.max == Some(repeat.min)).then_some(body * i64::from(repeat.min))
        }
    }
}

/// These places, followed by the other places at which a group starts or ends. Also, for the start
/// and then the end of each group, its index in that list.
#[cfg(feature = "compile")]
pub(super) fn with_boundaries(
    pattern: &Pattern,
    places: &[usize],
) -> (Vec<usize>, Vec<Option<u32>>) {
    let mut index_of = vec![None; 2 * pattern.nodes().len()];
    for (index, &place) in places.iter().enumerate() {
        index_of[place] = Some(index as u32);
    }
    let (mut places, mut indexes) = (places.to_vec(), Vec::new());
    for group in pattern.groups() {
        for side in 0..2 {
            indexes.push(group.node.map(|node| {
                *index_of[2 * node + side].get_or_insert_with(|| {
                    places.push(2 * node + side);
                    places.len() as u32 - 1
                })
            }));
        }
    }
    (places, indexes)
}
