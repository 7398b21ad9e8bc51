"""The files that a council adds, and `init --zone`."""

import pytest

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts
from ravenstein.study import load_inputs, load_study
from ravenstein.study.drafting.draft import draft_study, write_draft
from ravenstein.study.planning.plan_files import read_scenario_table
from studies import MOVES, control, write_study

HOUSEHOLDS = ReadOptions("households")


def saved(folder, text, name="file.csv"):
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.parametrize(
    "rows",
    [
        "A,Alone,30\nA,Family,70\n",
        "A,All households,100\nA,Alone,30\nA,Family,70\n",
        "A,Total,100\nA,Alone,30\nA,Family,70\nA,Family: Couple,50\nA,Family: Lone,20\n",
    ],
)
@pytest.mark.parametrize("heading", ["household_type", "Household composition (3 categories)"])
def test_types_of_household_are_read_without_their_totals(tmp_path, heading, rows):
    frame = read_counts(saved(tmp_path, f"zone,{heading},count\n{rows}"), HOUSEHOLDS).frame
    assert (frame["count"].sum(), frame.set_index("household_type")["count"]["Alone"]) == (100, 30)


def test_types_that_overlap_are_read_at_their_total(tmp_path):
    text = "zone,Household type,count\nA,Total,100\nA,Alone,30\nA,Pensioners,40\nA,Family,70\n"
    frame = read_counts(saved(tmp_path, text), HOUSEHOLDS).frame
    assert (frame["count"].tolist(), "household_type" in frame) == ([100], False)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("zone,unemployment_rate\nA,5\n", "row 2: the unemployment_rate '5' is not a number from 0 to 0.9"),
        ("zone,commuting_ratio\nAlpah,1\n", "row 2: 'Alpah' is not a zone. Did you mean 'Alpha'"),
        ("zone,commuting_ratio\nA,1\nAlpha,2\n", "row 3: its zone and year have a row already"),
        ("zone,commuting_ratio,unemployed\nA,1,0.1\n", "the column 'unemployed' is not known"),
    ],
)
def test_a_faulty_labour_market_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        load_inputs(write_study(tmp_path, {"market.csv": text}, labour_market="market.csv"))


def test_a_year_that_a_file_of_homes_lacks_is_not_zero(tmp_path):
    projection = {"scenarios": [{"name": "plan", "dwellings": {"file": "homes.csv"}}]}
    with pytest.raises(InputError, match="no row for A in 2027"):
        load_study(write_study(tmp_path, {"homes.csv": "zone,year,count\nA,2026,5\nA,2028,5\n"}, projection=projection))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("scenario,zone,homes\nplan,A,many\n", "row 2: the homes 'many' is not a number"),
        ("scenario,zone,homes\nplan,,5\n", "row 2: the row has no zone"),
        ("scenario,zone,homes,fertility\nplan,A,5,0.9\n", "the column 'fertility' is not known"),
        ("scenario,homes,housing weight\nplan,5,1\nplan,5,0.5\n", "row 3: 'plan' has another `housing_weight`"),
    ],
)
def test_a_faulty_spreadsheet_of_plans_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_scenario_table(saved(tmp_path, text))


def test_other_zones_is_set_once_and_a_source_may_differ(tmp_path):
    sources = [control("moves.csv"), control("moves.csv", other_zones="ignore")]
    study = load_study(write_study(tmp_path, other_zones="external", sources=sources))
    assert [source.other_zones for source in study.sources] == ["external", "ignore"]


@pytest.mark.parametrize(
    ("labels", "codes"),
    [
        (["Alpha"], ["E06000001"]),
        (["E06000003", "beta"], ["E06000002", "E06000003"]),
        (["North"], ["E06000001", "E06000002"]),
    ],
)
def test_a_draft_has_only_the_zones_named(tmp_path, labels, codes):
    moves = MOVES.replace(",A", ",E06000001").replace(",B", ",E06000002").replace(",C", ",E06000003")
    lookup = "LAD21CD,LAD21NM,RGN21CD,RGN21NM\n"
    lookup += "E06000001,Alpha,E12000001,North\nE06000002,Beta,E12000001,North\nE06000003,Gamma,E12000002,South\n"
    others = {"abroad.csv": "year,zone,population\n2020,Ontario,5\n2020,Quebec,6\n", "broken.csv": "nothing\n"}
    files = [saved(tmp_path, text, name) for name, text in {"moves.csv": moves, "lookup.csv": lookup, **others}.items()]
    draft = draft_study(tmp_path / "study", files, ReadOptions(), None, labels)
    inputs = load_inputs(write_draft(tmp_path / "study", draft))
    assert (list(inputs.zones.names), len(inputs.sources)) == ([*codes, "elsewhere"], 1)
    assert "broken.csv could not be read" in draft.unused[0] and "abroad.csv" in draft.unused[1]
    with pytest.raises(InputError, match="no file has 'Atlantis'"):
        draft_study(tmp_path / "other", files, ReadOptions(), None, ["Atlantis"])
