"""Measures the checker on a random sample of mechanical mutants.

python3 tests/mutants/sample.py --seed S --count N --log FILE

Each line of the log is one mutant. A run that was stopped goes on where its log ends.
"""

import argparse
import json
import random
import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from workshop import ROOT, Finding, Workshop, hunt

SWAPS = {
    " < ": " <= ",
    " <= ": " < ",
    " > ": " >= ",
    " >= ": " > ",
    " == ": " != ",
    " != ": " == ",
    " && ": " || ",
    " || ": " && ",
    " + ": " - ",
    " - ": " + ",
    " * ": " + ",
    " / ": " * ",
    " += ": " -= ",
    " -= ": " += ",
    "std::min(": "std::max(",
    "std::max(": "std::min(",
}
CONSTANTS = {"true": "false", "false": "true", "0": "1", "1": "0", "'0'": "'1'", "'1'": "'0'"}
NOT_CODE = re.compile(
    r'//.*|^#.*|R"\((?s:.*?)\)"|"(?:\\.|[^"\\\n])*"|(?<!\w)\'(?:\\.|[^01\\])\'', re.MULTILINE
)
OPERATOR = re.compile("|".join(map(re.escape, SWAPS)))
CONSTANT = re.compile(r"(?<![\w.'])(?:true|false|\d+|'[01]')(?![\w.'])")
# A whole line that calls, assigns or leaves early, and follows a finished one.
STATEMENT = re.compile(
    r"(?<=[;{}]\n) +(?:if \(.*|(?:\+\+|--)?[\w:.>\[\]*-]+(?:\(| [-+|&*]?= ).*|\+\+\w+);$", re.MULTILINE
)


@dataclass(frozen=True)
class Edit:
    file: str
    kind: str
    start: int
    old: str
    new: str

    def applied(self) -> str:
        text = (ROOT / self.file).read_text()
        return text[: self.start] + self.new + text[self.start + len(self.old) :]

    def line(self) -> int:
        return (ROOT / self.file).read_text().count("\n", 0, self.start) + 1


def edits_of(file: str, text: str) -> Iterator[Edit]:
    code = NOT_CODE.sub(lambda match: re.sub(r".", "~", match[0]), text)
    for match in OPERATOR.finditer(code):
        yield Edit(file, "operator", match.start(), match[0], SWAPS[match[0]])
    for match in CONSTANT.finditer(code):
        yield Edit(
            file, "constant", match.start(), match[0], CONSTANTS.get(match[0]) or str(int(match[0]) + 1)
        )
    for match in STATEMENT.finditer(code):
        yield Edit(file, "statement", match.start(), text[match.start() : match.end()], ";")


def population() -> list[Edit]:
    """Every edit to the .cpp files of syntax/ and semantics/, the checker aside."""
    files = sorted(path for layer in ("syntax", "semantics") for path in (ROOT / layer).rglob("*.cpp"))
    checker = ROOT / "semantics/checker"
    names = [path.relative_to(ROOT).as_posix() for path in files if not path.is_relative_to(checker)]
    return [edit for name in names for edit in edits_of(name, (ROOT / name).read_text())]


def outcome_of(edit: Edit, workshop: Workshop, terms: int, seconds: int) -> dict[str, object]:
    with tempfile.TemporaryDirectory() as folder:
        executable = workshop.mutated(edit.file, edit.applied(), Path(folder))
        if executable is None:
            return {"outcome": "does not compile"}
        examples = sorted(map(str, (ROOT / "examples").rglob("*.lcd")))
        inconclusive = 0
        for stage, arguments in (("campaign", ["1", str(terms)]), ("examples", examples)):
            try:
                found = hunt(executable, arguments, seconds)
            except (ValueError, KeyError):
                return {"outcome": "unreadable report", "stage": stage}
            if isinstance(found, Finding):
                return {
                    "outcome": "reported" if found.is_report else found.how,
                    "stage": stage,
                    **asdict(found),
                }
            inconclusive += found["inconclusive"]
    return {"outcome": "survived", "inconclusive": inconclusive}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=100, help="mutants that compile")
    parser.add_argument("--log", type=Path, required=True)
    parser.add_argument("--terms", type=int, default=1000, help="the length of each campaign")
    parser.add_argument("--seconds", type=int, default=30, help="a longer run counts as a hang")
    parser.add_argument("--build", type=Path, default=ROOT / "build-mutants")
    options = parser.parse_args()

    edits = population()
    random.Random(options.seed).shuffle(edits)
    workshop = Workshop(options.build)
    options.log.touch()
    outcomes = Counter(json.loads(line)["outcome"] for line in options.log.read_text().splitlines())
    for edit in edits[outcomes.total() :]:
        if outcomes.total() - outcomes["does not compile"] >= options.count:
            break
        row = {
            "file": edit.file,
            "line": edit.line(),
            "kind": edit.kind,
            "old": edit.old.strip(),
            "new": edit.new.strip(),
        }
        row |= {"offset": edit.start, **outcome_of(edit, workshop, options.terms, options.seconds)}
        outcomes[row["outcome"]] += 1
        with options.log.open("a") as log:
            print(json.dumps(row), file=log)
    print(
        f"of {len(edits)} possible edits:",
        ", ".join(f"{count} {name}" for name, count in outcomes.most_common()),
    )


if __name__ == "__main__":
    main()
