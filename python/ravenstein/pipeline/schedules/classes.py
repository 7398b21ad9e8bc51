"""Classify the zones by their latest schedules, both sexes together."""

import numpy as np
from scipy.spatial import distance

from ravenstein.arrays import Floats
from ravenstein.pipeline.context import current_executor
from ravenstein.pipeline.relations import Relation
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows, cell_labels
from ravenstein.pipeline.schedules.counts import ScheduleCounts, flow_basis, latest_by_age, zone_counts
from ravenstein.schedules import fitted_measures
from ravenstein.schedules.area_types import area_types
from ravenstein.schedules.classification import Classification, classify

FEWEST_ZONES, FEWEST_GROUPS = 3, 9
_KEY = "year:int direction:text basis:text"
_TYPE = (
    "peak_age:float retirement_peak_age:float peak_timing:text concentration:text has_retirement_peak:bool"
    " type_description:text"
)
_CLASS_COLUMNS = {"clustering": "cluster_class", "parameters": "parameter_class"}


def classify_areas(exposure: Relation) -> Results:
    results = {
        "int_zone_classes": Rows(f"{_KEY} zone_code:text parameter_class:int cluster_class:int status:text {_TYPE}"),
        "int_classes": Rows(f"{_KEY} method:text class_number:int zone_count:int {_TYPE}"),
        "int_class_profiles": Rows(
            f"{_KEY} method:text class_number:int age_group:text standardised_rate:float fitted_standardised_rate:float"
        ),
        "int_class_distances": Rows(f"{_KEY} class_number:int other_class_number:int squared_distance:float"),
        "int_class_levels": Rows(f"{_KEY} class_count:int beale_f:float is_chosen:bool agreement_at_other_ages:float"),
    }
    for both_ways in zone_counts(latest_by_age(exposure), []):
        for direction in ("out", "in"):
            counts = both_ways[np.flatnonzero(both_ways.keys["direction"] == direction)]
            if len(counts.keys) >= FEWEST_ZONES and len(counts.ages) >= FEWEST_GROUPS and counts.migrants.any():
                _add_classes(results, counts)
    return results


def _add_classes(results: Results, counts: ScheduleCounts) -> None:
    found = classify(counts.migrants, counts.exposure, counts.ages, current_executor())
    first, basis = counts.keys.iloc[0], flow_basis(bool((counts.keys["basis"] == "observed").all()))
    key = {"year": first["year"], "direction": first["direction"], "basis": basis}
    of_zones = fitted_measures(found.fits)
    numbers = {_CLASS_COLUMNS[method]: classes.labels + 1 for method, classes in found.classes.items()}
    results["int_zone_classes"].add(
        **key, zone_code=counts.keys["zone_code"], status=found.fits.status, **numbers, **_types(of_zones, of_zones)
    )
    for method, classes in found.classes.items():
        pooled, class_numbers = found.pooled[method], list(range(1, classes.count + 1))
        results["int_classes"].add(
            **key,
            method=method,
            class_number=class_numbers,
            zone_count=np.bincount(classes.labels),
            **_types(fitted_measures(pooled), of_zones),
        )
        results["int_class_profiles"].add(
            **key,
            method=method,
            **cell_labels(class_number=class_numbers, age_group=[age.label for age in counts.ages]),
            standardised_rate=pooled.observed.ravel(),
            fitted_standardised_rate=pooled.fitted.ravel(),
        )
    _add_clustering(results, key, found)


def _types(measures: dict[str, Floats], of_zones: dict[str, Floats]) -> dict[str, object]:
    peaks = {name: measures[name] for name in ("peak_age", "retirement_peak_age")}
    return {**area_types(measures, of_zones), **peaks}


def _add_clustering(results: Results, key: dict[str, object], found: Classification) -> None:
    clusters = found.classes["clustering"]
    centres, class_numbers = clusters.centres(found.profiles), range(1, clusters.count + 1)
    results["int_class_distances"].add(
        **key,
        **cell_labels(class_number=class_numbers, other_class_number=class_numbers),
        squared_distance=distance.cdist(centres, centres, "sqeuclidean").ravel(),
    )
    for class_count, beale_f in clusters.beale_f.items():
        is_chosen = class_count == clusters.count
        results["int_class_levels"].add(
            **key,
            class_count=class_count,
            beale_f=beale_f,
            is_chosen=is_chosen,
            agreement_at_other_ages=found.agreement_at_other_ages() if is_chosen else None,
        )
