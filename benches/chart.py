#!/usr/bin/env python3
"""Draws the runner's output as the chart of docs/internals/performance.md: a dot for each workload and text.

    cargo run --release --manifest-path benches/Cargo.toml | python3 benches/chart.py > chart.svg
"""

import math
import sys
from html import escape

COLOURS = ["#d55e00", "#e69f00", "#009e73", "#0072b2", "#56b4e9", "#cc79a7", "#555555"]
LEFT, WIDTH, TOP, ROW = 150, 600, 64, 22
TICKS = [0.5, 0.75, 1, 1.5, 2, 3, 4, 6]


def ratios(lines):
    """For each scenario, each text's speed over that of logos."""
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines]
    header = next((row for row in rows if "Over logos" in row), None)
    if header is None:
        sys.exit(__doc__)
    found = {}
    for row in rows[rows.index(header) + 2 :]:
        if not row:
            break
        found.setdefault(row[0], {})[row[1]] = float(row[header.index("Over logos")])
    return found


def x(ratio):
    return round(LEFT + WIDTH * math.log(ratio / TICKS[0], TICKS[-1] / TICKS[0]))


def label(left, top, text, anchor="start"):
    print(f'<text x="{left}" y="{top + 4}" text-anchor="{anchor}">{escape(text)}</text>')


def main():
    scenarios = ratios(sys.stdin)
    colours = dict(zip(max(scenarios.values(), key=len), COLOURS))
    bottom = TOP + ROW * len(scenarios)
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + WIDTH + 30}" height="{bottom + 30}"')
    print(' font-family="sans-serif" font-size="12"><rect width="100%" height="100%" fill="white"/>')
    label(LEFT, 16, "Speed over logos. Right of 1× is quicker; a bar marks the geometric mean.")
    left = LEFT - 40
    for text, colour in colours.items():
        print(f'<circle cx="{left + 5}" cy="42" r="5" fill="{colour}"/>')
        label(left + 14, 42, text)
        left += 34 + 7 * len(text)
    for tick in TICKS:
        print(f'<path d="M{x(tick)} {TOP}V{bottom}" stroke="{"black" if tick == 1 else "#ddd"}"/>')
        label(x(tick), bottom + 12, f"{tick}×", "middle")
    for index, (scenario, texts) in enumerate(scenarios.items()):
        middle = TOP + ROW * index + ROW // 2
        label(LEFT - 10, middle, scenario, "end")
        for text, ratio in texts.items():
            print(f'<circle cx="{x(ratio)}" cy="{middle}" r="5" fill="{colours[text]}" opacity="0.85"/>')
        mean = math.prod(texts.values()) ** (1 / len(texts))
        print(f'<path d="M{x(mean)} {middle - 9}v18" stroke="black" stroke-width="3"/>')
    print("</svg>")


if __name__ == "__main__":
    main()
