#!/bin/bash
# A compiler launcher for a project that has fetched this one. A source of the library is only
# preprocessed, which shows that its headers are found, and gets the object that BUILD_DIR has of it.
# Usage: reuse_object.sh BUILD_DIR COMPILER [ARGUMENT...]
set -euo pipefail
build_dir=$1
shift

object=
previous=
for word in "$@"; do
  [[ $previous == -o ]] && object=$(realpath --canonicalize-missing "$word")
  previous=$word
done
built=$build_dir/${object#*/_deps/mtsp_island-build/}
[[ -f $built ]] || exec "$@"
"$@" -E
cp "$built" "$object"
