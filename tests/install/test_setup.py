"""scripts/setup on a pretended Mac or Debian: a folder of small scripts stands for its programs."""

import shutil
import subprocess
from pathlib import Path

import pytest

SETUP = Path(__file__).resolve().parents[2] / "scripts/setup"


@pytest.fixture
def setup_with(tmp_path):
    def run(**programs):
        for name, body in {"uname": "echo Darwin", "cmake": "", "make": "", **programs}.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        for name in "bash", "dirname", "env", "grep":
            (tmp_path / name).symlink_to(shutil.which(name))
        environment = {"PATH": str(tmp_path), "CXX": "compiler", "LANG": "de_DE.UTF-8", "LANGUAGE": "de"}
        return subprocess.run([SETUP, "build"], env=environment, capture_output=True, text=True, check=False)

    return run


LACKS_TWO = '[ "$1" = --version ] || ! grep -q -e flint -e nlohmann'


def test_homebrew_is_asked_for_what_is_missing_under_its_own_names(setup_with):
    done = setup_with(compiler=LACKS_TWO, brew='echo "brew $*"')
    assert done.returncode == 0, done.stderr
    assert done.stderr.endswith("brew install flint nlohmann-json\n")


def test_without_homebrew_the_packages_are_named(setup_with):
    done = setup_with(compiler=LACKS_TWO)
    assert done.returncode == 1
    assert "brew knows: flint nlohmann-json" in done.stderr


def test_a_missing_compiler_is_left_to_the_user(setup_with):
    done = setup_with(brew='echo "brew $*"')
    assert done.returncode == 1
    assert "xcode-select --install" in done.stderr
    assert "brew install" not in done.stderr


def on_debian_12(setup_with, apt_get):
    policy = '[ "$LC_ALL" = C ] && echo "Candidate: 1.74.0.3" || echo "Installationskandidat: 1.74.0.3"'
    programs = {"uname": "echo Linux", "sudo": '"$@"', "apt-cache": policy, "apt-get": apt_get}
    return setup_with(compiler='[ "$1" = --version ] || ! grep -q boost', **programs)


def test_a_recent_boost_is_chosen_in_any_language(setup_with):
    done = on_debian_12(setup_with, 'echo "apt-get $*"')
    assert done.returncode == 0, done.stderr
    assert done.stderr.endswith(" libboost-context1.81-dev\n")


def test_no_package_is_removed_to_make_room(setup_with):
    done = on_debian_12(setup_with, 'case "$*" in *--no-remove*) exit 100 ;; install*) echo removed ;; esac')
    assert done.returncode == 1
    assert "removed\n" not in done.stderr
    assert "apt-get install libboost-context1.81-dev" in done.stderr
