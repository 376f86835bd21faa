//! The unsimplified regex of an automaton: each transition gives one symbol, and the only rewriting
//! is to drop ε. Subterms are shared, and the text is written without recursion.

use super::{Algebra, Edge, EliminationError, Graph, Method, Order, Plan};
use crate::fa::regex_atom;
use crate::{CharSet, Nfa, StateId, Unit};

/// The budget of [`Order::Search`]: a second or two in a release build.
const SEARCH_STEPS: u64 = 300_000_000;

/// An automaton with an order chosen for its states. See [`Nfa::eliminate`].
#[derive(Clone, Debug)]
pub struct Elimination<'a> {
    unit: Unit,
    graph: Graph,
    /// What each edge of the graph reads.
    sets: Vec<Option<&'a CharSet>>,
    plan: Plan,
}

impl Nfa {
    /// Chooses an order in which to eliminate its states. Labels are not told apart.
    ///
    /// ```
    /// use fsm_core::{Nfa, Order};
    ///
    /// let nfa = Nfa::from_fa("start 0\nfinal 1\n0 a 1\n1 b 1")?;
    /// let elimination = nfa.eliminate(Order::Weight)?;
    /// assert_eq!(elimination.size(), 2);
    /// assert_eq!(elimination.regex(100)?, "ab*");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the automaton has too many states for `order`, if it has a cycle and `order` is
    /// [`Order::Acyclic`], or if the removals take too many steps.
    pub fn eliminate(&self, order: Order) -> Result<Elimination<'_>, EliminationError> {
        self.eliminate_within(order, SEARCH_STEPS)
    }

    /// As [`Nfa::eliminate`], with a budget for [`Order::Search`] other than 300 million steps.
    /// A step joins two edges.
    ///
    /// ```
    /// use fsm_core::{Nfa, Order};
    ///
    /// let nfa = Nfa::from_fa("start 0\nfinal 2\n0 a 1\n1 b 2")?;
    /// let elimination = nfa.eliminate_within(Order::Search, 1_000)?;
    /// assert_eq!(elimination.removals().len(), 3);
    /// assert_eq!(elimination.regex(100)?, "ab");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the automaton has too many states for `order`, if it has a cycle and `order` is
    /// [`Order::Acyclic`], or if the removals take too many steps.
    pub fn eliminate_within(
        &self,
        order: Order,
        steps: u64,
    ) -> Result<Elimination<'_>, EliminationError> {
        let (graph, sets) = graph_of(self);
        let plan = graph.plan(order, steps)?;
        let unit = self.unit();
        Ok(Elimination {
            unit,
            graph,
            sets,
            plan,
        })
    }

    /// Whether it has no cycle, and removing only states with one neighbour before and one after
    /// leaves none. Its regex then has one symbol per transition. Useless states are left out.
    ///
    /// ```
    /// use fsm_core::Nfa;
    ///
    /// assert!(Nfa::from_fa("start 0\nfinal 2\n0 a 1\n1 b 2\n0 c 2")?.is_series_parallel());
    /// assert!(!Nfa::from_fa("start 0\nfinal 0\n0 a 0")?.is_series_parallel());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_series_parallel(&self) -> bool {
        graph_of(self).0.is_series_parallel()
    }
}

fn graph_of(nfa: &Nfa) -> (Graph, Vec<Option<&CharSet>>) {
    let finals = nfa.states().filter(|&state| nfa.label(state).is_some());
    let mut graph = Graph {
        states: nfa.state_count(),
        starts: nfa.starts().iter().map(|state| state.index()).collect(),
        finals: finals.map(|state| state.index()).collect(),
        edges: Vec::new(),
    };
    let mut sets = Vec::new();
    for from in nfa.states() {
        for (set, to) in nfa.edges(from) {
            if !set.is_some_and(CharSet::is_empty) {
                let (from, to, size) = (from.index(), to.index(), set.is_some().into());
                graph.edges.push(Edge { from, to, size });
                sets.push(set);
            }
        }
    }
    (graph, sets)
}

impl Elimination<'_> {
    /// The symbol occurrences in the regex, or `u64::MAX` if there are more. A class counts as one.
    pub fn size(&self) -> u64 {
        self.plan.size()
    }

    /// The useful states, in the order of their removal. [`Order::Kleene`] removes none.
    pub fn removals(&self) -> Vec<StateId> {
        match &self.plan.method {
            Method::Kleene => Vec::new(),
            Method::Removals(states) => states.iter().map(|&s| StateId::new(s)).collect(),
        }
    }

    /// The regex, in the syntax of the `regex` crate.
    ///
    /// # Errors
    ///
    /// Fails with [`EliminationError::TooLong`] if the regex is longer than `max_length` bytes.
    pub fn regex(&self, max_length: usize) -> Result<String, EliminationError> {
        let too_long = EliminationError::TooLong {
            size: self.size(),
            limit: max_length,
        };
        if self.size() > max_length as u64 {
            return Err(too_long);
        }
        let mut terms = Terms {
            sets: &self.sets,
            nodes: Vec::new(),
        };
        let mut text = String::from(match self.unit {
            Unit::Chars => "",
            Unit::Bytes => "(?-u)",
        });
        match self.graph.build(&self.plan, &mut terms) {
            None => text.push_str(r"[^\s\S]"),
            Some(None) => text.push_str("()"),
            Some(Some(root)) => terms.write(root, self.unit, max_length, &mut text),
        }
        if text.len() > max_length {
            Err(too_long)
        } else {
            Ok(text)
        }
    }
}

struct Terms<'a> {
    sets: &'a [Option<&'a CharSet>],
    nodes: Vec<Operator<'a>>,
}

#[derive(Clone, Copy)]
enum Operator<'a> {
    Symbol(&'a CharSet),
    Concat(usize, usize),
    Union(usize, usize),
    Repeat(usize, &'static str),
}

/// The precedence of an expression, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Atom,
}

enum Output {
    Text(&'static str),
    /// A node, in a place that needs at least this binding.
    Operator(usize, Binding),
}

impl<'a> Terms<'a> {
    fn push(&mut self, node: Operator<'a>) -> Option<usize> {
        self.nodes.push(node);
        Some(self.nodes.len() - 1)
    }

    /// Stops once the text is longer than `max_length`.
    fn write(&self, root: usize, unit: Unit, max_length: usize, text: &mut String) {
        let mut stack = vec![Output::Operator(root, Binding::Union)];
        while let Some(output) = stack.pop().filter(|_| text.len() <= max_length) {
            let (node, needed) = match output {
                Output::Text(literal) => {
                    text.push_str(literal);
                    continue;
                }
                Output::Operator(node, needed) => (self.nodes[node], needed),
            };
            let binding = match node {
                Operator::Symbol(_) => Binding::Atom,
                Operator::Concat(..) | Operator::Repeat(..) => Binding::Concat,
                Operator::Union(..) => Binding::Union,
            };
            if binding < needed {
                text.push('(');
                stack.push(Output::Text(")"));
            }
            let part = |node| Output::Operator(node, binding);
            match node {
                Operator::Symbol(set) => text.push_str(&regex_atom(set, unit)),
                Operator::Concat(a, b) => stack.extend([part(b), part(a)]),
                Operator::Union(a, b) => stack.extend([part(b), Output::Text("|"), part(a)]),
                Operator::Repeat(a, sign) => {
                    stack.extend([Output::Text(sign), Output::Operator(a, Binding::Atom)])
                }
            }
        }
    }
}

impl Algebra for Terms<'_> {
    /// An index into `nodes`, or `None` for the empty word.
    type Term = Option<usize>;

    fn empty_word(&mut self) -> Self::Term {
        None
    }

    fn edge(&mut self, index: usize) -> Self::Term {
        self.push(Operator::Symbol(self.sets[index]?))
    }

    fn concat(&mut self, first: Self::Term, second: Self::Term) -> Self::Term {
        match (first, second) {
            (Some(a), Some(b)) => self.push(Operator::Concat(a, b)),
            _ => first.or(second),
        }
    }

    fn union(&mut self, first: Self::Term, second: Self::Term) -> Self::Term {
        match (first, second) {
            (Some(a), Some(b)) => self.push(Operator::Union(a, b)),
            _ => self.push(Operator::Repeat(first.or(second)?, "?")),
        }
    }

    fn star(&mut self, term: Self::Term) -> Self::Term {
        self.push(Operator::Repeat(term?, "*"))
    }
}
