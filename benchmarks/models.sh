#!/usr/bin/env bash
# Saves em and auto for a table of 2,000 x 20. Gives each file's size, the time of a process that
# loads it and fills one row, and the time of a row in a warm JVM.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
TIMEFORMAT='  whole process %2R s'

"$root/putback" generate mixed:rows=2000,columns=20,categorical=0.2 --decimals 3 --quiet -o "$scratch/truth.csv"
"$root/putback" ampute "$scratch/truth.csv" --pattern random:rate=0.1 --quiet -o "$scratch/holes.csv"
awk 'NR == 1 || (/,,/ && !shown++)' "$scratch/holes.csv" >"$scratch/row.csv"
for method in em auto; do
  "$root/putback" impute "$scratch/holes.csv" -m $method --save-model "$scratch/model" --quiet -o "$scratch/filled.csv" 2>/dev/null
  echo "$method: $(($(wc -c <"$scratch/model") / 1000)) kB"
  time "$root/putback" impute "$scratch/row.csv" --model "$scratch/model" --quiet >/dev/null
  (cd "$root/cli/target" && java -XX:+UseParallelGC -cp "$(<class-path)" "$root/benchmarks/RowLatency.java" "$scratch/model" "$scratch/holes.csv")
done
