"""A class's PDF is bound from its students' parts, which any process or machine may have made."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from io import BytesIO
from typing import Any, BinaryIO, ClassVar

from stoika.generator.print_layout import USUAL, Layout
from stoika.phrases import Language, Text
from stoika.runtime.garbage_collection import collecting_seldom
from stoika.typesetting.pdf.operators import CodedPage
from stoika.typesetting.pdf.pages import SIZES
from stoika.typesetting.pdf.pdf_file import PdfFile

Part = Sequence[Sequence[Any]]
"""One student's coded pages, or strips of the key. It survives a trip through JSON."""


@dataclass(frozen=True)
class Edition:
    """What the assignment says of everyone's pages."""

    title: str
    language: Language
    layout: Layout = USUAL
    instructions: str | None = None


class Volume:
    """Writes each part to the file as it is added."""

    subject: ClassVar[Text]
    paper: ClassVar[str | None] = None
    """If it does not follow the layout."""

    def __init__(self, file: BinaryIO, edition: Edition) -> None:
        self._size, language = SIZES[self.paper or edition.layout.paper], edition.language
        self._pdf = PdfFile(file, self._size, edition.title, self.subject.plain(language), language)

    def add(self, part: Part) -> None:
        for page in part:
            self._pdf.add(CodedPage(*page))

    def finish(self) -> None:
        self._pdf.finish()

    @classmethod
    def bound(cls, edition: Edition, parts: Iterable[Part]) -> bytes:
        """The whole file, in memory."""
        volume = cls(file := BytesIO(), edition)
        with collecting_seldom():
            for part in parts:
                volume.add(part)
        volume.finish()
        return file.getvalue()
