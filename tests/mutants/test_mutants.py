import pytest
from mutants import all_mutants
from sample import edits_of, population
from workshop import ROOT


@pytest.mark.parametrize("mutant", all_mutants(), ids=lambda mutant: mutant.name)
def test_the_fault_still_applies_to_the_source(mutant):
    assert mutant.source() != (ROOT / mutant.file).read_text()


def test_edits_touch_code_alone():
    text = '#include "a + 1"\nint f() {\n  g("x < 2", \'1\');\n  int n = m - 7;  // or 0\n  return n;\n}\n'
    assert {(edit.old.strip(), edit.new.strip()) for edit in edits_of("a.cpp", text)} == {
        ("-", "+"),
        ("7", "8"),
        ("'1'", "'0'"),
        ("g(\"x < 2\", '1');", ";"),
    }


def test_the_population_leaves_the_checker_out():
    folders = {edit.file.rpartition("/")[0] for edit in population()}
    assert {"syntax", "semantics/solver", "semantics/machines"} <= folders
    assert not any(folder.startswith("semantics/checker") for folder in folders)
