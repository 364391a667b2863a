import os
import subprocess

import pexpect
import pytest

ARITHMETIC = "examples/arithmetic.lcd"


@pytest.fixture
def script(cohdiff):
    return lambda *lines, files=(), status=0: cohdiff("repl", *files, stdin="\n".join(lines), status=status)


class Prompt:
    """The REPL on a pseudo-terminal, with its home and its working folder in `folder`."""

    def __init__(self, path, folder):
        settings = {"HOME": str(folder), "TERM": "xterm", "NO_COLOR": "1", "LC_ALL": "C", "PATH": os.defpath}
        self.child = pexpect.spawn(path, ["repl"], cwd=folder, env=settings, encoding="utf-8", timeout=60)
        self.child.delaybeforesend = None
        self.wait()

    def wait(self, text="cohdiff> "):
        self.child.expect_exact(text)
        if text == "cohdiff> ":  # it is shown just before the editor takes over the terminal
            self.child.waitnoecho()
        return self.child.before

    def press(self, keys, until="cohdiff> "):
        self.child.send(keys)
        return self.wait(until)

    def answer(self, keys):
        """The last line printed before the next prompt."""
        self.press(keys + "\r", until="\n")
        return self.wait().splitlines()[-1]


@pytest.fixture
def start(cohdiff, tmp_path):
    prompts = []

    def new_prompt():
        prompts.append(Prompt(cohdiff.path, tmp_path))
        return prompts[-1]

    yield new_prompt
    for prompt in prompts:
        prompt.child.close(force=True)


@pytest.mark.parametrize(
    ("term", "answer"),
    [
        ("fact 5", "120 : nat\n"),
        ("fact", "fact : nat -> nat\n"),
        ("ι₁ (ι₀ 3)", "10:3 : D^2 nat\n"),
        ("proj1 (inj0 3)", "zero : nat (no value)\n"),
        ("coin(1/3)", "2/3"),
    ],
)
def test_a_bare_term_shows_its_type_and_value(script, term, answer):
    assert answer in script(term, files=[ARITHMETIC]).stdout


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("run fact 3 --machine det", ["run", ARITHMETIC, "-e", "fact 3", "--machine", "det"]),
        (
            "run --machine det --json fact 2 -- a comment",
            ["run", ARITHMETIC, "-e", "fact 2", "--machine=det", "--json"],
        ),
        ("type", ["type", ARITHMETIC]),
        (":diff \\x':nat -> nat. x' 0", ["differential", "-e", "\\x':nat -> nat. x' 0"]),
        ("denote fact --max-nat 1", ["denote", ARITHMETIC, "--def", "fact", "--max-nat", "1"]),
        (
            "explain fact --point [0] -> 1 --latex",
            ["explain", ARITHMETIC, "--def", "fact", "--point", "[0] -> 1", "--latex"],
        ),
        ("mean fact uniform(3)", ["mean", ARITHMETIC, "-e", "fact uniform(3)"]),
        ("uses fact --arg succ (pred 1)", ["uses", ARITHMETIC, "--def", "fact", "--arg", "1"]),
        ("type 'examples/twice.lcd' D twice", ["type", "examples/twice.lcd"]),
        ("check examples/sums.lcd", ["check", "examples/sums.lcd"]),
        ("help denote", ["denote", "--help"]),
    ],
)
def test_commands_need_no_quotes(cohdiff, script, line, words):
    assert script(line, files=[ARITHMETIC]).stdout.split("\n", 1)[1] == cohdiff(*words).stdout


def test_entries_go_on_while_unfinished_or_indented(script):
    done = script(
        "def f = \\x:nat. -- a comment", "succ x", "def n = f", "  4", "assert n", "= 5", "(f", "n)"
    )
    assert done.stdout == "f : nat -> nat\nn : nat\npass: everywhere, proved by series\n6 : nat\n"


def test_every_example_can_be_piped_in(cohdiff, script):
    for path in sorted(cohdiff.root.glob("examples/**/*.lcd")):
        definitions = path.read_text().split("\nassert")[0].splitlines()
        listed = script(*definitions, "list").stdout.splitlines()
        items = [line.split()[:2] for line in definitions if line.startswith(("def ", "var "))]
        assert items, path
        assert all(any(line.split()[:2] == item for line in listed) for item in items), path


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("def n = succ y", "<input>:1:14: 'y' is not bound"),
        ("def m = 2 def n = (\n", "<input>:1:20: expected a term"),
        ("load missing.lcd", "cannot read missing.lcd"),
        ("run missing.lcd", "cannot read missing.lcd"),
        ("load 'open", "this quote is not closed"),
        ("run n --machine fast", "--machine: fast not in"),
        ("run -", "standard input is the prompt"),
        ("save", "usage: save FILE"),
        ("save missing/a.lcd", "cannot write missing/a.lcd"),
        ("forget m", "no definition named 'm'"),
        (":repl", "there is no command 'repl'"),
    ],
)
def test_an_error_keeps_the_definitions(script, line, message):
    done = script("def n = 1", line, "list", status=2)
    assert message in done.stderr
    assert done.stdout == "n : nat\ndef n = 1\n"


def test_a_failed_assert_is_shown_and_not_kept(script):
    lines = script("assert 1 = 2", "list", status=1).stdout.splitlines()
    assert lines[0].startswith("fail")
    assert lines[-2:] == ["this entry is not kept", "-- nothing is defined"]


def test_an_assert_that_compared_nothing_is_no_pass(script):
    assert script(r"assert \!x. observe lt x x in 0 = zero").stdout.startswith("inconclusive: nothing")


def test_a_replaced_definition_stays_only_while_it_is_used(script):
    done = script("def x = 1", "def f = \\x:nat. x", "def x = 2", "def x = succ x", "x", "list")
    assert done.stdout.count("the earlier x is still in use, and is now x_1") == 1
    assert done.stdout.endswith("3 : nat\ndef f = \\x:nat. x\ndef x_1 = 2\ndef x = succ x_1\n")


def test_what_is_saved_reads_back_with_the_same_meaning(cohdiff, script, tmp_path):
    path = tmp_path / "my work.lcd"
    entries = ["def a = coin(1/3)", "def main = (\\a_1:nat. a) 7", "assert a = main", "def a = 9"]
    script(*entries, f'save "{path}"')
    assert [entry["coefficient"] for entry in cohdiff.json("denote", path)["entries"]] == ["1/3", "2/3"]
    assert cohdiff.json("run", path, "--def", "a")["value"] == 9
    assert [r["verdict"] for r in cohdiff.json("check", path)["results"] if r["check"] == "assert"] == [
        "pass"
    ]


def test_redefinition_keeps_definitions_shared(script):
    done = script("def d = 0", *["def d = ifz 0 then d else d"] * 60, "list")
    assert done.stdout.endswith("def d = ifz 0 then d_60 else d_60\n")


def test_forget_takes_what_depends_on_a_definition(script):
    done = script("def a = 1 def b = succ a def c = 3 assert b = 2", "forget a", "list")
    assert done.stdout.endswith("forgot a, and 2 items with it\ndef c = 3\n")


def test_a_definition_hides_a_command_unless_there_is_a_colon(script):
    assert script("def list = 4", "list", ":list").stdout == "list : nat\n4 : nat\ndef list = 4\n"


def test_quit_ends_a_script(script):
    assert script("1", "quit", "2").stdout == "1 : nat\n"


def test_a_line_without_end_is_refused(cohdiff):
    with open("/dev/zero", "rb") as zeros:
        done = subprocess.run([cohdiff.path, "repl"], stdin=zeros, capture_output=True, check=False)
    assert done.returncode == 2
    assert b"limit of 16 MiB" in done.stderr


def test_the_signs_of_the_paper_can_be_typed_and_edited(start):
    prompt = start()
    assert prompt.answer("π₀ (ι₁ 7)\x01\x06\x06\x7f₁") == "7 : nat"


def test_history_outlives_the_process(start):
    first = start()
    assert first.answer("(λx:ι. succ x) 41") == "42 : nat"
    first.press("\x04", until=pexpect.EOF)
    assert first.child.wait() == 0
    assert start().answer("\x10") == "42 : nat"


def test_tab_completes_files_definitions_commands_and_flags(start, tmp_path):
    (tmp_path / "folder").mkdir()
    (tmp_path / "folder/numbers.lcd").write_text("def αριθμός = 6")
    prompt = start()
    assert prompt.answer("loa\tfol\tn\t") == "folder/numbers.lcd: loaded 1 definition and 0 asserts"
    assert prompt.answer("succ (αρ\t)") == "7 : nat"
    assert prompt.answer("ru\tα\t--mac\tmu\t").endswith("on multiset")
    assert "--max-nat" in prompt.press("denote --max-\t", until="--max-size")


def test_loading_again_replaces_what_the_file_gave(start, tmp_path):
    prompt = start()
    for text in ["def a = 1 def b = a assert b = 1", "def a = 2"]:
        (tmp_path / "a.lcd").write_text(text)
        prompt.answer("load a.lcd")
    assert prompt.press("list\r").splitlines() == ["list", "def a = 2"]


def test_ctrl_c_at_the_prompt_drops_only_the_entry(start):
    prompt = start()
    prompt.answer("def n = 5")
    prompt.press("def n = (\r", until="| ")
    assert "^C" in prompt.press("6\x03")
    assert prompt.answer("n") == "5 : nat"


def test_ctrl_c_during_work_keeps_the_definitions(start):
    prompt = start()
    prompt.answer("def loop = fix \\x:nat. x")
    prompt.press("run loop --fuel 1e18 --machine det\r", until="working")
    assert "interrupted" in prompt.press("\x03")
    assert prompt.answer("type loop") == "nat"


def test_two_prompts_keep_each_others_history(start):
    first, second = start(), start()
    first.answer("succ 10")
    second.answer("succ 20")
    first.answer("succ 30")
    assert start().answer("\x10\x10") == "21 : nat"
