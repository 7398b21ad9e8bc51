"""Fetch each source that has a `url`. A file is replaced only by one that reads, and the one before it is kept."""

import json
import shutil
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from ravenstein.errors import InputError, Problem, Problems, RunError
from ravenstein.fetching.addresses import Address
from ravenstein.fetching.nomis_pages import add_later_pages, is_paged
from ravenstein.fetching.services import NOMIS, service_at
from ravenstein.fetching.transfer import Client
from ravenstein.paths import checksum
from ravenstein.readers import read_counts
from ravenstein.readers.formats.files import open_sheets
from ravenstein.readers.rates import read_rates
from ravenstein.study import load_study
from ravenstein.study.spec import Source
from ravenstein.study.spec_file import study_file

RECORD = "fetched.json"
PREVIOUS = ".previous"
# A file with fewer figures than this share of the last one's is warned of.
SHRUNK_BELOW = 0.8


@dataclass(frozen=True)
class Fetched:
    url: str
    date: str
    sha256: str
    bytes: int


def fetch_sources(location: Path, client: Client, most_bytes: int, say: Callable[[str], None]) -> None:
    """One source's failure does not stop the others. All failures are raised at the end."""
    study = study_file(location)
    sources = load_study(study).sources
    addresses = _addresses(study, sources)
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
                readers = [source for source in sources if source.file == file]
                fetched = _fetch(client, address, path, readers, most_bytes, say)
                _record(study.parent / RECORD, file, fetched)
                say(f"{file}: {fetched.bytes:,} bytes{', unchanged' if fetched.sha256 == before else ''}.")
        except RunError as error:
            problems.add(file, str(error).removesuffix("."))
            has_outage = True
    if has_outage:
        raise RunError("\n".join(map(str, problems.found)))
    problems.raise_any()


def _addresses(study: Path, sources: Sequence[Source]) -> dict[str, Address]:
    """By file. All are checked before any is fetched."""
    addresses: dict[str, Address] = {}
    problems = Problems()
    for source in sources:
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


def _fetch(
    client: Client, address: Address, path: Path, sources: list[Source], most_bytes: int, say: Callable[[str], None]
) -> Fetched:
    service = service_at(address)
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".fetching-", dir=path.parent) as work:
        draft = Path(work) / path.name
        is_measured = client.download(address, service, draft, most_bytes)
        if is_paged(draft) or (service is NOMIS and ".data." in address.path):
            add_later_pages(client, address, service, draft, most_bytes)
        fetched = Fetched(
            address.shown, f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}", checksum(draft), draft.stat().st_size
        )
        try:
            _require_table(draft, may_be_cut=not is_measured and path.exists())
            if not path.exists():
                _judge_first_copy(draft, sources, say)
            else:
                _compare(draft, path, sources, say)
        except InputError as error:
            raise InputError(*(Problem(address.shown, fault.what, fault.remedy) for fault in error.problems)) from None
        if path.exists() and checksum(path) != fetched.sha256:
            Path(shutil.copy2(path, Path(work) / PREVIOUS)).replace(path.with_name(path.name + PREVIOUS))
        draft.replace(path)
    return fetched


def _require_table(draft: Path, may_be_cut: bool) -> None:
    sheets = open_sheets(draft)
    if not any(len(sheet) > 1 and sheet.cells.shape[1] > 1 for sheet in sheets):
        raise InputError.at(draft, "the reply has no rows of data", "Check the query, and that the service is up.")
    if may_be_cut and any(note.step == "possibly_cut" for sheet in sheets for note in sheet.notes):
        remedy = "Try again. If the service always ends a file so, move the old one away first."
        raise InputError.at(draft, "the reply gives no length and stops within a line, so it may be cut short", remedy)


def _figures_in(path: Path, sources: list[Source]) -> int:
    """The fewest that any of its sources reads."""
    found = []
    for source in sources:
        if source.kind == "rates":
            found.append(len(read_rates(path)))
        else:
            found.append(int(read_counts(path, source.read_options()).frame["count"].count()))
    return min(found)


def _require_figures(count: int, draft: Path) -> None:
    if not count:
        raise InputError.at(draft, "every value in the reply is missing", "Check the query, and its years above all.")


def _judge_first_copy(draft: Path, sources: list[Source], say: Callable[[str], None]) -> None:
    """With nothing to lose, a table that does not read is kept, so that the user can see what it needs."""
    try:
        count = _figures_in(draft, sources)
    except InputError as error:
        say(f"Warning: {draft.name} does not yet read as its source: {error.problems[0].what}. Run: ravenstein check")
    else:
        _require_figures(count, draft)


def _compare(draft: Path, path: Path, sources: list[Source], say: Callable[[str], None]) -> None:
    count = _figures_in(draft, sources)
    _require_figures(count, draft)
    with suppress(InputError):
        if count < SHRUNK_BELOW * (before := _figures_in(path, sources)):
            say(f"Warning: {path.name} has shrunk from {before:,} figures to {count:,}. See {path.name}{PREVIOUS}.")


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
