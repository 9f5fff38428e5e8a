import re
import subprocess
from pathlib import Path

from program import PROGRAM


def test_every_link_of_the_installed_manual_leads_to_a_file():
    subprocess.run(["cmake", "--install", Path(PROGRAM).parent, "--prefix", Path.cwd() / "prefix"],
                   check=True, capture_output=True)
    links = [page.parent / target for page in Path("prefix").rglob("*.md")
             for target in re.findall(r"\]\((?!https?:|#)([^)# ]+)[)#]", page.read_text())]
    assert len(links) > 20
    assert [link for link in links if not link.exists()] == []
