"""The calculation report: one HTML file, worked out afresh from a workbook's inputs."""

import datetime
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from corewall.core import VERSION
from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.workbook_templates.report.members import MemberView, fill_in
from corewall.workbook_templates.report.working import environment, key_to
from corewall.workbook_templates.report.working_page import SCHEDULES, run_schedule
from corewall.workbook_templates.sheets.draft import PROJECT_FIELDS
from corewall.xl_functions.arguments.headings import in_headings
from corewall.xl_functions.cells import CellError, Result, Rows, is_blank, quote, shown
from corewall.xl_functions.etabs.tables.labels import counted
from corewall.xl_functions.hosts.headless.recalculation import Calculation, recalculate
from corewall.xl_functions.registry import functions
from corewall.xl_functions.support.files import check_writable, replacing
from corewall.xl_functions.support.progress import announce
from corewall.xl_functions.working.explain import CallWorking, workings_of

_IN_THE_SUMMARY = ("Status", "Ratio", "Governing check", "Combination", "Remark")
_MOST_OTHER_CALLS = 200

_Call = tuple[str, list[object], Result]


@dataclass
class Part:
    """One schedule."""

    title: str
    source: str
    standard: str
    units: UnitSystem
    notes: list[str]
    members: list[MemberView] = field(default_factory=list)


@dataclass
class Report:
    project: dict[str, str] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Calls outside a schedule, each with its result and its working.
    others: list[tuple[str, Result, tuple[list[CallWorking], str]]] = field(default_factory=list)

    @property
    def summary(self) -> str:
        counts = Counter(member.entry.status for part in self.parts for member in part.members)
        total, ok, failing = counts.total(), counts[Status.OK], counts[Status.FAIL]
        if not self.parts:
            return counted(len(self.others), "calculation")
        return f"{counted(total, 'member')}: {ok} OK, {failing} failing, {total - ok - failing} unchecked"


def write_report(workbooks: Sequence[Path], target: Path, only: Sequence[str] = ()) -> str:
    """`only` limits the working to members with those names or storeys; the summary still lists all.
    Returns the summary line."""
    if target.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"cannot write {target}: a report's name must end in .html")
    check_writable(target)
    report, wanted = Report(), {name.casefold() for name in only}
    for path in workbooks:
        _add_workbook(report, path, wanted)
    labels = {
        m.entry.label(f).casefold() for part in report.parts for m in part.members for f in ("storey", "beam", "pier")
    }
    if unknown := [name for name in only if name.casefold() not in labels]:
        raise InputError(f"no member or storey is named {', '.join(map(quote, unknown))}")
    announce("Writing the report")
    workings = [(member.working, part.units) for part in report.parts for member in part.members]
    workings += [(one.rows, one.units) for _, _, (calls, _) in report.others for one in calls]
    page = (
        environment()
        .get_template("report.html")
        .stream(
            report=report,
            sources=[path.name for path in workbooks],
            version=VERSION,
            today=datetime.date.today(),
            key=key_to(workings),
        )
    )
    with replacing(target) as draft:
        page.dump(str(draft), encoding="utf-8", errors="replace")
    return report.summary


def _add_workbook(report: Report, path: Path, wanted: set[str]) -> None:
    calls: list[_Call] = []
    calculation = recalculate(path, lambda *call: calls.append(call))
    report.project = _project_details(calculation) | report.project
    report.warnings += [
        f"{path.name}, {address}, was not calculated: {why}" for address, why in calculation.not_calculated[:20]
    ]
    if "banner" in calculation.defined_names and not is_blank(banner := calculation.named_value("banner")):
        report.warnings.append(f"{path.name}: {banner}")
    calls = [call for call in calls if not call[0].startswith("RC_")]
    if not calls:
        why = f": {calculation.not_calculated[0].reason}" if calculation.not_calculated else ""
        raise InputError(f"{path} has no Corewall formula that could be calculated, so there is nothing to report{why}")
    for name, arguments, result in calls:
        if name in SCHEDULES and isinstance(result, list):
            report.parts.append(_part(name, arguments, result, path, wanted, len(report.parts)))
        elif name in SCHEDULES and isinstance(result, CellError):
            raise InputError(f"{path}: {result.reason or f'an input of {name} holds the error {result.code}'}")
        elif len(report.others) < _MOST_OTHER_CALLS:
            report.others.append((name, result, workings_of(functions()[name], arguments)))
        elif (
            warning := f"Only the first {_MOST_OTHER_CALLS} calls outside a schedule are shown."
        ) not in report.warnings:
            report.warnings.append(warning)


def _project_details(calculation: Calculation) -> dict[str, str]:
    values = {
        label: calculation.named_value(name)
        for name, label in PROJECT_FIELDS.items()
        if name in calculation.defined_names
    }
    return {label: shown(value, 15) for label, value in values.items() if not is_blank(value)}


def _part(name: str, arguments: list[object], rows: Rows, path: Path, wanted: set[str], number: int) -> Part:
    title, name_field, _ = SCHEDULES[name]
    table, standard = run_schedule(name, arguments)
    part = Part(title, path.name, standard, table.units, [in_headings(note, table.fields) for note in table.notes])
    headings = [str(heading) for heading in rows[table.heading_row]]
    for count, entry in enumerate(table.entries, 1):
        announce(f"{title}: working {count} of {len(table.entries)}")
        labels = [label for label in (entry.label(name_field), entry.label("storey")) if label]
        is_wanted = not wanted or any(label.casefold() in wanted for label in labels)
        view = MemberView(
            f"m{number}-{count}", " at ".join(labels) or f"Member {count}", entry, is_wanted, table.remark(entry)
        )
        if is_wanted:
            results = zip(headings, rows[entry.position], strict=True)
            fill_in(
                view, table, [(h, shown(cell, 4)) for h, cell in results if h not in _IN_THE_SUMMARY and cell != ""]
            )
        part.members.append(view)
    return part
