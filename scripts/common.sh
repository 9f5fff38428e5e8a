# shellcheck shell=bash
# What scripts/run, scripts/test and .ci/run share.

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034
build_packages=(g++ cmake ninja-build libopenmpi-dev openmpi-bin libboost-mpi-dev
  libboost-serialization-dev libcereal-dev libhdf5-dev libcli11-dev libnanoflann-dev
  rapidjson-dev libfmt-dev zlib1g-dev libtomlplusplus-dev libutfcpp-dev libzip-dev
  libpugixml-dev pkgconf)

# Installs those of the Debian packages that are missing. Where it cannot, it lists them and goes
# on, since modules may provide the same software.
install_packages() {
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) != installed ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo -n)
  if command -v apt-get > /dev/null && "${as_root[@]}" true 2> /dev/null; then
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null < /dev/null
  else
    echo "Cannot install packages here. These Debian packages, or their equals, are needed:" >&2
    echo "  sudo apt-get install ${missing[*]}" >&2
  fi
}

# Usage: build FOLDER TARGET [CMAKE_OPTION...]
build() {
  local folder=$1 target=$2 first_time=()
  shift 2
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    first_time=(-DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 -DMTSP_TESTS=OFF)
    command -v ninja > /dev/null && first_time+=(-G Ninja)
  fi
  cmake -S "$source_dir" -B "$folder" --log-level=WARNING "${first_time[@]}" "$@" > /dev/null
  cmake --build "$folder" --target "$target" --parallel "$(nproc)" >&2 < /dev/null
}
