"""Turn dashboard.yml into the archive that Superset imports."""

import uuid
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

SLUG = "ravenstein"
_TYPES = {"text": "VARCHAR", "int": "INTEGER", "float": "DOUBLE PRECISION"}
_WHOLE_NUMBERS = ",.0f"

Asset = dict[str, Any]


def write_bundle(path: Path, address: str, schema: str) -> None:
    """`address` is SQLAlchemy's for the database, with no password."""
    design = yaml.safe_load(Path(__file__).with_name("dashboard.yml").read_text(encoding="utf-8"))
    with zipfile.ZipFile(path, "w") as archive:
        for name, asset in _assets(design, address, schema):
            archive.writestr(f"{SLUG}/{name}.yaml", yaml.safe_dump(asset | {"version": "1.0.0"}, sort_keys=False))


def _id(name: str) -> str:
    """The same each time, so that an import replaces the last."""
    return str(uuid.uuid5(uuid.NAMESPACE_URL, f"{SLUG}/{name}"))


def _assets(design: Asset, address: str, schema: str) -> Iterator[tuple[str, Asset]]:
    yield "metadata", {"type": "assets"}
    database = {"database_name": "Ravenstein", "sqlalchemy_uri": address, "expose_in_sqllab": True, "extra": {}}
    yield "databases/warehouse", database | {"uuid": _id("warehouse")}
    for name, dataset in design["datasets"].items():
        columns = [{"column_name": column, "type": _TYPES[kind]} for column, kind in dataset["columns"].items()]
        asset = {"table_name": name, "schema": schema, "sql": dataset["sql"], "columns": columns, "metrics": []}
        yield f"datasets/warehouse/{name}", asset | {"uuid": _id(name), "database_uuid": _id("warehouse")}
    for number, chart in enumerate((chart for row in design["rows"] for chart in row), start=1):
        params = _line_chart(chart) if "lines" in chart else _table(chart)
        asset = {"slice_name": chart["title"], "viz_type": params["viz_type"], "params": params}
        yield f"charts/{number}", asset | {"uuid": _id(chart["title"]), "dataset_uuid": _id(chart["dataset"])}
    dashboard = {"dashboard_title": design["title"], "slug": SLUG, "published": True, "uuid": _id("dashboard")}
    yield (
        f"dashboards/{SLUG}",
        dashboard | {"position": _layout(design["rows"]), "metadata": _filters(design["filter"])},
    )


def _sums(columns: dict[str, str]) -> list[Asset]:
    return [
        {"expressionType": "SQL", "sqlExpression": f"sum({column})", "label": label, "hasCustomLabel": True}
        for label, column in columns.items()
    ]


def _line_chart(chart: Asset) -> Asset:
    only = [{"expressionType": "SQL", "clause": "WHERE", "sqlExpression": chart["where"]}] if "where" in chart else []
    return {
        "viz_type": "echarts_timeseries_line",
        "x_axis": "year",
        "x_axis_number_format": "d",
        "xAxisForceCategorical": True,
        "x_axis_sort": "year",
        "x_axis_sort_asc": True,
        "metrics": _sums(chart["lines"]),
        "groupby": [chart["by"]] if "by" in chart else [],
        "adhoc_filters": only,
        "y_axis_format": _WHOLE_NUMBERS,
        "truncateYAxis": True,
        "markerEnabled": True,
        "markerSize": 4,
        "show_legend": True,
        "legendType": "plain",
        "rich_tooltip": True,
        "showTooltipTotal": False,
        "truncate_metric": True,
    }


def _table(chart: Asset) -> Asset:
    sums = chart.get("sums", {})
    formats = dict.fromkeys(sums, _WHOLE_NUMBERS) | {"year": "d"}
    return {
        "viz_type": "table",
        "query_mode": "aggregate",
        "groupby": chart["table"],
        "metrics": _sums(sums),
        "order_desc": True,
        "row_limit": 1000,
        "show_cell_bars": False,
        "allow_render_html": False,
        "column_config": {label: {"d3NumberFormat": form} for label, form in formats.items()},
    }


def _layout(rows: list[list[Asset]]) -> Asset:
    def part(kind: str, name: str, children: list[str], **meta: object) -> Asset:
        return {name: {"type": kind, "id": name, "children": children, "meta": meta}}

    layout: Asset = {"DASHBOARD_VERSION_KEY": "v2"} | part("ROOT", "ROOT_ID", ["GRID_ID"])
    layout |= part("GRID", "GRID_ID", [f"ROW-{number}" for number in range(len(rows))])
    charts_so_far = 0
    for number, row in enumerate(rows):
        names = []
        for chart in row:
            charts_so_far += 1
            names.append(f"CHART-{charts_so_far}")
            size = {"width": chart["width"], "height": chart.get("height", 50)}
            layout |= part("CHART", names[-1], [], chartId=charts_so_far, uuid=_id(chart["title"]), **size)
        layout |= part("ROW", f"ROW-{number}", names, background="BACKGROUND_TRANSPARENT")
    return layout


def _filters(chooser: Asset) -> Asset:
    one_is_chosen = {"multiSelect": False, "enableEmptyFilter": True, "defaultToFirstItem": True, "creatable": False}
    native = {
        "id": "NATIVE_FILTER-zone",
        "type": "NATIVE_FILTER",
        "name": chooser["name"],
        "filterType": "filter_select",
        "targets": [{"datasetUuid": _id(chooser["dataset"]), "column": {"name": chooser["column"]}}],
        "controlValues": one_is_chosen | {"searchAllOptions": True, "sortAscending": True},
        "requiredFirst": True,
        "defaultDataMask": {"extraFormData": {}, "filterState": {}, "ownState": {}},
        "cascadeParentIds": [],
        "scope": {"rootPath": ["ROOT_ID"], "excluded": []},
    }
    return {"native_filter_configuration": [native], "cross_filters_enabled": False}
