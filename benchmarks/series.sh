#!/usr/bin/env bash
# Times auto on 1,000,000 rows of 5 columns, as one series and as 50,000 units, in 4 GB of heap, and
# kalman beside R's StructTS and tsSmooth on 100,000 points. Errors are RMSE over the holes.
set -euo pipefail
putback=${PUTBACK:-$(cd "$(dirname "$0")/.." && pwd)/putback}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
TIMEFORMAT='  %1R s'
export PUTBACK_OPTS=-Xmx4g

prepare() {
  echo "$1"
  "$putback" generate "series:$1" --decimals 3 --quiet -o "$scratch/truth.csv"
  "$putback" ampute "$scratch/truth.csv" --pattern "gaps:rate=0.1,spare=$2" --quiet -o "$scratch/holes.csv"
}

error() {
  paste -d, "$scratch"/{truth,holes,filled}.csv | awk -F, '
    NR > 1 { p = NF / 3; for (j = 1; j <= p; j++) if ($(p + j) !~ /[0-9]/) { sum += ($j - $(2 * p + j)) ^ 2; n++ } }
    END { printf "  error %.4f\n", sqrt(sum / n) }'
}

fill() {
  time "$putback" impute "$scratch/holes.csv" -o "$scratch/filled.csv" --quiet "$@"
  error
}

prepare times=1000000,columns=5,season=24 time
fill
prepare units=50000,times=20,columns=5 time+unit
fill
prepare times=100000,columns=1,season=24 time
fill -m kalman --no-assess
echo "R, on the same"
time Rscript -e 'files <- commandArgs(TRUE); d <- read.csv(files[1]); holes <- is.na(d$x1)
  x <- ts(replace(d$x1, 1, d$x1[!holes][1]), frequency = 24)
  parts <- tsSmooth(StructTS(x, "BSM"))
  d$x1[holes] <- (parts[, "level"] + parts[, "sea"])[holes]
  write.csv(d, files[2], row.names = FALSE)' "$scratch"/{holes,filled}.csv
error
