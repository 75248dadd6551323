"""Keeps what does not depend on the hints, while one file is read again and again."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

T = TypeVar("T")
Store = dict[Hashable, Any]

_STORE: ContextVar[Store | None] = ContextVar("store", default=None)


@contextmanager
def reusing(store: Store) -> Iterator[None]:
    """Within this, `reused` keeps its results in the store. Empty it when the file changes."""
    token = _STORE.set(store)
    try:
        yield
    finally:
        _STORE.reset(token)


def reused(key: Hashable, make: Callable[[], T]) -> T:
    """`make()`, or what it gave before. The key must hold all that the result depends on."""
    store = _STORE.get()
    if store is None:
        return make()
    if key not in store:
        store[key] = make()
    return store[key]
