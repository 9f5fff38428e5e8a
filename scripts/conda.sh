# shellcheck shell=bash
# The conda environment of environment.yml, for users without root.

own_environment=${source_dir:?}/build-environment

# Whether the folder is an environment with what the build needs.
is_conda_environment() {
  [[ -d $1/conda-meta && -x $1/bin/g++ && -x $1/bin/mpirun && -f $1/include/nanoflann.hpp ]]
}

# The environment that a build folder was configured in, if any.
conda_prefix_of() {
  [[ ! -f $1/CMakeCache.txt ]] || sed -n 's/^MTSP_CONDA_PREFIX:INTERNAL=//p' "$1/CMakeCache.txt"
}

# Makes the checkout's own environment, unless it has been made from the present file.
make_own_environment() {
  local file=$source_dir/environment.yml made_from=$own_environment/environment.yml command
  ! cmp -s "$file" "$made_from" || return 0
  if command -v micromamba > /dev/null; then
    command=(micromamba create --yes)
  elif command -v mamba > /dev/null; then
    command=(mamba env create)
  elif command -v conda > /dev/null; then
    command=(conda env create)
  else
    return 1
  fi
  echo "Installing what environment.yml lists into $own_environment, with ${command[0]}" >&2
  rm -rf "$own_environment"
  CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "${command[@]}" --quiet --prefix "$own_environment" \
    --file "$file" >&2 < /dev/null || exit
  cp "$file" "$made_from"
  echo "To use its mpirun and Python by hand: ${command[0]} activate $own_environment" >&2
}

# Usage: use_conda [PREFIX]
# Puts an environment first on the path: that one, the active one, or else the checkout's own.
use_conda() {
  local prefix=${1:-${CONDA_PREFIX:-}}
  if [[ $prefix -ef $own_environment ]] || ! is_conda_environment "$prefix"; then
    prefix=$own_environment
    make_own_environment || is_conda_environment "$prefix" || return 1
  fi
  export PATH=$prefix/bin:$PATH CONDA_PREFIX=$prefix CC=$prefix/bin/gcc CXX=$prefix/bin/g++
}

advise_conda() {
  cat >&2 << 'END'
Without root, this script installs what it needs with micromamba, mamba or conda, but none is on the
path. Many clusters have one as a module: see `module avail conda`. Otherwise micromamba is a single
file that needs no root: https://mamba.readthedocs.io/en/latest/installation/micromamba-installation.html
END
}
