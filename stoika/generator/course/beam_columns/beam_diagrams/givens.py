"""The givens, and what makes them sound."""

from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any

from stoika.generator.course.shared.span_loads import (
    Rows,
    forces_given,
    load_places,
    loads_given,
    named_stations,
    placed_loads,
    uniform_given,
)
from stoika.generator.kit import (
    DrawsMoments,
    Expr,
    InputError,
    Quantity,
    Text,
    _,
    among,
    constant,
    measured,
    quantity,
)
from stoika.mechanics.cross_sections.catalogues import SERIES, catalogue

SCHEMES = {
    "simple": _("on two supports"),
    "overhanging": _("with an overhang"),
    "cantilever": _("a cantilever"),
}
IBEAMS = {name: series.title for name, series in SERIES.items() if series.family == "ibeam"}


def _overhang(symbol: str, title: Text) -> Any:
    """It is not listed, since the drawing gives it among the stretches."""
    return replace(quantity(symbol, "m", title, default=None), show=None)


class Data(DrawsMoments):
    scheme: str = among(_("Beam"), SCHEMES, listed=False)
    length: Quantity = quantity("l", "m", _("Whole length"), drawn=(5, 9, 0.2))
    overhang: Quantity | None = _overhang("l_B", _("Overhang on the right"))
    left_overhang: Quantity | None = _overhang("l_A", _("Overhang on the left"))
    forces: Rows | None = forces_given(listed=False)
    uniform: Rows | None = uniform_given(listed=False)
    couples: Rows | None = loads_given(
        _("Couples, clockwise"), {"a": "m", "m": "kN*m"}, '[["3 m", "20 kN*m"]]', listed=False
    )
    allowable_stress: Quantity = quantity("[σ]", "MPa", _("Allowable stress"), drawn=(140, 180, 10))
    series: str | None = among(_("Catalogue"), IBEAMS, default=None, listed=False)

    def check(self) -> None:
        if bool(self.overhang or self.left_overhang) != (self.scheme == "overhanging"):
            raise InputError(
                _("Give overhang or left_overhang for an overhanging beam, and for no other.")
            )
        supports: dict[str, Expr] = {"A": self.left_overhang or constant(0)}
        if self.scheme != "cantilever":
            supports["B"] = self.length - (self.overhang or 0)
            if supports["B"] <= supports["A"].value + 1e-9:
                raise InputError(_("The overhangs leave no span between the supports."))
        places = load_places(self.length, self.forces, self.uniform, self.couples)
        stations = named_stations(supports, [constant(0), self.length, *places])
        # The drawing gives the lengths of the stretches, and the working adds those up.
        self.stretches = [
            measured(f"a_{number}", round(end.value - start.value, 9), "m", "drawing")
            for number, (start, end) in enumerate(pairwise(stations.values()), 1)
        ]
        sums: list[Expr] = [*self.stretches]
        self.stations = dict(zip(stations, [constant(0), *accumulate(sums)], strict=True))
        self.loads = placed_loads(self.forces, self.uniform, self.couples, self.stations.values())
        self.candidates = catalogue(self.series or self.tradition.catalogues["beam"][0])
