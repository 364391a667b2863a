"""A workbench for coherent differential PCF. A result is exact, or says that it is not."""

from cohdiff import _core, category
from cohdiff._bounds import Bounds
from cohdiff._checker import check, check_laws, check_random, random_term
from cohdiff._core import Point, Term, Type
from cohdiff._denotations import Denotation, Entry, denote
from cohdiff._derivations import Derivation, Explanation, Judgement, explain
from cohdiff._errors import Error, InexactWarning, OutOfFuelError
from cohdiff._expectations import Uses, derivative_at, subdistribution, termination, uses
from cohdiff._machines import Run, TraceLine, run
from cohdiff._magic import load_ipython_extension
from cohdiff._matrices import Matrix
from cohdiff._programs import Program
from cohdiff._reports import CampaignReport, CheckReport, CheckResult, Counterexample, Summary
from cohdiff._rewriting import Reduction, Step, reduce, reducts

__version__ = _core.version

__all__ = [
    "Bounds",
    "CampaignReport",
    "CheckReport",
    "CheckResult",
    "Counterexample",
    "Denotation",
    "Derivation",
    "Entry",
    "Error",
    "Explanation",
    "InexactWarning",
    "Judgement",
    "Matrix",
    "OutOfFuelError",
    "Point",
    "Program",
    "Reduction",
    "Run",
    "Step",
    "Summary",
    "Term",
    "TraceLine",
    "Type",
    "Uses",
    "category",
    "check",
    "check_laws",
    "check_random",
    "denote",
    "derivative_at",
    "explain",
    "load_ipython_extension",
    "random_term",
    "reduce",
    "reducts",
    "run",
    "subdistribution",
    "termination",
    "uses",
]
