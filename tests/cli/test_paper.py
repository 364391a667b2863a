"""Each row of docs/paper.md is true: its command runs and prints what it says, and its file exists."""

import functools
import re
import shlex
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGE = (ROOT / "docs/paper.md").read_text()
ROWS = re.findall(r"^\| (.+?) \| .+? \| `cohdiff (.+?)` \| `(.+?)` \| `(.+?)` \|$", PAGE, re.M)


@functools.cache
def printed(cohdiff, command):
    return cohdiff(*shlex.split(command)).stdout


def test_no_row_is_skipped():
    assert len(ROWS) == PAGE.count("`cohdiff ") > 40


@pytest.mark.parametrize(("place", "command", "wanted", "file"), ROWS, ids=[row[0] for row in ROWS])
def test_a_row(cohdiff, place, command, wanted, file):
    assert (ROOT / file).is_file(), place
    lines = [line for line in printed(cohdiff, command).splitlines() if wanted in line]
    assert lines
    if command.startswith(("check", "laws")):
        assert any("pass" in line for line in lines)
