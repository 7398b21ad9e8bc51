"""A schedule's type in plain words, against the typical area."""

from collections.abc import Mapping

import numpy as np

from ravenstein.arrays import Floats, ratio

PEAK_MARGIN_YEARS = 1.0
CONCENTRATION_MARGIN = 1.15


def area_types(measures: Mapping[str, Floats], areas: Mapping[str, Floats]) -> dict[str, list[object]]:
    """Type each schedule of `measures` against the median of `areas`; both come from `fitted_measures`."""
    sharpness, usual = (ratio(group["peak_rate"], group["gmr"], otherwise=np.nan) for group in (measures, areas))
    lateness = measures["peak_age"] - np.nanmedian(areas["peak_age"])
    relative = sharpness / np.nanmedian(usual)
    timing = np.select(
        [lateness < -PEAK_MARGIN_YEARS, lateness > PEAK_MARGIN_YEARS], ["early", "late"], "normal"
    ).tolist()
    concentration = np.select(
        [relative > CONCENTRATION_MARGIN, relative < 1 / CONCENTRATION_MARGIN], ["high", "low"], "average"
    ).tolist()
    retires = (~np.isnan(measures["retirement_peak_age"])).tolist()
    words = [
        f"{when} peak, {how} concentration, {'with a' if has else 'no'} retirement peak" if gmr > 0 else "no migrants"
        for when, how, has, gmr in zip(timing, concentration, retires, measures["gmr"], strict=True)
    ]
    return {
        "peak_timing": timing,
        "concentration": concentration,
        "has_retirement_peak": retires,
        "type_description": list(words),
    }
