"""The templates by name, and the whole job of making a calculated workbook from one."""

import os
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.core.units import SI, UnitSystem
from corewall.workbook_templates.contents import Contents, beams_of, walls_of
from corewall.workbook_templates.examples import suite
from corewall.workbook_templates.examples.building import example_beams, example_model, example_walls
from corewall.workbook_templates.revising.wall_steel import with_wall_steel
from corewall.workbook_templates.sheets.draft import Book
from corewall.workbook_templates.templates import (
    amplification,
    backbone,
    coupled_wall,
    coupling_beams,
    model_stiffness,
    performance,
    quick_check,
    self_test,
    stiffness,
    walls,
)
from corewall.workbook_templates.typed_settings import read_settings, with_settings
from corewall.xl_functions.arguments import Argument
from corewall.xl_functions.etabs.building.model import Model, import_model
from corewall.xl_functions.etabs.files.model_file import take_model
from corewall.xl_functions.hosts.headless.recalculation import Calculation, recalculate
from corewall.xl_functions.schedules.columns import BEAM_FIELDS, WALL_FIELDS
from corewall.xl_functions.schedules.performance_columns import PERFORMANCE_FIELDS
from corewall.xl_functions.support.collector import collecting_rarely
from corewall.xl_functions.support.files import check_writable
from corewall.xl_functions.support.progress import announce


class Template(NamedTuple):
    title: str
    summary: str
    build: Callable[[Book, Contents], None]
    # Those that list members have an example, and some can be filled from ETABS.
    example: Callable[[UnitSystem], Contents] | None = None
    from_model: Callable[[Model], Contents] | None = None
    fields: Sequence[Argument] = ()  # the headings that can be given as settings


class NewWorkbook(NamedTuple):
    calculation: Calculation
    notes: list[str]  # what the user should know of the import and the settings

    @property
    def summary(self) -> str:
        """Such as "16 members: 15 OK, 1 failing, 0 unchecked". Empty for a template that lists no members."""
        return str(self.calculation.named_value("summary")) if "summary" in self.calculation.defined_names else ""


TEMPLATES = {
    "quick-check": Template(
        "Coupling beam quick check",
        "One beam in, its stiffness by every code out, with a chart",
        lambda book, _: quick_check.build(book),
    ),
    "stiffness": Template(
        "Stiffness schedule",
        "A list of members in, their factors and ETABS modifiers out",
        stiffness.build,
        stiffness.example,
    ),
    "coupling-beams": Template(
        "Coupling beam schedule",
        "Designs or checks coupling beams, from typed or ETABS forces",
        coupling_beams.build,
        lambda units: example_beams(example_model(units), units),
        beams_of,
        BEAM_FIELDS,
    ),
    "walls": Template(
        "Wall schedule",
        "Checks special structural walls storey by storey, from typed or ETABS forces",
        walls.build,
        lambda units: example_walls(example_model(units), units),
        walls_of,
        WALL_FIELDS,
    ),
    "amplification": Template(
        "Wall shear amplification",
        "One wall's design shear by every method, with a chart",
        lambda book, _: amplification.build(book),
    ),
    "coupled-wall": Template(
        "Coupled wall",
        "Two coupled walls, and what each code's beam stiffness does to them",
        coupled_wall.build,
        coupled_wall.example,
    ),
    "performance": Template(
        "Performance-based checks",
        "Checks walls and coupling beams under a suite of ground motions, by ACI 318 Appendix A",
        performance.build,
        suite.example,
        performance.from_model,
        PERFORMANCE_FIELDS,
    ),
    "backbone": Template(
        "Wall backbones",
        "One wall's backbones and acceptance limits by ASCE 41-17, with charts",
        lambda book, _: backbone.build(book),
    ),
    "self-test": Template(
        "Corewall self-test", "Calls every function, and shows one PASS or FAIL", lambda book, _: self_test.build(book)
    ),
}


def find_template(name: str) -> Template:
    if name not in TEMPLATES:
        raise InputError(f'there is no template "{name}": choose from {", ".join(TEMPLATES)}')
    return TEMPLATES[name]


def check_new_workbook(target: Path) -> None:
    if os.path.lexists(target):
        raise InputError(f"{target} already exists, and is left as it is: choose another name")
    if target.suffix.lower() != ".xlsx":
        raise InputError(f"cannot write {target}: a template's name must end in .xlsx")
    check_writable(target)


def new_workbook(
    name: str,
    target: Path,
    units: UnitSystem = SI,
    files: Sequence[Path] = (),
    *,
    design: bool = False,
    settings: Iterable[tuple[str, str]] = (),
    cases: Sequence[str] = (),
    table_units: str | None = None,
    encoding: str | None = None,
    rows: int | None = None,
    wall_schedule: Path | None = None,
) -> NewWorkbook:
    """From ETABS's exports and text model, or with no `files` from the template's example.

    `settings` are names and values, as a user types them. `wall_schedule` gives a performance schedule its steel.
    """
    template = find_template(name)
    check_new_workbook(target)
    if files and template.from_model is None and name != "stiffness":
        raise InputError("only the walls, coupling-beams, stiffness and performance templates can be filled from ETABS")
    if wall_schedule and name != "performance":
        raise InputError("only the performance template takes its steel from a wall schedule")
    if design and not any(field.name == "mode" for field in template.fields):
        raise InputError("only the walls and coupling-beams templates have a design mode")
    if files and name == "stiffness":
        if cases or table_units or encoding:
            raise InputError("the stiffness template reads no tables, so it takes no cases, table units or encoding")
        return _stiffness_of_model(target, units, files, settings, rows)
    typed = read_settings(settings, template.fields, units)
    if name == "self-test" and typed.project:
        raise InputError("the self-test takes no settings")
    if "cases" in typed.call:
        if cases:
            raise InputError("the cases are given twice: as a setting, and on their own")
        cases = [typed.call["cases"]]
    if files and template.from_model:
        model = import_model(files, units, cases, table_units, encoding, ground_motions=name == "performance")
        found = template.from_model(model)
    else:
        found = template.example(units) if template.example and not wall_schedule else Contents([])
    if wall_schedule:
        found = with_wall_steel(found, wall_schedule, units)
    contents = with_settings(found, typed, design)
    notes = contents.notes if files or wall_schedule else [note for note in contents.notes if note not in found.notes]
    return NewWorkbook(write_template(name, target, units, contents, rows), notes)


def _stiffness_of_model(
    target: Path, units: UnitSystem, files: Sequence[Path], settings: Iterable[tuple[str, str]], rows: int | None
) -> NewWorkbook:
    typed = read_settings(settings, model_stiffness.SETTING_FIELDS, units)
    model, others = take_model(files)
    if model is None:
        raise InputError("the stiffness template is filled from the text model: give an .e2k or .$et file")
    contents = with_settings(model_stiffness.contents_of(model, units), typed, design=False)
    contents.notes += [f"{path.name} is not used: only the text model is read." for path in others]
    template = TEMPLATES["stiffness"]._replace(build=model_stiffness.build)
    return NewWorkbook(_write(template, target, units, contents, rows), contents.notes)


def write_template(
    name: str, target: Path, units: UnitSystem = SI, contents: Contents | None = None, rows: int | None = None
) -> Calculation:
    """With its example, unless `contents` is given. `rows` is how many members it has room for."""
    template = find_template(name)
    check_new_workbook(target)
    if template.example is None and rows is not None:
        raise InputError(f"the {name} template has no list of members, so it takes no number of rows")
    if contents is None:
        contents = template.example(units) if template.example else Contents([])
    return _write(template, target, units, contents, rows)


@collecting_rarely()
def _write(template: Template, target: Path, units: UnitSystem, contents: Contents, rows: int | None) -> Calculation:
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, target.name)
        book = Book(draft, template.title, units)
        book.project = contents.project
        template.build(book, replace(contents, rows=rows))
        announce("Saving the workbook")
        book.close()
        bulk_rows, frames, wrapped = book.bulk_rows, book.frames, book.wrapped
        del book  # its cells are not needed while the engine holds its own
        calculation = recalculate(draft, added=bulk_rows, frames=frames)
        for block in wrapped:
            calculation.least_heights[block.sheet] = block.heights(calculation.sheet_values(block.sheet))
        check_new_workbook(target)  # again, since a tower takes a while
        calculation.write(target)
    return calculation
