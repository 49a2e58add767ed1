"""Limits on a model's size, and the two ways in which reading can fail."""

from corewall.core.errors import InputError

MAX_BYTES = 50_000_000
MAX_LINES = 1_000_000
MAX_LINE_LENGTH = 20_000
MAX_STOREYS = 500
MAX_OBJECTS = 200_000
MAX_COMBINATIONS = 20_000
MAX_PANELS = 2_000  # under one label, at one storey
MAX_LEGS = 100
MAX_LEVELS = 100  # heights at which one pier's panels start or stop, in a storey


class UnreadableError(InputError):
    """Spoils one object, and whatever is made of it. Any other InputError refuses the whole model."""


class Budget:
    """Holds a search to a number of steps in proportion to the model, whatever has been drawn."""

    def __init__(self, items: int, refusal: str, steps_each: int = 400) -> None:
        self._left = 200_000 + steps_each * items
        self._refusal = refusal

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise InputError(self._refusal)


def at_most(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"the model has {count:,} {things}, and the limit is {limit:,}")
