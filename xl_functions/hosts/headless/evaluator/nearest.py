"""The position of the nearest key, counted from 1. Among headings, blanks, mixed types or keys out of order, the
engine silently differs from a spreadsheet."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from corewall.xl_functions.cells import Cell, CellError
from corewall.xl_functions.hosts.headless.evaluator.operators import BINARY
from corewall.xl_functions.hosts.headless.evaluator.values import NA_ERROR, NotCalculated

_MOST_HEADINGS = 4  # a title, a subtitle, a heading and its units


def _places_of_like(wanted: Cell, cells: Sequence[Cell]) -> list[int]:
    return [place for place, cell in enumerate(cells) if type(cell) is type(wanted) and cell is not None]


def nearest_in_order(name: str, wanted: Cell, cells: Sequence[Cell], descending: bool) -> float | CellError:
    """The last key of the same type that does not pass the one wanted."""
    places = _places_of_like(wanted, cells)
    keys = [cells[place] for place in places]
    passes = BINARY["<" if descending else ">"]
    finds_last_text = isinstance(wanted, str) and wanted.lower().startswith("zz") and not descending
    count = len(keys) if finds_last_text else _count_within(wanted, keys, passes)
    if count is None:
        raise NotCalculated(f"{name} seeks the nearest of values that are not in order: for an exact match, end with 0")
    return places[count - 1] + 1.0 if count else NA_ERROR


def _count_within(wanted: Cell, keys: Sequence[Cell], passes: Callable[..., Cell]) -> int | None:
    """How many keys there are up to the nearest. None if that depends on how the program searches."""
    is_text = isinstance(wanted, str)
    # An answer below the first text stands whether that is a heading or not, so the two need not be compared.
    may_be_heading = is_text and keys and not BINARY["="](keys[0], wanted)
    if may_be_heading and (count := _split(wanted, keys[1:], passes)) and _in_order(keys[1:], passes):
        return count + 1
    if (count := _split(wanted, keys, passes)) is not None or not may_be_heading:
        return count
    # Among more headings, only the usual binary search is trusted, and only where it is not led astray.
    halved = _by_halving(wanted, keys, passes)
    for headings in range(min(_MOST_HEADINGS, len(keys) // 3) + 1):
        for body in (keys[headings:], keys[headings:-1]):  # the last may be a total or a note
            if _in_order(body, passes) and (count := _split(wanted, body, passes)) and headings + count == halved:
                return halved
    return None


def _split(wanted: Cell, keys: Sequence[Cell], passes: Callable[..., Cell]) -> int | None:
    """Where the keys divide into those that do not pass the one wanted and those that do, any search ends there."""
    passing = [bool(passes(key, wanted)) for key in keys]
    count = passing.count(False)
    # A search may also stop early, at an equal key.
    equal = [bool(BINARY["="](key, wanted)) for key in keys[:count]]
    return count if passing == sorted(passing) and equal == sorted(equal) else None


def _in_order(keys: Sequence[Cell], passes: Callable[..., Cell]) -> bool:
    try:
        return not any(passes(first, second) for first, second in pairwise(keys))
    except NotCalculated:
        return False


def _by_halving(wanted: Cell, keys: Sequence[Cell], passes: Callable[..., Cell]) -> int:
    low, high = 0, len(keys) - 1
    while low <= high:
        middle = (low + high) // 2
        if passes(keys[middle], wanted):
            high = middle - 1
        elif BINARY["="](keys[middle], wanted):
            return middle + 1
        else:
            low = middle + 1
    return low


def nearest_in_any_order(
    name: str, wanted: Cell, cells: Sequence[Cell], side: float, search: float
) -> float | CellError:
    """For XMATCH: an equal key, or else the next smaller (`side` -1) or larger (1) of the same type."""
    places = _places_of_like(wanted, cells)[:: -1 if search == -1 else 1]
    if abs(search) == 2:
        keys, passes = [cells[place] for place in places], BINARY["<" if search < 0 else ">"]
        if isinstance(wanted, str) and not _in_order(keys, passes):
            keys, places = keys[1:], places[1:]  # below a heading
        if not _in_order(keys, passes):
            raise NotCalculated(f"{name} makes a binary search of values that are not in order: end with 1")
    best = next((place for place in places if BINARY["="](cells[place], wanted)), None)
    if best is None and side:
        beyond = BINARY["<" if side < 0 else ">"]
        for place in places:
            if beyond(cells[place], wanted) and (best is None or beyond(cells[best], cells[place])):
                best = place
    return NA_ERROR if best is None else best + 1.0
