"""The proof under Wine takes only pinned wheels. This tells of a stale pin before that long run does."""

import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def test_each_dependency_has_a_pinned_and_hashed_wheel():
    lines = (ROOT / ".ci/windows/wheels.txt").read_text().splitlines()[1:]
    found = (re.fullmatch(r"(\S+)==(\S+) --hash=sha256:[0-9a-f]{64}", line).groups() for line in lines)
    pins = [(canonicalize_name(name), version) for name, version in found]
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    for need in map(Requirement, (*project["build-system"]["requires"], *project["project"]["dependencies"])):
        versions = [version for name, version in pins if name == canonicalize_name(need.name)]
        assert any(map(need.specifier.contains, versions)), f"{need} is not pinned: run .ci/windows/run pin"
