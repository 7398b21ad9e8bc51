"""The commands `build` and `check`."""

import json
import sys
import tempfile
import textwrap
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ravenstein.cli.options import DEFAULT_OUT, OutOption, StudyArgument

if TYPE_CHECKING:
    from ravenstein.warehouse.summary import Summary


def build(
    study: StudyArgument = "demo",
    out: OutOption = DEFAULT_OUT,
    force: Annotated[bool, typer.Option("--force", help="Build everything, whatever has changed.")] = False,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="A Dask scheduler to run the fits on.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary as JSON.")] = False,
    select: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Build only this: core, projections, another subject or a mart. Repeatable."),
    ] = None,
) -> None:
    """Build and test a warehouse, then publish it as OUT/warehouse.duckdb."""
    from ravenstein.cli.progress import Reporter
    from ravenstein.warehouse.build import build as build_warehouse

    with Reporter() as reporter:
        summary = build_warehouse(study, out, reporter, force=force, scheduler=scheduler, select=select or ())
        for warning in summary.warnings:
            if warning.partition(": ")[2] not in reporter.warned:
                reporter.warning(warning)
    if as_json:
        print(json.dumps(asdict(summary), indent=2))
    elif summary.was_rebuilt:
        _print_summary(summary)
    else:
        print(f"{summary.warehouse} is up to date: its inputs and software are unchanged. --force builds it again.")


def _print_summary(summary: "Summary") -> None:
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    def paragraph(label: str, text: str) -> None:
        print(
            textwrap.fill(text, 100, initial_indent=f"{label:<11}", subsequent_indent=" " * 11, break_on_hyphens=False)
        )

    print(f"Published {summary.warehouse}: {summary.study}")
    if summary.is_synthetic:
        print(SYNTHETIC_NOTICE)
    for heading, text in summary.projection.items():
        paragraph(heading, text)
    if reason := summary.skipped.get("fct_population_projection"):
        paragraph("Projected", f"Nothing. {reason}")
    paragraph("Built", _what_was_built(summary))
    paragraph("Checked", f"{summary.checks_passed} checks passed. See audit_check.")
    changes = sum(summary.adjustments.values())
    paragraph("Changed", f"audit_adjustment lists {changes:,} things changed or assumed." if changes else "Nothing.")
    if summary.skipped:
        paragraph("Skipped", f"{len(summary.skipped)} tables are empty. audit_skipped says what would fill each.")


def _what_was_built(summary: "Summary") -> str:
    filled = [name for name, rows in summary.rows.items() if rows != 0 and name not in summary.skipped]
    flow_rows = summary.rows["fct_flow"]
    flows = "is a view over its factors" if flow_rows is None else f"has {flow_rows:,} rows"
    return f"{len(filled)} tables and views. fct_flow {flows}."


def check(study: StudyArgument) -> None:
    """Validate a study and its files without building, and list every problem."""
    from ravenstein.bundled import locate_study
    from ravenstein.pipeline.ingest.cache import InputCache
    from ravenstein.pipeline.ingest.expectations import Checker, check_inputs
    from ravenstein.pipeline.ingest.raw import counts
    from ravenstein.study import load_inputs
    from ravenstein.warehouse.summary import SYNTHETIC_NOTICE

    with tempfile.TemporaryDirectory() as scratch:
        inputs = load_inputs(locate_study(study, Path(scratch)))
        if any(source.expectations for source in inputs.study.sources):
            with Checker() as checker:
                check_inputs(inputs, counts(inputs).table(), checker, InputCache(Path(scratch) / "cache"))
    for warning in inputs.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    for source in inputs.sources:
        years = sorted(source.labels("year"))
        span = years[0] if len(years) == 1 else f"{years[0]}-{years[-1]}"
        dims = "; ".join(" x ".join(part.dims) or "total" for part in source.parts)
        print(f"{source.spec.file}: {source.spec.kind} by {dims}, {span}, {len(source.table.frame):,} cells")
    for rates in inputs.rate_tables:
        print(f"{rates.spec.file}: {len(rates.frame):,} rates")
    print(
        f"{inputs.study.name}: no problems in {len(inputs.study.sources)} sources and {len(inputs.zones.frame)} zones."
    )
    if inputs.study.synthetic:
        print(SYNTHETIC_NOTICE)
