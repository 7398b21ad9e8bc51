"""What docs/dbt.md promises."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from ravenstein.warehouse.building.dbt_run import dbt_environment
from ravenstein.warehouse.diff import differences
from shared_data import ROOT
from studies import BIN, Warehouse, dbt, ravenstein, write_study


@pytest.mark.slow
def test_the_manuals_project_builds_its_own_mart_on_the_package(tmp_path):
    manual = (ROOT / "docs" / "dbt.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"```\w+\n(?:#|--) (\S+)\n(.*?)```", manual, re.DOTALL):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text.replace("/the/folder/that/it/printed", str(ROOT)))
    shutil.copy(ROOT / "profiles" / "profiles.yml", tmp_path)
    (tmp_path / "tests").mkdir()
    (tmp_path / "tests" / "none_is_huge.sql").write_text("select * from {{ ref('net_moves') }} where net_moves > 999")
    write_study(tmp_path / "my_study")
    environment = os.environ | {"RAVENSTEIN_STUDY": "my_study", "DO_NOT_TRACK": "1"}
    for arguments in (["deps"], ["build", "--exclude-resource-type", "unit_test"]):
        done = subprocess.run([BIN / "dbt", *arguments], cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-6000:]

    built = Warehouse(tmp_path / "target")
    assert built.mapping("select zone_code, net_moves from net_moves") == {"A": 70 - 40, "B": 90 - 60, "C": 50 - 110}
    assert built.value("select status from audit_check where check_name = 'none_is_huge'") == "pass"
    ravenstein("export", "--out", built.folder, "--format", "csv", "--to", tmp_path / "export", expect=0)
    assert (tmp_path / "export" / "net_moves.csv").exists()


def test_part_of_a_finished_build_can_be_rebuilt_by_plain_dbt(plain, tmp_path):
    out = Warehouse(shutil.copytree(plain.folder, tmp_path / "out"))
    checks = "select tool, check_name, status from audit_check order by all"
    dbt(out.folder, "build", "--select", "fct_area_corridor+", "--exclude-resource-type", "unit_test")
    assert out.rows(checks) == plain.rows(checks)
    assert [found.table for found in differences(plain.folder, out.folder, 0)] == []


@pytest.mark.slow
def test_a_dotenv_above_the_build_does_not_reach_dbt(tmp_path):
    (tmp_path / ".env").write_text("DBT_TARGET=production\n")
    (tmp_path / "work").mkdir()
    command = [sys.executable, "-c", "import os, dbt.cli.main; print(os.environ.get('DBT_TARGET'))"]
    environment = dbt_environment(tmp_path / "work", {})
    assert subprocess.check_output(command, cwd=tmp_path / "work", env=environment, text=True).strip() == "None"
