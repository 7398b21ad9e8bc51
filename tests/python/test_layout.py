"""The package keeps the shape that the manual gives it."""

import importlib
import pkgutil
import re
from collections import Counter

import ravenstein
from shared_data import ROOT


def test_the_public_modules_are_those_that_the_manual_lists():
    """A module is public if it has an `__all__`. The manual's table names each, and only names that it exports."""
    rows = re.findall(r"^\| `(ravenstein\.[\w.]+)` \| (.*) \|$", (ROOT / "docs/library.md").read_text(), re.MULTILINE)
    paths = [found.name for found in pkgutil.walk_packages(ravenstein.__path__, "ravenstein.")]
    modules = {path: importlib.import_module(path) for path in paths if not path.endswith("__main__")}
    exported = {path: module.__all__ for path, module in modules.items() if "__all__" in vars(module)}
    assert sorted(path for path, _ in rows) == sorted(exported)
    for path, starting_points in rows:
        assert set(re.findall(r"`(\w+)", starting_points)) <= set(exported[path])
        assert all(hasattr(modules[path], name) for name in exported[path])


def test_no_folder_holds_more_than_sixteen_modules():
    counts = Counter(file.parent for file in (ROOT / "python").rglob("*.py"))
    assert {folder.name: count for folder, count in counts.items() if count > 16} == {}
