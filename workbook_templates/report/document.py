"""The calculation report: one HTML file, worked out afresh from a workbook's inputs."""

import datetime
from collections.abc import Sequence
from pathlib import Path

from markupsafe import Markup

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.core.provision import UNCHECKED
from corewall.workbook_templates.drawings.key_plan import SHADES
from corewall.workbook_templates.report import choosing, suites, summaries
from corewall.workbook_templates.report.abridging import Worked
from corewall.workbook_templates.report.contents import Report, read_workbooks
from corewall.workbook_templates.report.member_pages import Pages, pages_of
from corewall.workbook_templates.report.plans import plans_of
from corewall.workbook_templates.report.stacks import overviews
from corewall.workbook_templates.report.working import Key, environment, key_to, sources_in
from corewall.xl_functions.support.files import check_writable, replacing
from corewall.xl_functions.support.progress import announce

USUAL_FAILURES = 5
USUAL_IN_FULL = 20  # walls of one schedule; each takes about three pages, and any other about one


def write_report(
    workbooks: Sequence[Path],
    target: Path,
    only: Sequence[str] = (),
    *,
    everything: bool = False,
    failures: int | None = None,
    in_full: int | None = None,
) -> str:
    """The tables list every member. The working is that of the governing ones and of `failures` more that fail; or of
    those whose names or storeys are in `only`; or of `everything`. Beyond `in_full` walls, only the governing check is
    worked. Returns the summary line."""
    if target.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"cannot write {target}: a report's name must end in .html")
    if failures is not None and failures < 0:
        raise InputError("the number of failures to show cannot be negative")
    if in_full is not None and in_full < 0:
        raise InputError("the number of walls to work in full cannot be negative")
    if in_full is not None and (everything or only):
        raise InputError("named members, or all, are always worked in full: give no number of walls with them")
    check_writable(target)
    report = read_workbooks(workbooks)
    report.parts.sort(key=lambda part: not part.of_walls)
    is_short = not (everything or only)
    if is_short:
        chosen = choosing.show_governing(
            report, USUAL_FAILURES if failures is None else failures, USUAL_IN_FULL if in_full is None else in_full
        )
    else:
        chosen = choosing.show_all(report) if everything else choosing.show_named(report, only)
    shown, pages = [member for member in report.members if member.shown], list[Pages]()
    worked = {id(part.table): Worked() for part in (*report.parts, *report.suites) if is_short}
    for count, member in enumerate(shown, 1):
        announce(f"Working {count} of {len(shown)}")
        pages.append(pages_of(member, worked.get(id(member.table))))
    announce("Writing the report")
    footer = [*report.project["Project"][:1], f"Corewall {VERSION}", f"inputs {report.fingerprint}"]
    parts = report.parts
    page = (
        environment()
        .get_template("report.html")
        .stream(
            report=report,
            sources=[path.name for path in workbooks],
            version=VERSION,
            today=datetime.date.today(),
            footer=_css_text(" · ".join(text[:70] for text in footer)),
            bases=[summaries.basis(part) for part in parts],
            failures=[listing for part in parts if (listing := summaries.failures(part)).rows],
            totals=[summaries.totals(part) for part in parts],
            plans=[plans for part in parts if part.of_walls and (plans := plans_of(part)).drawings],
            shades=SHADES,
            overviews=[(part, summaries.marks(part), overviews(report, part)) for part in parts],
            suites=[suites.chapter_of(part) for part in report.suites],
            chosen=chosen,
            is_short=is_short,
            pages=pages,
            key=_key(report, pages),
        )
    )
    with replacing(target) as draft:
        page.dump(str(draft), encoding="utf-8", errors="replace")
    return report.summary


def _key(report: Report, pages: Sequence[Pages]) -> Key:
    """A provision is to be confirmed even if no member that it checks shows its working."""
    workings = [(one.working, one.member.table.units) for one in pages]
    workings += [(one.rows, one.units) for _, _, (calls, _) in report.others for one in calls]
    key = key_to(workings)
    key.sources = sources_in(one.working for one in pages)
    used = {c.provision: None for m in report.members for c in m.entry.checks if c.provision.evidence is UNCHECKED}
    key.to_confirm = list(dict.fromkeys([*key.to_confirm, *used]))
    return key


def _css_text(text: str) -> Markup:
    """Every character is escaped, so that a user's text cannot end the string or the style sheet."""
    return Markup("".join(f"\\{ord(character):06x}" for character in text))
