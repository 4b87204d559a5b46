#!/usr/bin/env bash
# Times em and mixture as whole processes, in 3 GB of heap.
# Usage: benchmarks/likelihood.sh [CASE...], where a case is long, patterns, wide or mixture.
set -euo pipefail

putback=$(cd "$(dirname "$0")/.." && pwd)/putback
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PUTBACK_OPTS="${PUTBACK_OPTS:-} -Xmx3g"

# measure ROWS COLUMNS RATE METHOD...
measure() {
  "$putback" generate "normal:structure=ar1,rho=0.7,rows=$1,columns=$2" --decimals 4 -o "$scratch/full.csv" --quiet
  "$putback" ampute "$scratch/full.csv" --pattern "random:rate=$3" -o "$scratch/holes.csv" --quiet
  for method in "${@:4}"; do
    TIMEFORMAT="$method on $1 x $2, missing $3: %1R s wall, %1U s user, %1S s system"
    time "$putback" impute "$scratch/holes.csv" -o "$scratch/filled.csv" -m "$method" --no-assess --quiet
  done
}

[ $# -gt 0 ] || set -- long patterns wide mixture
for name in "$@"; do
  case $name in
    long)
      measure 1000000 12 0.3 em
      measure 5000000 12 0.3 em
      ;;
    patterns) measure 2000 60 0.2 em ;;
    wide) measure 100 5000 0.2 em mixture ;;
    mixture)
      measure 2000 40 0.2 mixture
      measure 5000 20 0.2 mixture
      measure 100000 20 0.2 mixture
      ;;
    *)
      echo "Unknown case '$name'; choose from long, patterns, wide and mixture." >&2
      exit 2
      ;;
  esac
done
