"""Checks a PRISM model with Storm in exact arithmetic: storm.py MODEL PROPERTY SOLVER [bisimulation].

Prints the fraction, then the wall-clock and CPU seconds taken, without the time that Python needs to start.
"""

import sys
import time

import stormpy
from stormpy import environments


def check(path: str, formula: str, solver: str, bisimulation: bool) -> object:
    program = stormpy.parse_prism_program(path)
    wanted = stormpy.parse_property(formula, program)
    # stormpy has bisimulation for rational functions, here constant ones, and not for rationals.
    numbers = stormpy.RationalFunction if bisimulation else stormpy.Rational
    model = stormpy.build_model[numbers](program, wanted)
    if bisimulation:
        model = stormpy.transformations.perform_bisimulation(model, wanted)
    environment = environments.default(model)
    if solver == "rational-search":
        environment.solver().set_linear_equation_solver_type(environments.EquationSolverType.NATIVE)
        environment.solver().native().method = environments.NativeLinearEquationSolverMethod.RATIONAL_SEARCH
    else:
        environment.solver().set_linear_equation_solver_type(environments.EquationSolverType[solver.upper()])
    result = stormpy.model_checking(model, wanted, only_initial_states=True, environment=environment)
    return result.get_value(model.initial_states[0])


path, formula, solver, *options = sys.argv[1:]
wall, cpu = time.perf_counter(), time.process_time()
fraction = check(path, formula, solver, "bisimulation" in options)
print(fraction, time.perf_counter() - wall, time.process_time() - cpu)
