"""A workbench for coherent differential PCF. A result is exact, or says that it is not."""

from cohdiff import _core, category
from cohdiff._bounds import Bounds
from cohdiff._checker import IncompleteCheckError, check, check_laws, check_random, random_term
from cohdiff._comparisons import Comparison, Reach, Sides, compare
from cohdiff._constructs import (
    App,
    Coin,
    Diff,
    Fix,
    Flip,
    Ifz,
    Inj,
    Lam,
    Let,
    Num,
    Pred,
    Proj,
    Succ,
    Sum,
    Theta,
    Var,
    Zero,
)
from cohdiff._core import Point, Type
from cohdiff._denotations import Denotation, Entry, denote, matrix_of
from cohdiff._derivations import (
    Derivation,
    Explanation,
    Judgement,
    Trace,
    TypedState,
    Typing,
    TypingDerivation,
    Verification,
    explain,
    typing_derivation,
    verify,
)
from cohdiff._equations import Equations, equations
from cohdiff._errors import Error, InexactWarning, InputWarning, OutOfFuelError
from cohdiff._expectations import (
    Derivatives,
    Uses,
    at,
    derivative_at,
    subdistribution,
    taylor,
    termination,
    uses,
)
from cohdiff._highlighting import Highlighted, highlight
from cohdiff._machines import Run, RunDistribution, Samples, TraceLine, run, run_distribution, sample
from cohdiff._magic import load_ipython_extension
from cohdiff._matrices import Matrix
from cohdiff._multisets import TermMultiset
from cohdiff._norms import Norm, norm
from cohdiff._programs import Assertion, Program
from cohdiff._reports import CampaignReport, CheckReport, CheckResult, Counterexample, Summary
from cohdiff._rewriting import (
    GraphEdge,
    GraphNode,
    Reduction,
    ReductionGraph,
    Step,
    reduce,
    reduction_graph,
    reducts,
)
from cohdiff._terms import Term
from cohdiff._transformations import Refutation, TransformationReport, check_transformation

__version__ = _core.version

__all__ = [
    "App",
    "Assertion",
    "Bounds",
    "CampaignReport",
    "CheckReport",
    "CheckResult",
    "Coin",
    "Comparison",
    "Counterexample",
    "Denotation",
    "Derivation",
    "Derivatives",
    "Diff",
    "Entry",
    "Equations",
    "Error",
    "Explanation",
    "Fix",
    "Flip",
    "GraphEdge",
    "GraphNode",
    "Highlighted",
    "Ifz",
    "IncompleteCheckError",
    "InexactWarning",
    "Inj",
    "InputWarning",
    "Judgement",
    "Lam",
    "Let",
    "Matrix",
    "Norm",
    "Num",
    "OutOfFuelError",
    "Point",
    "Pred",
    "Program",
    "Proj",
    "Reach",
    "Reduction",
    "ReductionGraph",
    "Refutation",
    "Run",
    "RunDistribution",
    "Samples",
    "Sides",
    "Step",
    "Succ",
    "Sum",
    "Summary",
    "Term",
    "TermMultiset",
    "Theta",
    "Trace",
    "TraceLine",
    "TransformationReport",
    "Type",
    "TypedState",
    "Typing",
    "TypingDerivation",
    "Uses",
    "Var",
    "Verification",
    "Zero",
    "at",
    "category",
    "check",
    "check_laws",
    "check_random",
    "check_transformation",
    "compare",
    "denote",
    "derivative_at",
    "equations",
    "explain",
    "highlight",
    "load_ipython_extension",
    "matrix_of",
    "norm",
    "random_term",
    "reduce",
    "reduction_graph",
    "reducts",
    "run",
    "run_distribution",
    "sample",
    "subdistribution",
    "taylor",
    "termination",
    "typing_derivation",
    "uses",
    "verify",
]
