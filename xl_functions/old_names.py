"""Lets a module that has moved since a release be imported under its old name."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType

# Old name: new name, both within `corewall`. Add a row for every move, and remove none.
MOVED = {
    "workbook_templates.book": "workbook_templates.sheets.draft",
    "workbook_templates.bulk_rows": "workbook_templates.sheets.bulk_rows",
    "workbook_templates.charts": "workbook_templates.sheets.charts",
    "workbook_templates.demo": "workbook_templates.examples.demo",
    "workbook_templates.etabs": "xl_functions.etabs.files",
    "workbook_templates.etabs.csv_file": "xl_functions.etabs.files.csv_file",
    "workbook_templates.etabs.files": "xl_functions.etabs.files.reading",
    "workbook_templates.etabs.force_sheet": "xl_functions.etabs.building.force_sheet",
    "workbook_templates.etabs.members": "xl_functions.etabs.building.members",
    "workbook_templates.etabs.model": "xl_functions.etabs.building.model",
    "workbook_templates.etabs.printout": "xl_functions.etabs.files.printout",
    "workbook_templates.etabs.records": "xl_functions.etabs.building.records",
    "workbook_templates.etabs.storeys": "xl_functions.etabs.building.storeys",
    "workbook_templates.example_building": "workbook_templates.examples.building",
    "workbook_templates.example_export": "workbook_templates.examples.export",
    "workbook_templates.report.beam_drawings": "workbook_templates.drawings.beams",
    "workbook_templates.report.canvas": "workbook_templates.drawings.canvas",
    "workbook_templates.report.wall_drawings": "workbook_templates.drawings.walls",
    "workbook_templates.round_values": "workbook_templates.examples.round_values",
    "workbook_templates.schedule_sheet": "workbook_templates.sheets.schedule_sheet",
    "workbook_templates.style": "workbook_templates.sheets.style",
    "workbook_templates.support_sheets": "workbook_templates.sheets.support_sheets",
    "xl_functions.beam_arguments": "xl_functions.arguments.beams",
    "xl_functions.common_arguments": "xl_functions.arguments.common",
    "xl_functions.etabs.corners": "xl_functions.etabs.member_forces.corners",
    "xl_functions.etabs.finding": "xl_functions.etabs.tables.finding",
    "xl_functions.etabs.forces": "xl_functions.etabs.member_forces.reading",
    "xl_functions.etabs.labels": "xl_functions.etabs.tables.labels",
    "xl_functions.etabs.layouts": "xl_functions.etabs.tables.layouts",
    "xl_functions.etabs.loads": "xl_functions.etabs.member_forces.loads",
    "xl_functions.etabs.numbers": "xl_functions.etabs.tables.numbers",
    "xl_functions.etabs.selection": "xl_functions.etabs.member_forces.selection",
    "xl_functions.etabs.stated_units": "xl_functions.etabs.tables.stated_units",
    "xl_functions.etabs.table": "xl_functions.etabs.tables.table",
    "xl_functions.example_data": "xl_functions.families.example_data",
    "xl_functions.explain": "xl_functions.working.explain",
    "xl_functions.files": "xl_functions.support.files",
    "xl_functions.formula_text": "xl_functions.working.formula_text",
    "xl_functions.headless": "xl_functions.hosts.headless",
    "xl_functions.headless.addresses": "xl_functions.hosts.headless.grid.addresses",
    "xl_functions.headless.array_functions": "xl_functions.hosts.headless.evaluator.array_functions",
    "xl_functions.headless.book": "xl_functions.hosts.headless.xlsx.book_reader",
    "xl_functions.headless.built_in": "xl_functions.hosts.headless.evaluator.built_in",
    "xl_functions.headless.calculator": "xl_functions.hosts.headless.evaluator.calculator",
    "xl_functions.headless.conditions": "xl_functions.hosts.headless.evaluator.conditions",
    "xl_functions.headless.engine": "xl_functions.hosts.headless.evaluator.engine",
    "xl_functions.headless.evaluation": "xl_functions.hosts.headless.evaluator.evaluation",
    "xl_functions.headless.formula": "xl_functions.hosts.headless.formula",
    "xl_functions.headless.lookups": "xl_functions.hosts.headless.evaluator.lookups",
    "xl_functions.headless.mends": "xl_functions.hosts.headless.evaluator.mends",
    "xl_functions.headless.operators": "xl_functions.hosts.headless.evaluator.operators",
    "xl_functions.headless.own_calls": "xl_functions.hosts.headless.evaluator.own_calls",
    "xl_functions.headless.package": "xl_functions.hosts.headless.xlsx.package",
    "xl_functions.headless.readiness": "xl_functions.hosts.headless.evaluator.readiness",
    "xl_functions.headless.references": "xl_functions.hosts.headless.evaluator.references",
    "xl_functions.headless.scope": "xl_functions.hosts.headless.evaluator.scope",
    "xl_functions.headless.sheet_reader": "xl_functions.hosts.headless.xlsx.sheet_reader",
    "xl_functions.headless.sheet_writer": "xl_functions.hosts.headless.xlsx.sheet_writer",
    "xl_functions.headless.sheet_xml": "xl_functions.hosts.headless.xlsx.sheet_xml",
    "xl_functions.headless.sheets": "xl_functions.hosts.headless.grid.sheets",
    "xl_functions.headless.signatures": "xl_functions.hosts.headless.evaluator.signatures",
    "xl_functions.headless.special_forms": "xl_functions.hosts.headless.evaluator.special_forms",
    "xl_functions.headless.syntax": "xl_functions.hosts.headless.evaluator.syntax",
    "xl_functions.headless.values": "xl_functions.hosts.headless.evaluator.values",
    "xl_functions.headless.values_copy": "xl_functions.hosts.headless.values_copy",
    "xl_functions.headless.workbook": "xl_functions.hosts.headless.recalculation",
    "xl_functions.progress": "xl_functions.support.progress",
    "xl_functions.quantities": "xl_functions.arguments.quantities",
    "xl_functions.range_arguments": "xl_functions.arguments.ranges",
    "xl_functions.stiffness_arguments": "xl_functions.arguments.stiffness",
    "xl_functions.transcript": "xl_functions.working.transcript",
    "xl_functions.typed_text": "xl_functions.arguments.typed_text",
    "xl_functions.wall_arguments": "xl_functions.arguments.walls",
    "xl_functions.workbook_files": "xl_functions.support.workbook_files",
}


class _OldNames:
    """A finder and loader for the import system."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, within = name.partition(".")
        if package != "corewall" or within not in MOVED:
            return None
        is_package = any(other.startswith(f"{within}.") for other in MOVED)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        """An old package stays an empty one, so that its modules come through this table too. An old module is
        replaced by the new one itself, so that the two names share their classes and their state."""
        if not hasattr(module, "__path__"):
            new_name = MOVED[module.__name__.removeprefix("corewall.")]
            sys.modules[module.__name__] = importlib.import_module(f"corewall.{new_name}")


def keep_old_names() -> None:
    # First in line, so that a file left behind by an earlier version is never taken.
    if not any(isinstance(finder, _OldNames) for finder in sys.meta_path):
        sys.meta_path.insert(0, _OldNames())
