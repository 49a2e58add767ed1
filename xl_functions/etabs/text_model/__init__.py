"""Reads an ETABS text model (.e2k, .$et): bytes in, frozen objects out, in N, mm and MPa."""

from corewall.xl_functions.etabs.text_model.beams import Beam, Spandrel
from corewall.xl_functions.etabs.text_model.comparison import (
    TabulatedSection,
    pier_mismatches,
    spandrel_mismatches,
)
from corewall.xl_functions.etabs.text_model.definitions import Material, Storey
from corewall.xl_functions.etabs.text_model.legs import Cut, Leg
from corewall.xl_functions.etabs.text_model.limits import MAX_BYTES
from corewall.xl_functions.etabs.text_model.load_cases import LoadCase
from corewall.xl_functions.etabs.text_model.load_combinations import Combination
from corewall.xl_functions.etabs.text_model.local_axes import LocalSection, local_legs
from corewall.xl_functions.etabs.text_model.model import TextModel, Unread, read_model
from corewall.xl_functions.etabs.text_model.objects import ModelObject
from corewall.xl_functions.etabs.text_model.piers import Pier
from corewall.xl_functions.etabs.text_model.records import Span

__all__ = [
    "MAX_BYTES",
    "Beam",
    "Combination",
    "Cut",
    "Leg",
    "LoadCase",
    "LocalSection",
    "Material",
    "ModelObject",
    "Pier",
    "Span",
    "Spandrel",
    "Storey",
    "TabulatedSection",
    "TextModel",
    "Unread",
    "local_legs",
    "pier_mismatches",
    "read_model",
    "spandrel_mismatches",
]
