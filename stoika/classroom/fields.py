"""Names and titles: the check that each passes to be stored, and how they are compared."""

import unicodedata

from stoika.phrases import InputError, Text, _

LONGEST = 200


def tidy(text: str) -> str:
    """One line with single spaces, free of the control characters that a database refuses."""
    kept = (" " if unicodedata.category(sign) in ("Cc", "Cs") else sign for sign in text)
    return " ".join(unicodedata.normalize("NFC", "".join(kept)).split())


def folded(text: str | None) -> str:
    return (text or "").casefold().replace("ё", "е")


def optional(text: str | None, label: Text) -> str | None:
    line = tidy(text or "")
    if len(line) > LONGEST:
        raise InputError(
            _(
                "{field}: “{start}…” is longer than {limit} characters.",
                field=label,
                start=line[:30],
                limit=LONGEST,
            )
        )
    return line or None


def required(text: str, label: Text) -> str:
    if line := optional(text, label):
        return line
    raise InputError(_("Fill in the field “{field}”.", field=label))
