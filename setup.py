"""Has CMake build the Python package's extension modules.

CMAKE_ARGS adds to CMake's options. MTSP_BUILD_DIR names a folder that is configured already,
with -DMTSP_PYTHON=ON, so that what it has compiled is used again.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def cmake(*words: object) -> None:
    if shutil.which("cmake") is None:
        sys.exit("CMake is missing; docs/python.md lists what the build needs")
    if subprocess.run(["cmake", *map(str, words)]).returncode != 0:
        sys.exit("CMake failed; docs/python.md lists what the build needs")


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("MTSP_BUILD_DIR") or self.build_temp).resolve()
        if not os.environ.get("MTSP_BUILD_DIR"):
            cmake("-S", ROOT, "-B", folder, "-DMTSP_PYTHON=ON", "-DMTSP_PROGRAM=OFF",
                  "-DMTSP_TESTS=OFF", f"-DPython_EXECUTABLE={sys.executable}",
                  "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=0",
                  "-DCMAKE_MODULE_LINKER_FLAGS=-s", *shlex.split(os.environ.get("CMAKE_ARGS", "")))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or min(len(os.sched_getaffinity(0)), 8)
        cmake("--build", folder, "--target", "mtsp_python", "--parallel", jobs)

        built = folder / "python/mtsp_island"
        package = Path(self.get_ext_fullpath(extension.name)).parent
        package.mkdir(parents=True, exist_ok=True)
        for file in *built.glob(f"*{sysconfig.get_config_var('EXT_SUFFIX')}"), built / "_solve.pyi":
            shutil.copy(file, package)


setup(version=re.findall(r"project\(\w+ VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("mtsp_island._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": "build-python"}})
