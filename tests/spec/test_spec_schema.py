"""The JSON Schema and the manual stay in step with the loader."""

import json
import re
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest
import yaml

from certify.spec import limits, loader, model_reader, statements
from certify.spec.parser import FUNCTIONS

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "format.md").read_text(encoding="utf-8")
SCHEMA = json.loads(files("certify.spec").joinpath("schema.json").read_text(encoding="utf-8"))
VALIDATOR = jsonschema.Draft7Validator(SCHEMA)


class EditorLoader(yaml.SafeLoader):
    """Reads YAML 1.2 as editors do: `on` and `no` are text."""


EditorLoader.add_constructor(
    "tag:yaml.org,2002:bool", lambda _, node: {"true": True, "false": False}.get(node.value.lower(), node.value)
)


def keys(schema):
    assert schema["additionalProperties"] is False
    return tuple(schema["properties"])


def test_the_schema_has_the_keys_of_the_loader():
    jsonschema.Draft7Validator.check_schema(SCHEMA)
    model, claim = SCHEMA["definitions"]["model"], SCHEMA["definitions"]["claim"]
    assert keys(SCHEMA) == loader.FILE_KEYS
    assert keys(SCHEMA["properties"]["paper"]) == loader.PAPER_KEYS
    assert keys(model) == model_reader.MODEL_KEYS
    assert keys(model["properties"]["parameters"]) == model_reader.PARAMETER_KEYS
    assert keys(model["properties"]["points"]["additionalProperties"]["anyOf"][1]) == model_reader.POINT_KEYS
    assert keys(claim) == loader.CLAIM_KEYS
    assert claim["oneOf"] == [{"required": [kind]} for kind in statements.KINDS]
    kinds = claim["properties"]
    for kind, expected in statements.KIND_KEYS.items():
        assert (keys(kinds[kind]), tuple(kinds[kind].get("required", ()))) == expected
    assert keys(kinds["ultimate_bounds"]["additionalProperties"]) == statements.BOUND_KEYS
    assert tuple(kinds["expect"]["enum"]) == loader.VERDICTS
    assert tuple(kinds["stability"]["properties"]["is"]["enum"]) == statements.STABILITY_WORDS


@pytest.mark.parametrize("path", sorted((ROOT / "claims").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_schema_accepts_the_papers(path):
    VALIDATOR.validate(yaml.load(path.read_text(encoding="utf-8"), EditorLoader))


@pytest.mark.parametrize(
    "change",
    [{"id": "a"}, {"bounded": True}, {"id": "a", "bounded": False}, {"id": "a", "bounded": True, "permanent": True}],
)
def test_the_schema_refuses_a_bad_claim(change):
    assert VALIDATOR.is_valid({"models": {"m": {}}, "claims": [{"id": "a", "bounded": True}]})
    assert not VALIDATOR.is_valid({"models": {"m": {}}, "claims": [change]})


def test_the_example_in_the_manual_loads():
    example = re.search(r"```yaml\n(.*?)```", MANUAL, re.DOTALL)[1]
    assert len(loader.load_text(example).entries) == 4
    VALIDATOR.validate(yaml.load(example, EditorLoader))


def test_the_manual_has_every_key_function_and_limit():
    for word in (*loader.FILE_KEYS, *loader.CLAIM_KEYS, *model_reader.MODEL_KEYS, *FUNCTIONS):
        assert re.search(rf"`{word}\b", MANUAL), word
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            assert f"| {value:,} | `{name}` |" in MANUAL
