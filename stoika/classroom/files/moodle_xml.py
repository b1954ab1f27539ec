"""Variants as Moodle XML Cloze questions, for departments that may not run a server."""

import re
from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from html import escape
from math import lcm

from stoika.generator.documents import solution_of
from stoika.generator.engine.variant import Step, Variant
from stoika.generator.registry import title_of
from stoika.grader.bands import band
from stoika.mechanics.units import unit
from stoika.phrases import InputError, Language, _, notation
from stoika.phrases.numbers import bare_number
from stoika.typesetting import headings
from stoika.typesetting.figures.picture import Picture
from stoika.typesetting.html import sheet_html, solution_html, text_html
from stoika.typesetting.pdf.raster import to_png

MOST_QUESTIONS = 2000
_FIGURES = 6
_PIXELS_PER_POINT = 1.5
_CLOZE_SYNTAX = re.compile(r"[{}~#=%\\]")
_NOT_XML = re.compile("[^\t\n -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
# Roots and brackets stretch only in a mathematical font. Each system has one of these.
_MATH_FONTS = (
    "'STIX Two Math','Cambria Math','Latin Modern Math','Noto Sans Math',"
    "'DejaVu Math TeX Gyre',math"
)
# Moodle has none of the site's styles, so what a reader cannot do without goes inline.
_STYLES = {
    "<math": f'<math style="font-family:{_MATH_FONTS}"',
    "<h3": '<h3 style="margin-top:0.8em"',
    "<table ": '<table border="1" cellpadding="4" style="border-collapse:collapse" ',
    '<div class="doc-line': '<div style="margin:0.5em 0" class="doc-line',
    '<div class="doc-scroll"': '<div style="overflow-x:auto"',
    '<figure class="doc-figure"': '<figure style="display:inline-block;margin:0.5em 1em"',
    '<span class="doc-condition"': '<span style="margin-left:1em"',
    '<small class="doc-note"': '<small style="margin-left:1em"',
    '<span class="doc-verdict': '<span style="margin-left:1em" class="doc-verdict',
    # Moodle's themes put each <dd> on a line of its own.
    '<dl class="doc-givens">': '<div style="margin-bottom:1em">',
    "</dl>": "</div>",
    "<dt>": "",
    "</dt>": ": ",
    '<dd class="doc-value">': '<span style="display:inline-block">',
    "</dd>": "</span>",
}

_DESIGN_IS_FIXED = _(
    "In this version the sections and sizes are already chosen: take them from the given data."
)
# In English, Moodle reads 12,5 as 125. A point works in every language.
_NUMBERS_ONLY = _(
    "Type numbers alone, in the units shown, with a decimal point and no comma: 12.5."
)


def check_size(problems: int, variants: int) -> None:
    if not 1 <= problems * variants <= MOST_QUESTIONS:
        raise InputError(
            _(
                "An export holds 1 to {most} questions. Ask for 1 to {each} variants of each "
                "problem.",
                most=MOST_QUESTIONS,
                each=MOST_QUESTIONS // max(problems, 1),
            )
        )


def moodle_xml(
    title: str,
    problems: Iterable[Sequence[Variant]],
    language: Language,
    on_question: Callable[[int], None] = lambda _done: None,
) -> bytes:
    """A category for each problem, holding a question for each of its variants.

    `on_question` is given the number of questions so far.
    """
    questions = []
    for position, variants in enumerate(problems, 1):
        name = f"{position}. {title_of(variants[0].problem).plain(language)}"
        # Moodle splits a category's path at single slashes.
        path = "/".join(part.replace("/", "//").strip("/") for part in (title, name))
        category = _text(f"$course$/top/{path}")
        questions.append(f'<question type="category"><category>{category}</category></question>')
        for number, variant in enumerate(variants, 1):
            label = _("Variant {number}", number=number).plain(language)
            questions.append(_question(f"{name}. {label}", variant, language))
            on_question(len(questions) - position)
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>", *questions, "</quiz>"]
    return "\n".join(lines).encode()


def _text(text: str) -> str:
    """As CDATA: from escaped text, Moodle drops a space that stands alone between two tags."""
    content = _NOT_XML.sub("", text).replace("]]>", "]]]]><![CDATA[>")
    return f"<text><![CDATA[{content}]]></text>"


class _Figures:
    """The images of one text field, which Moodle stores beside it."""

    def __init__(self) -> None:
        self._files: dict[str, bytes] = {}

    def image(self, picture: Picture) -> str:
        name = f"figure{len(self._files) + 1}.png"
        self._files[name] = to_png(picture)
        return (
            f'<img src="@@PLUGINFILE@@/{name}" alt="{escape(picture.description)}" '
            f'width="{picture.width * _PIXELS_PER_POINT:.0f}" style="max-width:100%">'
        )

    def field(self, tag: str, html: str) -> str:
        for plain, styled in _STYLES.items():
            html = html.replace(plain, styled)
        files = "".join(
            f'<file name="{name}" path="/" encoding="base64">{b64encode(data).decode()}</file>'
            for name, data in self._files.items()
        )
        return f'<{tag} format="html">{_text(html)}{files}</{tag}>'


def _question(name: str, issued: Variant, language: Language) -> str:
    # Moodle cannot follow a student's own design, so the key's becomes a given.
    fixed = {n: replace(step, points=0) for n, step in issued.steps.items() if step.is_designed}
    variant = replace(issued, steps=issued.steps | fixed)
    if not variant.asked:
        raise InputError(
            _(
                "{question} asks only design steps, which Moodle cannot mark. Ask a computed "
                "step too.",
                question=name,
            )
        )
    if any(step.kind == "deflection" for step in variant.asked):
        raise InputError(
            _(
                "{question} asks for a buckled shape, which Moodle cannot mark. Export it "
                "without the drawing.",
                question=name,
            )
        )
    solution = solution_of(variant)
    sheet = solution.sheet
    if fixed:
        sheet = replace(sheet, statement=[*sheet.statement, _DESIGN_IS_FIXED])
    for board in sheet.boards:
        statements, figures = [*sheet.statement, board.rule], [*sheet.figures, board.scene]
        sheet = replace(sheet, statement=statements, figures=figures)
    on_sheet, in_solution = _Figures(), _Figures()
    statement = sheet_html(sheet, language, on_sheet.image).replace("{", "&#123;")
    return (
        f'<question type="cloze"><name>{_text(name)}</name>'
        + on_sheet.field("questiontext", statement + _answers(variant, language))
        + in_solution.field("generalfeedback", solution_html(solution, language, in_solution.image))
        + "</question>"
    )


def _answers(variant: Variant, language: Language) -> str:
    # Cloze weights are whole numbers.
    points = [Fraction(step.points).limit_denominator(100) for step in variant.asked]
    scale = lcm(*(share.denominator for share in points))
    lines = [
        _field(step, max(1, int(share * scale)), variant.marking.tolerance, language)
        for step, share in zip(variant.asked, points, strict=True)
    ]
    if any(step.kind == "number" for step in variant.asked):
        lines.insert(0, text_html(_NUMBERS_ONLY, language))
    return f"<h3>{text_html(headings.ANSWERS, language)}</h3>" + "".join(
        f"<p>{line}</p>" for line in lines
    )


def _field(step: Step, weight: int, tolerance: float, language: Language) -> str:
    wording = text_html(step.wording, language).replace("{", "&#123;")
    if isinstance(step.value, str):
        options = "~".join(
            "=" * (option == step.value)
            + _CLOZE_SYNTAX.sub(
                lambda sign: f"&#{ord(sign[0])};", escape(label.plain(language), False)
            )
            for option, label in step.options.items()
        )
        return f"{wording} {{{weight}:MULTICHOICE_V:{options}}}"
    value, half_width = (
        bare_number(x, _FIGURES) for x in (step.value, band(step, tolerance, step.value))
    )
    symbol, shown_in = text_html(notation(step.symbol), language), unit(step.unit).markup(language)
    return f"{wording}: {symbol} = {{{weight}:NUMERICAL:={value}:{half_width}}} {shown_in}"
