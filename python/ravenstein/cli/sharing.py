"""The commands `report`, `export`, `publish`, `docs`, `serve` and `superset`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from ravenstein.cli.options import DEFAULT_OUT, AreaOption, OutOption, ZoneOption
from ravenstein.errors import InputError

TablesOption = Annotated[list[str] | None, typer.Option("--table", "-t", help="Only this table. May be repeated.")]


def report(
    out: OutOption = DEFAULT_OUT,
    to: Annotated[
        Path | None, typer.Option(help="The file to write. Default: OUT/report.html, or OUT/report-CODE.html.")
    ] = None,
    zone: ZoneOption = None,
    area: AreaOption = None,
) -> None:
    """Write one HTML file that shows the warehouse, or one zone or small area, and works offline."""
    from ravenstein.report import write_report
    from ravenstein.warehouse.contents import connect, find_small_area
    from ravenstein.warehouse.folder import file_stem

    code = _code_of(out, zone)
    if area is not None:
        with connect(out) as connection:
            area = code = find_small_area(connection, area)[0]
    target = to or _folder(out) / ("report.html" if code is None else f"report-{file_stem(code)}.html")
    write_report(out, target, code, area)
    print(f"Wrote {target}")


def export(
    out: OutOption = DEFAULT_OUT,
    form: Annotated[
        Literal["parquet", "csv", "xlsx"], typer.Option("--format", "-f", help="The format to write.")
    ] = "parquet",
    to: Annotated[Path | None, typer.Option(help="The folder to write. Default: OUT/export.")] = None,
    tables: TablesOption = None,
    zone: ZoneOption = None,
) -> None:
    """Write the tables as files, with a data dictionary. With --zone, xlsx is a workbook to hand over."""
    from ravenstein.cli.progress import Reporter
    from ravenstein.report.workbook import write_zone_workbook
    from ravenstein.warehouse.export import export as write_files
    from ravenstein.warehouse.folder import file_stem

    folder = to or _folder(out) / "export"
    code = _code_of(out, zone)
    if code is not None and form == "xlsx" and not tables:
        target = folder / f"{file_stem(code)}.xlsx"
        write_zone_workbook(out, target, code)
        print(f"Wrote {target}")
        return
    with Reporter(unit="rows" if form == "xlsx" else "tables") as reporter:
        write_files(out, folder, form, tables or (), zone=code, on_notice=reporter.message, on_progress=reporter.step)
    print(f"Wrote {form} to {folder}")


def _code_of(out: Path, zone: str | None) -> str | None:
    from ravenstein.warehouse.contents import connect, find_zone

    with connect(out) as connection:
        return None if zone is None else find_zone(connection, zone)


def publish(
    url: Annotated[
        str,
        typer.Argument(
            envvar="RAVENSTEIN_DATABASE_URL", help="postgresql://user@host/database. Put the password in PGPASSWORD."
        ),
    ],
    out: OutOption = DEFAULT_OUT,
    schema: Annotated[str, typer.Option(help="The schema to publish into.")] = "ravenstein",
    tables: TablesOption = None,
    wait: Annotated[
        float, typer.Option(min=0, help="Seconds to wait for readers of a table whose columns change.")
    ] = 30,
) -> None:
    """Copy the warehouse to PostgreSQL, replacing the last publication in one transaction."""
    from ravenstein.warehouse.postgres import publish as copy_to_server

    _print_notices(copy_to_server(out, url, schema, tables or (), wait))
    print(f"Published to the schema {schema}.")


def docs(out: OutOption = DEFAULT_OUT) -> None:
    """Write OUT/docs/index.html: dbt's documentation and lineage, with the results of the data checks."""
    from ravenstein.warehouse.docs_site import write_docs

    print(f"Wrote {write_docs(out, _folder(out) / 'docs')}")


def serve(
    out: OutOption = DEFAULT_OUT,
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="The port to listen on, on this machine only. 0 is any that is free.")
    ] = 8765,
    browser: Annotated[bool, typer.Option(help="Open the page, if this is run from a terminal.")] = True,
) -> None:
    """Try plans live on a page: move homes, jobs or rates, and see the people change. Ctrl-C stops it."""
    import webbrowser

    from ravenstein.parallel import use_one_thread

    try:
        from ravenstein.serve.app import serve as run_server
    except ModuleNotFoundError as error:
        if error.name not in ("flask", "waitress"):
            raise
        raise InputError.at("serve", "Flask is not installed", "Install Ravenstein with its `serve` extra.") from None

    def on_ready(address: str) -> None:
        print(f"Serving {address}", flush=True)
        if browser and sys.stdout.isatty():
            webbrowser.open(address)

    use_one_thread()
    run_server(out, port, on_ready)


def superset(
    out: OutOption = DEFAULT_OUT,
    url: Annotated[
        str | None, typer.Option(help="Read a published warehouse at postgresql://user@host/database, not the file.")
    ] = None,
    schema: Annotated[str, typer.Option(help="The schema that it was published into.")] = "ravenstein",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on, on this machine only.")] = 8088,
) -> None:
    """Start Apache Superset with Ravenstein's dashboard. The first run installs it in an environment of its own."""
    from ravenstein.superset.server import Database, serve

    database = Database.published(url, schema) if url else Database.file(out)
    serve(database, _folder(out) / "superset", port, lambda text: print(text, flush=True))


def _folder(out: Path) -> Path:
    return out.parent if out.is_file() else out


def _print_notices(notices: list[str]) -> None:
    for notice in notices:
        print(notice, file=sys.stderr)
