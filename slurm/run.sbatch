#!/bin/bash
# One run, on MPI ranks with threads. It checkpoints before each time limit, requeues itself and
# goes on until the run file's budget is spent.
#
#   sbatch [sbatch flags] slurm/run.sbatch RUN.toml [solver options]
#
# Give the ranks as --ntasks, or as --nodes and --ntasks-per-node: a number here would overrule the
# latter. The checkpoint and the result go to mtsp-JOBID/, or to the folder in MTSP_OUT.
#
#SBATCH --job-name=mtsp
#SBATCH --cpus-per-task=2
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=mtsp-%j.log
set -u
# Slurm runs a copy of this script, so ask it where the original lies. It takes a relative path to
# start from the job's folder, even where --chdir has changed that.
script_dir=${MTSP_SLURM_DIR:-$(dirname "$(squeue -h -j "$SLURM_JOB_ID" -o %o | head -n 1 |
  sed "s/\.sbatch .*//")")}
[[ -f $script_dir/common.sh ]] || script_dir=$SLURM_SUBMIT_DIR/${script_dir#"$PWD"/}
# shellcheck source=slurm/common.sh
source "$script_dir/common.sh" || exit 2

(($# > 0)) || fail "usage: sbatch run.sbatch RUN.toml [solver options]"
folder=${MTSP_OUT:-mtsp-$SLURM_JOB_ID}
mkdir -p -- "$folder" || exit 2
prepare
solve "$folder/run" --config "$(input_path "$1")" "${@:2}"
