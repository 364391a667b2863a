"""Taking terms apart, building them, and checking a transformation."""

import pickle
from fractions import Fraction

import pytest

import cohdiff
from cohdiff import (
    App,
    Coin,
    Diff,
    Error,
    Fix,
    Flip,
    Ifz,
    Inj,
    Lam,
    Let,
    Num,
    Pred,
    Program,
    Proj,
    Succ,
    Sum,
    Term,
    Theta,
    Type,
    Var,
    Zero,
    check_transformation,
)

X, Y, F, PAIR = Var("x"), Var("y"), Var("f", "nat -> nat"), Var("u", "D nat")
CONTEXT = {"x": "nat", "y": "nat", "f": "nat -> nat", "u": "D nat", "w": "D^4 nat", "p": "prob"}
CONSTRUCTS = [
    (X, "x"),
    (Lam("x", "nat", F(X)), r"\z. f z"),
    (App(F, 3), "f 3"),
    (Fix(F), "fix f"),
    (Num(7), "7"),
    (Succ(PAIR, 1), "succ^1 u"),
    (Pred(X), "pred x"),
    (Ifz(PAIR, X, Y, 1), "ifz^1 u then x else y"),
    (Let("x", X, Ifz(X, Y, X)), "let z = x in ifz z then y else z"),
    (Diff(F), "D f"),
    (Proj(1, PAIR), "proj1 u"),
    (Inj(0, PAIR, 1), "inj0^1 u"),
    (Theta(Var("w", "D^4 nat"), 2), "theta^2 w"),
    (Flip(Var("w", "D^4 nat"), length=2), "flip2 w"),
    (Zero("D nat"), "zero[D nat]"),
    (Sum(Proj(0, PAIR), Proj(1, PAIR)), "proj0 u + proj1 u"),
    (Coin(Fraction(1, 3)), "coin(2/6)"),
    (Coin("1 - p"), "coin(1 - p)"),
]


def from_its_pattern(term):
    parts = (getattr(term, name) for name in term.__match_args__)
    return type(term)(*(from_its_pattern(part) if isinstance(part, Term) else part for part in parts))


@pytest.mark.parametrize(("built", "text"), CONSTRUCTS, ids=[text for _, text in CONSTRUCTS])
def test_each_construct_is_built_as_it_is_read(built, text):
    read = Term(text, CONTEXT)
    assert (built, hash(built), type(built)) == (read, hash(read), type(read))
    assert type(built)(*(getattr(built, name) for name in built.__match_args__)) == built
    assert pickle.loads(pickle.dumps(built)) == built


def test_generated_terms_are_rebuilt_from_their_patterns_and_their_parts_read_back():
    seen = set()
    for index in range(60):
        term = cohdiff.random_term(index, seed=5)
        assert from_its_pattern(term) == term
        for _, part in list(term.subterms())[::7]:
            assert Term(str(part), part.context) == part == part.with_operands(*part.operands)
            seen.add(type(part))
    assert len(seen) >= 15  # of the 17 constructs


def test_a_pattern_binds_the_parts():
    match Term(r"\f x. f (succ x)"):
        case Lam(f, domain, Lam(x, _, App(Var(head), Succ(argument, depth=0)) as body)):
            assert (f, x, head, argument, domain) == ("f", "x", "f", X, Type("nat -> nat"))
            assert body.context == {"f": Type("nat -> nat"), "x": Type("nat")}
        case _:
            pytest.fail("no match")


def test_a_subterm_keeps_only_the_variables_that_it_uses():
    names = [f"x{i}" for i in range(100)]
    term = Term("\\" + " ".join(names) + ". ifz x0 then x70 else 5").subterm(*[0] * 100)
    assert list(term.context) == ["x0", "x70"]
    assert cohdiff.run(term.otherwise).value == 5


def test_substitution_is_simultaneous_and_captures_nothing():
    assert Ifz(X, Y, X).substitute(x=Y, y=Succ(X)) == Ifz(Y, Succ(X), Y)
    constant = Lam("y", "nat", Ifz(Y, X, 0)).substitute(x=Y)
    assert (constant.name, str(constant)) == ("y'", r"\y':nat. ifz y' then y else 0")
    assert constant.with_operands(constant.body) == constant


def test_text_takes_the_type_and_the_variables_of_its_place():
    assert Term(r"\g:D nat -> D nat. g")("id") == Term(r"(\g:D nat -> D nat. g) (\x:D nat. x)")
    assert Lam("x", "nat", "succ x") == Term("succ")


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: App(X, X), "expected a function"),
        (lambda: Succ(PAIR), "expected nat, found D nat"),
        (lambda: Sum(1, 2), "only components of one summable pair"),
        (lambda: Lam("x", "D nat", X), "x is bound at the type D nat, and used at the type nat"),
        (lambda: Let("u", 0, PAIR), "u is bound at the type nat"),
        (lambda: Ifz(X, Var("x", "D nat"), PAIR), "x has two types"),
        (lambda: Var("then"), "cannot be the name"),
        (lambda: Lam("x. x", "nat", 0), "cannot be the name"),
        (lambda: Term("0", {"a : nat\ndef b": "nat"}), "cannot be the name"),
        (lambda: Num(2**53), "value must be at most"),
        (lambda: Proj(2, PAIR), "side must be at most 1"),
        (lambda: Flip(PAIR, length=2**32 - 2), "length must be at most 1,000"),
        (lambda: Coin("1--p"), "would start a comment"),
        (lambda: Coin("3/2"), r"\[0, 1\]"),
        (lambda: Succ(X).with_operands(), "expected 1, found 0"),
        (lambda: Succ(X).subterm(0, 0), "operand 0 of x, which has 0"),
        (lambda: Succ(X).substitute(x=PAIR), "the value of x: expected nat, found D nat"),
        (lambda: Ifz(X, Y, Y).substitute(x=Proj(0, Var("y", "D nat"))), "y has two types"),
        (lambda: cohdiff.run(Succ(X)), "has the free variable x"),
    ],
)
def test_what_is_ill_typed_or_ill_scoped_is_refused(attempt, message):
    with pytest.raises(Error, match=message):
        attempt()


def test_a_loop_cannot_build_a_type_too_large_to_print():
    def build(term):
        for _ in range(60):
            term = Lam("x", term.type, term)

    with pytest.raises(Error, match="limit of 4,000,000 arrows"):
        build(Num(0))


def doubled(start, times):
    for _ in range(times):
        start = Ifz(start, start, 0)
    return start


def test_rewriting_keeps_sharing_and_needs_no_stack():
    assert doubled(X, 60).rewrite(lambda term: Y if term == X else None) == doubled(Y, 60)
    assert doubled(X, 60).substitute(x=Y) == doubled(Y, 60)
    tower = X
    for _ in range(3000):
        tower = Succ(tower)
    assert tower.rewrite(lambda term: term.operand if isinstance(term, Succ) else None) == X


def test_a_pickle_keeps_any_depth_and_any_sharing():
    tall, curried = Num(0), Num(0)
    for _ in range(11_000):
        tall, curried = Succ(tall), Lam("x", "nat", curried)
    for value in tall, curried, curried.type, doubled(Ifz(X, Y, Coin("p")), 200):
        assert pickle.loads(pickle.dumps(value)) == value
    assert len(pickle.dumps(doubled(X, 200))) < 20_000


def test_a_damaged_pickle_is_refused():
    make, (numbers, names) = Succ(X)._native.__reduce__()
    for damaged in numbers[:-1], [*numbers[:-1], 9], []:
        with pytest.raises(Error, match="damaged"):
            make(damaged, names)


def beta(term):
    match term:
        case App(Lam(name, _, body), argument):
            return body.substitute(**{name: argument})


def inline_lets(term):
    match term:
        case Let(name, bound, body, 0):
            return body.substitute(**{name: bound})


def generated(count):
    return map(cohdiff.random_term, range(count))


def test_a_sound_transformation_passes():
    report = check_transformation(lambda term: term.rewrite(beta), generated(60))
    assert report.verdict == "pass"
    assert report.changed >= report.equal > 10


def test_an_unsound_transformation_is_refuted_on_a_small_subterm():
    term = Program("def main = succ (succ (let y = coin(1/2) in ifz y then y else 5))")["main"]
    report = check_transformation(lambda term: term.rewrite(inline_lets), [0, term, 1])
    before, after, comparison = report.refutation
    assert (report.verdict, report.terms, before) == ("fail", 2, term.subterm(0, 0))
    left, right = (cohdiff.denote(comparison.observer(side)).coefficient(0) for side in (before, after))
    assert left != right


def test_a_transformation_that_changed_nothing_has_not_passed():
    assert check_transformation(lambda term: term, generated(5)).verdict == "inconclusive"
    with pytest.raises(Error, match="changed the type of 0 : nat to D nat"):
        check_transformation(lambda term: Inj(0, term), [0])
