"""The buttons, from which the ribbon and the menu are both made, and the running of one."""

import importlib
from typing import NamedTuple

from corewall.core.errors import InputError
from corewall.install.actions.host import Cancelled, Host
from corewall.install.actions.scratch import scratch_folder, without_scratch_folders
from corewall.xl_functions.support.collector import collecting_rarely


class Button(NamedTuple):
    name: str  # of its function
    module: str  # imported on a click, so that one broken package spoils no other button
    label: str
    icon: str  # one of Office's
    tip: str


GROUPS = {
    "Design": (
        Button(
            "new_from_etabs", "importing", "New from ETABS", "ImportExcel",
            "Choose an ETABS export and its model, and get designed schedules of the walls and coupling beams.",
        ),
        Button(
            "refresh_forces", "importing", "Refresh forces", "RefreshAll",
            "Take a new analysis into a copy of this schedule, and keep what you typed.",
        ),
        Button(
            "accept_design", "revising", "Accept design", "AcceptInvitation",
            "Turn the proposed steel into inputs that you can edit, in a copy of this schedule.",
        ),
        Button(
            "add_rows", "revising", "Add rows", "TableRowsInsertBelowExcel",
            "Make room for more members, in a copy of this schedule.",
        ),
    ),
    "Results": (
        Button(
            "show_working", "working", "Show working", "FunctionWizard",
            "Show in the browser every step of the selected formula, or of the selected row of a schedule.",
        ),
        Button(
            "report", "issuing", "Report", "FilePrintPreview",
            "Write the calculation report of this workbook, and show it in the browser.",
        ),
        Button(
            "drawings", "issuing", "Drawings", "ShapesInsertGallery",
            "Write this schedule's sections, elevations and tables as a DXF file for CAD.",
        ),
        Button(
            "values_copy", "issuing", "Values copy", "PasteValues",
            "Save a copy with results in place of Corewall's formulas, for someone who has no add-in.",
        ),
        Button(
            "write_modifiers", "stiffness", "Write modifiers", "ExportTextFile",
            "List an ETABS model's stiffness modifiers in a workbook. From that workbook, write a copy of the model.",
        ),
    ),
    "Support": (
        Button(
            "self_test", "self_test", "Self-test", "ReviewAcceptChange",
            "Try every function, and save a record that you can send us. It holds no project data.",
        ),
    ),
}  # fmt: skip
BUTTONS = {button.name: button for group in GROUPS.values() for button in group}
# LibreOffice's alone: Excel opens the page itself, so that it can when Python is broken.
HELP = Button("show_help", "helping", "Help", "", "")
_ACTIONS = BUTTONS | {
    other.name: other for other in (HELP, Button("new_template", "templates", "New workbook", "", ""))
}

# A refusal names a command's flag, where a button has a question.
_IN_A_BUTTONS_WORDS = {
    " (--etabs-units)": "",
    " (--etabs-encoding)": "",
    "with --cases": "under Load cases",
    "choose with --both-labels": "choose when Write modifiers asks",
    "give --turned-axes": "choose Set them when Write modifiers asks,",
    "give --units ": "under Units, choose ",
    "corewall new performance --etabs EXPORT.xlsx --walls WALLS.xlsx": "click New from ETABS, and choose Performance",
    "There --rows gives": "Only the command corewall new gives",
    "corewall new stiffness --etabs MODEL.e2k": "click Write modifiers in any other workbook",
    "A copy made with calc --values": "A values copy",
}


@collecting_rarely()
def run(tag: str, host: Host) -> None:
    """`tag` is a button's name, or such as "new_template walls US". However it fails, that is only a message."""
    name, *arguments = tag.split()
    button = _ACTIONS.get(name)
    if button is None:
        host.message("This button is from another version of Corewall. Run the installer again.", warning=True)
        return
    try:
        host.progress(button.label)
        action = getattr(importlib.import_module(f"{__package__}.{button.module}"), name)
        with scratch_folder() as scratch:
            action(host, scratch, *arguments)
    except Cancelled:
        pass
    except Exception as error:
        host.message(f"{button.label} stopped: {in_plain_words(error)}", warning=True)


def in_plain_words(error: Exception) -> str:
    if isinstance(error, InputError):
        return for_a_button(str(error))
    if isinstance(error, OSError) and error.filename:
        return for_a_button(f"{error.filename}: {error.strerror}")
    return (
        f"{type(error).__name__}: {error}\n\nThat is a fault in Corewall or its installation, not in your workbook, "
        "which is as it was. Run the installer again, and if the fault stays, tell us."
    )


def for_a_button(text: str) -> str:
    for flag, words in _IN_A_BUTTONS_WORDS.items():
        text = text.replace(flag, words)
    return without_scratch_folders(text)
