#!/usr/bin/env python3
"""Times published parsers, whole, on logos and on fsm-logos in one process.

FOLDER has the texts, in four subfolders: `schema` and `queries` (GraphQL), `wdl` and `twig`.
Each parser is built twice: as published, and as a copy with its dependency on logos swapped.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.insert(0, str(ROOT / "scripts"))
from try_published import CRATES, Failure, cargo, copy, swap

PARSERS = ["bluejay-parser", "wdl-grammar", "ludtwig-parser"]


def dependencies(crate, scratch):
    """The manifest's two lines for a parser. The copy needs another version to be told apart."""
    folder = copy(crate, scratch, "fsm-logos")
    swap(folder, ROOT)
    manifest = folder / "Cargo.toml"
    version = f'\nversion = "{crate.version}'
    text = manifest.read_text(encoding="utf-8").replace(version, version + "-switched", 1)
    manifest.write_text(text, encoding="utf-8")
    return (
        f'{crate.name} = "={crate.version}"\n'
        f'{crate.name}-ours = {{ package = "{crate.name}", path = {json.dumps(str(folder))} }}\n'
    )


def build(scratch, *command):
    """Runs the cargo command on the program, and returns where a release build puts it."""
    folder = scratch / "race"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "Cargo.toml").write_text(
        '[workspace]\n[package]\nname = "race"\nedition = "2024"\n'
        f'[[bin]]\nname = "race"\npath = {json.dumps(str(ROOT / "benches/parsers/race.rs"))}\n'
        "[dependencies]\n" + "".join(dependencies(c, scratch) for c in CRATES if c.name in PARSERS),
        encoding="utf-8",
    )
    cargo(scratch, folder, *command)
    return scratch / "target" / "release" / "race"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", metavar="FOLDER", type=Path, nargs="?")
    parser.add_argument("--check", action="store_true", help="only check that the program compiles")
    parser.add_argument("--scratch", type=Path, metavar="PATH", help="keep the builds here, outside any workspace")
    options = parser.parse_args()
    if not options.check and not (options.folder and options.folder.is_dir()):
        parser.error("give the folder of texts")
    command = ["check"] if options.check else ["build", "--release"]
    with tempfile.TemporaryDirectory(prefix="parsers-") as temporary:
        try:
            program = build((options.scratch or Path(temporary)).resolve(), *command)
        except (Failure, OSError) as failure:
            sys.exit(f"error: {failure}")
        if not options.check:
            sys.exit(subprocess.run([program, options.folder]).returncode)
