"""Read names, expressions and relations out of YAML nodes, so that each error has its place in the file."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TypeVar

from certify.spec.errors import ExpressionError, InputError, quote
from certify.spec.nodes import Node
from certify.spec.parser import COMPARISONS, parse_expression, parse_relations
from certify.spec.syntax import Relations
from certify.spec.tokens import tokenize

T = TypeVar("T")

# Between double quotes, YAML turns the `\n` of `\nu` into a line break, which would leave the name `u`.
_ESCAPED_LATEX = re.compile("[\a\b\t\n\v\f\r\x1b\x85\u2028\u2029][A-Za-z]")


def parse_node(node: Node, what: str, parse: Callable[[str], T]) -> T:
    node.filled_string(what)
    if node.style == '"' and _ESCAPED_LATEX.search(node.text):
        raise node.error(f"LaTeX is not read in {what}: write names without a backslash, such as `alpha`")
    try:
        return parse(node.text)
    except ExpressionError as error:
        raise located(error, node, what) from None


def parse_chain(node: Node, what: str) -> Relations:
    """One item of a list of relations.

    YAML joins a misaligned `- b > 0` to the `- a > 0` above it, which would read as the chain `a > 0 - b > 0`.
    """
    chain = parse_node(node, what, parse_relations)
    if len(chain) > 1:
        tokens = tokenize(node.text)
        links = [index for index, token in enumerate(tokens) if token.kind in COMPARISONS]
        signs = {token.start for token in tokens[links[0] + 2 : links[-1]] if token.kind in ("+", "-")}
        if signs and (joined := signs & node.line_starts()):
            message = "this line is joined to the relation above it: line up the `- ` of the items of a list"
            raise node.error(message + ", or break a long chain after a sign", min(joined))
    return chain


def located(error: ExpressionError, node: Node, what: str) -> InputError:
    advice = "" if "comma" in error.message else node.comma_advice()
    return node.error(f"{error.message}{advice} (in {what}: {quote(node.text)})", error.offset)


def read_name(node: Node, what: str) -> str:
    """A name in the spelling that expressions give it."""
    text = node.filled_string(what)
    if text.isascii() and text.isidentifier():
        return text
    try:
        expr = parse_expression(text)
        if expr.op == "name" and len(tokenize(text)) == 2:
            return expr.text
    except ExpressionError:
        pass
    raise node.error(f"{what} must be a name, not {quote(text)}: {_name_mend(text)}")


def _name_mend(text: str) -> str:
    if derivative := re.fullmatch(r"d(\w+) ?/ ?dt|(\w+)(?:['′’]|\(t\))", text):
        return f"write {quote(derivative[1] or derivative[2])} alone, or a name without `'`, `/` and brackets"
    if text.endswith(("*", "∗")):
        return f"`*` multiplies, so write {quote(text.rstrip('^*∗') + '_star')}"
    if ":" in text:
        return "a `:` needs a space after it"
    if re.search(r"[\\${]", text):
        return "LaTeX is not read, so write `alpha` for `\\alpha` and `x1` for `x_{1}`"
    if re.fullmatch(r"\w+([, ]+\w+)+", text):
        return "several names need a list with commas, such as `[a, b]`"
    return "a name has letters, digits and `_`, and does not start with a digit"


def offset_of(name: str, text: str) -> int:
    """Where `name` first stands in the text of an expression."""
    return next((token.start for token in tokenize(text) if token.text == name), 0)
