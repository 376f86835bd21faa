//! Analyses of a compiled lexer. The derive uses only `back_up`, `findings`, `inspect` and `swallow`.

pub(crate) mod back_up;
pub(crate) mod findings;
pub(crate) mod inspect;
pub(crate) mod swallow;

#[cfg(feature = "compile")]
pub(crate) mod annotations;
#[cfg(feature = "compile")]
pub(crate) mod diff;
#[cfg(feature = "compile")]
pub(crate) mod verify;
#[cfg(feature = "compile")]
pub(crate) mod why;
