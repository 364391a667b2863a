"""A real editor, with the files of editors/neovim and nothing else."""

import json
import os
import subprocess
from pathlib import Path

MAIN = """import "lib é.lcd"
def main = λx. ι₀ (twise succ x) -- why
assert main 1 = inj0 2
"""


def test_a_user_mends_an_error_hovers_saves_and_jumps(cohdiff, tmp_path):
    (tmp_path / "lib é.lcd").write_text("-- a library\ndef twice f x = f (f x)\n")
    (tmp_path / "main.lcd").write_text(MAIN)
    path = f"{Path(cohdiff.path).parent}{os.pathsep}{os.environ['PATH']}"
    plugin = ["--cmd", f"lua vim.opt.runtimepath:prepend([[{cohdiff.root}/editors/neovim]])"]
    session = ["-c", f"lua dofile([[{Path(__file__).with_name('neovim_session.lua')}]])"]
    subprocess.run(
        ["nvim", "--headless", "--clean", "-n", *plugin, *session, "main.lcd"],
        cwd=tmp_path,
        env={"PATH": path, "HOME": str(tmp_path), "LANG": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        timeout=300,
        check=True,
    )
    seen = json.loads((tmp_path / "seen.json").read_text())

    assert "failure" not in seen, seen
    assert seen["colours"] == ["lcdKeyword", "", "lcdKeyword", "lcdOperator", "", "", "lcdComment"]
    ((line, byte, message),) = seen["errors"]
    assert MAIN.splitlines()[line].encode()[byte:].startswith(b"twise")
    assert message.endswith("did you mean 'twice'?")
    assert {"twice : (nat -> nat) -> nat -> nat", "λf, x. f(f(x))"} <= set(seen["hover"])
    ((line, _, message),) = seen["verdicts"]
    assert (line, message.splitlines()[0]) == (2, "fail: they differ at 0:2")
    assert seen["definition"] == ["lib é.lcd", 2, 5]
