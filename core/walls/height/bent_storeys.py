"""Keeps bent storeys under their content, so that changing one storey of a wall does not bend them all again."""

from collections.abc import Callable, Hashable
from dataclasses import fields
from operator import attrgetter
from typing import Any

import numpy as np

from corewall.core.aci import Aci
from corewall.core.recent import Recent
from corewall.core.walls.storey.check import Bent, bend
from corewall.core.walls.storey.edges import Site, Stress
from corewall.core.walls.storey.flexure import Flexure
from corewall.core.walls.storey.model import Edge, Forces, Storey
from corewall.core.working import RECORDER

# Without their storeys, whose forces may be views of a whole table.
KEPT = Recent[tuple[Flexure, list[Site], dict[Edge, Stress]]](2000)
_FIELDS: dict[type, Callable[[Any], tuple[object, ...]]] = {
    kind: attrgetter(*(field.name for field in fields(kind))) for kind in (Storey, Forces)
}


def bend_once(aci: Aci, storey: Storey) -> Bent:
    if RECORDER.get() is not None:
        return bend(aci, storey)
    key = aci, _content(storey)
    if (found := KEPT.get(key)) is None:
        KEPT.put(key, found := bend(aci, storey)[1:])
    flexure, sites, stresses = found
    return Bent(storey, flexure._replace(checks=flexure.checks.copy()), sites, stresses)


def _content(value: object) -> Hashable:
    """A section never changes, so it stands for itself."""
    if isinstance(value, np.ndarray):
        return value.dtype.char, value.tobytes()
    if values_of := _FIELDS.get(type(value)):
        return tuple(map(_content, values_of(value)))
    return tuple(value) if isinstance(value, list) else value
