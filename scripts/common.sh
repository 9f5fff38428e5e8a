# shellcheck shell=bash
# What scripts/run, scripts/test and .ci/run share.

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=$source_dir/build
# shellcheck source=scripts/conda.sh
source "$source_dir/scripts/conda.sh"

# shellcheck disable=SC2034
build_packages=(g++ cmake ninja-build libopenmpi-dev openmpi-bin libboost-mpi-dev
  libboost-serialization-dev libcereal-dev libhdf5-dev libcli11-dev libnanoflann-dev
  rapidjson-dev libfmt-dev zlib1g-dev libtomlplusplus-dev libutfcpp-dev libzip-dev
  libpugixml-dev pkgconf)

# Installs those of the Debian packages that are missing. Where it cannot, it fails and leaves their
# names in `missing`.
install_packages() {
  local package as_root=()
  missing=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo -n)
  command -v apt-get > /dev/null && "${as_root[@]}" true 2> /dev/null || return 1
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || true
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null < /dev/null
}

# Provides the Debian packages, or else the conda environment, and sets `build_dir` to match. With
# neither it gives advice and goes on, since modules may provide the same software.
# MTSP_CONDA=1 insists on conda, in a build folder of its own, and MTSP_CONDA=0 rules it out.
provide() {
  local built_with
  built_with=$(conda_prefix_of "$build_dir")
  if [[ ${MTSP_CONDA:-} == 1 ]]; then
    use_conda || { advise_conda; exit 2; }
    build_dir+=-conda
  elif [[ ${MTSP_CONDA:-} == 0 ]]; then
    install_packages "$@" || advise_packages
  elif [[ -n $built_with ]]; then
    use_conda "$built_with" || advise_conda
  elif { [[ ! -f $build_dir/CMakeCache.txt ]] && is_conda_environment "${CONDA_PREFIX:-}"; } ||
    ! install_packages "$@"; then
    if ! use_conda; then
      advise_conda
      advise_packages
    elif [[ -f $build_dir/build.ninja || -f $build_dir/Makefile ]]; then
      build_dir+=-conda
    else
      # What a failed attempt has left would keep its compiler.
      rm -f "$build_dir/CMakeCache.txt"
    fi
  fi
}

advise_packages() {
  echo "Cannot install packages here. These Debian packages, or modules like them, will do:" >&2
  echo "  sudo apt-get install ${missing[*]}" >&2
}

# Usage: build FOLDER TARGET [PRESET]
# Without a preset, a folder that is configured stays as it is.
build() {
  local folder=$1 target=$2 options=(${3:+--preset "$3"})
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    options=(--preset "${3:-release}")
    command -v ninja > /dev/null && options+=(-G Ninja)
  fi
  cmake -S "$source_dir" -B "$folder" --log-level=WARNING "${options[@]}" > /dev/null
  cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&2 < /dev/null
}
