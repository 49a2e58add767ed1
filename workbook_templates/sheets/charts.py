"""Charts in the templates' style."""

from typing import Any

from corewall.workbook_templates.sheets.draft import Page
from corewall.workbook_templates.sheets.style import GREY, NAVY, RULE


def axis(name: str, number_format: str, **settings: Any) -> dict[str, Any]:
    return {
        "name": name,
        "name_font": {"size": 10, "bold": False, "color": GREY},
        "num_font": {"size": 9, "color": GREY},
        "num_format": number_format,
        "major_gridlines": {"visible": True, "line": {"color": "#E6E9EE"}},
        "line": {"color": RULE},
        **settings,
    }


def new_chart(page: Page, title: str, size: tuple[int, int], **kind: str) -> Any:
    chart = page.book.workbook.add_chart(kind)
    chart.set_title({"name": title, "name_font": {"size": 11, "color": NAVY}})
    chart.set_size({"width": size[0], "height": size[1]})
    chart.set_chartarea({"border": {"color": RULE}})
    chart.set_legend({"font": {"size": 9}})
    return chart


def column_chart(
    page: Page, title: str, size: tuple[int, int], rows: tuple[int, int], column: int, value_axis: dict[str, Any]
) -> Any:
    """Of one column of a table, against the names in the sheet's first column."""
    chart = new_chart(page, title, size, type="column")
    chart.add_series(
        {
            "name": title,
            "categories": [page.name, rows[0], 0, rows[1], 0],
            "values": [page.name, rows[0], column, rows[1], column],
            "fill": {"color": "#3D7EBF"},
            "gap": 70,
            # A method with no result is text, which plots as zero: its label stays empty.
            "data_labels": {"value": True, "num_format": value_axis["num_format"] + ";;", "font": {"size": 9}},
        }
    )
    chart.set_x_axis({"num_font": {"size": 9, "color": GREY}, "line": {"color": RULE}})
    chart.set_y_axis(value_axis)
    chart.set_legend({"none": True})
    return chart
