#!/usr/bin/env python3
"""Checks putback's error estimate against the truth.

    calibration.py TABLES [IMPUTE_OPTION...]

TABLES has a folder per table, with truth.csv and copies of it with empty cells, such as mcar.csv
and mar.csv. A table's error is the mean, over its columns with holes, of RMSE / sd or of the share
of wrong labels. The exit status is 1 if a figure at the end is outside its target.
"""
import csv
import json
import math
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

PUTBACK = Path(__file__).resolve().parent.parent / "putback"
WORST_MEDIAN_MISS = {"mcar": 0.05, "mar": 0.10}


def read(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def impute(holes, options):
    """Returns the summary's columns, and each column's lines of the intervals file."""
    with tempfile.TemporaryDirectory() as scratch:
        out, summary, intervals = (Path(scratch, name) for name in ("out.csv", "summary.json", "intervals.csv"))
        files = ["-o", out, "--summary", summary, "--intervals", intervals]
        subprocess.run([PUTBACK, "impute", holes, "--no-rounding", "--quiet", *files, *options], check=True)
        fills = defaultdict(list)
        for line in read(intervals):
            fills[line["column"]].append(line)
        return json.loads(summary.read_text())["columns"], fills


def judge(truth, columns, fills):
    """Returns the real error, the stated error, and counts of what held."""
    real, stated, counts = [], [], Counter()
    for column in (column for column in columns if column["filled"]):
        lines = fills[column["name"]]
        true = [truth[int(line["row"]) - 1][column["name"]] for line in lines]
        if column["type"] == "numeric":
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
        real.append(error / unit)
        stated.append(column["error"] / unit)
    return statistics.fmean(real), statistics.fmean(stated), counts


def report(name, value, low, high):
    print(f"{name}: {value:.1%} (target {low:.0%} to {high:.0%})")
    return low <= value <= high


def main(tables, *options):
    misses, total = defaultdict(list), Counter()
    for holes in sorted(path for path in Path(tables).glob("*/*.csv") if path.name != "truth.csv"):
        real, stated, counts = judge(read(holes.with_name("truth.csv")), *impute(holes, options))
        misses[holes.stem].append(abs(stated / real - 1))
        total.update(counts)
        print(f"{holes.parent.name:12} {holes.stem:5} real {real:.4f}  stated {stated:.4f} ({stated / real - 1:+.1%})"
              f"  ranges held {counts['held']}/{counts['columns']}", flush=True)
    if not total:
        sys.exit(f"No table in {tables}.")
    met = [report(f"median miss of the stated error, {kind}", statistics.median(values), 0, WORST_MEDIAN_MISS.get(kind, 0.10))
           for kind, values in misses.items()]
    met.append(report("ranges that hold the real error", total["held"] / total["columns"], 0.85, 0.96))
    if total["numbers"]:
        met.append(report("intervals that cover the true value", total["covered"] / total["numbers"], 0.87, 0.94))
    if total["labels"]:
        print(f"labels: {total['promised'] / total['labels']:.1%} promised, {total['right'] / total['labels']:.1%} right")
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 1 else sys.exit(__doc__)
