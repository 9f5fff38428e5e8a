#!/bin/bash
# Uses the project as others would, from a folder outside the checkout.
# Usage: check_package.sh deb|fetch_content SOURCE_DIR BUILD_DIR
set -euo pipefail
check=$1 source_dir=$2 build_dir=$3

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$source_dir/mpi_tests/package/consumer" .

require_tool() {
  command -v "$1" > /dev/null || { echo "skipped: $1 is not installed"; exit 77; }
}

expect_equal() {
  [[ $1 == "$2" ]] || { printf 'expected:\n%s\ngot:\n%s\n' "$2" "$1"; exit 1; }
}

on_two_ranks() {
  mpirun --oversubscribe --bind-to none -n 2 "$@"
}

# The consumers split a 3 by 4 rectangle between two salesmen: the longer route is 3 + 4 + 5.
build_and_run_consumers() {
  cmake -S consumer -B consumer/build "$@"
  cmake --build consumer/build --parallel 2
  expect_equal "$(consumer/build/alone 2>&1)" "longest route: 12"
  expect_equal "$(on_two_ranks consumer/build/on_ranks)" $'12 on 2 ranks\n12 on 2 ranks'
}

check_deb() {
  require_tool dpkg-shlibdeps
  cpack --config "$build_dir/CPackConfig.cmake" -B packed
  dpkg-deb --field packed/*.deb Depends | grep libhdf5
  dpkg-deb --extract packed/*.deb unpacked
  local prefix=$work/unpacked/usr
  test -s "$prefix/share/man/man1/mtsp_island.1"
  diff -r "$source_dir/include" "$prefix/include"
  diff -r "$source_dir/jobs" "$prefix/share/mtsp_island/jobs"
  diff -r "$source_dir/slurm" "$prefix/share/mtsp_island/slurm"

  printf 'x,y\n0,0\n3,0\n3,4\n0,4\n' > square.csv
  on_two_ranks "$prefix/bin/mtsp_island" square.csv -m 2 --generations 20 -o result.json
  "$prefix/bin/mtsp_island" verify square.csv result.json
  grep -E '"longest": ?12(\.0)?,' result.json

  build_and_run_consumers -DCMAKE_PREFIX_PATH="$prefix"
}

# From a repository of the working files, so that uncommitted changes are tested too.
check_fetch_content() {
  require_tool git
  git init --quiet --initial-branch main origin
  cp -r "$source_dir"/{CMakeLists.txt,cmake,include,src} origin
  git -C origin add .
  git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
    commit --quiet --message "Copy the library"
  build_and_run_consumers -DMTSP_URL="file://$work/origin" -DCMAKE_UNITY_BUILD=ON \
    -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
}

"check_$check"
