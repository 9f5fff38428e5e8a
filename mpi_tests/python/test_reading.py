"""Networks, and what the readers tell a caller in Python."""

import datetime
import pickle
from pathlib import Path

import mtsp_island
import pandas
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


def test_arrays_and_tables_state_the_same_rules():
    arrays = mtsp_island.Instance(
        [(0, 0), (3, 4), (6, 1)], windows=[None, (540, 600), (None, 720)], deliver_to={1: 2},
        skills=[None, "crane, cold", ["cold"]], priority=[1, 5, 1])
    table = mtsp_island.read(pandas.DataFrame({
        "x": [0, 3, 6], "y": [0, 4, 1], "opens": [None, datetime.time(9), None],
        "closes": pandas.to_datetime([None, "2024-05-31 10:00", "2024-05-31 12:00"]),
        "deliver_to": [None, 3, None], "skills": [None, ["crane", "cold"], "cold"],
        "priority": [None, 5, None]}), rules="all")
    for instance in arrays, table, pickle.loads(pickle.dumps(table)):
        assert instance.windows.tolist() == [[0, float("inf")], [540, 600], [0, 720]]
        assert instance.deliver_to == [-1, 2, -1] and instance.priority.tolist() == [1, 5, 1]
        assert instance.skills == [[], ["crane", "cold"], ["cold"]]
    for wrong in {"windows": [0, 1]}, {"deliver_to": [2, 0.5]}, {"skills": "ab"}:
        with pytest.raises(ValueError, match=next(iter(wrong))):
            mtsp_island.solve([(0, 0), (3, 4)], salesmen=1, **wrong)
