"""Fills in the text files kept under a package's resources folder."""

from importlib.resources import files

from jinja2 import Environment, StrictUndefined


def render(package: str, name: str, **values: object) -> str:
    markup = name.endswith((".xml", ".html"))
    environment = Environment(
        autoescape=markup, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True
    )
    return environment.from_string((files(package) / "resources" / name).read_text("utf-8")).render(values)
