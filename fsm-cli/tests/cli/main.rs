//! Runs the `fsm` binary as a user does.

mod check;
mod compare;
mod conditions;
mod count;
mod diff;
mod explain;
mod generate;
mod graph;
mod lex;
mod limits;
mod minimize;
mod modes;
mod project;
mod regex;
mod report;
mod unterminated;

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

const TOKENS: &str = r#"use std::{fmt, cell};
use fsm_lex::Lexer;
#[derive(Lexer)]
#[lexer(skip r"\s+", skip("//.*", |_| ()))]
enum Token { #[token("let")] Let, #[regex(r"\p{L}+")] Name }
"#;

/// A folder that holds `tokens.rs`.
struct Project(tempfile::TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Project {
    fn new(source: &str) -> Self {
        let project = Project(tempfile::tempdir().unwrap());
        project.write("tokens.rs", source);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn command(&self, arguments: &str, input: &[u8]) -> Command {
        self.write("input", input);
        let mut command = Command::new(env!("CARGO_BIN_EXE_fsm"));
        command.args(arguments.split(' ')).current_dir(&self.0);
        command
            .env_remove("CLICOLOR_FORCE")
            .stdin(File::open(self.path("input")).unwrap());
        command
    }

    fn run(&self, arguments: &str, input: &[u8]) -> Run {
        let output = self.command(arguments, input).output().unwrap();
        Run {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

#[test]
fn trouble_has_status_2_and_a_reason() {
    let project = Project::new(TOKENS);
    project.write("none.rs", "fn main() {}");
    project.write("two.rs", format!("{TOKENS} mod inner {{ {TOKENS} }}"));
    for (arguments, reason) in [
        ("check missing.rs", "missing.rs: cannot read"),
        ("check none.rs", "none.rs: no enum here derives"),
        (
            "check tokens.rs --enum Other",
            "no lexer is named `Other`; it has `Token`",
        ),
        (
            "lex two.rs",
            "(`Token`, `inner::Token`): pick one with --enum",
        ),
        ("lex tokens.rs missing.txt", "missing.txt: cannot read"),
        ("generate tokens.rs -o ./tokens.rs", "its own source"),
        ("generate tokens.rs -o .", "cannot write"),
        ("generate tokens.rs --check", "--output"),
    ] {
        let run = project.run(arguments, b"");
        assert_eq!(run.status, 2, "{arguments}");
        assert!(run.err.contains(reason), "{arguments}: {}", run.err);
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    let project = Project::new(TOKENS);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let run = project.run(&format!("completions {shell}"), b"");
        assert_eq!(run.status, 0, "{shell}: {}", run.err);
        for word in ["explain", "minimize", "deny-warnings"] {
            assert!(run.out.contains(word), "{shell} lacks {word}");
        }
    }
}
