//! Groups the classes by the edges that they take out of a subset.
//!
//! The groups form a tree: each edge moves its classes from a group to a child of it, so the path
//! from the root to a class's group lists the class's targets in order.
//!
//! The cost is the number of classes plus the classes of each edge. After the edges `[a-z]` → 1 and
//! `i` → 2, the class of `i` is in the group with targets 1, 2. The other letters are in its
//! parent, with target 1.

use crate::nfa::SetId;
use crate::{Alphabet, ClassId, LimitError, Nfa, StateId};

pub(crate) struct Transitions {
    classes_of_set: Vec<Vec<ClassId>>,
    group_of_class: Vec<u32>,
    /// The first is the root: the classes that take no edge.
    groups: Vec<Group>,
    targets: Vec<StateId>,
}

#[derive(Clone, Copy)]
struct Group {
    parent: u32,
    target: StateId,
    /// The last edge that made a child of this group, and that child.
    split: (usize, u32),
    state: Option<StateId>,
}

const ROOT: Group = Group {
    parent: 0,
    target: StateId::DEAD,
    split: (usize::MAX, 0),
    state: None,
};

impl Transitions {
    pub(crate) fn new(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        Transitions {
            classes_of_set: nfa
                .sets
                .iter()
                .map(|set| alphabet.classes_in(set))
                .collect(),
            group_of_class: vec![0; alphabet.class_count()],
            groups: Vec::new(),
            targets: Vec::new(),
        }
    }

    /// Groups the classes by which of these edges they take. Returns the steps taken.
    pub(crate) fn group(&mut self, edges: &[(SetId, StateId)]) -> usize {
        self.group_of_class.fill(0);
        self.groups.clear();
        self.groups.push(ROOT);
        let mut steps = self.group_of_class.len();
        for (edge, &(set, target)) in edges.iter().enumerate() {
            let classes = &self.classes_of_set[set.0 as usize];
            steps += classes.len();
            for class in classes {
                let group = &mut self.group_of_class[class.index()];
                let (parent, child) = (*group, self.groups.len() as u32);
                let split = &mut self.groups[parent as usize].split;
                if split.0 == edge {
                    *group = split.1;
                } else {
                    (*split, *group) = ((edge, child), child);
                    self.groups.push(Group {
                        parent,
                        target,
                        ..ROOT
                    });
                }
            }
        }
        steps
    }

    /// Sets the transitions of these classes, asking `intern` once for each group's state.
    pub(crate) fn fill(
        &mut self,
        row: &mut [StateId],
        classes: impl Iterator<Item = ClassId>,
        mut intern: impl FnMut(&mut Vec<StateId>) -> Result<StateId, LimitError>,
    ) -> Result<(), LimitError> {
        debug_assert_eq!(row.len(), self.group_of_class.len());
        self.groups.iter_mut().for_each(|group| group.state = None);
        for class in classes {
            let leaf = self.group_of_class[class.index()] as usize;
            if leaf == 0 {
                continue;
            }
            row[class.index()] = match self.groups[leaf].state {
                Some(state) => state,
                None => {
                    self.collect_targets(leaf);
                    *self.groups[leaf].state.insert(intern(&mut self.targets)?)
                }
            };
        }
        Ok(())
    }

    fn collect_targets(&mut self, mut group: usize) {
        self.targets.clear();
        while group != 0 {
            self.targets.push(self.groups[group].target);
            group = self.groups[group].parent as usize;
        }
        self.targets.reverse();
    }
}
