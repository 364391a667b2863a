"""Input is read as it was meant, or refused: probabilities, imports, folders and JSON."""

import json
import os
import subprocess

import pytest

FALSE = "assert 1 = 2\n"
IDENTITY = r"\x:nat. x"


def write(folder, **texts):
    for name, text in texts.items():
        path = folder / (name.replace("__", "/") + ".lcd")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)


@pytest.mark.parametrize(
    ("term", "column", "message"),
    [
        ("coin(p + 1)", 17, "p + 1 is outside [0, 1] for all values"),
        ("coin(1/p)", 17, "1/p is outside [0, 1] for all values"),
        ("coin(p*p - p)", 17, "outside [0, 1] for all values"),
        ("coin(1 + (p + q - p*q))", 17, "outside [0, 1] for all values"),
        ("coin(above)", 17, "above is outside [0, 1] for all values"),
        ("coin(1/(p + q - q - p))", 17, "divides by zero"),
        ("choose(1/2: 0, p - 1: 1)", 27, "p - 1 is outside [0, 1] for all values"),
        ("choose(p: 0, 1 - p: 1, q: 2)", 12, "more than 1 wherever each is a probability"),
        ("choose(p + 1/2: 0, q + 1/2: 1)", 12, "more than 1 wherever each is a probability"),
        ("ifz coin(3*p) then coin(3*p - 2) else 0", 5, "make all the coins here probabilities at once"),
        ("uniform(both)", 20, "expected a numeral"),
        ("coin(1/both)", 19, "'both' is a multiset of terms"),
    ],
)
def test_what_cannot_be_a_probability_is_refused_with_its_place(cohdiff, term, column, message):
    program = f"var p : prob var q : prob def above = p + 1 def both = [1/2: 3, 1/2: 4]\ndef main = {term}"
    error = cohdiff.json("denote", "-", stdin=program, status=2)["error"]
    assert message in error["message"]
    assert (error["line"], error["column"]) == (2, column)


def test_a_probability_that_few_values_make_legal_is_checked_at_those(cohdiff):
    report = cohdiff.json("check", "-e", "var p : prob def main = coin(100*p - 98)", "--strict")
    assert report["summary"]["pass"] > 10


def test_weights_that_leave_nothing_for_the_rest_divide_by_no_zero(cohdiff):
    program = "var p : prob var q : prob def main = choose(p: 0, q: 1, 1 - p - q: 2, 0: 3, 0: 4, 0: 5, 0: 6)"
    entries = cohdiff.json("denote", "-e", program)["entries"]
    assert [entry["coefficient"] for entry in entries] == ["p", "q", "1 - p - q"]
    assert cohdiff.json("check", "-e", program, "--strict")["summary"]["pass"] > 10


@pytest.mark.parametrize("setting", ["p=1 1/20", "p=0. 5", "p=1/2 0", "p=1 e-1"])
def test_a_blank_inside_a_number_is_refused(cohdiff, setting):
    words = "denote", "-e", "var p : prob def main = coin(p)", "--set"
    assert cohdiff.json(*words, " p = 1 / 20 , ")["entries"][0]["coefficient"] == "1/20"
    assert "--set p needs a number" in cohdiff(*words, setting, status=2).stderr


@pytest.mark.parametrize("flag", ["--json=true", "--json=1", "--json=yes"])
def test_each_spelling_of_json_gives_errors_as_json(cohdiff, flag):
    assert json.loads(cohdiff("type", "-e", "succ succ", flag, status=2).stdout)["error"]["line"] == 1
    assert cohdiff("type", "-e", "succ succ", "--json=false", status=2).stdout == ""


@pytest.mark.parametrize("order", [("v", "lib/v"), ("lib/v", "v"), ("v",)])
def test_an_import_means_the_same_through_a_link(cohdiff, tmp_path, order):
    imports = "".join(f'import "{name}.lcd"\n' for name in order)
    write(tmp_path, lib__v='import "k.lcd" def main = k', lib__k="def k = 1", k="def k = 2", top=imports)
    (tmp_path / "v.lcd").symlink_to("lib/v.lcd")
    for name in "top.lcd", "v.lcd":
        done = cohdiff("run", tmp_path / name)
        assert (done.stdout.split()[0], done.stderr) == ("1", "")


def test_what_is_only_beside_the_link_is_imported_with_a_warning(cohdiff, tmp_path):
    write(tmp_path, store__v='import "k.lcd" def main = k', k="def k = 2")
    (tmp_path / "v.lcd").symlink_to("store/v.lcd")
    done = cohdiff("run", tmp_path / "v.lcd")
    assert done.stdout.startswith("2\n")
    assert "v.lcd:1:8: warning: " in done.stderr
    assert "beside the link" in done.stderr


def test_two_imports_that_differ_on_a_name_get_a_warning(cohdiff, tmp_path):
    shared = "def same x = x def main = {0} def height = {0}"
    write(
        tmp_path,
        b=shared.format(1),
        c=shared.format(2),
        a='import "b.lcd"\nimport "c.lcd"\ndef main = height',
    )
    done = cohdiff("run", tmp_path / "a.lcd")
    assert done.stdout.startswith("2\n")
    assert done.stderr.count("warning") == 1
    assert "a.lcd:2:8: warning: two imports define 'height' differently" in done.stderr
    entries = f'import "{tmp_path}/b.lcd"\nimport "{tmp_path}/c.lcd"\n'
    assert "two imports define 'height' differently" in cohdiff("repl", stdin=entries).stderr


@pytest.mark.parametrize(
    ("encoding", "start"),
    [
        ("utf-8-sig", ""),
        ("utf-8", " \r\n\t"),
        ("utf-16", "\n"),
        ("utf-16-le", ""),
        ("utf-16-be", " "),
        ("utf-32", ""),
        ("utf-32-be", ""),
    ],
)
def test_json_is_recognised_in_any_ordinary_encoding(cohdiff, tmp_path, encoding, start):
    matrix = (start + cohdiff("denote", "-e", IDENTITY, "--json").stdout).encode(encoding)
    proof = (start + cohdiff("explain", "-e", IDENTITY, "--point", "[1] -> 1", "--json").stdout).encode(
        encoding
    )
    (tmp_path / "matrix").write_bytes(matrix)
    for path in "-", "/dev/stdin", tmp_path / "matrix":
        assert cohdiff.json("norm", path, stdin=matrix)["norm"] == {"lower": "1", "upper": "1"}
    assert len(cohdiff.json("show", "-", stdin=matrix)["entries"]) == 3
    assert cohdiff.json("verify", "-", stdin=proof)["verified"]
    assert cohdiff.json("norm", "/dev/stdin", stdin=start + "def main = 1")["type"] == "nat"


def test_a_folder_is_checked_whole(cohdiff, validate, tmp_path):
    write(tmp_path, a="def main = (", b="def both = [0, 1]\n" + FALSE, z=FALSE)
    os.mkfifo(tmp_path / "c.lcd")
    (tmp_path / "d.lcd").symlink_to("nowhere")
    report = cohdiff.json("check", tmp_path, tmp_path / "absent.lcd", status=2)
    assert [os.path.basename(result["file"]) for result in report["results"]] == ["b.lcd", "z.lcd"]
    messages = "\n".join(f"{error['file']} {error['message']}" for error in report["errors"])
    for expected in (
        "a.lcd expected",
        "b.lcd a multiset",
        "c.lcd: it is not a file",
        "d.lcd: No such",
        "absent.lcd",
    ):
        assert expected in messages
    for kind in "check", "error":
        validate(report, kind)
    assert (
        "2 failed, 0 inconclusive, 5 inputs not checked"
        in cohdiff("check", tmp_path, "absent", status=2).stdout
    )


def test_links_and_capitals_are_followed_and_the_rest_is_named(cohdiff, tmp_path):
    write(tmp_path, top__a=FALSE, extra__b=FALSE, other=FALSE)
    top = tmp_path / "top"
    (top / "C.LCD").write_text(FALSE)
    (top / ".hidden.lcd").write_text(FALSE)
    for name, target in {
        "linked": "../extra",
        "plain": "../other.lcd",
        "loop": ".",
        "broken": "nowhere",
    }.items():
        (top / name).symlink_to(target)
    done = cohdiff("check", top, "--json", status=1)
    checked = [os.path.relpath(result["file"], top) for result in json.loads(done.stdout)["results"]]
    assert checked == ["C.LCD", "a.lcd", "linked/b.lcd", "plain"]
    for name in ".hidden.lcd", "loop", "broken":
        assert f"{name} is passed over" in done.stderr


def test_a_bad_file_does_not_let_the_report_replace_what_it_imports(cohdiff, tmp_path):
    write(tmp_path, lib="def k = 1", top__a='import "../lib.lcd" def main = (', top__b=FALSE)
    words = [cohdiff.path, "check", tmp_path / "top", "-o"]
    for name in "lib.lcd", "report.txt":
        assert subprocess.run([*words, tmp_path / name], capture_output=True, check=False).returncode == 2
    assert (tmp_path / "lib.lcd").read_text() == "def k = 1"
    assert "1 input not checked" in (tmp_path / "report.txt").read_text()
