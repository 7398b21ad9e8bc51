"""Classify the zones by their latest schedules, both sexes together."""

import numpy as np
from scipy.spatial import distance

from ravenstein.arrays import Floats, ratio
from ravenstein.pipeline.context import current_executor
from ravenstein.pipeline.rows import Relation, Rows, Table, grid, stacked
from ravenstein.pipeline.schedule_counts import ScheduleCounts, latest_by_age, zone_counts
from ravenstein.schedules import Classes, classify_by_clustering, classify_by_parameters, fit_schedules, fitted_measures
from ravenstein.schedules.area_types import area_types
from ravenstein.schedules.classes import adjusted_rand

# Rates past this age rest on few people and on moves into care, and would swamp the comparison.
OLDEST_COMPARED = 75
FEWEST_GROUPS = 9
# The tests compare every pair of zones.
MOST_TESTED = 500
_TYPE = (
    "peak_age:float retirement_peak_age:float peak_timing:text concentration:text has_retirement_peak:bool"
    " type_description:text"
)


def classify_areas(exposure: Relation) -> Table:
    key = "year:int direction:text basis:text"
    parts = {
        "area": Rows(f"{key} zone_code:text parameter_class:int cluster_class:int status:text {_TYPE}"),
        "class": Rows(f"{key} method:text class_number:int zone_count:int {_TYPE}"),
        "profile": Rows(
            f"{key} method:text class_number:int age_group:text standardised_rate:float fitted_standardised_rate:float"
        ),
        "distance": Rows(f"{key} class_number:int other_class_number:int squared_distance:float"),
        "level": Rows(f"{key} class_count:int beale_f:float is_chosen:bool agreement_at_other_ages:float"),
    }
    for counts in zone_counts(latest_by_age(exposure), []):
        for direction in ("out", "in"):
            rows = (counts.keys["direction"] == direction).to_numpy()
            if rows.sum() >= 3 and len(counts.ages) >= FEWEST_GROUPS and counts.migrants[rows].any():
                _classify(
                    parts, ScheduleCounts(counts.keys[rows], counts.ages, counts.migrants[rows], counts.exposure[rows])
                )
    return stacked(parts)


def _classify(parts: dict[str, Rows], counts: ScheduleCounts) -> None:
    design, first = counts.design, counts.keys.iloc[0]
    key = {"year": first["year"], "direction": first["direction"], "basis": counts.keys["basis"].min()}
    compared = np.flatnonzero(design.middles < OLDEST_COMPARED)
    rates = ratio(counts.migrants, counts.exposure)
    levels = rates[:, compared] @ design.widths[compared]
    profiles = ratio(rates, levels[:, None])[:, compared]
    # The tests need one form for all, and compare only the ages that the clustering does.
    young = [counts.ages[each] for each in compared]
    form = "11+student" if len(young) > 40 else 11 if len(young) >= 13 else 7
    found = {"clustering": classify_by_clustering(profiles)}
    if len(profiles) <= MOST_TESTED:
        alike = fit_schedules(
            counts.migrants[:, compared], counts.exposure[:, compared], young, form, executor=current_executor()
        )
        found["parameters"] = classify_by_parameters(alike)

    fits = fit_schedules(counts.migrants, counts.exposure, design, executor=current_executor())
    measures = fitted_measures(fits)

    def described(each: dict[str, Floats]) -> dict[str, object]:
        return {
            **area_types(each, measures),
            "peak_age": each["peak_age"],
            "retirement_peak_age": each["retirement_peak_age"],
        }

    numbers = {
        "cluster_class" if method == "clustering" else "parameter_class": each.labels + 1
        for method, each in found.items()
    }
    parts["area"].add(**key, zone_code=counts.keys["zone_code"], status=fits.status, **numbers, **described(measures))
    # Pooled counts are large, so a class gets every term that its ages can fix.
    fullest = "13+student" if len(design) > 40 else 13 if len(design) >= 17 else form
    for method, classes in found.items():
        # Each area's exposure is weighted by its level, so that the pooled rates are standardised.
        pooled = fit_schedules(
            classes.totals(counts.migrants), classes.totals(counts.exposure * levels[:, None]), design, fullest
        )
        members = np.arange(classes.count) + 1
        parts["class"].add(
            **key,
            method=method,
            class_number=members,
            zone_count=np.bincount(classes.labels),
            **described(fitted_measures(pooled)),
        )
        cells = grid(class_number=members.tolist(), age_group=[age.label for age in counts.ages])
        parts["profile"].add(
            **key,
            method=method,
            **cells,
            standardised_rate=pooled.observed.ravel(),
            fitted_standardised_rate=pooled.fitted.ravel(),
        )
    _add_clustering(parts, key, found["clustering"], profiles)


def _add_clustering(parts: dict[str, Rows], key: dict[str, object], classes: Classes, profiles: Floats) -> None:
    centres, members = classes.centres(profiles), range(1, classes.count + 1)
    parts["distance"].add(
        **key,
        **grid(class_number=members, other_class_number=members),
        squared_distance=distance.cdist(centres, centres, "sqeuclidean").ravel(),
    )
    halves = [classify_by_clustering(profiles[:, start::2], classes.count) for start in (0, 1)]
    agreement = np.mean([adjusted_rand(classes.labels, half.labels) for half in halves])
    for count, value in classes.beale_f.items():
        is_chosen = count == classes.count
        parts["level"].add(
            **key,
            class_count=count,
            beale_f=value,
            is_chosen=is_chosen,
            agreement_at_other_ages=agreement if is_chosen else None,
        )
