"""The calls here would not end by themselves, so each runs in a process that can be given up on."""

import subprocess
import sys

import pytest

pytestmark = pytest.mark.usefixtures("importable_elsewhere")

# The second thread can see the first inside the call only if the call has released the GIL.
CTRL_C = r"""
import os, signal, sys, threading, time
import cohdiff

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.setswitchinterval(1e6)
loop = cohdiff.Term(r"(fix \f:nat -> nat. \x:nat. let y = x in f (succ y)) 0")

def press_ctrl_c():
    while sys._current_frames()[threading.main_thread().ident].f_code.co_name != {function!r}:
        time.sleep(0.01)
    os.kill(os.getpid(), signal.SIGINT)

threading.Thread(target=press_ctrl_c).start()
try:
    cohdiff.{function}({arguments})
except KeyboardInterrupt:
    print("stopped, and then", cohdiff.run("succ 1").value)
"""

EXIT_WHILE_WORKING = r"""
import threading
import cohdiff

def work():
    while True:
        cohdiff.run("succ 1")
        started.set()

started = threading.Event()
threading.Thread(target=work, daemon=True).start()
started.wait()
print("leaving")
"""


# Signals that wait are merged, so the handler is called three times only if the reader asks for it.
STOP_READING = r"""
import signal
import cohdiff

def stop(*_, calls=[]):
    calls.append(None)
    if len(calls) == 3:
        signal.setitimer(signal.ITIMER_REAL, 0)
        raise KeyboardInterrupt

signal.signal(signal.SIGALRM, stop)
text = "".join(f"def f{i} x = ifz x then {i} else succ x\n" for i in range(300_000)) + "def"
signal.setitimer(signal.ITIMER_REAL, 0.04, 0.04)
try:
    cohdiff.Program(text)
except KeyboardInterrupt:
    print("stopped before the mistake at the end")
"""

# Each squaring doubles the digits of one number, so it is GMP that asks for too much.
OUT_OF_MEMORY = r"""
import resource
import cohdiff

program = cohdiff.Program("def square x = observe x in observe x in 0\ndef t0 = coin(1/2)\n" + "".join(
    f"def t{i + 1} = square t{i}\n" for i in range(40)))
with open("/proc/self/statm") as sizes:
    held = int(sizes.read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (held + (24 << 20), resource.RLIM_INFINITY))
try:
    cohdiff.denote(program["t40"], fuel=2**60)
except MemoryError:
    print("no memory, and then", cohdiff.denote("coin(1/3)").coefficient(0))
"""


def output_of(script):
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=False
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        ("run", "loop, fuel=2**60"),
        ("denote", "loop, fuel=2**60"),
        ("explain", "loop, 0, fuel=2**60"),
        ("check_random", "2**60"),
        ("sample", "'coin(1/2)', 2**60"),
    ],
)
def test_ctrl_c_stops_a_call_that_has_released_the_gil(function, arguments):
    assert output_of(CTRL_C.format(function=function, arguments=arguments)) == "stopped, and then 2\n"


def test_python_may_exit_while_a_daemon_thread_works():
    assert output_of(EXIT_WHILE_WORKING) == "leaving\n"


def test_reading_can_be_interrupted():
    assert output_of(STOP_READING) == "stopped before the mistake at the end\n"


@pytest.mark.skipif(sys.platform != "linux", reason="it limits the address space as Linux does")
def test_a_number_too_large_for_memory_is_a_memory_error():
    assert output_of(OUT_OF_MEMORY) == "no memory, and then 1/3\n"
