//! Names the scenarios, and pairs each with the lexers that it runs on.

use harness::Case;

use crate::scenarios;

/// The cases of one scenario: its function with each lexer, or with each of those listed.
macro_rules! scenario {
    ($name:literal, $($function:ident)::+) => {
        $crate::cases::scenario!($name, $($function)::+, [
            Rust: rust::Token,
            C: c::Token,
            Json: json::Token,
            Sql: sql::Token,
            Python: python::Token,
        ])
    };
    ($name:literal, $function:path, [$($language:ident: $($token:ident)::+,)+]) => {{
        use $function as run;
        vec![$(harness::Case {
            scenario: $name,
            language: harness::Language::$language,
            digest: |texts| run::<$crate::lexers::$($token)::+, _>(texts),
            trace: |texts| run::<$crate::lexers::$($token)::+, _>(texts),
        }),+]
    }};
}
pub(crate) use scenario;

/// The scenarios in which every side runs the same function.
pub fn common() -> Vec<Case> {
    let scenarios = [
        scenario!("collecting", scenarios::collecting),
        scenario!("hashing", scenarios::hashing),
        scenario!("branching", scenarios::branching),
        scenario!("payload", scenarios::hashing, [
            Rust: payload::rust::Token,
            C: payload::c::Token,
            Json: payload::json::Token,
            Python: payload::python::Token,
        ]),
        scenario!("clone", scenarios::clone),
        scenario!("morph", scenarios::morph),
        scenario!("bump", scenarios::bump),
    ];
    scenarios.into_iter().flatten().collect()
}
