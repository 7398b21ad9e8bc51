"""`ravenstein fetch`, against a local server that behaves as the services are said to."""

import gzip
import hashlib
import json
import os
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from socketserver import BaseRequestHandler, TCPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
import yaml

from ravenstein.errors import InputError, RunError
from ravenstein.fetching import transfer
from ravenstein.fetching.sources import fetch_sources
from ravenstein.study import load_inputs, load_study
from studies import ravenstein

TABLE = b"year,zone,count\n2020,A,5\n2020,B,7\n"
OLD = b"year,zone,count\n2019,A,4\n2019,B,6\n"
NOMIS = "/api/v01/dataset/NM_1_1.data.csv?uid=0xSECRET"
QUEUED = 413, {}, b'{"error": [{"status": 413, "label": "ASYNCHRONOUS_RESPONSE. Please try again later."}]}'
NO_VALUES = b'{"id": ["zone"], "size": [2], "dimension": {"zone": {"category": {"index": ["A", "B"]}}}, "value": {}}'


class Server(ThreadingHTTPServer):
    """`replies` are given in turn, and the last for ever. Each is (status, headers, body), or gives that."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.replies, self.requests = [], []

    def url(self, path):
        return f"http://127.0.0.1:{self.server_port}{path}"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests.append((self.path, self.headers))
        reply = server.replies[min(len(server.requests), len(server.replies)) - 1]
        status, headers, body = reply(dict(parse_qsl(urlsplit(self.path).query))) if callable(reply) else reply
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with Server() as started:
        threading.Thread(target=started.serve_forever, args=[0.01], daemon=True).start()
        yield started
        started.shutdown()


@pytest.fixture
def waits(monkeypatch):
    asked = []
    monkeypatch.setattr(transfer.time, "sleep", lambda seconds: asked.append(seconds) if seconds else None)
    return asked


def write_study(folder, url, file="data.csv"):
    (folder / "zones.csv").write_text("zone\nA\nB\n")
    sources = [{"file": file, "kind": "population", "url": url}]
    (folder / "study.yml").write_text(yaml.safe_dump({"zones": "zones.csv", "sources": sources}))


@pytest.fixture
def fetch(tmp_path, server, waits):
    def run(path, *replies, most_bytes=10**6):
        server.replies = replies
        write_study(tmp_path, server.url(path))
        (tmp_path / "data.csv").write_bytes(OLD)
        fetch_sources(tmp_path, transfer.Client(lambda *_: None, print), most_bytes, print)
        return (tmp_path / "data.csv").read_bytes()

    return run


def nomis(rows, page, total=None, obeys_offset=True):
    def reply(query):
        start = int(query.get("recordOffset", 0)) if obeys_offset else 0
        lines = [f"z{n},{n},{n},{total or rows}\n" for n in range(start, min(start + page, rows))]
        return 200, {}, ("GEOGRAPHY_CODE,OBS_VALUE,RECORD_OFFSET,RECORD_COUNT\n" + "".join(lines)).encode()

    return reply


def test_a_source_is_fetched_and_recorded_without_its_key(tmp_path, server):
    server.replies = [(200, {}, TABLE)]
    write_study(tmp_path, server.url("/t.csv?uid=0xSECRET&area=1&k=${RAVENSTEIN_KEY}"), "downloads/data.csv")
    with pytest.raises(InputError, match="Run: ravenstein fetch"):
        load_inputs(tmp_path)
    assert server.requests == []

    done = ravenstein("fetch", tmp_path, expect=0, env=os.environ | {"RAVENSTEIN_KEY": "SECRET2"})
    assert server.requests[0][0] == "/t.csv?uid=0xSECRET&area=1&k=SECRET2"
    assert load_inputs(tmp_path).sources[0].table.frame["count"].sum() == 12
    record = (tmp_path / "fetched.json").read_text()
    entry = json.loads(record)["downloads/data.csv"]
    assert (entry["sha256"], entry["bytes"]) == (hashlib.sha256(TABLE).hexdigest(), len(TABLE))
    assert "area=1" in entry["url"]
    assert "SECRET" not in record + done.stdout + done.stderr + load_study(tmp_path).model_dump_json()
    assert len(server.requests) == 1


def test_nomis_is_paged_to_its_count(fetch, server):
    assert fetch(NOMIS, nomis(rows=7, page=3)) == nomis(rows=7, page=7)({})[2]
    assert [path.partition("&")[2] for path, _ in server.requests] == ["", "recordOffset=3", "recordOffset=6"]


def test_a_passing_fault_is_tried_again_after_the_wait_asked_for(fetch, waits):
    cut = 200, {"Content-Length": 999}, TABLE
    assert fetch("/t.csv", (429, {"Retry-After": 7}, b""), (503, {}, b""), cut, (200, {}, TABLE)) == TABLE
    assert waits == [7, 2, 4]


def test_a_query_that_was_queued_is_asked_again(fetch):
    assert fetch("/eurostat/api/data/x", QUEUED, (200, {"Content-Encoding": "gzip"}, gzip.compress(TABLE))) == TABLE


def test_the_previous_copy_is_kept_and_shrinking_is_warned_of(fetch, tmp_path, capsys):
    fetch("/t.csv", (200, {}, TABLE))
    assert "Warning" not in capsys.readouterr().out
    fetch("/t.csv", (200, {}, b"year,zone,count\n2020,A,5\n"))
    assert "has shrunk from 2 figures to 1" in capsys.readouterr().out
    assert (tmp_path / "data.csv.previous").read_bytes() == OLD


def test_a_first_copy_that_needs_an_option_is_kept_with_a_warning(tmp_path, server, capsys):
    server.replies = [(200, {}, b"zone,variant,count\nA,high,6\nA,low,5\n")]
    write_study(tmp_path, server.url("/t.csv"))
    fetch_sources(tmp_path, transfer.Client(lambda *_: None, print), 1000, print)
    assert (tmp_path / "data.csv").exists()
    assert "'variant' divides the counts" in capsys.readouterr().out


def test_a_cut_handshake_is_tried_again_and_is_no_fault_of_the_certificate(tmp_path, waits):
    class HangingUp(BaseRequestHandler):
        def handle(self):
            self.request.recv(10_000)

    with TCPServer(("127.0.0.1", 0), HangingUp) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        write_study(tmp_path, f"https://127.0.0.1:{server.server_address[1]}/t.csv")
        with pytest.raises(RunError, match="connection failed or was cut"):
            fetch_sources(tmp_path, transfer.Client(print, print), 1000, print)
        server.shutdown()
    assert waits == [1, 2, 4]


def test_sdmx_is_asked_for_csv(fetch, server):
    fetch("/rest/data/XX,POP/all", (200, {}, TABLE))
    assert server.requests[0][1]["Accept"] == "application/vnd.sdmx.data+csv;version=1.0.0"


@pytest.mark.parametrize(
    ("path", "reply", "message", "calls"),
    [
        (NOMIS, nomis(rows=5, page=3, total=9), "it has 9 rows, but 5 came", 3),
        (NOMIS, nomis(rows=7, page=3, obeys_offset=False), "does not follow on", 2),
        (NOMIS, (200, {}, b"zone,count\n" + b"A,1\n" * 25_000), "stops at 25,000 rows", 1),
        (NOMIS, (200, {}, b""), "the reply is empty", 1),
        (NOMIS.replace(".data.csv", ".jsonstat.json"), None, "End the path in .data.csv", 0),
        (NOMIS, (200, {"Content-Length": 999}, TABLE), "was cut", 4),
        (NOMIS, (302, {"Location": NOMIS}, b""), "does not lead to a file", 31),
        ("/api/v2/tables/TAB1/data?lang=en", None, "gives a slice", 0),
        ("/api/v2/tables/TAB1/data?valueCodes[Tid]=*", (403, {}, b""), "Too many cells", 1),
        ("/eurostat/api/data/x", (413, {}, b""), "5,000,000 cells", 1),
        ("/eurostat/api/data/x", (200, {}, b"<env:Envelope><queued><id>1</id>"), "a ticket", 1),
        ("/rest/data/XX,POP/all", (404, {}, b""), "matches no data", 1),
        ("/SDMXWS/rest/data/22_289", (429, {}, b""), "ISTAT blocks", 1),
        ("/t.csv", (429, {"Retry-After": 3600}, b""), "answered 429", 1),
        ("/t.csv", (500, {}, b""), "answered 500", 4),
        ("/t.csv", (200, {}, b"<!DOCTYPE html><p>Sign in"), "web page", 1),
        ("/t.csv", (200, {}, gzip.compress(TABLE)[:-9]), "cut short", 1),
        ("/t.csv", (200, {"Content-Encoding": "gzip"}, gzip.compress(TABLE)[:-20]), "reply was cut", 4),
        ("/t.csv", (200, {"Content-Length": None}, TABLE[:-1]), "stops within a line", 1),
        ("/t.csv", (200, {"Content-Length": None}, TABLE[:-4]), "stops within a line", 1),
        ("/t.json", (200, {}, NO_VALUES), "every value in the reply is missing", 1),
        ("/t.csv", (200, {}, b"People\nyear,zone,count\n"), "headings and no rows", 1),
        (
            NOMIS,
            (200, {}, b"GEOGRAPHY_CODE,OBS_VALUE,OBS_STATUS\nA,,Q\nB,,Q\n"),
            "every value in the reply is missing",
            1,
        ),
        ("/t.csv", (200, {}, b"Sorry, the service is down.\nPlease, try later.\n"), "no table of counts", 1),
        ("/t.csv", (200, {}, b"<h1>Down</h1>\n<p>Back at 10</p>\n"), "no rows of data|no table of counts", 1),
        ("/t.csv", (200, {}, b"year,zone,deaths\n2020,A,5\n"), "it holds deaths, not population", 1),
        ("/eurostat/api/data/x", QUEUED, "has queued the query", 4),
        ("/t.csv", (200, {}, TABLE * 40_000), "larger than the limit", 1),
        ("/t.csv", (200, {"Content-Length": None}, TABLE * 40_000), "larger than the limit", 1),
        ("/t.csv", (200, {"Content-Encoding": "gzip"}, gzip.compress(TABLE * 40_000)), "larger than the limit", 1),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failure_is_explained_and_leaves_the_old_file(fetch, server, tmp_path, capsys, path, reply, message, calls):
    with pytest.raises((InputError, RunError), match=message) as failure:
        fetch(path, reply)
    assert (len(server.requests), (tmp_path / "data.csv").read_bytes()) == (calls, OLD)
    assert {path.name for path in tmp_path.iterdir()} == {"data.csv", "study.yml", "zones.csv"}
    assert "SECRET" not in str(failure.value) + capsys.readouterr().out


@pytest.mark.parametrize(
    ("url", "file", "message"),
    [
        ("/t.csv", "../data.csv", "may not be written there"),
        ("/t.csv", "study.yml", "may not be written there"),
        ("/t.csv?k=${HOME}", "data.csv", "starts with RAVENSTEIN_KEY"),
        ("file:data.csv", "data.csv", "not a web address"),
    ],
)
def test_a_study_from_someone_else_can_do_no_harm(tmp_path, server, url, file, message):
    write_study(tmp_path, server.url(url) if url.startswith("/") else url, file)
    with pytest.raises(InputError, match=message):
        fetch_sources(tmp_path, transfer.Client(print, print), 1000, print)
    assert server.requests == []
