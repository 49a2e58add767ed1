"""The stiffness template for an ETABS model: its piers and coupling beams in, the modifiers to write out."""

from xlsxwriter.utility import xl_rowcol_to_cell

from corewall.core.stiffness.targets import FRAME, SHELL
from corewall.core.units import LENGTH, UnitSystem
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.sheets import style, support_sheets
from corewall.workbook_templates.sheets.draft import Book
from corewall.workbook_templates.sheets.schedule_sheet import Layout, ScheduleSheet
from corewall.workbook_templates.templates.stiffness import SPLITTING_SHEAR
from corewall.xl_functions.etabs.modifiers.listing import MESH_SHELL_BEAMS, by_reason
from corewall.xl_functions.etabs.modifiers.members import ModelMember, list_members, other_objects, present_values
from corewall.xl_functions.etabs.modifiers.plan import Choices, obstacle, why_not_writable
from corewall.xl_functions.etabs.tables.labels import counted, listed
from corewall.xl_functions.etabs.text_model import TextModel
from corewall.xl_functions.schedules.columns import MODIFIERS, OWN_MODIFIERS, TARGET_FIELDS, TARGET_RESULTS

NOT_YET_IMPORTED = (
    "No file written by Corewall has been imported into ETABS yet. To confirm this one, import it (File > Import > "
    "ETABS .e2k Text File), right-click a changed pier and a changed beam, and check that each modifier, times its "
    "section's, is the value listed. Importing builds a new model: check it, and run the analysis again."
)
WHICH_ACI_TABLE = "ACI318-19 and -25 are Table A.8.4, for nonlinear analysis. ACI318-19-ELASTIC is Table 6.6.3.1.1(a)."
_NOT_SET = "objects will be left alone:"
_SETTINGS = {"code": "ACI318-19", "layout": None, "mu": None, "RdRo": None, "gamma_w": None, "split_shear": "yes"}
SETTING_FIELDS = [field for field in TARGET_FIELDS if field.name in (*_SETTINGS, "axial_ratio")]

_FROM_THE_MODEL = {
    "storey": 11, "member": 17, "kind": 8.5, "element": 8.5, "ln": 7, "h": 7, "modifiers_now": 33, "model_note": 42,
}  # fmt: skip
_TO_EDIT = {"skip": 5.5, "component": 14, "code": 12, "layout": 11.5, "mu": 5, "axial_ratio": 6, "span_ratio": 6}
_RESULT_WIDTHS = {"Status": 11, "ln/h": 6, "Moment of inertia": 10, "Clause": 25, "Evidence": 26, "Remark": 78}
_HOW_TO = (
    "Choose the code on the Settings sheet, with the layout and the ductility mu if it needs them. A row can have its "
    "own. To leave a member as it is, put yes under Skip. To overrule the code, type under Your f11 and the like.",
    "The white columns on the left describe the model. Leave them: they are how a row finds its objects again. If the "
    "clear span is not the drawn one, type ln/h under Span ratio.",
    "Every modifier shown is the section's times the object's. \"keep\" means that the code gives no value, so the "
    "model's own stays. f22 of a pier, and f11 of a spandrel, scale its axial stiffness as well as its flexure.",
    WHICH_ACI_TABLE,
    f"{SPLITTING_SHEAR} To overrule a split beam, type both of its values.",
    MESH_SHELL_BEAMS,
    "Click Write modifiers. Or save it, and run: corewall modifiers MODEL.e2k --workbook THIS.xlsx -o NEW.e2k",
    NOT_YET_IMPORTED,
)


def row_of(member: ModelMember, units: UnitSystem) -> dict[str, object]:
    now: dict[str, list[str]] = {}
    for name in FRAME if member.element == "frame" else SHELL:
        now.setdefault(present_values(member.objects, name), []).append(name)
    blocked = by_reason({item: why for item in member.objects if (why := obstacle(item, Choices()))})
    notes = [f"{len(items)} of {len(member.objects)} {_NOT_SET} {why.split(':')[0]}" for why, items in blocked.items()]
    notes += [remark for remark in member.remarks if "pier label" not in remark]  # said above
    return {
        "storey": member.storey,
        "member": member.name,
        "kind": member.kind,
        "element": member.element,
        "ln": member.ln and member.ln / units.size(LENGTH),
        "h": member.h and member.h / units.size(LENGTH),
        "modifiers_now": "; ".join(f"{', '.join(now[text])} = {text}" for text in now if text != "1") or "all 1",
        "model_note": "; ".join(notes) or None,
        "component": "wall" if member.kind == "pier" else "coupling beam",
    }


def contents_of(model: TextModel, units: UnitSystem) -> Contents:
    members = list_members(model)
    notes = [*model.remarks]
    if why := why_not_writable(model):
        notes.append(f"Modifiers can be listed, but not written: {why}.")
    blocked = {item: why for member in members for item in member.objects if (why := obstacle(item, Choices()))}
    for reason, objects in by_reason(blocked).items():
        names = listed((f"{item.name} at {item.storey}" for item in objects), most=4)
        notes.append(f"{counted(len(objects), 'object')} will be left alone, though listed ({names}): {reason}.")
    others = {item: why for item, why in other_objects(model, members).items() if not item.is_frame or item.spandrel}
    for reason, objects in by_reason(others).items():
        names = listed((f"{item.name} at {item.storey}" for item in objects), most=4)
        notes.append(f"{counted(len(objects), 'object')} not listed, since {reason}: {names}.")
    return Contents([row_of(member, units) for member in members], settings=dict(_SETTINGS), notes=notes)


def build(book: Book, contents: Contents) -> None:
    formats = dict.fromkeys(_FROM_THE_MODEL, book.style("result", num_format="@", shrink=True))
    formats |= dict.fromkeys(("ln", "h"), book.style("result", num_format=style.number_format(LENGTH, book.units)))
    formats |= dict.fromkeys(("modifiers_now", "model_note"), book.style("result", **style.WRAPPED, font_size=9))
    layout = Layout(
        "Stiffness",
        "The model's piers and coupling beams, their modifiers now, and those to be written.",
        TARGET_FIELDS,
        _FROM_THE_MODEL | _TO_EDIT | dict.fromkeys(OWN_MODIFIERS, 6.5),
        2,
        TARGET_RESULTS,
        _RESULT_WIDTHS,
        f'STIFFNESS_TARGETS({{members}},settings,"{book.units.name}")',
        "A row with no code takes the one under Settings. Each modifier is the section's times the object's, and "
        '"keep" leaves it as it is. No written model has been imported into ETABS yet: see Notes.',
        dict.fromkeys(MODIFIERS, "0.000"),
        input_formats=formats,
    )
    sheet = ScheduleSheet(book, layout, contents.members, contents.rows or len(contents.members) + 1)
    column = list(_FROM_THE_MODEL).index("model_note")
    area, note = (sheet.first_row, column, sheet.last_row, column), xl_rowcol_to_cell(sheet.first_row, column)
    sheet.page.highlight(area, f'ISNUMBER(FIND("{_NOT_SET}",{note}))', style.OPEN)
    support_sheets.write_settings(book, TARGET_FIELDS, contents.settings, [])
    support_sheets.write_notes(book, {"How to use it": _HOW_TO, "From the model": contents.notes}, TARGET_FIELDS)
