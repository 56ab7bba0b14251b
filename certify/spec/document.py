"""Build the nodes of a YAML document from the reader's events. No scalar is converted and no tag is obeyed."""

from __future__ import annotations

import re
from typing import Any

import yaml

from certify.spec import limits
from certify.spec.errors import InputError, quote
from certify.spec.nodes import Node, Source

_READER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TOO_DEEP = f"lists and mappings nest deeper than the limit of {limits.MAX_YAML_NESTING}"
_BAD_ESCAPE = "a `\\u` or `\\U` escape here is no character"
_SURROGATE = re.compile("[\ud800-\udfff]")

# What a line that YAML rejects may look like, and the mend.
_SYNTAX_MENDS = (
    (r"^ *\t", "the line is indented with a tab: YAML needs spaces"),
    (r"^(<{7}|={7}|>{7})", "this is the marker of a merge conflict: resolve the conflict"),
    (r"^\s*```", "this is a Markdown fence: remove the line"),
    (r"^\s*[\u2212\u2013\u2014•] ", "a list item starts with the keyboard's `-`"),
    (r'"[^"]*\\[A-Za-z]', "LaTeX is not read in expressions, and free text with `\\` needs single quotes"),
    (r"\\[A-Za-z]+\{|[_^]\{", "LaTeX is not read: write `(a)/(b)` for `\\frac{a}{b}`, and `x1` for `x_{1}`"),
    (r"[:\[,] *- ", "YAML takes a leading `- ` for a list item: write `-x` without the space"),
    (r"(: |- |[\[,] *)\|\S", "write `abs(x)` for `|x|`"),
    (r"[*/(] *\[|\] *[*/^(]", "only round brackets group in an expression"),
    (r"^[^{\[]*: [^{\[]*: ", "put quotes round text that holds `: `"),
    (r"^\s*(- )?\w+:[^\s/]", "a `:` needs a space after it"),
)


def read_document(text: str, path: str) -> Node:
    source = Source(path, text.split("\n"))
    builder = _Builder(source)
    try:
        for event in yaml.parse(text, Loader=_READER):
            builder.add(event)
    except yaml.YAMLError as error:
        raise _syntax_error(error, source) from None
    except (ValueError, OverflowError):  # PyYAML's own reader, on an escape beyond Unicode
        raise InputError(path, builder.line + 1, _BAD_ESCAPE) from None
    documents = [node for node in builder.open[0].children if not node.is_empty()]
    if not documents:
        raise InputError(path, 1, "the file is empty")
    if len(documents) > 1:
        raise documents[1].error("a second YAML document starts here: keep one paper in each file")
    return documents[0]


class _Builder:
    """Keeps the collections that are still open on a stack, so that deep input cannot exhaust Python's."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.open = [Node(source, 0, 0, "list")]
        self.anchors: dict[str, Node] = {}
        self.aliases = 0
        self.line = 0  # where the latest event ends

    def add(self, event: Any) -> None:
        line, column = event.start_mark.line, event.start_mark.column
        self.line = event.end_mark.line
        if isinstance(event, yaml.ScalarEvent):
            if event.style == '"' and _SURROGATE.search(event.value):
                raise InputError(self.source.path, line + 1, _BAD_ESCAPE)
            self.attach(self.labelled(Node(self.source, line, column, "scalar", event.value, event.style or ""), event))
        elif isinstance(event, yaml.CollectionStartEvent):
            shape = "list" if isinstance(event, yaml.SequenceStartEvent) else "mapping"
            node = Node(self.source, line, column, shape, style="flow" if event.flow_style else "")
            if len(self.open) > limits.MAX_YAML_NESTING:
                raise node.error(_TOO_DEEP)
            self.open.append(self.labelled(node, event))
        elif isinstance(event, yaml.CollectionEndEvent):
            node = self.open.pop()
            if node.style == "flow":
                _refuse_split_brackets(node)
            self.attach(node)
        elif isinstance(event, yaml.AliasEvent):
            self.attach(self.aliased(event.anchor or "", Node(self.source, line, column, "scalar")))

    def labelled(self, node: Node, event: Any) -> Node:
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            raise node.error("YAML tags are not read: remove the tag, or put quotes round text that starts with `!`")
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def aliased(self, anchor: str, place: Node) -> Node:
        self.aliases += 1
        if self.aliases > limits.MAX_ALIASES:
            raise place.error(f"there are more YAML aliases than the limit of {limits.MAX_ALIASES:,}")
        if anchor not in self.anchors:
            raise place.error(f"{quote('*' + anchor)} is a YAML alias without an anchor: remove the `*`, or add quotes")
        if self.anchors[anchor] in self.open:
            raise place.error(f"the YAML alias {quote('*' + anchor)} lies inside its own anchor")
        return self.anchors[anchor]

    def attach(self, node: Node) -> None:
        parent = self.open[-1]
        parent.children.append(node)
        parent.weight += node.weight
        if parent.weight > limits.MAX_EXPANDED_CHARACTERS:
            raise parent.error(f"YAML aliases expand beyond the limit of {limits.MAX_EXPANDED_CHARACTERS:,} characters")


def _refuse_split_brackets(collection: Node) -> None:
    """YAML reads `[min(a, b)]` as the two items `min(a` and `b)`."""
    opener = None
    for child in collection.children:
        surplus = 0 if child.style else child.text.count("(") - child.text.count(")")
        if surplus > 0 and opener is None:
            opener = child
        elif surplus < 0 and opener is not None:
            raise opener.error(
                f"an unquoted comma cuts this item off after {quote(opener.text)}: inside `[...]` or `{{...}}`, put"
                ' quotes round an item that has a comma, as in `["min(a, b) > 0"]`'
            )


def _syntax_error(error: yaml.YAMLError, source: Source) -> InputError:
    mark, context = getattr(error, "problem_mark", None), getattr(error, "context_mark", None)
    problem = getattr(error, "problem", None) or "it cannot be read"
    line, column = (mark.line, mark.column) if mark else (0, 0)
    doing = getattr(error, "context", None) or ""
    if context and ("simple key" in doing or not "".join(source.lines[line:]).strip()):
        line, column = context.line, context.column
    line = min(line, len(source.lines) - 1)
    if "nesting depth" in problem:  # libyaml looks ahead, and may meet its own limit before the builder meets ours
        return InputError(source.path, line + 1, _TOO_DEEP)
    mend = next((mend for pattern, mend in _SYNTAX_MENDS if re.search(pattern, source.lines[line][:500])), "")
    if not mend and context and ("flow" in doing or "quoted" in doing):
        mend = f"check the bracket or quote that opens on line {context.line + 1}, and the commas after it"
    mend = mend or "check the indentation, and that each key has a `:` and a space after it"
    return InputError(source.path, line + 1, f"not valid YAML ({problem}); {mend}", column + 1)
