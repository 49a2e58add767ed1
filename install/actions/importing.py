"""New from ETABS, and Refresh forces."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from corewall.core.errors import InputError
from corewall.core.units import UNIT_SYSTEMS, UnitSystem
from corewall.install.actions.host import Host, Question
from corewall.install.actions.revising import save_revision
from corewall.install.actions.steps import (
    EXPORT_FILES,
    MODEL_FILES,
    ask,
    documents_folder,
    open_workbook,
    paragraphs,
    save_as,
)
from corewall.workbook_templates.catalogue import TEMPLATES, new_workbook
from corewall.workbook_templates.revising.refreshing import refresh
from corewall.workbook_templates.typed_settings import read_settings
from corewall.xl_functions.etabs.tables.stated_units import read_stated_units

_T = TypeVar("_T")
_NAMES = {"coupling-beams": "coupling beams", "walls": "walls"}
_SCHEDULES = {"Both": tuple(_NAMES), "Walls": ("walls",), "Coupling beams": ("coupling-beams",)}
_MOST_NOTES = 2


class _Brief(NamedTuple):
    templates: tuple[str, ...]
    units: UnitSystem
    settings: list[tuple[str, str]]


@dataclass
class _Files:
    host: Host
    paths: list[Path]
    table_units: str | None = None

    @property
    def has_model(self) -> bool:
        return any(f"*{path.suffix.lower()}" in MODEL_FILES for path in self.paths)

    def read_by(self, job: Callable[..., _T]) -> _T:
        """The export's units are asked for only if it turns out not to state them."""
        try:
            return job(table_units=self.table_units)
        except InputError as error:
            if self.table_units or "--etabs-units" not in str(error):
                raise
        question = Question("Units of the export", 'It has no units row. Such as "kN, m", "kip, ft" or "kN, kN-m, mm".')
        self.table_units = ask(self.host, "ETABS units", [question], _stated_units)
        return job(table_units=self.table_units)


def _stated_units(answers: list[str]) -> str:
    if not answers[0]:
        raise InputError('Give the units that ETABS exported in, such as "kN, m".')
    read_stated_units(answers[0])
    return answers[0]


def _choose_files(host: Host, folder: Path) -> _Files:
    files = _Files(
        host, host.ask_files("Choose the ETABS export, and its model", (*EXPORT_FILES, *MODEL_FILES), folder)
    )
    if not files.has_model and host.confirm(
        "Do you have the model as a text file too (.e2k or .$et)?\n\n"
        "It gives the walls' true shapes, the clear spans and the concrete's strength."
    ):
        files.paths += host.ask_files("Choose the ETABS model", MODEL_FILES, files.paths[0].parent)
    return files


def _questions(has_model: bool) -> dict[str, Question]:
    questions = {
        "schedules": Question("Schedules", "Each is a workbook of its own.", "Both", tuple(_SCHEDULES)),
        "units": Question("Units", "Of the workbooks, whatever the export's.", "SI", tuple(UNIT_SYSTEMS)),
        "code": Question("Code", "The edition to design to.", "ACI318-19", ("ACI318-19", "ACI318-25")),
        "fy": Question("fy", "Of the bars, such as 420 MPa or 60 ksi."),
        "fc": Question("f'c", "Such as 35 MPa or 5 ksi. Leave it blank to type it row by row."),
        "cases": Question("Load cases", "With commas between. Leave it blank to take every combination."),
        "project": Question("Project", "For the title block. It may be blank."),
    }
    return {name: question for name, question in questions.items() if name != "fc" or not has_model}


def _read_brief(names: list[str], answers: list[str]) -> _Brief:
    given = dict(zip(names, answers, strict=True))
    templates, units = _SCHEDULES[given.pop("schedules")], UNIT_SYSTEMS[given.pop("units")]
    settings = [(name, value) for name, value in given.items() if value or name == "fy"]
    for template in templates:
        read_settings(settings, TEMPLATES[template].fields, units)
    return _Brief(templates, units, settings)


def new_from_etabs(host: Host, scratch: Path) -> None:
    files = _choose_files(host, documents_folder())
    questions = _questions(files.has_model)
    brief = ask(host, "New from ETABS", list(questions.values()), partial(_read_brief, list(questions)))
    made, refusals = {}, {}
    for name in brief.templates:
        job = partial(new_workbook, name, scratch / f"{name}.xlsx", brief.units, files.paths)
        try:
            workbook = files.read_by(partial(job, design=True, settings=brief.settings))
            made[name] = workbook.summary, workbook.notes
        except InputError as error:  # many a building has walls and no coupling beams
            refusals[name] = str(error)
    if not made:
        raise InputError("\n\nAlso, ".join(dict.fromkeys(refusals.values())))
    folder, said, saved = files.paths[0].parent, [], list[Path]()
    for name, (summary, _) in made.items():
        wanted = folder / f"{_NAMES[name].capitalize()}.xlsx"
        title = f"Save the schedule of {_NAMES[name]}"
        saved.append(save_as(host, title, scratch / f"{name}.xlsx", wanted, [*files.paths, *saved]))
        folder = saved[-1].parent
        said.append(f"{saved[-1].name} has {summary}.")
    for target in saved:
        host.open(target)
    said += [f"There is no schedule of {_NAMES[name]}, since {why}." for name, why in refusals.items()]
    notes = list(dict.fromkeys(note for _, notes in made.values() for note in notes if "not needed" not in note))
    advice = "Read the Notes sheet, and look over Settings. When the proposed steel suits you, click Accept design."
    unfinished = not all(summary.endswith(" 0 unchecked") for summary, _ in made.values())
    if unfinished:
        advice = f"An unchecked row says under Remark what it still needs. {advice}"
    host.message(paragraphs("\n".join(said), advice, *notes[:_MOST_NOTES]), warning=unfinished or bool(refusals))


def refresh_forces(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    files = _choose_files(host, book.folder)
    made = scratch / book.copy.name
    outcome = files.read_by(partial(refresh, book.copy, made, files.paths))
    save_revision(host, book, made, outcome, files.paths)
