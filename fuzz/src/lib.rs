//! The generators and oracles of the property tests, which the fuzz targets steer.

#[path = "../../fsm-core/tests/properties/generate.rs"]
pub mod generate;
#[path = "../../fsm-core/tests/properties/language.rs"]
pub mod language;
#[path = "../../fsm-core/tests/properties/oracle.rs"]
pub mod oracle;
#[path = "../../fsm-core/tests/properties/prefixes.rs"]
pub mod prefixes;
#[path = "../../fsm-core/tests/properties/probe.rs"]
pub mod probe;
#[path = "../../fsm-core/tests/properties/random.rs"]
pub mod random;
#[path = "../../fsm-core/tests/properties/reference.rs"]
pub mod reference;
#[path = "../../fsm-core/tests/properties/rules.rs"]
pub mod rules;
#[path = "../../fsm-core/tests/properties/trace.rs"]
pub mod trace;

use fsm_core::Unit;

use generate::{ASSERTIONS, BYTE_ASSERTIONS, BYTES, Grammar, SMALL, UNICODE, WHOLE_SYNTAX};
use random::Random;

/// Any of the grammars, with lazy repeats or without.
pub fn any_grammar(random: &mut Random) -> (Unit, Grammar) {
    let mut grammar = random.pick(&[
        SMALL,
        UNICODE,
        ASSERTIONS,
        BYTES,
        BYTE_ASSERTIONS,
        WHOLE_SYNTAX,
    ]);
    grammar.lazy = random.one_in(2);
    (unit(grammar.unicode), grammar)
}

/// Characters with Unicode on, and bytes with it off.
pub fn unit(unicode: bool) -> Unit {
    if unicode { Unit::Chars } else { Unit::Bytes }
}
