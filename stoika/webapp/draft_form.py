"""What the answer form and `drafts.js` exchange about a draft."""

import hmac
from collections.abc import Mapping

from werkzeug.datastructures import MultiDict

from stoika.classroom.coursework import drafts
from stoika.classroom.coursework.drafts import Entry
from stoika.classroom.models import IssuedVariant
from stoika.webapp.answers import FIELD_PREFIX, typed_answers
from stoika.webapp.resources import resources


def posted_entries(form: MultiDict[str, str]) -> dict[str, Entry]:
    """A form without JavaScript has no times of typing: its entries are as of now."""
    now = drafts.stamp()
    return {
        name: Entry(text, form.get(f"typed-{FIELD_PREFIX}{name}", now, type=int))
        for name, text in typed_answers(form).items()
    }


def script_data(issued: IssuedVariant, entries: Mapping[str, Entry]) -> dict[str, object]:
    """The key seals the browser's copy. Only this student's own page ever holds it."""
    return {
        "slot": _secret("slot", issued)[:24],
        "key": _secret("key", issued),
        "now": drafts.stamp(),
        "typedAt": {FIELD_PREFIX + name: entry.typed_at for name, entry in entries.items()},
    }


def _secret(purpose: str, issued: IssuedVariant) -> str:
    subject = f"draft/{purpose}/{issued.id}/{issued.student_id}/{issued.data_digest}"
    return hmac.new(
        resources().settings.secret_key.encode(), subject.encode(), "sha256"
    ).hexdigest()
