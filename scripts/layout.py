"""Holds the C++ sources to the layout that CONTRIBUTING.md describes."""

import re
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# From the bottom up. A file belongs to the longest of these that starts its path.
LAYERS = [
    "syntax/",
    "models/",
    "semantics/support/",
    "semantics/solver/",
    "semantics/interpretation/rules/",
    "semantics/interpretation/recursion/",
    "semantics/interpretation/",
    "semantics/series/",
    "semantics/rewriting/",
    "semantics/machines/",
    "semantics/matrices/",
    "semantics/derivations/",
    "semantics/checker/generator/",
    "semantics/checker/comparison/",
    "semantics/checker/checks/",
    "semantics/checker/",
    "semantics/export/",
    "released.hpp",
    "cohdiff.hpp",
    "cli/",
    "python/bindings/",
]
FRONTS = ("cli/", "python/bindings/")

_WITHOUT_TERMS = r"syntax/(?!rational|fuel|stack|symbolic/)|semantics/support/"
_INTERPRETER = r"semantics/interpretation/(?!denotation\.hpp)"
# What the files under a path may not include, although it lies below them.
APART = {
    "models/": _WITHOUT_TERMS,
    "semantics/solver/": _WITHOUT_TERMS,
    "semantics/interpretation/": "syntax/differential",
    "semantics/series/": f"{_INTERPRETER}|syntax/(differential|substitution)",
    "semantics/rewriting/": f"{_INTERPRETER}|semantics/series/",
    "semantics/machines/": "semantics/(interpretation|series|rewriting)/",
    "semantics/matrices/": f"{_INTERPRETER}|semantics/(series|machines)/|syntax/differential",
    "python/bindings/": "cli/",
}


def layer_of(path: str) -> str | None:
    return max((layer for layer in LAYERS if path.startswith(layer)), key=len, default=None)


def fault_of_include(path: str, header: str) -> str | None:
    own, other = layer_of(path), layer_of(header)
    if own is None or other is None:
        return f"{header if own else path} is in no layer: add its folder to scripts/layout.py"
    if LAYERS.index(other) > LAYERS.index(own):
        return f"{header} is above {own}"
    if own in FRONTS and other not in (*FRONTS, "cohdiff.hpp"):
        return f"{header}: a front includes the library as cohdiff.hpp"
    if any(path.startswith(folder) and re.match(kept_out, header) for folder, kept_out in APART.items()):
        return f"{own} must stay independent of {header}"
    return None


def faults_in(path: str, text: str) -> Iterator[str]:
    for number, line in enumerate(text.splitlines(), 1):
        include = re.match(r'#include "(.*)"', line)
        if fault := include and fault_of_include(path, include[1]):
            yield f"{path}:{number}: {fault}"
        if path.startswith(FRONTS) and re.search(r"(?<!CLI::)\bdetail::|namespace \S*detail\b", line):
            yield f"{path}:{number}: a front uses the public API alone, and nothing in detail"


def types_in(text: str) -> Iterator[tuple[int, str]]:
    """The types that other files can see, by their full names. The formatter indents no namespace."""
    namespaces: list[str] = []
    for number, line in enumerate(text.splitlines(), 1):
        if opened := re.fullmatch(r"namespace (\S*) ?\{", line):
            namespaces.append(opened[1])
        elif line.startswith("}  // namespace"):
            namespaces.pop()
        elif all(namespaces) and (kind := re.match(r"(?:struct|class|enum(?: class)?) (\w+) [:{]", line)):
            yield number, "::".join([*namespaces, kind[1]])


def namesakes_in(texts: Mapping[str, str]) -> Iterator[str]:
    """The linker would silently give both types the templates that were instantiated for one."""
    homes: dict[str, str] = {}
    for path, text in texts.items():
        for number, name in types_in(text):
            if homes.setdefault(name, path) != path:
                yield f"{path}:{number}: {name} is also the name of a type in {homes[name]}"


def main() -> int:
    folders = (ROOT / name for name in ("syntax", "models", "semantics", *FRONTS))
    sources = sorted(
        [*ROOT.glob("*.hpp"), *(path for folder in folders for path in folder.rglob("*.[ch]pp"))]
    )
    texts = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in sources}
    faults = [fault for path, text in texts.items() for fault in faults_in(path, text)]
    faults += namesakes_in(texts)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
