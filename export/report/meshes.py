"""Plots of the teeth in mesh, cut from the solids as they stand in the machine."""

import numpy as np
import shapely

from drivewright.assemblies.machine import Machine
from drivewright.assemblies.motion import Matrix
from drivewright.calc.core.plots import Plot, Series
from drivewright.export.drawings.features import features_of
from drivewright.export.drawings.linework import rings_of
from drivewright.export.drawings.mates import Toothing, mates
from drivewright.export.drawings.projection import cut_through

_MOST_PLOTS = 6
_WINDOW = (2.0, 3.0)
"""Half its width and half its height, in depths of a tooth."""


def mesh_plots(machine: Machine) -> list[Plot]:
    """One for each two gears with parallel axes whose teeth engage."""
    plots: dict[tuple[str, float, str], Plot] = {}
    for one, other, frame in mates(machine):
        key = one.piece.part.name, one.bottom, other.piece.part.name
        if key not in plots:
            series = [_section(gear, frame, one.outer - one.inner) for gear in (one, other)]
            if all(np.size(found.x) for found in series):
                title = f"Teeth in mesh: {series[0].label} and {series[1].label}"
                plots[key] = Plot(title, "Along the line of centres, mm", "mm", series, to_scale=True)
    return list(plots.values())[:_MOST_PLOTS]


def _section(gear: Toothing, frame: Matrix, depth: float) -> Series:
    across, up = (depth * share for share in _WINDOW)
    cut = cut_through(features_of(gear.piece.part).surface, frame @ gear.pose)
    rings = rings_of(shapely.clip_by_rect(cut, -across, -up, across, up))
    points = np.concatenate([np.zeros(0), *(np.append(ring, np.nan) for ring in rings)])
    return Series(gear.piece.part.name.replace("_", " "), points.real, points.imag, "fill")
