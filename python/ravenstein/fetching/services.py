"""What is known of each kind of service. It is told by the form of its address, so mirrors are known too."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ravenstein.fetching.addresses import Address

_NARROW = "Ask for fewer years or areas in each source."
_SDMX_CSV = "application/vnd.sdmx.data+csv;version=1.0.0"
_NO_DATA = "The query matches no data, or the dataset does not exist. Check its codes."


def _no_fault(_: Address) -> str | None:
    return None


@dataclass(frozen=True)
class Service:
    """`pattern` is sought in the host and path. `fault` gives the remedy for an address that cannot give a table."""

    name: str
    pattern: str
    remedies: Mapping[int, str] = field(default_factory=dict)
    accept: str | None = None
    fault: Callable[[Address], str | None] = _no_fault
    may_retry: bool = True
    seconds_between: float = 0


def _nomis_fault(address: Address) -> str | None:
    if re.search(r"(?i)\.(data|bulk)\.[ct]sv$", address.path):
        return None
    return "Nomis cuts long replies short without saying so, and only CSV can be checked. End the path in .data.csv."


def _pxweb_fault(address: Address) -> str | None:
    if any(name.startswith("valuecodes") for name in address.query):
        return None
    return "With no selection PxWeb gives a slice of the table. Add valueCodes[NAME]=* for each of its variables."


NOMIS = Service("Nomis", r"/api/v01/dataset/", fault=_nomis_fault)
SERVICES = (
    NOMIS,
    Service(
        "PxWeb",
        r"/tables/[^/]+/data/?$",
        {400: f"The selection is faulty, or has too many cells. {_NARROW}", 403: f"Too many cells. {_NARROW}"},
        fault=_pxweb_fault,
    ),
    # More than five calls in a minute bring a block of a day or two.
    Service(
        "ISTAT",
        r"\bistat\b|/sdmxws/",
        {404: _NO_DATA, 429: "ISTAT blocks callers who persist, for a day or two. Try again tomorrow."},
        accept=_SDMX_CSV,
        may_retry=False,
        seconds_between=13,
    ),
    Service("Eurostat", r"/eurostat/|/dissemination/", {404: _NO_DATA, 413: f"Past 5,000,000 cells. {_NARROW}"}),
    Service("SDMX", r"(sdmx|/rest/).*\bdata/", {404: _NO_DATA, 413: _NARROW}, accept=_SDMX_CSV),
)
ANY_OTHER = Service("", "")


def service_at(address: Address) -> Service:
    place = address.host + address.path
    return next((service for service in SERVICES if re.search(service.pattern, place, re.IGNORECASE)), ANY_OTHER)


def says_queued(start: bytes) -> bool:
    return bool(re.search(rb"(?i)queued|asynch|submitted", start))


def fault_in_reply(start: bytes) -> tuple[str, str] | None:
    """What is wrong with a reply that claims success, judged by its first bytes, and the remedy."""
    if not start.strip(b"\xef\xbb\xbf \t\r\n"):
        return "the reply is empty", "Check the query: Nomis, for one, answers a faulty query with nothing."
    if re.match(rb"(\xef\xbb\xbf)?\s*<", start) and says_queued(start):
        return "the service queued the query, and sent a ticket in place of the data", _NARROW
    return None
