import pickle
from dataclasses import replace

import pytest

import cohdiff
from cohdiff import Counterexample, Program, check, check_random


def test_a_false_assertion_fails_with_its_evidence():
    report = check(Program("assert 1 = 1\nassert coin(1/3) = coin(1/2)"))
    assert [(result.line, result.verdict) for result in report.results] == [(1, "pass"), (2, "fail")]
    failure = report.results[1].failure
    assert (failure["point"], failure["expected"], failure["found"]) == ("0", "1/3", "1/2")
    assert "1 passed, 1 failed" in repr(report)


def test_a_term_and_the_laws_pass(samples):
    for report in check(samples["xor"]), cohdiff.check_laws(max_nat=1, max_size=2):
        assert report.summary.passed == len(report.results) > 0


def test_pickled_shards_add_up_to_the_whole_campaign():
    shards = [check_random(40, seed=3, shard=shard, shards=3, threads=1) for shard in range(3)]
    whole = check_random(40, seed=3)
    assert sum(pickle.loads(pickle.dumps(shards))) == whole != shards[0]
    assert whole.terms == 40
    assert min(whole.reduced["compositional"], whole.redrawn["terms"]) > 0
    assert whole.summary.passed > whole.summary.failed == 0


def test_a_sum_keeps_the_first_counterexample():
    (failed,) = check(Program("assert 0 = 1")).results
    clean = check_random(1)
    early, late = (replace(clean, counterexample=Counterexample(index, "", failed)) for index in (2, 5))
    assert (late + clean + early).counterexample == early.counterexample


def test_generated_terms_depend_only_on_seed_and_index():
    first, again, other = ([cohdiff.random_term(i, seed=seed) for i in range(10)] for seed in (1, 1, 2))
    assert first == again != other


def test_the_generator_can_be_told_about_coins():
    def with_coins(coins):
        return sum("coin" in str(cohdiff.random_term(i, coins=coins)) for i in range(60))

    assert 0 == with_coins("never") < with_coins("sometimes") < with_coins("always")
    assert check_random(20, coins="never") != check_random(20, coins="always")


def test_the_undecided_checks_of_shards_add_up_in_order():
    options = {"fuel": 300, "list_undecided": True}
    whole = check_random(12, **options)
    assert len(whole.undecided) == whole.summary.inconclusive > 0
    assert sum(check_random(12, shard=shard, shards=2, **options) for shard in range(2)) == whole


def test_a_folder_is_checked_whole_before_its_errors_are_raised(tmp_path):
    for name, text in {
        "a.lcd": "def main = (",
        "b.lcd": "def both = [0, 1]",
        "C.LCD": "assert 1 = 2",
    }.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "loop").symlink_to(".")
    with pytest.warns(UserWarning, match="loop is passed over"), pytest.raises(cohdiff.Error) as raised:
        cohdiff.check(tmp_path)
    error = pickle.loads(pickle.dumps(raised.value))
    assert [each.file for each in error.errors] == [str(tmp_path / "a.lcd"), str(tmp_path / "b.lcd")]
    assert error.report.summary == cohdiff.Summary(failed=1)


def test_two_imports_that_differ_on_a_name_get_a_warning(tmp_path):
    for name, value in ("b", 1), ("c", 2):
        (tmp_path / f"{name}.lcd").write_text(f"def height = {value}")
    with pytest.warns(UserWarning, match="two imports define 'height' differently"):
        program = cohdiff.Program('import "b.lcd" import "c.lcd"', str(tmp_path / "a.lcd"))
    assert program.term("height") == cohdiff.Term("2")


def test_a_report_is_true_if_something_passed_and_nothing_failed():
    mixed = check(Program("assert 1 = 1  assert 0 = 1"))
    assert [bool(result) for result in mixed.results] == [True, False]
    assert not mixed
    assert check(Program("assert 1 = 1"))
    undecided = check(Program(r"assert (fix \f x. f (succ x)) 0 != 1"), fuel=0)
    assert undecided.summary == cohdiff.Summary(inconclusive=1)
    assert not undecided
    campaign = check_random(2)
    assert campaign
    assert not replace(campaign, checks={**campaign.checks, "soundness": cohdiff.Summary(failed=1)})
    assert not cohdiff.check_transformation(lambda term: 0, ["1"])
    assert not cohdiff.check_transformation(lambda term: term, ["1"])  # which compares nothing
    assert cohdiff.check_transformation(lambda term: 1, ["succ 0"])
