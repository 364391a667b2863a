"""A workbench for coherent differential PCF. A result is exact, or says that it is not.

Read a `Program` or a `Term`, and then `run`, `reduce`, `denote`, `explain`, `compare` or `check` it. The
modules have the rest.
"""

from typing import TYPE_CHECKING

from cohdiff import _core, category, checker, denotations, derivations, errors, execution, probability, terms
from cohdiff._magic import load_ipython_extension as load_ipython_extension
from cohdiff.checker import *
from cohdiff.denotations import *
from cohdiff.derivations import *
from cohdiff.errors import *
from cohdiff.execution import *
from cohdiff.probability import *
from cohdiff.terms import *

__version__ = _core.version

# Programs may reach the names of these modules from here too, or import them all with a star.
_FLATTENED = (checker, denotations, derivations, errors, execution, probability, terms)
if not TYPE_CHECKING:  # a type checker finds them through the stars above, but not in a computed list
    __all__ = ["category", "load_ipython_extension", *(name for part in _FLATTENED for name in part.__all__)]


def __dir__() -> list[str]:
    """What completion and `help` show."""
    modules = [module.__name__.removeprefix("cohdiff.") for module in (category, *_FLATTENED)]
    return ["Program", "Term", "Error", "run", "reduce", "denote", "explain", "compare", "check", *modules]
