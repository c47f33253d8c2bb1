#!/bin/sh
# Verifies every field with |Δ| ≤ UP_TO under GNU parallel, one shard a core at a time,
# and merges the shards' tables into FOLDER/fields.csv. Run it again to resume.
set -eu

if [ $# -lt 3 ]; then
    echo "usage: $0 UP_TO SHARDS FOLDER [OPTION OF GENERATE]..." >&2
    exit 2
fi
up_to=$1 shards=$2
mkdir -p "$3"
cd "$3"
shift 3

# A shard that fails stops no other, and the merge then names the missing fields.
status=0
seq "$shards" | parallel --joblog jobs.log \
    "swancert generate --up-to $up_to --shard {}/$shards --threads 1 $*" \
    "--summary shard-{}-of-$shards.csv > shard-{}-of-$shards.log" || status=1
swancert merge shard-*-of-"$shards".csv --up-to "$up_to" --out fields.csv
exit "$status"
