"""The components of the stored rates."""

from ravenstein.projection.components import Component

CELL = "age_group:text sex:text ethnic_group:text"
# Each component by zone, and its field of `projection.Rates`.
FIELDS = {component.key: component.field for component in Component if component.field}
FIELDS |= {"arrivals": "arrivals", "departures": "departures"}
# Likewise for `GroupRates`.
GROUP_FIELDS = {
    "relative_fertility": "fertility",
    "relative_mortality": "mortality",
    "relative_emigration": "emigration",
    "relative_out_migration": "out_migration",
    "share_of_immigration": "immigration",
    "share_of_in_migration": "in_migration",
    "group_cohort_ratio": "ratios",
}
SHARE_TREND = "share_trend"
MOVES = "internal_migration"
OUT_MIGRATION = "out_migration"
# In a large study, these two share out-migration among destinations, in place of MOVES.
ATTRACTION = "attraction"
CORRIDOR_WEIGHT = "corridor_weight"
COHORT_RATIO = "cohort_ratio"
MORTALITY_TREND = "mortality_trend"
LATEST_GROWTH = "latest_growth"
RATIO_LEVEL = "cohort_ratio_level"
ONLY_PAIR = "cohort_ratio_only_pair"
LIFE_TABLE_MORTALITY = "life_table_mortality"


def life_table_component(are_transitions: bool) -> str:
    return "life_table_transitions" if are_transitions else "life_table_moves"
