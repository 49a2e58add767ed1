"""The Corewall menu, and the relinking of each workbook that is opened, as entries among the profile's settings."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from corewall.core.errors import InputError
from corewall.core.units import UNIT_SYSTEMS
from corewall.install.actions.buttons import GROUPS, HELP
from corewall.install.changes import Changes, content_of
from corewall.install.rendering import render
from corewall.workbook_templates.catalogue import TEMPLATES

SETTINGS = "user/registrymodifications.xcu"
_NODE = "org.corewall.menu"
# A macro: address that leads nowhere is passed over in silence, where a script's would show an error at each opening.
_RELINK = "macro:///Standard.Corewall.CorewallRelink()"
_EVENTS = ("OnLoad", "OnViewCreated", "OnLoadFinished")  # each takes one macro, and the user may have given it one
_OOR = "http://openoffice.org/2001/registry"


class Item(NamedTuple):
    title: str = ""  # a separator has none
    tag: str = ""
    items: tuple["Item", ...] = ()

    @property
    def function(self) -> str:
        return "run_" + self.tag.replace(" ", "_").replace("-", "_")

    @property
    def url(self) -> str:
        if self.tag:
            return f"vnd.sun.star.script:corewall_menu.py${self.function}?language=Python&location=user"
        return "" if self.title else "private:separator"


def _menu() -> Item:
    design, results, support = ([Item(button.label, button.name) for button in group] for group in GROUPS.values())
    new = [
        Item(
            f"New in {units} units",
            items=tuple(Item(template.title, f"new_template {name} {units}") for name, template in TEMPLATES.items()),
        )
        for units in UNIT_SYSTEMS
    ]
    return Item(
        "Corewall", items=(*design, Item(), *results, Item(), *new, Item(), *support, Item(HELP.label, HELP.name))
    )


def _commands(item: Item) -> Iterator[Item]:
    if item.tag:
        yield item
    for inner in item.items:
        yield from _commands(inner)


def script_lines() -> str:
    """For the end of corewall_menu.py, since a menu item can only name a function, with no argument."""
    return "".join(f'{item.function} = _item("{item.tag}")\n' for item in _commands(_menu()))


def _read(profile: Path) -> etree._Element:
    content = content_of(profile / SETTINGS) or f'<oor:items xmlns:oor="{_OOR}"/>'.encode()
    try:
        return etree.fromstring(content, etree.XMLParser(resolve_entities=False, huge_tree=True))
    except etree.XMLSyntaxError:
        raise InputError(f"LibreOffice's settings, {profile / SETTINGS}, are damaged") from None


def _names(item: etree._Element) -> list[str]:
    """The steps of its path, and of its node's."""
    return [*re.split(r"[/'\"]", item.get(f"{{{_OOR}}}path", "")), *(node.get(f"{{{_OOR}}}name", "") for node in item)]


def _ours(settings: etree._Element) -> list[etree._Element]:
    return [item for item in settings.iterchildren("item") if _NODE in _names(item) or _RELINK in item.itertext()]


def _wanted(settings: etree._Element) -> etree._Element:
    taken = {
        name
        for item in settings.iterchildren("item")
        if "ApplicationEvents" in _names(item) and item.findtext(".//value") not in (None, "", _RELINK)
        for name in _names(item)
    }
    event = next((event for event in _EVENTS if event not in taken), None)
    entries = render(__package__, "menu.xml", node=_NODE, menu=_menu(), event=event, relink=_RELINK)
    return etree.fromstring(entries)


def _values(settings: etree._Element) -> set[str | None]:
    """LibreOffice lays the file out afresh each time it runs, so only these can be compared."""
    return {value.text for item in _ours(settings) for value in item.iter("value") if value.text}


def is_there(profile: Path) -> bool:
    settings = _read(profile)
    return _values(settings) == _values(_wanted(settings))


def _with(profile: Path, items: list[etree._Element]) -> Changes:
    settings = _read(profile)
    for item in _ours(settings):
        settings.remove(item)
    settings.extend(items)
    content = etree.tostring(settings, xml_declaration=True, encoding="UTF-8")
    return {profile / SETTINGS: content if len(settings) else None}


def installation(profile: Path) -> Changes:
    return {} if is_there(profile) else _with(profile, list(_wanted(_read(profile))))


def removal(profile: Path) -> Changes:
    return _with(profile, []) if _ours(_read(profile)) else {}
