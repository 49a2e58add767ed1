"""The modules, and the public functions and classes of the core, as they are today."""

import importlib
import inspect
import pkgutil
from enum import Enum

PACKAGES = ("cli", "core", "install", "workbook_templates", "xl_functions")
# These modules of the core are its inner workings, and may change.
INNER = (
    "core.walls.plane", "core.walls.storey.", "core.walls.legs.", "core.walls.height.", "core.walls.design.",
    "core.walls.actions", "core.walls.angle_search", "core.walls.force_curve", "core.walls.load_cases",
    "core.walls.newton", "core.walls.surface", "core.walls.hinge", "core.walls.section_checks", "core.walls.web_checks",
    "core.walls.tracing", "core.walls.measuring", "core.coupling.bar_places",
)  # fmt: skip
ENTRANCES = (
    "core.walls.height.check", "core.walls.storey.model", "core.walls.legs.plan", "core.walls.legs.steel",
    "core.walls.legs.shear_flow",
)  # fmt: skip
_RUN_BY_OTHERS = ("cli.__main__", "install.libreoffice.corewall_calc", "install.libreoffice.corewall_menu")


def modules():
    found = list(PACKAGES)
    for name in PACKAGES:
        path = importlib.import_module(f"corewall.{name}").__path__
        found += [module.name.removeprefix("corewall.") for module in pkgutil.walk_packages(path, f"corewall.{name}.")]
    return [name for name in found if name not in _RUN_BY_OTHERS and (name in ENTRANCES or not name.startswith(INNER))]


def parameters(item):
    """With ? after those that may be left out. A property, or a class that takes none, has an empty list."""
    if not callable(item) or (inspect.isclass(item) and issubclass(item, Enum)):
        return []
    try:
        signature = inspect.signature(item)
    except ValueError:
        return []
    return [
        p.name + "?" * (p.default is not p.empty or p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD))
        for p in signature.parameters.values()
    ]


def find(module, name):
    item = importlib.import_module(f"corewall.{module}")
    for part in name.split("."):
        item = getattr(item, part)
    return item


def core_names():
    names = {}
    for module in (name for name in modules() if name.startswith("core")):
        for name, item in vars(importlib.import_module(f"corewall.{module}")).items():
            if name[0] != "_" and callable(item) and getattr(item, "__module__", "") == f"corewall.{module}":
                methods = [
                    f"{name}.{method}"
                    for method, member in (vars(item).items() if inspect.isclass(item) else ())
                    if method[0] != "_" and (inspect.isroutine(member) or isinstance(member, property))
                    if method not in getattr(item, "_fields", ())
                ]
                names |= {f"{module}:{one}": parameters(find(module, one)) for one in (name, *methods)}
    return names
