"""Fetch each source that has a `url`. A file is replaced only by a whole one, and `fetched.json` records each."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from ravenstein.errors import InputError, Problem, Problems, RunError
from ravenstein.fetching.addresses import Address
from ravenstein.fetching.nomis_pages import add_later_pages, is_paged
from ravenstein.fetching.services import NOMIS, service_at
from ravenstein.fetching.transfer import Client
from ravenstein.readers.formats.files import open_sheets
from ravenstein.study import load_study
from ravenstein.study.sources import checksum
from ravenstein.study.spec_file import study_file

RECORD = "fetched.json"


@dataclass(frozen=True)
class Fetched:
    url: str
    date: str
    sha256: str
    bytes: int


def fetch_sources(location: Path, client: Client, most_bytes: int, say: Callable[[str], None]) -> None:
    """One source's failure does not stop the others. All failures are raised at the end."""
    study = study_file(location)
    addresses = _addresses(study)
    if not addresses:
        say("No source has a `url`, so there is nothing to fetch.")
    problems = Problems()
    has_outage = False
    for file, address in addresses.items():
        say(f"Fetching {file} from {address.shown}")
        path = study.parent / file
        before = checksum(path) if path.is_file() else None
        try:
            with problems.gathering():
                fetched = _fetch(client, address, path, most_bytes)
                _record(study.parent / RECORD, file, fetched)
                say(f"{file}: {fetched.bytes:,} bytes{', unchanged' if fetched.sha256 == before else ''}.")
        except RunError as error:
            problems.add(file, str(error).removesuffix("."))
            has_outage = True
    if has_outage:
        raise RunError("\n".join(map(str, problems.found)))
    problems.raise_any()


def _addresses(study: Path) -> dict[str, Address]:
    """By file. All are checked before any is fetched."""
    addresses: dict[str, Address] = {}
    problems = Problems()
    for source in load_study(study).sources:
        if source.url:
            with problems.gathering():
                address = Address.of(source.url, source.file)
                _require_own_place(study, source.file)
                if remedy := service_at(address).fault(address):
                    raise InputError.at(source.file, "its `url` would not give the whole table", remedy)
                if addresses.setdefault(source.file, address) != address:
                    raise InputError.at(
                        source.file, "two sources give it different addresses", "Give each its own file."
                    )
    problems.raise_any()
    return addresses


def _require_own_place(study: Path, file: str) -> None:
    """A study may come from someone else, so it writes nowhere but in its own folder."""
    folder = study.parent.resolve()
    path = (study.parent / file).resolve()
    is_inside = folder in path.parents and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    if not is_inside or path in (study.resolve(), folder / RECORD) or path.is_dir():
        raise InputError.at(
            file, "a download may not be written there", "Name a file in the study's folder, or below it."
        )


def _fetch(client: Client, address: Address, path: Path, most_bytes: int) -> Fetched:
    service = service_at(address)
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".fetching-", dir=path.parent) as work:
        draft = Path(work) / path.name
        client.download(address, service, draft, most_bytes)
        if is_paged(draft) or (service is NOMIS and ".data." in address.path):
            add_later_pages(client, address, service, draft, most_bytes)
        _require_table(address, draft)
        fetched = Fetched(
            address.shown, f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}", checksum(draft), draft.stat().st_size
        )
        draft.replace(path)
    return fetched


def _require_table(address: Address, draft: Path) -> None:
    """An error page, or an archive that was cut short, must not replace a good file."""
    try:
        sheets = open_sheets(draft)
    except InputError as error:
        raise InputError(*(Problem(address.shown, fault.what, fault.remedy) for fault in error.problems)) from None
    if max(map(len, sheets)) < 2:
        raise InputError.at(address.shown, "the reply has no rows of data", "Check the query.")


def _record(path: Path, file: str, fetched: Fetched) -> None:
    try:
        earlier = dict(json.loads(path.read_text(encoding="utf-8")))
    except (FileNotFoundError, ValueError, TypeError):
        earlier = {}
    draft = path.with_name(f".{path.name}.part")
    draft.write_text(
        json.dumps(earlier | {file: asdict(fetched)}, indent=2, ensure_ascii=False) + "\n", encoding="utf-8"
    )
    draft.replace(path)
