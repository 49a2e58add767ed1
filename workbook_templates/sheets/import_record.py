"""A hidden record of what the import wrote, by which a refresh tells the model's values from those typed over them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.sheets.draft import Book
from corewall.xl_functions.cells import Rows, is_blank

RECORD_SHEET = "Imported"
RECORD_TITLE = "What the import wrote. Corewall's refresh reads this to see what you typed over: leave it as it is."
_MEMBER, _LEG, _SETTINGS = "member", "leg", "settings"
_NOT_FROM_THE_MODEL = ("mode",)

Values = dict[str, object]


@dataclass
class Record:
    members: list[Values] = field(default_factory=list)
    legs: list[Values] = field(default_factory=list)
    settings: Values = field(default_factory=dict)

    @classmethod
    def of(cls, contents: Contents) -> "Record":
        source = contents.imported or contents
        members = [{k: v for k, v in member.items() if k not in _NOT_FROM_THE_MODEL} for member in source.members]
        return cls(members, list(source.legs), {"non_seismic": source.non_seismic})


def record_rows(records: Mapping[str, Record]) -> list[list[object]]:
    """`records` are by the field that names a member: "pier" or "beam"."""
    lines = [
        {"of": kind, "table": table, **values}
        for kind, record in records.items()
        for table, rows in ((_MEMBER, record.members), (_LEG, record.legs), (_SETTINGS, [record.settings]))
        for values in rows
    ]
    names = list(dict.fromkeys(name for line in lines for name in line))
    return [[RECORD_TITLE], [*names], *([line.get(name) for name in names] for line in lines)]


def read_records(rows: Rows) -> dict[str, Record]:
    records: dict[str, Record] = {}
    for row in rows[2:]:
        values: Values = {str(name): cell for name, cell in zip(rows[1], row, strict=True) if not is_blank(cell)}
        record, table = records.setdefault(str(values.pop("of", "")), Record()), values.pop("table", "")
        if table == _SETTINGS:
            record.settings = values
        elif table in (_MEMBER, _LEG):
            (record.members if table == _MEMBER else record.legs).append(values)
    return records


def write_record(book: Book, kind: str, contents: Contents) -> None:
    _, names, *rows = record_rows({kind: Record.of(contents)})
    page = book.page(RECORD_SHEET, [12])
    page.put(0, 0, RECORD_TITLE)
    for column, name in enumerate(names):
        page.put(1, column, name)
    page.put_many(2, cast(Rows, rows))
    page.sheet.hide()
