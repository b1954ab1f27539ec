"""A PDF file that writes out each coded page as it comes, and keeps little more than its place.

ReportLab's canvas takes three times as long, and holds the whole document until the end.
"""

import zlib
from array import array
from collections.abc import Sequence
from typing import BinaryIO, NamedTuple

from stoika.phrases import Language
from stoika.typesetting import shaping, typeface
from stoika.typesetting.pdf.cluster_fonts import ClusterFonts
from stoika.typesetting.pdf.operators import QUOTE, STAMP, CodedPage
from stoika.typesetting.pdf.subset_fonts import SubsetFonts

_MOST_TEXTS, _MOST_STAMPS = 20_000, 2_000
_LONGEST_NAME = 200
_DEFLATION = 3
"""Half the time of zlib's usual level, for a sixth more bytes."""
_UNCLIPPED = "[-2000 -2000 2000 2000]"


class _Bookmark(NamedTuple):
    number: int
    title: str
    page: int
    under: "list[_Bookmark]"


def _string(text: str) -> str:
    """A title, on one line."""
    line = " ".join(text.split())
    shown = "".join(c for c in line if c.isprintable() or c in typeface.JOINERS)[:_LONGEST_NAME]
    return f"<feff{shown.encode('utf-16-be').hex()}>" if shown else "()"


class PdfFile:
    """The same pages always give the same bytes. It is not a PDF until `finish` is called."""

    def __init__(
        self,
        file: BinaryIO,
        size: tuple[float, float],
        title: str = "",
        subject: str = "",
        language: Language | None = None,
    ) -> None:
        self._file, self._length = file, 0
        self._starts = array("Q")
        """Of each object, from number 1."""
        self._pages = array("Q")
        self._bookmarks: list[_Bookmark] = []
        self._tree, self._fonts = self.reserve(), self.reserve()
        self._page = f"/Type/Page/Parent {self._tree} 0 R/MediaBox[0 0 {size[0]:.4f} {size[1]:.4f}]"
        self._language = f"/Lang({language})" if language else ""
        self._subset_fonts = SubsetFonts(self._packed, self._put)
        self._cluster_fonts = ClusterFonts(self._stream)
        self._shown: dict[str, str] = {}
        self._stamps: dict[str, int | None] = {}
        """The number of each one's form; None while it has been met only once."""
        self._write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
        self._about = self._put(
            f"<</Title{_string(title)}/Subject{_string(subject)}/Creator(Stoika)/Producer(Stoika)>>"
        )

    def reserve(self) -> int:
        """The number of an object that will be written later."""
        self._starts.append(0)
        return len(self._starts)

    def add(self, page: CodedPage, overlay: int | None = None) -> None:
        """`overlay` is reserved for what the page cannot say yet, such as the number of pages."""
        pieces, forms = page.code.split(STAMP), {}
        for index in range(1, len(pieces), 2):
            if form := self._form(pieces[index]):
                pieces[index], forms[form] = f"/X{form} Do", f"/X{form} {form} 0 R"
        contents = f" {self._stream(''.join(pieces))} 0 R"
        contents = f"[{contents} {overlay} 0 R]" if overlay else contents
        resources = f"/Resources<</Font {self._fonts} 0 R/XObject<<{''.join(forms.values())}>>>>"
        self._pages.append(self._put(f"<<{self._page}/Contents{contents}{resources}>>"))
        for title, depth in page.bookmarks:
            level = self._bookmarks[-1].under if depth else self._bookmarks
            level.append(_Bookmark(self.reserve(), title, self._pages[-1], []))
        if len(self._shown) > _MOST_TEXTS:
            self._shown.clear()
        if len(self._stamps) > _MOST_STAMPS:
            self._stamps.clear()

    def fill(self, overlay: int, page: CodedPage) -> None:
        """With marks that hold no stamp."""
        self._stream(f"\n{page.code}", number=overlay)

    def finish(self) -> None:
        fonts = [*self._subset_fonts.dictionaries(), *self._cluster_fonts.dictionaries()]
        named = "".join(f"/{name} {self._put(definition)} 0 R" for name, definition in fonts)
        self._put(f"<<{named}>>", self._fonts)
        kids = "\n".join(f"{page} 0 R" for page in self._pages)
        self._put(f"<</Type/Pages/Count {len(self._pages)}/Kids[{kids}]>>", self._tree)
        outline = self.reserve()
        self._put(f"<</Type/Outlines{self._outline(outline, self._bookmarks, 1)}>>", outline)
        root = self._put(
            f"<</Type/Catalog/Pages {self._tree} 0 R/Outlines {outline} 0 R{self._language}>>"
        )
        index, count = self._length, len(self._starts) + 1
        self._write(b"xref\n0 %d\n0000000000 65535 f \n" % count)
        for start in self._starts:
            self._write(b"%010d 00000 n \n" % start)
        trailer = f"<</Size {count}/Root {root} 0 R/Info {self._about} 0 R>>"
        self._write(f"trailer\n{trailer}\nstartxref\n{index}\n%%EOF\n".encode())

    def _outline(self, parent: int, marks: Sequence[_Bookmark], sign: int) -> str:
        """Writes one level, and returns its parent's entries. A negative count folds it away."""
        if not marks:
            return ""
        for at, mark in enumerate(marks):
            links = f"/Prev {marks[at - 1].number} 0 R" if at else ""
            links += f"/Next {marks[at + 1].number} 0 R" if at + 1 < len(marks) else ""
            links += self._outline(mark.number, mark.under, -1)
            entries = f"/Title{_string(mark.title)}/Dest[{mark.page} 0 R/Fit]/Parent {parent} 0 R"
            self._put(f"<<{entries}{links}>>", mark.number)
        return f"/First {marks[0].number} 0 R/Last {marks[-1].number} 0 R/Count {sign * len(marks)}"

    def _write(self, data: bytes) -> None:
        self._file.write(data)
        self._length += len(data)

    def _put(self, source: str | bytes, number: int | None = None) -> int:
        number = number or self.reserve()
        self._starts[number - 1] = self._length
        data = source.encode() if isinstance(source, str) else source
        self._write(b"%d 0 obj\n%b\nendobj\n" % (number, data))
        return number

    def _packed(self, data: bytes, entries: str, number: int | None = None) -> int:
        packed = zlib.compress(data, _DEFLATION)
        head = f"<<{entries}/Filter/FlateDecode/Length {len(packed)}>>"
        return self._put(b"%b\nstream\n%b\nendstream" % (head.encode(), packed), number)

    def _form(self, stamp: str) -> int | None:
        """A stamp becomes a form, which pages only name, when it is met again."""
        if stamp not in self._stamps:
            self._stamps[stamp] = None
        elif self._stamps[stamp] is None:
            entries = f"/Type/XObject/Subtype/Form/BBox{_UNCLIPPED}"
            entries += f"/Resources<</Font {self._fonts} 0 R>>"
            self._stamps[stamp] = self._stream(stamp, entries)
        return self._stamps[stamp]

    def _stream(self, code: str, entries: str = "", number: int | None = None) -> int:
        pieces, shown = code.split(QUOTE), self._shown.get
        pieces[1::2] = [shown(quoted) or self._show(quoted) for quoted in pieces[1::2]]
        return self._packed("".join(pieces).encode(), entries, number)

    def _show(self, quoted: str) -> str:
        name, size, text = quoted.split(" ", 2)
        fonts = self._cluster_fonts if name in shaping.FONTS else self._subset_fonts
        code = self._shown[quoted] = "".join(
            [f"{font} {size} Tf<{chunk.hex()}>Tj" for font, chunk in fonts.chunks(name, text)]
        )
        return code
