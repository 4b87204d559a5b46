#!/usr/bin/env python3
"""Scores putback on twelve public tables that nothing was tuned on, beside the peers.

    unseen.py FOLDER [IMPUTE_OPTION...]

The first run exports the tables from Debian's R packages into FOLDER, deletes cells, and keeps the
peers' errors in FOLDER/peers.tsv. A table's error is the mean, over its columns with holes, of
RMSE / sd or of the share of wrong labels. With --peers as the only option, putback is not run.
"""
import os

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

import subprocess
import sys
import tempfile
import warnings
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.ensemble import ExtraTreesRegressor
from sklearn.experimental import enable_iterative_imputer  # noqa: F401
from sklearn.impute import IterativeImputer, KNNImputer

HERE = Path(__file__).resolve().parent
PUTBACK = os.environ.get("PUTBACK", HERE.parent / "putback")
R = ["Rscript", HERE / "peers" / "public-tables.R"]
SKLEARN = {
    "sk-extratrees": lambda: IterativeImputer(ExtraTreesRegressor(50, random_state=1), max_iter=4),
    "sk-iterative": IterativeImputer,
    "sk-knn": lambda: KNNImputer(weights="distance"),
}


def delete(folder):
    """mcar loses 20% of its cells; mar 30% of 70% of its columns, by the other columns."""
    truth = pd.read_csv(folder / "truth.csv", dtype=str)
    random = np.random.default_rng(1)
    truth.mask(random.random(truth.shape) < 0.2).to_csv(folder / "mcar.csv", index=False)
    order = random.permutation(truth.columns)
    lacking = round(0.7 * len(order))
    drivers = pd.get_dummies(pd.read_csv(folder / "truth.csv")[order[lacking:]]).rank(pct=True)
    for name in order[:lacking]:
        score = pd.Series(drivers.to_numpy() @ random.normal(size=drivers.shape[1]))
        truth[name] = truth[name].mask(random.random(len(truth)) < 0.6 * score.rank(pct=True))
    truth.to_csv(folder / "mar.csv", index=False)


def error(case, filled):
    truth, holes = pd.read_csv(case.with_name("truth.csv")), pd.read_csv(case).isna()
    errors = []
    for name in truth.columns[holes.any()]:
        true, fills = truth[name][holes[name]], filled[name][holes[name]]
        errors.append((true != fills).mean() if true.dtype == object
                      else np.sqrt(((true - fills) ** 2).mean(skipna=False)) / truth[name].std(ddof=0))
    return np.mean(errors)


def by_sklearn(imputer, table):
    """It knows no labels, so it gets standardised numbers and indicators."""
    parts = {name: pd.get_dummies(cells).astype(float).mask(cells.isna()) if cells.dtype == object
             else ((cells - cells.mean()) / cells.std()).to_frame() for name, cells in table.items()}
    coded = pd.concat(parts, axis=1)
    warnings.simplefilter("ignore")
    coded[:] = imputer.fit_transform(coded.to_numpy())
    return {name: coded[name].idxmax(axis=1) if cells.dtype == object
            else coded[name][name] * cells.std() + cells.mean() for name, cells in table.items()}


def peers(case):
    errors = {"table": case.parent.name, "holes": case.stem}
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([*R, case, f"{scratch}/by"], check=True)
        for file in sorted(Path(scratch).iterdir()):
            errors[file.stem.removeprefix("by-")] = error(case, pd.read_csv(file))
    for name, imputer in SKLEARN.items():
        errors[name] = error(case, by_sklearn(imputer(), pd.read_csv(case)))
    return errors


def main(folder, options):
    if not (folder / "peers.tsv").exists():
        subprocess.run([*R, "export", folder], check=True)
        for truth in folder.glob("*/truth.csv"):
            delete(truth.parent)
        with ProcessPoolExecutor() as pool:
            found = pd.DataFrame(pool.map(peers, sorted(folder.glob("*/m*ar.csv"))))
        found.to_csv(folder / "peers.tsv", sep="\t", index=False, float_format="%.4f")
    errors = pd.read_csv(folder / "peers.tsv", sep="\t", index_col=["table", "holes"])
    best = errors.min(axis=1)
    if options != ["--peers"]:
        cases = [folder / table / f"{holes}.csv" for table, holes in errors.index]
        with tempfile.NamedTemporaryFile(suffix=".csv") as out:
            def score(case):
                subprocess.run([PUTBACK, "impute", case, "-o", out.name, "-q", "--no-rounding", *options], check=True)
                return error(case, pd.read_csv(out.name))
            errors["putback"] = [score(case) for case in cases]
        print(f"putback is ahead of the best peer in {(errors.putback < best).sum()} of {len(best)} cases")
    print(errors.round(3).to_string())
    print("\nGeometric mean of the error over the best peer's:")
    print(np.exp(np.log(errors.div(best, axis=0)).mean()).sort_values().round(3).to_string())


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2:])
