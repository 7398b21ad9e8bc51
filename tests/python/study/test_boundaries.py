import json

import pytest
import yaml

from ravenstein.errors import InputError
from ravenstein.study import load_inputs
from studies import ravenstein, squares


def test_init_fills_the_key_and_merged_areas_outline_their_zone(tmp_path):
    (tmp_path / "population.csv").write_text("year,zone,count\n2020,A,1\n2020,B,2\n2020,C,4\n")
    (tmp_path / "areas.geojson").write_text(squares("A", "B", "C1", "C2", "Far"))
    ravenstein("init", tmp_path, expect=0)
    study = yaml.safe_load((tmp_path / "study.yml").read_text())
    assert study["boundaries"] == "areas.geojson"
    (tmp_path / "recodes.csv").write_text("from,to\nC1,C\nC2,C\n")
    (tmp_path / "study.yml").write_text(yaml.safe_dump(study | {"recodes": "recodes.csv"}))
    outlines = {zone: json.loads(outline)["coordinates"] for zone, outline in load_inputs(tmp_path).outlines.items()}
    assert {zone: len(polygons) for zone, polygons in outlines.items()} == {"A": 1, "B": 1, "C": 2}
    assert outlines["B"] == [[[[1, 50], [2, 50], [2, 51], [1, 51], [1, 50]]]]

    (tmp_path / "areas.geojson").write_text(squares("X", "Y"))
    with pytest.raises(InputError, match=r"none of its areas \(X, Y\) outlines a zone"):
        load_inputs(tmp_path)
