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
    def joined(cls, parts: Sequence[Self], order: Ints | None = None) -> Self:
        """order: the rows to take. Each field is sorted as it is joined, which saves memory."""
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        whole = map(np.concatenate, columns)
        return cls(*(whole if order is None else (array.take(order, 0) for array in whole)))
