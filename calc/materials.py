"""Steels: the one table of them, and the type of every `material` key."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, Self, cast

import numpy as np
from pydantic import ValidatorFunctionWrapHandler, WrapValidator, model_validator

from drivewright.calc.core.errors import suggest
from drivewright.calc.core.inputs import Inputs, key
from drivewright.calc.tables import read_table

Treatment = Literal["normalised", "through-hardened", "induction-hardened", "case-hardened", "nitrided"]
Group = Literal["structural", "quenched-tempered", "case-hardening", "nitriding", "bearing"]

ESTIMATE_NOTE = (
    "Strengths of named steels are customary handbook figures, and so estimates; "
    "give those of the steel's certificate in `material`."
)

_USUAL_GRADE: dict[Treatment, str] = {
    "normalised": "C45N",
    "through-hardened": "42CrMo4",
    "induction-hardened": "42CrMo4",
    "case-hardened": "16MnCr5",
    "nitrided": "31CrMoV9",
}
_USUAL_SURFACE_HRC = {"induction-hardened": 52.0, "case-hardened": 60.0, "nitrided": 55.0}
_NORMALISED_SHARE = 0.75
"""Strength and hardness of a normalised steel against the quenched and tempered: a rule of thumb."""

# Equivalent hardnesses of steel, rounded: an estimate of the ISO 18265 table.
_HRC = (0, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70)
_HV = (160, 238, 266, 302, 345, 392, 446, 513, 595, 697, 832, 1040)
_HB_PER_HV = 0.95

_CYRILLIC = "абвгдеклмнпрстфхцшю"
_SOUNDS = [*"abvgdeklmnprstf", "kh", "ts", "sh", "yu"]
_SPELLINGS: tuple[dict[str, str], ...] = (
    dict(zip(_CYRILLIC, _SOUNDS, strict=True)),
    dict(zip(_CYRILLIC, _SOUNDS, strict=True)) | {"х": "h", "ю": "ju"},
    dict(zip(_CYRILLIC, _SOUNDS, strict=True)) | {"х": "ch", "ю": "ju"},
    dict(zip(_CYRILLIC, _SOUNDS, strict=True)) | {"х": "x"},
    {},
)
_LOOKALIKES = str.maketrans("авекмнрстх", "abekmhpctx")


@dataclass(frozen=True)
class Material:
    """A steel with every figure filled in. Strengths hold for a bar of `reference_mm`.

    `hardness_hb` is that of the core. `contact_limit_mpa` and `bending_limit_mpa` are the gear
    endurance limits of ISO 6336-5, quality MQ, unless the user gave them. `given` names the keys
    that the user did give.
    """

    name: str
    treatment: Treatment
    group: Group
    tensile_strength_mpa: float
    yield_strength_mpa: float
    reference_mm: float
    hardness_hb: float
    surface_hv: float
    contact_limit_mpa: float
    bending_limit_mpa: float
    elastic_modulus_mpa: float
    poisson_ratio: float
    flank_rz_um: float
    root_rz_um: float
    given: frozenset[str]

    @property
    def surface_hardened(self) -> bool:
        return self.treatment in _USUAL_SURFACE_HRC

    @property
    def hard(self) -> bool:
        """Whether the surface is too hard to run in, under a case or not."""
        return self.surface_hardened or self.hardness_hb > 350

    @property
    def surface_hb(self) -> float:
        return self.surface_hv * _HB_PER_HV

    @property
    def surface_hrc(self) -> float:
        return float(np.interp(self.surface_hv, _HV, _HRC))

    @property
    def shear_modulus_mpa(self) -> float:
        return self.elastic_modulus_mpa / (2 + 2 * self.poisson_ratio)

    @property
    def heat_treatment(self) -> str:
        """The line for a drawing."""
        hardness = f"{self.surface_hrc:.0f} HRC" if self.hard else f"{self.hardness_hb:.0f} HB"
        return f"{self.treatment}, {hardness}"


class MaterialFigures(Inputs):
    """A steel by its figures. Those left out come from `name`, or from a grade usual for the treatment."""

    name: str | None = key(
        None, "A grade from the table, or any name for a steel given in full", max_length=60
    )
    treatment: Treatment | None = key(None, "Heat treatment")
    tensile_strength_mpa: float | None = key(None, "Tensile strength", ge=100, le=3000)
    yield_strength_mpa: float | None = key(None, "Yield strength", ge=50, le=3000)
    hardness_hb: float | None = key(None, "Brinell hardness; of the core, under a hard case", ge=80, le=700)
    hardness_hrc: float | None = key(None, "Rockwell hardness of the surface", ge=20, le=70)
    contact_limit_mpa: float | None = key(None, "Endurance limit for contact stress", ge=10, le=5000)
    bending_limit_mpa: float | None = key(
        None, "Endurance limit of a tooth root, as the rating method defines it", ge=10, le=2000
    )
    elastic_modulus_mpa: float | None = key(None, "Young's modulus; 206000 if left out", ge=1e3, le=7e5)
    poisson_ratio: float | None = key(None, "Poisson's ratio; 0.3 if left out", ge=0, le=0.49)
    flank_rz_um: float | None = key(None, "Roughness Rz of tooth flanks", ge=0.1, le=100)
    root_rz_um: float | None = key(None, "Roughness Rz of tooth roots", ge=0.1, le=100)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        complete = self.treatment and (self.tensile_strength_mpa or self.contact_limit_mpa)
        if self.name is not None and not complete:
            _known(self.name)
        if (self.yield_strength_mpa or 0) > (self.tensile_strength_mpa or np.inf):
            raise ValueError("the yield strength is above the tensile. Lower yield_strength_mpa")
        if self.hardness_hb and self.hardness_hrc and not find_material(self).surface_hardened:
            raise ValueError("a steel without a hard case has one hardness. Give hardness_hb or hardness_hrc")
        return self


def _tidy(name: str) -> str:
    text = name.casefold().replace(" ", "").replace("-", "")
    return text.removeprefix("steel").removeprefix("сталь")


@cache
def _grades() -> dict[str, dict[str, str]]:
    """Rows by every spelling: transliterated, or typed in the Latin letters that look the same."""
    return {
        _tidy(name).translate(str.maketrans(spelling)).translate(_LOOKALIKES): row
        for row in read_table("steels")
        for name in (row["name"], *filter(None, row["other_names"].split("|")))
        for spelling in _SPELLINGS
    }


def _row(name: str) -> dict[str, str] | None:
    return _grades().get(_tidy(name).translate(_LOOKALIKES))


def _known(name: str) -> dict[str, str]:
    row = _row(name)
    if row is None:
        remedy = suggest(name, (row["name"] for row in read_table("steels")))
        raise ValueError(f"the table has no such steel. {remedy}; or give a treatment and your own figures")
    return row


def _name_or_figures(value: Any, _: ValidatorFunctionWrapHandler) -> str | MaterialFigures:
    if isinstance(value, dict | MaterialFigures):
        return MaterialFigures.model_validate(value)
    _known(str(value))  # the grade 45 may arrive as a number
    return str(value)


MaterialInput = Annotated[str | MaterialFigures, WrapValidator(_name_or_figures)]
"""The type of a `material` key: a name, or a table of figures."""


def _of_case(hv: float, least_hv: float, contact: float, bending: float) -> tuple[float, float]:
    """A case softer than the standard's range loses in proportion to its hardness: an estimate."""
    share = min(hv / least_hv, 1)
    return share * contact, share * bending


def _gear_limits(treatment: Treatment, row: dict[str, str], hv: float, core_hb: float) -> tuple[float, float]:
    """Contact and bending limits by the lines of ISO 6336-5, quality MQ, held at their upper ends."""
    if treatment == "case-hardened":
        return _of_case(hv, 650, 1500, 425 if core_hb < 285 else 461 if core_hb < 320 else 500)
    if treatment == "nitrided":
        return _of_case(hv, 650, 1250, 420) if row["group"] == "nitriding" else _of_case(hv, 450, 998, 363)
    if treatment == "induction-hardened":
        within = max(hv, 500)
        return _of_case(hv, 500, 0.541 * min(within, 615) + 882, 0.138 * min(within, 570) + 290)
    if treatment == "normalised":
        return min(core_hb, 210) + 190, 0.455 * min(core_hb, 210) + 69
    if row["alloyed"] == "yes":
        return 1.313 * min(hv, 360) + 373, 0.425 * min(hv, 360) + 187
    return 0.925 * min(hv, 210) + 360, 0.24 * min(hv, 215) + 163


def _hardness(own: MaterialFigures, row: dict[str, str], treatment: Treatment) -> tuple[float, float]:
    """Core hardness in HB and surface hardness in HV."""
    case = treatment in _USUAL_SURFACE_HRC
    core = float(row["hardness_hb"])
    if own.hardness_hb:
        core = own.hardness_hb
    elif own.hardness_hrc and not case:
        core = float(np.interp(own.hardness_hrc, _HRC, _HV)) * _HB_PER_HV
    elif own.tensile_strength_mpa:
        core *= own.tensile_strength_mpa / float(row["tensile_mpa"])
    elif own.yield_strength_mpa:
        core *= own.yield_strength_mpa / float(row["yield_mpa"])
    elif treatment == "normalised" and row["treatment"] != treatment:
        core = min(core * _NORMALISED_SHARE, 220)
    tabled = row["surface_hrc"] if treatment == row["treatment"] else ""
    if case or (tabled and core == float(row["hardness_hb"])):
        hrc = own.hardness_hrc or float(tabled or _USUAL_SURFACE_HRC[treatment])
        return core, float(np.interp(hrc, _HRC, _HV))
    return core, core / _HB_PER_HV


@cache
def find_material(given: str | MaterialFigures) -> Material:
    """The material that a `material` key stands for. Strength and hardness stay in proportion."""
    own = MaterialFigures(name=given) if isinstance(given, str) else given
    named = _row(own.name or "")
    row = named or _known(_USUAL_GRADE[own.treatment or "through-hardened"])
    treatment = own.treatment or cast(Treatment, row["treatment"])
    core, surface = _hardness(own, row, treatment)
    tensile = own.tensile_strength_mpa or float(row["tensile_mpa"]) * core / float(row["hardness_hb"])
    contact, bending = _gear_limits(treatment, row, surface, core)
    return Material(
        name=named["name"] if named else own.name or f"{treatment} steel",
        treatment=treatment,
        group=cast(Group, row["group"]),
        tensile_strength_mpa=max(tensile, own.yield_strength_mpa or 0),
        yield_strength_mpa=own.yield_strength_mpa
        or tensile * float(row["yield_mpa"]) / float(row["tensile_mpa"]),
        reference_mm=float(row["reference_mm"]),
        hardness_hb=core,
        surface_hv=surface,
        contact_limit_mpa=own.contact_limit_mpa or contact,
        bending_limit_mpa=own.bending_limit_mpa or bending,
        elastic_modulus_mpa=own.elastic_modulus_mpa or 206000.0,
        poisson_ratio=0.3 if own.poisson_ratio is None else own.poisson_ratio,
        flank_rz_um=own.flank_rz_um or (4.8 if treatment in _USUAL_SURFACE_HRC else 8.0),
        root_rz_um=own.root_rz_um or 20.0,
        given=frozenset(name for name, value in own if value is not None),
    )
