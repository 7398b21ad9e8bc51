"""Nomis stops a reply at a set number of rows with no error, so a table is asked for page by page, and counted."""

import csv
import shutil
from dataclasses import dataclass
from pathlib import Path

from ravenstein.errors import InputError, RunError
from ravenstein.fetching.addresses import Address
from ravenstein.fetching.services import Service
from ravenstein.fetching.transfer import Client
from ravenstein.readers.publishers import nomis


@dataclass(frozen=True)
class _Page:
    """`offset` and `total` are those that the page gives, unless the query left those columns out."""

    heading: bytes
    rows: int
    offset: int | None
    total: int | None


def is_paged(path: Path) -> bool:
    with path.open("rb") as file:
        return b"RECORD_COUNT" in file.readline(100_000)


def add_later_pages(client: Client, address: Address, service: Service, path: Path, most_bytes: int) -> None:
    """`path` holds the first page."""
    first = page = _described(address, path)
    start = first.offset or _number(address.query.get("recordoffset")) or 0
    reached = start + first.rows
    next_path = path.with_name(f"{path.name}.page")
    while _has_more(address, page, reached):
        client.download(
            address.with_parameter("recordOffset", reached), service, next_path, most_bytes - path.stat().st_size
        )
        page = _described(address, next_path)
        if not page.rows:
            break
        if (page.heading, page.total) != (first.heading, first.total) or page.offset not in (None, reached):
            raise RunError(f"{address.shown}: the page from row {reached:,} does not follow on. Try again.")
        _append(path, next_path)
        reached += page.rows
    if first.total is not None and reached != first.total:
        raise RunError(f"{address.shown}: it has {first.total:,} rows, but {reached:,} came. Try again.")


def _has_more(address: Address, page: _Page, reached: int) -> bool:
    if page.total is not None:
        return reached < page.total
    if page.rows in nomis.PUBLISHER.row_limits:
        remedy = "Add RECORD_OFFSET and RECORD_COUNT to its `select`, so that the rest can be fetched and counted."
        raise InputError.at(address.shown, f"the reply stops at {page.rows:,} rows, as Nomis cuts it", remedy)
    return False


def _described(address: Address, path: Path) -> _Page:
    with path.open("rb") as file:
        heading = file.readline().rstrip(b"\r\n")
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as text:
        rows = csv.DictReader(text, delimiter="\t" if b"\t" in heading else ",", restval=None)
        first: dict[str, str] = {}
        count = 0
        try:
            for count, row in enumerate(rows, start=1):
                first = first or row
                if None in row.values():
                    raise csv.Error(f"row {count} stops part way")
        except csv.Error as error:
            raise RunError(f"{address.shown}: a page is damaged ({error}). Try again.") from None
    return _Page(heading, count, _number(first.get("RECORD_OFFSET")), _number(first.get("RECORD_COUNT")))


def _number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() else None


def _append(path: Path, page: Path) -> None:
    with path.open("r+b") as whole, page.open("rb") as more:
        whole.seek(-1, 2)
        if whole.read(1) != b"\n":
            whole.write(b"\n")
        more.readline()
        shutil.copyfileobj(more, whole)
