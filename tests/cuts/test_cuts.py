"""Parts of the real studies build, and agree with the whole. `make test-cuts` runs these, outside CI.

RAVENSTEIN_FIRST_CUT=100 draws another twenty.
"""

import os

import numpy as np
import pandas as pd
import pytest
import yaml

from shared_data import DATA, needs_data
from studies import Warehouse, build_study, ravenstein

pytestmark = [needs_data, pytest.mark.slow]
STUDIES = ["england_wales", "uk_regions", "australia", "england_wales", "florida", "germany", "uk_regions", "italy"]
STUDIES += ["denmark", "australia"]
FIRST = int(os.environ.get("RAVENSTEIN_FIRST_CUT", "0"))
PARTS = {
    "oxford": ["Oxford"],
    "tower_hamlets": ["Tower Hamlets"],
    "norfolk": [
        "Breckland",
        "Broadland",
        "Great Yarmouth",
        "King's Lynn and West Norfolk",
        "North Norfolk",
        "Norwich",
        "South Norfolk",
    ],
}


def cut(name, folder, zones, keeps_source=lambda _: True, years=None, others="ignore"):
    """A study of these rows of its zones file, with everywhere else outside."""
    original = DATA / "studies" / name
    study = yaml.safe_load((original / "study.yml").read_text())
    folder.mkdir()
    zones.to_csv(folder / "zones.csv", index=False)
    sources = []
    for source in filter(keeps_source, study["sources"]):
        file = original / source["file"]
        if years is not None:
            rows = pd.read_csv(file, dtype=str, keep_default_na=False)
            rows = rows[rows["year"].astype(int).isin(years)]
            if rows.empty:
                continue
            file = folder / file.name.removesuffix(".gz")
            rows.to_csv(file, index=False)
        sources.append(source | {"file": str(file), "other_zones": "external" if source["kind"] == "flows" else others})
    if years is not None and "projection" in study:
        study["projection"] = {"method": study["projection"].get("method", "cohort_component")}
    (folder / "study.yml").write_text(yaml.safe_dump(study | {"sources": sources}))
    return folder


def zones_of(name):
    return pd.read_csv(DATA / "studies" / name / "zones.csv", dtype=str, keep_default_na=False)


def years_of(name):
    first = yaml.safe_load((DATA / "studies" / name / "study.yml").read_text())["sources"][0]
    return sorted(pd.read_csv(DATA / "studies" / name / first["file"], usecols=["year"])["year"].unique())


@pytest.mark.parametrize("seed", range(FIRST, FIRST + 20))
def test_a_random_cut_builds_or_check_says_why_not(seed, tmp_path):
    rng = np.random.default_rng(seed)
    name = STUDIES[seed % len(STUDIES)]
    zones = zones_of(name)
    inside = zones[zones.get("external", pd.Series("", zones.index)) != "true"]
    count = min(rng.choice([1, 1, 2, 3, 5, 9]), len(inside) - 1)
    years = None
    if rng.random() < 0.6:
        first, last = np.sort(rng.choice(years_of(name), 2))
        years = range(first - rng.integers(0, 6), last + 1)
    others = str(rng.choice(["ignore", "external"]))
    study = cut(
        name, tmp_path / "study", inside.sample(count, random_state=seed), lambda _: rng.random() < 0.8, years, others
    )
    checked = ravenstein("check", study)
    if checked.returncode != 0:
        assert checked.returncode == 2
        pytest.skip(f"`check` refuses it: {checked.stderr}")
    build_study(study, tmp_path / "out")
    skipped = Warehouse(tmp_path / "out").rows("select detail from audit_adjustment where step = 'analysis_skipped'")
    assert [detail for (detail,) in skipped if "RAVENSTEIN_DEBUG" in detail] == []


@pytest.fixture(scope="module")
def national(tmp_path_factory):
    out = tmp_path_factory.mktemp("national")
    build_study(DATA / "studies" / "england_wales", out)
    return Warehouse(out)


def assert_agrees(part, national, zone_count):
    query = "select zone_code, sum(population) from fct_population_projection where year = 2033 group by all"
    ours, theirs = part.mapping(query), national.mapping(query)
    assert len(ours) == zone_count
    assert ours == pytest.approx({zone: theirs[zone] for zone in ours}, rel=0.03)
    assert part.rows("from audit_adjustment where step = 'analysis_skipped'") == []


@pytest.mark.xdist_group("national")
@pytest.mark.parametrize(
    ("part", "others"),
    [("oxford", "ignore"), ("tower_hamlets", "ignore"), ("norfolk", "ignore"), ("norfolk", "external")],
)
def test_a_district_or_a_county_agrees_with_the_nation_fifteen_years_on(national, part, others, tmp_path):
    zones = zones_of("england_wales")
    build_study(
        cut("england_wales", tmp_path / "study", zones[zones["name"].isin(PARTS[part])], others=others), tmp_path
    )
    assert_agrees(Warehouse(tmp_path), national, len(PARTS[part]))
    assert bool(Warehouse(tmp_path).rows("from fct_outside_population")) == (others == "external")


@pytest.mark.xdist_group("national")
def test_south_yorkshire_builds_unchanged_and_agrees_with_the_nation(national, tmp_path):
    build_study(DATA / "studies" / "south_yorkshire", tmp_path)
    assert_agrees(Warehouse(tmp_path), national, zone_count=4)
