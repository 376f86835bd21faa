//! `fsm report`.

use std::fs;

use crate::{Project, TOKENS};

/// The exit status and the page.
fn report(source: &str) -> (i32, String) {
    let project = Project::new(source);
    let run = project.run("report tokens.rs -o page.html", b"");
    let page = fs::read_to_string(project.path("page.html")).expect(&run.err);
    (run.status, page)
}

fn after<'a>(page: &'a str, start: &'a str, end: char) -> impl Iterator<Item = &'a str> {
    let pieces = page.split(start).skip(1);
    pieces.map(move |rest| rest.split(end).next().unwrap())
}

#[test]
fn the_page_stands_alone_and_indexes_every_token() {
    let logos = r#"#[derive(Logos)] enum Old { #[regex("[0-9]+")] Number }"#;
    let (status, page) = report(&format!("{TOKENS} {logos}"));
    assert_eq!(status, 0);
    for name in ["Token", "Let", "Name", "Old", "Number"] {
        assert!(page.contains(&format!(">{name}</a>")), "{name}");
    }
    for link in after(&page, "href=\"", '"') {
        let id = format!(" id=\"{}\"", link.strip_prefix('#').unwrap());
        assert_eq!(page.matches(&id).count(), 1, "{link}");
    }
    assert_eq!(
        page.matches("<svg").count(),
        page.matches("<section").count()
    );
    for outside in ["<script", "<link", "src=", "url(", "@import"] {
        assert!(!page.contains(outside), "{outside}");
    }
}

#[test]
fn findings_and_missing_diagrams_are_explained() {
    let long: String = (0..110).map(|number| format!("{number}[xy]")).collect();
    let long = format!("#[regex({long:?})] A");
    let loser = format!(r#"{long}, #[regex("[0-9xy]+")] B"#);
    for (variants, status, text, diagrams) in [
        (
            r#"#[regex("[ab]")] A, #[regex("[bc]")] B"#,
            1,
            "both match",
            2,
        ),
        (
            r#"#[regex("(")] A, #[token("b")] B"#,
            1,
            "could not be read",
            1,
        ),
        (
            r#"#[regex("a{999}{999}{999}")] A"#,
            1,
            "until these errors are mended",
            0,
        ),
        (
            r#"#[nested("/*", "*/")] A"#,
            0,
            "only the opening delimiter",
            1,
        ),
        (
            r#"#[token("a", priority = 9)] A, #[regex("a")] B"#,
            0,
            "No diagram: it has no text",
            1,
        ),
        (&loser, 0, "includes the texts that it loses", 1),
        (&long, 0, "No diagram: it would", 0),
    ] {
        let (found, page) = report(&format!("#[derive(Lexer)] enum T {{ {variants} }}"));
        assert_eq!(found, status, "{variants}");
        assert!(page.contains(text), "{variants}");
        assert_eq!(page.matches("<svg").count(), diagrams, "{variants}");
    }
}

#[test]
fn patterns_and_labels_stay_text() {
    let (_, page) = report(
        r##"#[derive(Lexer)] enum T {
            #[token("</svg><xmp a=\"&copy;\\#`*/", label = "<xmp>&copy;")] A,
            #[regex("<xmp>[<&\"]+")] B,
            #[regex("<xmp>[<&]+")] Tie,
        }"##,
    );
    assert!(!page.contains("<xmp") && !page.contains("&copy;"));
    assert_eq!(page.matches("<svg").count(), page.matches("</svg").count());
    assert!(page.contains("<small>&lt;xmp&gt;&amp;copy;</small>"));
    assert!(after(&page, "<text", '/').any(|text| text.contains("&lt;xmp&gt;")));
}

#[test]
fn trouble_leaves_the_files_as_they_were() {
    let project = Project::new(TOKENS);
    project.write("page.html", "old");
    for arguments in [
        "report tokens.rs -o tokens.rs",
        "report tokens.rs --enum Other -o page.html",
        "report tokens.rs -o .",
    ] {
        assert_eq!(project.run(arguments, b"").status, 2, "{arguments}");
    }
    let read = |name| fs::read_to_string(project.path(name)).unwrap();
    assert_eq!([read("tokens.rs"), read("page.html")], [TOKENS, "old"]);
}
