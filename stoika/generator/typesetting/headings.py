"""The names of a sheet's parts, the same on paper, on the page and in the terminal."""

from stoika.phrases import _

GIVENS = _("Given data")
METHOD = _("Method")
ANSWERS = _("Answers")
SOLUTION = _("Solution")
WARNING = _("Warning")
