#!/usr/bin/env python3
"""Switches published crates from logos to fsm-logos, and runs their tests or compiles them.

Cargo fetches each crate. A copy in a scratch folder has its one dependency swapped, and nothing
else changed. Exit status: 0 all passed, 1 some failed, 2 usage.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Crate:
    name: str
    version: str
    lexer: str  # The file that is touched to time a rebuild.
    tests: int = 0  # How many must pass, beside doctests. With none, the crate is only compiled.
    test_options: tuple = ()

    def __str__(self):
        return f"{self.name} {self.version}"


CRATES = [
    Crate("wasm-wave", "0.264.0", "src/lex.rs", 45),
    # The 34th test is ignored because it overflows the stack under logos.
    Crate("bluejay-parser", "0.5.0", "src/lexer/logos_lexer.rs", 34, ("--include-ignored",)),
    Crate("ludtwig-parser", "0.11.0", "src/syntax/untyped.rs", 474),
    Crate("wdl-grammar", "0.27.1", "src/lexer/v1.rs", 99),
    Crate("vle", "1.24.1", "src/syntax/rust.rs"),
    Crate("partiql-parser", "0.15.0", "src/lexer/partiql.rs"),
    Crate("protox-parse", "0.7.0", "src/lex/mod.rs"),  # For logos 0.14.
    Crate("protox-parse", "0.5.0", "src/lex/mod.rs"),  # For logos 0.13.
]
REBUILDS = 3


class Failure(Exception):
    """Why a crate did not pass."""


def cargo(scratch, folder, *arguments):
    """Runs cargo in the folder, and returns what it printed."""
    settings = {"CARGO_TARGET_DIR": str(scratch / "target"), "CARGO_PROFILE_DEV_DEBUG": "false"}
    run = subprocess.run(
        ["cargo", "--color=never", *arguments],
        cwd=folder,
        env=os.environ | settings,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )
    if run.returncode != 0:
        raise Failure(f"`cargo {' '.join(arguments)}` failed in {folder}:\n{run.stdout}")
    return run.stdout


def copy(crate, scratch, side):
    """A fresh copy of the published source."""
    cargo(scratch, scratch, "info", f"{crate.name}@{crate.version}")
    home = Path(os.environ.get("CARGO_HOME") or Path.home() / ".cargo")
    name = f"{crate.name}-{crate.version}"
    source = next(home.glob(f"registry/src/*/{name}"), None)
    if source is None:
        raise Failure(f"cargo did not unpack {name} under {home}")
    folder = scratch / side / name
    if folder.exists():
        shutil.rmtree(folder)
    return shutil.copytree(source, folder)


def swap(folder, checkout):
    """Replaces the version of logos by our package, and keeps its features."""
    manifest = folder / "Cargo.toml"
    path = json.dumps(str(checkout / "fsm-logos"), ensure_ascii=False)
    text, count = re.subn(
        r'(?m)^(\[dependencies\.logos\]\n)version = ".*"$',
        lambda found: f'{found[1]}package = "fsm-logos"\npath = {path}',
        manifest.read_text(encoding="utf-8"),
    )
    if count != 1:
        raise Failure(f"{manifest} has no dependency on logos to swap")
    manifest.write_text(text, encoding="utf-8")


def prove(crate, scratch, folder):
    """Tests or compiles the crate, and says what passed."""
    if not crate.tests:
        cargo(scratch, folder, "check")
        return "compiles"
    output = cargo(scratch, folder, "test", "--no-fail-fast", "--", *crate.test_options)
    counted = output.partition("   Doc-tests ")[0]
    passed = sum(map(int, re.findall(r"(?m)^test result: ok\. (\d+) passed", counted)))
    if passed != crate.tests:
        raise Failure(f"{passed} tests passed, where {crate.tests} should:\n{output}")
    return f"{passed} tests pass"


def processor_time():
    """The seconds that finished commands have used. Other work disturbs it less than the clock."""
    used = os.times()
    return used.children_user + used.children_system


def rebuild_time(crate, scratch, folder):
    """The median processor time of `cargo check` after the lexer's file is touched."""
    cargo(scratch, folder, "check")
    times = []
    for _ in range(REBUILDS):
        os.utime(folder / crate.lexer)
        start = processor_time()
        cargo(scratch, folder, "check")
        times.append(processor_time() - start)
    return f"{statistics.median(times):.2f} s"


def try_crate(crate, options):
    """The cells of the crate's row, after its name."""
    ours = copy(crate, options.scratch, "fsm-logos")
    swap(ours, options.checkout)
    cells = [prove(crate, options.scratch, ours)]
    if options.times:
        theirs = copy(crate, options.scratch, "logos")
        cells += [rebuild_time(crate, options.scratch, side) for side in (theirs, ours)]
    return cells


def read_options():
    def absolute(text):
        return Path(text).resolve()

    names = list(dict.fromkeys(crate.name for crate in CRATES))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("crates", nargs="*", metavar="CRATE", help=f"any of {', '.join(names)}")
    parser.add_argument(
        "--checkout",
        type=absolute,
        default=absolute(__file__).parents[1],
        metavar="PATH",
        help="the fsm-lex to switch to (default: the one that holds this script)",
    )
    parser.add_argument(
        "--scratch",
        type=absolute,
        metavar="PATH",
        help="keep copies and builds here, outside any workspace (default: a temporary folder)",
    )
    parser.add_argument("--times", action="store_true", help="time a rebuild before and after")
    options = parser.parse_args()
    for name in options.crates:
        if name not in names:
            parser.error(f"unknown crate {name!r}: choose from {', '.join(names)}")
    if not (options.checkout / "fsm-logos" / "Cargo.toml").is_file():
        parser.error(f"{options.checkout} is not a checkout of fsm-lex: it has no fsm-logos")
    return options


def print_row(*cells):
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def try_all(options):
    """Prints a Markdown table, and returns whether every crate passed."""
    heads = ["Crate", "On fsm-logos"] + ["Rebuild before", "Rebuild after"] * options.times
    print_row(*heads)
    print_row(*["---"] * len(heads))
    all_passed = True
    for crate in CRATES:
        if options.crates and crate.name not in options.crates:
            continue
        try:
            options.scratch.mkdir(parents=True, exist_ok=True)
            print_row(crate, *try_crate(crate, options))
        except (Failure, OSError) as failure:
            print(f"error: {crate}: {failure}", file=sys.stderr, flush=True)
            print_row(crate, "FAILS")
            all_passed = False
    return all_passed


if __name__ == "__main__":
    options = read_options()
    with tempfile.TemporaryDirectory(prefix="try-published-") as temporary:
        options.scratch = options.scratch or Path(temporary)
        sys.exit(0 if try_all(options) else 1)
