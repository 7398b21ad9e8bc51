"""The derived measures of Rogers and Castro (1981), from a fitted curve or from the rates alone."""

import numpy as np

from ravenstein.arrays import Floats, ratio
from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.result import FitStatus, ScheduleFits

GRID_YEARS = 0.1
# A rise of less than this after the mid-life trough is a shoulder, not a peak.
LEAST_PROMINENCE = 0.02
# Rates are [schedule, age].
_AGE_AXIS = 1


def observed_measures(rates: Floats, design: AgeDesign) -> dict[str, Floats]:
    """Those that need no fit. `rates` [schedule, age] are annual, for the gross migraproduction rate."""
    return _shape(np.nan_to_num(np.atleast_2d(rates)), design.middles, design.widths)


def fitted_measures(fits: ScheduleFits) -> dict[str, Floats]:
    """Over the ages that were fitted. A measure that a curve lacks, such as a retirement peak, is NaN."""
    batches = [_fitted_measures(batch) for batch in fits.batches()]
    return {name: np.concatenate([batch[name] for batch in batches]) for name in batches[0]}


def _fitted_measures(fits: ScheduleFits) -> dict[str, Floats]:
    design = fits.design
    youngest = design.middles[0] - design.widths[0] / 2
    oldest = design.middles[-1] + design.widths[-1] / 2
    ages = np.arange(youngest, oldest, GRID_YEARS).clip(min=0) + GRID_YEARS / 2
    rates = fits.curve(ages)
    measures = _shape(rates, ages, np.full(len(ages), GRID_YEARS))
    parameters = fits.parameters
    measures["parental_shift_years"] = _parental_shift(rates, ages, measures)
    measures["child_dependency"] = ratio(parameters["a1"], parameters["a2"], otherwise=np.nan)
    measures["labour_asymmetry"] = parameters["lambda2"] / parameters["alpha2"]
    is_empty = fits.status == FitStatus.NO_MIGRANTS
    return {name: values if name == "gmr" else np.where(is_empty, np.nan, values) for name, values in measures.items()}


def _parental_shift(rates: Floats, ages: Floats, measures: dict[str, Floats]) -> Floats:
    """How much older, on average, are the adults past the peak who move at the same rate as each child."""
    falling = np.minimum.accumulate(np.where(ages >= measures["peak_age"][:, None], rates, np.inf), axis=_AGE_AXIS)
    children = np.flatnonzero(ages < 20)[:: round(1 / GRID_YEARS)]
    if not children.size:
        return np.full(len(rates), np.nan)
    parents = np.array([np.count_nonzero(falling > rates[:, [child]], axis=_AGE_AXIS) for child in children])
    parents = parents.reshape(-1, len(rates)).T
    has_parent = (
        (ages[children] < measures["low_point_age"][:, None])
        & (parents < len(ages))
        & (rates[:, children] < measures["peak_rate"][:, None])
    )
    gaps = ages[parents.clip(max=len(ages) - 1)] - ages[children]
    total_gap = np.where(has_parent, gaps, 0.0).sum(axis=_AGE_AXIS)
    return ratio(total_gap, np.count_nonzero(has_parent, axis=_AGE_AXIS), otherwise=np.nan)


def _shape(rates: Floats, ages: Floats, widths: Floats) -> dict[str, Floats]:
    rows = np.arange(len(rates))
    peak = np.where((ages > 14) & (ages < 46), rates, -np.inf).argmax(axis=_AGE_AXIS)
    low = np.where(ages <= ages[peak][:, None], rates, np.inf).argmin(axis=_AGE_AXIS)
    trough = np.minimum.accumulate(np.where(ages >= ages[peak][:, None], rates, np.inf), axis=_AGE_AXIS)
    is_crest = np.pad((rates[:, 1:-1] > rates[:, :-2]) & (rates[:, 1:-1] >= rates[:, 2:]), ((0, 0), (1, 1)))
    crests = np.where(is_crest & (ages > 52) & (ages < 76) & (rates > (1 + LEAST_PROMINENCE) * trough), rates, 0)
    gmr = rates @ widths
    measures = {
        "mean_age": ratio(rates @ (widths * ages), gmr),
        "low_point_age": ages[low],
        "peak_age": ages[peak],
        "peak_rate": rates[rows, peak],
        "retirement_peak_age": np.where(crests.any(axis=_AGE_AXIS), ages[crests.argmax(axis=_AGE_AXIS)], np.nan),
        "jump_rate": rates[rows, peak] - rates[rows, low],
        "labour_shift_years": ages[peak] - ages[low],
    }
    return {"gmr": gmr} | {name: np.where(gmr > 0, values, np.nan) for name, values in measures.items()}
