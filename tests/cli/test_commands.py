import os
import pty
import signal
import subprocess
import time

import pytest

UP = r"fix (\f !n. ifz mod n 254 then 0 else f (add n 2)) 1"  # it seeks an even number among the odd


def test_the_examples_hold_and_are_mostly_decided(cohdiff):
    report = cohdiff.json("check", "examples")
    assert report["summary"]["fail"] == 0
    assert report["summary"]["inconclusive"] <= min(3, len(report["results"]) // 10)
    assert {result["verdict"] for result in report["results"] if result["check"] == "assert"} == {"pass"}
    assert report == cohdiff.json("check", "examples", "--threads", 1)


def test_input_comes_from_a_file_standard_input_or_a_term(cohdiff):
    assert cohdiff.json("run", "-", "--def", "b", stdin="def a = 1 def b = succ a")["value"] == 2
    assert cohdiff.json("run", "examples/arithmetic.lcd", "-e", "fact 5")["value"] == 120
    assert cohdiff.json("run", "-e", "def main = 3")["value"] == 3


def test_an_error_shows_its_line(cohdiff):
    assert cohdiff("type", "-", stdin="\ndef main = succ (inj0 1)", status=2).stderr == (
        "<stdin>:2:17: argument of succ: expected nat, found D nat\n"
        "  def main = succ (inj0 1)\n"
        "                  ^\n"
    )


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "give a command"),
        (["frobnicate"], "there is no command 'frobnicate'"),
        (["run"], "give a FILE"),
        (["run", "missing.lcd"], "cannot read missing.lcd"),
        (["run", "examples"], "it is a folder"),
        (["run", "-"], "no definition named 'main'"),
        (["run", "-e", "0", "--fuel", "-1"], "--fuel needs a natural number"),
        (["run", "-e", "0", "--fuel", "1e30"], "--fuel needs a natural number"),
        (["run", "-e", "0", "--machine", "fast"], "--machine"),
        (["run", "-e", "0", "--samples", "0"], "at least 1"),
        (["denote", "-e", "0", "--max-size", "5000"], "lower --max-size"),
        (["denote", "-e", "0", "--precision", "0"], "--precision must be above 0"),
        (["denote", "-e", r"\x:nat. x", "--normalise"], "this has type nat -> nat"),
        (["denote", "-e", "0", "-o", "missing/out.json"], "cannot write"),
        (["denote", "examples/sums.lcd", "-o", "examples/sums.lcd"], "would overwrite the input"),
        (["check", "-"], "nothing to check"),
        (["check", "docs"], "no .lcd file"),
        (["check", "--random", "0"], "nothing to check"),
        (["check", "--random", "9", "--shard", "3/2"], "--shard needs I/N"),
        (["uses", "-e", "0", "--arg", "0"], "expected a function of type nat -> nat"),
        (["uses", "-e", r"\x:nat. x", "--arg", "inj0 0"], "--arg: expected nat"),
        (["at", "-e", r"\x:nat. x", "--weights", "0:2/3,1:1/2"], "add up to 7/6"),
        (["show", "examples/sums.lcd"], "this is not JSON"),
    ],
)
def test_bad_usage_is_explained(cohdiff, words, message):
    assert message in cohdiff(*words, status=2).stderr


def test_exit_statuses(cohdiff):
    assert "1 on the left, 0 on the right" in cohdiff("check", "-e", "assert 1 = 2", status=1).stdout
    assert "inconclusive" in cohdiff("check", "-e", f"assert {UP} = 0", "--fuel", 1000).stdout
    assert (
        "0 failed" in cohdiff("check", "-e", f"assert {UP} = 0", "--fuel", 1000, "--strict", status=3).stdout
    )
    assert "out of fuel" in cohdiff("run", "-e", UP, "--fuel", 1000, status=3).stdout
    assert "repeats for ever" in cohdiff("reduce", "-e", r"fix \x:nat. x", status=3).stdout


def test_shards_add_up(cohdiff):
    whole = cohdiff.json("check", "--random", 40, "--seed", 2)
    parts = [cohdiff.json("check", "--random", 40, "--seed", 2, "--shard", f"{i}/3") for i in (1, 2, 3)]
    assert {rule: sum(part["rules"][rule] for part in parts) for rule in whole["rules"]} == whole["rules"]


@pytest.mark.parametrize(
    ("probability", "shown"),
    [
        ("1/4", "1/4 = 0.25"),
        ("2/3", "2/3 ≈ 0.666667"),
        ("1/3000000", "1/3000000 ≈ 3.33333e-7"),
        ("0.9999999", "9999999/10000000 ≈ 1"),
    ],
)
def test_a_decimal_says_whether_it_is_rounded(cohdiff, probability, shown):
    assert shown + "\n" in cohdiff("denote", "-e", f"coin({probability})").stdout


def test_colour_is_for_terminals_alone(cohdiff):
    def on_terminal(**variables):
        reader, writer = pty.openpty()
        subprocess.run(
            [cohdiff.path, "run", "-e", "0"], stdout=writer, env={"TERM": "xterm"} | variables, check=True
        )
        return os.read(reader, 1000)

    assert b"\x1b[" in on_terminal()
    assert b"\x1b[" not in on_terminal(NO_COLOR="1")
    assert "\x1b[" not in cohdiff("run", "-e", "0").stdout


def test_a_failed_command_leaves_the_old_output(cohdiff, tmp_path):
    target = tmp_path / "out.txt"
    cohdiff("type", "-e", "0", "-o", target)
    cohdiff("type", "-e", "nope", "-o", target, status=2)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out.txt", "nat\n")]


@pytest.mark.parametrize("request_to_end", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupt_leaves_no_file(cohdiff, tmp_path, request_to_end):
    process = subprocess.Popen([cohdiff.path, "run", "-e", UP, "--fuel", "1e15", "-o", tmp_path / "out.txt"])
    while not any(tmp_path.iterdir()) and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(request_to_end)
    assert process.wait(timeout=60) == -request_to_end
    assert not any(tmp_path.iterdir())


def test_help_and_version(cohdiff):
    assert cohdiff("--version").stdout.startswith("cohdiff 0.")
    assert "cohdiff check examples" in cohdiff("--help").stdout
    assert "--max-size" in cohdiff("denote", "--help").stdout
