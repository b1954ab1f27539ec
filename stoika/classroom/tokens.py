"""Random secrets, and the hash by which they are stored.

A secret made here is too long to guess, so a plain SHA-256 protects it. That hash can be looked
up by an index and needs no key, so it still works in a backup restored on another machine.
"""

import hashlib
import secrets

# No 0/O, 1/I/L or U/V, and one of each of 2/Z, 5/S, 6/G and 8/B: 73 bits in sixteen characters.
ALPHABET = "23456789ACDEFHJKMNPRTWXY"
GROUPS = 4
GROUP_LENGTH = 4
_LOOK_ALIKES = str.maketrans("ZSGBАБВЕЗКМНРСТУХ", "2568A68E3KMHPCTYX")


def new_token() -> str:
    return secrets.token_urlsafe(24)


def digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def new_code() -> str:
    """A secret to be typed from paper, such as K7MP-3XHD-9TAC-W4RE."""
    return "-".join(
        "".join(secrets.choice(ALPHABET) for _ in range(GROUP_LENGTH)) for _ in range(GROUPS)
    )


def code_digest(typed: str) -> str:
    """The same for a code in any letter case, with any separators and look-alike letters."""
    return digest("".join(filter(str.isalnum, typed.upper())).translate(_LOOK_ALIKES))
