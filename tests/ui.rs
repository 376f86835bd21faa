//! Pins the compiler's messages for bad enums. `TRYBUILD=overwrite` records them anew.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
