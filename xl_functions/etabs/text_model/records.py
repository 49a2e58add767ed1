"""The file's syntax: its encoding, its records and their numbers.

Only the records listed here are kept, and no message quotes a whole line. That is what keeps the header, the titles,
the project information and the log, which hold people's names and paths, out of every result.
"""

import codecs
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from corewall.core.errors import InputError
from corewall.xl_functions.cells import quote
from corewall.xl_functions.etabs.text_model import limits
from corewall.xl_functions.etabs.text_model.limits import UnreadableError

_KEYWORDS = {"PROGRAM", "UNITS", "STORY", "MATERIAL", "SHELLPROP", "FRAMESECTION", "POINT", "LINE", "AREA"}
_KEYWORDS |= {"LINEASSIGN", "AREAASSIGN", "LOADPATTERN", "SEISMIC", "LOADCASE", "COMBO"}
_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
_LINE = re.compile(r"[^\r\n]++")
_FIRST_WORD = re.compile(r'\s*+([A-Za-z]{1,20}+)(?=[\s"\x1a]|$)')
TOKEN = re.compile(r'"(?:[^"]++|"")*+"|[^\s"]++')
_LABEL = re.compile(r'\b(PIER|SPANDREL)\s*+"?([^"]{1,100}+)', re.IGNORECASE)
_NAME_END = re.compile(r'(?<=[^\s])[\s"]')
_PRIVATE_HEADING = re.compile(r"\s*+\$\s*+(LOG\b|PROJECT INFO)?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?(?:\d++(?:[.,]\d*+)?|[.,]\d++)(?:[eE][-+]?\d{1,3})?", re.ASCII)
_DECIMAL = re.compile(r"[-+]?\d++([.,])\d")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_LARGEST = 1e15  # far above any real value, and low enough that no product of a few overflows
_NOT_A_MODEL = "this is not an ETABS text model: in ETABS, choose File > Export > ETABS .e2k Text File"


@dataclass(frozen=True, slots=True)
class Span:
    """Where a record is: its line, counted from 1, and `data[start:end]`, which leaves out the line end."""

    line: int
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Record:
    tokens: tuple[str, ...]  # those after the keyword, with their quotes still on
    span: Span
    damage: str | None = None
    possible_names: tuple[str, ...] = ()  # in a damaged line, where the name ends cannot be told

    def field(self, index: int) -> str:
        return unquote(self.tokens[index]) if index < len(self.tokens) else ""


@dataclass(frozen=True)
class Source:
    records: dict[str, list[Record]]
    encoding: str
    decimal_mark: str

    def named(self, keyword: str) -> dict[str, list[Record]]:
        """One definition can take several lines. A damaged one spoils each definition that it might belong to."""
        groups: dict[str, list[Record]] = {}
        for record in self.records[keyword]:
            if not record.damage:
                groups.setdefault(record.field(0), []).append(record)
        for record in self.records[keyword]:
            if record.damage:
                for name in [name for name in record.possible_names if name in groups] or [record.field(0)]:
                    groups.setdefault(name, []).append(record)
        return groups

    def number(self, text: str, what: str) -> float:
        if not _NUMBER.fullmatch(text) or abs(value := float(text.replace(",", "."))) > _LARGEST:
            raise UnreadableError(f"{what} is not a usable number")
        if self.decimal_mark not in text and _THOUSANDS.fullmatch(text):
            raise UnreadableError(f"{what} is {text}, but the file's decimal mark is {quote(self.decimal_mark)}")
        return value


class Entry:
    """The KEY value pairs of all the lines about one thing, which `title` names in messages."""

    def __init__(self, source: Source, title: str, records: Sequence[Record], names: int = 1) -> None:
        self._source, self._records = source, records
        self.title = f"{title} (line {records[0].span.line})"
        self.values: dict[str, list[str]] = {}
        for record in records:
            for key, value in pairwise((*record.tokens[names:], "")):
                if key[0].isalpha():
                    self.values.setdefault(key.upper(), []).append(value)

    def require_whole(self) -> None:
        for record in self._records:
            require_whole(record)

    def texts(self, key: str) -> list[str]:
        return [unquote(value) for value in self.values.get(key, ())]

    def text(self, key: str) -> str | None:
        if key not in self.values:
            return None
        first, *others = self.texts(key)
        if any(other != first for other in others):
            raise UnreadableError(f"{self.title} has two different values of {key}")
        return first

    def word(self, key: str) -> str:
        return (self.text(key) or "").upper()

    def number(self, key: str) -> float | None:
        text = self.text(key)
        return None if text is None else self._source.number(text, f"{key} of {self.title}")

    def positive(self, key: str) -> float:
        value = self.number(key)
        if value is None or value <= 0:
            raise UnreadableError(f"{self.title} has no {key} above zero")
        return value


def require_whole(record: Record) -> None:
    if record.damage:
        raise UnreadableError(f"line {record.span.line} {record.damage}")


def unquote(token: str) -> str:
    return token[1:-1].replace('""', '"') if token.startswith('"') else token


def read_source(data: bytes) -> Source:
    limits.at_most(len(data), limits.MAX_BYTES, "bytes")
    limits.at_most(max(data.count(b"\n"), data.count(b"\r")), limits.MAX_LINES, "lines")
    text, encoding, offset = _decode(data)
    limits.at_most(
        text.count("AREAASSIGN") + text.count("LINEASSIGN"), limits.MAX_OBJECTS, "area and frame assignments"
    )
    records: dict[str, list[Record]] = {keyword: [] for keyword in _KEYWORDS}
    in_log = is_private = ended = False
    for line, span in _lines(text, encoding, offset):
        if not in_log and (heading := _PRIVATE_HEADING.match(line)):
            is_private = bool(heading[1])
        match = _FIRST_WORD.match(line)
        if match is None:
            continue
        keyword = match[1].upper()
        if in_log or keyword == "STARTCOMMENTS":
            in_log = keyword != "ENDCOMMENTS"
        elif keyword == "END":
            ended = True
        elif keyword in _KEYWORDS and not is_private:
            if ended:
                raise InputError(f"the model goes on after its END, at line {span.line}: export it again")
            records[keyword].append(_record(line[match.end() :], span))
    if not records["STORY"]:
        raise InputError(_NOT_A_MODEL)
    if not ended:
        raise InputError("the model has no END line, so it was cut short: export it again")
    return Source(records, encoding, _decimal_mark(records))


def _decode(data: bytes) -> tuple[str, str, int]:
    """The text, its encoding, and the length of any byte-order mark."""
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    start = data[:1000]
    if mark:
        encodings = [_MARKS[mark]]
    elif start.count(0) > len(start) / 4:
        encodings = ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8", "cp1252", "latin-1"]
    for encoding in encodings:
        try:
            return data[len(mark) :].decode(encoding), encoding, len(mark)
        except UnicodeDecodeError:
            continue  # not chained to the refusal, since it carries the whole file
    raise InputError(f"the file is damaged, or {_NOT_A_MODEL}")


def _lines(text: str, encoding: str, offset: int) -> Iterator[tuple[str, Span]]:
    width = len("\n".encode(encoding))
    number, position = 1, 0
    for match in _LINE.finditer(text):
        line_ends = text[position : match.start()]
        number += len(line_ends.replace("\r\n", "\n"))
        start = offset + width * len(line_ends)
        offset, position = start + len(match[0].encode(encoding)), match.end()
        yield match[0], Span(number, start, offset)


def _record(text: str, span: Span) -> Record:
    if len(text) > limits.MAX_LINE_LENGTH:
        damage = f"is longer than {limits.MAX_LINE_LENGTH:,} characters"
    elif text.count('"') % 2:
        damage = "has a quotation mark without its partner"
    else:
        return Record(tuple(TOKEN.findall(text)), span)
    # Its names and labels tell which member the damage spoils.
    names = [f'"{name}"' for name in text[:200].split('"')[1:4:2]]
    labels = {key.upper(): f'"{label.strip()}"' for key, label in _LABEL.findall(text)}
    head = text[:120].strip().removeprefix('"')
    possible = tuple(head[: match.start()].replace('""', '"') for match in _NAME_END.finditer(head + " "))
    return Record((*names, *(token for pair in labels.items() for token in pair)), span, damage, possible)


def _decimal_mark(records: dict[str, list[Record]]) -> str:
    """The commoner mark. Numbers such as 1,000 have a say only when there are no others."""
    clear: Counter[str] = Counter()
    doubtful: Counter[str] = Counter()
    for keyword in _KEYWORDS - {"LINE", "AREA"}:
        for record in records[keyword]:
            for token in record.tokens:
                if token[0] <= "9" and (match := _DECIMAL.match(token)):
                    (doubtful if _THOUSANDS.fullmatch(token) else clear)[match[1]] += 1
    votes = clear or doubtful
    return "," if votes[","] > votes["."] else "."
