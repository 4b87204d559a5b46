#!/usr/bin/env python3
"""Times whole runs on one thread and on two, and checks that they write the same bytes.

The JVM compiles and collects on threads of its own, so one thread uses more than one core.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from courses import COURSES, Table, prepare


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["knn", "forest", "auto"], help="any of " + ", ".join(COURSES))
    parser.add_argument("--repeats", type=int, default=1, help="runs of each, of which the median counts")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the rows of the race's table")
    options = parser.parse_args()
    prepare(options.names)

    print("| method | table | one thread, s | two threads, s | ratio |\n|---|---|---|---|---|", flush=True)
    for name in options.names:
        course = COURSES[name]._replace(rows=round(COURSES[name].rows * options.scale))
        with tempfile.TemporaryDirectory() as folder:
            table = Table(course, Path(folder))
            one = table.putback(options.repeats, "--threads", "1").seconds
            written = table.filled.read_bytes()
            two = table.putback(options.repeats, "--threads", "2").seconds
            if table.filled.read_bytes() != written:
                sys.exit(f"{name} wrote different bytes on two threads.")
        print(f"| {name} | {course.rows:,} x {course.columns} | {one:.2f} | {two:.2f} | {one / two:.2f} |", flush=True)


if __name__ == "__main__":
    main()
