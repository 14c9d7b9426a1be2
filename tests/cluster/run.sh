#!/bin/sh
# Usage: tests/cluster/run.sh BUILD [TEST...], as root; or `make test-cluster`.
# Slurm and MPI listen on every interface, so they get a network that has only the loopback. Their
# processes have a namespace too, and end with the test however it ends.
set -eu
if [ "$(id -u)" != 0 ]; then
    echo "The cluster test needs root, for Slurm's daemons and their namespaces." >&2
    exit 2
fi
FNLS_BUILD_DIR=$(realpath "$1")
shift
tests=$(realpath "$(dirname "$0")/..")
export FNLS_BUILD_DIR PYTHONPATH="$tests/support"

# The shell stays as the first process, to reap those that the daemons orphan.
exec unshare --net --uts --pid --mount-proc --kill-child sh -ec '
    ip link set lo up
    hostname localhost
    "$@"
    exit' sh "${PYTHON:-/usr/bin/python3}" -B "$tests/cluster/launchers.py" --verbose "$@"
