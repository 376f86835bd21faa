//! `fsm lex --count`.

use crate::{Project, TOKENS};

#[test]
fn counts_each_kind_and_gives_the_throughput() {
    let project = Project::new(TOKENS);
    let text = "let a b // c\n".repeat(5) + "?";
    let run = project.run("lex tokens.rs --count", text.as_bytes());
    assert_eq!(run.status, 1);
    let expected = "10  Name\n 5  Let\n 1  (error)\n15 tokens in 66 bytes, scanned in ";
    assert!(
        run.out.starts_with(expected) && run.out.ends_with(" MB/s\n"),
        "{}",
        run.out
    );

    let run = project.run("lex tokens.rs --count --json", b"let a b");
    let found: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(found["counts"], serde_json::json!({"Name": 2, "Let": 1}));
    assert_eq!(
        [&found["tokens"], &found["errors"], &found["bytes"]],
        [3, 0, 7]
    );
    assert_eq!(run.status, 0);
}
