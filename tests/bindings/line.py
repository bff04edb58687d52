"""MOOSE's test of its flux limiter: ten linear elements on [0, 1], and the velocity 0.1."""
import numpy as np
import scipy.sparse

import afc

N, H, V, DT = 11, 0.1, 0.1, 0.06
X = H * np.arange(N)
PULSE = np.array([0, 1, 1, 1] + [0] * 7)
MOOSE = [0, 1.778186828119e-5, 3.1937203862014e-4, 2.9484435484511e-3, 0.018631298130881,
         0.090670964106664, 0.34821400054699, 0.68047842389854, 0.73047071631901,
         0.65584690549477, 0.40653042252513]
MOOSE_OPTIONS = dict(scheme="tvd", limiter="superbee", time="backward_euler", tolerance=1e-13,
                     linear_tolerance=1e-14)


def tridiagonal(lower, first, inner, last, upper):
    """As SciPy builds it, which drops the zeros."""
    diagonal = [first] + [inner] * (N - 2) + [last]
    return scipy.sparse.diags([lower, diagonal, upper], [-1, 0, 1], (N, N), "csr")


MASS = H / 6 * tridiagonal(1, 2, 4, 2, 1)
GRADIENT = tridiagonal(-1, -1, 0, 1, 1) / 2
TRANSPORT = V / 2 * tridiagonal(1, -1, 0, -1, -1)
# By hand
LUMPED = H * np.array([0.5] + [1] * (N - 2) + [0.5])
DIFFUSION = V / 2 * tridiagonal(1, -1, -2, -1, 1)
LOW_ORDER = V * tridiagonal(1, -1, -1, -1, 0)


def line_problem(pattern=MASS, **options):
    problem = afc.Problem(pattern, **options)
    problem.set_matrix(afc.MASS, MASS)
    problem.set_matrix(afc.TRANSPORT, TRANSPORT)
    problem.set_dirichlet([0], 0.0)
    return problem


def assert_near(actual, expected, tolerance=1e-14):
    dense = [a.toarray() if scipy.sparse.issparse(a) else a for a in (actual, expected)]
    np.testing.assert_allclose(*dense, rtol=0, atol=tolerance)
