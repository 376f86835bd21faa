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
            digest: |text| run::<$crate::lexers::$($token)::+, _>(text),
            trace: |text| run::<$crate::lexers::$($token)::+, _>(text),
        }),+]
    }};
}
pub(crate) use scenario;

/// The scenarios in which every side runs the same function.
///
/// Where the sides differ, each extends this list in its own `cases`, under one name:
/// `scenario!("bulk", fill_buffer)` on one side, `scenario!("bulk", push_each)` on the other.
pub fn common() -> Vec<Case> {
    let scenarios = [
        scenario!("whole", scenarios::whole),
        scenario!("branching", scenarios::branching),
        scenario!("payload", scenarios::whole, [
            Rust: payload::rust::Token,
            C: payload::c::Token,
            Json: payload::json::Token,
            Python: payload::python::Token,
        ]),
        scenario!("per-line", scenarios::per_line),
        scenario!("clone", scenarios::clone),
        scenario!("morph", scenarios::morph),
        scenario!("bump", scenarios::bump),
    ];
    scenarios.into_iter().flatten().collect()
}
