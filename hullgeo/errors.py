"""The one error that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used. The command prints it and exits with 2.

    place: the file, line, cell, key or flag, with the value found there.
    cause: what is wrong with it, as a clause with no full stop.
    remedy: what to do, as a sentence.
    """

    def __init__(self, place: str, cause: str, remedy: str) -> None:
        super().__init__(place, cause, remedy)
        self.place = place
        self.cause = cause
        self.remedy = remedy

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}.\n{self.remedy}"


@contextmanager
def named(**places: str) -> Iterator[None]:
    """Name the project's key, or a flag, in the message of a calculation that knows neither.

    Within this, an error at "name = value" is raised again with places[name] for the name.
    """
    try:
        yield
    except InputError as error:
        name, equals, value = error.place.partition(" = ")
        if name not in places:
            raise
        joint = " " if places[name].startswith("--") else equals
        raise InputError(places[name] + joint + value, error.cause, error.remedy) from None
