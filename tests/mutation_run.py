"""Changes one coefficient or comparison of the core at a time, and lists the changes that no test notices.

    python tests/mutation_run.py [--tests FOLDER] [core/walls/shear.py ...]

It changes no file: each mutant is imported in a forked process, which runs only the tests that reach its line.
It needs a system with fork.
"""

import argparse
import ast
import importlib.machinery
import os
import pickle
import signal
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import hypothesis  # noqa: F401  (loaded once here, so that no fork has to)
import numpy  # noqa: F401
import pytest

ROOT = Path(__file__).resolve().parent.parent
NAMES = {"at_most": "below", "at_least": "above", "minimum": "maximum", "min": "max", "check_at_most": "check_at_least"}
NAMES |= {new: old for old, new in NAMES.items()}
COMPARISONS = {ast.Lt: ast.GtE, ast.GtE: ast.Lt, ast.Gt: ast.LtE, ast.LtE: ast.Gt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}
PYTEST_OPTIONS = ["-q", "-p", "no:cacheprovider", "--assert=plain", "--tb=no"]
SECONDS_FOR_A_MUTANT = 90


def mutate(node):
    """Changes the node in place, and says how. None if it is not a coefficient or a comparison."""
    if isinstance(node, ast.Constant) and type(node.value) in (int, float) and abs(node.value) > 1e-5:
        old = node.value
        node.value = old * 1.02 if isinstance(old, float) else old + max(1, old // 50)
        return f"{old} -> {node.value:g}"
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in NAMES:
        old, node.func.id = node.func.id, NAMES[node.func.id]
        return f"{old} -> {node.func.id}"
    if isinstance(node, ast.Compare) and type(node.ops[0]) in COMPARISONS:
        old, node.ops[0] = node.ops[0], COMPARISONS[type(node.ops[0])]()
        return f"{type(old).__name__} -> {type(node.ops[0]).__name__}"
    return None


def mutants(path):
    """The position in ast.walk, the lines of the statement, the line itself and the description of each."""
    tree = ast.parse(path.read_text())
    statement = {}
    for parent in ast.walk(tree):
        for child in ast.iter_child_nodes(parent):
            statement[child] = child if isinstance(child, ast.stmt) else statement.get(parent)
    for index, node in enumerate(list(ast.walk(tree))):
        if change := mutate(node):
            yield index, range(statement[node].lineno, node.end_lineno + 1), node.lineno, change


class MutantFinder:
    def __init__(self, path, index):
        self.name = "corewall." + ".".join(path.relative_to(ROOT).with_suffix("").parts)
        self.tree = ast.parse(path.read_text())
        mutate(list(ast.walk(self.tree))[index])
        imported = {node.module for node in self.tree.body if isinstance(node, ast.ImportFrom)}
        self.sources = imported & {"corewall.core.maths", "corewall.core.checks"}

    def find_spec(self, name, search_path, target=None):
        spec = importlib.machinery.PathFinder.find_spec(name, search_path) if name == self.name else None
        if spec:
            spec.loader = self
        return spec

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        for source in self.sources:  # the module may not import the name that was swapped in
            found = vars(importlib.import_module(source))
            vars(module).update({name: found[name] for name in NAMES if name in found})
        exec(compile(self.tree, module.__spec__.origin, "exec"), vars(module))


class LineTracer:
    """A pytest plug-in that records which tests run each line of the core, quickest test first."""

    def __init__(self):
        self.tests_by_line, self.seconds = defaultdict(set), {}

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        lines = set()
        for module in [module for name, module in sys.modules.items() if name.startswith("corewall.")]:
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and value.__name__ != "functions":  # a cache would hide lines
                    value.cache_clear()

        def trace(frame, event, _):
            if not str(frame.f_globals.get("__name__")).startswith("corewall.core"):
                return None
            lines.add((frame.f_globals["__name__"], frame.f_lineno))
            return trace

        sys.settrace(trace)
        try:
            return (yield)
        finally:
            sys.settrace(None)
            for line in lines:
                self.tests_by_line[line].add(item.nodeid)

    def pytest_runtest_logreport(self, report):
        self.seconds[report.nodeid] = self.seconds.get(report.nodeid, 0) + report.duration


class Selector:
    def __init__(self, tests):
        self.order = {test: place for place, test in enumerate(tests)}

    def pytest_collection_modifyitems(self, items):
        items[:] = sorted(
            (item for item in items if item.nodeid in self.order), key=lambda item: self.order[item.nodeid]
        )


def in_a_fork(work):
    """Whether `work` returned 0."""
    if pid := os.fork():
        return os.waitpid(pid, 0)[1] == 0
    status = 1
    try:
        status = int(work())
    finally:
        os._exit(status)


def trace_tests(folders):
    with tempfile.TemporaryFile() as file:

        def run():
            tracer = LineTracer()
            status = pytest.main([*PYTEST_OPTIONS, *folders], [tracer])
            pickle.dump((dict(tracer.tests_by_line), tracer.seconds), file)
            file.flush()
            sys.stdout.flush()
            return status

        if not in_a_fork(run):
            sys.exit("The tests must pass before they can judge mutants.")
        file.seek(0)
        return pickle.load(file)


def survives(path, index, tests):
    def run():
        signal.alarm(SECONDS_FOR_A_MUTANT)
        for stream in (1, 2):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        sys.meta_path.insert(0, MutantFinder(path, index))
        files = dict.fromkeys(test.partition("::")[0] for test in tests)
        return pytest.main([*PYTEST_OPTIONS, "-x", *files], [Selector(tests)])

    return not tests or in_a_fork(run)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="*", type=Path, help="by default all of core")
    parser.add_argument("--tests", action="append", help="by default tests/core")
    parser.add_argument("--lines", type=int, nargs="+", help="only the mutants on these lines")
    arguments = parser.parse_args()
    paths = [path.resolve() for path in arguments.files] or sorted((ROOT / "core").rglob("*.py"))
    os.chdir(ROOT)
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    tests_by_line, seconds = trace_tests(arguments.tests or ["tests/core"])
    total = survivors = 0
    for path in paths:
        module = "corewall." + ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for index, lines, line, change in mutants(path):
            if arguments.lines and line not in arguments.lines:
                continue
            # A constant at the top of a module is reached by no test's own lines, so every test may notice it.
            reaching = set().union(*(tests_by_line.get((module, n), ()) for n in lines)) or seconds
            total += 1
            if survives(path, index, sorted(reaching, key=seconds.get)):
                survivors += 1
                print(f"{path.relative_to(ROOT)}:{line}: {change}", flush=True)
    print(f"{total - survivors} of {total} mutants were noticed.")


if __name__ == "__main__":
    main()
