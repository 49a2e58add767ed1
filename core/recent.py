"""A store of limited size, which drops what has gone longest unused."""

from collections.abc import Hashable
from threading import Lock
from typing import Generic, TypeVar

_V = TypeVar("_V")


class Recent(Generic[_V]):
    """The newest value is always kept, whatever its size."""

    def __init__(self, room: int) -> None:
        self._room, self._used, self._lock = room, 0, Lock()
        self._kept: dict[Hashable, tuple[_V, int]] = {}

    def get(self, key: Hashable) -> _V | None:
        with self._lock:
            if (found := self._kept.pop(key, None)) is None:
                return None
            self._kept[key] = found
            return found[0]

    def put(self, key: Hashable, value: _V, size: int = 1) -> None:
        with self._lock:
            self._used += size - self._kept.pop(key, (None, 0))[1]
            self._kept[key] = value, size
            while self._used > self._room and len(self._kept) > 1:
                self._used -= self._kept.pop(next(iter(self._kept)))[1]

    def clear(self) -> None:
        with self._lock:
            self._kept.clear()
            self._used = 0
