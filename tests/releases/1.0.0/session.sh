#!/usr/bin/env bash
# A user's script, written against release 1.0.0. It runs in a copy of inputs/ that also holds
# tridiagonal.so. What that release's program left there is kept in outputs/.
set -euo pipefail
fnls() { "$FNLS" "$@"; }

for kind in solvers circulants problems experiments; do
    fnls list $kind >$kind.txt
done
for command in list solve simulate compare sweep check reproduce bench conform; do
    fnls $command --help | sed -n "s/^  \(--[a-z-]*\).*/$command \1/p"
done >options.txt

small=(--problem cnls --alpha 1.9 --points 24 --tau 0.03 --rho 2 --beta 0.5 --gamma 0.8)
for solver in gmres nass cnas ge nass-iteration tau fast; do
    fnls solve "${small[@]}" --solver $solver --json >solve-$solver.json
done
fnls solve "${small[@]}" --solver cnas --circulant hann --omega optimal --arithmetic complex \
    --tol 1e-12 --max-iter 99 --threads 2 --planning estimate --repeat 2 --json \
    --output solution.csv --export system >solve-options.json
fnls solve --toeplitz system/t.csv --diagonal system/d_v.csv --rhs system/b_v.csv --tol 1e-12 \
    --plugin tridiagonal.so --solver tridiagonal --output own.csv --json >solve-own.json
fnls compare "${small[@]}" --solver cnas,ge --circulant strang,rchan --arithmetic all \
    --omega 0.2:0.4:1 --repeat 1 --json >compare.json

march=(simulate --tol 1e-13 --steps 4)
fnls "${march[@]}" --problem well.ini --solver cnas --output well.csv --save well.h5 --every 2 \
    --picture well --checkpoint well.checkpoint --checkpoint-every 3 --json >simulate.json
fnls "${march[@]}" --points 24 --checkpoint fast.checkpoint
fnls "${march[@]}" --problem cnls.ini --points 16 --solver ge --threads 2 --checkpoint ge.checkpoint
fnls "${march[@]}" --problem trap.ini --points 32 --output trap.csv
fnls "${march[@]}" --problem sampled.ini --output sampled.csv

fnls check --baseline baseline.csv --update
fnls check --baseline baseline.csv --allow-steps 0 --allow-percent 0
fnls sweep sweep.ini --dry-run
fnls sweep study.ini --out study --shard 1/2 --jobs 1
fnls sweep study.ini --out study
fnls sweep system.ini
