# shellcheck shell=bash
# What the job scripts of this folder share. They set `script_dir` before they source it.

# Restarts in a row that may pass without a new checkpoint before the job gives up.
most_stalls=3

fail() {
  echo "$1" >&2
  exit 2
}

find_program() {
  local candidate
  # In a checkout, then in an installation, then on the PATH.
  for candidate in "${MTSP_ISLAND:-}" "${script_dir:?}/../build/mtsp_island" \
    "$script_dir/../../../bin/mtsp_island" "$(command -v mtsp_island)"; do
    if [[ -f $candidate && -x $candidate ]]; then
      program=$candidate
      return
    fi
  done
  fail "mtsp_island was not found: build it, or name it in MTSP_ISLAND"
}

choose_launcher() {
  local usual=srun
  command -v mpirun > /dev/null && usual=mpirun
  case ${MTSP_LAUNCHER:-$usual} in
    # Some versions of srun do not inherit --cpus-per-task.
    srun) launcher=(srun "--mpi=${SLURM_MPI_TYPE:-pmix}" "--cpus-per-task=$threads") ;;
    mpirun) launcher=(mpirun --bind-to none -n "${SLURM_NTASKS:-1}") ;;
    *) fail "MTSP_LAUNCHER is '$MTSP_LAUNCHER', but must be srun or mpirun" ;;
  esac
  if ((EUID == 0)); then
    export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  fi
}

pass_on_signal() {
  [[ -z $solver ]] || kill -USR1 "$solver" 2> /dev/null
}

prepare() {
  threads=${SLURM_CPUS_PER_TASK:-1} solver='' time_is_up='' cancelled=''
  trap 'time_is_up=yes; pass_on_signal' USR1
  trap 'cancelled=yes; pass_on_signal' TERM
  find_program
  choose_launcher
}

# Ends this start of the job. $1 is the run's files without their extension.
requeue() {
  local stalls=0
  if [[ -f $1.h5 && $1.h5 -nt $1.started ]]; then
    rm -f "$1.stalls"
  else
    [[ -f $1.stalls ]] && stalls=$(< "$1.stalls")
    echo $((++stalls)) > "$1.stalls" || exit 1
  fi
  rm -f "$1.started"
  if ((stalls >= most_stalls)); then
    echo "No checkpoint was written in $stalls starts of this job; giving up" >&2
    exit 1
  fi
  echo "Requeueing job $SLURM_JOB_ID"
  scontrol requeue "$SLURM_JOB_ID" || exit 1
  exit 75
}

# Usage: solve STEM [solver arguments]
# Runs or continues the run whose files are STEM.h5 and STEM.json, and returns its exit code. If
# the run is interrupted, the job is requeued and this does not return.
solve() {
  local stem=$1 status=75
  shift
  touch "$stem.started" || exit 1
  if [[ -z $time_is_up$cancelled ]]; then
    "${launcher[@]}" "$program" --threads "$threads" -o "$stem.json" "$@" \
      --checkpoint "$stem.h5" --resume &
    solver=$!
    # A trapped signal ends a wait early.
    while kill -0 "$solver" 2> /dev/null; do
      wait "$solver"
    done
    wait "$solver"
    status=$?
    solver=
  fi
  [[ -z $cancelled ]] || exit "$status"
  # A signal during start-up kills the ranks before they can catch it.
  if ((status == 75)) || [[ -n $time_is_up && $status -gt 2 ]]; then
    requeue "$stem"
  fi
  rm -f "$stem.started" "$stem.stalls"
  return "$status"
}
