"""JSON as it is stored. What is read may come from anyone, so its size and nesting are limited."""

from __future__ import annotations

import json
import re
import stat
from itertools import accumulate
from pathlib import Path
from typing import Any, NoReturn

from certify.runner.errors import Unreadable

MAX_BYTES = 32_000_000
MAX_DEPTH = 400
MAX_DIGITS = 4000


def compact(data: object) -> str:
    """One line, the same for equal data."""
    return json.dumps(data, sort_keys=True, separators=(",", ":"), allow_nan=False) + "\n"


def read_text(path: Path) -> str:
    try:
        found = path.stat()
        if not stat.S_ISREG(found.st_mode):
            raise Unreadable("is not a plain file")
        _limit_size(found.st_size)
        return path.read_bytes().decode("utf-8-sig")
    except FileNotFoundError:
        raise Unreadable("is missing") from None
    except OSError as error:
        raise Unreadable(f"cannot be read ({error.strerror})") from None
    except UnicodeError:
        raise Unreadable("is not UTF-8 text") from None


def parse(text: str, floats: bool = False) -> Any:
    _limit_size(len(text))
    if _depth(text) > MAX_DEPTH:
        raise Unreadable(f"is nested more than {MAX_DEPTH} deep")
    try:
        return json.loads(
            text,
            object_pairs_hook=_object,
            parse_int=_integer,
            parse_float=float if floats else _refuse_float,
            parse_constant=_refuse_float,
        )
    except json.JSONDecodeError as error:
        raise Unreadable(f"is not JSON (line {error.lineno}: {error.msg})") from None


def _limit_size(size: int) -> None:
    if size > MAX_BYTES:
        raise Unreadable(f"is larger than {MAX_BYTES // 1_000_000} MB")


def _depth(text: str) -> int:
    """The deepest nesting of brackets outside strings, found without recursion."""
    outside = "".join(text.replace("\\\\", "").replace('\\"', "").split('"')[::2])
    brackets = re.sub(r"[^\[\]{}]+", "", outside)
    return max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data = dict(pairs)
    if len(data) < len(pairs):
        raise Unreadable("repeats a key")
    return data


def _integer(digits: str) -> int:
    if len(digits) > MAX_DIGITS:
        raise Unreadable(f"holds an integer of more than {MAX_DIGITS} digits")
    return int(digits)


def _refuse_float(text: str) -> NoReturn:
    raise Unreadable("holds a floating-point number")
