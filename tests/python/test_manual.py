"""The examples of docs/python.md, and the notebooks."""

import doctest
import re
from pathlib import Path

import nbclient
import nbformat
import pytest

import cohdiff

ROOT = Path(__file__).resolve().parents[2]
MANUAL = ROOT / "docs/python.md"


def test_the_examples_give_what_the_manual_shows():
    failed, attempted = doctest.testfile(str(MANUAL), module_relative=False, encoding="utf-8")
    assert attempted > failed == 0


def test_the_manual_has_every_public_name():
    words = set(re.findall(r"\w+", MANUAL.read_text(encoding="utf-8")))
    assert {*cohdiff.__all__, *cohdiff.category.__all__} - words == {"load_ipython_extension"}


@pytest.mark.usefixtures("importable_elsewhere")
@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_is_committed_with_outputs_and_runs(path, tmp_path):
    def shown(notebook):
        """Which cells show a result or a picture."""
        return [any("data" in output for output in cell.get("outputs", [])) for cell in notebook.cells]

    notebook = nbformat.read(path, as_version=4)
    committed = shown(notebook)
    nbclient.execute(notebook, cwd=tmp_path, timeout=600)
    assert any(committed)
    assert shown(notebook) == committed
