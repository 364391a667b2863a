"""Translates what `cohdiff print` writes into a term of peers/det.maude."""

import re
from collections import deque
from dataclasses import dataclass

TOKEN = re.compile(r"\\[\w']+:[^.]*\.|[\w'^]+|\S")
OPERATOR = re.compile(r"(succ|pred|fix|D|theta|proj(?=[01])|inj(?=[01])|flip|let|ifz)(\d*)(?:\^(\d+))?")
CLOSERS = {")", "in", "then", "else", ""}


@dataclass(frozen=True)
class Node:
    """A variable is its de Bruijn level, and `free` holds the levels that are bound outside the node."""

    constructor: str
    indices: tuple[str, ...] = ()
    operands: tuple["Node", ...] = ()
    free: frozenset[int] = frozenset()


def node(constructor: str, indices: tuple[str, ...], scope: list[str], *operands: Node) -> Node:
    free = frozenset(level for operand in operands for level in operand.free if level < len(scope))
    return Node(constructor, indices, operands, free)


def peano(digits: str | None) -> str:
    n = int(digits or 0)
    return "up(" * n + "z" + ")" * n


class Parser:
    def __init__(self, text: str) -> None:
        self.tokens = deque([*TOKEN.findall(text), ""])

    def term(self, scope: list[str]) -> Node:
        result = self.head(scope)
        while self.tokens[0] not in CLOSERS:
            result = node("app", (), scope, result, self.head(scope))
        return result

    def term_until(self, closer: str, scope: list[str]) -> Node:
        result = self.term(scope)
        if (found := self.tokens.popleft()) != closer:
            raise ValueError(f"expected {closer!r}, found {found!r}")
        return result

    def head(self, scope: list[str]) -> Node:
        token = self.tokens.popleft()
        if token == "(":
            return self.term_until(")", scope)
        if token.isdigit():
            return Node("num", (token,))
        if token.startswith("\\"):
            return node("lam", (), scope, self.term([*scope, token[1 : token.index(":")]]))
        if token in scope:
            return Node("var", free=frozenset({len(scope) - 1 - scope[::-1].index(token)}))
        if operator := OPERATOR.fullmatch(token):
            return self.construct(operator[1], operator[2], peano(operator[3]), scope)
        raise ValueError(f"the Maude machine has no {token!r}")

    def construct(self, name: str, number: str, depth: str, scope: list[str]) -> Node:
        if name == "let":
            variable, _equals = self.tokens.popleft(), self.tokens.popleft()
            return node(name, (depth,), scope, self.term_until("in", scope), self.term([*scope, variable]))
        if name == "ifz":
            test, if_zero = self.term_until("then", scope), self.term_until("else", scope)
            return node(name, (depth,), scope, test, if_zero, self.term(scope))
        indices = {
            "proj": (f"b{number}", depth),
            "inj": (f"b{number}", depth),
            "flip": (peano(number), depth),
            "theta": (depth,),
        }
        return node("diff" if name == "D" else name, indices.get(name, ()), scope, self.head(scope))


def written(term: Node, outermost: int, bound: int) -> str:
    """The levels in scope are those from `outermost` up to, and without, `bound`."""
    if outermost < bound and term.constructor != "num":
        if not term.free:
            return f"closed({written(term, bound, bound)})"
        if outermost not in term.free:
            return f"skip({written(term, outermost + 1, bound)})"
    body = len(term.operands) - 1 if term.constructor in ("lam", "let") else None
    operands = [written(operand, outermost, bound + (i == body)) for i, operand in enumerate(term.operands)]
    arguments = ", ".join([*term.indices, *operands])
    return f"{term.constructor}({arguments})" if arguments else term.constructor


def translate(text: str) -> str:
    return written(Parser(text).term_until("", []), 0, 0)
