"""A problem with its data and its key: what is issued, stored and marked."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, Literal

from stoika.mechanics.cross_sections.catalogues import find_section
from stoika.mechanics.formula import measured
from stoika.phrases import InputError, Text, _, verbatim
from stoika.phrases.numbers import bare_number
from stoika.typesetting.document import AnswerField

FORMAT = 1
WIDEST_BAND = 0.03
"""Rounding never widens a step's band past this; only the instructor's tolerance can."""
_IF_ANY = ("course_symbol", "commas_group", "drawing")
"""A step stores these only if it has them, so any other is stored as it always was."""

StepKind = Literal["number", "size", "section", "option", "deflection"]
"""A computed number; a size or a section that the student designs; one of a few fixed answers;
an ordinate of a buckled shape, to any scale."""


@dataclass(frozen=True)
class Step:
    """One line of the key. `value` is a float in `unit`, or a choice's id."""

    name: str
    kind: StepKind
    value: float | str
    unit: str
    symbol: str
    title: Text
    points: float = 1
    """The step's weight; a step of no points is worked but not asked."""
    rounding: float = 0
    """How far, in `unit`, an honest hand calculation can land from `value`."""
    options: Mapping[str, Text] = field(default_factory=dict)
    """For an `option`: the answers on offer, by id."""
    prompt: Text | None = None
    """The question in full, where the title only numbers it."""
    course_symbol: str = ""
    """The symbol as the problem writes it, where the tradition has another."""
    commas_group: bool = False
    """Whether 22,000 is twenty-two thousand."""
    drawing: Text | None = None
    """The title of the diagram or buckled shape that it is part of."""

    @property
    def meaning(self) -> str:
        """The symbol by which to tell what the step is, in any tradition."""
        return self.course_symbol or self.symbol

    @property
    def is_designed(self) -> bool:
        """Whether the student chooses it, and any sound choice will do."""
        return self.kind in ("size", "section")

    @property
    def wording(self) -> Text:
        """What the student is asked."""
        if self.prompt is None:
            return self.title
        return verbatim("{title}. {prompt}", title=self.title, prompt=self.prompt)

    @property
    def shown(self) -> Text:
        """The value as a page or a printed key shows it, with its unit."""
        if not isinstance(self.value, str):
            return verbatim("{value}", value=measured("", self.value, self.unit, "step"))
        if self.kind == "option":
            return self.options[self.value]
        return verbatim("{section}", section=find_section(self.value))

    def on_sheet(self) -> AnswerField:
        options, question = list(self.options.values()), self.prompt and self.wording
        return AnswerField(
            self.name, self.title, self.symbol, self.unit, options, self.kind == "section", question
        )

    def to_dict(self) -> dict[str, Any]:
        options = [[key, label.to_dict()] for key, label in self.options.items()]
        prompt = self.prompt and self.prompt.to_dict()
        stored = {name: v for name, v in vars(self).items() if v or name not in _IF_ANY}
        stored |= {"drawing": self.drawing.to_dict()} if self.drawing else {}
        return stored | {"title": self.title.to_dict(), "options": options, "prompt": prompt}

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Step":
        # Every request and every mark comes this way, so the frozen __init__ is passed over.
        step = object.__new__(cls)
        own = step.__dict__
        own["name"] = stored["name"]
        own["kind"] = stored["kind"]
        own["value"] = stored["value"]
        own["unit"] = stored["unit"]
        own["symbol"] = stored["symbol"]
        own["title"] = Text((title := stored["title"])["en"], title["ru"])
        own["points"] = stored["points"]
        own["rounding"] = stored["rounding"]
        own["options"] = options = {}
        for key, label in stored["options"]:
            options[key] = Text(label["en"], label["ru"])
        own["prompt"] = stored["prompt"] and Text.from_dict(stored["prompt"])
        own["course_symbol"] = stored.get("course_symbol", "")
        own["commas_group"] = stored.get("commas_group", False)
        own["drawing"] = Text.from_dict(stored["drawing"]) if "drawing" in stored else None
        return step


@dataclass(frozen=True)
class Marking:
    """The instructor's marking rules, as fractions."""

    tolerance: float = 0.01
    carried_credit: float = 0.5
    partial_credit: float = 0.5

    @property
    def credits(self) -> dict[str, float]:
        """The share of a step's points, by verdict. Any other verdict earns none."""
        return {"correct": 1, "carried": self.carried_credit, "partial": self.partial_credit}


@dataclass(frozen=True)
class Variant:
    problem: str
    """The problem's id."""
    version: int
    """The version of the problem that computed the key."""
    givens: dict[str, Any]
    choices: dict[str, Any]
    """Design choices that the instructor fixed for the key."""
    steps: dict[str, Step]
    """In working order."""
    marking: Marking = Marking()
    warnings: tuple[Text, ...] = ()
    """Why the generator would have avoided this data; empty for a generated variant."""

    @property
    def asked(self) -> list[Step]:
        return [step for step in self.steps.values() if step.points]

    @property
    def key(self) -> dict[str, str]:
        """The answer to each asked step, as text that `grade` accepts in either language."""
        return {
            step.name: step.value
            if isinstance(step.value, str)
            else f"{bare_number(step.value)} {step.unit}".strip()
            for step in self.asked
        }

    def to_dict(self) -> dict[str, Any]:
        """Versioned JSON data. Steps are a list, since JSON stores may reorder an object's keys."""
        return {
            "format": FORMAT,
            "problem": self.problem,
            "version": self.version,
            "givens": deepcopy(self.givens),
            "choices": dict(self.choices),
            "steps": [step.to_dict() for step in self.steps.values()],
            "marking": dict(vars(self.marking)),
            "warnings": [warning.to_dict() for warning in self.warnings],
        }

    @classmethod
    def from_dict(cls, stored: Mapping[str, Any]) -> "Variant":
        try:
            if stored["format"] == FORMAT:
                return cls(
                    stored["problem"],
                    stored["version"],
                    dict(stored["givens"]),
                    dict(stored["choices"]),
                    {step["name"]: Step.from_dict(step) for step in stored["steps"]},
                    Marking(**stored["marking"]),
                    tuple(Text.from_dict(warning) for warning in stored["warnings"]),
                )
        except (KeyError, TypeError, ValueError) as error:
            raise InputError(
                _("This is not a stored variant, or it is damaged: {cause}.", cause=repr(error))
            ) from error
        raise InputError(
            _(
                "This variant is stored in format {found}; this version of Stoika reads "
                "format {known}.",
                found=str(stored["format"]),
                known=FORMAT,
            )
        )
