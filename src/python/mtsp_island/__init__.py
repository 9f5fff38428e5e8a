"""A solver for the min-max multiple travelling salesman problem.

Several salesmen share the cities, and the longest route is made as short as possible:

    result = mtsp_island.solve(points, salesmen=3, time_limit=1)
    result.longest, result.routes
"""

from ._core import InputError, Progress, RunError
from ._core import version as __version__
from ._instance import Instance
from ._options import SolverWarning
from ._result import Result, read_result
from ._solve import read, solve, solve_many

__all__ = ["InputError", "Instance", "Progress", "Result", "RunError", "SolverWarning",
           "__version__", "read", "read_result", "solve", "solve_many"]
