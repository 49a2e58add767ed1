"""Help."""

from pathlib import Path

from corewall.install.actions.host import Host
from corewall.install.actions.steps import show_page
from corewall.install.installer import help_page


def show_help(host: Host, scratch: Path) -> None:
    show_page(host, "help.html", help_page().decode())
