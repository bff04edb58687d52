"""Runs the parts of the benchmark and tabulates them. Start it through tests/benchmarks/run."""
import argparse
import math
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
DOCS = HERE.parent.parent / "docs"
TURN = 2 * math.pi
LINEARISED = "fct=low_order_rate linear_tolerance=1e-8"

# For each goal of E1, the quickest settings found: dt and the tolerance of escript's nonlinear
# FCT, and dt and the options of libafc.
ACCURACY_RUNS = {
    1.4e-2: ((1e-2, 4e-3), (4.4e-3, "rate_iterations=4 linear_tolerance=1e-4")),
    1.1e-2: ((3.4e-3, 1e-3), (4e-3, "fct=nonlinear tolerance=1e-3 linear_tolerance=1e-5 "
                                    "preconditioner=low_order")),
}


@dataclass
class Row:
    what: str
    figure: float
    relation: str = ""
    target: float = 0

    def __str__(self) -> str:
        if not self.relation:
            return f"| {self.what} | {self.figure:.3g} | | |"
        met = self.figure >= self.target if self.relation == ">=" else self.figure <= self.target
        sign = "≥" if self.relation == ">=" else "≤"
        verdict = "met" if met else "**missed**"
        return f"| {self.what} | {self.figure:.4g} | {sign} {self.target:g} | {verdict} |"


def output_of(command: list[object], threads: int = 2) -> str:
    environment = dict(os.environ, OMP_NUM_THREADS=str(threads), OMP_PROC_BIND="spread")
    environment.pop("OMP_WAIT_POLICY", None)
    return subprocess.run([str(word) for word in command], env=environment, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def figures_of(command: list[object], threads: int) -> dict[str, float]:
    found = re.findall(r"\b(wall_s|ns_per_node_step|L1)=(\S+)", output_of(command, threads))
    return {name: float(value) for name, value in found}


class Benchmark:
    def __init__(self, program: Path) -> None:
        self.program = program
        self.step_costs: dict[str, tuple[float, float]] = {}  # escript's and ours, for the plot

    def ours(self, cells: int, dt: float, end: float, options: str, threads: int = 2,
             wavy: bool = False) -> dict[str, float]:
        field = "wavy" if wavy else "plain"
        return figures_of([self.program, "rotation", cells, dt, end, field, options], threads)

    @staticmethod
    def escript(cells: int, dt: float, end: float, scheme: str, threads: int = 2,
                wavy: bool = False, tolerance: float = 1e-8) -> dict[str, float]:
        command = [sys.executable, HERE / "escript_rotation.py", cells, dt, end,
                   "--scheme", scheme, "--tol", tolerance]
        return figures_of(command + (["--wavy"] if wavy else []), threads)

    def peer(self) -> Iterator[Row]:
        for cells, end in ((128, 0.3), (512, 0.02)):
            for wavy in (False, True):
                theirs = math.inf  # escript keeps its time on one thread where two are slower
                for threads, target in ((1, 6), (2, 10)):
                    ours = math.inf
                    for _ in range(3):
                        peer_run = self.escript(cells, 1e-3, end, "lcn", threads, wavy)
                        our_run = self.ours(cells, 1e-3, 5 * end, LINEARISED, threads, wavy)
                        theirs = min(theirs, peer_run["ns_per_node_step"])
                        ours = min(ours, our_run["ns_per_node_step"])
                    team = "one thread" if threads == 1 else "two threads"
                    case = f"{cells}²{', wavy' * wavy}, {team}"
                    if not wavy:
                        self.step_costs[case] = (theirs, ours)
                    yield Row(f"Speed over escript, {case} ({ours:.1f} and {theirs:.0f} ns)",
                              round(theirs / ours, 1), ">=", target)
        peer_turn = self.escript(128, 1e-3, TURN, "lcn")
        our_turn = self.ours(128, 1e-3, TURN, LINEARISED)
        yield Row("Speed over escript, a whole turn on 128², two threads",
                  round(peer_turn["wall_s"] / our_turn["wall_s"], 1), ">=", 10)
        yield Row(f"Its E1 off escript's, in % ({our_turn['L1']:.3e} and {peer_turn['L1']:.3e})",
                  round(100 * abs(our_turn["L1"] / peer_turn["L1"] - 1), 2), "<=", 2)

    def accuracy(self) -> Iterator[Row]:
        for goal, ((peer_dt, tolerance), (dt, options)) in ACCURACY_RUNS.items():
            before = self.ours(128, dt, TURN, options)
            theirs = self.escript(128, peer_dt, TURN, "cn", tolerance=tolerance)
            seconds = min(before["wall_s"], self.ours(128, dt, TURN, options)["wall_s"])
            yield Row(f"escript's E1 with nonlinear FCT, tolerance {tolerance:g}, dt = {peer_dt:g}",
                      theirs["L1"], "<=", goal)
            yield Row(f"Our E1 with `{options}`, dt = {dt:g}", before["L1"], "<=", goal)
            yield Row(f"Speed over escript ({seconds:.2f} and {theirs['wall_s']:.1f} s)",
                      round(theirs["wall_s"] / seconds, 1), ">=", 10)

    def measured(self, *arguments: object) -> Iterator[Row]:
        for line in output_of([self.program, *arguments]).splitlines():
            what, figure, *target = line.split("\t")
            yield Row(what, float(figure), *((target[0], float(target[1])) if target else ()))

    def unstructured(self) -> Iterator[Row]:
        meshes = {2: 0.0023, 3: 0.02}
        files = [self.program.with_name(f"box{dim}.msh") for dim in meshes]
        for (dim, size), file in zip(meshes.items(), files):
            if not file.exists():
                output_of(["gmsh", "-v", 1, f"-{dim}", "-setnumber", "dim", dim,
                           "-setnumber", "h", size, HERE / "box.geo", "-o", file])
        return self.measured("unstructured", *files)

    def plot(self, file: Path) -> None:
        from matplotlib.figure import Figure
        figure = Figure(figsize=(6.4, 2.8), layout="constrained")
        axes = figure.subplots()
        for side, (name, colour) in enumerate((("esys-escript", "#999999"), ("libafc", "#0b6aa2"))):
            places = [place + 0.4 * side for place in range(len(self.step_costs))]
            costs = [pair[side] for pair in self.step_costs.values()]
            axes.bar_label(axes.barh(places, costs, 0.38, label=name, color=colour), fmt=" %.0f")
        axes.set_yticks([place + 0.2 for place in range(len(self.step_costs))], self.step_costs)
        axes.invert_yaxis()
        axes.margins(x=0.1)
        axes.set_xlabel("ns per node and step of linearised FCT")
        axes.legend(loc="upper right", frameon=False)
        figure.savefig(file, dpi=100, metadata={"Software": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--write", action="store_true", help="update docs/performance.md")
    parser.add_argument("parts", nargs="*")
    arguments = parser.parse_intermixed_args()
    benchmark = Benchmark(arguments.program.resolve())
    parts = {"peer": benchmark.peer, "accuracy": benchmark.accuracy,
             "kernels": lambda: benchmark.measured("kernels"),
             "overheads": lambda: benchmark.measured("overheads"),
             "unstructured": benchmark.unstructured,
             "bandwidth": lambda: benchmark.measured("bandwidth")}
    if not set(arguments.parts) <= set(parts):
        parser.error("the parts are " + ", ".join(parts))

    page = DOCS / "performance.md"
    for name in arguments.parts or parts:
        lines = ["| Measured | Figure | Target | |", "| --- | ---: | ---: | --- |"]
        print("\n" + "\n".join(lines), flush=True)
        for row in parts[name]():
            lines.append(str(row))
            print(row, flush=True)
        if arguments.write:
            before, mark, rest = page.read_text().partition(f"<!-- {name} -->\n")
            page.write_text(before + mark + "\n".join(lines) + "\n" + rest[rest.index("<!-- end"):])
    if arguments.write and benchmark.step_costs:
        benchmark.plot(DOCS / "pictures" / "speed.png")


if __name__ == "__main__":
    main()
