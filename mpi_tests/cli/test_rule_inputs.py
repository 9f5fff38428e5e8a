"""Rules on their way in: the columns of a fleet, units, and the options that choose them."""

import pytest
from program import read_json, refusal, run, solve, write

QUICK = ["--generations", 2, "--threads", 1]
STOPS = "name,x (km),y (km),skills\nYard,0,0,\nA,0,10,\nB,10,0,\n"
TIMED = ["--speed", "60km/h", "--rules", "all"]
SOLOMON = ("S\nVEHICLE\nNUMBER CAPACITY\n3 9\nCUSTOMER\n"
           "0 0 0 0 0 99 0\n1 3 4 1 0 90 0\n2 6 8 1 0 90 0\n")


def fleet_of(table, *options, stops=STOPS):
    return solve(write("in.csv", stops), "--fleet", write("fleet.csv", table), *options,
                 *QUICK)["fleet"]


def test_a_fleet_gives_shifts_limits_open_routes_and_skills():
    table = ("name,shift_start,shift_end,max_length,open,skills\n"
             "Ann,8am,16:30,7h,no,CRANE; cold\nBob,22:00,6:00,1:30,yes,crane\n")
    fleet = fleet_of(table, *TIMED, stops=STOPS.replace("A,0,10,", "A,0,10,Crane"))
    assert fleet["shifts"] == [[480, 990], [1320, 1800]] and fleet["max_lengths"] == [420, 90]
    assert fleet["open_routes"] == [0, 1] and fleet["skills"] == [["Crane", "cold"], ["Crane"]]
    done = run("in.csv", "--fleet", "fleet.csv", *QUICK, "-o", "plain.json")
    for column in "shift_start", "shift_end", "max_length", "open", "skills":
        assert f"fleet.csv, line 1: the column '{column}' is not honoured without --rules" \
            in done.stderr
    assert not {"shifts", "max_lengths", "open_routes"} & set(read_json("plain.json")["fleet"])


@pytest.mark.parametrize("table, options, message", [
    ("shift\n8:00-16:00", ["--rules", "windows"], "give a speed, such as --speed 30km/h"),
    ("shift_start,shift_end\n90,80", TIMED, "line 2: the window closes at '80'"),
    ("max_length\n8h", ["--rules", "all"], "line 2: the max_length is '8h', but lengths are not"),
    ("open\nperhaps", TIMED, "line 2: the open is 'perhaps', but must be yes or no"),
    ("name\nAnn", ["--rules", "window"], "--rules is 'window', but"),
    ("name\nAnn", ["--rules", "capacity"], "states no capacity"),
    ("name\nAnn", ["--keep"], "needs --initial"),
])
def test_a_rule_that_makes_no_sense_is_refused(table, options, message):
    assert message in refusal(write("in.csv", STOPS), "--fleet", write("f.csv", table), *options)


def test_a_files_vehicles_may_stay_idle_only_under_its_rules():
    write("run.toml", 'rules = ["windows", "capacity"]\nobjective = "finish"')
    result = solve(write("in.txt", SOLOMON), "--config", "run.toml", *QUICK)
    assert result["salesmen"] == 3 and result["fleet"]["allow_idle"]
    assert "--rules windows,capacity" in result["run"]["command"]
    assert "--objective finish" in result["run"]["command"]
    assert not solve("in.txt", "--rules", "all", "-m", 2, *QUICK)["fleet"]["allow_idle"]
    assert "more salesmen (3)" in refusal("in.txt")


def test_keep_leaves_each_stop_with_the_salesman_of_that_name():
    write("in.csv", "name,x,y\nYard,0,0\nA,0,10\nB,1,10\nC,10,0\nD,10,1\n")
    morning = solve("in.csv", "--fleet", write("fleet.csv", "name\nAnn\nBob\n"), *QUICK)
    ann, bob = (set(route["nodes"][1:-1]) for route in morning["routes"])
    write("in.csv", "name,x,y\nYard,0,0\nE,9,0\nA,0,10\nB,10,2\nC,1,9\nD,10,1\n")
    run("in.csv", "--fleet", write("fleet.csv", "name\nBob\nAnn\n"), "--initial", "result.json",
        "--keep", *QUICK, "-o", "later.json")
    later = read_json("later.json")
    assert [set(route["nodes"][1:-1]) - {"E"} for route in later["routes"]] == [bob, ann]
    assert "--keep" in later["run"]["command"]
