"""The tables that race.py and threads.py time, and how a run on one is measured."""

import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

import numpy as np

PUTBACK = Path(__file__).resolve().parent.parent / "putback"


class Course(NamedTuple):
    rows: int
    columns: int
    missing: float
    options: str


COURSES = {
    "knn": Course(40_000, 30, 0.2, "-m knn:k=5 --no-assess"),
    "em": Course(1_000_000, 12, 0.3, "-m em --no-assess"),
    "pmm": Course(50_000, 30, 0.2, "-m pmm:iterations=5 --no-assess"),
    "forest": Course(5_000, 20, 0.2, "-m forest:trees=100,iterations=4 --no-assess"),
    "auto": Course(5_000, 20, 0.2, "-m auto"),
}


class Result(NamedTuple):
    seconds: float
    error: float


class Table:
    """A course's table on disk, and the values that were deleted from it.

    Each column is a noisy mix of a few hidden traits. Every fourth one is squashed, so that no
    linear model is exact, and all have deviation 1, so that a peer need not scale them.
    """

    TRAITS = 4

    def __init__(self, course: Course, folder: Path) -> None:
        self.options = course.options.split()
        self.source = folder / "holes.csv"
        self.filled = folder / "filled.csv"
        random = np.random.default_rng(2026)
        mixes = random.standard_normal((self.TRAITS, course.columns))
        cells = random.standard_normal((course.rows, self.TRAITS)) @ (mixes / np.linalg.norm(mixes, axis=0))
        cells[:, 1::4] = np.arctan(3 * cells[:, 1::4])
        cells += random.normal(scale=0.2, size=cells.shape)
        cells /= cells.std(axis=0)
        self.deleted = random.uniform(size=cells.shape) < course.missing
        # Amelia leaves an empty row unfilled.
        self.deleted[self.deleted.all(axis=1)] = False
        self.answers = cells[self.deleted]
        cells[self.deleted] = np.nan
        names = ",".join(f"v{j + 1}" for j in range(course.columns))
        np.savetxt(self.source, cells, fmt="%.4f", delimiter=",", header=names, comments="")
        self.source.write_bytes(self.source.read_bytes().replace(b"nan", b""))

    def measure(self, *command: str | Path) -> Result:
        """Runs a process that writes self.filled. The error is the root mean square over the holes."""
        self.filled.unlink(missing_ok=True)
        began = time.monotonic()
        subprocess.run(command, check=True, stdout=sys.stderr)
        seconds = time.monotonic() - began
        fills = np.loadtxt(self.filled, delimiter=",", skiprows=1)[self.deleted]
        return Result(seconds, float(np.linalg.norm(fills - self.answers) / np.sqrt(fills.size)))

    def putback(self, repeats: int, *more: str) -> Result:
        """The run of median time."""
        command = [PUTBACK, "impute", self.source, "-o", self.filled, "--quiet", *self.options, *more]
        return sorted(self.measure(*command) for _ in range(repeats))[repeats // 2]


def prepare(names: list[str]) -> None:
    """Checks the names, and lets the launcher build before any clock runs."""
    for name in names:
        if name not in COURSES:
            sys.exit(f"There is no course '{name}'; choose from {', '.join(COURSES)}.")
    subprocess.run([PUTBACK, "--version"], check=True, stdout=sys.stderr)
