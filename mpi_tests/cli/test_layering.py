import re

from program import ROOT

CHAIN = ["model", "search", "gahc", "aco", "island"]
MAY_INCLUDE = {layer: set(CHAIN[:index + 1]) for index, layer in enumerate(CHAIN)}
MAY_INCLUDE.update(io={"model", "io"}, cli={"model", "island", "io", "cli"})
CONFINED = {r"<(boost/)?mpi": "island/", r"<hdf5": "io/checkpoint/", r"<iostream|stdout": "cli/"}


def test_includes_point_one_way_and_libraries_stay_in_their_layer():
    files = [(path.relative_to(top), path.read_text())
             for top in (ROOT / "src", ROOT / "include/mtsp") for path in top.glob("*/**/*.?pp")]
    assert len(files) > 100
    for path, text in files:
        included = set(re.findall(r'#include "(?:mtsp/)?(\w+)/', text))
        assert included <= MAY_INCLUDE[path.parts[0]], path
        for pattern, home in CONFINED.items():
            assert str(path).startswith(home) or not re.search(pattern, text), path
