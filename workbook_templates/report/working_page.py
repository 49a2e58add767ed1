"""One stand-alone page with the working of one call, or of one row of a schedule."""

from collections.abc import Sequence

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.workbook_templates.report.member_pages import pages_of
from corewall.workbook_templates.report.members import Member
from corewall.workbook_templates.report.saved import SCHEDULES, run_schedule
from corewall.workbook_templates.report.working import environment, key_to, sources_in
from corewall.xl_functions.cells import ErrorInInput, quote
from corewall.xl_functions.registry import functions
from corewall.xl_functions.working.explain import workings_of


def working_page(name: str, cells: Sequence[object], row: int | None = None) -> str:
    """HTML for the function `name` with these arguments. For a schedule of walls or beams, `row` picks the member: it
    counts from 0 in the range of members, and so in the result too. A refused call gives a page that says why."""
    function = functions().get(name.strip().upper())
    if function is None or function.name == "RC_EXPLAIN":
        raise InputError(f"there is no working to show for {quote(name)}")
    template = environment().get_template("working_page.html")
    if function.name not in SCHEDULES:
        workings, note = workings_of(function, cells)
        key = key_to((working.rows, working.units) for working in workings)
        return template.render(
            title=function.name, about=function.summary, call=(workings, note), key=key, version=VERSION
        )
    try:
        table, standard = run_schedule(function.name, cells)
    except ErrorInInput as error:
        raise InputError(str(error)) from error
    entry = next((entry for entry in table.entries if entry.position == row), None)
    if entry is None:
        raise InputError("that row of the schedule holds no member: choose a member's row")
    pages = pages_of(Member("member", entry.label(SCHEDULES[function.name].named_by) or "Member", entry, table))
    key = key_to([(pages.working, table.units)])
    key.sources = sources_in([pages.working])
    return template.render(title=pages.member.title, pages=pages, standard=standard, key=key, version=VERSION)
