#!/bin/bash
# Runs an experiment, or a folder of them, as a Slurm job array with one shard for each task.
# Submit it from the Forkcheck folder, or set FORKCHECK to the launcher:
#
#   sbatch --array=1-8 --mem=8G configs/slurm-array.sh EXPERIMENT OUT [option of run]...
#   ./forkcheck merge OUT        # when all tasks have ended
#
# OUT must be on a file system that the nodes share. After a time-out or a failure, submit the
# same line again: finished rows are kept. Options of sbatch override the lines below. They ask for
# no memory, because sbatch refuses --mem together with --mem-per-cpu.
#
#SBATCH --job-name=forkcheck
#SBATCH --array=1-4
#SBATCH --cpus-per-task=2
#SBATCH --time=12:00:00
#SBATCH --output=forkcheck-%A-%a.log
set -euo pipefail

fail() {
  echo "slurm-array.sh: $1" >&2
  exit 2
}

[ $# -ge 2 ] || fail "usage: sbatch --array=1-N slurm-array.sh EXPERIMENT OUT [option of run]..."
[ -n "${SLURM_ARRAY_TASK_ID:-}" ] || fail "this is not a task of a job array; submit it with sbatch"

# Slurm runs a copy of this script, so the launcher cannot be found relative to it.
launcher=${FORKCHECK:-./forkcheck}
command -v "$launcher" >/dev/null ||
  fail "no launcher at $launcher; submit from the Forkcheck folder, or set FORKCHECK"

# A part of an array would otherwise pass for a whole split with fewer shards.
if [ "${SLURM_ARRAY_TASK_MIN:?}" -ne 1 ] || [ "$SLURM_ARRAY_TASK_MAX" -ne "$SLURM_ARRAY_TASK_COUNT" ]; then
  fail "the array must run from 1 to N without gaps, as in --array=1-8"
fi

# Whether an experiment may start PRISM or Storm. Comments and formats to export do not count.
uses_checker() {
  find -L "$1" -maxdepth 1 -type f -exec cat {} + 2>/dev/null | LC_ALL=C tr -d '\0' |
    LC_ALL=C grep -aivE '^\s*(#|export\s*:|crosscheck\s*:\s*(false|no|off))' |
    LC_ALL=C grep -aiE 'prism|storm|cross.?check' >/dev/null
}

cpus=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}
megabytes=${SLURM_MEM_PER_NODE:-0}
[ "$megabytes" -gt 0 ] || megabytes=$((${SLURM_MEM_PER_CPU:-0} * cpus))

# Unless Slurm confines the task in a cgroup, each Java would size its heap to the whole node.
if [ "$megabytes" -gt 0 ]; then
  heap=$((megabytes * 4 / 5))
  if uses_checker "$1"; then
    heap=$((heap / 2))
    export PRISM_JAVAMAXMEM=${PRISM_JAVAMAXMEM:-${heap}m}
  fi
  export FORKCHECK_HEAP=${FORKCHECK_HEAP:-${heap}m}
fi

options=(--shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --threads "$cpus")
for word in "${@:3}"; do
  case $word in --threads | --threads=*) options=("${options[@]:0:2}") ;; esac
done

exec "$launcher" run "$1" --out "$2" "${options[@]}" "${@:3}"
