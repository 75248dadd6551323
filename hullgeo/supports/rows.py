"""Many states held as arrays, one row for each."""

from collections.abc import Sequence
from typing import Self

import numpy as np

from hullgeo.geometry.arrays import Ints, Mask


class Rows:
    """The base of a dataclass whose fields are all arrays with the same first axis."""

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self, rows: Ints | Mask | slice) -> Self:
        if isinstance(rows, slice):
            return type(self)(*[array[rows] for array in vars(self).values()])
        at = rows.nonzero()[0] if rows.dtype == bool else rows
        return type(self)(*[array.take(at, 0) for array in vars(self).values()])

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*(np.concatenate(column) for column in columns))
