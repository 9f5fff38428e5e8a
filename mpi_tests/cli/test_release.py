import re

from program import ROOT, TOWNS, run, solve


def test_the_program_its_files_and_the_changelog_have_the_projects_version():
    version = re.search(r"project\(\w+ VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
    assert run("--version").stdout == f"mtsp_island {version}\n"
    result = solve(TOWNS, "-m", 3, "--generations", 1, "--checkpoint", "run.h5")
    assert result["run"]["version"] == version
    assert f"written by version {version}\n" in run("inspect", "run.h5").stdout
    assert re.search("^## (.*)", (ROOT / "CHANGELOG.md").read_text(), re.MULTILINE)[1] == version
