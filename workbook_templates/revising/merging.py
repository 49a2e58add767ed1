"""Decides, cell by cell, between a member's row and what the new model says of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from corewall.workbook_templates.revising.tables import InputTable, Row
from corewall.xl_functions.etabs.tables.labels import label_key

Values = Mapping[str, object]

_NOT_MERGED = ("storey", "pier", "beam", "mode")
_PLAN_SIZES = ("lw", "tw", "bf", "tf")
# With no record of the import, these are taken to have come from it. Any other cell is taken as typed.
_SIZES = ("lw", "tw", "ln", "h", "bw", "height_above", "hu", "storeys", "material")
_CLEAR_SIZES = ("ln", "hu")
# No check rests on these, so a difference in one never puts a row on hold.
_LABELS = ("material", "import_note", "plan_x", "plan_y", "plan_angle")


@dataclass
class Findings:
    """What is to be said of one row."""

    resized: list[str] = field(default_factory=list)
    held: list[str] = field(default_factory=list)
    to_check: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)

    def extend(self, other: "Findings") -> None:
        for name, details in vars(other).items():
            getattr(self, name).extend(details)


def merge_row(table: InputTable, row: Row, old: Values | None, new: Values, settings: Values) -> Findings:
    """`old` is what the import last wrote, or None if the workbook has no record of that."""
    found = Findings()
    own_shape = _has_own_shape(table, row, old, new)
    for name in (name for name in table.fields if name in {*new, *(old or {})} and name not in _NOT_MERGED):
        value, was = new.get(name), (old or {}).get(name)
        if value is None and (was is None or not _lapses(name, new) or (name in _SIZES and not is_of_legs(row))):
            continue
        cell = row.get(name) if row.get(name) is not None or was is not None else settings.get(name)
        if table.same(name, cell, value):
            continue
        heading, typed, given = table.heading(name), table.shown(cell), table.shown(value)
        if old is None:
            is_the_imports = cell is None or (name in _SIZES and not (own_shape and name in _PLAN_SIZES))
        else:
            is_the_imports = table.same(name, cell, was)
        if is_the_imports and name not in row.formulas:
            row.put(name, value)
            found.resized += [f"{heading} {typed} to {given}"] * (name == "material" or name not in _LABELS)
            if old is None and name in _CLEAR_SIZES and cell is not None:
                found.to_check.append(
                    f"{heading} was {typed}, and is the model's {given}: if you typed it, type it again"
                )
        elif old is not None and table.same(name, was, value):
            found.kept += [f"{heading} is {typed}, and the model's is {given}"] * (value is not None)
        elif was is None or name in _LABELS:
            found.to_check.append(f"{heading} stays {typed}, but the model's is {given}")
        else:
            source = "your formula gives" if name in row.formulas else "you have"
            found.held.append(f"the model's {heading} went from {table.shown(was)} to {given}, and {source} {typed}")
    if "material" in row.changed and row.as_read.get("material") and "fc" not in row.changed:
        found.to_check.append("its material changed, and its f'c did not")
    _review_gaps(table, row, old or {}, new, found)
    return found


def _review_gaps(table: InputTable, row: Row, old: Values, new: Values, found: Findings) -> None:
    """Where the import now leaves a cell to need input, what the row has from before may no longer hold."""
    gaps = [name for name in ("shape", *_SIZES) if name in new and new[name] is None and name not in _LABELS]
    filled = [name for name in gaps if row.get(name) is not None and not (name in _PLAN_SIZES and is_of_legs(row))]
    why = new.get("import_note")
    if filled and why and why != old.get("import_note"):
        found.held.append(f"{', '.join(map(table.heading, filled))} may be out of date: {why}")
    # An export of forces alone gives no size, and leaves every row as it was.
    elif why or any(new.get(name) is not None for name in _SIZES):
        stale = [table.heading(name) for name in filled if table.same(name, row.get(name), old.get(name))]
        if stale:
            found.to_check.append(f"{', '.join(stale)} stayed, and the new files do not confirm that")


def _has_own_shape(table: InputTable, row: Row, old: Values | None, new: Values) -> bool:
    """For an L or a C, ETABS's width and thickness are not the user's lw and tw."""
    shape = row.get("shape")
    if old is None and is_rectangle_as_legs(row, new):
        return False
    return shape is not None and not any(
        table.same("shape", shape, other) for other in ("rectangle", (old or new).get("shape"))
    )


def is_of_legs(row: Row) -> bool:
    return label_key(row.get("shape")) == "legs"


def is_rectangle_as_legs(row: Row, given: Values) -> bool:
    """As `accept` writes a plane wall whose two ends differ."""
    return is_of_legs(row) and given.get("shape") == "rectangle"


def review_own_shape(table: InputTable, row: Row, old: Values | None, new: Values, found: Findings) -> None:
    """The model gives too little to redraw a section that the user drew, or to confirm it again."""
    if old is None or "shape" not in table.fields or row.get("shape") is None:
        return
    sizes = [name for name in _PLAN_SIZES if old.get(name) is not None and new.get(name) is not None]
    if all(table.same(name, old[name], new[name]) for name in sizes):
        return
    if _has_own_shape(table, row, new, new):
        found.held.append(f"its size in the model changed, and its shape ({row.get('shape')}) is your own")
    elif not table.same("shape", row.get("shape"), new.get("shape")):
        found.to_check.append("its size changed since you confirmed that it is a rectangle")


def remembered(old: Values, new: Values) -> dict[str, object]:
    """For the next record: what the import wrote before, and has left standing, is still the import's."""
    return {**new, **{name: value for name, value in old.items() if new.get(name) is None and not _lapses(name, new)}}


def _lapses(name: str, new: Values) -> bool:
    """Whether a value that is no longer given has ceased to hold, rather than been left out of the export."""
    if name in _SIZES:
        return name in _PLAN_SIZES and new.get("shape") == "legs"
    if name in ("shape", "signs"):
        return new.get("lw") is not None or "signs" in new
    return name in new or name == "ends_here"
