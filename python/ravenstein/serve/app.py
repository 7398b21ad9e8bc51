"""The server. It answers this machine's own pages only, a few requests at a time, and never writes to the warehouse."""

import json
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Self, TypeVar
from urllib.parse import urlsplit

import flask
from pydantic import Field, ValidationError, model_validator
from waitress.server import create_server
from werkzeug.exceptions import Forbidden, HTTPException, RequestEntityTooLarge, TooManyRequests

from ravenstein.errors import InputError, Problem
from ravenstein.keys import Section, Whole, Year
from ravenstein.projection import Scenario
from ravenstein.report.data import about_build, about_zones, report_data
from ravenstein.report.detail.corridors import cut_flows
from ravenstein.report.page import LIVE_SCRIPTS, page_of
from ravenstein.serve.answers import Answers
from ravenstein.serve.downloads import as_workbook, as_yaml
from ravenstein.serve.levers import MOST_PLANS, Label, Plan
from ravenstein.serve.live import Live, Refusal
from ravenstein.study.spec import Projection
from ravenstein.warehouse.contents import connect, find_zone, warehouse_file
from ravenstein.warehouse.folder import file_stem

HOST = "127.0.0.1"
OWN_NAMES = (HOST, "localhost", "::1")
MOST_BYTES = 256_000
MOST_SCENARIOS = 8
# One request runs at a time, and this many may be running or waiting.
MOST_WAITING = 16
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
Request = TypeVar("Request", bound=Section)


class PlansRequest(Section):
    zone: Label
    plans: Annotated[list[Plan], Field(max_length=MOST_PLANS, default_factory=list)]

    @model_validator(mode="after")
    def _have_their_own_names(self) -> Self:
        names = ["principal", *(plan.name for plan in self.plans)]
        if len(set(names)) < len(names):
            raise ValueError("each scenario needs a name of its own, and 'principal' is taken")
        return self


class WhatIfRequest(Section):
    scenarios: Annotated[list[Scenario], Field(min_length=1, max_length=MOST_SCENARIOS)]
    zone: Label | None = None

    @model_validator(mode="after")
    def _names_no_file(self) -> Self:
        Projection(scenarios=self.scenarios)
        parts = [
            part for scenario in self.scenarios for _, value in scenario if isinstance(value, list) for part in value
        ]
        if any(getattr(part, "file", None) for part in parts):
            raise ValueError("a request cannot name a `file`. Give its years and numbers as a `path`")
        return self


class FlowsRequest(Section):
    year: Year
    zone: Label | None = None
    band_from: Annotated[Whole, Field(ge=0, le=200)] | None = None
    sex: Label | None = None
    ethnic_group: Label | None = None


class Build:
    """What is loaded from one build of the warehouse, each part when it is first asked for."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self.stamp = stamp_of(out)

    @cached_property
    def answers(self) -> Answers:
        return Answers(Live(self.out))

    @cached_property
    def about(self) -> dict[str, Any]:
        with connect(self.out) as connection:
            return about_build(connection) | about_zones(connection) | {"profiles": [], "build": self.stamp}

    @cached_property
    def report(self) -> str:
        with connect(self.out) as connection:
            return page_of(report_data(connection, is_served=True) | {"build": self.stamp})


def stamp_of(out: Path) -> str:
    """It changes when a build or a rollback puts another file in the warehouse's place."""
    try:
        file = warehouse_file(out).stat()
    except FileNotFoundError:
        return ""
    return f"{file.st_ino}-{file.st_size}-{file.st_mtime_ns}"


class Turns:
    """Gives the latest build to one request at a time, since scenarios share what the projector keeps."""

    def __init__(self, out: Path) -> None:
        self.out = out
        self._build = Build(out)
        # Always the same thread, since each keeps the memory that it has freed.
        self._worker = ThreadPoolExecutor(1)
        self._places = threading.Semaphore(MOST_WAITING)

    def take(self, work: Callable[[Build], Any]) -> Any:
        if not self._places.acquire(blocking=False):
            raise TooManyRequests(f"{MOST_WAITING} requests are waiting already. Try again in a moment.")
        try:
            return self._worker.submit(self._on_latest_build, work).result()
        finally:
            self._places.release()

    def _on_latest_build(self, work: Callable[[Build], Any]) -> Any:
        # If a build lands meanwhile, the work may have read some of each, and is done again.
        while True:
            if self._build.stamp != stamp_of(self.out):
                self._build = Build(self.out)
            result = work(self._build)
            if self._build.stamp == stamp_of(self.out):
                return result


def _asked(kind: type[Request]) -> Request:
    try:
        return kind.model_validate(json.loads(flask.request.get_data()))
    except ValidationError as error:
        places = ((".".join(map(str, fault["loc"])), fault["msg"]) for fault in error.errors())
        raise InputError(
            *(Problem(at or "The request", what.removeprefix("Value error, ")) for at, what in places)
        ) from None
    except (ValueError, RecursionError):
        raise InputError.at("The request", "it is not JSON") from None


def _refuse_strangers() -> None:
    """A page elsewhere could otherwise send this machine's browser here, or pass itself off as this host."""
    request = flask.request
    if urlsplit(f"//{request.host}").hostname not in OWN_NAMES:
        raise Forbidden("Ravenstein answers only requests for this machine. Use the address that it printed.")
    is_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
    is_from_elsewhere = request.headers.get("Sec-Fetch-Site") in ("cross-site", "same-site") and not is_link
    if is_from_elsewhere or request.headers.get("Origin", f"http://{request.host}") != f"http://{request.host}":
        raise Forbidden("Ravenstein answers only its own pages.")


def _guarded(response: flask.Response) -> flask.Response:
    response.headers.update(
        {"Cache-Control": "no-store", "X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY"}
    )
    return response


def _refusal(error: Exception) -> tuple[dict[str, str], int]:
    if isinstance(error, RequestEntityTooLarge):
        return {"error": f"A request may be at most {MOST_BYTES:,} bytes. Send fewer scenarios at a time."}, 413
    if isinstance(error, HTTPException):
        return {"error": str(error.description)}, error.code or 500
    return {"error": str(error)}, 400


def create_app(out: Path) -> flask.Flask:
    app = flask.Flask(__name__, static_folder=None)
    app.config["MAX_CONTENT_LENGTH"] = MOST_BYTES
    # Tables are drawn, and rows printed, in their own order.
    app.json.sort_keys = False  # type: ignore[attr-defined]
    app.before_request(_refuse_strangers)
    app.after_request(_guarded)
    app.register_error_handler(HTTPException, _refusal)
    app.register_error_handler(InputError, _refusal)
    turns = Turns(out)

    @app.get("/")
    def live_page() -> Any:
        try:
            return turns.take(_live_page)
        except InputError:
            # With no projection to vary there is still the report, whose last page says what is missing.
            return flask.redirect("/report")

    @app.get("/report")
    def report() -> Any:
        return turns.take(lambda build: build.report)

    @app.get("/api/build")
    def build() -> Any:
        return {"build": stamp_of(out)}

    @app.post("/api/plans")
    def plans() -> Any:
        asked = _asked(PlansRequest)
        return turns.take(lambda build: build.answers.answer(asked.zone, asked.plans) | {"build": build.stamp})

    @app.post("/api/what-if")
    def what_if() -> Any:
        asked = _asked(WhatIfRequest)
        return turns.take(lambda build: _what_if(build, asked))

    @app.post("/api/flows")
    def flows() -> Any:
        asked = _asked(FlowsRequest)
        return turns.take(lambda build: _flows(build, asked))

    @app.post("/api/download.<any(yml, xlsx, html):form>")
    def download(form: str) -> Any:
        asked = _asked(PlansRequest)
        return turns.take(lambda build: _download(build, asked, form))

    return app


def _live_page(build: Build) -> str:
    return page_of(build.about | {"is_served": True, "projected": build.answers.live.grid.zones}, LIVE_SCRIPTS)


def _what_if(build: Build, asked: WhatIfRequest) -> dict[str, Any]:
    live = build.answers.live
    zone = None
    if asked.zone is not None:
        with connect(build.out) as connection:
            zone = find_zone(connection, asked.zone)
        live.place_of(zone)
    result = live.projection.run(asked.scenarios, by_group=False, with_components=False)
    totals = result.totals if zone is None else result.totals[result.totals["zone_code"] == zone]
    rows = totals.astype(object).where(totals.notna(), None).to_dict("records")
    return {"totals": rows, "warnings": result.warnings, "basis": "projected", "is_synthetic": result.is_synthetic}


def _flows(build: Build, asked: FlowsRequest) -> dict[str, Any]:
    with connect(build.out) as connection:
        return {"links": cut_flows(connection, **asked.model_dump()), "build": build.stamp}


def _download(build: Build, asked: PlansRequest, form: str) -> flask.Response:
    live = build.answers.live
    for plan in asked.plans:
        if isinstance(run := live.run(plan, asked.zone), Refusal):
            raise InputError.at(plan.name, "it cannot be run, so nothing was downloaded", run.message)
    answer = build.answers.answer(asked.zone, asked.plans)
    if form == "yml":
        response = flask.Response(
            as_yaml([live.scenario(plan.name, plan.levers) for plan in asked.plans]), mimetype="text/yaml"
        )
    elif form == "xlsx":
        response = flask.Response(
            as_workbook(answer, live.names[asked.zone], build.about["is_synthetic"]), mimetype=_WORKBOOK
        )
    else:
        response = flask.Response(page_of(build.about | {"map": None, "answer": answer}, LIVE_SCRIPTS))
    name = f"plans-{file_stem(asked.zone)}.{form}".encode("ascii", "replace").decode().replace("?", "_")
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response


def serve(out: Path, port: int, on_ready: Callable[[str], None]) -> None:
    """Run until interrupted. `on_ready` hears the address. Port 0 is any that is free."""
    with connect(out):
        pass
    app = create_app(out)
    try:
        # Spare threads are there to refuse whatever is past the limit. Waitress itself stops a far larger body.
        server: Any = create_server(
            app, host=HOST, port=port, threads=MOST_WAITING + 4, max_request_body_size=100 * MOST_BYTES, ident=None
        )
    except OSError as error:
        raise InputError.at(
            "--port", f"{port} cannot be used ({error.strerror})", "Choose another, or 0 for any."
        ) from None
    # Load the rates now, so that the first answer is as quick as the rest.
    app.test_client().get("/")
    on_ready(f"http://{HOST}:{server.effective_port}/")
    server.run()
