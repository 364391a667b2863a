"""Random programs with one counter, and a plain simulation of each that shares nothing with cohdiff."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

TESTS = {
    "eq n 3": lambda n: n == 3,
    "le n 4": lambda n: n <= 4,
    "lt 5 n": lambda n: n > 5,
    "mod n 2": lambda n: n % 2 == 0,
    "mod (succ n) 3": lambda n: n % 3 == 2,
    "pred n": lambda n: n <= 1,
}
RESULTS = {
    "0": lambda n, total: 0,
    "total": lambda n, total: total,
    "add total 2": lambda n, total: total + 2,
    "mul 3 total": lambda n, total: 3 * total,
    "pred total": lambda n, total: max(total - 1, 0),
    "le total 2": lambda n, total: int(total > 2),
    "mod total 2": lambda n, total: total % 2,
    "add n total": lambda n, total: n + total,
}
JUNK = (
    "junk",
    "succ junk",
    "add junk n",
    "mul 2 (add junk total)",
    "ifz mod junk 2 then div junk 2 else succ junk",
)


@dataclass
class Move:
    weight: Fraction
    phase: int
    step: int
    passed_on: int
    on_return: int
    reads: bool  # the argument t, and drops the run unless that gives 0
    result: str | None  # in place of a call


@dataclass
class Phase:
    at_zero: str
    test: str
    if_so: list[Move]
    if_not: list[Move]


def some_moves(rng, phases, results):
    stop = Move(Fraction(1, rng.choice([3, 4])), 0, 0, 0, 0, False, rng.choice(results))
    shares = [rng.randint(1, 4) for _ in range(rng.randint(1, 3))]
    return [stop] + [
        Move(
            (1 - stop.weight) * share / (sum(shares) + (rng.random() < 0.2)),
            rng.randrange(phases),
            rng.choice([-2, -1, -1, 0, 1, 1, 2]),
            rng.choice([0, 0, 1, 2]),
            rng.choice([0, 0, 0, 1]),
            rng.random() < 0.4,
            None,
        )
        for share in shares
    ]


class Counter:
    """Each move may stop, so the simulation soon leaves next to no weight."""

    def __init__(self, rng):
        self.rng, count = rng, rng.randint(1, 3)
        results = rng.sample(sorted(RESULTS), 2)
        self.start = rng.choice([1, 2, 5, 70])
        self.phases = [
            Phase(
                rng.choice(results),
                rng.choice(sorted(TESTS)),
                *(some_moves(rng, count, results) for _ in "ab"),
            )
            for _ in range(count)
        ]

    def text_of(self, move):
        if move.result:
            return move.result
        counter = f"add n {move.step}" if move.step >= 0 else f"sub n {-move.step}"
        call = f"p{move.phase} t ({counter}) (add total {move.passed_on}) ({self.rng.choice(JUNK)})"
        if move.on_return:
            call = self.rng.choice(["succ (#)", "add (#) 1", "let r = # in add 1 r"]).replace("#", call)
        return f"observe t in {call}" if move.reads else call

    def source(self):
        def choice(moves):
            return "choose(" + ", ".join(f"{move.weight}: {self.text_of(move)}" for move in moves) + ")"

        bodies = [
            f"def rec p{i} t !n !total !junk = ifz n then {phase.at_zero} else ifz {phase.test} "
            f"then {choice(phase.if_so)} else {choice(phase.if_not)}\n"
            for i, phase in enumerate(self.phases)
        ]
        return "".join(bodies) + f"def main t = p0 t {self.start} 0 1\n"

    def simulate(self, chance_of_zero):
        """The weight of each value, and the sum over the runs of their weight times their reads."""
        values, reads = defaultdict(float), 0.0
        states = {(0, self.start, 0, 0): (1.0, 0.0)}
        while states:
            later = defaultdict(lambda: (0.0, 0.0))
            for (index, n, total, pending), (weight, read) in states.items():
                phase = self.phases[index]
                moves = phase.if_so if TESTS[phase.test](n) else phase.if_not
                for move in moves if n > 0 else [Move(Fraction(1), 0, 0, 0, 0, False, phase.at_zero)]:
                    share = float(move.weight) * (chance_of_zero if move.reads else 1)
                    if move.result:
                        values[RESULTS[move.result](n, total) + pending] += weight * share
                        reads += read * share
                        continue
                    key = move.phase, max(n + move.step, 0), total + move.passed_on, pending + move.on_return
                    later[key] = (
                        later[key][0] + weight * share,
                        later[key][1] + (read + weight * move.reads) * share,
                    )
            states = {state: sums for state, sums in later.items() if sums[0] > 1e-13}
        return values, reads
