"""Ordinary text in a PDF: TrueType fonts, cut down by ReportLab to the characters that are used."""

import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import Any

from reportlab.pdfbase import ttfonts

from stoika.typesetting import typeface
from stoika.typesetting.spans import NO_BREAK

_SPACE, _FIRST_CODE, _CODES = 32, 33, 256
"""Justifying widens code 32 and no other, so that is a space in every subset."""
_SYMBOLIC, _NOT_SYMBOLIC = 4, 32
_CUTTING = threading.Lock()
"""Files share ReportLab's fonts, each of which reads its glyphs through one cursor."""


class _Numbers(dict[str, int]):
    """For each character of a font: 256 times its subset, plus its code there."""

    def __init__(self) -> None:
        super().__init__({" ": _SPACE, NO_BREAK: _SPACE})
        self.subsets: list[list[int]] = [[]]
        """Code points, from the first code on."""

    def __missing__(self, character: str) -> int:
        if _FIRST_CODE + len(self.subsets[-1]) == _CODES:
            self.subsets.append([])
        last = self.subsets[-1]
        number = self[character] = _CODES * (len(self.subsets) - 1) + _FIRST_CODE + len(last)
        last.append(ord(character))
        return number


class SubsetFonts:
    """Those of one file. `stream` adds a stream, with more entries; `put` any other object.

    Each returns the object's number.
    """

    def __init__(self, stream: Callable[[bytes, str], int], put: Callable[[str], int]) -> None:
        self._stream, self._put = stream, put
        self._fonts: dict[str, _Numbers] = defaultdict(_Numbers)
        self._names: dict[str, str] = {}

    def chunks(self, font: str, text: str) -> Sequence[tuple[str, bytes]]:
        """The text in pieces, each with the name of the PDF font that has its codes."""
        if not text:
            return ()
        name = self._names.get(font) or self._names.setdefault(font, f"F{len(self._names)}")
        numbers = list(map(self._fonts[font].__getitem__, text))
        if max(numbers) < _CODES:
            return [(f"/{name}+0", bytes(numbers))]
        return [
            (f"/{name}+{subset}", bytes(number % _CODES for number in group))
            for subset, group in groupby(numbers, lambda number: number // _CODES)
        ]

    def dictionaries(self) -> Iterator[tuple[str, str]]:
        """Each font's name and definition, once all the text has been seen."""
        for font, name in self._names.items():
            for index, used in enumerate(self._fonts[font].subsets):
                yield f"{name}+{index}", self._dictionary(font, index, [*[0] * _SPACE, 32, *used])

    def _dictionary(self, font: str, index: int, code_points: list[int]) -> str:
        face: Any = typeface.font(font).face
        tag = "".join(chr(ord("A") + int(digit)) for digit in f"{index:06}")
        name = f"{tag}+{face.name.decode()}"
        with _CUTTING:
            program = face.makeSubset(code_points)
        flags = face.flags & ~_NOT_SYMBOLIC | _SYMBOLIC
        descriptor = self._put(
            f"<</Type/FontDescriptor/FontName/{name}/Flags {flags}"
            f"/FontBBox[{' '.join(map(str, face.bbox))}]/ItalicAngle {face.italicAngle}"
            f"/Ascent {face.ascent}/Descent {face.descent}/CapHeight {face.capHeight}"
            f"/StemV {face.stemV}/MissingWidth {face.defaultWidth}"
            f"/FontFile2 {self._stream(program, f'/Length1 {len(program)}')} 0 R>>"
        )
        texts = self._stream(ttfonts.makeToUnicodeCMap(name, code_points).encode(), "")
        widths = " ".join(f"{face.getCharWidth(point):.7g}" for point in code_points)
        return (
            f"<</Type/Font/Subtype/TrueType/BaseFont/{name}/FontDescriptor {descriptor} 0 R"
            f"/FirstChar 0/LastChar {len(code_points) - 1}/Widths[{widths}]/ToUnicode {texts} 0 R>>"
        )
