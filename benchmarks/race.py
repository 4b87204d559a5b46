#!/usr/bin/env python3
"""Races putback against scikit-learn, Amelia, mice and ranger, from CSV to CSV.

Prints a Markdown table of wall times and errors. Run it on an idle machine.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from courses import COURSES, Table, prepare

PEERS = Path(__file__).resolve().parent / "peers"
RIVALS = {
    "knn": ("scikit-learn", sys.executable, "knn.py"),
    "em": ("Amelia", "Rscript", "em.R"),
    "pmm": ("mice", "Rscript", "pmm.R"),
    "forest": ("ranger", "Rscript", "forest.R"),
    "auto": ("ranger", "Rscript", "forest.R"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(COURSES), help="any of " + ", ".join(COURSES))
    parser.add_argument("--alone", action="store_true", help="time putback without the peers")
    parser.add_argument("--repeats", type=int, default=3, help="runs of putback, of which the median counts")
    options = parser.parse_args()
    prepare(options.names)

    heads = ["race", "table", "seconds", "error"]
    heads += [] if options.alone else ["peer", "its seconds", "its error", "speed-up"]
    print("|", " | ".join(heads), "|\n" + "|---" * len(heads) + "|", flush=True)
    for name in options.names:
        course = COURSES[name]
        with tempfile.TemporaryDirectory() as folder:
            table = Table(course, Path(folder))
            ours = table.putback(options.repeats)
            cells = [name, f"{course.rows:,} x {course.columns}", f"{ours.seconds:.2f}", f"{ours.error:.3f}"]
            if not options.alone:
                peer, program, script = RIVALS[name]
                theirs = table.measure(program, PEERS / script, table.source, table.filled)
                cells += [peer, f"{theirs.seconds:.1f}", f"{theirs.error:.3f}", f"{theirs.seconds / ours.seconds:.1f}"]
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
