"""Each module has `add_commands(commands: Commands)`, whose parsers set `run(arguments) -> exit status`.

They import the heavy layers inside `run`, so that start-up stays quick.
"""

import argparse
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
