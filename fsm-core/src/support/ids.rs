//! The numbers that name states, classes, labels and tokens.

use fsm_scan::id;

id! {
    /// A state of an automaton.
    StateId
}

id! {
    /// A class of an [`Alphabet`](crate::Alphabet).
    ClassId
}

id! {
    /// What an accepting state says of the text. States with different labels are never merged.
    Label
}

id! {
    /// A kind of token, which several rules may give.
    TokenId
}

impl StateId {
    /// The state of every [`Dfa`](crate::Dfa) that accepts nothing and is never left.
    pub const DEAD: StateId = StateId(0);
}

impl Label {
    /// The label of an automaton that only accepts or rejects.
    pub const ACCEPT: Label = Label(0);
}
