"""A short text that stands for a table's whole content."""

import hashlib
import marshal
from collections.abc import Sequence

_ROWS_AT_A_TIME = 5000
_WITHOUT_REFERENCES = 2  # later versions of marshal write equal values differently, if they are one object


class Stamped(tuple[tuple[object, ...], ...]):
    """Rows that cannot change, so that their stamp is worked out only once."""

    stamp: str

    def __new__(cls, rows: Sequence[Sequence[object]]) -> "Stamped":
        stamped = super().__new__(cls, map(tuple, rows))
        stamped.stamp = stamp_of(rows)
        return stamped


def stamp_of(rows: Sequence[Sequence[object]]) -> str:
    """It tells TRUE from 1, and 1 from "1"."""
    if isinstance(rows, Stamped):
        return rows.stamp
    digest = hashlib.sha256()
    for start in range(0, len(rows), _ROWS_AT_A_TIME):
        block = list(map(tuple, rows[start : start + _ROWS_AT_A_TIME]))
        try:
            digest.update(marshal.dumps(block, _WITHOUT_REFERENCES))  # several times as fast as repr
        except ValueError:  # an error value or a date
            digest.update(ascii(block).encode())
    return f"table-{digest.hexdigest()[:32]}"
