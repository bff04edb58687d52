"""Algebraic flux correction on SciPy sparse matrices, for M_C du/dt = (K + S) u + b.

The names are those of afc.h, without afc_ or AFC_. Calls return new arrays and leave their
arguments alone. An error raises Error, and a result with a caveat warns with Caveat.
"""
from ._library import Caveat as Caveat, Error as Error  # noqa: F401
from ._library import last_error as last_error, status_text as status_text  # noqa: F401
from ._library import version as version  # noqa: F401
from ._problem import ErrorEstimate as ErrorEstimate, Problem as Problem  # noqa: F401
from ._single_calls import correct_solution as correct_solution  # noqa: F401
from ._single_calls import limit_taylor as limit_taylor  # noqa: F401
from ._single_calls import upwind_matrix as upwind_matrix  # noqa: F401
from .constants import *  # noqa: F401, F403
