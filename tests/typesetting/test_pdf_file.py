"""The file's own structure, as PDFium reads it back."""

import re
from io import BytesIO

import pypdfium2 as pdfium

from stoika.typesetting.pdf.operators import coded
from stoika.typesetting.pdf.pages import SIZES, WIDTH, Item, paginate
from stoika.typesetting.pdf.pdf_file import PdfFile
from stoika.typesetting.pdf.prose import BODY, paragraph, plain


def page(text, *bookmarks):
    [laid_out] = paginate([Item(paragraph(plain(text), WIDTH, BODY))])
    return coded(laid_out)._replace(bookmarks=list(bookmarks))


def written(*pages):
    pdf = PdfFile(file := BytesIO(), SIZES["a4"], "Арки (1) \\", "Key", "ru")
    for one in pages:
        before = file.tell()
        pdf.add(one)
        assert file.tell() > before
    pdf.finish()
    return file.getvalue()


def test_every_object_is_where_the_index_says():
    """Readers mend a wrong index in silence."""
    data = written(page("one", ("A", 0), ("a", 1)), page("مرحبا"))
    index = data[int(re.search(rb"startxref\n(\d+)\n%%EOF\n$", data)[1]) :]
    starts = re.findall(rb"(\d{10}) 00000 n \n", index)
    assert index.startswith(b"xref\n0 %d\n" % (len(starts) + 1))
    for number, start in enumerate(starts, 1):
        assert data.startswith(b"%d 0 obj\n" % number, int(start))


def test_the_outline_and_the_title():
    pages = page("1", ("Ли", 0), ("a)", 1)), page("2", ("b", 1)), page("3", ("Bo", 0))
    pdf = pdfium.PdfDocument(written(*pages))
    outline = [
        (mark.level, mark.get_title(), mark.get_dest().get_index()) for mark in pdf.get_toc()
    ]
    assert outline == [(0, "Ли", 0), (1, "a)", 0), (1, "b", 1), (0, "Bo", 2)]
    assert pdf.get_metadata_value("Title") == "Арки (1) \\"


def test_more_letters_than_one_font_can_number():
    letters = "".join(map(chr, range(0x4E00, 0x4E00 + 700)))
    pdf = pdfium.PdfDocument(written(page(letters), page(letters[::-1])))
    texts = ["".join(one.get_textpage().get_text_range().split()) for one in pdf]
    assert texts == [letters, letters[::-1]]
