import os
import time

from ravenstein.cli import progress
from studies import ravenstein


def test_a_log_names_a_long_step_while_it_runs(monkeypatch, capsys):
    monkeypatch.setattr(progress, "LOG_EVERY_SECONDS", 0.01)
    logged = ""
    with progress.Reporter() as reporter:
        reporter.step(3, 9, "int_schedules")
        for _ in range(3000):
            logged += capsys.readouterr().err
            if logged.count("now at") >= 2:
                break
            time.sleep(0.01)
    assert logged.count("3 of 9 steps done; now at int_schedules") >= 2


def test_redirected_text_is_utf8_whatever_the_code_page(plain):
    options = {"env": os.environ | {"PYTHONIOENCODING": "cp1252"}, "encoding": "utf-8"}
    query = "select 'Tŷ' as name, length('Tŷ') as letters"
    done = ravenstein("sql", "-", "--out", plain.folder, "--format", "csv", input=query, expect=0, **options)
    assert done.stdout == "name,letters\nTŷ,2\n"
