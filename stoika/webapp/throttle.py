"""Limits on sign-ins, attachments and practice. All sites count them together, in the database."""

import hmac
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from ipaddress import IPv6Address, IPv6Network

from sqlalchemy.orm import Session

from stoika.classroom.access import Person
from stoika.classroom.site import rates
from stoika.classroom.site.rates import Limit

_MINUTE, _HOUR = timedelta(minutes=1), timedelta(hours=1)

CODES_PER_ADDRESS = Limit("codes", 20, _MINUTE)
PASSWORDS_PER_ACCOUNT_AND_ADDRESS = Limit("passwords from an address", 5, 5 * _MINUTE)
PASSWORDS_PER_ACCOUNT = Limit("passwords", 100, _HOUR)
"""More than one address can spend, so that one address cannot lock the owner out everywhere."""
PASSWORD_LINKS_PER_ADDRESS = Limit("password links", 5, _MINUTE)
LTI_LOGINS_PER_ADDRESS = Limit("LTI logins", 1000, _MINUTE)
"""Anyone may begin a login, and each stores a row. A whole lecture hall may share the address."""
ATTACHED_FILES = Limit("attachments", 200, _HOUR)
PRACTICE_VARIANTS = Limit("practice variants", 60, _HOUR)
PRACTICE_LOOKS = Limit("practice looks", 30, _MINUTE)
"""At marks and solutions."""


class Throttle:
    def __init__(self, db: Callable[[], Session], secret_key: str) -> None:
        """`db` gives the request's own session: a second one could wait for ever for the pool."""
        self._db, self._secret = db, secret_key.encode()

    def count_wrong_code(self, address: str) -> bool:
        """False past the limit.

        A right code is never refused, since a whole classroom may share the address. Its length is
        what stops guessing: with 73 bits, 100,000 students and 10,000 tries a second, finding any
        one code takes about 400,000 years.
        """
        return self._take(CODES_PER_ADDRESS, _network(address))

    def admit_password(self, email: str, address: str) -> bool:
        """Whether to check a password at all.

        The try counts as a failure until `count_right_password`, so parallel tries gain nothing.
        """
        account = self._key(PASSWORDS_PER_ACCOUNT, email)
        return rates.has_room(self._db(), PASSWORDS_PER_ACCOUNT, account) and self._take(
            PASSWORDS_PER_ACCOUNT_AND_ADDRESS, email, _network(address)
        )

    def count_wrong_password(self, email: str) -> None:
        self._take(PASSWORDS_PER_ACCOUNT, email)

    def count_right_password(self, email: str, address: str) -> None:
        key = self._key(PASSWORDS_PER_ACCOUNT_AND_ADDRESS, email, _network(address))
        rates.forget(self._db(), key)

    def admit_password_link(self, address: str) -> bool:
        return self._take(PASSWORD_LINKS_PER_ADDRESS, _network(address))

    def admit_lti_login(self, address: str) -> bool:
        return self._take(LTI_LOGINS_PER_ADDRESS, _network(address))

    def admit_attachment(self, person: Person) -> bool:
        return self._take(ATTACHED_FILES, person.session_key)

    def admit_practice_variant(self, person: Person) -> bool:
        return self._take(PRACTICE_VARIANTS, person.session_key)

    def admit_practice_look(self, person: Person) -> bool:
        return self._take(PRACTICE_LOOKS, person.session_key)

    def _take(self, limit: Limit, *whose: str) -> bool:
        return rates.take(self._db(), limit, self._key(limit, *whose))

    def _key(self, limit: Limit, *whose: str) -> str:
        """Keyed, since a plain hash of an address is undone by trying them all."""
        return hmac.new(self._secret, ascii((limit.name, *whose)).encode(), "sha256").hexdigest()


def _network(address: str) -> str:
    """With IPv6 one computer has a whole /64, and could take a new address for every try."""
    with suppress(ValueError):
        number = IPv6Address(address)
        return str(number.ipv4_mapped or IPv6Network((int(number), 64), strict=False))
    return address
