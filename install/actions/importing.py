"""New from ETABS, and Refresh forces."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeVar

from corewall.core.errors import InputError
from corewall.core.units import UNIT_SYSTEMS, UnitSystem
from corewall.install.actions.host import Cancelled, Host, Question
from corewall.install.actions.revising import save_revision
from corewall.install.actions.steps import (
    EXPORT_FILES,
    MODEL_FILES,
    WORKBOOKS,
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
_NAMES = {"coupling-beams": "coupling beams", "walls": "walls", "performance": "performance checks"}
_SCHEDULES = {
    "Both": ("coupling-beams", "walls"),
    "Walls": ("walls",),
    "Coupling beams": ("coupling-beams",),
    "Performance": ("performance",),
}
_NEXT_IN_DESIGN = (
    "Read the Notes sheet, and look over Settings. When the proposed steel suits you, click Accept design."
)
_NEXT_IN_PERFORMANCE = "Read the Notes sheet, give Steel and Ie on Settings, and fill in the Deformations sheet."


class _Brief(NamedTuple):
    templates: tuple[str, ...]
    units: UnitSystem
    settings: list[tuple[str, str]]

    @property
    def is_design(self) -> bool:
        return "performance" not in self.templates


class _Schedule(NamedTuple):
    draft: Path
    summary: str
    notes: list[str]


@dataclass
class _Files:
    host: Host
    paths: list[Path]
    table_units: str | None = None
    wall_schedule: Path | None = None

    @property
    def has_model(self) -> bool:
        return any(map(_is_model, self.paths))

    def ask_for_wall_schedule(self) -> None:
        if self.host.confirm("Take the walls' sizes and steel from a wall schedule? Otherwise you type them in."):
            self.wall_schedule = self.host.ask_files("Choose the wall schedule", WORKBOOKS, self.paths[0].parent)[0]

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


def _is_model(path: Path) -> bool:
    return f"*{path.suffix.lower()}" in MODEL_FILES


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
    elif all(map(_is_model, files.paths)) and host.confirm(
        "That is the model, which holds no forces. Do you have ETABS's export of the pier and spandrel forces too?"
    ):
        files.paths += host.ask_files("Choose the ETABS export", EXPORT_FILES, files.paths[0].parent)
    return files


def _questions(has_model: bool) -> dict[str, Question]:
    questions = {
        "schedules": Question(
            "Schedules", "Both is walls and beams. Performance is for a nonlinear suite.", "Both", tuple(_SCHEDULES)
        ),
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


def _make(files: _Files, brief: _Brief, scratch: Path) -> tuple[dict[str, _Schedule], dict[str, str]]:
    """The schedules that were made, and why the others were not, by the name of their members."""
    made, refusals = {}, {}
    for name in brief.templates:
        draft = scratch / f"{name}.xlsx"
        job = partial(new_workbook, name, draft, brief.units, files.paths, settings=brief.settings)
        try:
            workbook = files.read_by(partial(job, design=brief.is_design, wall_schedule=files.wall_schedule))
            made[_NAMES[name]] = _Schedule(draft, workbook.summary, workbook.notes)
        except InputError as error:  # many a building has walls and no coupling beams
            refusals[_NAMES[name]] = str(error)
    return made, refusals


def _joined(refusals: dict[str, str]) -> InputError:
    return InputError("\n\nAlso, ".join(dict.fromkeys(refusals.values())))


def _save(host: Host, made: dict[str, _Schedule], read: list[Path]) -> dict[Path, _Schedule]:
    """To cancel one dialog gives up only that schedule."""
    folder, saved = read[0].parent, dict[Path, _Schedule]()
    for members, schedule in made.items():
        with suppress(Cancelled):
            wanted = folder / f"{members.capitalize()}.xlsx"
            target = save_as(host, f"Save the schedule of {members}", schedule.draft, wanted, [*read, *saved])
            folder, saved[target] = target.parent, schedule
    return saved


def _tell(host: Host, saved: dict[Path, _Schedule], refusals: dict[str, str], advice: str) -> None:
    counts = [f"{target.name} has {schedule.summary}." for target, schedule in saved.items()]
    counts += [f"There is no schedule of {members}, since {why}." for members, why in refusals.items()]
    unfinished = not all(schedule.summary.endswith(" 0 failing, 0 unchecked") for schedule in saved.values())
    if unfinished:
        advice = f"A row that is not OK says why under Remark, to the right of its status. {advice}"
    first_notes = [
        f"{target.stem}, note 1 of {len(notes)}: {notes[0]}"
        for target, schedule in saved.items()
        if (notes := [note for note in schedule.notes if "not needed" not in note])
    ]
    host.message(paragraphs("\n".join(counts), advice, *first_notes), warning=unfinished or bool(refusals))


def new_from_etabs(host: Host, scratch: Path) -> None:
    files = _choose_files(host, documents_folder())
    questions = _questions(files.has_model)

    def make(answers: list[str]) -> tuple[_Brief, dict[str, _Schedule], dict[str, str]]:
        brief, files.wall_schedule = _read_brief(list(questions), answers), None
        if not brief.is_design:
            files.ask_for_wall_schedule()
        made, refusals = _make(files, brief, scratch)
        # Only the files can show that a case is misspelt, or that the wall schedule is in other units: ask again.
        if not made and ("cases" in dict(brief.settings) or files.wall_schedule):
            raise _joined(refusals)
        return brief, made, refusals

    brief, made, refusals = ask(host, "New from ETABS", list(questions.values()), make)
    if not made:
        raise _joined(refusals)
    if saved := _save(host, made, [*files.paths, *filter(None, [files.wall_schedule])]):
        for target in saved:
            host.open(target)
        _tell(host, saved, refusals, _NEXT_IN_DESIGN if brief.is_design else _NEXT_IN_PERFORMANCE)


def refresh_forces(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    files = _choose_files(host, book.folder)
    made = scratch / book.copy.name
    outcome = files.read_by(partial(refresh, book.copy, made, files.paths))
    save_revision(host, book, made, outcome, files.paths)
