"""LibreOffice's end of the registry: one line of JSON in, one line out, until the input closes.

A request is [name, [arguments]]. A range is a list of rows, a blank is null, and an error value is {"error": "#N/A"}.
"""

import json
import sys
from typing import Any

from corewall.xl_functions.cells import CellError
from corewall.xl_functions.dispatch import call


def _error_from_json(error: dict[str, Any]) -> CellError:
    return CellError(error["error"])


def _error_to_json(error: CellError) -> dict[str, str]:
    return {"error": error.code}


_decode = json.JSONDecoder(object_hook=_error_from_json, parse_int=float).decode
_encode = json.JSONEncoder(default=_error_to_json, separators=(",", ":"), check_circular=False).encode


def answer(request: str) -> str:
    name, given = _decode(request)
    return _encode(call(name, given))


def serve() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # a stray print must not pass for a result
    for request in sys.stdin:
        print(answer(request), file=replies, flush=True)


if __name__ == "__main__":
    serve()
