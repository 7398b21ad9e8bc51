"""A web address that may hold a key. Only `shown` is ever printed or recorded."""

import os
import re
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlsplit, urlunsplit

from ravenstein.errors import InputError

HIDDEN = "***"
_SECRET_NAME = re.compile(r"(?i)uid|user(name)?|sig(nature)?|auth\w*|.*(key|token|secret|passw(or)?d|credential).*")
# A study may come from someone else, so it can send no variable but one that was set for this.
_VARIABLE = re.compile(r"\$\{(\w+)\}")
VARIABLE_PREFIX = "RAVENSTEIN_KEY"


@dataclass(frozen=True)
class Address:
    url: str = field(repr=False)
    shown: str

    @classmethod
    def of(cls, written: str, where: str) -> "Address":
        """`written` is as in the study file, where ${RAVENSTEIN_KEY...} stands for that variable."""
        url = _VARIABLE.sub(lambda found: _variable(found[1], where), written.strip())
        try:
            parts = urlsplit(url)
            is_valid = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
        except ValueError:
            is_valid = False
        if not is_valid:
            raise InputError.at(where, "its `url` is not a web address", "Write one that starts with https://.")
        return cls(url, _without_secrets(written.strip()))

    @property
    def host(self) -> str:
        return urlsplit(self.url).hostname or ""

    @property
    def path(self) -> str:
        return urlsplit(self.url).path

    @property
    def query(self) -> dict[str, str]:
        """By name, in lower case."""
        return {name.lower(): value for name, value in parse_qsl(urlsplit(self.url).query, keep_blank_values=True)}

    def with_parameter(self, name: str, value: int) -> "Address":
        """The rest of the query stays as it was written."""
        parts = urlsplit(self.url)
        kept = [pair for pair in parts.query.split("&") if pair and pair.partition("=")[0].lower() != name.lower()]
        return Address(urlunsplit(parts._replace(query="&".join([*kept, f"{name}={value}"]))), self.shown)


def _variable(name: str, where: str) -> str:
    if not name.startswith(VARIABLE_PREFIX):
        raise InputError.at(where, f"its `url` names ${{{name}}}", f"Use a name that starts with {VARIABLE_PREFIX}.")
    if not os.environ.get(name):
        raise InputError.at(where, f"its `url` needs the variable {name}, which is not set", "Set it to your key.")
    return os.environ[name]


def _without_secrets(url: str) -> str:
    start, mark, query = url.partition("#")[0].partition("?")
    pairs = [pair.partition("=") for pair in query.split("&")]
    hidden = [
        f"{name}={HIDDEN}" if _SECRET_NAME.fullmatch(name) else name + equals + value for name, equals, value in pairs
    ]
    return re.sub(r"(?<=//)[^/]*@", f"{HIDDEN}@", start, count=1) + mark + "&".join(hidden)
