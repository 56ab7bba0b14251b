"""The one way in which the kernel says no."""


class Rejected(Exception):
    """The certificate does not establish the verdict. The message names the condition that failed."""


class Undefined(Rejected):
    """A term certainly has no value: a zero denominator, a negative radicand, the logarithm of a number <= 0."""


def insist(condition: object, message: str) -> None:
    if not condition:
        raise Rejected(message)
