"""A picture on a ReportLab canvas."""

from reportlab.pdfgen.canvas import Canvas

from stoika.generator import typeface
from stoika.generator.figures.picture import DOT_PEN, TINT, Fill, Lettering, Pen, Picture, Shape

_GREYS: dict[Fill, float] = {"ink": 0, "tint": 1 - TINT, "paper": 1}
_ROUND_JOIN = 1


def _take(canvas: Canvas, pen: Pen) -> None:
    canvas.setLineWidth(pen.width)
    canvas.setDash(list(pen.dashes))
    canvas.setStrokeGray(1 - pen.ink)


def _trace(shape: Shape) -> str:
    """The shape's PDF operators: several times quicker than building a path object."""
    moves = [
        f"{point.real:.2f} {point.imag:.2f} {'l' if index else 'm'}"
        for path in shape.paths
        for index, point in enumerate(path)
    ]
    return " ".join([*moves, f"{_GREYS[shape.fill]:g} g B*" if shape.fill else "S"])


def _write(canvas: Canvas, labels: list[Lettering]) -> None:
    text = canvas.beginText()
    for spans, origin, along, size in labels:
        at = origin - along * typeface.width(spans, size) / 2
        for run in typeface.runs(spans):
            start = at + along * 1j * run.rise * size
            text.setTextTransform(
                along.real, along.imag, -along.imag, along.real, start.real, start.imag
            )
            text.setFont(run.font, run.size * size)
            text.textOut(run.text)
            at += along * run.width * size
    canvas.setFillGray(0)
    canvas.drawText(text)


def draw_picture(canvas: Canvas, picture: Picture, x: float, y: float) -> None:
    """Draw with the lower-left corner at (x, y), and leave the canvas's state as it was."""
    canvas.saveState()
    canvas.translate(x, y)
    canvas.setLineJoin(_ROUND_JOIN)
    held = None
    for shape in picture.shapes:
        if shape.pen != held:
            _take(canvas, held := shape.pen)
        canvas.addLiteral(_trace(shape))
    _take(canvas, DOT_PEN)
    for centre, radius, fill in picture.dots:
        canvas.setFillGray(_GREYS[fill])
        canvas.circle(centre.real, centre.imag, radius, fill=1)
    _write(canvas, list(picture.labels))
    canvas.restoreState()
