"""Exact probabilities and expectations of Markov chains, against the model checker Storm."""

from dataclasses import dataclass, replace
from fractions import Fraction
from statistics import geometric_mean, median

from harness.cohdiff import Cohdiff, document
from harness.measure import BenchmarkError, Command, Measurement, Stopwatch, output_of, require, summarised
from harness.paths import PEERS, STORM_PYTHON, WORKLOADS
from harness.report import Report

SOLVERS = ("eigen", "topological", "elimination", "rational-search")
PATIENCE_SECONDS = 60
MARGIN_SECONDS = 2  # more than Python needs to load Storm


@dataclass(frozen=True)
class Model:
    name: str
    formula: str
    command: tuple[str, ...]


TUNED_ON = [
    Model("token-ring", 'R=? [F "done"]', ("uses", "--arg", "0")),
    Model("grid", 'P=? [F "done"]', ("denote",)),
    Model("ruin", 'P=? [F "done"]', ("denote",)),
]
HELD_OUT = [
    Model("tandem", 'P=? [F "done"]', ("denote",)),
    Model("board", 'R=? [F "done"]', ("uses", "--arg", "0")),
]
# It was held out until its first time led to changes in `mean`, so it belongs to neither mean.
PROFILED = [Model("lamps", 'R=? [F "done"]', ("mean",))]


@dataclass(frozen=True)
class Answer:
    seconds: float
    method: str
    fraction: Fraction


def ask_storm(stopwatch: Stopwatch, model: Model, method: str, patience: float) -> Answer | None:
    command: Command = [PEERS / "storm.py", PEERS / f"{model.name}.prism", model.formula, *method.split()]
    run = stopwatch.attempt([STORM_PYTHON, *command], stopwatch.new_file(), patience)
    if not run:
        return None
    fraction, wall, cpu = run.output.read_text().splitlines()[-1].split()
    return Answer(float(cpu if stopwatch.cpu_time else wall), method, Fraction(fraction))


def quickest(stopwatch: Stopwatch, model: Model) -> Answer:
    """Tries each method, and gives up on one when it has fallen behind the best."""
    best = None
    for method in [*(f"{solver} bisimulation" for solver in SOLVERS), *SOLVERS]:
        answer = ask_storm(
            stopwatch, model, method, best.seconds + MARGIN_SECONDS if best else PATIENCE_SECONDS
        )
        if answer and (not best or answer.seconds < best.seconds):
            best = answer
    if not best:
        raise BenchmarkError(f"{model.name}: no method of Storm gave an answer")
    return best


def in_turns(cohdiff: Cohdiff, model: Model) -> tuple[Measurement, Answer]:
    """Times both sides afresh, once Storm's method is chosen, so that a drift in speed hits them alike."""
    stopwatch = cohdiff.stopwatch
    name, *flags = model.command
    command = cohdiff.by_default(name, WORKLOADS / f"{model.name}.lcd", *flags)
    best = quickest(stopwatch, model)
    ours, theirs = [], []
    for _ in range(stopwatch.repeats):
        ours.append(stopwatch.once(command, stopwatch.new_file()))
        theirs.append(ask_storm(stopwatch, model, best.method, PATIENCE_SECONDS) or best)
    return summarised(ours), replace(best, seconds=median(answer.seconds for answer in theirs))


def exact_answer(run: Measurement) -> Fraction | None:
    result = document(run)
    if bounds := result.get("uses") or result.get("mean"):
        return Fraction(bounds["lower"]) if bounds["lower"] == bounds["upper"] else None
    return Fraction(result["entries"][0]["coefficient"]) if result["status"] == "exact" else None


def measure(cohdiff: Cohdiff) -> Report:
    require(STORM_PYTHON.exists(), "Storm is missing: run `scripts/setup benchmarks`")
    version = output_of([STORM_PYTHON, "-c", "import stormpy; print(stormpy.__version__)"])
    report = Report(
        f"Against Storm (stormpy {version})",
        ["model", "cohdiff", "Storm", "Storm's quickest method", "Storm / cohdiff"],
        "The fractions are equal.",
    )
    ratios = {}
    for model in TUNED_ON + HELD_OUT + PROFILED:
        ours, theirs = in_turns(cohdiff, model)
        require(
            exact_answer(ours) == theirs.fraction, f"{model.name}: cohdiff does not give Storm's fraction"
        )
        ratio = ratios[model] = theirs.seconds / ours.seconds
        report.add(model.name, cohdiff.cost(ours), f"{theirs.seconds:.3f} s", theirs.method, f"{ratio:.2f}")
    for label, group in ("the first three", TUNED_ON), ("the next two", HELD_OUT):
        report.add(
            f"geometric mean of {label}", "", "", "", f"{geometric_mean(map(ratios.__getitem__, group)):.2f}"
        )
    return report
