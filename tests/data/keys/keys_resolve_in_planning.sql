{{ unresolved_keys_of(['fct_scenario_summary', 'fct_housing_need', 'fct_scenario_assumption']) }}
