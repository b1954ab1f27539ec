"""Sheets, answer forms, keys and worked solutions as PDF files."""

from stoika.generator.printing.forms import Forms, forms_pdf
from stoika.generator.printing.key import Key, key_pdf
from stoika.generator.printing.paper import Paper
from stoika.generator.printing.sheets import Sheets, sheets_pdf
from stoika.generator.printing.solutions import Solutions, solutions_pdf
from stoika.generator.printing.volumes import Volume

VOLUMES: dict[str, type[Volume]] = {
    "sheets": Sheets,
    "key": Key,
    "solutions": Solutions,
    "forms": Forms,
}

__all__ = ["VOLUMES", "Paper", "forms_pdf", "key_pdf", "sheets_pdf", "solutions_pdf"]
