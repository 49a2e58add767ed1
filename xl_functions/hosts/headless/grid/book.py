"""A workbook in memory: its sheets, defined names, tables and links."""

from dataclasses import dataclass, field
from typing import NamedTuple

from corewall.xl_functions.hosts import ADD_IN_FILE
from corewall.xl_functions.hosts.headless.grid.addresses import Area
from corewall.xl_functions.hosts.headless.grid.sheets import Sheet


class Table(NamedTuple):
    sheet: Sheet
    area: Area
    headings: list[str]
    header_rows: int
    totals_rows: int


class DefinedName(NamedTuple):
    name: str
    scope: Sheet | None
    text: str


@dataclass
class Book:
    """Sheets, names, tables and headings are keyed in lower case. `links` are the files of [1], [2] and so on."""

    part: str = ""
    sheets: dict[str, Sheet] = field(default_factory=dict)
    names: dict[tuple[Sheet | None, str], DefinedName] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    links: list[str] = field(default_factory=list)
    dates_from_1904: bool = False

    def find_name(self, name: str, sheet: Sheet | None) -> DefinedName | None:
        return self.names.get((sheet, name.lower())) or self.names.get((None, name.lower()))

    def linked_file(self, qualifier: str) -> str:
        """The name of the file meant by what stands before "!": [1], [1]Sheet1, or a path."""
        if "[" in qualifier:
            qualifier = qualifier.partition("[")[2].partition("]")[0]
            if qualifier.isdecimal() and 0 < int(qualifier) <= len(self.links):
                qualifier = self.links[int(qualifier) - 1]
        return qualifier.replace("\\", "/").rpartition("/")[2]

    def is_add_in(self, qualifier: str) -> bool:
        return self.linked_file(qualifier).lower() == ADD_IN_FILE
