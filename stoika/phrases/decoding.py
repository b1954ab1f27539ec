"""Text from a file's bytes, in whichever encoding Notepad or Excel saved it."""

import codecs
import re

from stoika.phrases.errors import InputError
from stoika.phrases.text import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "koi8_r", "mac_cyrillic", "mac_roman", "cp1250")
"""The likeliest first: it wins a tie."""
_DOUBLE_BYTE = ("cp932", "gbk", "cp949", "big5")
"""Japanese, Chinese and Korean. A short list does not show which, so they are refused."""
_SAMPLE_BYTES = 20_000
_COMMON_LETTERS = frozenset("оеаинтсрвлкмéáíóúüöäñçèãłčšřž")
_IN_A_WORD = r"[^\x00-@\[-`{-\x7f\xa0№«»“”‘’–—·°²³⁴]+"
_WORD = re.compile(rf"{_IN_A_WORD}(?:[«»]{_IN_A_WORD})*")
_CYRILLIC = re.compile("[А-яЁёІіЇїЄє]+")
_LATIN = re.compile("[A-Za-zÀ-ÖØ-öø-ž]+")
_EAST_ASIAN = re.compile(r"(?<![A-Za-z])[\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3]++(?![A-Za-z])")
_BINARY = re.compile("[\x00-\x08\x0e-\x19]")


def _word_score(word: str) -> int:
    """Real words keep to one script and a usual case, and use common letters most."""
    special = [letter for letter in word.lower() if not letter.isascii()]
    one_script = _CYRILLIC.fullmatch(word) or (
        _LATIN.fullmatch(word) and len(special) <= len(word) // 2 + 1
    )
    if not one_script or not (word.isupper() or word[1:] == word[1:].lower()):
        return -2 * len(special)
    return sum(2 if letter in _COMMON_LETTERS else 1 for letter in special)


def _is_east_asian(sample: bytes) -> bool:
    """Accented Latin can read as such signs too, but then they touch plain letters."""
    # The sample may be cut in the middle of a sign, which an incremental decoder holds back.
    readings = (
        codecs.getincrementaldecoder(name)("replace").decode(sample) for name in _DOUBLE_BYTE
    )
    return any(_EAST_ASIAN.sub("", text).isascii() and not text.isascii() for text in readings)


def _code_page(data: bytes) -> str:
    """General-purpose detectors misjudge short lists of names, most of all in capitals."""

    def score(code_page: str) -> int:
        text = sample.decode(code_page, "replace")
        return sum(map(_word_score, _WORD.findall(text))) + 2 * len(re.findall("№|\xa0", text))

    sample = b"".join(line + b"\n" for line in data.splitlines() if not line.isascii())
    sample = sample[:_SAMPLE_BYTES]
    best = max(_CODE_PAGES, key=score)
    words = [word for word in _WORD.findall(sample.decode(best, "replace")) if not word.isascii()]
    nonsense = sum(len(word) for word in words if len(word) > 1 and _word_score(word) < 0)
    sound_cyrillic = not nonsense and all(map(_CYRILLIC.fullmatch, words))
    if 2 * nonsense > sum(map(len, words)) or (not sound_cyrillic and _is_east_asian(sample)):
        return "utf-8"  # which then refuses it
    return best


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.rstrip(b"\0").count(0) > max(1, len(data) // 100):
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    # A UTF-8 file with a few damaged bytes is refused, not taken for a code page.
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    return "utf-8" if sound >= 4 * damaged else _code_page(data)


def _not_text(read_so_far: str) -> InputError:
    return InputError(
        _(
            "The file is not text in a known encoding, or is damaged at line {number}. "
            "Save it again as UTF-8.",
            number=read_so_far.count("\n") + 1,
        )
    )


def decode(data: bytes) -> str:
    encoding = _encoding(data)
    try:
        text = data.decode(encoding).rstrip("\0\x1a").replace("\ufeff", "")
    except UnicodeDecodeError as error:
        raise _not_text(data[: error.start].decode(encoding, "replace")) from None
    if binary := _BINARY.search(text):
        raise _not_text(text[: binary.start()])
    return text
