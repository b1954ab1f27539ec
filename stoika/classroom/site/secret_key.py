"""Noticing sites that sign cookies with different keys, and so sign each other's visitors out."""

import hmac

from sqlalchemy.orm import Session

from stoika.classroom.site.stored import setting, store_setting

_NAME = "secret key's mark"


def differs_from_last(session: Session, secret_key: str) -> bool:
    """Whether the site that started before this one had another key. The key is not stored."""
    mark = hmac.new(secret_key.encode(), _NAME.encode(), "sha256").hexdigest()[:8]
    last = setting(session, _NAME)
    if last != mark:
        store_setting(session, _NAME, mark)
    return last not in (None, mark)
