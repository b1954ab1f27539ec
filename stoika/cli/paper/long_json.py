"""A JSON object that holds a long list, written and read an item at a time."""

import codecs
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any, BinaryIO

_BLOCK = 2**18
_SIGN = re.compile(r"[^ \t\r\n]")
_AFTER_A_VALUE = re.compile(r"[ \t\r\n]*[,:\]}]")
_decode = json.JSONDecoder().raw_decode


def encoded(value: object) -> bytes:
    return json.dumps(value, ensure_ascii=False).encode()


def write_object(file: BinaryIO, values: Mapping[str, object]) -> None:
    """As `json` would. A value that is an iterator gives a list's items, already `encoded`."""
    for place, (name, value) in enumerate(values.items()):
        file.write(b"%b%b: " % (b", " if place else b"{", encoded(name)))
        if isinstance(value, Iterator):
            file.write(b"[")
            for at, item in enumerate(value):
                file.write(b", " + item if at else item)
            file.write(b"]")
        else:
            file.write(encoded(value))
    file.write(b"}")


class _Reader:
    def __init__(self, file: BinaryIO) -> None:
        first = file.read(4)
        self._file, self._decoder = (
            file,
            codecs.getincrementaldecoder(json.detect_encoding(first))(),
        )
        self._text, self._at = self._decoder.decode(first), 0

    def _read_on(self) -> bool:
        """At least as much again, so that a long value is not parsed many times over."""
        block = self._file.read(max(_BLOCK, len(self._text) - self._at))
        self._text, self._at = self._text[self._at :] + self._decoder.decode(block, not block), 0
        return bool(block)

    def next_sign(self) -> str:
        """Empty at the end of the file."""
        while not (found := _SIGN.search(self._text, self._at)):
            if not self._read_on():
                return ""
        self._at = found.start()
        return found[0]

    def take(self, sign: str) -> None:
        if self.next_sign() != sign:
            raise ValueError(f"Expecting {sign or 'the end'}")
        self._at += 1

    def value(self) -> Any:
        self.next_sign()
        while True:
            try:
                value, end = _decode(self._text, self._at)
                # Otherwise it may be only the beginning of a number.
                if _AFTER_A_VALUE.match(self._text, end):
                    self._at = end
                    return value
                cause = "Expecting ,"
            except json.JSONDecodeError as error:
                cause = error.msg
            if not self._read_on():
                raise ValueError(cause)

    def entries(self, opening: str, closing: str) -> Iterator[None]:
        """Yields before each one, for the caller to read it."""
        self.take(opening)
        if self.next_sign() != closing:
            yield
            while self.next_sign() != closing:
                self.take(",")
                yield
        self.take(closing)


def members(file: BinaryIO, long_list: str) -> Iterator[tuple[str, Any]]:
    """Names and values. That of `long_list` is an iterator, to be used up before the next."""
    reader = _Reader(file)
    for _member in reader.entries("{", "}"):
        name = reader.value()
        reader.take(":")
        if name == long_list:
            yield name, (reader.value() for _item in reader.entries("[", "]"))
        else:
            yield name, reader.value()
    reader.take("")
