"""The manual's examples are real: `console` blocks are run, and `lcd` blocks are checked."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    return [
        pytest.param(text, id=f"{page.name}-{number}")
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)
        )
    ]


@pytest.mark.parametrize("session", blocks("console"))
def test_a_session_prints_what_the_page_shows(cohdiff, tmp_path, session):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    variables = os.environ | {"PATH": f"{Path(cohdiff.path).parent}{os.pathsep}{os.environ['PATH']}"}
    exchanges = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M)
    assert exchanges
    for command, shown in exchanges:
        done = subprocess.run(
            f"({command}) 2>&1", shell=True, cwd=tmp_path, env=variables, capture_output=True, check=False
        )
        pattern = "".join(
            r"(?:.*\n)*" if line == "..." else re.escape(line) + "\n" for line in shown.splitlines()
        )
        assert re.fullmatch(pattern, done.stdout.decode()), f"{command}\n{done.stdout.decode()}"


@pytest.mark.parametrize("program", blocks("lcd"))
def test_a_program_passes_its_checks(cohdiff, program):
    assert cohdiff.json("check", "-", stdin=program)["summary"]["pass"] > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http)([^)#\s]+\.\w+|[^)#\s]+/)[^)\s]*\)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
