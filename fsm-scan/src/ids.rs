//! The numbers that name rules and modes.

/// Defines a number that names one of many things. `fsm-core` has more such types.
#[doc(hidden)]
#[macro_export]
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id with this index.
            ///
            /// # Panics
            /// If the index does not fit in 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "an id has 32 bits");
                Self(index as u32)
            }

            /// The index of this id, counted from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A rule of a lexer.
    RuleId
}

/// A mode of a lexer: a set of rules that apply together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModeId(pub(crate) u8);

impl ModeId {
    /// The mode that a lexer starts in.
    pub const MAIN: ModeId = ModeId(0);

    /// The mode with this index.
    #[inline(always)]
    pub const fn new(index: u8) -> Self {
        ModeId(index)
    }

    /// The index of this mode, counted from 0.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a match does to the mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// Enters a mode, and remembers the current one.
    Push(ModeId),
    /// Returns to the mode last remembered.
    Pop,
    /// Replaces the current mode.
    Goto(ModeId),
}

impl ModeChange {
    /// The mode that a push or a goto enters. A pop has none.
    pub const fn target(self) -> Option<ModeId> {
        match self {
            ModeChange::Push(mode) | ModeChange::Goto(mode) => Some(mode),
            ModeChange::Pop => None,
        }
    }
}
