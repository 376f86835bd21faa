"""Writes what `tokenize` makes of the standard library, or of a seeded sample of N of its files.

The format is that of ../common/report.rs.
"""

import io
import itertools
import pathlib
import random
import re
import sys
import sysconfig
import tokenize

PLAIN_STRING = re.compile(
    rb"""(?is)[rf]+(?:('{3}|"{3})(?:\\.|(?!\1)[^\\])*\1|(['"])(?:\\\r\n|\\.|(?!\2)[^\\\n])*\2)"""
)


def listing(text):
    lines = io.StringIO(text, newline="\n").readlines() + [""]
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row, column):
        # Slicing also brings back the end of a NEWLINE that tokenize puts past the text.
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    opened = []
    for token in tokenize.generate_tokens(iter(lines).__next__):
        kind, start, end = tokenize.tok_name[token.type], offset(*token.start), offset(*token.end)
        if kind == "ERRORTOKEN":
            raise ValueError(f"tokenize gives an error token on line {token.start[0]}")
        if kind in ("FSTRING_START", "TSTRING_START"):
            opened.append(start)
        elif kind in ("FSTRING_END", "TSTRING_END"):
            kind, start = "STRING", opened.pop()
            if not opened and not PLAIN_STRING.fullmatch(text.encode()[start:end]):
                raise ValueError(f"the string on line {token.end[0]} is newer than Python 3.11")
        # A last comment with no line ending is followed by an NL of no text.
        if not opened and (kind != "NL" or start < end):
            yield f"{kind} {start} {end}\n"


root = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(p for p in root.rglob("*.py") if p.relative_to(root).parts[0] != "site-packages")
if len(sys.argv) > 1:
    paths = random.Random(1).sample(paths, min(int(sys.argv[1]), len(paths)))
for path in paths:
    name = path.relative_to(root)
    try:
        data = path.read_bytes()
        text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        data, tokens = text.encode(), "".join(listing(text)).encode()
        record = f"{len(data)} {len(tokens)} {name}\n".encode() + data + tokens
    except (SyntaxError, ValueError, tokenize.TokenError) as error:
        record = f"- - {name}: {error!r}\n".encode()
    sys.stdout.buffer.write(record)
