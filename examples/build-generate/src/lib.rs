//! Compiles the manual's examples of `build.rs`, one of which includes this crate's output.

#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../docs/reference/build-rs.md")]
    struct BuildRs;
    #[doc = include_str!("../../../fsm-build/README.md")]
    struct Readme;
}
