"""Joins a text model to the export of its forces, and refuses one that does not match."""

from collections.abc import Sequence
from typing import Any

from corewall.core.units import UnitSystem
from corewall.xl_functions.etabs.building.drawn.agreement import SectionTable, absent, refuse_any, storey_differences
from corewall.xl_functions.etabs.building.drawn.index import Members, length_in
from corewall.xl_functions.etabs.building.drawn.piers import drawn_piers
from corewall.xl_functions.etabs.building.drawn.spandrels import drawn_spandrel, labels_with_sills, unread_spandrel
from corewall.xl_functions.etabs.building.heights import Names, Sections
from corewall.xl_functions.etabs.building.members import Pier, Spandrel, axis_angle
from corewall.xl_functions.etabs.building.storeys import Storey
from corewall.xl_functions.etabs.tables.labels import MemberKey, counted, listed, member_key
from corewall.xl_functions.etabs.text_model import TextModel

_SILL = "ETABS divides this label between storeys in another way than the model shows: give its sizes"


class Join:
    """`loaded` are the storey and name of each member that has forces."""

    def __init__(self, model: TextModel, units: UnitSystem, notes: list[str]) -> None:
        self._model, self._units, self._notes = model, units, notes
        notes += model.remarks

    def storeys(self, defined: Sections) -> list[Storey]:
        refuse_any(list(storey_differences(self._model, defined, self._units)))
        base, *storeys = self._model.storeys
        return [
            Storey(
                storey.name, length_in(self._units, storey.height), length_in(self._units, storey.level - base.level)
            )
            for storey in reversed(storeys)
        ]

    def piers(self, loaded: Sequence[tuple[str, str]], sections: Sections) -> list[Pier]:
        piers, table = Members(self._model, "Pier", self._model.piers), SectionTable(sections, self._units)
        exported = _exported(piers, loaded, sections)
        differences = list(absent(piers, exported))
        for key, pier in piers.read.items():
            if record := sections.get(key):
                differences += table.pier_differences(pier, record, axis_angle(record, self._units))
        refuse_any(differences)
        return drawn_piers(piers, self._scheduled(piers, exported, loaded, sections), table, self._units)

    def spandrels(self, loaded: Sequence[tuple[str, str]], sections: Sections) -> list[Spandrel]:
        spandrels, table = Members(self._model, "Spandrel", self._model.spandrels), SectionTable(sections, self._units)
        exported, with_sills = _exported(spandrels, loaded, sections), labels_with_sills(spandrels)
        differing: dict[MemberKey, Sequence[str]] = {}
        for key, names in exported.items():
            if key in spandrels.read and key in sections:
                differing[key] = table.spandrel_differences(spandrels.read[key], sections[key])
            else:
                differing[key] = list(absent(spandrels, {key: names}))
        refuse_any([reason for key, reasons in differing.items() if key[1] not in with_sills for reason in reasons])
        if count := len(self._model.unlabelled_beams):
            self._notes.append(
                f"The model seems to have {counted(count, 'coupling beam')} with no spandrel label, and so no forces, "
                f"at {listed((beam.storey for beam in self._model.unlabelled_beams), most=4)}."
            )
        return [
            unread_spandrel(names, _SILL) if differing.get(key) else drawn_spandrel(spandrels, key, names, self._units)
            for key, names in self._scheduled(spandrels, exported, loaded, sections).items()
        ]

    def _scheduled(
        self, members: Members[Any], exported: Names, loaded: Sequence[tuple[str, str]], sections: Sections
    ) -> Names:
        """Every storey of each label that the export names, or the whole model if it names none."""
        kind, labels = members.kind, {label for _, label in exported}
        names = {key: names for key, names in members.names.items() if not labels or key[1] in labels} | dict(exported)
        with_forces = {member_key(*names) for names in loaded}
        if left_out := [name for key, (_, name) in members.names.items() if key not in names]:
            self._notes.append(
                f"The export does not name some of the model's {kind}s, so they are left out: {listed(left_out)}."
            )
        if waiting := len(names.keys() - with_forces):
            self._notes.append(
                f"There are no forces for {counted(waiting, kind)}: export {members.member} Forces, and paste it on "
                "the Forces sheet."
            )
        if unproven := len(with_forces - sections.keys()):
            self._notes.append(
                f"The export has no section properties for {counted(unproven, kind)}, so only their names show that "
                "the model is the one that was analysed."
            )
        return names


def _exported(members: Members[Any], loaded: Sequence[tuple[str, str]], sections: Sections) -> Names:
    sized = [(record.texts["Story"], record.texts[members.member]) for record in sections.values()]
    return {member_key(*names): names for names in (*sized, *loaded)}
