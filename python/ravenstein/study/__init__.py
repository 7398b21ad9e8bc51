"""A study: its file, its zones and its sources, read and checked against each other."""

from typing import TYPE_CHECKING

from ravenstein.moved import on_demand
from ravenstein.study.spec import Source, Study
from ravenstein.study.spec_file import load_study

if TYPE_CHECKING:
    from ravenstein.study.inputs import Inputs, load_inputs
else:
    __getattr__ = on_demand(__name__, Inputs="inputs", load_inputs="inputs")

__all__ = ["Inputs", "Source", "Study", "load_inputs", "load_study"]
