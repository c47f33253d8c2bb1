#!/bin/sh
#SBATCH --job-name=swancert
#SBATCH --output=swancert-%A-%a.log
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=12:00:00
#SBATCH --requeue
#
# One shard of the fields with |Δ| ≤ UP_TO. It resumes when requeued or submitted again.
#
#   sbatch --array=1-SHARDS slurm-array.sh UP_TO SHARDS FOLDER [OPTION OF GENERATE]...
#
# SHARDS is not read from the size of the array, so that --array=3,7 redoes the same two shards.
set -eu

if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=1-SHARDS slurm-array.sh UP_TO SHARDS FOLDER [OPTION OF GENERATE]..." >&2
    exit 2
fi
up_to=$1 shards=$2 folder=$3 shard=$SLURM_ARRAY_TASK_ID
shift 3

exec swancert generate --up-to "$up_to" --shard "$shard/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" --summary "$folder/shard-$shard-of-$shards.csv" "$@"
