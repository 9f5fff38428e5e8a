import pickle

import numpy as np
import pandas
import pytest

import mtsp_island

POINTS = np.random.default_rng(2).random((13, 2))
QUICK = {"generations": 5, "threads": 1}


def test_lists_give_each_salesman_a_speed_limits_and_pins():
    result = mtsp_island.solve(POINTS, demand=2, speed=[1, 2], capacity=[6, 8], reload=True,
                               min_stops=2, max_stops=[4, 12], pin=[0, 2, 1, *[0] * 10], **QUICK)
    slow, fast = result.routes
    assert result.feasible and 2 in slow and 1 in fast and fast.count(0) > 2
    distance = np.linalg.norm(np.diff(POINTS[fast], axis=0), axis=1).sum()
    assert result.lengths[1] == pytest.approx(distance / 2)
    assert pickle.loads(pickle.dumps(result)).routes == result.routes


def test_a_list_of_pins_may_have_gaps():
    pins = [None, 2, np.nan, 1, pandas.NA]
    first, second = mtsp_island.solve(POINTS[:5], salesmen=2, pin=pins, **QUICK).routes
    assert 3 in first and 1 in second


def test_the_solver_chooses_starts_and_the_number_of_salesmen():
    paths = mtsp_island.solve(POINTS, salesmen=2, start_anywhere=True, **QUICK)
    assert sorted(sum(paths.routes, [])) == list(range(13))
    loops = mtsp_island.solve(POINTS, salesmen=3, no_depot=True, tie_break="balance", **QUICK)
    assert all(route[0] == route[-1] for route in loops.routes)
    assert len(loops.plot().lines) == 3
    chosen = mtsp_island.solve(POINTS, salesmen=2, depot=[0, 1, 2], choose_depot=True, **QUICK)
    assert all(route[0] in (0, 1, 2) for route in chosen.routes)
    fewest = mtsp_island.solve(POINTS, no_depot=True, max_length=loops.longest * 1.001, **QUICK)
    assert len(fewest.routes) == 3


def test_a_fleet_and_its_pins_come_from_tables():
    stops = pandas.DataFrame({"x": POINTS[:, 0], "y": POINTS[:, 1], "driver": None})
    stops.loc[3, "driver"] = "Bike"
    fleet = pandas.DataFrame({"name": ["Van", "Bike"], "max_stops": [None, 1]})
    assert mtsp_island.solve(stops, fleet=fleet, pin="driver", **QUICK).routes[1] == [0, 3, 0]


def test_an_attempt_that_breaks_a_limit_comes_with_a_warning():
    with pytest.warns(mtsp_island.SolverWarning, match="carries 12"):
        result = mtsp_island.solve(POINTS[:4], demand=6, salesmen=2, capacity=10, **QUICK)
    assert not result.feasible and len(result.violations) == 1
    with pytest.raises(ValueError, match="max_stops allows"):
        mtsp_island.solve(POINTS, salesmen=2, max_stops=5)


def test_a_pickled_instance_keeps_the_capacity_of_its_file():
    with open("square.vrp", "w") as file:
        file.write("TYPE: CVRP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nCAPACITY: 5\n"
                   "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 3 4\n4 0 4\n"
                   "DEMAND_SECTION\n1 0\n2 4\n3 4\n4 4\nEOF\n")
    with pytest.warns(mtsp_island.SolverWarning):
        instance = pickle.loads(pickle.dumps(mtsp_island.read("square.vrp")))
    result = mtsp_island.solve(instance, salesmen=1, capacity="file", reload=True, **QUICK)
    assert result.longest == 6 + 10 + 8


def test_a_plan_with_a_clock_keeps_its_times_and_unserved_stops_in_a_pickle():
    stops = {"x": [0, 10, 20, 90], "y": [0] * 4, "opens": [0, 0, 50, 0], "closes": [99, 15, 60, 80]}
    solved = mtsp_island.solve(stops, salesmen=1, rules="all", allow_unserved=True, **QUICK)
    for result in solved, pickle.loads(pickle.dumps(solved)):
        assert (result.departures, result.arrivals) == ([5], [[5, 15, 25, 70]])
        assert result.waits == [[0, 0, 25, 0]]
        assert result.unserved == {3: "it closes at 80, but cannot be reached before 90"}
