#!/usr/bin/env python3
"""Measures what a lexer costs to build, beside logos, on cargo's default profiles.

    python3 benches/build_cost.py [check] [size] [clean] [scale] [keywords] [--ours]

With no word, it measures all five. `--ours` leaves out logos, whose SQL lexer takes minutes.
"""

import os
import random
import re
import string
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LEXERS = ROOT / "benches" / "lexers"

DEPENDENCIES = {
    "fsm-lex": f"fsm-lex = {{ path = {str(ROOT)!r} }}",
    "logos": 'logos = "0.16.2"',
}

# Reads its input and prints a sum over the tokens, so that nothing is optimised away.
MAIN = """
mod lexer;
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    println!("{}", %s);
}
"""
LEXING = MAIN % (
    "%s::Lexer::<lexer::Token>::new(&text).map(|token| token.map_or(0, |token| token as usize)).sum::<usize>()"
)
NO_LEXING = MAIN % "text.len()"

# Prints the best MB/s with a new lexer for each line, which is where the choice of keywords shows.
TIMING = MAIN % """(0..30).map(|_| {
    let start = std::time::Instant::now();
    let tokens = text.lines().flat_map(|line| lexer::Token::lexer(line).flatten());
    std::hint::black_box(tokens.map(|token| token as usize).sum::<usize>());
    text.len() as u128 / start.elapsed().as_micros()
}).max().unwrap()"""


class Crate:
    """A scratch binary crate that depends on one lexer library."""

    def __init__(self, folder, library):
        self.library = library
        self.folder = Path(folder) / library
        (self.folder / "src").mkdir(parents=True)
        (self.folder / "Cargo.toml").write_text(
            '[package]\nname = "probe"\nversion = "0.0.0"\nedition = "2024"\n'
            f"[dependencies]\n{DEPENDENCIES[library]}\n[workspace]\n"
        )
        self.write(None)
        self.cargo("fetch")

    def write(self, rules):
        main = NO_LEXING if rules is None else LEXING % self.library.replace("-", "_")
        rules = rules or ""
        if self.library == "logos":
            rules = rules.replace("fsm_lex::Lexer", "logos::Logos")
            rules = rules.replace("derive(Lexer", "derive(Logos").replace("#[lexer(", "#[logos(")
        (self.folder / "src" / "main.rs").write_text(main)
        (self.folder / "src" / "lexer.rs").write_text(rules)

    def cargo(self, *arguments, **settings):
        """Returns the seconds taken, and the peak memory in MB of the largest process."""
        environment = {**os.environ, **settings, "CARGO_TARGET_DIR": str(self.folder / "target")}
        start = time.perf_counter()
        child = subprocess.Popen(["cargo", *arguments, "-q"], cwd=self.folder, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            sys.exit(f"`cargo {arguments[0]}` failed with {self.library}")
        return time.perf_counter() - start, usage.ru_maxrss / 1024

    def check(self, rules):
        """The best of a few `cargo check`s, each after a rule was added to the enum."""
        self.write(rules)
        self.cargo("check")
        runs = []
        while len(runs) < 5 and sum(seconds for seconds, _ in runs) < 15:
            rule = f'enum Token {{\n#[allow(dead_code)] #[token("`{len(runs)}`")] Edit{len(runs)},'
            self.write(rules.replace("enum Token {", rule))
            runs.append(self.cargo("check"))
        return min(runs)

    def size(self, rules):
        """The KB of a stripped release binary."""
        self.write(rules)
        self.cargo("build", "--release")
        binary = self.folder / "target" / "release" / "probe"
        stripped = self.folder / "stripped"
        subprocess.run(["strip", "-o", stripped, binary], check=True)
        return stripped.stat().st_size / 1000

    def speed(self, rules, text):
        self.write(rules)
        (self.folder / "src" / "main.rs").write_text(TIMING)
        self.cargo("build", "--release")
        binary = self.folder / "target" / "release" / "probe"
        return int(subprocess.check_output(binary, input=text.encode()))

    def clean_build(self, rules, incremental):
        self.write(rules)
        self.cargo("clean")
        return self.cargo("build", CARGO_BUILD_INCREMENTAL=incremental)[0]


def lexer(name, keywords=None):
    option = f"#[lexer(keywords = {keywords})]\n" if keywords else ""
    return (LEXERS / f"{name}.rs").read_text().replace("pub enum Token", option + "pub enum Token")


def keyword_lexer(count):
    """Unicode identifiers, and seeded random keywords of 3 to 10 letters that ignore case."""
    generator = random.Random(count)
    words = set()
    while len(words) < count:
        words.add("".join(generator.choices(string.ascii_lowercase, k=generator.randint(3, 10))))
    variants = "".join(f'#[token("{word}", ignore(case))] K{word},\n' for word in sorted(words))
    return (
        'use fsm_lex::Lexer;\n#[derive(Lexer, Clone, Copy)]\n#[lexer(skip r"\\s+")]\npub enum Token {\n'
        f'#[regex(r"\\p{{XID_Start}}\\p{{XID_Continue}}*")] Name,\n{variants}}}\n'
    )


def words_of(rules):
    """Lines of ten words. Half are keywords, and the rest are keywords spelt backwards."""
    generator = random.Random(0)
    keywords = re.findall(r'token\("(\w+)"', rules)
    words = keywords + [keyword[::-1] for keyword in keywords]
    return "".join(" ".join(generator.choices(words, k=10)) + "\n" for _ in range(20_000))


def row(label, cells):
    print("| " + " | ".join([label, *cells]) + " |", flush=True)


def main():
    words = [word for word in sys.argv[1:] if word != "--ours"]
    known = ["check", "size", "clean", "scale", "keywords"]
    if not set(words) <= set(known):
        sys.exit(__doc__)
    words = words or known
    libraries = ["fsm-lex"] if "--ours" in sys.argv else list(DEPENDENCIES)
    with tempfile.TemporaryDirectory() as folder:
        crates = [Crate(folder, library) for library in libraries]
        row("Cost", libraries)
        row("---", ["---:"] * len(libraries))
        timed = lambda result: f"{result[0]:.2f} s, {result[1]:.0f} MB"
        for name in ["json", "c", "rust", "sql"] if "check" in words else []:
            row(f"`cargo check`, {name}", [timed(crate.check(lexer(name))) for crate in crates])
        if "size" in words:
            bare = [crate.size(None) for crate in crates]
            for name in ["json", "c", "rust", "sql"]:
                added = [crate.size(lexer(name)) - base for crate, base in zip(crates, bare)]
                row(f"Added binary, {name}", [f"{size:.0f} KB" for size in added])
            for name in ["rust", "sql"]:
                size = crates[0].size(lexer(name, "table")) - bare[0]
                row(f"Added binary, {name}, `keywords = table`", [f"{size:.0f} KB"])
        # Cargo builds a path dependency incrementally, which costs more; any other, never.
        ways = {"as from git or a registry": "false", "fsm-lex by path": "true"}
        for way, incremental in ways.items() if "clean" in words else []:
            rounds = [[crate.clean_build(lexer("json"), incremental) for crate in crates] for _ in range(5)]
            row(f"Clean build, json, {way}", [f"{min(times):.1f} s" for times in zip(*rounds)])
        for count in [500, 5000] if "scale" in words else []:
            row(f"`cargo check`, {count} keywords", [timed(crates[0].check(keyword_lexer(count)))])
        for name in ["rust", "sql"] if "keywords" in words else []:
            for keywords in ["table", "hash"]:
                speed = crates[0].speed(lexer(name, keywords), words_of(lexer(name)))
                row(f"Short lines, {name}, `keywords = {keywords}`", [f"{speed} MB/s"])


if __name__ == "__main__":
    main()
