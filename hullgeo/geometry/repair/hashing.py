"""Finds equal rows by hashing, which on a large mesh is faster than sorting.

A hash only proposes an equal row. The rows are then compared, so unequal ones are never merged.
"""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Ints, Mask, gather, pieces

_MIXERS = (0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0xD6E8FEB86659FD93)


def first_alike(
    rows: NDArray[Any], places: tuple[Callable[[Any], Ints], int] | None = None, seed: int = 0
) -> Ints:
    """For each row of up to three finite numbers, the index of the first equal row.

    places: a function that gives equal rows the same slot in a table, and that table's size.
    """
    rows, (count, width) = np.ascontiguousarray(rows), rows.shape
    slots_of, size = places or _hashed(max(count.bit_length(), 1), seed)
    table, first = np.full(size, count, dtype=np.int32), np.empty(count, dtype=np.int32)
    clashes = [np.empty(0, dtype=np.int64)]
    for piece in pieces(count):
        slots = slots_of(rows[piece])
        np.minimum.at(table, slots, np.arange(piece.start, piece.stop, dtype=np.int32))
        first[piece] = found = gather(table, slots)
        unequal = gather(rows, found, 0) != rows[piece]
        if width > 1:
            unequal = reduce(np.logical_or, unequal.T)
        clashes.append(unequal.ravel().nonzero()[0] + piece.start)
    if len(waiting := np.concatenate(clashes)):
        first[waiting] = gather(waiting, first_alike(gather(rows, waiting, 0), seed=seed + 1))
    return first


def own_firsts(first: Ints) -> Mask:
    """True for each row that `first_alike` found no earlier row for."""
    return first == np.arange(len(first), dtype=first.dtype)


def _hashed(bits: int, seed: int) -> tuple[Callable[[Any], Ints], int]:
    mixers = [np.uint64(mixer * (2 * seed + 1) % 2**64) for mixer in _MIXERS]

    def slots_of(rows: NDArray[Any]) -> Ints:
        # Adding zero turns -0.0 into 0.0, whose bits differ.
        words = (rows + 0).view(f"u{rows.itemsize}")
        if rows.itemsize == 8:
            # A round number has its bits at the top, where a product would lose them.
            words ^= words >> np.uint64(32)
        mixed = words[:, 0] * mixers[0]
        for column, mixer in zip(words.T[1:], mixers[1:], strict=False):
            mixed += column * mixer
        mixed >>= np.uint64(64 - bits)
        return mixed.view(np.int64)

    return slots_of, 1 << bits
