"""The zip package of a workbook: its parts, their relationships, and a copy with some parts changed."""

import io
import posixpath
import re
import shutil
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import IO, NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from corewall.core.errors import InputError
from corewall.xl_functions.support.workbook_files import check_package, reading

Element: TypeAlias = etree._Element
# The new content of each changed or added part, in pieces. None removes the part.
Changes: TypeAlias = Mapping[str, Iterable[bytes] | None]

CONTENT_TYPES = "[Content_Types].xml"

_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_QUICK_COMPRESSION = 1


class Relationship(NamedTuple):
    kind: str
    target: str


class Package:
    """Held in memory, still packed, so that the file may change or be replaced once it has been read."""

    def __init__(self, path: Path) -> None:
        check_package(path)
        self.path = path
        with reading(path):
            self._zip = zipfile.ZipFile(io.BytesIO(path.read_bytes()))
        self._parts = {_key(part.filename): part for part in self._zip.infolist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._parts

    def damaged(self, problem: str) -> InputError:
        return InputError(f"{self.path} is damaged: {problem}")

    def open(self, part: str) -> IO[bytes]:
        if part not in self:
            raise self.damaged(f"its part {part} is missing")
        return self._zip.open(self._parts[_key(part)])

    def xml(self, part: str) -> Element:
        with self.open(part) as stream:
            return self.parse(stream.read(), part)

    def parse(self, content: bytes, part: str) -> Element:
        try:
            root = etree.fromstring(content, etree.XMLParser(resolve_entities=False, remove_comments=True))
        except etree.XMLSyntaxError as error:
            raise self.damaged(f"its part {part} is not valid XML") from error
        if root.getroottree().docinfo.internalDTD is not None:
            raise self.damaged(f"its part {part} has a DTD, which no workbook has")
        return root

    def relationships(self, part: str) -> dict[str, Relationship]:
        """By id. The target is a part's name, or an address outside the package."""
        if relationships_part(part) not in self:
            return {}
        found = {}
        for item in self.xml(relationships_part(part)).iterfind("{*}Relationship"):
            target = unquote(item.get("Target", "")).replace("\\", "/")
            if item.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")
            found[item.get("Id", "")] = Relationship(item.get("Type", "").rpartition("/")[2], target)
        return found

    def related(self, part: str, kind: str) -> list[str]:
        return [item.target for item in self.relationships(part).values() if item.kind == kind]

    def content_types(self) -> dict[str, str]:
        overrides = self.xml(CONTENT_TYPES).iterfind("{*}Override")
        return {_key(item.get("PartName", "")): item.get("ContentType", "") for item in overrides}

    def save(self, target: Path, changes: Changes) -> None:
        changed = {_key(part): content for part, content in changes.items()}
        with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=_QUICK_COMPRESSION) as copy:
            for key, part in self._parts.items():
                if part.is_dir() or (key in changed and changed[key] is None):
                    continue
                with copy.open(part.filename, "w", force_zip64=part.file_size > zipfile.ZIP64_LIMIT // 2) as written:
                    if (content := changed.get(key)) is not None:
                        written.writelines(content)
                    else:
                        with self._zip.open(part) as original:
                            shutil.copyfileobj(original, written)
            for name, content in changes.items():
                if name not in self and content is not None:
                    copy.writestr(name, b"".join(content))

    def verify(self, except_parts: Iterable[str]) -> None:
        """Unpack the parts that are only ever copied, so that damage to one shows before any work is done."""
        for key in self._parts.keys() - set(map(_key, except_parts)):
            with self.open(key) as stream:
                while stream.read(1 << 20):
                    pass


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def relationship_id(element: Element) -> str:
    """The r:id attribute, whose namespace differs in Strict workbooks."""
    return next((str(value) for key, value in element.items() if str(key).endswith("}id")), "")


def is_on(attribute: str | None) -> bool:
    return attribute in ("1", "true")


def serialised(root: Element) -> list[bytes]:
    return [etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)]


def remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def unescaped(text: str) -> str:
    """A workbook writes the characters that XML forbids as _x000D_ and the like."""
    if "_x" not in text:
        return text
    decoded = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text)
    return decoded.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)


def rich_text(item: Element) -> str:
    """A shared or inline string, without its phonetic guides."""
    runs = [item, *item.iterfind("{*}r")]
    return unescaped("".join(run.findtext("{*}t") or "" for run in runs))
