"""The files that give LibreOffice Calc our functions and our menu.

Only Basic functions in the user's Standard library answer to plain names in an .xlsx, and save as plain names.
"""

import json
from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

from corewall.core.errors import InputError
from corewall.install.changes import Changes, content_of
from corewall.install.libreoffice import menu
from corewall.install.rendering import render
from corewall.xl_functions.hosts import ADD_IN_FILE
from corewall.xl_functions.registry import functions

LIBRARY_INDEX = "user/basic/Standard/script.xlb"
BASIC_MODULE = "user/basic/Standard/Corewall.xba"
SCRIPT = "user/Scripts/python/corewall_calc.py"
MENU_SCRIPT = "user/Scripts/python/corewall_menu.py"
CONFIGURATION = "user/Scripts/python/corewall_calc.json"

_MARK = "Written by `corewall install`."
_DOCTYPE = '<!DOCTYPE library:library PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "library.dtd">'
_LIBRARY = "{http://openoffice.org/2000/library}"


def addin_files() -> dict[str, bytes]:
    """By their paths within a profile."""
    basic = render(
        "corewall.install.libreoffice", "Corewall.bas", mark=_MARK, add_in=ADD_IN_FILE, functions=functions().values()
    )
    module = (
        '<?xml version="1.0" encoding="UTF-8"?>\n<script:module xmlns:script="http://openoffice.org/2000/script"'
        f' script:name="Corewall" script:language="StarBasic">{escape(basic)}</script:module>\n'
    )
    calls, actions = (
        (files("corewall.install.libreoffice") / Path(n).name).read_bytes() for n in (SCRIPT, MENU_SCRIPT)
    )
    return {BASIC_MODULE: module.encode(), SCRIPT: calls, MENU_SCRIPT: actions + menu.script_lines().encode()}


def _read_index(profile: Path) -> tuple[etree._Element, list[etree._Element]]:
    """The Standard library's list of modules, and the entries in it that name ours."""
    try:
        index = etree.fromstring((profile / LIBRARY_INDEX).read_bytes(), etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        raise InputError(f"LibreOffice's list of macros, {profile / LIBRARY_INDEX}, is damaged") from None
    return index, [entry for entry in index if (entry.get(f"{_LIBRARY}name") or "").lower() == "corewall"]


def _index_bytes(index: etree._Element) -> bytes:
    return etree.tostring(index, xml_declaration=True, encoding="UTF-8", doctype=_DOCTYPE)


def is_listed(profile: Path) -> bool:
    return (profile / LIBRARY_INDEX).is_file() and bool(_read_index(profile)[1])


def _is_users_own(profile: Path) -> bool:
    modules = (profile / BASIC_MODULE).parent.glob("*.xba")
    return any(path.stem.lower() == "corewall" and _MARK.encode() not in path.read_bytes() for path in modules)


def installation(profile: Path, python: Path) -> Changes:
    if _is_users_own(profile):
        raise InputError("My Macros > Standard in LibreOffice has a module of your own named Corewall: rename it")
    changes = {profile / name: content for name, content in addin_files().items()}
    changes[profile / CONFIGURATION] = json.dumps({"python": str(python)}).encode()
    index, ours = _read_index(profile)
    if not ours:
        etree.SubElement(index, f"{_LIBRARY}element", {f"{_LIBRARY}name": "Corewall"})
        changes[profile / LIBRARY_INDEX] = _index_bytes(index)
    return {**changes, **menu.installation(profile)}


def removal(profile: Path) -> Changes:
    changes: dict[Path, bytes | None] = {}
    if not _is_users_own(profile):
        if is_listed(profile):
            index, ours = _read_index(profile)
            for entry in ours:
                index.remove(entry)
            changes[profile / LIBRARY_INDEX] = _index_bytes(index)
        changes[profile / BASIC_MODULE] = None
    return {**changes, **menu.removal(profile), **{profile / n: None for n in (SCRIPT, MENU_SCRIPT, CONFIGURATION)}}


def configured_python(profile: Path) -> Path:
    try:
        return Path(json.loads(content_of(profile / CONFIGURATION) or b"")["python"])
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{profile / CONFIGURATION} is missing or damaged") from None
