#!/bin/bash
# A run for each combination of instance, number of salesmen and seed. The array's tasks share the
# runs, so the array may have any size. Each task requeues itself as run.sbatch does.
#
#   sbatch [sbatch flags] slurm/sweep.sbatch RUN.toml [--instances FILE...] [--salesmen N...] \
#     [--seeds N...] [-- solver options]
#   mtsp_island table sweep-JOBID/*.json
#
# What is not listed comes from the run file. MTSP_OUT names another folder for the results.
#
#SBATCH --job-name=mtsp-sweep
#SBATCH --array=0-7
#SBATCH --cpus-per-task=1
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=sweep-%A_%a.log
set -u
# Slurm runs a copy of this script, so ask it where the original lies. It takes a relative path to
# start from the job's folder, even where --chdir has changed that.
script_dir=${MTSP_SLURM_DIR:-$(dirname "$(squeue -h -j "$SLURM_JOB_ID" -o %o | head -n 1 |
  sed "s/\.sbatch .*//")")}
[[ -f $script_dir/common.sh ]] || script_dir=$SLURM_SUBMIT_DIR/${script_dir#"$PWD"/}
# shellcheck source=slurm/common.sh
source "$script_dir/common.sh" || exit 2

usage="usage: sbatch sweep.sbatch RUN.toml [--instances FILE...] [--salesmen N...] [--seeds N...]"
(($# > 0)) || fail "$usage"
run_file=$(input_path "$1") list='' instances=() fleets=() seeds=()
shift
while (($# > 0)); do
  word=$1
  shift
  case $list,$word in
    *,--) break ;;
    *,--instances | *,--salesmen | *,--seeds) list=$word ;;
    *,-* | ,*) fail "unexpected '$word'; $usage" ;;
    --instances,*) instances+=("$(input_path "$word")") ;;
    *,*[!0-9]*) fail "$list takes whole numbers, not '$word'" ;;
    --salesmen,*) fleets+=("$word") ;;
    *) seeds+=("$word") ;;
  esac
done

tasks=${SLURM_ARRAY_TASK_COUNT:-1}
first=${SLURM_ARRAY_TASK_MIN:-0} step=${SLURM_ARRAY_TASK_STEP:-1}
if (((${SLURM_ARRAY_TASK_MAX:-0} - first) / step + 1 != tasks)); then
  fail "--array must be one range, such as 0-7, or some runs would be left out"
fi
task=$(((${SLURM_ARRAY_TASK_ID:-0} - first) / step))
folder=${MTSP_OUT:-sweep-${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}}
mkdir -p -- "$folder" || exit 2
prepare

runs=0 worst=0
for instance in "${instances[@]:-}"; do
  for salesmen in "${fleets[@]:-}"; do
    for seed in "${seeds[@]:-}"; do
      ((runs++ % tasks == task)) || continue
      name=$(basename -- "${instance:-$run_file}")
      stem=$folder/$runs-${name%.*}${salesmen:+-m$salesmen}${seed:+-seed$seed}
      # After a requeue, a finished run only writes its result again.
      solve "$stem" --config "$run_file" ${instance:+"$instance"} "$@" \
        ${salesmen:+-m "$salesmen"} ${seed:+--seed "$seed"} || worst=$?
    done
  done
done
exit "$worst"
