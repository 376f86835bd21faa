//! One source text, compiled under logos and under fsm-logos, behaves the same.

#![deny(warnings)]
#![forbid(unsafe_code)]

/// Compiles the items twice: in `theirs`, `lib` is logos, and in `ours` it is fsm-logos.
macro_rules! both {
    ($($items:tt)*) => {
        mod theirs {
            use ::logos as lib;
            $($items)*
        }
        mod ours {
            use ::fsm_logos as lib;
            $($items)*
        }
    };
}

mod callbacks;
mod differences;
mod differential;
mod formats;
mod habits;
mod names;
mod older;
mod published;
#[path = "../../../fsm-core/tests/properties/random.rs"]
mod random;
mod stack;
