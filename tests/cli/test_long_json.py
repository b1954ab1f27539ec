"""Against the standard library's `json`."""

import json
import random
from io import BytesIO

import pytest

from stoika.cli.paper import long_json


def anything(rng, depth=2):
    plain = [rng.random() * 1e-7, rng.randint(-(10**9), 10**9), 'Ёж "],}\\ 😀', None, True]
    if depth and rng.random() < 0.6:
        items = [anything(rng, depth - 1) for _ in range(rng.randrange(4))]
        return rng.choice([items, {f"к{at}": item for at, item in enumerate(items)}])
    return rng.choice(plain)


def read(data):
    members = long_json.members(BytesIO(data), "long")
    return {name: list(value) if name == "long" else value for name, value in members}


@pytest.mark.parametrize("block", [1, 7, 1000])
def test_it_reads_and_writes_what_json_does(monkeypatch, block):
    monkeypatch.setattr(long_json, "_BLOCK", block)
    rng = random.Random(block)
    for _case in range(100):
        items = [anything(rng) for _ in range(rng.randrange(5))]
        whole = {"first": anything(rng), "long": items, "last": anything(rng)}
        long_json.write_object(file := BytesIO(), whole | {"long": map(long_json.encoded, items)})
        assert file.getvalue() == json.dumps(whole, ensure_ascii=False).encode()
        resaved = json.dumps(whole, indent=rng.choice([None, 2]), ensure_ascii=False) + "\r\n"
        assert read(resaved.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))) == whole


def test_a_file_that_is_cut_short_or_runs_on_is_refused():
    data = json.dumps({"a": 12.5, "long": [{"b": "я"}, 10], "z": []}, ensure_ascii=False).encode()
    for damaged in (*(data[:cut] for cut in range(len(data))), data + b"{}", b"[]"):
        with pytest.raises(ValueError, match=r"Expecting|Unterminated|decode"):
            read(damaged)
