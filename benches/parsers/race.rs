//! Times published parsers, whole, on logos and on fsm-logos. `benches/parsers.py` builds it, with
//! each parser under two names.

use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs, io};

const TIME_PER_PARSER: Duration = Duration::from_secs(6);

/// One build of a parser.
struct Side {
    /// Parses a text, and drops the result.
    parse: fn(&str),
    /// The result, written out in full.
    describe: fn(&str) -> String,
}

struct Parser {
    name: &'static str,
    /// The subfolder that has its texts.
    folder: &'static str,
    /// On fsm-logos, then on logos.
    sides: [Side; 2],
}

macro_rules! parser {
    ($name:literal, $folder:literal, [$($build:ident),*], |$text:ident| $parse:expr) => {
        Parser {
            name: $name,
            folder: $folder,
            sides: [$({
                use $build as library;
                Side {
                    parse: |$text| drop(black_box($parse)),
                    describe: |$text| format!("{:#?}", $parse),
                }
            }),*],
        }
    };
}

#[rustfmt::skip]
const PARSERS: [Parser; 4] = [
    parser!("bluejay-parser, a schema", "schema", [bluejay_parser_ours, bluejay_parser], |text| {
        use library::ast::{Parse, definition::{DefaultContext, DefinitionDocument}};
        DefinitionDocument::<DefaultContext>::parse(text)
    }),
    parser!("bluejay-parser, queries", "queries", [bluejay_parser_ours, bluejay_parser], |text| {
        use library::ast::{Parse, executable::ExecutableDocument};
        ExecutableDocument::parse(text)
    }),
    parser!("wdl-grammar", "wdl", [wdl_grammar_ours, wdl_grammar], |text| {
        use library::{grammar, lexer::Lexer, parser::Parser};
        grammar::document(Parser::new(Lexer::new(text)), None)
    }),
    parser!("ludtwig-parser", "twig", [ludtwig_parser_ours, ludtwig_parser], |text| {
        library::parse(text).split()
    }),
];

fn main() -> ExitCode {
    let folder = env::args().nth(1).expect("the folder of texts");
    println!("| Parser | Files | Median KB | fsm-logos MB/s | logos MB/s | Over logos |");
    println!("|---|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    for parser in &PARSERS {
        let folder = Path::new(&folder).join(parser.folder);
        match race(parser, &folder) {
            Ok(ratio) => ratios.push(ratio),
            Err(error) => {
                eprintln!("error: {}: {error}", folder.display());
                return ExitCode::FAILURE;
            }
        }
    }
    let mean = ratios
        .iter()
        .product::<f64>()
        .powf(1.0 / ratios.len() as f64);
    println!("| Geometric mean | | | | | {mean:.2} |");
    ExitCode::SUCCESS
}

/// Prints the parser's row, and returns its speed on fsm-logos over its speed on logos.
fn race(parser: &Parser, folder: &Path) -> io::Result<f64> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        paths.push(entry?.path());
    }
    paths.sort();
    let mut texts = Vec::new();
    for path in paths {
        let text = fs::read_to_string(&path)?;
        let [ours, theirs] = parser.sides.each_ref().map(|side| (side.describe)(&text));
        if sorted_lines(&ours) != sorted_lines(&theirs) {
            let message = format!("the two builds parse {} differently", path.display());
            return Err(io::Error::other(message));
        }
        texts.push(text);
    }
    let mut lengths: Vec<usize> = texts.iter().map(String::len).collect();
    lengths.sort_unstable();
    let median = lengths.get(lengths.len() / 2);
    let median = *median.ok_or(io::Error::other("it has no files"))? as f64 / 1e3;
    let megabytes = lengths.iter().sum::<usize>() as f64 / 1e6;

    // The sides take turns, so that a busy moment on the machine slows both.
    let (start, mut rounds) = (Instant::now(), [Vec::new(), Vec::new()]);
    while start.elapsed() < TIME_PER_PARSER {
        for (side, rounds) in parser.sides.iter().zip(&mut rounds) {
            let start = Instant::now();
            texts.iter().for_each(|text| (side.parse)(black_box(text)));
            rounds.push(start.elapsed());
        }
    }
    let [ours, theirs] = rounds.map(|mut times| {
        times.sort_unstable();
        megabytes / times[times.len() / 2].as_secs_f64()
    });
    let (name, files, ratio) = (parser.name, texts.len(), ours / theirs);
    println!("| {name} | {files} | {median:.1} | {ours:.0} | {theirs:.0} | {ratio:.2} |");
    Ok(ratio)
}

/// A result may hold hash maps, whose order differs each time.
fn sorted_lines(text: &str) -> Vec<&str> {
    let mut lines: Vec<&str> = text.lines().collect();
    lines.sort_unstable();
    lines
}
