"""A problem's data: declared once, for reading, for drawing at random and for the sheet.

class Data(Givens):
    length: Quantity = quantity("l", "m", _("Length"), drawn=(4, 10, 0.5))
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal, Self, cast

from stoika.generator.engine.amounts import as_meant, read_amount
from stoika.generator.engine.traditions import RUSSIAN, TRADITIONS, Tradition
from stoika.generator.engine.unit_systems import (
    CUSTOMARY,
    UNIT_SYSTEMS,
    customary_range,
    in_system,
    is_technical,
)
from stoika.mechanics.cross_sections.catalogues import find_section, fold_name
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import Expr, Quantity
from stoika.phrases import InputError, Text, _, joined, notation, verbatim

_REQUIRED: Any = object()
SETTINGS = ("units", "tradition", "guidance", "ask_diagram", "moment_side")
"""The givens that say how the data is written and what is drawn, and are no part of it."""


@dataclass(frozen=True)
class Field:
    title: Text
    read: Callable[[Any], Any]
    """From JSON data to the value that the working uses; raises InputError."""
    show: Callable[[Any], Text] | None = None
    """The value for the sheet's list of givens; None if the statement or drawing shows it."""
    default: Any = _REQUIRED
    """As JSON data. A default of None makes the given optional."""
    unit: str | None = None
    drawn: tuple[float, float, float] | None = None
    """The least and greatest value, and the step, in `unit`."""
    labels: Mapping[str, Text] | None = None
    """The values on offer, by id."""
    is_section: bool = False
    is_later: bool = False
    """Whether it was added after variants were first issued. Left out, it leaves their digests."""
    bare_units: tuple[str, ...] = ()
    """For other data: what the bare numbers of its innermost lists are in, by turns."""

    def in_us_units(self) -> "Field":
        """With its unit and its range as a US variant is drawn."""
        if not self.unit:
            return self
        drawn = self.drawn and customary_range(self.drawn, self.unit)
        return replace(self, unit=in_system(self.unit, CUSTOMARY).id, drawn=drawn)


def later(field: Field) -> Any:
    return replace(field, is_later=True)


def _named(name: str, error: InputError) -> InputError:
    return InputError(verbatim("{name}: {cause}", name=name, cause=error.text))


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Put the name of a given or an option before any complaint about it."""
    try:
        yield
    except InputError as error:
        raise _named(name, error) from error


def not_allowed(raw: object, allowed: Mapping[str, object] | list[str]) -> InputError:
    return InputError(
        _(
            "“{value}” is not allowed here. Allowed: {allowed}.",
            value=str(raw)[:100],
            allowed=", ".join(allowed),
        )
    )


def show_quantity(amount: Quantity) -> Text:
    return verbatim("{symbol}\u00a0=\u00a0{amount}", symbol=notation(amount.symbol), amount=amount)


def quantity(
    symbol: str,
    unit: str,
    title: Text,
    *,
    drawn: tuple[float, float, float] | None = None,
    default: object = _REQUIRED,
    sign: Literal["positive", "not negative", "any"] = "positive",
) -> Any:
    def read(raw: object) -> Quantity:
        amount = read_amount(raw, symbol, unit)
        if sign == "positive" and amount <= 0:
            raise InputError(_("The value must be greater than zero."))
        if sign == "not negative" and amount < 0:
            raise InputError(_("The value must not be negative."))
        return amount

    return Field(title, read, show_quantity, default, unit, drawn)


def share(symbol: str, title: Text) -> Any:
    """A part of a whole, 0 to 1. One written as `1/3` stays a fraction on the sheet."""

    def read(raw: object) -> Expr:
        top, slash, bottom = str(raw).partition("/")
        part = (
            read_amount(top, "", "") / read_amount(bottom, "", "")
            if slash
            else read_amount(raw, symbol, "")
        )
        if not 0 <= part <= 1:
            raise InputError(_("A share lies between 0 and 1."))
        return part

    def show(part: Expr) -> Text:
        value = joined(part.quantities(), "/")
        return verbatim("{symbol}\u00a0=\u00a0{value}", symbol=notation(symbol), value=value)

    return Field(title, read, show)


def among(
    title: Text, labels: Mapping[str, Text], *, default: object = _REQUIRED, listed: bool = True
) -> Any:
    """One of a few ids."""
    ids = {fold_name(name): name for name in labels}

    def read(raw: object) -> str:
        if (name := ids.get(fold_name(str(raw)))) is None:
            raise not_allowed(raw, labels)
        return name

    return Field(title, read, labels.__getitem__ if listed else None, default, labels=labels)


def named(title: Text, things: Mapping[str, Any], *, default: object = _REQUIRED) -> Any:
    """One of some things with a `name`, such as steels."""
    names: Field = among(
        title, {name: verbatim("{name}", name=name) for name in things}, default=default
    )
    return replace(
        names,
        read=lambda raw: things[names.read(raw)],
        show=lambda thing: verbatim("{name}", name=thing.name),
    )


def _show_section(section: Section) -> Text:
    return verbatim("{section}", section=section.in_full)


def cross_section(title: Text, *, default: object = _REQUIRED, shapeless: bool = False) -> Any:
    """With `shapeless`, it may also be given by its properties alone."""

    def read(raw: object) -> Section:
        section = find_section(str(raw))
        if section.family == "stated" and not shapeless:
            raise InputError(_("This problem needs the section's shape, and not only A and I."))
        return section

    return Field(title, read, _show_section, default, is_section=True)


def custom(
    title: Text,
    read: Callable[[Any], Any],
    *,
    show: Callable[[Any], Text] | None = None,
    default: object = _REQUIRED,
    bare_units: tuple[str, ...] = (),
) -> Any:
    """Any other data, such as a list of forces."""
    return Field(title, read, show, default, bare_units=bare_units)


TRADITION: Field = replace(
    named(_("Tradition"), TRADITIONS, default=RUSSIAN.name),
    show=None,
    labels={name: tradition.title for name, tradition in TRADITIONS.items()},
)


def read_tradition(raw: object) -> Tradition:
    with naming("tradition"):
        tradition: Tradition = TRADITION.read(raw)
        return tradition


def as_written_in(
    tradition: Tradition, fields: Mapping[str, Field], data: Mapping[str, Any]
) -> dict[str, Any]:
    """An instructor's givens or options, with the commas and bare numbers of US use spelt out."""
    units = data.get("units")
    systems = units if isinstance(units, list | tuple) else [units]
    in_feet = all(tradition.system(system) == CUSTOMARY for system in systems)
    written = dict(data)
    for name in data.keys() & fields.keys() if in_feet or tradition.commas_group else ():
        field = fields[name]
        bare = [field.unit] if field.unit in ("m", "kN") else field.bare_units
        us_units = [in_system(unit_id, CUSTOMARY).id for unit_id in bare if in_feet]
        if field.unit is not None or bare:
            written[name] = as_meant(data[name], tradition.commas_group, us_units)
    return written


_GUIDANCE = {"full": _("the data and the method"), "data": _("the data alone")}


class Givens:
    """The data of one variant, read and checked."""

    fields: ClassVar[dict[str, Field]] = {}

    units: str = among(_("Units"), UNIT_SYSTEMS, default=None, listed=False)
    tradition: Tradition = cast(Any, TRADITION)
    guidance: str = among(_("What the sheet gives"), _GUIDANCE, default="full", listed=False)

    def __init_subclass__(cls) -> None:
        members = {name: value for base in cls.__mro__[::-1] for name, value in vars(base).items()}
        cls.fields = {name: value for name, value in members.items() if isinstance(value, Field)}

    @classmethod
    def read(cls, data: Mapping[str, Any]) -> Self:
        givens = cls()
        for name in data:
            if name not in cls.fields:
                raise InputError(
                    _(
                        "Unknown given “{name}”. This problem takes: {known}.",
                        name=str(name),
                        known=", ".join(cls.fields),
                    )
                )
        for name, field in cls.fields.items():
            raw = field.default if data.get(name) is None else data[name]
            if raw is _REQUIRED:
                raise InputError(
                    _("The given “{name}” is missing: {title}.", name=name, title=field.title)
                )
            try:
                setattr(givens, name, None if raw is None else field.read(raw))
            except InputError as error:
                raise _named(name, error) from error
        if not givens.units and givens.tradition.units == "default":
            givens.units = givens._implied_units()
        givens.units = givens.tradition.system(givens.units)
        givens.check()
        return givens

    def _implied_units(self) -> str:
        units = [v.unit for v in vars(self).values() if isinstance(v, Quantity)]
        sized = [shown for shown in units if shown.dimension.force or shown.dimension.length]
        if sized and all(shown.is_customary for shown in sized):
            return CUSTOMARY
        return "tf-kgf" if any(map(is_technical, units)) else "default"

    def check(self) -> None:
        """Raise InputError if the givens contradict each other."""
