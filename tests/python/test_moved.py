import symtable
from pkgutil import resolve_name

import pytest

from ravenstein.moved import MOVED
from ravenstein.readers.formats import limits
from ravenstein.readers.meaning.spellings import parse_sex
from shared_data import ROOT

PACKAGE = ROOT / "python" / "ravenstein"


def test_an_old_path_is_the_same_module_so_that_settings_made_through_it_hold():
    from ravenstein.readers import limits as old_limits

    assert old_limits is limits


def test_a_name_that_left_a_module_is_found_and_no_other():
    from ravenstein.readers import labels

    assert labels.parse_sex is parse_sex
    with pytest.raises(AttributeError, match="parse_colour"):
        _ = labels.parse_colour


def test_a_module_whose_names_were_parted_reads_and_sets_each_where_it_now_is(monkeypatch):
    from ravenstein.projection import cohort_component, projector, step

    assert cohort_component.project_cohorts is projector.project_cohorts
    monkeypatch.setattr(cohort_component, "MOST_PASSES", 1)
    assert step.MOST_PASSES == 1
    monkeypatch.undo()
    assert step.MOST_PASSES > 1


def test_every_old_path_and_name_leads_somewhere():
    for old in MOVED:
        assert resolve_name(f"ravenstein.{old}" if ":" in old else f"ravenstein.{old}:") is not None


def test_importing_an_old_submodule_hides_no_name_of_its_parent():
    """Python sets a submodule as an attribute of its parent, which may now be a module with a function of that name."""
    hidden = []
    for old in MOVED:
        parent, _, name = f"ravenstein.{old}".rpartition(".")
        file = PACKAGE.parent / f"{parent.replace('.', '/')}.py"
        if ":" not in old and file.exists():
            symbols = symtable.symtable(file.read_text(), file.name, "exec").get_identifiers()
            hidden += [old] if name in symbols else []
    assert hidden == []
