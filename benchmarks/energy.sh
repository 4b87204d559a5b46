#!/usr/bin/env bash
# Compares how faithful the draws of auto, pmm and cart are, by energy distance (lower is better).
# Usage: benchmarks/energy.sh TABLE... where each TABLE has no holes. REPLICATES defaults to 1.
set -euo pipefail

putback=$(cd "$(dirname "$0")/.." && pwd)/putback
[ $# -gt 0 ] || { echo "Usage: $0 TABLE..." >&2; exit 2; }

"$putback" experiment "${@/#/--data=}" \
  --pattern random:rate=0.2 --pattern mar:rate=0.2 \
  -m auto -m pmm -m cart --metric energy:draw=true \
  --replicates "${REPLICATES:-1}" --json |
  python3 -c '
import json, math, sys

cases = {}
for result in json.load(sys.stdin)["results"]:
    energy = math.inf if result["failures"] or result["mean"] is None else result["mean"]
    cases.setdefault((result["data"], result["pattern"]), {})[result["method"]] = energy

print("    auto      pmm     cart")
for (table, pattern), energies in cases.items():
    print(*(f"{energy:8.5f}" for energy in energies.values()), pattern, table)
for rivals in (["pmm"], ["cart"], ["pmm", "cart"]):
    wins = sum(all(case["auto"] < case[rival] for rival in rivals) for case in cases.values())
    print("auto is below", " and ".join(rivals), "in", wins, "of", len(cases))
'
