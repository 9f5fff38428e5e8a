"""Where the scripts get their packages on a machine without apt. The installers are stand-ins."""

import shutil
import subprocess
from pathlib import Path

import pytest
from program import ROOT, write

INSTALLER = """#!/bin/bash
echo "${0##*/} $*" >> calls
while [[ $1 != --prefix ]]; do shift; done
mkdir -p "$2"/{bin,conda-meta,include}
cp "$0" "$2/bin/g++" && cp "$0" "$2/bin/mpirun" && cp "$0" "$2/include/nanoflann.hpp"
"""


@pytest.fixture(autouse=True)
def checkout(scratch_folder):
    shutil.copytree(ROOT / "scripts", "scripts")
    shutil.copy(ROOT / "environment.yml", ".")
    Path("bin").mkdir()
    for tool in "bash", "cat", "cmp", "cp", "dirname", "mkdir", "rm", "sed":
        Path("bin", tool).symlink_to(shutil.which(tool))


def offer(installer):
    Path(write(f"bin/{installer}", INSTALLER)).chmod(0o755)


def provide(**environment):
    """The build folder, the compiler, and what the scripts said."""
    steps = 'set -eu; source scripts/common.sh; provide g++; echo "${build_dir##*/} ${CXX:-none}"'
    done = subprocess.run(["bin/bash", "-c", steps], capture_output=True, text=True, check=True,
                          env={"PATH": str(Path("bin").resolve()), **environment})
    return *done.stdout.strip().split(" ", 1), done.stderr


def calls():
    return Path("calls").read_text().splitlines()


@pytest.mark.parametrize("installer", ["micromamba", "mamba", "conda"])
def test_the_environment_is_made_once_for_each_version_of_its_file(installer):
    offer(installer)
    for _ in range(2):
        assert provide()[:2] == ("build", f"{Path.cwd()}/build-environment/bin/g++")
    assert len(calls()) == 1 and calls()[0].startswith(installer)
    write("environment.yml", "dependencies: [gxx]\n")
    provide()
    assert len(calls()) == 2


def test_without_an_installer_they_say_how_to_get_one_and_go_on():
    folder, compiler, said = provide()
    assert (folder, compiler) == ("build", "none")
    assert "micromamba" in said and "apt-get install g++" in said


def test_an_active_environment_is_used_as_it_is():
    offer("conda")
    provide()
    active = Path("build-environment").rename("active").resolve()
    assert provide(CONDA_PREFIX=str(active))[1] == f"{active}/bin/g++" and len(calls()) == 1


def test_a_build_with_modules_is_left_alone():
    offer("conda")
    assert provide(MTSP_CONDA="0")[:2] == ("build", "none")
    Path("build").mkdir()
    write("build/CMakeCache.txt", "CMAKE_CXX_COMPILER:FILEPATH=/site/bin/g++\n")
    write("build/Makefile", "")
    assert provide()[0] == "build-conda" and Path("build/CMakeCache.txt").exists()
