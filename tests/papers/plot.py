"""Usage: plot.py FIELDS PICTURES. Draws the solutions that picture_fields wrote."""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LightSource, Normalize
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL import Image

Array = NDArray[np.float64]

# Values that leave [0, 1] by more than this are drawn in red.
SLACK = 0.02
RANGE = Normalize(-SLACK, 1 + SLACK)
COLOURS = plt.get_cmap("viridis").with_extremes(under="#e8442e", over="#e8442e")


def draw_surface(axes: Axes, x: Array, y: Array, u: Array) -> None:
    side = round(np.sqrt(u.size))
    x, y, u = (values.reshape(side, side) for values in (x, y, u))
    axes.plot_surface(x, y, u, facecolors=COLOURS(RANGE(u)), rstride=1, cstride=1,
                      linewidth=0, antialiased=False, lightsource=LightSource(250, 50))
    axes.set(xlim=(0, 1), ylim=(0, 1), zlim=(0, 1))
    axes.set_box_aspect((1, 1, 0.55), zoom=1.2)
    axes.view_init(elev=35, azim=-105)


def draw_map(axes: Axes, x: Array, y: Array, u: Array, cells: NDArray[np.int64]) -> None:
    triangles = np.vstack([cells[:, [0, a - 1, a]] for a in range(2, cells.shape[1])])
    axes.tripcolor(x, y, triangles, u, cmap=COLOURS, norm=RANGE)
    axes.set(aspect="equal", xlim=(x.min(), x.max()), ylim=(y.min(), y.max()))


def draw(nodes: Path) -> Figure:
    titles = nodes.read_text().partition("\n")[0].split(",")[2:]
    x, y, *fields = np.loadtxt(nodes, delimiter=",", skiprows=1, unpack=True)
    in_relief = nodes.stem == "rotation"
    figure, panels = plt.subplots(1, len(fields), figsize=(10, 3.1 if in_relief else 2.0),
                                  subplot_kw={"projection": "3d"} if in_relief else {})
    figure.subplots_adjust(0.01, 0.01, 0.99, 0.87, wspace=0.03)
    for axes, title, u in zip(panels, titles, fields):
        if in_relief:
            draw_surface(axes, x, y, u)
        else:
            draw_map(axes, x, y, u, np.loadtxt(nodes.with_suffix(".cells"), dtype=np.int64))
        low, high = (round(float(value), 2) + 0.0 for value in (u.min(), u.max()))
        axes.set_title(f"{title}: {low:.2f} to {high:.2f}".replace("-", "\N{MINUS SIGN}"))
        axes.set_axis_off()
    return figure


def main(fields: Path, pictures: Path) -> None:
    for nodes in sorted(fields.glob("*.nodes")):
        picture = pictures / f"{nodes.stem}.png"
        draw(nodes).savefig(picture, dpi=240)
        # Halving smooths the edges, and a palette keeps the file small.
        Image.open(picture).convert("RGB").reduce(2).quantize(256).save(picture, optimize=True)
        print("Wrote", picture)


if __name__ == "__main__":
    plt.switch_backend("agg")
    main(Path(sys.argv[1]), Path(sys.argv[2]))
