"""A cell's value as the text of a sheet's XML."""

from html import escape

from corewall.xl_functions.cells import Cell, CellError
from corewall.xl_functions.hosts.headless.xlsx.package import escaped

# Excel stores the newer errors, such as #SPILL!, as #VALUE!.
_STORABLE_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")


def cell_ending(value: Cell, from_formula: bool) -> str:
    """The XML that follows a cell's address and format."""
    if value is None:
        return "/>"
    if isinstance(value, str):
        text = (' xml:space="preserve">' if has_loose_space(value) else ">") + escape(escaped(value), quote=False)
        return f' t="str"><v{text}</v></c>' if from_formula else f' t="inlineStr"><is><t{text}</t></is></c>'
    if isinstance(value, CellError):
        return f' t="e"><v>{storable_error(value)}</v></c>'
    if isinstance(value, bool):
        return f' t="b"><v>{int(value)}</v></c>'
    return f"><v>{repr(value).removesuffix('.0')}</v></c>"


def has_loose_space(text: str) -> bool:
    return text != text.strip() or "\n" in text


def storable_error(error: CellError) -> str:
    return error.code if error.code in _STORABLE_ERRORS else "#VALUE!"
