"""A study: its file, its zones and its sources, read and checked against each other."""

from ravenstein.study.inputs import Inputs, load_inputs
from ravenstein.study.spec import Source, Study
from ravenstein.study.spec_file import load_study

__all__ = ["Inputs", "Source", "Study", "load_inputs", "load_study"]
