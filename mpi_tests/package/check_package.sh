#!/bin/bash
# Uses the project as others would, from a folder outside the checkout.
# Usage: check_package.sh deb|fetch_content|wheel SOURCE_DIR BUILD_DIR [CMAKE_OPTION...]
# The options are those that decide how BUILD_DIR groups its sources.
set -euo pipefail
check=$1 source_dir=$2 build_dir=$3
shift 3

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$source_dir/mpi_tests/package/consumer" .
printf 'x,y\n0,0\n3,0\n3,4\n0,4\n' > square.csv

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
# One is built with MPI hidden, and then the same folder gets the others.
build_and_run_consumers() {
  local generator=()
  command -v ninja > /dev/null && generator=(-G Ninja)
  cmake -S consumer -B consumer/build "${generator[@]}" -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON "$@"
  cmake --build consumer/build --parallel 2
  expect_equal "$(consumer/build/with_files 2>&1)" "longest route: 12"
  expect_equal "$(ldd consumer/build/with_files | grep -E 'lib(boost_)?mpi')" ""

  cmake -S consumer -B consumer/build -DCMAKE_DISABLE_FIND_PACKAGE_MPI=OFF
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

  on_two_ranks "$prefix/bin/mtsp_island" square.csv -m 2 --generations 20 -o result.json
  "$prefix/bin/mtsp_island" verify square.csv result.json
  grep -E '"longest": ?12(\.0)?,' result.json

  build_and_run_consumers -DCMAKE_PREFIX_PATH="$prefix"
}

# Of the working files, so that uncommitted changes are tested too.
make_repository() {
  require_tool git
  git init --quiet --initial-branch main origin
  cp -r "$source_dir"/{CMakeLists.txt,cmake,include,src,pyproject.toml,setup.py,README.md} origin
  git -C origin add .
  git -C origin -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false \
    commit --quiet --message "Copy the library"
}

check_fetch_content() {
  make_repository
  build_and_run_consumers -DMTSP_URL="file://$work/origin" "$@" \
    -DCMAKE_CXX_COMPILER_LAUNCHER="$source_dir/mpi_tests/package/reuse_object.sh;$build_dir"
}

# The modules come from the build under test, since compiling them again would take minutes.
check_wheel() {
  make_repository
  local pip=("$PYTHON" -m pip --disable-pip-version-check --no-cache-dir)
  MTSP_BUILD_DIR=$build_dir "${pip[@]}" wheel --no-index --no-build-isolation --no-deps \
    "git+file://$work/origin"
  "${pip[@]}" install --no-index --no-deps --target site ./mtsp_island-*.whl
  ls site/mtsp_island/{py.typed,_core.pyi,_solve.pyi,_mpi.*.so}
  PYTHONPATH=site "$PYTHON" -c 'import sys, mtsp_island
mtsp_island.solve(sys.argv[1], salesmen=3, generations=2).write("result.json")' \
    "$source_dir/jobs/towns.tsp"
  "$build_dir/mtsp_island" verify "$source_dir/jobs/towns.tsp" result.json
}

"check_$check" "$@"
