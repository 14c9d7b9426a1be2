#!/bin/sh
# Spreads a sweep or a reproduction over a Slurm job array, then merges the shards:
#
#     examples/slurm.sh 8 sweep study.ini --out /shared/study
#     examples/slurm.sh 8 reproduce --tier full --out /shared/paper
#
# Every node must see the same fnls and the same --out folder. Choose the partition, account and
# time with sbatch's own variables: SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT.
# Each job asks for all the memory of its node, since a site's default may be far below the 11 GB
# of the full tier. SBATCH_MEM_PER_NODE asks for another amount, such as 12G.
set -eu

if [ "${1:-}" = --in-job ]; then
    shift
    exec fnls "$@"
fi

if [ $# -lt 2 ]; then
    echo "usage: $0 SHARDS sweep|rank|reproduce [ARGUMENTS]" >&2
    exit 2
fi
shards=$1
shift
memory=--mem=${SBATCH_MEM_PER_NODE:-0}

# --exclusive keeps other people's jobs out of the timings.
array=$(sbatch --parsable --job-name=fnls --exclusive "$memory" --array="1-$shards" \
    "$0" --in-job "$@" --shard auto)

# After any ending: the merge computes whatever a killed shard left undone.
sbatch --job-name=fnls-merge --exclusive "$memory" --dependency="afterany:${array%%;*}" \
    "$0" --in-job "$@"
