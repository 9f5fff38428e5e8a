# shellcheck shell=bash
# What the job scripts of this folder share. They set `script_dir` before they source it.

# A run is given up after this many starts in a row that failed or saved nothing.
most_failures=${MTSP_MOST_FAILURES:-3}
# One task of an array has the array's own id as SLURM_JOB_ID, which names every task.
job=${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}${SLURM_ARRAY_TASK_ID:+_$SLURM_ARRAY_TASK_ID}

fail() {
  echo "$1" >&2
  exit 2
}

# sbatch --chdir moves the job away from where its command line was typed. Prints the path of an
# input as seen from there, unless it is found here.
input_path() {
  if [[ $1 != /* && ! -e $1 && -e ${SLURM_SUBMIT_DIR:-.}/$1 ]]; then
    echo "${SLURM_SUBMIT_DIR:-.}/$1"
  else
    echo "$1"
  fi
}

find_program() {
  local candidate
  # In a checkout, then in an installation, then on the PATH.
  for candidate in "${MTSP_ISLAND:+$(input_path "$MTSP_ISLAND")}" "${script_dir:?}/../build/mtsp_island" \
    "$script_dir/../../../bin/mtsp_island" "$(command -v mtsp_island)"; do
    if [[ -f $candidate && -x $candidate ]]; then
      program=$candidate
      return
    fi
  done
  fail "mtsp_island was not found: build it, or name it in MTSP_ISLAND"
}

# The MPI plugins of srun that are worth a trial, the likeliest first.
mpi_plugins() {
  if [[ -n ${SLURM_MPI_TYPE:-} ]]; then
    echo "$SLURM_MPI_TYPE"
    return
  fi
  srun --mpi=list 2>&1 | sed -nE 's/^(srun:)?[[:space:]]*([[:alnum:]_]+)$/\2/p' |
    awk '$0 == "none" { next } { print (/^pmix$/ ? 1 : /^pmi/ ? 2 : 3), $0 }' | sort |
    cut -d ' ' -f 2
}

# Adds to the launcher the first plugin with which it starts the program, which only a trial shows.
choose_plugin() {
  local plugin
  for plugin in $(mpi_plugins); do
    if timeout -k 10 120 "${launcher[@]}" "--mpi=$plugin" "$program" --generations 0 &> /dev/null
    then
      launcher+=("--mpi=$plugin")
      return
    fi
  done
  return 1
}

# srun is preferred, since Slurm warns only its tasks of preemption.
choose_launcher() {
  local ranks=${SLURM_NTASKS:-$((${SLURM_JOB_NUM_NODES:-1} * ${SLURM_NTASKS_PER_NODE:-1}))}
  # Some versions of srun do not inherit --cpus-per-task. --wait ends the ranks that outlive one.
  launcher=(srun "--ntasks=$ranks" "--cpus-per-task=$threads" --wait=30)
  if ((EUID == 0)); then
    export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
  fi
  case ${MTSP_LAUNCHER:-} in
    '' | srun)
      if choose_plugin || [[ -n ${MTSP_LAUNCHER:-} ]] || ! command -v mpirun > /dev/null; then
        return
      fi
      echo "srun cannot start this MPI; using mpirun"
      ;;
    mpirun) ;;
    *) fail "MTSP_LAUNCHER is '$MTSP_LAUNCHER', but must be srun or mpirun" ;;
  esac
  launcher=(mpirun --bind-to none -n "$ranks")
  # Unbound ranks would all bind themselves to the same CPUs.
  unset OMP_PROC_BIND OMP_PLACES
  listen_for_preemption
}

# An idle step, which gets the warning that mpirun's ranks do not, and passes it to this shell.
listen_for_preemption() {
  local idle='trap "echo warned; exit" TERM; sleep infinity > /dev/null & wait'
  srun --overlap --mpi=none --nodes=1 --ntasks=1 --cpus-per-task=1 bash -c "$idle" \
    < /dev/null 2> /dev/null > >(read -r && kill -USR1 $$) &
  listener=$!
  trap 'kill "$listener" 2> /dev/null' EXIT
}

pass_on_signal() {
  [[ -z $solver ]] || kill -USR1 "$solver" 2> /dev/null
}

# Slurm is ending the job: it was cancelled, preempted, or is out of time. SIGKILL follows soon, so
# a job that is out of time is requeued now, while the solver may still be saving.
on_termination() {
  [[ -z $ending ]] || return
  ending=yes
  pass_on_signal
  if [[ -n $current && $(job_state) == *TimeLimit ]] && count_failure; then
    requeue
  fi
}

prepare() {
  [[ $most_failures =~ ^[1-9][0-9]*$ ]] || fail "MTSP_MOST_FAILURES must be a whole number above 0"
  threads=${SLURM_CPUS_PER_TASK:-1} solver='' current='' time_is_up='' ending=''
  trap 'time_is_up=yes; pass_on_signal' USR1
  trap on_termination TERM
  find_program
  choose_launcher
}

# Such as "RUNNING None". A busy controller may need to be asked again.
job_state() {
  for _ in 1 2 3; do
    squeue --noheader --states=all --jobs="$job" --format='%T %r' && return
    sleep 2
  done
}

requeue() {
  echo "Requeueing job $job"
  scontrol requeue "$job"
}

# Of the current run, in this job.
failures() {
  local counted_in='' count=0
  [[ ! -f $current.failures ]] || read -r counted_in count < "$current.failures"
  [[ $counted_in == "$job" ]] && echo "$count" || echo 0
}

# Succeeds if the current run may start again.
count_failure() {
  local count=$(($(failures) + 1))
  echo "$job $count" > "$current.failures" || return
  ((count >= most_failures)) || return 0
  echo "$count starts in a row failed or saved nothing; giving up on $current" >&2
  return 1
}

# Runs the solver with the given arguments, and returns its exit code.
launch() {
  local status
  "${launcher[@]}" "$program" "$@" &
  solver=$!
  [[ -z $time_is_up$ending ]] || pass_on_signal
  # A trapped signal ends a wait early.
  while kill -0 "$solver" 2> /dev/null; do
    wait "$solver"
  done
  wait "$solver"
  status=$?
  solver=
  return "$status"
}

# Usage: solve STEM [solver arguments]
# Runs or continues the run whose files are STEM.h5 and STEM.json. Returns 0 once it has finished, 3
# if it has finished without meeting the limits, 2 for bad input, and 1 if it is given up. Otherwise
# the job is requeued and this does not return.
solve() {
  local status late=''
  current=$1
  shift
  (($(failures) < most_failures)) || return 1
  if [[ -z $time_is_up$ending ]]; then
    rm -f "$current.late.failures"
    launch --threads "$threads" -o "$current.json" "$@" --checkpoint "$current.h5" --resume
    status=$?
  else
    # No fault of the run's, so it is counted apart.
    current=$current.late status=1 late=yes
  fi
  [[ -z $ending ]] || exit "$status"
  if ((status == 0 || status == 2 || status == 3)); then
    rm -f "$current.failures"
    return "$status"
  fi
  # scancel reaches the ranks before this shell, and a requeue would revive the job.
  if [[ $(job_state) != RUNNING* ]]; then
    on_termination
    exit "$status"
  fi
  if ((status == 75)); then
    rm -f "$current.failures"
  elif ! count_failure; then
    [[ -z $late ]] || exit 1
    return 1
  fi
  ending=yes
  requeue || exit 1
  exit 75
}
