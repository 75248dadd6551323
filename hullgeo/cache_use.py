"""How far the work at hand may use the cache of hulls."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import Enum, auto


class CacheUse(Enum):
    NONE = auto()
    READ = auto()
    READ_AND_WRITE = auto()


cache_use = ContextVar("cache_use", default=CacheUse.READ_AND_WRITE)


@contextmanager
def using_cache(use: CacheUse) -> Iterator[None]:
    token = cache_use.set(use)
    try:
        yield
    finally:
        cache_use.reset(token)
