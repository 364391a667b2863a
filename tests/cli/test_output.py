"""Output never destroys anything, and what is written reads back."""

import io
import json
import os
import signal
import subprocess
import time

import pandas as pd
import pytest

PROGRAM = "def main = 1\n"


@pytest.fixture
def shell(cohdiff, tmp_path):
    (tmp_path / "a.lcd").write_text(PROGRAM)

    def run(command, status=0):
        done = subprocess.run(
            ["bash", "-c", command],
            cwd=tmp_path,
            env=os.environ | {"C": cohdiff.path},
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == status, done.stderr
        assert not list(tmp_path.glob("**/.cohdiff-*"))
        return done

    return run


@pytest.mark.parametrize(
    "command",
    [
        "$C check . -o a.lcd",
        "$C type - -o a.lcd <a.lcd",
        "ln -s a.lcd link; $C type a.lcd -o link",
        "ln a.lcd twin; $C type twin -o a.lcd",
        "$C type a.lcd -o /dev/stdout >>a.lcd",
        """echo 'import "a.lcd"' >b; echo 'import "b" def main = 2' >c; $C type c -o a.lcd""",
        """$C type -e 'import "a.lcd"' -o a.lcd""",
        "echo 'save a.lcd' | $C repl a.lcd",
        """printf 'import "a.lcd"\\nsave a.lcd' | $C repl""",
        "printf 'type 0 -o a.lcd' | $C repl a.lcd",
    ],
)
def test_an_input_is_never_overwritten(shell, tmp_path, command):
    assert "would overwrite the input" in shell(command, status=2).stderr
    assert (tmp_path / "a.lcd").read_text() == PROGRAM


def test_descriptors_and_pipes_are_written_to(shell, tmp_path):
    shell("echo old >log; $C type a.lcd -o /dev/stdout >>log; $C type a.lcd -o /dev/fd/5 5>>log")
    assert (tmp_path / "log").read_text() == "old\nnat\nnat\n"
    assert shell("mkfifo p; cat p & $C type a.lcd -o p; wait; test -p p").stdout == "nat\n"


@pytest.mark.parametrize("old", ["", "a longer text than the new one"])
def test_permissions_and_links_survive(shell, tmp_path, old):
    (tmp_path / "out").write_text(old)
    shell("chmod 640 out; ln out hard; ln -s out soft; ln -s new dangling")
    shell("$C type a.lcd -o soft && $C type a.lcd -o dangling")
    assert [(tmp_path / name).read_text() for name in ("out", "hard", "new")] == ["nat\n"] * 3
    assert (tmp_path / "soft").is_symlink()
    assert (tmp_path / "dangling").is_symlink()
    assert (tmp_path / "out").stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "command", ["$C type a.lcd -o /dev/full", "$C --help >/dev/full", "ulimit -f 0; $C type a.lcd -o out"]
)
def test_a_failed_write_is_a_failed_command(shell, tmp_path, command):
    assert "cannot write" in shell(command, status=2).stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("number", [signal.SIGQUIT, signal.SIGUSR1, signal.SIGALRM, signal.SIGXCPU])
def test_no_signal_leaves_a_draft(cohdiff, tmp_path, number):
    folder = tmp_path / "out"
    folder.mkdir()
    command = ["bash", "-c", f"ulimit -c 0; exec {cohdiff.path} type - -o {folder}/a"]
    process = subprocess.Popen(
        command, stdin=subprocess.PIPE, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    )
    while not any(folder.iterdir()) and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(number)
    assert process.wait(timeout=60) == -number
    assert not any(folder.iterdir())


def test_running_out_of_memory_in_gmp_is_an_error(shell, tmp_path):
    chain = "".join(f"ifz coin(1e-300) then {i} else\n" for i in range(3000))
    (tmp_path / "b.lcd").write_text(f"def main = {chain} 0")
    done = shell("ulimit -v 250000; $C denote b.lcd --fuel 1e12 -o out", status=2)
    assert "out of memory" in done.stderr


def test_folders_skip_dot_files_and_may_have_brackets(shell):
    shell("mkdir -p '[x]/.git'; mv a.lcd '[x]'; echo junk >'[x]/.git/b.lcd'; ln -s nowhere '[x]/.#a.lcd'")
    assert "0 failed" in shell("$C check '[x]'").stdout


def test_a_plain_read_csv_keeps_words_and_gets_numbers(cohdiff):
    table = pd.read_csv(io.StringIO(cohdiff("denote", "-e", "inj0 (inj1 coin(3/4))", "--csv").stdout))
    assert list(table["word_text"]) == ["w01", "w01"]
    assert list(table["decimal"]) == [0.75, 0.25]


@pytest.mark.parametrize("name", ["open-terms", "chance/duel", "chance/geometric"])
@pytest.mark.parametrize("form", ["--json", "--csv", "--latex"])
def test_show_gives_what_denote_gave(cohdiff, name, form):
    exported = cohdiff.json("denote", f"examples/{name}.lcd")
    exported["entries"].reverse()
    shown = cohdiff("show", "-", form, stdin=json.dumps(exported, sort_keys=True).encode("utf-16"))
    assert shown.stdout == cohdiff("denote", f"examples/{name}.lcd", form).stdout
