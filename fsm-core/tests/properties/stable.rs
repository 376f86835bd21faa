//! The same rules give the same bytes, in this process and in another.

use std::env;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::process::Command;

use fsm_core::Unit;

use crate::generate::{ASSERTIONS, BYTES, UNICODE};
use crate::random::Random;
use crate::rules::{build, random_rules};

const CHILD: &str = "FSM_TEST_PRINT_DIGEST";

fn digest() -> u64 {
    let mut hasher = DefaultHasher::new();
    for (unit, grammar) in [
        (Unit::Chars, UNICODE),
        (Unit::Chars, ASSERTIONS.with_lazy_repeats()),
        (Unit::Bytes, BYTES),
    ] {
        for seed in 0..20 {
            let specs = random_rules(&grammar, &mut Random::new(seed));
            build(unit, &specs).table_bytes().hash(&mut hasher);
        }
    }
    hasher.finish()
}

/// Runs itself again as a child, which has other addresses and other hash seeds.
#[test]
fn tables_are_identical_across_runs() {
    let line = format!("digest {:016x}", digest());
    if env::var_os(CHILD).is_some() {
        println!("{line}");
        return;
    }
    let child = Command::new(env::current_exe().unwrap())
        .args(["tables_are_identical_across_runs", "--nocapture"])
        .env(CHILD, "1")
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&child.stdout);
    assert!(printed.contains(&line), "no `{line}` in: {printed}");
}
