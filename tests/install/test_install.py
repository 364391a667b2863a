"""Installs an existing build, named by COHDIFF_BUILD, and uses it from another project."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("COHDIFF_BUILD", ROOT / "build")).resolve()


def attempt(*words):
    return subprocess.run(list(map(str, words)), capture_output=True, text=True, check=False)


def output_of(*words):
    done = attempt(*words)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def manual_block(language):
    manual = (ROOT / "docs/library.md").read_text(encoding="utf-8")
    return re.search(rf"^```{language}\n(.*?)^```", manual, re.MULTILINE | re.DOTALL)[1]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """An installation that has been moved, so that no absolute path in it can work."""
    folder = tmp_path_factory.mktemp("install")
    output_of("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def test_the_executable_checks_an_installed_example(prefix):
    example = prefix / "share/doc/cohdiff/examples/twice.lcd"
    assert " 0 failed" in output_of(prefix / "bin/cohdiff", "check", example)


def test_internal_headers_stay_out(prefix):
    headers = {path.name for path in (prefix / "include").rglob("*.hpp")}
    assert {"cohdiff.hpp", "denotation.hpp"} <= headers
    assert headers.isdisjoint({"parser.hpp", "evaluator.hpp", "writer.hpp", "command.hpp"})


def printed_by(source, prefix, folder):
    (folder / "CMakeLists.txt").write_text(manual_block("cmake"))
    (folder / "main.cpp").write_text(source)
    output_of("cmake", "-S", folder, "-B", folder / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    output_of("cmake", "--build", folder / "build")
    return output_of(folder / "build/example")


def test_the_example_of_the_manual_links_and_prints_a_denotation(prefix, tmp_path):
    assert printed_by(manual_block("cpp"), prefix, tmp_path) == manual_block("text")


def test_a_program_with_earlier_headers_and_names_still_works(prefix, tmp_path):
    source = (ROOT / "tests/install/earlier_names.cpp").read_text()
    assert printed_by(source, prefix, tmp_path) == "0 1 - p; 1 p; 0 1/3; 1\n"


def test_a_missing_library_is_named(tmp_path):
    done = attempt("cmake", "-S", ROOT, "-B", tmp_path, "-DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON")
    assert done.returncode != 0
    assert "libeigen3-dev" in done.stderr
