"""The readers of certificates, reports and the manifest, on bad and random input."""

import json
import random
from contextlib import suppress

import pytest

from certify.runner import jsontext
from certify.runner.errors import Unreadable
from certify.runner.folder.manifest import MANIFEST, read_manifest
from certify.runner.folder.storedreport import obstacle_of, read_rows

ROW = {
    "file": "a.yaml",
    "id": 'x"\\[',
    "verdict": "undecided",
    "reason": "none",
    "tried": ["signs"],
    "suggestion": "",
    "simulation": {"values": {"b": 0.5}, "start": {}, "remark": "grows"},
}
ODD_VALUES = [None, True, -1, 1e308, "", "../x", "\0", "\ud800", [], [[]], {}, {"file": {}}]
SCRAPS = [b"[", b"]", b"{", b"}", b'"', b"\\", b",", b":", b"NaN", b"1e999", b"\xff", b"\0", b"\\ud800", b"9" * 5000]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[" * 20_000 + "]" * 20_000, "nested more than"),
        ('["\\\\",' * 1000, "nested more than"),
        ("9" * 5000, "digits"),
        ("[0.5]", "floating-point"),
        ("[1e3]", "floating-point"),
        ("[NaN]", "floating-point"),
        ('{"a": 1, "a": 2}', "repeats a key"),
        ('{"a": 1} x', "not JSON"),
        ('"\\' * 100_001, "not JSON"),
    ],
    ids=range(9),
)
def test_refusals(text, message):
    with pytest.raises(Unreadable, match=message):
        jsontext.parse(text)


def test_a_row_that_could_not_be_written_again_is_refused(tmp_path):
    (tmp_path / "report.json").write_text(json.dumps({"format": 1, "claims": [ROW]}).replace("0.5", "1e999"))
    with pytest.raises(Unreadable, match="out of range"):
        read_rows(tmp_path)


def test_brackets_in_strings_are_not_nesting():
    data = {"a": '\\"' + "[" * 1000, "b": ["\\", "{" * 1000]}
    assert jsontext.parse(jsontext.compact(data)) == data
    assert jsontext.parse("[" * jsontext.MAX_DEPTH + "]" * jsontext.MAX_DEPTH)


def test_a_huge_file_is_refused(tmp_path):
    with open(tmp_path / "huge.json", "wb") as file:
        file.truncate(jsontext.MAX_BYTES + 1)
    with pytest.raises(Unreadable, match="larger than"):
        jsontext.read_text(tmp_path / "huge.json")


def mutated_value(value, rng):
    if rng.random() < 0.08:
        return rng.choice(ODD_VALUES)
    if isinstance(value, dict):
        return {key: mutated_value(item, rng) for key, item in value.items() if rng.random() > 0.02}
    return [mutated_value(item, rng) for item in value] if isinstance(value, list) else value


def mutated_bytes(value, rng):
    data = bytearray(json.dumps(mutated_value(value, rng)).encode())
    for _ in range(rng.choice([0, 0, 1, 3])):
        start = rng.randrange(len(data) + 1)
        data[start : start + rng.randrange(4)] = rng.choice(SCRAPS)
    return data


def test_random_damage_is_refused_or_read_as_the_right_types(tmp_path):
    rng, read = random.Random(0), 0
    for _ in range(1000):
        (tmp_path / "report.json").write_bytes(mutated_bytes({"format": 1, "claims": [ROW]}, rng))
        (tmp_path / MANIFEST).write_bytes(mutated_bytes({"a": {"file": "a.yaml", "certificates": ["t1"]}}, rng))
        with suppress(Unreadable):
            for row in read_rows(tmp_path):
                read += 1
                obstacle = obstacle_of(row)
                assert isinstance(row["id"], str) and (obstacle is None or isinstance(obstacle.reason, str))
        with suppress(Unreadable):
            text = jsontext.read_text(tmp_path / MANIFEST)
            assert jsontext.parse(text) == json.loads(text)
        for slug, outputs in read_manifest(tmp_path).items():
            assert not set("./\\\0") & set(slug + "".join(outputs.claims))
    assert 100 < read < 900
