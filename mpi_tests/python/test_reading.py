"""Networks, and what the readers tell a caller in Python."""

import pickle
from pathlib import Path

import mtsp_island
import pytest

STREETS = {"from": ["Yard", "P", "Shop"], "to": ["P", "Shop", "Q"], "m": [5, 7, 2]}


def test_a_network_gives_junctions_that_survive_pickling():
    stops = {"name": ["Yard", "Shop"], "x": [0, 1], "y": [0, 1]}
    result = mtsp_island.solve(stops, matrix=STREETS, shortest_paths=True, salesmen=1,
                               generations=1)
    assert result.longest == 24
    assert pickle.loads(pickle.dumps(result)).junctions == [["Yard", "P", "Shop", "P", "Yard"]]
    instance = pickle.loads(pickle.dumps(mtsp_island.read(STREETS, shortest_paths=True)))
    whole = mtsp_island.solve(instance, salesmen=1, open=True, generations=1)
    assert whole.junctions == [["Yard", "P", "Shop", "Q"]]


def test_an_array_may_be_a_network():
    matrix = [[0, 1, 9], [1, 0, 1], [9, 1, 0]]
    options = {"matrix": matrix, "salesmen": 1, "generations": 1}
    assert mtsp_island.solve(**options).junctions is None
    assert mtsp_island.solve(**options, shortest_paths=True).longest == 4


def test_messages_name_keywords():
    with pytest.warns(UserWarning, match="give shortest_paths$"):
        mtsp_island.read(STREETS)
    with pytest.raises(mtsp_island.InputError, match="choose with column='lat=HEADER'"):
        mtsp_island.read({"lat": [0, 1], "latitude": [0, 1], "lon": [0, 1]})


def test_an_instance_in_the_form_of_the_first_release_loads():
    packed = (Path(__file__).parents[1] / "fixtures/instance-0.1.0.bin").read_bytes()
    native = mtsp_island._core.Instance.__new__(mtsp_island._core.Instance)
    native.__setstate__(("0.1.0", packed, [], ([], "", "", False, None, [], True, [])))
    assert native.ids == ["A", "B"] and native.distance(0, 1) == 5
