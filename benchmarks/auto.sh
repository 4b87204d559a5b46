#!/usr/bin/env bash
# Times auto, with its error estimate, on a small, a long, a ten times longer and a wide table.
# Each runs in 4 GB of heap. The error is the RMSE over the holes, in standard deviations.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
TIMEFORMAT='%1R s'

fill() {
  time PUTBACK_OPTS=-Xmx4g "$root/putback" impute "$1" -o "$scratch/filled.csv" --quiet
}

generated() {
  "$root/putback" generate "normal:structure=ar1,rho=0.9,rows=$1,columns=$2" --decimals 4 --quiet -o "$scratch/truth.csv"
  "$root/putback" ampute "$scratch/truth.csv" --pattern random:rate=0.2 --quiet -o "$scratch/holes.csv"
  printf '%s x %s: ' "$1" "$2"
  fill "$scratch/holes.csv" 2>&1
  paste -d, "$scratch"/{truth,holes,filled}.csv | awk -F, -v p="$2" '
    NR > 1 { for (j = 1; j <= p; j++) if ($(p + j) !~ /[0-9]/) { sum += ($j - $(2 * p + j)) ^ 2; n++ } }
    END { printf "  error %.4f\n", sqrt(sum / n) }'
}

"$root/putback" --version
printf 'penguins: '
fill "$root/examples/penguins.csv" 2>&1
generated 50000 20
generated 500000 20
generated 100 5000
