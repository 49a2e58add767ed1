"""What goes to other people: the report, the drawings, and a copy that needs no add-in."""

from pathlib import Path

from corewall.install.actions.host import Host, Question
from corewall.install.actions.steps import ask, open_workbook, paragraphs, save_as, show
from corewall.workbook_templates.report.document import write_report
from corewall.xl_functions.hosts.headless.recalculation import recalculate

_MOST_PROBLEMS = 3


def report(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    about = 'Type "governing", "all", or names of members or storeys with commas between.'
    wanted = ask(host, "Report", [Question("Working for", about, "governing")], lambda answers: answers[0])
    names = [] if wanted.lower() in ("governing", "all") else [name.strip() for name in wanted.split(",")]
    made = scratch / "report.html"
    write_report([book.copy], made, list(filter(None, names)), everything=wanted.lower() == "all")
    show(host, save_as(host, "Save the report", made, book.beside(" report.html")))


def drawings(host: Host, scratch: Path) -> None:
    from corewall.workbook_templates.cad.document import write_drawings  # its library is slow to load

    book = open_workbook(host, scratch)
    made = scratch / "drawings.dxf"
    summary = write_drawings([book.copy], made)
    target = save_as(host, "Save the drawings", made, book.beside(".dxf"))
    host.message(f"Saved {target}, of {summary}.\n\nOpen it in your CAD program. It is drawn full size.")


def values_copy(host: Host, scratch: Path) -> None:
    book = open_workbook(host, scratch)
    made = scratch / book.copy.name
    calculation = recalculate(book.copy)
    calculation.write(made, values_only=True)
    target = save_as(host, "Save the values copy", made, book.beside(f" values{made.suffix}"), book.files)
    problems = [f"{address}: {why}" for address, why in (*calculation.not_calculated, *calculation.refusals)]
    host.message(
        paragraphs(
            f"Saved {target}. It opens without Corewall, and its results no longer follow its inputs.",
            f"Cells that show an error, since they were refused or not calculated: {len(problems):,}." * bool(problems),
            *problems[:_MOST_PROBLEMS],
        ),
        warning=bool(problems),
    )
