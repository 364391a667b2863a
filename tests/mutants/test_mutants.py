import pytest
from mutants import ROOT, all_mutants


@pytest.mark.parametrize("mutant", all_mutants(), ids=lambda mutant: mutant.name)
def test_the_fault_still_applies_to_the_source(mutant):
    assert mutant.source() != (ROOT / mutant.file).read_text()
