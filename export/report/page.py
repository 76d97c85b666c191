"""The report: one HTML file that needs no network."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from importlib.metadata import version
from itertools import accumulate
from typing import Any

from drivewright.calc.core import tree
from drivewright.calc.core.sheet import Step
from drivewright.calc.core.units import unit_of
from drivewright.export.built import Built
from drivewright.export.draft import Draft
from drivewright.export.report.charts import chart
from drivewright.export.report.figures import heading
from drivewright.export.report.mathml import typeset
from drivewright.export.report.meshes import mesh_plots
from drivewright.export.report.templates import render
from drivewright.export.report.view import machine_view

_LEADING_CHECKS = 16
_UNFOLDED_STEPS = 150
_WHOLE_MACHINE_FILES = (
    "drawings/drawings.pdf",
    "drawings/assembly.dxf",
    "assembly.step",
    "assembly.glb",
    "assembly.3mf",
    "bom.csv",
)


def write_report(built: Built, draft: Draft) -> None:
    """It links to the files that stand beside it already."""
    design, machine, folder = built.design, built.machine, draft.folder
    checks = sorted(built.checks, key=lambda check: -check.utilisation)
    failures = sum(not check.passed for check in checks)
    inputs = {key: value for key, value in design.inputs.items() if key not in ("kind", "name", "format")}
    curves = sorted(path.relative_to(folder).as_posix() for path in folder.glob("curves/*"))
    plots = [make() for make in design.record.plots]
    page = render(
        "report.html",
        name=design.name,
        kind=design.kind,
        version=version("drivewright"),
        figures=_figures(built),
        checks=checks,
        failures=failures,
        leading_checks=checks[: max(failures, _LEADING_CHECKS - failures)],
        view=machine_view(machine, draft.animation, built.interference) if machine.pieces else None,
        interference=built.interference,
        charts=[chart(plot) for plot in (*plots, *mesh_plots(machine))],
        inputs=_tables(inputs, design.origins),
        results=_tables(design.results, {}),
        notes=design.record.notes,
        chapters=_chapters(design.record.steps),
        unfolded=len(design.record.steps) <= _UNFOLDED_STEPS,
        parts=[part | {"links": _links(part)} for part in built.parts],
        files=[*(n for n in _WHOLE_MACHINE_FILES if (folder / n).exists()), *curves, "design.json"],
    )
    (folder / "report.html").write_text(page, encoding="utf-8", newline="\n")


def _figures(built: Built) -> list[tuple[str, Any, str]]:
    figures = []
    for path, caption in built.design.headline.items():
        with suppress(LookupError):
            figures.append((caption, tree.get(built.design.results, path), unit_of(_without_index(path))))
    if built.machine.pieces and "mass_kg" not in built.design.headline:
        figures.append(("Mass as built", built.machine.mass_kg, "kg"))
    return figures


def _without_index(path: str) -> str:
    return re.sub(r"(\.\d+)+$", "", path)


def _tables(values: Mapping[str, Any], origins: Mapping[str, str]) -> dict[str, list[dict[str, Any]]]:
    """A row for each key, under the heading of its table. A list of plain values is one row."""
    rows: dict[tuple[str, str | None], list[Any]] = defaultdict(list)
    for path, value in tree.leaves(values):
        key = _without_index(path)
        rows[key, origins.get(path, origins.get(key))].append(value)
    tables: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for (path, origin), items in rows.items():
        where, _, key = path.rpartition(".")
        tables[where].append({"key": key, "value": items, "unit": unit_of(path), "origin": origin})
    return {heading(where): tables[where] for where in _nested(tables)}


def _nested(paths: Collection[str]) -> list[str]:
    """Each path before those under it, and otherwise in their order."""
    ranks: dict[str, int] = {}
    lines = {path: list(accumulate(filter(None, path.split(".")), "{}.{}".format)) for path in paths}
    keys = {path: [ranks.setdefault(above, len(ranks)) for above in line] for path, line in lines.items()}
    return sorted(paths, key=keys.__getitem__)


def _chapters(steps: Iterable[Step]) -> list[dict[str, Any]]:
    """The steps by the path that they were recorded under. One that is repeated exactly is given once."""
    chapters: dict[str, dict[tuple[Any, ...], dict[str, Any]]] = defaultdict(dict)
    for step in steps:
        equations = typeset(step)
        caption = (step.function.__doc__ or heading(step.function.__name__)).strip().partition("\n")[0]
        chapters[step.where][step.function, *(equation.numbers for equation in equations)] = {
            "caption": caption.rstrip("."),
            "source": step.tag.source,
            "unit": step.tag.unit,
            "equations": equations,
        }
    return [
        {"title": heading(where) or "General", "steps": list(chapters[where].values())}
        for where in _nested(chapters)
    ]


def _links(part: Mapping[str, Any]) -> list[tuple[str, str]]:
    cuts = [blank["dxf"] for blank in part["blanks"]]
    named = [(f"cut\N{NO-BREAK SPACE}{n}" if len(cuts) > 1 else "cut", cut) for n, cut in enumerate(cuts, 1)]
    return [(label, f) for label, f in [("STEP", part["step"]), ("drawing", part["drawing"]), *named] if f]
