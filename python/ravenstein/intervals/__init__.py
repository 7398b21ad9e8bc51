"""How sure a projection is: its errors are sized by back-tests, and then drawn as whole futures, which add up."""

from ravenstein.intervals.draws import Draws, draw_futures, interval_of
from ravenstein.intervals.errors import ERRORS
from ravenstein.intervals.sizing import Comparison, TrackRecord

__all__ = ["ERRORS", "Comparison", "Draws", "TrackRecord", "draw_futures", "interval_of"]
