"""The problem: a pattern, its data and its options. afc.h documents the calls."""
import contextlib
import ctypes
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _prototypes as c
from . import constants
from ._arrays import Array, Pattern, Sparse, copied, indices, optional, reals, rows_of, write
from ._handle import Handle
from ._library import Error, decoded

_CORNERS = {constants.SEGMENT: 2, constants.TRIANGLE: 3, constants.QUADRILATERAL: 4,
            constants.TETRAHEDRON: 4, constants.HEXAHEDRON: 8}


class ErrorEstimate(NamedTuple):
    estimate: float
    by_node: Array
    by_cell: Array | None  # None for a problem without cells


class Problem:
    """A transport problem on the stored entries of a square sparse matrix.

    Matrices may come in any SciPy format and on any pattern; that of `pattern` is the fastest.
    They return as csr_matrix, with every ij, ji and ii. Options are keywords, as in set_options.
    """

    def __init__(self, pattern: Sparse, **options: object) -> None:
        self._begin(Handle(), Pattern.of(rows_of("pattern", pattern)))
        own = self._pattern
        self._handle.create("afc_create_i64", self.nodes, own.nnz, own.row_ptr, own.col_idx, 0)
        self.set_options("output_pattern=completed", **options)

    def _begin(self, handle: Handle, pattern: Pattern) -> None:
        self._handle = handle
        self._pattern = pattern
        self._nodes = pattern.shape[0]
        self._distributed = False

    @classmethod
    def create_distributed(cls, pattern: Sparse, owned: int, global_numbers: ArrayLike,
                           exchange: Callable[[Array], None],
                           reduce: Callable[[int, Array], None]) -> "Problem":
        """One rank's part of a problem, whose nodes after the first `owned` are ghosts.

        exchange(values), with values of shape (owned + ghosts, width), and
        reduce(operation, values) work in place.
        """
        handle = Handle()

        def on_exchange(width: int, values: Any) -> None:
            exchange(array := copied(values, rows, width))
            write(values, "values", array, rows, width)

        def on_reduce(operation: int, count: int, values: Any) -> None:
            reduce(operation, array := copied(values, count))
            write(values, "values", array, count)

        handle.callbacks.update(exchange=handle.relay(c.EXCHANGE_CALLBACK, on_exchange),
                                reduce=handle.relay(c.REDUCE_CALLBACK, on_reduce))
        relays = [*handle.callbacks.values(), None]
        try:
            own = Pattern.of(rows_of("pattern", pattern))
            rows, owned = own.shape[0], operator.index(owned)
            numbers = indices("global_numbers", global_numbers, rows)
            row_ptr = indices("pattern", own.row_ptr, None, dtype=np.int32)
            col_idx = own.col_idx.astype(np.int32)
        except Exception:
            with contextlib.suppress(Error):  # the other ranks learn of it from owned = -1
                handle.create("afc_create_distributed", -1, 0, 0, None, None, 0, None, *relays)
            raise
        handle.create("afc_create_distributed", owned, rows - owned, own.nnz, row_ptr, col_idx, 0,
                      numbers, *relays)
        problem = cls.__new__(cls)
        problem._begin(handle, own)
        problem._nodes = owned
        problem._distributed = True
        return problem

    def close(self) -> None:
        """Frees the problem now, not when it is collected."""
        self._handle.close()

    def __enter__(self) -> "Problem":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def nodes(self) -> int:
        """The length of nodal arrays."""
        return self._nodes

    def _call(self, name: str, arguments: Callable[[], list[Any]]) -> list[Any]:
        """Evaluates the arguments, which checks them, calls the library, and returns them."""
        with self._handle.lock:
            with self._handle.checking():
                values = arguments()
            self._handle.call(name, *values)
            return values

    def _result(self, name: str, arguments: Callable[[], list[Any]]) -> Array:
        """The same for a call that writes to its last argument."""
        result: Array = self._call(name, arguments)[-1]
        return result

    def _matrix(self, name: str, arguments: Callable[[], list[Any]]) -> Sparse:
        with self._handle.lock:
            pattern = self._output_pattern()
            return pattern.matrix(self._result(name, lambda: [*arguments(), np.empty(pattern.nnz)]))

    def _output_pattern(self) -> Pattern:
        if self._distributed:  # all ranks must decide alike
            differs = "output_pattern=completed" in self.get_text("options")
        else:  # the completed pattern contains the own, so equal counts mean equal patterns
            differs = self.get_integer("output_entries") != self._pattern.nnz
        return self._built_pattern(constants.COMPLETED_PATTERN) if differs else self._pattern

    def _built_pattern(self, pattern: int) -> Pattern:
        with self._handle.lock:
            row_ptr = np.empty(self.nodes + 1, np.int64)
            col_idx = np.empty(self.get_pattern_size(pattern), np.int64)
            self._handle.call("afc_get_pattern_i64", pattern, row_ptr, col_idx)
        return Pattern(row_ptr, col_idx, self._pattern.shape[1])

    def _nodal(self, name: str, data: ArrayLike) -> Array:
        return reals(name, data, self.nodes)

    # Options and figures

    def set_options(self, text: str = "", **options: object) -> None:
        """set_options("scheme=tvd", limiter="mc") sets all of its options, or none."""
        words = [text, *(f"{name}={value}" for name, value in options.items())]
        self._call("afc_set_options", lambda: [" ".join(words).encode()])

    def get_real(self, name: str) -> float:
        value = ctypes.c_double()
        self._call("afc_get_real", lambda: [name.encode(), ctypes.byref(value)])
        return value.value

    def get_integer(self, name: str) -> int:
        value = ctypes.c_int64()
        self._call("afc_get_integer", lambda: [name.encode(), ctypes.byref(value)])
        return value.value

    def get_text(self, name: str) -> str:
        text = ctypes.c_char_p()
        with self._handle.lock:
            self._call("afc_get_text", lambda: [name.encode(), ctypes.byref(text)])
            return decoded(text.value)

    def check(self) -> int:
        """The sum of the FOUND_* bits. get_text("check_report") has them in words."""
        findings = ctypes.c_int()
        self._handle.call("afc_check", ctypes.byref(findings))
        return findings.value

    def refuse(self, error: int, message: str) -> None:
        """Stands in for the call that the other ranks make, and raises as that one does."""
        self._call("afc_refuse", lambda: [error, message.encode()])

    # The host's data

    def set_matrix(self, role: int, matrix: Sparse, scale: float = 1.0) -> None:
        with self._handle.lock:
            with self._handle.checking():
                rows = rows_of("matrix", matrix, self._pattern.shape[0])
                # Ranks must make the same call, whichever of their matrices fit. Only the first
                # of the two is allowed in a callback.
                values = (self._pattern.values("matrix", rows) if self._handle.in_callback else
                          self._pattern.fitted("matrix", rows))
                plain = self._handle.in_callback or not (self._distributed or values is None)
                own = self._pattern
                if values is None:
                    own, values = Pattern.of(rows), reals("matrix", rows.data, len(rows.indices))
            if plain:
                self._handle.call("afc_set_matrix", role, scale, values)
            else:
                self._handle.call("afc_set_matrix_format_i64", role, scale, constants.CSR, own.nnz,
                                  own.row_ptr, own.col_idx, values)

    def clear_matrix(self, role: int) -> None:
        self._handle.call("afc_clear_matrix", role)

    def set_lumped_mass(self, mass: ArrayLike) -> None:
        self._call("afc_set_lumped_mass", lambda: [self._nodal("mass", mass)])

    def _vectors(self, name: str, data: ArrayLike) -> list[Any]:
        array = reals(name, data, self.nodes, None)
        return [array.shape[1], array]

    def set_velocity(self, velocity: ArrayLike) -> None:
        """velocity has shape (nodes, dim)."""
        self._call("afc_set_velocity", lambda: self._vectors("velocity", velocity))

    def set_source(self, b: ArrayLike | None) -> None:
        self._call("afc_set_source", lambda: [optional("b", b, self.nodes)])

    def set_dirichlet(self, nodes: ArrayLike, values: ArrayLike) -> None:
        """values is one number, or one for each of the nodes."""
        with self._handle.checking():
            numbers = indices("nodes", nodes, None)
            count = len(numbers)
            array = reals("values", _spread(values, count), count)
        self._handle.call("afc_set_dirichlet_i64", count, numbers, array)

    def _bounds(self, lower: ArrayLike | None, upper: ArrayLike | None) -> list[Any]:
        return [None if bound is None else self._nodal(name, _spread(bound, self.nodes))
                for name, bound in (("lower", lower), ("upper", upper))]

    def set_bounds(self, lower: ArrayLike | None = None, upper: ArrayLike | None = None) -> None:
        """Each bound is one number, or one for each node. Without both, they are removed."""
        count = 0 if lower is None and upper is None else self.nodes
        self._call("afc_set_bounds", lambda: [count, *self._bounds(lower, upper)])

    def set_coordinates(self, xyz: ArrayLike) -> None:
        """xyz has shape (nodes, dim)."""
        self._call("afc_set_coordinates", lambda: self._vectors("xyz", xyz))

    def set_periods(self, lengths: ArrayLike) -> None:
        with self._handle.checking():
            array = reals("lengths", lengths, None)
        self._handle.call("afc_set_periods", len(array), array)

    def set_cells(self, shape: int, vertices: ArrayLike) -> None:
        """vertices has one row for each cell."""
        with self._handle.checking():
            array = indices("vertices", vertices, None, _CORNERS.get(shape))
        self._handle.call("afc_set_cells_i64", shape, len(array), array)

    def set_gamma(self, gamma: ArrayLike | None) -> None:
        self._call("afc_set_gamma", lambda: [optional("gamma", gamma, self.nodes)])

    # Operators

    def get_matrix(self, which: int, u: ArrayLike | None = None) -> Sparse:
        return self._matrix("afc_get_matrix", lambda: [which, optional("u", u, self.nodes)])

    def get_lumped_mass(self) -> Array:
        return self._result("afc_get_lumped_mass", lambda: [np.empty(self.nodes)])

    def antidiffusion(self, u: ArrayLike) -> Array:
        return self._result("afc_antidiffusion",
                            lambda: [self._nodal("u", u), np.empty(self.nodes)])

    def get_system_matrix(self, dt: float) -> Sparse:
        return self._matrix("afc_get_system_matrix", lambda: [dt])

    def get_system_rhs(self, dt: float, u_old: ArrayLike, u_new: ArrayLike | None = None) -> Array:
        return self._result("afc_get_system_rhs", lambda: [
            dt, self._nodal("u_old", u_old), optional("u_new", u_new, self.nodes),
            np.empty(self.nodes)])

    def get_step_fluxes(self, which: int, dt: float, u_old: ArrayLike | None,
                        u_new: ArrayLike) -> Sparse:
        return self._matrix("afc_get_step_fluxes", lambda: [
            which, dt, optional("u_old", u_old, self.nodes), self._nodal("u_new", u_new)])

    def get_pattern_size(self, pattern: int) -> int:
        nnz = ctypes.c_int64()
        self._handle.call("afc_get_pattern_size", pattern, ctypes.byref(nnz))
        return nnz.value

    def get_pattern(self, pattern: int) -> Sparse:
        """A matrix of ones."""
        built = self._built_pattern(pattern)
        return built.matrix(np.ones(built.nnz))

    def apply_jacobian(self, u: ArrayLike, v: ArrayLike) -> Array:
        return self._result("afc_apply_jacobian", lambda: [
            self._nodal("u", u), self._nodal("v", v), np.empty(self.nodes)])

    def get_jacobian(self, u: ArrayLike) -> Sparse:
        with self._handle.lock:
            pattern = self._built_pattern(constants.JACOBIAN_PATTERN)
            return pattern.matrix(self._result(
                "afc_get_jacobian", lambda: [self._nodal("u", u), np.empty(pattern.nnz)]))

    def recover_gradient(self, dim: int, u: ArrayLike) -> Array:
        """The result has shape (nodes, dim)."""
        return self._result("afc_recover_gradient", lambda: [
            dim, self._nodal("u", u), np.empty((self.nodes, max(dim, 0)))])

    # Correction

    def correct(self, dt: float, u: ArrayLike) -> Array:
        return self._result("afc_correct", lambda: [dt, self._nodal("u", u).copy()])

    def correct_fluxes(self, dt: float, fluxes: Sparse, u: ArrayLike,
                       lower: ArrayLike | None = None,
                       upper: ArrayLike | None = None) -> tuple[Array, Sparse]:
        """Returns the corrected u and the correction factors."""
        with self._handle.lock:
            pattern = self._output_pattern()
            *_, corrected, factors = self._call("afc_correct_fluxes", lambda: [
                dt, self._pattern.values("fluxes",
                                         rows_of("fluxes", fluxes, self._pattern.shape[0])),
                *self._bounds(lower, upper), self._nodal("u", u).copy(), np.empty(pattern.nnz)])
        return corrected, pattern.matrix(factors)

    def correct_fields(self, dt: float, u: ArrayLike, sources: ArrayLike | None = None) -> Array:
        """u and sources have shape (fields, nodes)."""
        def arguments() -> list[Any]:
            fields = reals("u", u, None, self.nodes).copy()
            return [dt, len(fields), optional("sources", sources, *fields.shape), fields]
        return self._result("afc_correct_fields", arguments)

    def project(self, load: ArrayLike) -> Array:
        return self._result("afc_project",
                            lambda: [self._nodal("load", load), np.empty(self.nodes)])

    # Solutions

    def step(self, dt: float, u: ArrayLike) -> Array:
        return self._result("afc_step", lambda: [dt, self._nodal("u", u).copy()])

    def step_fields(self, dt: float, u: ArrayLike, sources: ArrayLike | None = None,
                    dirichlet: ArrayLike | None = None) -> Array:
        """u and sources have shape (fields, nodes), and dirichlet (fields, Dirichlet nodes)."""
        def arguments() -> list[Any]:
            fields = reals("u", u, None, self.nodes).copy()
            return [dt, len(fields), optional("sources", sources, *fields.shape),
                    optional("dirichlet", dirichlet, len(fields), fixed), fields]
        with self._handle.lock:
            fixed = self.get_integer("dirichlet_nodes")
            return self._result("afc_step_fields", arguments)

    def solve_steady(self, u: ArrayLike | None = None) -> Array:
        """u is the first iterate with the option initial_guess=host."""
        return self._result("afc_solve_steady", lambda: [
            np.zeros(self.nodes) if u is None else self._nodal("u", u).copy()])

    def solve_dual(self, goal: ArrayLike) -> Array:
        return self._result("afc_solve_dual",
                            lambda: [self._nodal("goal", goal), np.zeros(self.nodes)])

    def estimate_error(self, u: ArrayLike, z: ArrayLike) -> ErrorEstimate:
        def arguments() -> list[Any]:
            return [self._nodal("u", u), self._nodal("z", z), np.empty(1), np.empty(self.nodes),
                    np.empty(cells) if cells else None]
        with self._handle.lock:
            cells = self.get_integer("cells")
            *_, estimate, by_node, by_cell = self._call("afc_estimate_error", arguments)
        return ErrorEstimate(float(estimate[0]), by_node, by_cell)

    # Callbacks. None removes one. What one raises comes out of the call that ran it.

    def set_log(self, log: Callable[[int, str], object] | None) -> None:
        """log(level, message)"""
        def body(host: Any, level: int, message: bytes) -> None:
            host(level, decoded(message))
        self._handle.install("afc_set_log", c.LOG_CALLBACK, log, body)

    def set_progress(self, progress: Callable[[int, float], bool | None] | None) -> None:
        """progress(iteration, residual) returns True to end the solve."""
        self._handle.install("afc_set_progress", c.PROGRESS_CALLBACK, progress,
                             lambda host, iteration, residual: host(iteration, residual))

    def set_linear_solver(
            self, solve: Callable[[Sparse, int, Array, float, Array], ArrayLike] | None) -> None:
        """solve(matrix, changed, rhs, tolerance, guess) returns the solution."""
        def body(host: Any, n: int, row_ptr: Any, col_idx: Any, values: Any, changed: int,
                 rhs: Any, tolerance: float, x: Any) -> None:
            nnz = row_ptr[n]
            matrix = Pattern(copied(row_ptr, n + 1), copied(col_idx, nnz), columns).matrix(
                copied(values, nnz))
            solution = host(matrix, changed, copied(rhs, n), tolerance, copied(x, n))
            write(x, "the solver's result", solution, n)
        columns = self._pattern.shape[1]
        self._handle.install("afc_set_linear_solver", c.SOLVER_CALLBACK, solve, body)

    def set_update(self, update: Callable[[float, Array], object] | None) -> None:
        """update(elapsed, u) may set the source, Dirichlet values, and matrices on the pattern."""
        def body(host: Any, _problem: object, elapsed: float, u: Any) -> None:
            host(elapsed, copied(u, nodes))
        nodes = self.nodes
        self._handle.install("afc_set_update", c.UPDATE_CALLBACK, update, body)

    def set_flux(self, dim: int,
                 flux: Callable[[Array], tuple[ArrayLike, ArrayLike]] | None) -> None:
        """flux(u) returns f(u) and f'(u), each of shape (nodes, dim)."""
        def body(host: Any, n: int, dim: int, u: Any, values: Any, derivative: Any) -> None:
            f, f_prime = host(copied(u, n))
            write(values, "the flux", f, n, dim)
            write(derivative, "the flux's derivative", f_prime, n, dim)
        self._handle.install("afc_set_flux", c.FLUX_CALLBACK, flux, body, dim)


def _spread(data: ArrayLike, count: int) -> ArrayLike:
    return np.full(count, data) if np.ndim(data) == 0 else data
