//! The build script of every side: turns `lexers/*.rs` into `$OUT_DIR/lexers.rs`, in the side's
//! spelling and with a `payload` module, so that each rule is written once.

use std::path::Path;
use std::{env, fs, io};

const LEXERS: [&str; 6] = ["rust", "c", "json", "sql", "python", "separator"];

/// A second SQL lexer would nearly double the time that logos takes to build.
const PAYLOAD_LEXERS: [&str; 4] = ["rust", "c", "json", "python"];

/// The variants that get a payload: name, field, and the callback that makes it.
const PAYLOADS: [(&str, &str, Option<&str>); 4] = [
    ("Identifier", "&'s str", None),
    ("String", "&'s str", None),
    ("Integer", "i128", Some("integer")),
    ("Float", "u64", Some("float_bits")),
];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../../lexers");
    let plain = modules(&LEXERS, str::to_owned)?;
    let payload = modules(&PAYLOAD_LEXERS, with_payloads)?;
    let mut source = format!("{plain}pub mod payload {{\n{payload}}}\n");
    if is_logos() {
        source = source
            .replace("fsm_lex::Lexer", "logos::Logos")
            .replace("#[derive(Lexer", "#[derive(Logos")
            .replace("#[lexer(", "#[logos(");
    }
    let out_dir = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out_dir).join("lexers.rs"), source)
}

fn is_logos() -> bool {
    env!("CARGO_PKG_NAME") == "side-logos"
}

fn modules(names: &[&str], rewrite: fn(&str) -> String) -> io::Result<String> {
    let module = |&name: &&str| {
        // Clippy would take minutes over what logos generates for the large lexers, which is not our code.
        let is_replaced = cfg!(clippy) && is_logos() && name != "separator";
        let file = if is_replaced { "json" } else { name };
        let rules = fs::read_to_string(format!("../../lexers/{file}.rs"))?;
        Ok(format!("pub mod {name} {{\n{}}}\n", rewrite(&rules)))
    };
    names.iter().map(module).collect()
}

/// Relies on rustfmt's layout: a variant has a line to itself, and an attribute ends its line.
fn with_payloads(rules: &str) -> String {
    let mut output = String::new();
    let mut attributes = String::new();
    for line in rules.replace("enum Token", "enum Token<'s>").lines() {
        if line.trim_start().starts_with("#[") {
            attributes += &format!("{line}\n");
            continue;
        }
        let variant = line.trim().strip_suffix(',');
        let mut line = line.to_owned();
        if let Some((name, field, callback)) = PAYLOADS.iter().find(|p| variant == Some(p.0)) {
            line = format!("    {name}({field}),");
            if let Some(callback) = callback {
                let end = format!(", |lex| crate::numbers::{callback}(lex.slice()))]\n");
                attributes = attributes.replace(")]\n", &end);
            }
        }
        output += &format!("{attributes}{line}\n");
        attributes.clear();
    }
    output
}
