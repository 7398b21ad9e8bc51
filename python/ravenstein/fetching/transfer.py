"""One request, written to a file, tried again if the fault may pass."""

import gzip
import ssl
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import requests
from urllib3.exceptions import HTTPError, InvalidHeader
from urllib3.util import Retry

from ravenstein import __version__
from ravenstein.errors import InputError, RunError
from ravenstein.fetching.addresses import Address
from ravenstein.fetching.services import Service, fault_in_reply, says_queued

ATTEMPTS = 4
FIRST_WAIT_SECONDS = 1.0
LONGEST_WAIT_SECONDS = 120
TIMEOUT_SECONDS = 15, 300
_PASSING = (408, 429, 500, 502, 503, 504)
_MEASURES = ("Content-Length", "Transfer-Encoding", "Content-Encoding")
_BLOCK_BYTES = 1 << 18
_REMEDIES = {401: "Check the key.", 403: "Check the key, and that the file is public.", 404: "Check the address."}

# Called with the bytes received so far and, if it is known, the size of the whole.
OnProgress = Callable[[int, int | None], None]


class _PassingError(Exception):
    """Its text never comes from the HTTP client, whose messages quote the address with its key."""

    def __init__(self, what: str, remedy: str = "Try again later.", wait: float = 0) -> None:
        super().__init__(what)
        self.remedy = remedy
        self.wait = wait


@dataclass
class Client:
    on_progress: OnProgress
    on_wait: Callable[[str], None]
    session: requests.Session = field(default_factory=requests.Session)
    _last_call: dict[str, float] = field(default_factory=dict)

    def download(self, address: Address, service: Service, path: Path, most_bytes: int) -> bool:
        """Whether the reply marked its own end. One that did not may have been cut with no sign."""
        attempts = ATTEMPTS if service.may_retry else 1
        for attempt in range(1, attempts + 1):
            try:
                self._keep_pace(address, service)
                is_measured = self._receive(address, service, path, most_bytes)
                break
            except _PassingError as error:
                wait = max(error.wait, FIRST_WAIT_SECONDS * 2 ** (attempt - 1))
                if attempt == attempts or wait > LONGEST_WAIT_SECONDS:
                    raise RunError(f"{address.shown}: {error}. {error.remedy}") from None
                self.on_wait(f"{address.host}: {error}. Trying again in {wait:.0f} s.")
                time.sleep(wait)
        with path.open("rb") as file:
            if fault := fault_in_reply(file.read(2000)):
                raise InputError.at(address.shown, *fault)
        return is_measured

    def _keep_pace(self, address: Address, service: Service) -> None:
        if address.host in self._last_call:
            time.sleep(max(0, self._last_call[address.host] + service.seconds_between - time.monotonic()))
        self._last_call[address.host] = time.monotonic()

    def _receive(self, address: Address, service: Service, path: Path, most_bytes: int) -> bool:
        headers = {"User-Agent": f"ravenstein/{__version__}", "Accept-Encoding": "gzip"}
        if service.accept and "format" not in address.query:
            headers["Accept"] = service.accept
        try:
            with self.session.get(address.url, headers=headers, stream=True, timeout=TIMEOUT_SECONDS) as reply:
                _require_success(address, service, reply)
                self._write(address, reply, path, most_bytes)
                return any(name in reply.headers for name in _MEASURES)
        except requests.exceptions.SSLError as error:
            if not _is_of_certificate(error):
                raise _PassingError("the secure connection failed or was cut") from None
            remedy = "Behind a proxy, name its certificate in REQUESTS_CA_BUNDLE."
            raise RunError(f"{address.shown}: its certificate could not be checked. {remedy}") from None
        except (requests.TooManyRedirects, ValueError) as error:
            if isinstance(error, InputError):
                raise
            raise InputError.at(address.shown, "it does not lead to a file", "Check the address.") from None
        except (requests.RequestException, HTTPError, zlib.error) as error:
            raise _PassingError(f"the connection failed or was cut ({type(error).__name__})") from None

    def _write(self, address: Address, reply: requests.Response, path: Path, most_bytes: int) -> None:
        declared = reply.headers.get("Content-Length", "")
        whole = int(declared) if declared.isdigit() and "Content-Encoding" not in reply.headers else None
        _require_within(address, whole or 0, most_bytes)
        with path.open("wb") as file:
            for block in _blocks(reply):
                _require_within(address, file.tell() + len(block), most_bytes)
                file.write(block)
                self.on_progress(file.tell(), whole)


def _blocks(reply: requests.Response) -> Iterator[bytes]:
    """The client would unpack half of a gzip stream without a word, so that is done here."""
    if "gzip" not in reply.headers.get("Content-Encoding", "").lower():
        yield from reply.iter_content(_BLOCK_BYTES)
        return
    reply.raw.decode_content = False
    try:
        with gzip.open(reply.raw) as stream:
            while block := stream.read(_BLOCK_BYTES):
                yield block
    except (EOFError, gzip.BadGzipFile):
        raise _PassingError("the compressed reply was cut") from None


def _is_of_certificate(error: BaseException | None) -> bool:
    while error is not None and not isinstance(error, ssl.SSLCertVerificationError):
        error = error.__cause__ or error.__context__
    return error is not None


def _require_within(address: Address, size: int, most_bytes: int) -> None:
    if size > most_bytes:
        raise InputError.at(address.shown, "it is larger than the limit", "Ask for less, or raise --max-mb.")


def _require_success(address: Address, service: Service, reply: requests.Response) -> None:
    status = reply.status_code
    what = f"{service.name or 'the server'} answered {status}"
    if status in _PASSING:
        raise _PassingError(what, service.remedies.get(status, "Try again later."), _asked_wait(reply))
    if status == 413 and says_queued(next(reply.iter_content(2000), b"")):
        raise _PassingError(f"{service.name or 'the server'} has queued the query", "Ask again in a few minutes.", 15)
    if status != 200:
        raise InputError.at(
            address.shown, what, service.remedies.get(status) or _REMEDIES.get(status, "Check the query.")
        )


def _asked_wait(reply: requests.Response) -> float:
    try:
        return Retry().parse_retry_after(reply.headers.get("Retry-After", "0"))
    except InvalidHeader:
        return 0
