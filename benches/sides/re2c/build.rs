//! Writes each lexer's rules in re2c's syntax, and has re2c turn them into `$OUT_DIR/NAME.rs`.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, io};

use regex_syntax::hir::{Class, Hir, HirKind};

const LEXERS: [&str; 5] = ["rust", "c", "json", "sql", "python"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../../lexers");
    println!("cargo::rerun-if-env-changed=RE2C");
    println!("cargo::rustc-check-cfg=cfg(installed)");
    let re2c = || Command::new(env::var_os("RE2C").unwrap_or("re2c".into()));
    let version = re2c().arg("--vernum").output().map(|output| output.stdout);
    if !version.is_ok_and(|digits| digits.as_slice() >= b"04".as_slice()) {
        println!("cargo::warning=re2c is left out: put 4.0 or later on the path, or set RE2C");
        return Ok(());
    }
    println!("cargo::rustc-cfg=installed");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for name in LEXERS {
        let [input, output] =
            ["re", "rs"].map(|extension| folder.join(name).with_extension(extension));
        fs::write(&input, function(rules::read(name)))?;
        let options = ["--lang", "rust", "--utf8", "-o"];
        if !re2c()
            .args(options)
            .args([output, input])
            .status()?
            .success()
        {
            return Err(io::Error::other(format!("re2c refused the {name} lexer")));
        }
    }
    Ok(())
}

/// Reads 0 past the end and checks the length only on a 0: re2c's way for a text with no padding.
fn function(rules: Vec<rules::Rule>) -> String {
    let parse = |rule: rules::Rule| {
        (
            regex_syntax::parse(&rule.regex).expect("a regex"),
            rule.kind,
        )
    };
    let mut rules: Vec<_> = rules.into_iter().map(parse).collect();
    // Among matches of one length re2c takes the first, so they go by default priority, and
    // then literals first. The runner checks that this gives the same tokens.
    rules.sort_by_key(|(hir, _)| {
        Reverse((
            hir.properties().minimum_len(),
            hir.properties().is_literal(),
        ))
    });
    let line = |(hir, kind): &(Hir, Option<usize>)| {
        let push = kind.map(|kind| format!("sink.push({kind}, start..yycursor);"));
        format!(
            "{} {{ {} continue 'token; }}\n",
            regex(hir),
            push.unwrap_or_default()
        )
    };
    let rules: String = rules.iter().map(line).collect();
    format!(
        r#"pub fn hashing<S: harness::Sink>(texts: &[&str]) -> S {{
            texts.iter().fold(S::default(), |sink, text| lex(sink, text))
        }}

        fn lex<S: harness::Sink>(mut sink: S, text: &str) -> S {{
            let (yyinput, yylimit) = (text.as_bytes(), text.len());
            let (mut yycursor, mut yymarker) = (0, 0);
            'token: loop {{
                let start = yycursor;
                /*!re2c
                re2c:api = generic;
                re2c:YYCTYPE = u8;
                re2c:YYPEEK = "yyinput.get(yycursor).copied().unwrap_or(0)";
                re2c:YYSKIP = "yycursor += 1;";
                re2c:YYBACKUP = "yymarker = yycursor;";
                re2c:YYRESTORE = "yycursor = yymarker;";
                re2c:YYLESSTHAN = "yycursor >= yylimit";
                re2c:yyfill:enable = 0;
                re2c:eof = 0;
                {rules}
                $ {{ return sink; }}
                [^] {{ sink.push(harness::ERROR, start..yycursor); continue 'token; }}
                * {{ unreachable!("the text is UTF-8"); }}
                */
            }}
        }}"#
    )
}

fn regex(hir: &Hir) -> String {
    let joined = |parts: &[Hir], between| parts.iter().map(regex).collect::<Vec<_>>().join(between);
    let range = |first: char, last: char| format!(r"\U{:08x}-\U{:08x}", first as u32, last as u32);
    match hir.kind() {
        HirKind::Empty => r#""""#.to_owned(),
        HirKind::Literal(literal) => {
            let text = String::from_utf8_lossy(&literal.0);
            text.chars().map(|c| format!("[{}]", range(c, c))).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let ranges: String = class.iter().map(|it| range(it.start(), it.end())).collect();
            format!("[{ranges}]")
        }
        HirKind::Repetition(repeat) => {
            let max = repeat.max.map(|max| max.to_string()).unwrap_or_default();
            format!("({}){{{},{max}}}", regex(&repeat.sub), repeat.min)
        }
        HirKind::Capture(group) => regex(&group.sub),
        HirKind::Concat(parts) => joined(parts, " "),
        HirKind::Alternation(parts) => format!("({})", joined(parts, "|")),
        HirKind::Class(Class::Bytes(_)) | HirKind::Look(_) => {
            panic!("no benchmark lexer has {hir}")
        }
    }
}
