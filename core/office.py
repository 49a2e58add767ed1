"""An office's own rules for the steel that is proposed. They bind a design, and never a check."""

from dataclasses import dataclass

from corewall.core.bars import Bar


@dataclass(frozen=True)
class Office:
    """None leaves a choice to the designer of that kind of member."""

    bar_sizes: tuple[Bar, ...] | None = None  # smallest first
    spacing_step: float | None = None
    most_steel: float | None = None  # the greatest steel ratio
    target_ratio: float = 1.0  # the greatest demand over strength
    marks: int | None = None  # the most marks; None for no grouping
