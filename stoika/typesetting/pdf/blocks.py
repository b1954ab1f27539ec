"""The blocks of a document as items in the flow of a page."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import groupby

from stoika.phrases import Language, Text, verbatim
from stoika.typesetting.document import (
    Block,
    Comparison,
    Decision,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Rule,
    Rules,
    Table,
)
from stoika.typesetting.figures.layout import lay_out
from stoika.typesetting.figures.scene import Scene
from stoika.typesetting.formulas.lines import (
    Line,
    check_title,
    comparison_line,
    rule_line,
    verdict,
    worked_line,
)
from stoika.typesetting.pdf.boxes import Box, arranged, beside, gap, hung, in_rows, shared, stacked
from stoika.typesetting.pdf.formulas import broken_line, marked
from stoika.typesetting.pdf.operators import stamped
from stoika.typesetting.pdf.pages import HEIGHT, WIDTH, Item, kept_together
from stoika.typesetting.pdf.pictures import picture_box
from stoika.typesetting.pdf.prose import (
    BODY,
    NOTE,
    SMALL,
    Spans,
    Style,
    label,
    lines,
    paragraph,
    plain,
)
from stoika.typesetting.pdf.tables import table_box, table_rows

HEADING = Style(10.5, bold=True)
INDENT = 16.0
TITLE_COLUMN = 150.0
"""A worked line that is short enough stands to the right of its title."""
GUTTER = 16.0
NARROWEST_CAPTION = 130.0
NARROWEST_FOLD = 100.0


def heading(text: Text, language: Language, space: float = 8) -> Item:
    return Item(paragraph(text.spans(language), WIDTH, HEADING), space, keeps=True)


def prose(text: Text, language: Language, style: Style, space: float = 2.5) -> list[Item]:
    """A paragraph that leaves no single line on either side of a page break."""
    rows = lines(text.spans(language), WIDTH, style._replace(justified=True))
    return [
        Item(row, 0 if at else space, at in (0, len(rows) - 2) and at < len(rows) - 1)
        for at, row in enumerate(rows)
    ]


@lru_cache(maxsize=256)
def _drawn(scene: Scene, language: Language) -> Box:
    return stamped(picture_box(lay_out(scene, language)))


def figure_box(figure: Figure, language: Language) -> Box:
    """With its baseline at the picture's middle."""
    box = _drawn(figure.scene, language)
    if figure.caption is None:
        return box
    room = max(box.width, NARROWEST_CAPTION)
    caption = paragraph(figure.caption.spans(language), room, SMALL, align=0.5)
    return stacked([box, caption], 3, align=0.5)


def spaced_out(boxes: Sequence[Box], width: float) -> Box:
    """In a row, the spare width shared out evenly around them."""
    spare = width - sum(box.width + GUTTER for box in boxes) + GUTTER
    margin = spare / (len(boxes) + 1)
    return beside([gap(margin), beside(boxes, GUTTER + margin)])


def _figures(figures: Iterable[Figure], language: Language) -> list[Item]:
    rows = in_rows([figure_box(figure, language) for figure in figures], WIDTH, GUTTER)
    return [Item(stacked([spaced_out(row, WIDTH), gap(0)], 4), 7) for row in rows]


def _running_table(folds: list[list[Box]]) -> list[Item]:
    items = []
    for head, *body, last_rule in folds:
        items.append(Item(head, 6, keeps=True))
        items += [Item(row, keeps=row is body[-1], head=head) for row in body]
        items.append(Item(last_rule))
    return items


def _tables(tables: Iterable[Table], language: Language) -> list[Item]:
    """Side by side, a wide table folded if that saves room; a long one so that it can run on."""
    items: list[Item] = []
    last_row: Box | None = None
    for table in tables:
        header, *rows = (
            tuple([cell.spans(language) for cell in row]) for row in (table.header, *table.rows)
        )
        content = table.title.spans(language), header, tuple(rows)
        box = table_box(*content, WIDTH)
        if box.height > HEIGHT / 2:
            items += _running_table(table_rows(*content, WIDTH))
            last_row = None
            continue
        if last_row and (room := (WIDTH - last_row.width - GUTTER) // 10 * 10) >= NARROWEST_FOLD:
            folded = box if box.width <= room else table_box(*content, room)
            if folded.height < last_row.height + box.height:
                items.pop()
                box = beside([last_row, hung(folded)], GUTTER)
        items.append(Item(last_row := hung(box), 6))
    return items


@lru_cache(maxsize=1024)
def _rule_box(rule: Rule, language: Language, style: Style) -> Box:
    words = rule.condition
    condition = lines(words.spans(language), WIDTH - 4 * INDENT, style) if words else ()
    line, size = rule_line(rule, language), style.size + 0.5
    return shared(stacked(broken_line(line, WIDTH - INDENT, size, language, after=condition), 3))


def _rules(block: Rules, language: Language, style: Style) -> list[Item]:
    """The lead and the formulas on one line if they fit; otherwise the formulas below."""
    boxes = [_rule_box(rule, language, style) for rule in block.rules]
    lead = prose(block.lead, language, style) if block.lead else []
    if len(lead) == 1 and len(in_rows([lead[0].box, *boxes], WIDTH, GUTTER)) == 1:
        return [Item(beside([lead[0].box, beside(boxes, GUTTER)], GUTTER / 2), 3)]
    rows = [beside(row, GUTTER) for row in in_rows(boxes, WIDTH - INDENT, GUTTER)]
    return [item._replace(keeps=True) for item in lead] + _indented(rows)


def _indented(rows: Iterable[Box]) -> list[Item]:
    return kept_together([arranged([(INDENT, 0, row)]) for row in rows], 3, 4)


def _worked(
    title: Text | None, line: Line, language: Language, asked: bool, words: Text | None = None
) -> list[Item]:
    after = [label(plain(line.note), NOTE)] if line.note else []
    if words:
        after.append(label(verbatim("— {words}", words=words).spans(language), BODY))
    rows = broken_line(line, WIDTH - INDENT, BODY.size, language, asked, tuple(after))
    return _titled(title, rows, language)


@lru_cache(maxsize=1024)
def _in_title_column(title: Spans) -> Box:
    return shared(hung(paragraph(title, TITLE_COLUMN - 8, SMALL), 0.5))


def _titled(title: Text | None, rows: list[Box], language: Language) -> list[Item]:
    if len(rows) == 1 and rows[0].width <= WIDTH - TITLE_COLUMN:
        words = _in_title_column(title.spans(language) if title else ())
        middle = 0.26 * BODY.size
        return [Item(arranged([(0, middle, words), (TITLE_COLUMN, 0, rows[0])]), 6)]
    lead = prose(title, language, SMALL, 6) if title else []
    return [item._replace(keeps=True) for item in lead] + _indented(rows)


def _decision(block: Decision, language: Language, asked: bool) -> list[Item]:
    value = paragraph(block.value.spans(language), WIDTH - 2 * INDENT, BODY._replace(bold=True))
    return _titled(block.title, [marked(value) if asked else value], language)


def _block(block: Block, language: Language, style: Style, asked: Collection[str]) -> list[Item]:
    match block:
        case Heading(text):
            return [heading(text, language, 10)]
        case Paragraph(text):
            return prose(text, language, style, 0.4 * style.size - 1)
        case Rules():
            return _rules(block, language, style)
        case Equation(title, result, step):
            return _worked(
                title, worked_line(result, language, block.working_units), language, step in asked
            )
        case Comparison():
            line = comparison_line(block, language)
            return _worked(check_title(block), line, language, False, verdict(block))
        case Decision(step=step):
            return _decision(block, language, step in asked)
    raise TypeError(block)


def flow(
    blocks: Iterable[Block], language: Language, style: Style = BODY, asked: Collection[str] = ()
) -> list[Item]:
    """Neighbouring figures, or tables, stand side by side. Results of `asked` steps are framed."""
    items: list[Item] = []
    for kind, group in groupby(blocks, key=type):
        if kind is Figure:
            items += _figures((block for block in group if isinstance(block, Figure)), language)
        elif kind is Table:
            items += _tables((block for block in group if isinstance(block, Table)), language)
        else:
            items += [item for block in group for item in _block(block, language, style, asked)]
    return items
