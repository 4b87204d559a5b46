#!/usr/bin/env bash
# Times the neighbour methods as whole processes, in 2 GB of heap.
# Usage: benchmarks/neighbours.sh [CASE...], where a case is wide, long, hotdeck, knn or sampled.
set -euo pipefail

putback=$(cd "$(dirname "$0")/.." && pwd)/putback
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PUTBACK_OPTS="${PUTBACK_OPTS:-} -Xmx2g"

# measure ROWS COLUMNS RATE METHOD
measure() {
  "$putback" generate "normal:structure=ar1,rho=0.9,rows=$1,columns=$2" -o "$scratch/full.csv" --quiet
  "$putback" ampute "$scratch/full.csv" --pattern "random:rate=$3" -o "$scratch/holes.csv" --quiet
  TIMEFORMAT="$4 on $1 x $2, missing $3: %1R s wall, %1U s user, %1S s system"
  time "$putback" impute "$scratch/holes.csv" -o "$scratch/filled.csv" -m "$4" --no-assess --quiet
}

[ $# -gt 0 ] || set -- wide long hotdeck knn sampled
for name in "$@"; do
  case $name in
    wide) measure 100 5000 0.2 wnnsel ;;
    long) measure 20000 30 0.2 wnnsel ;;
    hotdeck) measure 120000 7 0.25 hotdeck ;;
    knn) measure 40000 30 0.2 knn:k=5 ;;
    sampled) measure 200000 20 0.2 wnnsel:donors=5000,k=30 ;;
    *)
      echo "Unknown case '$name'; choose from wide, long, hotdeck, knn and sampled." >&2
      exit 2
      ;;
  esac
done
