"""The lines in plan on which piers stand. Those on one line share its shear, and its cap."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from corewall.xl_functions.etabs.building.drawn.sections import Section, local_axis
from corewall.xl_functions.etabs.tables.labels import MemberKey
from corewall.xl_functions.etabs.text_model import Leg
from corewall.xl_functions.etabs.text_model.plan import Line

_PARALLEL = 1.0  # degrees


class _Web(NamedTuple):
    pier: MemberKey
    axis: int
    leg: Leg  # the longest along that local axis, in global axes

    @property
    def angle(self) -> float:
        """Folded at a direction that walls seldom have, so that two along Y do not fall at opposite ends."""
        return (self.leg.line.angle + 52.3) % 180 - 52.3


def line_names(sections: Mapping[MemberKey, Section]) -> dict[tuple[MemberKey, int], str]:
    """By pier and local axis. Lines along global X are X1, X2 and so on; then come Y1, and D1 for any other way."""
    webs = [web for key, section in sections.items() for web in _webs(key, section)]
    names: dict[tuple[MemberKey, int], str] = {}
    counts: Counter[str] = Counter()
    for parallel in _groups(webs, lambda web: web.angle, lambda _: _PARALLEL):
        angle = max(parallel, key=lambda web: web.leg.length).angle
        letter = "X" if abs(angle) < _PARALLEL else "Y" if abs(angle - 90) < _PARALLEL else "D"
        for line in _lines(parallel, angle):
            counts[letter] += 1
            names |= {(web.pier, web.axis): f"{letter}{counts[letter]}" for web in line}
    return names


def _lines(parallel: Sequence[_Web], angle: float) -> list[list[_Web]]:
    """In order of rising Y, or of rising X for those that run nearer to Y."""
    axis, sense = Line.at_angle((0, 0), angle), 1 if angle < 45 else -1
    return _groups(
        parallel, lambda web: sense * sum(map(axis.across, web.leg.ends)) / 2, lambda web: web.leg.thickness / 2
    )


def _webs(key: MemberKey, section: Section) -> Iterator[_Web]:
    """A pier with skew legs, or with webs side by side, is a group of its own in that direction."""
    axes = [local_axis(leg) for leg in section.local.legs]
    frame = Line.at_angle(section.local.origin, section.local.axis_angle)
    for axis in (0, 1) if None not in axes else ():
        legs = [leg for leg, own in zip(section.local.legs, axes, strict=True) if own == axis]
        longest = max(legs, key=lambda leg: leg.length, default=None)
        if longest and all(longest.line.offset(leg.ends) <= longest.thickness / 2 for leg in legs):
            start, end = (frame.point(*point) for point in longest.ends)
            yield _Web(key, axis, Leg(start, end, longest.thickness, longest.material))


def _groups(
    webs: Sequence[_Web], measure: Callable[[_Web], float], within: Callable[[_Web], float]
) -> list[list[_Web]]:
    groups: list[list[_Web]] = []
    for web in sorted(webs, key=measure):
        if not groups or measure(web) - measure(groups[-1][0]) > max(within(web), within(groups[-1][0])):
            groups.append([])
        groups[-1].append(web)
    return groups
