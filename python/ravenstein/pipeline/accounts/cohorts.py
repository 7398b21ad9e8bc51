"""Each cohort's populations and events over past periods, for the accounts in SQL."""

from ravenstein.pipeline.context import reporting_bad_input
from ravenstein.pipeline.rates.inputs import DemographicInputs
from ravenstein.pipeline.rows import ArrowTable, Rows, cell_labels
from ravenstein.rates import cohort_accounts

COHORT_COLUMNS = (
    "year:int interval_years:int zone_code:text age_group:text sex:text initial:float births:float deaths:float "
    "in_flow:float out_flow:float immigration:float emigration:float final:float"
)


@reporting_bad_input()
def cohort_events(inputs: DemographicInputs) -> ArrowTable:
    rows = Rows(f"{COHORT_COLUMNS} basis:text")
    if found := inputs.on_grid(with_infants=False):
        people, migration = found
        cells = cell_labels(zone_code=people.zones, age_group=people.age_labels, sex=people.sexes)
        for account in cohort_accounts(people, migration):
            counts = {name: values.ravel() for name, values in account.components.items()}
            rows.add(year=account.year, interval_years=people.width, basis="estimated", **cells, **counts)
    return rows.table()
