"""The authoring kit: all that a problem is written with, from one import.

Plug-ins get its public part from `stoika`. The mechanics of a topic come from `stoika.mechanics`.
"""

from stoika.generator.engine.amounts import Alike, read_amount
from stoika.generator.engine.diagrams.buckled_shapes import BuckledShape
from stoika.generator.engine.diagrams.force_diagrams import Diagram, DiagramCut
from stoika.generator.engine.diagrams.settings import (
    BUCKLED_SHAPE,
    MOMENT_DIAGRAM,
    DrawsMoments,
    drawing_on_request,
)
from stoika.generator.engine.dice import Dice, UnsuitableDataError
from stoika.generator.engine.givens import (
    Field,
    Givens,
    among,
    cross_section,
    custom,
    later,
    named,
    naming,
    not_allowed,
    quantity,
    share,
    show_quantity,
)
from stoika.generator.engine.problem import Problem
from stoika.generator.engine.questions import (
    SECTION_MARGIN,
    Check,
    SectionChecks,
    Slip,
    Slips,
    all_hold,
    is_economical,
    outcomes,
)
from stoika.generator.engine.traditions import EVERY_TRADITION, OWN, offered_series
from stoika.generator.engine.unit_systems import pressure_unit
from stoika.generator.engine.variant import WIDEST_BAND
from stoika.generator.engine.worksheet import Reference, Worksheet
from stoika.mechanics.cross_sections.sections import Section
from stoika.mechanics.formula import (
    PI,
    Expr,
    Piecewise,
    Quantity,
    Real,
    Root,
    Solved,
    cbrt,
    constant,
    cos,
    greatest,
    least,
    measured,
    signed_sum,
    sin,
    sqrt,
    symbols,
    tan,
)
from stoika.mechanics.units import Unit, unit
from stoika.phrases import InputError, Text, _, joined, notation, round_half_up, verbatim
from stoika.typesetting.document import Figure, Paragraph, Rule, Rules, Table
from stoika.typesetting.figures.boards import Track
from stoika.typesetting.figures.charts import Chart, Curve, curve_chart
from stoika.typesetting.figures.scene import Scene
from stoika.typesetting.figures.sections import section_view
from stoika.typesetting.figures.sketch import Side, Sketch

__all__ = [
    "BUCKLED_SHAPE",
    "EVERY_TRADITION",
    "MOMENT_DIAGRAM",
    "OWN",
    "PI",
    "SECTION_MARGIN",
    "WIDEST_BAND",
    "Alike",
    "BuckledShape",
    "Chart",
    "Check",
    "Curve",
    "Diagram",
    "DiagramCut",
    "Dice",
    "DrawsMoments",
    "Expr",
    "Field",
    "Figure",
    "Givens",
    "InputError",
    "Paragraph",
    "Piecewise",
    "Problem",
    "Quantity",
    "Real",
    "Reference",
    "Root",
    "Rule",
    "Rules",
    "Scene",
    "Section",
    "SectionChecks",
    "Side",
    "Sketch",
    "Slip",
    "Slips",
    "Solved",
    "Table",
    "Text",
    "Track",
    "Unit",
    "UnsuitableDataError",
    "Worksheet",
    "_",
    "all_hold",
    "among",
    "cbrt",
    "constant",
    "cos",
    "cross_section",
    "curve_chart",
    "custom",
    "drawing_on_request",
    "greatest",
    "is_economical",
    "joined",
    "later",
    "least",
    "measured",
    "named",
    "naming",
    "not_allowed",
    "notation",
    "offered_series",
    "outcomes",
    "pressure_unit",
    "quantity",
    "read_amount",
    "round_half_up",
    "section_view",
    "share",
    "show_quantity",
    "signed_sum",
    "sin",
    "sqrt",
    "symbols",
    "tan",
    "unit",
    "verbatim",
]
