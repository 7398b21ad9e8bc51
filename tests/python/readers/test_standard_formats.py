"""PC-Axis, JSON-stat and the other standard formats: against other readers, and damaged."""

import json
import math
import random
import warnings
from contextlib import suppress
from pathlib import Path

import pytest
from made_up_files import as_mapping, zipped
from offices import OFFICES

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions
from ravenstein.readers.anything import read_anything

PX = """\
CHARSET="ANSI";
CODEPAGE="iso-8859-15";
LANGUAGE="sv";
DECIMALS=0;
TITLE="Befolkning; efter region, "
"kön och år";
UNITS="antal";
STUB="region","kön";
HEADING="år";
VALUES("region")="Åby","Œuvre";
VALUES("kön")="män","kvinnor";
VALUES("år")="2020","2021";
CODES("region")="01","02";
DATA=
1 2
3 4
5 ".."
"-" 8;
"""
PX_CELLS = {
    ("2020", "01", "male"): 1,
    ("2021", "01", "male"): 2,
    ("2020", "01", "female"): 3,
    ("2021", "01", "female"): 4,
    ("2020", "02", "male"): 5,
    ("2020", "02", "female"): 0,
    ("2021", "02", "female"): 8,
}
KEYED = PX.partition("DATA=")[0] + 'KEYS("region")=CODES;KEYS("kön")=VALUES;DATA="02","män",5 6\n"01","kvinnor",3 4;'
DIMENSIONS = {
    "R": {"label": "place", "category": {"index": {"B": 1, "A": 0}, "label": {"A": "North", "B": "South"}}},
    "S": {"label": "sex", "category": {"index": ["1", "2"], "label": {"1": "men", "2": "women"}}},
    "T": {"label": "when", "category": {"label": {"2020": "2020"}}},
}
SHAPE = {"id": ["R", "S", "T"], "size": [2, 2, 1], "role": {"geo": ["R"], "time": ["T"]}}
JSON_STAT = {"version": "2.0", "class": "dataset", **SHAPE, "dimension": DIMENSIONS, "value": [1, 2, None, 4]}
JSON_CELLS = {("2020", "A", "male"): 1, ("2020", "A", "female"): 2, ("2020", "B", "female"): 4}


@pytest.fixture
def table(tmp_path):
    def of(content, **options):
        text = json.dumps(content) if isinstance(content, dict) else content
        (tmp_path / "file").write_bytes(text.encode() if isinstance(text, str) else text)
        return read_anything(tmp_path / "file", ReadOptions(**options))

    return of


def known(table):
    return {cell: count for cell, count in as_mapping(table).items() if not math.isnan(count)}


@pytest.mark.parametrize("encoding", ["iso-8859-15", "utf-8", "utf-16"])
def test_pc_axis_in_its_own_code_page_or_saved_again(table, encoding):
    found = table(PX.encode(encoding))
    assert (known(found), len(found.frame), found.area_names) == (PX_CELLS, 8, {"01": "Åby", "02": "Œuvre"})


def test_pc_axis_agrees_with_pyaxis(table, tmp_path):
    from pyaxis import pyaxis

    text = PX.replace('".."', "6").replace('"-"', "7").replace(";" + " efter", " efter")
    (tmp_path / "peer.px").write_text(text, encoding="utf-8")
    peer = pyaxis.parse(str(tmp_path / "peer.px"), encoding="utf-8")["DATA"]
    codes, sexes = {"Åby": "01", "Œuvre": "02"}, {"män": "male", "kvinnor": "female"}
    assert known(table(text)) == {(year, codes[area], sexes[sex]): float(n) for area, sex, year, n in peer.to_numpy()}


def test_pc_axis_rows_without_keys_are_zero(table):
    found = known(table(KEYED))
    assert (len(found), sum(found.values()), found["2021", "02", "male"], found["2020", "01", "male"]) == (8, 18, 6, 0)


def test_pc_axis_in_english_with_a_unit_for_each_measure(table):
    text = """\
STUB="ort","x";STUB[en]="region","citizenship";HEADING="mått";HEADING[en]="contents";CONTVARIABLE="mått";
CONTVARIABLE[en]="contents";VALUES("ort")="Norr";VALUES[en]("region")="North";CODES("ort")="01";VALUES("x")="a","b";
VALUES[en]("citizenship")="Everyone","Foreign";ELIMINATION[en]("citizenship")="Everyone";VALUES("mått")="a","b";
VALUES[en]("contents")="Residents","Growth";UNITS[en]("Residents")="thousand persons";UNITS[en]("Growth")="per cent";
DATA=1.5 2.0 0.5 9.0;"""
    assert known(table(text)) == {"01": 1500}


@pytest.mark.parametrize(
    "document",
    [
        JSON_STAT,
        JSON_STAT | {"value": {"0": 1, "1": 2, "3": 4}, "status": {"2": ".."}},
        {"dataset": {"dimension": DIMENSIONS | SHAPE, "value": [1, 2, None, 4]}},
        {"version": "2.0", "class": "collection", "link": {"item": [JSON_STAT]}},
        zipped(cube_json=json.dumps(JSON_STAT)),
    ],
)
def test_json_stat_in_each_of_its_forms(table, document):
    found = table(document)
    assert (known(found), len(found.frame), found.area_names) == (JSON_CELLS, 4, {"A": "North", "B": "South"})


def test_json_stat_agrees_with_pyjstat(table):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        from pyjstat import pyjstat

        indexed = JSON_STAT | {"dimension": DIMENSIONS | {"T": {"label": "when", "category": {"index": ["2020"]}}}}
        peer = pyjstat.Dataset.read(json.dumps(indexed)).write("dataframe", naming="id").dropna()
    sexes = {"1": "male", "2": "female"}
    assert known(table(JSON_STAT)) == {(year, area, sexes[sex]): n for area, sex, year, n in peer.to_numpy()}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (PX.replace('"-" 8;', '"-"'), "have 8 cells, but DATA has 7"),
        (PX.replace("3 4", "3 four"), "'four' in DATA is not a number"),
        (PX.partition("CODES")[0], "ends before its DATA"),
        (KEYED.replace('"02","män"', '"03","män"'), "'03' in DATA is no category"),
        (JSON_STAT | {"value": [1, 2]}, "have 4 cells, but `value` has 2"),
        (JSON_STAT | {"size": [2, 3, 1]}, "does not list its 3 categories"),
        (JSON_STAT | {"value": [1, True, 3, 4]}, "not valid JSON-stat"),
        (json.dumps(JSON_STAT)[:-20], "cut short"),
        ('[{"zone": "A", "count": 1}]', "no JSON-stat dataset. Export it as JSON-stat or CSV"),
        ("unit,geo\\time\t2020\nNR,XA\t1\nXB\t2\n", "row 3: its key does not have the 2 parts"),
        (b"%PDF-1.7\n", "a PDF document.*CSV or xlsx"),
        (b"$FL2@(#) SPSS", "an SPSS file.*CSV"),
        ('<?xml version="1.0"?><m:Data xmlns:m="urn:sdmx">', "SDMX-ML.*SDMX-CSV"),
    ],
)
def test_a_damaged_or_unread_file_is_named(table, content, message):
    with pytest.raises(InputError, match=message):
        table(content)


def test_a_cube_that_declares_too_many_cells_is_refused_before_any_is_made(table):
    labels = ",".join(f'"{number}"' for number in range(1000))
    px = 'STUB="a","b","c";' + "".join(f'VALUES("{name}")={labels};' for name in "abc") + 'KEYS("a")=VALUES;DATA=;'
    for content in (px, JSON_STAT | {"size": [10**6, 10**6, 10**6], "value": {}}):
        with pytest.raises(InputError, match="limit of 20,000,000 cells"):
            table(content)


def damaged(text, draw):
    """One to three slips: a piece lost, doubled, moved or replaced, or the end cut off."""
    for _ in range(draw.randint(1, 3)):
        start = draw.randrange(len(text) + 1)
        stop = min(start + draw.choice([1, 1, 2, 5, 20, 80]), len(text))
        odd = draw.choice(
            ['"', ";", ",", "\n", "\t", " ", "=", "-1", "1e999", "null", "{}", "[]", ":", "\\", "Total", "²"]
        )
        piece, place = text[start:stop], draw.randrange(len(text) + 1)
        choices = [text[:start] + middle + text[stop:] for middle in ("", piece * 2, odd)]
        text = draw.choice([*choices, text[:start], text[:place] + piece + text[place:]])
    return text


SAMPLES = {
    "px": PX,
    "px with keys": KEYED,
    "json-stat": json.dumps(JSON_STAT),
    **{name: text for name, (text, _) in OFFICES.items()},
    **{path.name: path.read_text("utf-8") for path in sorted(Path(__file__).with_name("files").glob("*.[ct]??"))},
}


@pytest.mark.slow
def test_damaged_files_give_a_table_or_an_input_error(table):
    draw, tables = random.Random(1889), 0
    for name, text in SAMPLES.items():
        for _ in range(100 if name.startswith(("px", "json")) and "." not in name and "," not in name else 8):
            with suppress(InputError):
                tables += len(table(damaged(text, draw)).frame) > 0
    assert tables > 50
