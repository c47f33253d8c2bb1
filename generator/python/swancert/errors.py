"""The exceptions. Only `Rejected` says that something is false."""


class Error(Exception):
    """The base of all that swancert raises."""


class Rejected(Error):
    """A certificate breaks `rule` of the specification, at `entry`."""

    def __init__(self, message: str, rule: str, entry: str) -> None:
        super().__init__(message, rule, entry)
        self.rule = rule
        self.entry = entry

    def __str__(self) -> str:
        return str(self.args[0])


class NotJudged(Error):
    """The input could not be read as a certificate, or judged. It may still be true."""


class PastLimit(NotJudged):
    """The work would pass a limit on size or memory."""


class InputError(Error, ValueError):
    """A field, group, format or matrix is not understood, or fails a condition."""


class NotApplicable(Error):
    """The certificate has no floor, or is about another group."""
