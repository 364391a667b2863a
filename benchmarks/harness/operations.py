"""The arithmetic that `denote` does on a chain of lets and on a counter, at one size and at ten times it."""

from fractions import Fraction

from harness.cohdiff import AMPLE_FUEL, Cohdiff, document
from harness.measure import Command, require
from harness.report import Report
from harness.side import GROWTH

Job = tuple[Command, dict[int, Fraction]]  # with the true probabilities of some numerals


def let_chain(cohdiff: Cohdiff, length: int) -> Job:
    steps = "let s = step s in\n" * length
    text = f"def step = \\s:nat. ifz s then coin(1/3) else coin(3/4)\ndef main = let s = 0 in\n{steps}s\n"
    file = cohdiff.stopwatch.file_of(text, f"lets-{length}.lcd")
    at_zero = Fraction(1)
    for _ in range(length):
        at_zero = at_zero / 3 + (1 - at_zero) * 3 / 4
    return cohdiff.by_default("denote", file, *AMPLE_FUEL), {0: at_zero, 1: 1 - at_zero}


def counter(cohdiff: Cohdiff, definition: str, mean: int) -> Job:
    p = Fraction(1, mean)
    return cohdiff.denote("counters", f"{definition} coin({p})"), {n: p * (1 - p) ** n for n in (0, mean)}


def measure(cohdiff: Cohdiff) -> Report:
    report = Report("Arithmetic operations of `denote`", ["program", "operations", "their ratio", *GROWTH])
    means = 100, 1000
    for label, jobs in {
        "a chain of 400 and 4,000 `let`s": [let_chain(cohdiff, length) for length in (400, 4000)],
        "a counter passed on, p = 1/100 and 1/1000": [counter(cohdiff, "passed_on", n) for n in means],
        "a counter added on return, likewise": [counter(cohdiff, "added_on_return", n) for n in means],
    }.items():
        runs = cohdiff.stopwatch.compare(*([*command, "--stats"] for command, _ in jobs))
        results = list(map(document, runs))
        for result, (_, truth) in zip(results, jobs, strict=True):
            require(result["status"] != "lower-bound", f"{label}: only a lower bound")
            entries = {entry["point"]["value"]: entry for entry in result["entries"]}
            for numeral, probability in truth.items():
                lower = entries[numeral]["coefficient"]
                upper = entries[numeral].get("upper", lower)
                require(Fraction(lower) <= probability <= Fraction(upper), f"{label}: wrong at {numeral}")
        few, many = (result["operations"] for result in results)
        report.add(label, f"{few:,} and {many:,}", f"{many / few:.1f}", *cohdiff.growth(*runs))
    return report
