"""Runs the benchmarks and prints a Markdown table: python benchmarks/run.py [PART]...

It needs Linux or macOS, and the benchmark extra: pip install ".[benchmark]"
"""

import importlib
import multiprocessing
import os
import platform
import sys

BENCHMARKS = ("calls", "sections", "beams", "rows", "tower", "design", "revising", "report")


def _print_figures(name: str) -> None:
    for what, found, target, met in importlib.import_module(name).measure():
        print(f"| {what} | {found} | {target} | {'' if met is None else 'yes' if met else '**no**'} |", flush=True)


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
        sys.exit(f"There is no benchmark {', '.join(unknown)}: choose from {', '.join(BENCHMARKS)}")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Measure | Found | Target | Met |\n|---|---|---|---|", flush=True)
    for name in sys.argv[1:] or BENCHMARKS:
        # A process each, or one benchmark's garbage would be collected during another's timing.
        process = multiprocessing.get_context("spawn").Process(target=_print_figures, args=(name,))
        process.start()
        process.join()
        if process.exitcode:
            sys.exit(f"The {name} benchmark failed.")


if __name__ == "__main__":
    main()
