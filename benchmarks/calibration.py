#!/usr/bin/env python3
"""Checks putback's error estimate against the truth.

    calibration.py TABLES [--checks holes,repeats,small] [--only a,b] [IMPUTE_OPTION...]

TABLES has a folder per table, with truth.csv and copies of it with empty cells, such as mcar.csv,
mar.csv and edge.csv (holes beyond the known rows). A table's error is the mean, over its columns
with holes, of RMSE / sd or of the share of wrong labels. The checks are:

  holes    every copy as it is
  repeats  mcar.csv with every row twice, and with a tenth of its rows repeated, against itself
  small    samples of 50 rows from mcar.csv and mar.csv

The exit status is 1 if a figure at the end is outside its target. The environment variable PUTBACK
names another launcher.
"""
import argparse
import csv
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

PUTBACK = os.environ.get("PUTBACK", Path(__file__).resolve().parent.parent / "putback")
WORST_MEDIAN_MISS = {"mcar": 0.05, "mar": 0.10}
SMALL_ROWS = 50


class Judged(NamedTuple):
    """One column's errors, in standard deviations or as shares of wrong labels."""
    real: float
    stated: float
    low: float
    high: float
    counts: Counter


def read(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def impute(rows, options):
    """Returns the summary's columns, and each column's lines of the intervals file."""
    with tempfile.TemporaryDirectory() as scratch:
        holes, out, summary, intervals = (
            Path(scratch, name) for name in ("in.csv", "out.csv", "summary.json", "intervals.csv"))
        with open(holes, "w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, rows[0].keys())
            writer.writeheader()
            writer.writerows(rows)
        files = ["-o", out, "--summary", summary, "--intervals", intervals]
        subprocess.run([PUTBACK, "impute", holes, "--no-rounding", "--quiet", *files, *options], check=True)
        fills = defaultdict(list)
        for line in read(intervals):
            fills[line["column"]].append(line)
        return json.loads(summary.read_text())["columns"], fills


def judge(truth, column, lines):
    true = [truth[int(line["row"]) - 1][column["name"]] for line in lines]
    counts = Counter(fills=len(lines), beyond=column.get("beyond", 0))
    if lines[0]["lower"]:
        true = [float(cell) for cell in true]
        unit = statistics.pstdev(float(row[column["name"]]) for row in truth)
        error = math.sqrt(statistics.fmean((float(line["value"]) - t) ** 2 for line, t in zip(lines, true)))
        covered = sum(float(line["lower"]) <= t <= float(line["upper"]) for line, t in zip(lines, true))
        counts.update(numbers=len(lines), covered=covered)
    else:
        right = sum(line["value"] == t for line, t in zip(lines, true))
        unit, error = 1, (len(lines) - right) / len(lines)
        counts.update(labels=len(lines), right=right, promised=sum(float(line["probability"]) for line in lines))
    counts.update(columns=1, held=int(column["errorLow"] <= error <= column["errorHigh"]))
    return Judged(*(value / unit for value in (error, column["error"], column["errorLow"], column["errorHigh"])), counts)


def run(table, kind, truth, holes, options):
    """Fills one table, prints its line, and returns its columns that got a figure."""
    columns, fills = impute(holes, options)
    filled = [column for column in columns if column["filled"]]
    judged = [judge(truth, column, fills[column["name"]]) for column in filled if column["error"] is not None]
    real, stated, counts = mean(judged, "real"), mean(judged, "stated"), total([judged])
    silent = f"  no figure for {len(filled) - len(judged)}" if len(judged) < len(filled) else ""
    print(f"{table:12} {kind:10} real {real:.4f}  stated {stated:.4f} ({stated / real - 1:+.1%})"
          f"  ranges held {counts['held']}/{counts['columns']}  beyond {counts['beyond']}/{counts['fills']}{silent}",
          flush=True)
    return judged


def mean(judged, figure):
    return statistics.fmean(getattr(column, figure) for column in judged)


def total(runs):
    return sum((column.counts for judged in runs for column in judged), Counter())


def report(name, value, low, high, form=".1%"):
    met = low <= value <= high
    print(f"{name}: {value:{form}} (target {low:{form}} to {high:{form}}){'' if met else '  MISSED'}")
    return met


def report_ordinary(by_kind):
    for kind, runs in by_kind.items():
        miss = statistics.median(abs(mean(judged, "stated") / mean(judged, "real") - 1) for judged in runs)
        yield report(f"median miss of the stated error, {kind}", miss, 0, WORST_MEDIAN_MISS.get(kind, 0.10))
    counts = total(judged for runs in by_kind.values() for judged in runs)
    yield report("ranges that hold the real error", counts["held"] / counts["columns"], 0.85, 0.96)
    if counts["numbers"]:
        yield report("intervals that cover the true value", counts["covered"] / counts["numbers"], 0.87, 0.94)
    if counts["labels"]:
        print(f"labels: {counts['promised'] / counts['labels']:.1%} promised, {counts['right'] / counts['labels']:.1%} right")
    if "mcar" in by_kind:
        counts = total(by_kind["mcar"])
        yield report("mcar fills counted as beyond", counts["beyond"] / counts["fills"], 0, 0.02)


def report_edge(runs):
    counts, columns = total(runs), [column for judged in runs for column in judged if column.real > 0]
    print(f"edge: fills counted as beyond: {counts['beyond'] / counts['fills']:.1%}")
    yield report("edge: ranges that hold the real error", counts["held"] / counts["columns"], 0.85, 1)
    yield report("edge: intervals that cover the true value", counts["covered"] / counts["numbers"], 0.85, 1)
    yield report("edge: median of real over stated error",
                 statistics.median(column.real / column.stated for column in columns), 0.8, 1.25, ".2f")
    yield report("edge: median of the range's top over the real error",
                 statistics.median(column.high / column.real for column in columns), 0, 3, ".2f")


def report_repeats(kind, pairs):
    for figure in ("stated", "low", "high", "real"):
        worst = max(abs(mean(repeated, figure) / mean(plain, figure) - 1) for plain, repeated in pairs)
        yield report(f"{kind}: largest change in a table's {figure} error", worst, 0, 0.10)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter,
                                     usage=argparse.SUPPRESS, allow_abbrev=False)
    parser.add_argument("tables", type=Path)
    parser.add_argument("--checks", default="holes,repeats,small")
    parser.add_argument("--only", default="")
    args, options = parser.parse_known_args()
    checks = args.checks.split(",")

    by_kind, repeats, small = defaultdict(list), defaultdict(list), []
    for path in sorted(args.tables.glob("*/*.csv")):
        table, kind = path.parent.name, path.stem
        if kind == "truth" or args.only and table not in args.only.split(","):
            continue
        truth, holes, chance = read(path.with_name("truth.csv")), read(path), random.Random(f"{table} {kind}")
        rows = list(range(len(truth)))

        def on(name, chosen):
            return run(table, name, [truth[i] for i in chosen], [holes[i] for i in chosen], options)

        repeating = kind == "mcar" and "repeats" in checks
        if "holes" in checks or repeating:
            by_kind[kind].append(on(kind, rows))
        if kind in WORST_MEDIAN_MISS and "small" in checks:
            small.append(on(f"{kind}, {SMALL_ROWS}", random.Random(f"{table} {kind} small").sample(rows, min(SMALL_ROWS, len(rows)))))
        if repeating:
            for name, more in (("twice", rows), ("a tenth", chance.sample(rows, len(rows) // 10))):
                repeats[name].append((by_kind[kind][-1], on(name, chance.sample(rows + more, len(rows + more)))))
    if not by_kind and not small:
        sys.exit(f"No table in {args.tables}.")

    edge = by_kind.pop("edge", [])
    met = [*(report_ordinary(by_kind) if by_kind else []), *(report_edge(edge) if edge else [])]
    for kind, pairs in repeats.items():
        met.extend(report_repeats(kind, pairs))
    if small:
        counts = total(small)
        met.append(report(f"{SMALL_ROWS} rows: ranges that hold the real error", counts["held"] / counts["columns"], 0.85, 0.96))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
