"""What the values of a run file mean, in TOML and in the looser syntax that is also taken."""

from pathlib import Path

import pytest
from program import refusal, solve, write

IDS = ["first", "Café", "x\\y", "C:\\dir", 'say "hi"', "1.5", "1.50", "16", "0x10", "7", "007",
       "1000", "1_000", "2024-01-31", "North yard", "é", "last"]


def solve_with(text, loose):
    """With `loose`, another line keeps the file as a whole from being TOML."""
    rows = ('"{}",{},{}\n'.format(name.replace('"', '""'), x, x * x) for x, name in enumerate(IDS))
    write("stops.csv", "name,x,y\n" + "".join(rows))
    instance = "instance = stops.csv" if loose else 'instance = "stops.csv"'
    return solve("--config", write("run.toml", f"{instance}\n{text}\n"), "--generations", 1,
                 "--threads", 1)


@pytest.mark.parametrize("loose", [False, True])
@pytest.mark.parametrize("value, depots", [
    (r'"Caf\u00e9"', ["Café"]),
    (r'["x\\y", "say \"hi\""]', ["x\\y", 'say "hi"']),
    (r"'x\y'", ["x\\y"]),
    ('["é", 1.50, 0x10,\n  2024-01-31, 1_000]  # as written',
     ["é", "1.50", "0x10", "2024-01-31", "1_000"]),
    ("1_000", ["1000"]),
    ('"7, 16"', ["7", "16"]),
])
def test_toml_values_name_the_same_nodes_beside_loose_ones(value, depots, loose):
    result = solve_with(f"m = {len(depots)}\ndepot = {value}", loose)
    assert [str(route["nodes"][0]) for route in result["routes"]] == depots


@pytest.mark.parametrize("value, depots", [
    ("North yard  # no quotes", ["North yard"]),
    ("007", ["007"]),
    ("7,16", ["7", "16"]),
    ("[North yard, `last`, 'é',]", ["North yard", "last", "é"]),
    (r'"C:\dir"', ["C:\\dir"]),
    (r'"say \"hi\"", last', ['say "hi"', "last"]),
])
def test_values_that_are_not_toml(value, depots):
    result = solve_with(f"m = {len(depots)}\ndepot = {value}", loose=False)
    assert [str(route["nodes"][0]) for route in result["routes"]] == depots


@pytest.mark.parametrize("text, settings", [
    ("m = +2\nseed = 0x10\ntime_limit = +1_0.5", {"seed": "16", "time-limit": "10.5"}),
    ("m = 2\nseed = 18_446_744_073_709_551_615", {"seed": "18446744073709551615"}),
    ("'m' = \"2\"\nalgorithm = ACO\npheromone-share = .5\nopen = TRUE\nseed = [03]",
     {"algorithm": "aco", "pheromone-share": "0.5", "seed": "3"}),
    ('m = 2\ntopology = """\nring"""', {"topology": "ring"}),
])
def test_numbers_and_choices(text, settings):
    result = solve_with(text, loose=False)
    assert result["salesmen"] == 2
    assert settings.items() <= {k: str(v) for k, v in result["run"]["settings"].items()}.items()


def test_an_empty_array_leaves_an_option_unset():
    solve_with("m = 1\ndepot = []\noutput = []\ntrace = 1.50", loose=False)
    assert Path("1.50").exists()


def test_a_huge_run_file_is_refused_for_its_size():
    assert "bytes at most" in refusal("--config", write("huge.toml", "x" * 8_000_001))
