//! FILE as a folder, a package or a workspace, and no FILE at all.

use crate::{Project, Run};

const PACKAGE: &str = "[package]\nname = \"my-calc\"\nversion = \"0.1.0\"\nedition = \"2021\"\n";

/// These files, in which `@Name` stands for a lexer of that name.
fn tree(files: &[(&str, &str)]) -> Project {
    let project = Project(tempfile::tempdir().unwrap());
    let marker = regex::Regex::new(r"@(\w+)").unwrap();
    let lexer = r#"#[derive(Lexer)] enum $1 { #[token("a")] Of$1 }"#;
    for (path, text) in files {
        project.write(path, &*marker.replace_all(text, lexer));
    }
    project
}

/// The name and the file of each lexer that `fsm check` lists.
fn listed(run: &Run) -> Vec<String> {
    let lines = run.out.lines().map(|it| it.split_once(": ").unwrap().0);
    lines.map(|it| it.replace('\\', "/")).collect()
}

const MODULES: &[(&str, &str)] = &[
    (
        "src/lib.rs",
        r#"@A pub mod flat; pub(crate) mod deep; mod r#type;
        #[path = "odd/name.rs"] mod moved;
        mod inline { @B mod below; #[path = "other.rs"] mod renamed; }
        #[path = "odd"] mod elsewhere { mod leaf; }
        include!("odd/included.rs");
        // mod commented;
        const TEXT: &str = "mod quoted;";"#,
    ),
    (
        "src/flat.rs",
        r#"mod child; #[path = "beside.rs"] mod beside; mod inner { #[path = "x.rs"] mod y; }"#,
    ),
    ("src/flat/child.rs", "@C"),
    ("src/beside.rs", "@D"),
    ("src/flat/inner/x.rs", "@E"),
    ("src/deep/mod.rs", "mod target;"),
    ("src/deep/target/mod.rs", "@F"),
    ("src/type.rs", "@G"),
    ("src/odd/name.rs", "mod sibling;"),
    ("src/odd/sibling.rs", "@H"),
    ("src/inline/below.rs", "@I"),
    ("src/inline/other.rs", "@J"),
    ("src/odd/leaf.rs", "@K"),
    ("src/odd/included.rs", "@L"),
    ("src/commented.rs", "@Unreached"),
    ("Cargo.toml", PACKAGE),
];

#[test]
fn follows_modules_from_anywhere_in_the_package() {
    let project = tree(MODULES);
    let run = project.run("check --deny-warnings", b"");
    assert_eq!(run.status, 0, "{}", run.err);
    let expected = [
        "A (src/lib.rs)",
        "inline::B (src/lib.rs)",
        "flat::child::C (src/flat/child.rs)",
        "flat::beside::D (src/beside.rs)",
        "flat::inner::y::E (src/flat/inner/x.rs)",
        "deep::target::F (src/deep/target/mod.rs)",
        "r#type::G (src/type.rs)",
        "moved::sibling::H (src/odd/sibling.rs)",
        "inline::below::I (src/inline/below.rs)",
        "inline::renamed::J (src/inline/other.rs)",
        "elsewhere::leaf::K (src/odd/leaf.rs)",
        "L (src/odd/included.rs)",
    ];
    assert_eq!(listed(&run), expected.map(|it| format!("my_calc::{it}")));
    assert!(
        run.err.starts_with("note: no target reaches"),
        "{}",
        run.err
    );
    assert!(run.err.contains("commented.rs"), "{}", run.err);
    for arguments in ["check .", "check Cargo.toml"] {
        assert_eq!(project.run(arguments, b"").out, run.out);
    }
    let mut below = project.command("check", b"");
    let below = below.current_dir(project.path("src/flat")).output();
    let below = String::from_utf8(below.unwrap().stdout).unwrap();
    assert_eq!(below.replace("../", ""), run.out);
}

#[test]
fn reads_the_files_that_rustc_reads() {
    let project = tree(MODULES);
    let ours = listed(&project.run("check", b""));
    let marker = regex::Regex::new(r"@(\w+)").unwrap();
    for (path, text) in MODULES {
        project.write(path, &*marker.replace_all(text, "struct $1;"));
    }
    let mut rustc = std::process::Command::new("rustc");
    rustc.args(["--crate-type=lib", "--emit=dep-info=-"]);
    let output = rustc.arg(project.path("src/lib.rs")).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let read = String::from_utf8(output.stdout).unwrap().replace('\\', "/");
    for (path, _) in MODULES.iter().filter(|(_, text)| text.contains('@')) {
        let is_listed = ours.iter().any(|it| it.contains(path));
        assert_eq!(is_listed, read.contains(path), "{path}");
    }
}

#[test]
fn finds_every_target_and_member() {
    let manifest = format!(
        "{PACKAGE}autotests = false
        [lib]\npath = 'code/root.rs'\nname = 'core'
        [[bin]]\nname = 'tool'\npath = 'code/tool.rs'
        [[test]]\nname = 'kept'
        [dependencies]\nhelper = {{ path = 'helper' }}
        [workspace]\nmembers = ['crates/*', '.']\nexclude = ['crates/old']"
    );
    let project = tree(&[
        ("Cargo.toml", &manifest),
        (
            "code/root.rs",
            r#"@A cfg_if! { if #[cfg(unix)] { mod unix; } else { mod absent; } }
            #[cfg_attr(windows, path = "win.rs")] mod os; #[cfg(never)] mod gone;"#,
        ),
        ("code/unix.rs", "@B"),
        ("code/win.rs", "@C"),
        ("code/tool.rs", "#!/usr/bin/env run\n@D mod unix;"),
        ("src/main.rs", "@E"),
        ("src/bin/two/main.rs", "@F"),
        ("examples/demo.rs", "@G"),
        ("tests/kept.rs", "@H"),
        ("tests/dropped.rs", "@Dropped"),
        ("build.rs", r#"fn main() { generate("tokens.rs"); }"#),
        ("tokens.rs", "@I"),
        ("crates/one/Cargo.toml", "package.name = 'one'"),
        ("crates/one/src/lib.rs", "@J"),
        ("crates/old/Cargo.toml", "package.name = 'old'"),
        ("crates/old/src/lib.rs", "@Old"),
        ("crates/notes/README.md", ""),
        ("helper/Cargo.toml", "package.name = 'helper'"),
        ("helper/src/lib.rs", "@K"),
        ("target/debug/out.rs", "@Built"),
    ]);
    let run = project.run("check --deny-warnings", b"");
    assert_eq!(run.status, 0, "{}", run.err);
    let names = listed(&run);
    let names = Vec::from_iter(names.iter().map(|it| it.split(' ').next().unwrap()));
    let expected = "core::A core::unix::B core::os::C tool::D my_calc::E two::F demo::G kept::H \
        my_calc::tokens::I one::J helper::K";
    assert_eq!(names.join(" "), expected);
    assert!(!run.err.contains("out.rs"), "{}", run.err);
    let member = project.run("check crates/one", b"");
    assert_eq!(listed(&member), ["one::J (crates/one/src/lib.rs)"]);
}

#[test]
fn a_plain_folder_gives_every_file_once() {
    let project = tree(&[
        ("code/a.rs", "@A"),
        ("code/template.rs", "not { rust"),
        ("code/target/mod.rs", "@B"),
        ("code/.hidden/c.rs", "@Hidden"),
        ("code/out/CACHEDIR.TAG", ""),
        ("code/out/d.rs", "@Built"),
        ("code/package/Cargo.toml", PACKAGE),
        ("code/package/src/lib.rs", "@C #[path = \"lib.rs\"] mod me;"),
        ("outside.rs", "@Outside"),
    ]);
    #[cfg(unix)]
    for (to, link) in [
        (".", "loop"),
        ("..", "up"),
        ("a.rs", "0.rs"),
        ("x.rs", "x.rs"),
    ] {
        let link = project.path("code/target").with_file_name(link);
        std::os::unix::fs::symlink(to, link).unwrap();
    }
    let run = project.run("check code", b"");
    assert_eq!((run.status, &*run.err), (0, ""));
    let expected = [
        "a::A (code/a.rs)",
        "target::B (code/target/mod.rs)",
        "my_calc::C (code/package/src/lib.rs)",
    ];
    assert_eq!(listed(&run), expected);
}

#[test]
fn a_bad_file_does_not_hide_the_others() {
    let project = tree(&[
        ("Cargo.toml", PACKAGE),
        ("src/lib.rs", "mod missing; mod good;"),
        ("src/good.rs", "@A"),
        ("src/open.rs", "fn f() {"),
        (
            "src/tie.rs",
            r#"#[derive(Lexer)] enum T { #[token("a")] A, #[token("a")] B }"#,
        ),
    ]);
    let run = project.run("check", b"");
    assert_eq!(run.status, 0);
    assert!(run.err.contains("`missing` has no file"), "{}", run.err);
    assert_eq!(project.run("check --deny-warnings", b"").status, 1);

    project.write("src/lib.rs", "mod open; mod binary; mod tie; mod good;");
    project.write("src/binary.rs", b"\xff");
    let run = project.run("check", b"");
    assert_eq!((run.status, listed(&run).len()), (1, 2));
    assert!(run.out.contains("tie.rs): 1 error\n"), "{}", run.out);
    for part in ["open.rs:1:8", "binary.rs: invalid UTF-8", "with 3 errors"] {
        assert!(run.err.contains(part), "no {part} in {}", run.err);
    }
    assert_eq!(project.run("lex . --enum A", b"a").status, 0);
}

#[test]
fn every_command_takes_a_package() {
    let project = tree(&[
        ("Cargo.toml", PACKAGE),
        ("src/lib.rs", "@Token mod sql;"),
        ("src/sql.rs", "@Token @Word"),
    ]);
    for (arguments, status, part) in [
        ("lex . --enum Word", 0, "OfWord"),
        ("lex --enum crate::Token", 0, "OfToken"),
        ("explain src --enum sql::Token", 0, "OfToken"),
        ("graph --enum Word", 0, "OfWord"),
        ("generate . --enum Word", 0, "from sql.rs"),
        ("diff . src --enum sql::Token", 0, "equal"),
        ("report -o page.html", 0, ""),
        ("report -o src/sql.rs", 2, "its own source"),
        ("generate", 2, "several lexers"),
        ("lex --enum Token", 2, "`my_calc::sql::Token` in src"),
        ("check --enum Other", 2, "no lexer is named `Other`"),
    ] {
        let run = project.run(arguments, b"a");
        let all = run.out + &run.err;
        assert_eq!(run.status, status, "{arguments}: {all}");
        assert!(all.contains(part), "{arguments}: {all}");
    }
    let page = std::fs::read_to_string(project.path("page.html")).unwrap();
    assert!(page.contains("my_calc::Token") && page.contains("my_calc::sql::Word"));
}

#[test]
fn enums_of_one_path_are_numbered() {
    let second = r#"#[derive(Lexer)] enum Part { #[token("a")] Second }"#;
    let project = tree(&[(
        "src/a.rs",
        &format!("fn f() {{ @Part }} fn g() {{ {second} }}"),
    )]);
    let run = project.run("check src --enum Part", b"");
    assert_eq!(
        listed(&run),
        ["a::Part#1 (src/a.rs)", "a::Part#2 (src/a.rs)"]
    );
    for file in ["src", "src/a.rs"] {
        let run = project.run(&format!("lex {file} --enum Part#2"), b"a");
        assert!(run.out.contains("Second"), "{}", run.err);
    }
}

#[test]
fn says_why_there_is_nothing_to_check() {
    for (manifest, reason) in [
        (PACKAGE, "found no enum that derives"),
        ("\n[package", "Cargo.toml:2: not valid TOML"),
        ("", "no [package] and no [workspace]"),
    ] {
        let run = tree(&[("Cargo.toml", manifest), ("src/lib.rs", "")]).run("check", b"");
        assert_eq!(run.status, 2);
        assert!(run.err.contains(reason), "{}", run.err);
    }
}
