"""Parse expressions and relations. Only syntax and size are checked here; names are the loader's job.

relations = sum (comparison sum)+
sum       = term (("+" | "-") term)*
term      = ("+" | "-") term | factor (("*" | "/") factor)*
factor    = ("+" | "-") factor | atom ("^" factor | superscript)?
atom      = number | name | name "." name | name "(" sum ("," sum)* ")" | "(" sum ")"
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

from certify.spec import limits
from certify.spec.decimals import read_decimal
from certify.spec.errors import ExpressionError, quote, suggest
from certify.spec.size import measure
from certify.spec.syntax import Expr, Printed, Relation, Relations
from certify.spec.tokens import Token, tokenize

COMPARISONS = ("=", "!=", "<", "<=", ">", ">=", "~")

# How each function is called: `f` and `g` stand for any expression, and the other letters for a name.
FUNCTIONS = {
    "sqrt": "f", "ln": "f", "log": "f", "exp": "f", "abs": "f", "lie": "f", "min": "f, g, ...", "max": "f, g, ...",
    "diff": "f, x", "at": "f, P", "trace": "P", "det": "P", "inf": "p", "sup": "p",
}  # fmt: skip


def parse_expression(text: str) -> Expr:
    parser = _Parser(text)
    expr = parser.sum()
    if parser.token.kind in COMPARISONS:
        raise parser.error(f"expected an expression, not a relation with `{parser.token.kind}`")
    parser.expect("end")
    measure(expr)
    return expr


def parse_relations(text: str) -> Relations:
    """One relation for each link of a chain such as `0 < h < r`."""
    parser = _Parser(text)
    relations = parser.chain()
    parser.expect("end")
    if not relations:
        raise ExpressionError(f"expected a relation, with one of `{' '.join(COMPARISONS)}`")
    for side in (relations[0].left, *(relation.right for relation in relations)):
        measure(side)
    return relations


class _Parser:
    """Recursive descent, one method for each line of the grammar."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = tokenize(text)
        self.index = 0
        self.token = self.tokens[0]
        self.nesting = 0
        self.leaves: dict[str, Expr] = {}

    def chain(self) -> Relations:
        relations = []
        left = self.sum()
        while self.token.kind in COMPARISONS:
            op, first = self.take().kind, self.index
            right = self.sum()
            relations.append(Relation(left, op, right, self.printed(first) if op == "~" else None))
            left = right
        self.check_count(len(relations))
        return tuple(relations)

    def printed(self, first: int) -> Printed:
        """The tokens from index `first` up to here, as the right side of `~`."""
        tokens = self.tokens[first : self.index]
        if [token.kind for token in tokens] not in (["number"], ["-", "number"], ["+", "number"]):
            message = "the right side of `~` must be a printed number such as `-1.86` or `1.2e-3`; a formula takes `=`"
            raise ExpressionError(message, tokens[0].start)
        return read_decimal("".join(token.text for token in tokens).lstrip("+"))

    def sum(self) -> Expr:
        terms = [self.term()]
        while self.token.kind in ("+", "-"):
            terms.append(self.term() if self.take().kind == "+" else Expr("negative", (self.term(),)))
        return self.join("sum", terms)

    def term(self) -> Expr:
        if self.token.kind in ("+", "-"):
            return self.signed(self.term)
        factors = [self.factor()]
        while self.token.kind in ("*", "/"):
            operator = self.take()
            if self.token.kind in ("+", "-") and self.follows_starred_name():
                raise self.starred_name_error()
            factors.append(self.factor() if operator.kind == "*" else Expr("inverse", (self.factor(),)))
        return self.join("product", factors)

    def factor(self) -> Expr:
        if self.token.kind in ("+", "-"):
            return self.signed(self.factor)
        base = self.atom()
        if self.token.kind == "^":
            self.take()
            return Expr("power", (base, self.nested(self.factor)))
        if self.token.kind == "superscript":
            token = self.take()
            exponent = self.number(token.text.lstrip("+-"), token.start)
            return Expr("power", (base, Expr("negative", (exponent,)) if token.text[0] == "-" else exponent))
        return base

    def signed(self, rule: Callable[[], Expr]) -> Expr:
        sign = self.take().kind
        operand = self.nested(rule)
        return Expr("negative", (operand,)) if sign == "-" else operand

    def atom(self) -> Expr:
        if self.token.kind not in ("number", "name", "("):
            raise self.missing_operand_error()
        token = self.take()
        if token.kind == "number":
            return self.number(token.text, token.start)
        if token.kind == "(":
            inner = self.nested(self.sum)
            self.expect(")")
            return inner
        if self.token.kind == "(":
            return self.call(token)
        if self.token.kind == ".":
            self.take()
            if self.token.kind != "name":
                raise self.error("a `.` after a name must lead to a state, as in `P.x`")
            return Expr("coordinate", (self.name(self.take().text),), token.text)
        return self.name(token.text)

    def number(self, text: str, offset: int) -> Expr:
        if text not in self.leaves:
            self.leaves[text] = Expr("number", (), text, read_decimal(text, offset).value)
        return self.leaves[text]

    def name(self, text: str) -> Expr:
        if text not in self.leaves:
            self.leaves[text] = Expr("name", (), text)
        return self.leaves[text]

    def call(self, function: Token) -> Expr:
        if function.text not in FUNCTIONS:
            product = quote(function.text + "*(...)")
            message = f"{quote(function.text)} is not a function, and a product needs `*`, as in {product}"
            mend = suggest(function.text, FUNCTIONS) if len(function.text) > 1 else ""
            raise ExpressionError(message + mend, function.start)
        args = self.arguments()
        op, usage = "ln" if function.text == "log" else function.text, FUNCTIONS[function.text]
        if (usage == "f" and len(args) == 1) or (usage == "f, g, ..." and len(args) >= 2):
            return Expr(op, args)
        if not usage.endswith(("f", "...")) and len(args) == len(usage.split()) and args[-1].op == "name":
            return Expr(op, args[:-1], args[-1].text)
        raise ExpressionError(f"`{function.text}` is written `{function.text}({usage})`", function.start)

    def arguments(self) -> tuple[Expr, ...]:
        self.expect("(")
        args, commas = [self.nested(self.sum)], []
        while self.token.kind == ",":
            commas.append(self.index)
            self.take()
            args.append(self.nested(self.sum))
        self.expect(")")
        self.check_count(len(args))
        # `max(0,5)` has two arguments, but `max(0,5, x)` may hold a decimal comma.
        if any(self.tokens[index].end < self.tokens[index + 1].start for index in commas):
            for index in commas:
                self.refuse_decimal_comma(index)
        return tuple(args)

    def take(self) -> Token:
        taken = self.token
        self.index += 1
        self.token = self.tokens[self.index]
        return taken

    def expect(self, kind: str) -> None:
        if self.token.kind != kind:
            raise self.missing_operator_error()
        if kind != "end":
            self.take()

    def nested(self, rule: Callable[[], Expr]) -> Expr:
        self.nesting += 1
        if self.nesting > limits.MAX_NESTING:
            raise self.error(f"brackets, signs and exponents nest deeper than the limit of {limits.MAX_NESTING}")
        expr = rule()
        self.nesting -= 1
        return expr

    def join(self, op: str, args: list[Expr]) -> Expr:
        if len(args) == 1:
            return args[0]
        self.check_count(len(args))
        return Expr(op, tuple(args))

    def check_count(self, count: int) -> None:
        if count > limits.MAX_TERMS:
            raise ExpressionError(f"there are more terms than the limit of {limits.MAX_TERMS:,}")

    # What went wrong, and how to mend it.

    def error(self, message: str) -> ExpressionError:
        return ExpressionError(message, self.token.start)

    def follows_starred_name(self) -> bool:
        """Whether the last two tokens look like the `x*` of a paper. `x*-y` and `x * -y` are products."""
        if self.index < 2:
            return False
        name, star = self.tokens[self.index - 2 : self.index]
        if name.kind != "name" or self.text[star.start : star.end] not in ("*", "∗") or name.end < star.start:
            return False
        return self.token.kind != "-" or star.end < self.token.start

    def starred_name_error(self) -> ExpressionError:
        name = self.tokens[self.index - 2]
        return ExpressionError(
            f"{quote(name.text + '*')} cannot be a name, since `*` multiplies: write {quote('P.' + name.text)} for a"
            f" coordinate of a point `P`, or a name such as {quote(name.text + '_star')}; a signed factor goes in"
            " brackets",
            name.start,
        )

    def refuse_decimal_comma(self, index: int) -> None:
        tokens = self.tokens[index - 1 : index + 2]
        touching = all(first.end == second.start for first, second in pairwise(tokens))
        if touching and [token.kind for token in tokens] == ["number", ",", "number"]:
            typed = "".join(token.text for token in tokens)
            message = f"{quote(typed)} looks like a decimal comma: write {quote(typed.replace(',', '.'))}"
            raise ExpressionError(message + ", and no separator between thousands", tokens[0].start)

    def missing_operand_error(self) -> ExpressionError:
        if self.follows_starred_name():
            return self.starred_name_error()
        if self.index == 0 and self.token.kind == "end":
            return self.error("the expression is empty")
        if self.index == 0:
            return self.error(f"an expression cannot start with {quote(self.token.text)}")
        before = self.tokens[self.index - 1]
        if (before.kind, self.token.kind) == ("^", "*"):
            return self.error("`^*` cannot be part of a name: write `P.x` for a coordinate of a point `P`, or `x_star`")
        return self.error(f"a number, a name or `(` is missing after {quote(before.text)}")

    def missing_operator_error(self) -> ExpressionError:
        before, token = self.tokens[self.index - 1], self.token
        if token.kind == "end" or token.kind in COMPARISONS:
            return self.error("a `(` is not closed")
        if token.kind == ")":
            return self.error("a `)` has no `(`")
        if token.kind == ",":
            self.refuse_decimal_comma(self.index)
        if token.kind == "," or token.text == "and":
            return self.error(f"unexpected `{token.text}`: several items need a list, such as `[x > 0, y > 0]`")
        if token.text == "or":
            return self.error("`or` is not supported: state each case as a claim, or use `min` and `max`")
        if token.kind in ("^", "superscript"):
            return self.error("a superscript next to another exponent is ambiguous: add brackets")
        if token.kind == ".":
            return self.error(f"unexpected `.` after {quote(before.text)}")
        typed = quote(self.text[before.start : token.end])
        if before.kind == token.kind == "number":
            return self.error(f"{typed} is not one number: write it without separators, or put an operator in")
        if before.kind == "name" and before.text in FUNCTIONS:
            return self.error(f"{typed} needs brackets for a function, or `*` for a product")
        product = quote(f"{self.text[before.start : before.end]}*{token.text}")
        return self.error(f"{typed} lacks an operator: a product needs `*`, as in {product}")
