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
loop = cohdiff.Term(r"fix (\f !n. ifz mod n 254 then 0 else f (add n 2)) 1")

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

# The module is linked with the same two libraries, so this is what their other users see.
ALLOCATORS = r"""
import ctypes
import ctypes.util

gmp, flint = (ctypes.CDLL(ctypes.util.find_library(name)) for name in ("gmp", "flint"))

def allocators():
    pointers = [ctypes.c_void_p() for _ in range(7)]
    gmp["__gmp_get_memory_functions"](*map(ctypes.byref, pointers[:3]))
    flint["__flint_get_memory_functions"](*map(ctypes.byref, pointers[3:]))
    return [pointer.value for pointer in pointers]

before = allocators()
import cohdiff
cohdiff.check(cohdiff.Program("var p : prob def main = coin(p * p)"))
print(all(before), allocators() == before)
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


def test_the_allocators_of_the_process_are_left_alone():
    assert output_of(ALLOCATORS) == "True True\n"
