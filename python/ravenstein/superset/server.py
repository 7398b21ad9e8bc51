"""Install Superset apart from Ravenstein, whose pins it clashes with, load the dashboard, and serve it."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Self
from urllib.parse import unquote, urlsplit

from filelock import FileLock

from ravenstein.errors import InputError, RunError
from ravenstein.paths import checksum
from ravenstein.superset.bundle import SLUG, write_bundle
from ravenstein.warehouse.contents import connect, has_table, warehouse_file

HOST = "127.0.0.1"
USER = "admin"
ENVIRONMENT_VARIABLE = "RAVENSTEIN_SUPERSET_ENVIRONMENT"
_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Database:
    """Where Superset reads the warehouse. A password goes by the environment, and so is never stored."""

    address: str
    schema: str
    variables: dict[str, str]

    @classmethod
    def file(cls, out: Path) -> Self:
        with connect(out) as connection:
            if not has_table(connection, "wide_projection_total"):
                raise InputError.at(out, "it is from a release without the dashboard's views", "Build it again.")
        # The path goes in by inside/superset_config.py, since an address cannot hold every name of a folder.
        return cls("duckdb:///warehouse.duckdb", "main", {"RAVENSTEIN_WAREHOUSE": str(warehouse_file(out).resolve())})

    @classmethod
    def published(cls, url: str, schema: str) -> Self:
        parts = urlsplit(url)
        if parts.scheme not in ("postgresql", "postgres") or "password=" in parts.query:
            remedy = "Write it as postgresql://user@host:port/database, and put the password in PGPASSWORD."
            raise InputError.at("--url", "it is not an address of PostgreSQL without a password", remedy)
        account, at, server = parts.netloc.rpartition("@")
        user, _, password = account.partition(":")
        address = parts._replace(scheme="postgresql", netloc=user + at + server).geturl()
        return cls(address, schema, {"PGPASSWORD": unquote(password)} if password else {})


def serve(database: Database, home: Path, port: int, say: Callable[[str], None]) -> None:
    """Runs until it is interrupted. `home` keeps Superset's own records, such as the user's charts."""
    if _is_listening(port):
        raise InputError.at("--port", f"{port} is in use", "Give another.")
    python = _install(say)
    home.mkdir(mode=0o700, parents=True, exist_ok=True)
    home = home.resolve()
    login = home / "login.json"
    if not login.exists():
        made = {"user": USER, "password": secrets.token_urlsafe(12), "secret_key": secrets.token_urlsafe(42)}
        login.write_text(json.dumps(made), encoding="utf-8")
    write_bundle(home / "dashboard.zip", database.address, database.schema)

    environment = {name: value for name, value in os.environ.items() if not name.startswith(("SUPERSET", "PYTHON"))}
    environment |= database.variables
    environment |= {"SUPERSET_HOME": str(home), "SUPERSET_CONFIG_PATH": str(_HERE / "inside" / "superset_config.py")}
    say("Starting Superset")
    command = [str(python), str(_HERE / "inside" / "start.py"), HOST, str(port)]
    with (
        (home / "superset.log").open("wb") as log,
        subprocess.Popen(command, env=environment, stdin=subprocess.PIPE, stdout=log, stderr=log) as server,
    ):
        try:
            while server.poll() is None and not _is_listening(port):
                time.sleep(0.5)
            if server.poll() is None:
                password = json.loads(login.read_text(encoding="utf-8"))["password"]
                say(f"Open http://{HOST}:{port}/superset/dashboard/{SLUG}/ as {USER}, with the password {password}")
                say("Ctrl-C stops it.")
            server.wait()
        finally:
            server.terminate()
    last_words = (home / "superset.log").read_text(encoding="utf-8", errors="replace").strip().rpartition("\n")[2]
    raise RunError(f"Superset stopped: {last_words}\nIts log is {home / 'superset.log'}.")


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def _install(say: Callable[[str], None]) -> Path:
    """The Python of Superset's environment, which all of a user's warehouses share."""
    requirements = _HERE / "inside" / "requirements.txt"
    caches = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    folder = Path(os.environ.get(ENVIRONMENT_VARIABLE) or caches / "ravenstein" / "superset").resolve()
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    installed = folder / f"installed-{checksum(requirements)[:12]}"
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):
        if not installed.exists():
            say(f"Installing Superset in {folder}. It takes a few minutes and 1 GB, once.")
            for command in (
                [sys.executable, "-m", "venv", str(folder)],
                [str(python), "-m", "pip", "install", "--quiet", "--requirement", str(requirements)],
            ):
                done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
                if done.returncode != 0:
                    raise RunError(f"Superset could not be installed: {done.stderr[-2000:]}")
            installed.touch()
    return python
