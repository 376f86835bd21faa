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
        page.matches("<figure").count(),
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
            r#"#[regex("(")] A, #[regex("b+")] B"#,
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
            0,
        ),
        (&loser, 0, "texts such as", 1),
        (
            r#"#[regex("[a-z]+", except = "x+")] A"#,
            0,
            "The diagram leaves out",
            1,
        ),
        (
            r#"#[token("(", push = inner)] A, #[token("b", mode(inner))] B"#,
            0,
            "<pre class=\"advice\">note: ",
            1,
        ),
        (&long, 0, "No diagram: it would", 0),
    ] {
        let (found, page) = report(&format!("#[derive(Lexer)] enum T {{ {variants} }}"));
        assert_eq!(found, status, "{variants}");
        assert!(page.contains(text), "{variants}");
        assert_eq!(page.matches("<figure").count(), diagrams, "{variants}");
    }
}

/// The texts in the boxes of each diagram of one layout.
fn boxes(page: &str, layout: &str) -> Vec<Vec<String>> {
    let svgs = page.split("<svg").skip(1);
    let svgs = svgs.filter(|svg| svg.contains(&format!("data-layout=\"{layout}\"")));
    let text = |element: &str| element.split_once('>').unwrap().1.trim().to_owned();
    svgs.map(|svg| after(svg, "<text", '<').map(text).collect())
        .collect()
}

#[test]
fn plain_tokens_share_a_table_and_a_name_is_drawn_as_written() {
    let (_, page) = report(
        r#"#[derive(Lexer)] enum T {
            #[token("if")] If, #[regex("true|false", truth)] Bool(bool),
            #[regex("(?i:End_If)")] EndIf, #[regex("[dD][oO]")] Do, #[token("as", ignore(case))] As,
            #[token("+")] Plus, #[token("\n")] Newline,
            #[token("-", followed_by = "[0-9]")] Sign,
            #[regex("[a-z][a-z_]*", name)] Name(String),
        }"#,
    );
    let (table, sections) = page.split_once("</table>").unwrap();
    let groups = table.split("<tbody>").skip(1);
    let groups = groups.map(|group| Vec::from_iter(after(group, "<code>", '<')).join(" "));
    assert_eq!(
        Vec::from_iter(groups),
        ["if true false", "end_if do as", r"+ &quot;\n&quot;"]
    );
    assert_eq!(boxes(&page, "wide"), [vec!["-"], vec!["[a-z]", "[a-z_]"]]);
    let losses = after(sections, "<dt>Loses</dt>", '\n').next().unwrap();
    for lost in ["if", "true", "end_if", "do", "as"] {
        assert!(losses.contains(&format!("&quot;{lost}&quot;")), "{lost}");
    }
    let marked = page.lines().filter(|line| line.contains("<mark>"));
    assert_eq!(marked.count(), 3, "the legend, `Bool` and `Name`");
    assert!(table.contains(">Bool</a> <mark>") && sections.contains(">Name <mark>"));
}

#[test]
fn a_long_diagram_wraps_and_keeps_its_text() {
    let word = "abcdefghij".repeat(15);
    let pattern = format!("{word}{}", "[0-9]+x".repeat(12));
    let (_, page) = report(&format!(
        "#[derive(Lexer)] enum T {{ #[regex({pattern:?})] A }}"
    ));
    let widths = after(&page, "viewBox=\"0 0 ", ' ').map(|it| it.parse::<u32>().unwrap());
    let widths = Vec::from_iter(widths);
    assert!(matches!(widths[..], [..=400, 401..=960]), "{widths:?}");
    for layout in ["wide", "narrow"] {
        assert_eq!(boxes(&page, layout)[0].concat(), pattern.replace('+', ""));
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
