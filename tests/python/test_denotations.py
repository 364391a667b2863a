import pickle
import warnings
from fractions import Fraction

import pytest

import cohdiff
from cohdiff import Bounds, Error, InexactWarning, Point, denote


@pytest.fixture(params=["enclosed", "lower-bound"])
def inexact(request, samples):
    term, fuel = ("irrational", None) if request.param == "enclosed" else ("climb", 2000)
    denotation = denote(samples[term], fuel=fuel)
    assert denotation.status == request.param
    return denotation


def test_pcoh_counts_where_rel_does_not(samples):
    assert denote(samples["xor"]).coefficient("[0, 1] -> 1") == 2
    assert denote(samples["xor"], model="rel").coefficient("[0, 1] -> 1") == 1


def test_shortcuts_can_be_switched_off():
    nested = cohdiff.Program("def rec f k = ifz coin(1/4) then k else f (f k) def main = f 0")["main"]
    assert denote(nested, without=["pruning", "tail-calls"], shuffle=3).coefficient("0") == Fraction(1, 3)
    assert denote(nested, without="coefficients", fuel=10_000).status == "lower-bound"
    assert not cohdiff.equations(nested, without="coefficients", fuel=10_000).complete
    with pytest.raises(Error, match="expected one of the shortcuts"):
        denote(nested, without="everything")


def test_coefficients_are_fractions(samples):
    entries = denote(samples["tree"], max_nat=0).entries
    assert [entry.coefficient for entry in entries] == list(map(Fraction, ["1/2", "1/8", "1/16", "5/128"]))
    assert entries[0] == (Point("[0] -> 0"), Fraction(1, 2), Fraction(1, 2))


def test_a_coefficient_may_have_thousands_of_digits():
    term = cohdiff.subdistribution({0: Fraction(1, 10**500)})
    power = cohdiff.Term(r"\x:nat. " + "ifz x then " * 10 + "0" + " else zero[nat]" * 10)
    denotation = denote(power(term))
    assert denotation.coefficient(0) == Fraction(1, 10**5000)
    assert "1/1" + "0" * 5000 in repr(denotation)


def test_nothing_is_claimed_outside_the_window(samples):
    denotation = denote(samples["xor"], max_nat=1)
    assert denotation.coefficient("[0] -> 0") == 0
    assert denotation.bounds("[0, 2] -> 1") == Bounds(0, None)
    with pytest.raises(Error, match="not known exactly"):
        denotation.coefficient("[0, 2] -> 1")
    with pytest.raises(Error, match="not a point of the type nat -> nat"):
        denotation.bounds(0)


def test_an_enclosure_holds_the_irrational_value(samples):
    bounds = denote(samples["irrational"], precision="1e-30").bounds(0)
    assert (1 - bounds.upper) ** 2 < Fraction(1, 2) < (1 - bounds.lower) ** 2
    assert bounds.upper - bounds.lower <= Fraction(1, 10**30)


def test_decimals_are_rounded_outwards():
    assert repr(Bounds(Fraction(2, 3), Fraction(4, 3))) == "between 0.666666666666666 and 1.33333333333334"


def test_every_form_of_an_inexact_denotation_says_so(inexact):
    matrix = inexact.matrix()
    forms = [repr(inexact), inexact._repr_html_(), inexact._repr_latex_(), inexact.to_latex()]
    forms += [repr(matrix), matrix._repr_html_(), matrix.to_latex(), matrix.to_pandas().columns.name]
    for form in forms:
        assert "not exact" in form.lower()
    assert set(inexact.to_pandas()["status"]) == {inexact.status}
    with pytest.warns(InexactWarning, match=inexact.status):
        matrix.to_scipy()


def test_an_inexact_denotation_gives_no_exact_answer(inexact):
    with pytest.raises(Error, match="not known exactly"):
        inexact.coefficient(0)
    with pytest.raises(Error, match="only exact denotations"):
        assert inexact == inexact


def test_pickling_keeps_the_bounds(inexact):
    copy = pickle.loads(pickle.dumps(inexact))
    assert (copy.entries, repr(copy)) == (inexact.entries, repr(inexact))


def test_equality_needs_one_window(samples):
    assert denote(samples["next"]) == denote(r"\x:nat. let y = x in succ y") != denote(samples["xor"])
    with pytest.raises(Error, match="one window"):
        assert denote(0) == denote(0, max_nat=1)


def test_pandas_keeps_fractions():
    frame = denote("coin(1/3)").to_pandas()
    assert frame.set_index("point")["coefficient"].to_dict() == {"0": Fraction(1, 3), "1": Fraction(2, 3)}


def test_scipy_warns_exactly_when_it_rounds():
    with pytest.warns(InexactWarning, match="rounded"):
        assert denote("coin(1/3)").matrix().to_scipy().toarray().tolist() == [[1 / 3, 2 / 3]]
    with warnings.catch_warnings(action="error"):
        assert denote("coin(1/4)").matrix().to_scipy().toarray().tolist() == [[0.25, 0.75]]


def test_the_square_root_and_its_derivative_at_three_quarters(samples):
    x = cohdiff.subdistribution({0: "3/4"})
    assert cohdiff.termination(samples["tree"](x)).lower == Fraction(1, 2)
    assert cohdiff.derivative_at(samples["tree"], x, 0).coefficient(0) == 1
    assert cohdiff.uses(samples["tree"], x).uses == Bounds(Fraction(3, 2), Fraction(3, 2))
    assert cohdiff.uses(samples["tree"], 0).uses.upper is None
