#!/usr/bin/env bash
# Runs the benchmark suite at a revision and in the working tree, alternately, and
# judges the two with "millwork regress". "make regress BASE=main" runs it.
set -euo pipefail
cd "$(dirname "$0")/.."

base=${1:-}
runs=${RUNS:-6}
only=${BENCH:-.}
benchtime=${BENCHTIME:-100ms}
threshold=${THRESHOLD:-10%}

refuse() {
	echo "regress: $*" >&2
	exit 2
}

[[ -n $base ]] || refuse "name the revision to compare with: make regress BASE=main"
[[ $runs =~ ^[1-9][0-9]*$ ]] || refuse "RUNS must be a whole number from 1"
commit=$(git rev-parse --verify --quiet --end-of-options "$base^{commit}") || refuse "there is no revision $base"
git cat-file -e "$commit:bench/suite_test.go" 2>/dev/null || refuse "$base has no benchmark suite; name a later revision"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

echo "building $base and the working tree" >&2
mkdir "$work/base"
git archive "$commit" | tar -x -C "$work/base"
go -C "$work/base" test -c -trimpath -o "$work/old.test" ./bench
go test -c -trimpath -o "$work/new.test" ./bench
go build -o "$work/millwork" ./cmd/millwork

# Taking turns benchmark by benchmark, and changing who goes first, spreads any
# drift in the machine's speed over both sides. The names are the base's, so one
# that has gone is seen to be missing.
names=$("$work/old.test" -test.list "${only%%/*}" | grep '^Benchmark') || refuse "no benchmark matches $only"
parts=${only#"${only%%/*}"}
sides=(old new)
for ((round = 1; round <= runs; round++)); do
	echo "round $round of $runs" >&2
	for name in $names; do
		for side in "${sides[@]}"; do
			"$work/$side.test" -test.run '^$' -test.bench "^$name\$$parts" -test.benchtime "$benchtime" >>"$work/$side.txt" ||
				{ tail -n 20 "$work/$side.txt" >&2 && exit 1; }
		done
	done
	sides=("${sides[1]}" "${sides[0]}")
done

mkdir -p bin
mv "$work/old.txt" "$work/new.txt" bin/
echo "the samples are in bin/old.txt and bin/new.txt" >&2
"$work/millwork" regress --threshold "$threshold" bin/old.txt bin/new.txt
