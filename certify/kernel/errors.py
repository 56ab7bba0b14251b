"""The one way in which the kernel says no."""


class Rejected(Exception):
    """The certificate does not establish the verdict. The message names the condition that failed."""


def insist(condition: object, message: str) -> None:
    if not condition:
        raise Rejected(message)
