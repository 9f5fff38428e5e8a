import re

from program import ROOT

# Saved state is plain data inside engines/, and all of that layer that io may know.
STATE = "engines/state"
BELOW = {"model": set(), "bound": {"model"}, "settings": {"model"}, "search": {"model"},
         STATE: {"model", "settings"}, "engines": {"model", "settings", "search", STATE},
         "island": {"model", "bound", "settings", "search", STATE, "engines"},
         "io": {"model", "settings", STATE}, "options": {"model", "settings", "io", "island"},
         "solver": {"model", "settings", STATE, "island", "io", "options"}}
BELOW["cli"] = BELOW["python"] = BELOW["solver"] | {"solver"}
CONFINED = {r"<(boost/)?mpi": ("island/mpi/", "island/solve_mpi.hpp"),
            r'"island/mpi/': ("island/mpi/", "solver/solve_mpi.cpp", "cli/", "python/mpi_module"),
            r"<hdf5": "io/checkpoint/", r"<iostream|stdout": "cli/", r"<CLI/": "cli/"}


def layer_of(path):
    return STATE if path.startswith(STATE) else path.split("/")[0]


def test_includes_point_one_way_and_libraries_stay_in_their_layer():
    files = [(str(path.relative_to(top)), path.read_text())
             for top in (ROOT / "src", ROOT / "include/mtsp") for path in top.glob("*/**/*.?pp")]
    assert {layer_of(path) for path, _ in files} == set(BELOW)
    for path, text in files:
        included = {layer_of(name) for name in re.findall(r'#include "(?:mtsp/)?(\w+/.*)"', text)}
        assert included <= BELOW[layer_of(path)] | {layer_of(path)}, path
        for pattern, homes in CONFINED.items():
            assert path.startswith(homes) or not re.search(pattern, text), path
