"""Cross-sections and their properties. Axis x is horizontal, across the depth h."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Literal

from stoika.mechanics.formula import PI, Expr, Quantity, Real, measured, sqrt
from stoika.mechanics.units import unit
from stoika.phrases import Language, Text, _, joined, notation

Family = Literal["circle", "pipe", "rect", "tube", "channel", "ibeam", "angle", "stated"]
"""A `stated` section has no shape: only its properties are known."""

FAMILY_NAMES: dict[Family, Text] = {
    "circle": _("circle"),
    "pipe": _("pipe"),
    "rect": _("rectangle"),
    "tube": _("square tube"),
    "channel": _("channel"),
    "ibeam": _("I-beam"),
    "angle": _("angle", context="section"),
}
_PAIR_NAMES: dict[Family, Text] = {
    "channel": _("2 channels"),
    "angle": _("2 angles"),
}


@dataclass(frozen=True, eq=False)
class Section:
    """A rolled section's properties are table values; any other's are formulas of its sizes."""

    family: Family
    name: str
    """As in the catalogue, or the sizes: `27П`, `180x8`, `HEB 200`."""
    sizes: Mapping[str, Quantity]
    """By family. circle: d; pipe: D, t; rect: b, h; tube: b, t; angle: b, t;
    channel and ibeam: h, b, s (web), t (flange)."""
    area: Expr
    inertia_x: Expr
    inertia_y: Expr
    radius_x: Expr
    radius_y: Expr
    modulus_x: Expr
    least_inertia: Expr
    least_radius: Expr
    centroid: Quantity | None = None
    """z₀: from the back of a channel or an angle to its centroid."""
    series: str | None = None
    """The catalogue that lists it, if any."""
    part: "Section | None" = None
    """For a pair set back to back, one of the two."""
    details: Mapping[str, Quantity] = field(default_factory=dict)
    """What else its table lists, by symbol: Z_x, Z_y (plastic), W_y, J, C_w, and the fillet, as
    its radius r or as k, from the outer face to its end."""
    size_unit: str = "mm"
    """The unit of the sizes in the name of a section that no catalogue lists."""

    @property
    def is_designated(self) -> bool:
        """Whether its name says what it is, as `IPE 300` does and `27П` does not."""
        return self.name[0].isalpha()

    @property
    def id(self) -> str:
        family = "" if self.is_designated else f"{self.family} "
        size_unit = "" if self.size_unit == "mm" else f" {self.size_unit}"
        return f"{'2 ' if self.part else ''}{family}{self.name}{size_unit}"

    @property
    def z0(self) -> Quantity:
        assert self.centroid is not None, "only channels and angles have z₀"
        return self.centroid

    @cached_property
    def size_name(self) -> Text:
        """The name alone, as a table row shows it: `180×8`, `6,5П`."""
        english = self.name.replace("x", "×").replace(" ", "\u00a0")
        return Text(english, english.replace(".", ","))

    @property
    def in_full(self) -> "Text | Section":
        """Says which sizes a name holds, where no catalogue does: `circle, d = 130 mm`."""
        if self.series or self.is_designated or not self.sizes:
            return self
        sizes = (
            joined([notation(size.symbol), size], "\u00a0=\u00a0") for size in self.sizes.values()
        )
        return joined([FAMILY_NAMES[self.family], *sizes])

    def markup(self, language: Language) -> str:
        if self.family == "stated":
            stated = (
                joined([notation(symbol), value], "\u00a0=\u00a0")
                for symbol, value in self.details.items()
            )
            return joined(stated, "; ").markup(language)
        if self.is_designated:
            words: list[object] = [2] if self.part else []
        else:
            words = [(_PAIR_NAMES if self.part else FAMILY_NAMES)[self.family]]
        words.append(self.size_name)
        if self.size_unit != "mm":
            words.append(unit(self.size_unit))
        return joined(words, "\u00a0").markup(language)


def parallel_axis(own_inertia: Real, area: Real, distance: Expr) -> Expr:
    """Second moment of area about an axis at `distance` from the centroid."""
    return own_inertia + area * distance**2


def rectangle_inertia(width: Real, depth: Expr) -> Expr:
    return width * depth**3 / 12


def _round(
    family: Family,
    name: str,
    sizes: dict[str, Quantity],
    area: Expr,
    inertia: Expr,
    radius: Expr,
    modulus: Expr,
) -> Section:
    properties = (area, inertia, inertia, radius, radius, modulus, inertia, radius)
    return Section(family, name, sizes, *properties, size_unit=next(iter(sizes.values())).unit.id)


def circle(diameter: float, size_unit: str = "mm") -> Section:
    d = measured("d", diameter, size_unit, "given")
    return _round(
        "circle", f"{diameter:g}", {"d": d}, PI * d**2 / 4, PI * d**4 / 64, d / 4, PI * d**3 / 32
    )


def pipe(diameter: float, thickness: float, size_unit: str = "mm") -> Section:
    outer = measured("D", diameter, size_unit, "given")
    wall = measured("t", thickness, size_unit, "given")
    inner = outer - 2 * wall
    return _round(
        "pipe",
        f"{diameter:g}x{thickness:g}",
        {"D": outer, "t": wall},
        area=PI * wall * (outer - wall),
        inertia=PI * (outer**4 - inner**4) / 64,
        radius=sqrt(outer**2 + inner**2) / 4,
        modulus=PI * (outer**4 - inner**4) / (32 * outer),
    )


def rectangle(width: float, depth: float, size_unit: str = "mm") -> Section:
    b, h = measured("b", width, size_unit, "given"), measured("h", depth, size_unit, "given")
    thin, thick = (b, h) if b <= h else (h, b)
    return Section(
        "rect",
        f"{width:g}x{depth:g}",
        {"b": b, "h": h},
        area=b * h,
        inertia_x=rectangle_inertia(b, h),
        inertia_y=rectangle_inertia(h, b),
        radius_x=h / sqrt(12),
        radius_y=b / sqrt(12),
        modulus_x=b * h**2 / 6,
        least_inertia=rectangle_inertia(thick, thin),
        least_radius=thin / sqrt(12),
        size_unit=size_unit,
    )


def renamed(value: Expr, symbol: str) -> Expr:
    """One shape's table value, under a symbol that tells it from the whole section's."""
    return value.named(symbol) if isinstance(value, Quantity) else value


@cache
def back_to_back(part: Section) -> Section:
    """Two channels or angles with their backs touching along axis y."""
    one_area = renamed(part.area, "A_0")
    area = 2 * one_area
    inertia_x = 2 * renamed(part.inertia_x, "I_{x0}")
    inertia_y = 2 * parallel_axis(renamed(part.inertia_y, "I_{y0}"), one_area, part.z0)
    radius_y = sqrt(inertia_y / area)
    weak_is_x = inertia_x <= inertia_y
    return Section(
        part.family,
        part.name,
        part.sizes,
        area=area,
        inertia_x=inertia_x,
        inertia_y=inertia_y,
        radius_x=part.radius_x,
        radius_y=radius_y,
        modulus_x=2 * renamed(part.modulus_x, "W_{x0}"),
        least_inertia=inertia_x if weak_is_x else inertia_y,
        least_radius=part.radius_x if weak_is_x else radius_y,
        series=part.series,
        part=part,
    )
