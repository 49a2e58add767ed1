"""A sheet's XML as a stream of blocks of rows, so that a sheet of any size needs little memory."""

import re
from collections.abc import Iterator
from functools import partial

from lxml import etree

from corewall.xl_functions.hosts.headless.grid.addresses import column_index
from corewall.xl_functions.hosts.headless.xlsx.package import Element, Package

BLOCK_BYTES = 1 << 18

_ROOT = re.compile(rb"<((?:[\w.-]+:)?worksheet)\b[^>]*>")
_DATA = re.compile(rb"<((?:[\w.-]+:)?)sheetData\b[^>]*?(/?)>")
_ROW_NUMBER = re.compile(rb'[^>]*?\sr="([0-9]+)"')
_ENCODING = re.compile(rb"<\?xml[^>]*encoding=[\"'](?!utf-8)", re.IGNORECASE)


class SheetXml:
    """`head` runs to the opening of sheetData. `tail` runs from its close, and is known once the blocks are read."""

    def __init__(self, package: Package, part: str) -> None:
        self._package, self._part = package, part
        self._chunks = self._utf8_chunks()
        text = bytearray()
        while (data := _DATA.search(text, max(0, len(text) - 2 * BLOCK_BYTES))) is None:
            text += self._next_chunk()
        root = _ROOT.search(text, 0, data.start())
        if root is None:
            raise package.damaged(f"its part {part} is not a worksheet")
        self.prefix = bytes(data[1])
        self._root_tags = bytes(root[0]), b"</%s>" % root[1]
        self._end = b"</%ssheetData" % self.prefix
        self.head = bytes(text[: data.start()]) + b"<%ssheetData>" % self.prefix
        self.tail = b""
        self._text = bytearray(self._end + b">" if data[2] else b"") + text[data.end() :]

    def _utf8_chunks(self) -> Iterator[bytes]:
        with self._package.open(self._part) as stream:
            start = stream.read(200)
            if b"\0" in start or _ENCODING.match(start):
                yield etree.tostring(self._package.parse(start + stream.read(), self._part), encoding="UTF-8")
            else:
                yield start
                yield from iter(partial(stream.read, BLOCK_BYTES), b"")

    def _next_chunk(self) -> bytes:
        chunk = next(self._chunks, None)
        if chunk is None:
            raise self._package.damaged(f"its part {self._part} is cut short")
        return chunk

    def blocks(self) -> Iterator[bytes]:
        """Whole rows. The last block, which may be empty, is given once `tail` is set."""
        text, row_end, searched = self._text, b"</%srow>" % self.prefix, 0
        while (end := text.find(self._end, searched)) < 0:
            if (cut := text.rfind(row_end, searched)) >= 0:
                yield bytes(text[: cut + len(row_end)])
                del text[: cut + len(row_end)]
            searched = max(0, len(text) - len(self._end))
            text += self._next_chunk()
        self.tail = b"".join([text[end:], *self._chunks])
        yield bytes(text[:end])

    def parse(self, block: bytes) -> Element:
        """An element whose children are the block's rows."""
        return self._package.parse(block.join(self._root_tags), self._part)

    def surroundings(self) -> Element:
        """The sheet without its rows. Before the blocks are read, it stops at sheetData."""
        return self._package.parse(self.head + (self.tail or self._end + b">" + self._root_tags[1]), self._part)


def block_text(rows: Element) -> bytes:
    """The inverse of `SheetXml.parse`."""
    text = etree.tostring(rows, encoding="UTF-8")
    return text[text.index(b">") + 1 : text.rindex(b"<")] if len(rows) else b""


def last_row_number(block: bytes, prefix: bytes = b"") -> int | None:
    number = _ROW_NUMBER.match(block, max(0, block.rfind(b"<%srow" % prefix)))
    return int(number[1]) - 1 if number else None


def numbered_rows(rows: Element, previous: int) -> Iterator[tuple[int, Element]]:
    """A row or cell that gives no address follows the one before."""
    for row in rows.iterchildren("{*}row"):
        previous = int(row.get("r", previous + 2)) - 1
        yield previous, row


def numbered_cells(row: Element) -> Iterator[tuple[int, Element]]:
    column = -1
    for cell in row.iterchildren("{*}c"):
        letters = cell.get("r", "").rstrip("0123456789")
        if letters and not (len(letters) <= 3 and letters.isascii() and letters.isalpha()):
            raise ValueError(letters)
        column = column_index(letters) if letters else column + 1
        yield column, cell
