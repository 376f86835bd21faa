#!/usr/bin/env python3
"""Measures how readable the regexes are that `fsm` renders for the token enums of published crates.

Cargo fetches each crate. Each distinct pattern whose token has no other rule and loses no text is
compared with two renderings: that of `fsm explain`, and that of `fsm regex`, which sees only the
automaton. Exit status: 0 measured, 1 something could not be fetched or run, 2 usage.
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.insert(0, str(CHECKOUT / "scripts"))
from try_published import CRATES, Failure, copy  # noqa: E402

ENUM = re.compile(r"derive\([^)]*\bLogos\b.*?\benum\s+(\w+)", re.DOTALL)
ESCAPE = r"\\[pPxu]\{[^}]*\}|\\x..|\\."
LEXEME = re.compile(rf"{ESCAPE}|\[\^?\]?|\{{\d+,\}}|.", re.DOTALL)


def nested_repeats(regex):
    """How many unbounded repeats lie inside another, each counted once for each that it is in."""
    groups, last, brackets, nested = [0], 0, 0, 0
    for lexeme in LEXEME.findall(regex):
        closed = 0
        if lexeme[0] == "[":
            brackets += 1
        elif brackets:
            brackets -= lexeme == "]"
        elif lexeme == "(":
            groups.append(0)
        elif lexeme == ")" and len(groups) > 1:
            closed = groups.pop()
            groups[-1] += closed
        elif lexeme in "*+" or lexeme.endswith(",}"):
            nested += last
            groups[-1] += 1
        last = closed
    return nested


def burden(pattern, regex):
    """The length and the nested repeats of a rendering, as a multiple of those of its pattern."""
    before, after = (len(text) + 10 * nested_repeats(text) + 10 for text in (pattern, regex))
    return after / before


def run(fsm, *arguments):
    """The JSON that the command prints, or None if it prints none."""
    done = subprocess.run([fsm, *arguments], capture_output=True, encoding="utf-8")
    return json.loads(done.stdout) if done.stdout.strip() else None


def enums(fsm, scratch):
    """The tokens and skips of each enum."""
    for crate in CRATES:
        folder = copy(crate, scratch, "source")
        for file in sorted(folder.glob("src/**/*.rs")):
            for name in dict.fromkeys(ENUM.findall(file.read_text(encoding="utf-8"))):
                place = f"{crate} {file.relative_to(folder)} {name}"
                lexer = run(fsm, "explain", "--json", "--enum", name, file)
                if lexer and "tokens" in lexer:
                    yield lexer["tokens"] + lexer["skips"]
                else:
                    print(f"note: `fsm explain` does not read {place}", file=sys.stderr)


def measure(fsm, scratch, worst):
    explained, lexers, tokens, too_long = {}, 0, 0, 0
    for described in enums(fsm, scratch):
        lexers += 1
        for token in described:
            tokens += 1
            too_long += token["regex"] is None
            rule, *others = token["rules"]
            # The length of a pattern that refers to a subpattern says little.
            is_regex = "literal" not in rule["priority_origin"] and "(?&" not in rule["pattern"]
            if token["regex"] and is_regex and not others and not token["loses_to"]:
                explained[rule["pattern"]] = token["regex"]
    from_automaton = {}
    for pattern, regex in explained.items():
        answer = run(fsm, "regex", "--json", "--", regex)
        if not answer or not answer["regex"]:
            raise Failure(f"`fsm regex` does not render {regex}")
        from_automaton[pattern] = answer["regex"]

    print(f"{lexers} enums, {tokens} tokens, {too_long} with no regex, {len(explained)} patterns\n")
    print("| Command | As written | Mean burden | Worst | More nested repeats |\n|---|---|---|---|---|")
    sides = {"fsm explain": explained, "fsm regex": from_automaton}
    for command, regexes in sides.items():
        pairs = regexes.items()
        burdens = [burden(*pair) for pair in pairs]
        same = sum(pattern == regex for pattern, regex in pairs)
        deeper = sum(nested_repeats(regex) > nested_repeats(pattern) for pattern, regex in pairs)
        print(f"| `{command}` | {same} | {statistics.mean(burdens):.2f} | {max(burdens):.2f} | {deeper} |")
    for command, regexes in sides.items():
        print(f"\nThe worst of `{command}`, each below its pattern:")
        for pattern, regex in sorted(regexes.items(), key=lambda pair: -burden(*pair))[:worst]:
            print(f"\n      {pattern}\n{burden(pattern, regex):5.2f} {regex}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fsm", type=Path, metavar="PATH", help="the command (default: build it)")
    parser.add_argument("--worst", type=int, default=20, metavar="N", help="how many to show")
    options = parser.parse_args()
    try:
        if not options.fsm:
            build = ["cargo", "build", "--release", "-p", "fsm-cli", "--target-dir", "target"]
            subprocess.run(build, cwd=CHECKOUT, check=True)
        with tempfile.TemporaryDirectory(prefix="renderings-") as scratch:
            measure(options.fsm or CHECKOUT / "target/release/fsm", Path(scratch), options.worst)
    except (Failure, OSError, subprocess.CalledProcessError) as failure:
        sys.exit(f"error: {failure}")
