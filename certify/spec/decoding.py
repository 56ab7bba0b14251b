"""Turn a file, however an editor saved it, into clean text."""

from __future__ import annotations

import codecs
import os
import re

from certify.spec import limits
from certify.spec.errors import InputError, quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_OTHER_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
# Cyrillic or Greek read as Windows-1252: a run of accented letters, or a lone one that is no Western word.
_OTHER_CODE_PAGE = re.compile(r"[À-ÖØ-öø-ÿ]{4,}|(?<![^\W\d])(?![àÀéÉèÈåÅó])[À-ÖØ-öø-ÿ](?![^\W\d_])|ƒ[^\x00-\x7f]")
_TOO_LARGE = f"the file is larger than the limit of {limits.MAX_FILE_BYTES:,} bytes"


def read_file(path: str) -> str:
    if os.path.isdir(path):
        raise InputError(path, 1, "this is a folder, not a claim file")
    try:
        with open(path, "rb") as file:
            data = file.read(limits.MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(path, 1, f"cannot read the file: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > limits.MAX_FILE_BYTES:
        raise InputError(path, 1, _TOO_LARGE)
    encoding = _detect_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(path, line, f"this line is not {encoding} text: save the whole file as UTF-8") from None
    if encoding == "Windows-1252" and (garbled := _OTHER_CODE_PAGE.search(text)):
        message = f"the file is not UTF-8, and {quote(garbled[0])} does not look like Windows-1252: save it as UTF-8"
        raise InputError(path, text.count("\n", 0, garbled.start()) + 1, message)
    return text


def _detect_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data[:2]:
        return "UTF-16-BE" if data[0] == 0 else "UTF-16-LE"
    # A file with any UTF-8 character beyond ASCII is UTF-8, so that a mixture is refused and not garbled.
    return "UTF-8" if data.isascii() or not data.decode("UTF-8", "ignore").isascii() else "Windows-1252"


def clean_text(text: str, path: str) -> str:
    """`text` without a byte-order mark, with plain spaces and line ends, and known to hold no control character."""
    if len(text) > limits.MAX_FILE_BYTES:
        raise InputError(path, 1, _TOO_LARGE)
    text = text.lstrip("\ufeff").removesuffix("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        message = f"the control character U+{ord(control[0]):04X} is not text: remove it, or save the file as UTF-8"
        raise InputError(path, line, message)
    return _OTHER_SPACE.sub(" ", text)
