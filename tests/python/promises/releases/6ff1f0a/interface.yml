# What Ravenstein 6ff1f0a offers. Written by freeze.py.
modules:
  ravenstein: []
  ravenstein.__main__: []
  ravenstein.accounts: []
  ravenstein.accounts.periods: [Period, with_overseas_moves]
  ravenstein.accounts.transitions: [Accounts, estimate_accounts]
  ravenstein.ages: [AgeGroup, scheme, spans]
  ravenstein.arrays: [ratio, any_along, sample_of, total_by]
  ravenstein.balancing: []
  ravenstein.balancing.consistency: [overlaps, require_agreement, unreachable_cell, proves_infeasible]
  ravenstein.balancing.contraction: [dims_of, multiply, contract]
  ravenstein.balancing.frames: [from_frames, to_frame]
  ravenstein.balancing.integers: [round_to_margins]
  ravenstein.balancing.loglinear: [ModelFit, misallocated_pct, fit_model, usual_models]
  ravenstein.balancing.pairs: [Pairs]
  ravenstein.balancing.plans: [Term, plan]
  ravenstein.balancing.products: [broadcast_product]
  ravenstein.balancing.result: [BalancingError, Status, describe, MarginCell, BalanceResult]
  ravenstein.balancing.solver: [balance]
  ravenstein.balancing.space: [Space]
  ravenstein.balancing.sweeps: [Sweeps]
  ravenstein.balancing.table: [Table, subscripts]
  ravenstein.bundled: [locate_study]
  ravenstein.bundled.demo: [write_demo]
  ravenstein.bundled.gb1970: [published, write_gb1970]
  ravenstein.bundled.papers: [Comparison, accounts_of, comparisons, page]
  ravenstein.bundled.synthetic_england: [Year, simulate, Homes, homes_of]
  ravenstein.cli: [main]
  ravenstein.cli.building: [build, check]
  ravenstein.cli.fetching: [fetch]
  ravenstein.cli.history: [diff, rollback]
  ravenstein.cli.options: []
  ravenstein.cli.progress: [Reporter]
  ravenstein.cli.querying: [Format, FormatOption, sql, print_rows, print_table]
  ravenstein.cli.reading: [read, init]
  ravenstein.cli.sharing: [report, export, publish]
  ravenstein.cli.what_if: [what_if]
  ravenstein.cluster: [Cluster]
  ravenstein.errors: [Problem, InputError, RunError, Problems, suggestion, listing, year_runs]
  ravenstein.estimation: []
  ravenstein.estimation.broadening: [space_in_bands, table_in_bands, evidence_in_bands]
  ravenstein.estimation.composition: [Composition]
  ravenstein.estimation.controls: [Control, YearControls]
  ravenstein.estimation.estimator: [YearEstimate, Estimator]
  ravenstein.estimation.evidence: [flow_space, Settings, Evidence, Adjustment]
  ravenstein.estimation.flow_evidence: [FlowEvidence]
  ravenstein.estimation.group_drift: [reach, GroupDrift]
  ravenstein.estimation.intervals: [IntervalModel, assumed, distance, calibrate, covering]
  ravenstein.estimation.open_systems: [ExternalTotals, external_totals]
  ravenstein.estimation.paper_models: [paper_models]
  ravenstein.estimation.patterns: [Carried, Pattern]
  ravenstein.estimation.scaling: [fit, independence, pooled, empty_slices, fill_slices, scale_to]
  ravenstein.estimation.smoothing: [Smoothed, prior_strength, holds_proportions, smooth]
  ravenstein.estimation.trends: [interpolate, damped_growth, persistence]
  ravenstein.estimation.validation: [Trial, papers_margins, papers_evidence, Validator]
  ravenstein.estimation.year_fit: [YearFit]
  ravenstein.fetching: []
  ravenstein.fetching.addresses: [Address]
  ravenstein.fetching.nomis_pages: [is_paged, add_later_pages]
  ravenstein.fetching.services: [Service, service_at, fault_in_reply]
  ravenstein.fetching.sources: [Fetched, fetch_sources]
  ravenstein.fetching.transfer: [Client]
  ravenstein.forecasting: []
  ravenstein.forecasting.aged_history: [AgedHistory]
  ravenstein.forecasting.backtest: [Backtest, backtests]
  ravenstein.forecasting.history: [History]
  ravenstein.forecasting.intervals: [intervals_by_horizon]
  ravenstein.forecasting.recommended: [Recommended]
  ravenstein.forecasting.stillwell: [Stillwell]
  ravenstein.frames: [age_groups, labelled_age_groups, positions, pivot, sums_on_axes]
  ravenstein.grid: [Grid, mothers, shares_along, summed_like]
  ravenstein.harmonising: []
  ravenstein.harmonising.broad_ages: [AgeProfile, Split, broad_groups, AgeSplitter]
  ravenstein.harmonising.lexis: [age_shift_matrix]
  ravenstein.harmonising.splitting: [membership, split_shares, regroup, single_years]
  ravenstein.harmonising.standards: [migration_rates, death_rates, survivors, fertility_rates]
  ravenstein.households: []
  ravenstein.households.counts: [Counted, counted, scaled_to_totals]
  ravenstein.households.housing: [population_for, HousingTargets]
  ravenstein.households.measuring: [HouseholdMeasures]
  ravenstein.households.rates: [Communal, HouseholdRates, trended]
  ravenstein.interaction: []
  ravenstein.interaction.curvature: [Curvature, OneBetaCurvature, curvature_at]
  ravenstein.interaction.models: [InteractionFit, calibrate]
  ravenstein.interaction.newton: [Solution, solve]
  ravenstein.kinds: []
  ravenstein.labelling: [labels_of, first_labels, in_order]
  ravenstein.lifetables: []
  ravenstein.lifetables.multiregional: [LifeTable, from_rates, from_transitions, corrected_for_return_moves]
  ravenstein.lifetables.rates: [LifeTableRates]
  ravenstein.lifetables.single_region: [person_years, single_region_measures]
  ravenstein.moved: [Forwarder]
  ravenstein.parallel: [Executor, TwoThreads, InProcess, TwoProcesses, use_one_thread]
  ravenstein.paths: [dbt_project_dir]
  ravenstein.pipeline: []
  ravenstein.pipeline.accounts: []
  ravenstein.pipeline.accounts.cohorts: [cohort_events]
  ravenstein.pipeline.accounts.transitions: [account_periods, whole_periods, transition_accounts]
  ravenstein.pipeline.audit: []
  ravenstein.pipeline.audit.plausibility: [refusing_the_impossible]
  ravenstein.pipeline.context: [work_dir, current_inputs, current_executor, reporting_bad_input]
  ravenstein.pipeline.estimation: []
  ravenstein.pipeline.estimation.estimate: [estimate_flows, add_cells]
  ravenstein.pipeline.estimation.evidence: [letters, load_evidence]
  ravenstein.pipeline.estimation.model_choice: [loglinear_models, model_flows]
  ravenstein.pipeline.estimation.stored_flows: [StoredFlows]
  ravenstein.pipeline.estimation.validation: [validate]
  ravenstein.pipeline.forecasts: []
  ravenstein.pipeline.forecasts.flows: [forecast_flows]
  ravenstein.pipeline.forecasts.history: [history_of]
  ravenstein.pipeline.harmonising: []
  ravenstein.pipeline.harmonising.ages: [age_splits, age_shifts]
  ravenstein.pipeline.households: []
  ravenstein.pipeline.households.stored: [StoredHouseholds]
  ravenstein.pipeline.households.storing: [household_rates]
  ravenstein.pipeline.ingest: []
  ravenstein.pipeline.ingest.expectations: [check_sources]
  ravenstein.pipeline.ingest.raw: [raw_tables, numbered_parts, zones, groupings, boundaries, distances, ages, areas,
    ethnic_labels, notes, tables, margins, counts, rates, group_rules]
  ravenstein.pipeline.ingest.study_tables: [study_tables]
  ravenstein.pipeline.ingest.suites: [main]
  ravenstein.pipeline.life_tables: []
  ravenstein.pipeline.life_tables.tables: [life_tables]
  ravenstein.pipeline.projections: []
  ravenstein.pipeline.projections.backtests: [backtests, spread_out]
  ravenstein.pipeline.projections.effects: [scenario_warnings]
  ravenstein.pipeline.projections.group_backtests: [group_backtests]
  ravenstein.pipeline.projections.group_totals: [with_totals_of_groups, group_totals, group_warnings]
  ravenstein.pipeline.projections.projector: [Projector]
  ravenstein.pipeline.projections.runs: [project, compare_methods]
  ravenstein.pipeline.projections.scenarios: [multipliers, national_totals, additions, is_in_force, size_in, zone_codes,
    reach]
  ravenstein.pipeline.projections.tables: [add_populations, add_for_comparing, add_components]
  ravenstein.pipeline.projections.targets: [on_path, zone_targets, part_totals]
  ravenstein.pipeline.rates: []
  ravenstein.pipeline.rates.group_rules: [given_rates]
  ravenstein.pipeline.rates.inputs: [DemographicInputs]
  ravenstein.pipeline.rates.names: [life_table_component]
  ravenstein.pipeline.rates.notes: [add_notes]
  ravenstein.pipeline.rates.settings: [projection_settings, RateMaker]
  ravenstein.pipeline.rates.stored: [StoredRates]
  ravenstein.pipeline.rates.storing: [base_rates]
  ravenstein.pipeline.relations: [frame_of, column, only_row, distance_matrix]
  ravenstein.pipeline.results: [hand_over]
  ravenstein.pipeline.retired: [stacked, study_of, age_shares, settings, lookups]
  ravenstein.pipeline.rows: [Rows, labelled, cell_labels]
  ravenstein.pipeline.schedules: []
  ravenstein.pipeline.schedules.classes: [classify_areas]
  ravenstein.pipeline.schedules.counts: [ScheduleCounts, flow_basis, exposure_of, latest_by_age, zone_counts]
  ravenstein.pipeline.schedules.fits: [fit_all_schedules]
  ravenstein.pipeline.structure: []
  ravenstein.pipeline.structure.groupings: [flows_inside_groups, external_flows]
  ravenstein.pipeline.structure.interaction: [interaction_models]
  ravenstein.projection: []
  ravenstein.projection.additions: [Addition, with_traces, with_additions]
  ravenstein.projection.cohort_component: [Projected, Step, aged, project_cohorts, accounted_for, shares_of_step,
    take_step, by_childs_group]
  ravenstein.projection.cohort_ratio: [CohortRatios, earlier_people]
  ravenstein.projection.group_rates: [GroupRates]
  ravenstein.projection.groups: [weight_of_past, by_group, balanced, misallocated_pct, mothers_schedule]
  ravenstein.projection.intervals: [zone_totals, simulated_totals]
  ravenstein.projection.life_table: [LifeTableProjection]
  ravenstein.projection.methods: [project_by]
  ravenstein.projection.methods.cohort_component: [project]
  ravenstein.projection.methods.cohort_ratio: [project]
  ravenstein.projection.methods.growth_matrix: [project]
  ravenstein.projection.methods.life_table: [project]
  ravenstein.projection.methods.net_migration: [project]
  ravenstein.projection.methods.recommended: [project, constant_share]
  ravenstein.projection.publishing: [as_published, in_age_groups]
  ravenstein.projection.rates: [MoveFactors, Rates]
  ravenstein.projection.request: [Trends, Start, Request, Trajectory, projected_years]
  ravenstein.projection.stepping: [Stepper]
  ravenstein.projection.totals: [Total, scaled_to, PartTotal, scaled_to_parts]
  ravenstein.projection.uncertainty: [Volatility, random_multipliers]
  ravenstein.projection.zone_totals: [factors_for]
  ravenstein.rates: []
  ravenstein.rates.base_rates: [Schedule, BaseRates]
  ravenstein.rates.between_counts: [between]
  ravenstein.rates.borrowing: [pooled_schedule, level, rates_with_gaps_filled]
  ravenstein.rates.cohort_events: [CohortAccount, cohort_accounts]
  ravenstein.rates.cohort_ratios: [cohort_ratios]
  ravenstein.rates.corridor_rates: [CorridorPool]
  ravenstein.rates.demography: [Demography]
  ravenstein.rates.events: [Events, with_ages_mapped]
  ravenstein.rates.factoring: [corridor_and_attraction]
  ravenstein.rates.flow_ages: [FlowAges]
  ravenstein.rates.flow_rows: [Sum, Migration, FlowRows]
  ravenstein.rates.gaps: [warn_of_gaps]
  ravenstein.rates.grids: [published_ages, computed_ages, fitting_step, in_fives, usual_width]
  ravenstein.rates.group_fertility: [relative_fertility, local_fertility]
  ravenstein.rates.groups: [GroupMeasures]
  ravenstein.rates.life_measures: [SingleRegion, single_region, lifetime_moves, lifetimes, stable_population]
  ravenstein.rates.migration: [BandedFlows, MigrationEvents]
  ravenstein.rates.placing: [Band, BandedMoves, without_national_part]
  ravenstein.rates.pooling: [PooledRates, standard_on_grid, at_risk_of, pooled_vital_rates]
  ravenstein.rates.reference: [ReferenceStep]
  ravenstein.rates.replay: [StepEvents, replaying_rates, mean_at_risk]
  ravenstein.rates.shrinking: [shrunk_ratio, strength, shrunk_counts]
  ravenstein.rates.special: [SpecialPeople]
  ravenstein.rates.spreading: [band_weights, spread, Profile, shaped_by]
  ravenstein.rates.start: [start_from]
  ravenstein.rates.step_events: [cohort_shares, StepBuilder]
  ravenstein.rates.timing: [Timing]
  ravenstein.rates.trend: [latest_level, yearly_trend]
  ravenstein.rates.vital: [standard_rates, shares_of_births, VitalEvents]
  ravenstein.rates.volatility: [volatilities]
  ravenstein.rates.window: [Window]
  ravenstein.readers: []
  ravenstein.readers.anything: [read_anything]
  ravenstein.readers.boundaries: [Shape, read_shapes, read_boundaries]
  ravenstein.readers.counts: [CountTable, read_counts, require_shared_areas]
  ravenstein.readers.formats: []
  ravenstein.readers.formats.cubes: [Dimension, Cube, cell_count, cube_sheet]
  ravenstein.readers.formats.faulty_cells: [Mended, with_faults_as_text]
  ravenstein.readers.formats.files: [read_bytes, open_sheets]
  ravenstein.readers.formats.json_stat: [json_stat_sheets]
  ravenstein.readers.formats.limits: [require_within, require_plausible_packing]
  ravenstein.readers.formats.numbers: [Numbers, looks_numeric, without_flags, parse_numbers]
  ravenstein.readers.formats.packed_keys: [unpacked]
  ravenstein.readers.formats.parquet: [parquet_sheet]
  ravenstein.readers.formats.pc_axis: [is_pc_axis, pc_axis_sheet]
  ravenstein.readers.formats.sdmx_csv: [as_sdmx]
  ravenstein.readers.formats.sheet: [Declared, Sheet, as_text]
  ravenstein.readers.formats.spaced_text: [Spacing, find_spacing, spaced_rows]
  ravenstein.readers.formats.text: [decode, text_sheet, delimited_sheet]
  ravenstein.readers.formats.unread: [refuse_unread_formats]
  ravenstein.readers.formats.workbooks: [workbook_sheets]
  ravenstein.readers.geography: [AreaTable, read_areas, find_lookup, code_headings]
  ravenstein.readers.labels: [without_accents, fold]
  ravenstein.readers.layout: []
  ravenstein.readers.layout.absent_cells: [marked_missing, flagged_blanks, years_not_covered, stray_rows]
  ravenstein.readers.layout.area_row: [row_of_areas, split_headings]
  ravenstein.readers.layout.blanks: [doubtful_blanks, unread_areas]
  ravenstein.readers.layout.cells: [Cells, read_cells, categorical]
  ravenstein.readers.layout.choosing: [chosen_layouts]
  ravenstein.readers.layout.column_contents: [share_read, role_by_contents]
  ravenstein.readers.layout.column_roles: [sort_columns]
  ravenstein.readers.layout.columns: [find_layout]
  ravenstein.readers.layout.count_columns: [read_count_headings]
  ravenstein.readers.layout.data_rows: [data_rows, check_shape]
  ravenstein.readers.layout.dividers: [keep_counts, choose_component, settle_dividers, may_take_total, total_among,
    took_total, must_choose]
  ravenstein.readers.layout.flat_files: [mend_flat_file]
  ravenstein.readers.layout.kinds: [OtherKindError, kind_among, choose_kind]
  ravenstein.readers.layout.orientation: [orient]
  ravenstein.readers.layout.other_headings: [is_of_other_things, split_other, keep_wanted_columns, settle_other_headings]
  ravenstein.readers.layout.outline: [Outline, count_filled, blocks, find_outline]
  ravenstein.readers.layout.panels: [join_panels]
  ravenstein.readers.layout.records: [Records, read_records, find_records]
  ravenstein.readers.layout.row_labels: [RowLabels, read_row_labels, label_codes]
  ravenstein.readers.layout.scales: [require_counts, find_unit, cell_scales]
  ravenstein.readers.layout.sections: [read_sections]
  ravenstein.readers.layout.sheet_layout: [Layout]
  ravenstein.readers.layout.table_end: [numbered_rows, repeated_headings, cut_at_next_table]
  ravenstein.readers.layout.text_columns: [damaged_counts, leave_out]
  ravenstein.readers.layout.total_rows: [blanks_meaning_total]
  ravenstein.readers.layout.wanted_rows: [quoted, offer_where, same_label, keep_wanted_rows, is_asked_for]
  ravenstein.readers.layout.wrapping: [join_wrapped_names, join_names_beside_sexes]
  ravenstein.readers.meaning: []
  ravenstein.readers.meaning.age_labels: [parse_age, closed_bounds, implied_groups, subtotals, nested_extras, overlap,
    gaps]
  ravenstein.readers.meaning.area_labels: [area_label, name_key, has_district_prefix, without_footnote_marks]
  ravenstein.readers.meaning.directions: [directed, side_of_all, without_direction]
  ravenstein.readers.meaning.families: [family_of]
  ravenstein.readers.meaning.headings: [label_role, suggested_role, is_code_heading, is_count_heading, count_meaning,
    may_name_an_area, piece_meaning, component_of, partial_meaning, is_metadata]
  ravenstein.readers.meaning.lookups: [is_lookup_heading, has_code_ending, name_heading, may_describe_areas]
  ravenstein.readers.meaning.parsers: [label_parser, without_common_start]
  ravenstein.readers.meaning.spellings: [is_total, starts_as_total, total_or_not_stated, parse_sex]
  ravenstein.readers.meaning.subjects: [kind_in_title, measured_component, rates_in_titles, is_of_net_changes, says_new_year]
  ravenstein.readers.meaning.titles: [is_in_thousands, title_meaning, title_lines]
  ravenstein.readers.meaning.units: [scale_of, without_scale, says_rates, is_other_unit, is_not_a_count]
  ravenstein.readers.meaning.years: [years_in, spans_several_years, reference_years, without_years, without_dates,
    is_part_of_year, day_of_year, is_new_years_day, parse_year]
  ravenstein.readers.options: [Wanted, ReadOptions, Note]
  ravenstein.readers.publishers: []
  ravenstein.readers.publishers.australia: []
  ravenstein.readers.publishers.destatis: []
  ravenstein.readers.publishers.eurostat: []
  ravenstein.readers.publishers.housing: []
  ravenstein.readers.publishers.irs: []
  ravenstein.readers.publishers.languages: []
  ravenstein.readers.publishers.languages.dutch: []
  ravenstein.readers.publishers.languages.finnish: []
  ravenstein.readers.publishers.languages.french: []
  ravenstein.readers.publishers.languages.german: []
  ravenstein.readers.publishers.languages.italian: []
  ravenstein.readers.publishers.languages.polish: []
  ravenstein.readers.publishers.languages.portuguese: []
  ravenstein.readers.publishers.languages.scandinavian: []
  ravenstein.readers.publishers.languages.spanish: []
  ravenstein.readers.publishers.nomis: []
  ravenstein.readers.publishers.nrs: []
  ravenstein.readers.publishers.oecd: []
  ravenstein.readers.publishers.ons: []
  ravenstein.readers.publishers.publisher: [Family, Codebook, LeftOut, Publisher, combined, any_of, extended]
  ravenstein.readers.publishers.pxweb: []
  ravenstein.readers.publishers.sdmx: []
  ravenstein.readers.publishers.statcan: []
  ravenstein.readers.publishers.stats_nz: []
  ravenstein.readers.publishers.us_census: []
  ravenstein.readers.rates: [read_rates, labels_of, require_one_rate_each]
  ravenstein.readers.tidy: []
  ravenstein.readers.tidy.categories: [relabelled, members]
  ravenstein.readers.tidy.open_ages: [with_open_ages_settled]
  ravenstein.readers.tidy.rounding: [rounding_base]
  ravenstein.readers.tidy.tidier: [Tidier]
  ravenstein.readers.tidy.totals: [Subtotal, grand_totals, cell_ids, fill_suppressed, check_subtotal]
  ravenstein.readers.tidy_csv: [write_tidy_csv]
  ravenstein.report: []
  ravenstein.report.assumptions: [PlainWords, Assumptions]
  ravenstein.report.data: [about_build, sources_table, report_data]
  ravenstein.report.figures: [known_sum, Figures, by_zone]
  ravenstein.report.maps: [map_of]
  ravenstein.report.overview: [overview]
  ravenstein.report.page: [write_report]
  ravenstein.report.profiles: [Profile, of_principal, profiles]
  ravenstein.report.sentences: [whole, change, marked, unit_of, opening, old_people, joined]
  ravenstein.report.workbook: [write_zone_workbook]
  ravenstein.report.zone_tables: [zone_tables, pyramid_tables]
  ravenstein.schedules: []
  ravenstein.schedules.ages: [AgeDesign, exposure_shares]
  ravenstein.schedules.area_types: [area_types]
  ravenstein.schedules.borrowing: [fit_with_borrowing]
  ravenstein.schedules.classes: [Classes, differences, classify_by_parameters, classify_by_clustering, beale_f,
    adjusted_rand]
  ravenstein.schedules.classification: [Classification, classify]
  ravenstein.schedules.curve: [Form, evaluate, conventional, rogers_castro]
  ravenstein.schedules.fitting: [Search, fit_schedules, fit_rates]
  ravenstein.schedules.measures: [observed_measures, fitted_measures]
  ravenstein.schedules.optimiser: [Objective, minimise]
  ravenstein.schedules.result: [FitStatus, ScheduleFits]
  ravenstein.spreadsheet_text: [as_plain_text]
  ravenstein.study: []
  ravenstein.study.agreement: [age_scheme, check_settings, check_splits]
  ravenstein.study.areas: [AreaMatch]
  ravenstein.study.base: [Section]
  ravenstein.study.boundaries: [read_outlines]
  ravenstein.study.controls: [check_controls]
  ravenstein.study.draft_areas: [AreaMatcher]
  ravenstein.study.draft_choices: [choose_controls, only_divides_people, populations_by_age, single_years_to, years_to_skip,
    choices_made]
  ravenstein.study.draft_entries: [Entry, relative_path, entries_for]
  ravenstein.study.draft_file: [write_draft, write_example]
  ravenstein.study.draft_zones: [choose_zones]
  ravenstein.study.drafting: [Draft, draft_study, unused_name]
  ravenstein.study.ethnic_groups: [are_other_classifications, read_overrides, ethnic_labels, groups_of]
  ravenstein.study.group_rules: [read_group_rules, unknown_group]
  ravenstein.study.inputs: [Inputs, load_inputs]
  ravenstein.study.projection_spec: [Change, PartTotal, Building, Scenario, RateYears, Projection]
  ravenstein.study.rate_tables: [RateTable, load_rate_table, check_rate_tables]
  ravenstein.study.recodes: [lacks_shares, Recodes, read_recodes, Geography]
  ravenstein.study.scenario_checks: [check_scenarios, check_group_totals]
  ravenstein.study.sources: [Part, LoadedSource, checksum, read_source, match_source, at_end_of_year]
  ravenstein.study.spec: [Source, EvenAges, Estimation, Study]
  ravenstein.study.spec_file: [study_file, load_study, load_scenarios]
  ravenstein.study.split_tables: [whole_ids, warn_of_split_tables]
  ravenstein.study.yaml_limits: [require_within_limits]
  ravenstein.study.zones: [Zones, read_zones, read_distances]
  ravenstein.tolerance: [rounding_allowance]
  ravenstein.warehouse: []
  ravenstein.warehouse.age_bands: [five_year_bands, broad_bands, as_relation]
  ravenstein.warehouse.build: [Listener, Silent, build]
  ravenstein.warehouse.catalogue: [Column, Relation, quoted, relations, relations_to_copy, flow_row_count]
  ravenstein.warehouse.connection: [warehouse_file, connect, is_synthetic]
  ravenstein.warehouse.contents: [has_table, age_labels, in_zone, stored_study, stored_zones, check_against, find_zone]
  ravenstein.warehouse.dbt_main: []
  ravenstein.warehouse.dbt_run: [dbt_environment, run_dbt]
  ravenstein.warehouse.diff: [Difference, both_builds, differences]
  ravenstein.warehouse.diff_inputs: [changed_inputs]
  ravenstein.warehouse.diff_zones: [moved_zones]
  ravenstein.warehouse.export: [export]
  ravenstein.warehouse.export_workbook: [TableSheets, Digest, count_rows, digests, size_notice, write_sheets]
  ravenstein.warehouse.folder: [working_in, swap_in, is_held_open, previous_build, roll_back, file_stem, replacing]
  ravenstein.warehouse.freshness: [fingerprint, stale_sources]
  ravenstein.warehouse.postgres: [publish]
  ravenstein.warehouse.postgres_names: [type_of, names_of]
  ravenstein.warehouse.postgres_publication: [Publication]
  ravenstein.warehouse.projection_summary: [describe_projection, track_record]
  ravenstein.warehouse.reuse: [keep_for_reuse, reuse_parse, reuse]
  ravenstein.warehouse.spreadsheets: [Book, writing_workbook, years_across]
  ravenstein.warehouse.summary: [Summary, summarise]
  ravenstein.warehouse.table_docs: [tables_page]
  ravenstein.warehouse.what_if: [WhatIf, what_if]
library:
  ravenstein.SCHEMA_VERSION: {}
  ravenstein.accounts.Accounts:
    parameters: [persons, is_inside]
    attributes: [persons, is_inside, initial_population]
    methods:
      project: [self, steps]
  ravenstein.accounts.estimate_accounts:
    parameters: [initial, births, deaths, migrants, is_inside, infants=None]
  ravenstein.accounts.periods.Period:
    parameters: [year, interval, accounts, zones]
    attributes: [year, interval, accounts, zones, inside_zones]
  ravenstein.accounts.periods.with_overseas_moves:
    parameters: [estimate, migrants, arrivals, departures]
  ravenstein.accounts.periods.OVERSEAS_ROUNDS: {}
  ravenstein.accounts.transitions.Accounts:
    parameters: [persons, is_inside]
    attributes: [persons, is_inside, initial_population]
    methods:
      project: [self, steps]
  ravenstein.accounts.transitions.estimate_accounts:
    parameters: [initial, births, deaths, migrants, is_inside, infants=None]
  ravenstein.accounts.transitions.EXIST: {}
  ravenstein.accounts.transitions.BORN: {}
  ravenstein.accounts.transitions.SURVIVE: {}
  ravenstein.accounts.transitions.DIE: {}
  ravenstein.accounts.transitions.MAX_ITERATIONS: {}
  ravenstein.ages.AgeGroup:
    parameters: [start, stop]
    attributes: [start, stop, is_open, label]
    methods:
      from_label: [label]
      holds: [self, other]
  ravenstein.ages.scheme:
    parameters: [lower_bounds]
  ravenstein.ages.spans:
    parameters: [bands, ages]
  ravenstein.ages.OPEN_END: {}
  ravenstein.ages.OLD_AGE: {}
  ravenstein.arrays.ratio:
    parameters: [numerator, denominator, otherwise=0.0]
  ravenstein.arrays.any_along:
    parameters: [values, axis]
  ravenstein.arrays.sample_of:
    parameters: [length, most]
  ravenstein.arrays.total_by:
    parameters: [places, values, place_count]
  ravenstein.arrays.Floats: {}
  ravenstein.arrays.Ints: {}
  ravenstein.arrays.Bools: {}
  ravenstein.balancing.BalanceResult:
    parameters: [status, iterations, worst, message, space, seeds, scalings, rescaled=()]
    attributes: [status, iterations, worst, message, space, seeds, scalings, rescaled, converged, factors, values]
    methods:
      margin: [self, dims]
      table: [self]
      raise_for_status: [self]
  ravenstein.balancing.BalancingError: {}
  ravenstein.balancing.MarginCell:
    parameters: [margin, cell, target, fitted]
    attributes: [margin, cell, target, fitted, error]
  ravenstein.balancing.ModelFit:
    parameters: [terms, g2, degrees_of_freedom, bic, misallocated_pct, status]
    attributes: [terms, g2, degrees_of_freedom, bic, misallocated_pct, status]
  ravenstein.balancing.Pairs:
    parameters: [name, ends, first, second, shape]
    attributes: [name, ends, first, second, shape]
    methods:
      __len__: [self]
      positions: [self, end]
      total_by: [self, end, values]
      find: [self, first, second]
      reversed: [self, values]
      matrix: [self, values]
      matrices: [self, values]
      inner: [self, left, right]
      contract: [self, factors, keep, sizes]
  ravenstein.balancing.Space:
    parameters: [labels, pairs=None]
    attributes: [labels, pairs, sizes, dims]
    methods:
      spanning: [tables]
      shape: [self, dims]
      plain: [self, dims]
      ordered: [self, dims]
      shared: [self, first, second]
      within: [self, dims]
      conform: [self, table]
      total: [self, table, dims]
      spread: [self, table, dims]
      product: [self, factors, dims]
      margin: [self, factors, dims]
      cell: [self, dims, flat_index]
  ravenstein.balancing.Status:
    attributes: [CONVERGED, INFEASIBLE, NOT_CONVERGED]
  ravenstein.balancing.Table:
    parameters: [dims, values, labels=None, name='']
    attributes: [dims, values, labels, name]
    methods:
      with_values: [self, values]
      view: [self, dims]
      summed_to: [self, dims]
  ravenstein.balancing.balance:
    parameters: [margins, seed=(), '*', space=None, reconcile=False, tolerance=1e-10, absolute_tolerance=0.0, max_iterations=3000]
  ravenstein.balancing.fit_model:
    parameters: [table, terms, space=None]
  ravenstein.balancing.from_frames:
    parameters: [frames, value='count']
  ravenstein.balancing.misallocated_pct:
    parameters: [estimate, truth]
  ravenstein.balancing.round_to_margins:
    parameters: [table, margins, time_limit=120]
  ravenstein.balancing.to_frame:
    parameters: [table, value='count']
  ravenstein.balancing.usual_models:
    parameters: [dims]
  ravenstein.balancing.consistency.overlaps:
    parameters: [space, table, others]
  ravenstein.balancing.consistency.require_agreement:
    parameters: [space, margins, allowance]
  ravenstein.balancing.consistency.unreachable_cell:
    parameters: [space, seeds, margins, allowance]
  ravenstein.balancing.consistency.proves_infeasible:
    parameters: [space, factors, margins, steps]
  ravenstein.balancing.consistency.SLACK: {}
  ravenstein.balancing.consistency.CHUNK_CELLS: {}
  ravenstein.balancing.contraction.dims_of:
    parameters: [tables]
  ravenstein.balancing.contraction.multiply:
    parameters: [tables, dims]
  ravenstein.balancing.contraction.contract:
    parameters: [factors, keep, sizes]
  ravenstein.balancing.frames.from_frames:
    parameters: [frames, value='count']
  ravenstein.balancing.frames.to_frame:
    parameters: [table, value='count']
  ravenstein.balancing.integers.round_to_margins:
    parameters: [table, margins, time_limit=120]
  ravenstein.balancing.integers.NEARLY_WHOLE: {}
  ravenstein.balancing.loglinear.ModelFit:
    parameters: [terms, g2, degrees_of_freedom, bic, misallocated_pct, status]
    attributes: [terms, g2, degrees_of_freedom, bic, misallocated_pct, status]
  ravenstein.balancing.loglinear.misallocated_pct:
    parameters: [estimate, truth]
  ravenstein.balancing.loglinear.fit_model:
    parameters: [table, terms, space=None]
  ravenstein.balancing.loglinear.usual_models:
    parameters: [dims]
  ravenstein.balancing.loglinear.Model: {}
  ravenstein.balancing.pairs.Pairs:
    parameters: [name, ends, first, second, shape]
    attributes: [name, ends, first, second, shape]
    methods:
      __len__: [self]
      positions: [self, end]
      total_by: [self, end, values]
      find: [self, first, second]
      reversed: [self, values]
      matrix: [self, values]
      matrices: [self, values]
      inner: [self, left, right]
      contract: [self, factors, keep, sizes]
  ravenstein.balancing.pairs.DENSE_SHARE: {}
  ravenstein.balancing.pairs.CHUNK_CELLS: {}
  ravenstein.balancing.pairs.SMALL_CELLS: {}
  ravenstein.balancing.plans.Term:
    parameters: [dims, evaluate]
    attributes: [dims, evaluate]
    methods:
      view: [self, dims]
      summed_to: [self, dims]
  ravenstein.balancing.plans.plan:
    parameters: [factors, keep, extents]
  ravenstein.balancing.products.broadcast_product:
    parameters: [arrays, axes]
  ravenstein.balancing.products.LARGE_CELLS: {}
  ravenstein.balancing.result.BalancingError: {}
  ravenstein.balancing.result.Status:
    attributes: [CONVERGED, INFEASIBLE, NOT_CONVERGED]
  ravenstein.balancing.result.describe:
    parameters: [cell]
  ravenstein.balancing.result.MarginCell:
    parameters: [margin, cell, target, fitted]
    attributes: [margin, cell, target, fitted, error]
  ravenstein.balancing.result.BalanceResult:
    parameters: [status, iterations, worst, message, space, seeds, scalings, rescaled=()]
    attributes: [status, iterations, worst, message, space, seeds, scalings, rescaled, converged, factors, values]
    methods:
      margin: [self, dims]
      table: [self]
      raise_for_status: [self]
  ravenstein.balancing.solver.balance:
    parameters: [margins, seed=(), '*', space=None, reconcile=False, tolerance=1e-10, absolute_tolerance=0.0, max_iterations=3000]
  ravenstein.balancing.solver.PLAIN_SWEEPS: {}
  ravenstein.balancing.solver.STALL_WINDOW: {}
  ravenstein.balancing.space.Space:
    parameters: [labels, pairs=None]
    attributes: [labels, pairs, sizes, dims]
    methods:
      spanning: [tables]
      shape: [self, dims]
      plain: [self, dims]
      ordered: [self, dims]
      shared: [self, first, second]
      within: [self, dims]
      conform: [self, table]
      total: [self, table, dims]
      spread: [self, table, dims]
      product: [self, factors, dims]
      margin: [self, factors, dims]
      cell: [self, dims, flat_index]
  ravenstein.balancing.sweeps.Sweeps:
    parameters: [space, seeds, margins, relative, absolute]
    methods:
      sweep: [self]
      worst_cell: [self]
      logs: [self]
      leap: [self, start, middle]
  ravenstein.balancing.sweeps.LOG_LIMIT: {}
  ravenstein.balancing.table.Table:
    parameters: [dims, values, labels=None, name='']
    attributes: [dims, values, labels, name]
    methods:
      with_values: [self, values]
      view: [self, dims]
      summed_to: [self, dims]
  ravenstein.balancing.table.subscripts:
    parameters: [operands, result]
  ravenstein.balancing.table.Dims: {}
  ravenstein.bundled.locate_study:
    parameters: [name, scratch]
  ravenstein.bundled.WRITERS: {}
  ravenstein.bundled.demo.write_demo:
    parameters: [folder]
  ravenstein.bundled.demo.CENSUS_YEARS: {}
  ravenstein.bundled.demo.MIGRANTS_PER_MOVE: {}
  ravenstein.bundled.gb1970.published:
    parameters: [prefix]
  ravenstein.bundled.gb1970.write_gb1970:
    parameters: [folder]
  ravenstein.bundled.papers.Comparison:
    parameters: [name, title, paper, ours, is_relative=False]
    attributes: [name, title, paper, ours, is_relative, gaps]
  ravenstein.bundled.papers.accounts_of:
    parameters: [table]
  ravenstein.bundled.papers.comparisons:
    parameters: [connection]
  ravenstein.bundled.papers.page:
    parameters: [connection]
  ravenstein.bundled.papers.HEADER: {}
  ravenstein.bundled.synthetic_england.Year:
    parameters: [year, population, moves, registered_moves, births, deaths, immigration, emigration]
    attributes: [year, population, moves, registered_moves, births, deaths, immigration, emigration]
  ravenstein.bundled.synthetic_england.simulate:
    parameters: []
  ravenstein.bundled.synthetic_england.Homes:
    parameters: [households, communal, dwellings]
    attributes: [households, communal, dwellings]
  ravenstein.bundled.synthetic_england.homes_of:
    parameters: [simulated]
  ravenstein.bundled.synthetic_england.SEED: {}
  ravenstein.bundled.synthetic_england.YEARS: {}
  ravenstein.bundled.synthetic_england.AGES: {}
  ravenstein.bundled.synthetic_england.SEXES: {}
  ravenstein.bundled.synthetic_england.GROUPS: {}
  ravenstein.bundled.synthetic_england.REGIONS: {}
  ravenstein.bundled.synthetic_england.LONDON: {}
  ravenstein.bundled.synthetic_england.SOUTH_WEST: {}
  ravenstein.cli.main:
    parameters: []
  ravenstein.cli.app: {}
  ravenstein.cli.building.build:
    parameters: [study='demo', out=..., force=False, scheduler=None, as_json=False]
  ravenstein.cli.building.check:
    parameters: [study]
  ravenstein.cli.fetching.fetch:
    parameters: [study, max_mb=1000]
  ravenstein.cli.history.diff:
    parameters: [old=None, new=None, out=..., tolerance=1e-09, zone=None]
  ravenstein.cli.history.rollback:
    parameters: [out=...]
  ravenstein.cli.options.StudyArgument: {}
  ravenstein.cli.options.OutOption: {}
  ravenstein.cli.options.DEFAULT_OUT: {}
  ravenstein.cli.options.ZoneOption: {}
  ravenstein.cli.progress.Reporter:
    parameters: [unit='steps']
    methods:
      message: [self, text]
      warning: [self, text]
      step: [self, done, total, name]
  ravenstein.cli.progress.LOG_EVERY_SECONDS: {}
  ravenstein.cli.querying.Format:
    attributes: [TABLE, CSV, JSON]
  ravenstein.cli.querying.FormatOption: {}
  ravenstein.cli.querying.sql:
    parameters: [query, out=..., output_format=...]
  ravenstein.cli.querying.print_rows:
    parameters: [names, rows, output_format]
  ravenstein.cli.querying.print_table:
    parameters: [names, rows]
  ravenstein.cli.querying.TABLE_ROWS: {}
  ravenstein.cli.reading.read:
    parameters: [file, kind=None, sheet=None, rows=None, decimal=None, scale=None, missing=None, where=None, columns=None]
  ravenstein.cli.reading.init:
    parameters: [folder, files=None, year=None, rows=None, decimal=None, kind=None, sheet=None, scale=None, missing=None,
      where=None, columns=None]
  ravenstein.cli.reading.KindOption: {}
  ravenstein.cli.reading.RowsOption: {}
  ravenstein.cli.reading.DecimalOption: {}
  ravenstein.cli.reading.SheetOption: {}
  ravenstein.cli.reading.ScaleOption: {}
  ravenstein.cli.reading.MissingOption: {}
  ravenstein.cli.reading.WhereOption: {}
  ravenstein.cli.reading.ColumnsOption: {}
  ravenstein.cli.reading.TABLE_SUFFIXES: {}
  ravenstein.cli.sharing.report:
    parameters: [out=..., to=None, zone=None]
  ravenstein.cli.sharing.export:
    parameters: [out=..., form='parquet', to=None, tables=None, zone=None]
  ravenstein.cli.sharing.publish:
    parameters: [url, out=..., schema='ravenstein', tables=None, wait=30]
  ravenstein.cli.sharing.TablesOption: {}
  ravenstein.cli.what_if.what_if:
    parameters: [file, out=..., zone=None, output_format=...]
  ravenstein.cli.what_if.LARGEST_SHOWN: {}
  ravenstein.cluster.Cluster:
    parameters: [address]
    methods:
      map: [self, function, items]
      close: [self]
  ravenstein.cluster.CONNECT_SECONDS: {}
  ravenstein.cluster.WAIT_FOR_WORKERS_SECONDS: {}
  ravenstein.errors.Problem:
    parameters: [where, what, remedy='']
    attributes: [where, what, remedy]
  ravenstein.errors.InputError:
    methods:
      at: [where, what, remedy='']
  ravenstein.errors.RunError: {}
  ravenstein.errors.Problems:
    methods:
      add: [self, where, what, remedy='']
      gathering: [self]
      raise_any: [self]
  ravenstein.errors.suggestion:
    parameters: [word, choices]
  ravenstein.errors.listing:
    parameters: [items, most=8]
  ravenstein.errors.year_runs:
    parameters: [years]
  ravenstein.errors.LISTED: {}
  ravenstein.estimation.Estimator:
    parameters: [space, evidence, settings=None, composition=None, '*', may_fill=False, is_external=None]
    methods:
      estimate: [self, year]
  ravenstein.estimation.Evidence:
    parameters: [source, year, dims, positions, counts, use='control', measure='moves', rank=0, covers=(), is_estimated=None,
      rounding=0.0, merged=1.0]
    attributes: [source, year, dims, positions, counts, use, measure, rank, covers, is_estimated, rounding, merged]
    methods:
      of: [space, table, year, use, measure='moves', rank=0]
      table: [self, space]
  ravenstein.estimation.Settings:
    parameters: [smoothing='auto', extrapolation='damped', sex_adjustment=()]
    attributes: [smoothing, extrapolation, sex_adjustment]
  ravenstein.estimation.YearEstimate:
    parameters: [year, fit, factors, sex_ratio, observed, adjustments, given, covered=()]
    attributes: [year, fit, factors, sex_ratio, observed, adjustments, given, covered, stored_cells]
    methods:
      is_given: [self, '*dims']
      margin: [self, '*dims', adjusted=True, among=()]
  ravenstein.estimation.flow_space:
    parameters: [zones, 'ages=(''all'',)', 'sexes=(''all'',)', 'ethnic_groups=(''all'',)', corridors=None]
  ravenstein.estimation.broadening.space_in_bands:
    parameters: [space, bands]
  ravenstein.estimation.broadening.table_in_bands:
    parameters: [table, starts]
  ravenstein.estimation.broadening.evidence_in_bands:
    parameters: [evidence, space, broader, starts]
  ravenstein.estimation.composition.Composition:
    parameters: [space, populations]
    methods:
      shares: [self, year, given=None]
      growth: [self, dims, since, year]
  ravenstein.estimation.controls.Control:
    parameters: [table, is_observed, rounding, merged, sources]
    attributes: [table, is_observed, rounding, merged, sources]
    methods:
      allowance: [self, space, dims]
  ravenstein.estimation.controls.YearControls:
    parameters: [space, year, controls, seeds=..., mirrored=..., targets=..., adjustments=..., unsuppressed=...]
    attributes: [space, year, controls, seeds, mirrored, targets, adjustments, unsuppressed]
    methods:
      agree: [space, evidence, masks=()]
  ravenstein.estimation.estimator.YearEstimate:
    parameters: [year, fit, factors, sex_ratio, observed, adjustments, given, covered=()]
    attributes: [year, fit, factors, sex_ratio, observed, adjustments, given, covered, stored_cells]
    methods:
      is_given: [self, '*dims']
      margin: [self, '*dims', adjusted=True, among=()]
  ravenstein.estimation.estimator.Estimator:
    parameters: [space, evidence, settings=None, composition=None, '*', may_fill=False, is_external=None]
    methods:
      estimate: [self, year]
  ravenstein.estimation.estimator.REMEMBERED_CELLS: {}
  ravenstein.estimation.evidence.flow_space:
    parameters: [zones, 'ages=(''all'',)', 'sexes=(''all'',)', 'ethnic_groups=(''all'',)', corridors=None]
  ravenstein.estimation.evidence.Settings:
    parameters: [smoothing='auto', extrapolation='damped', sex_adjustment=()]
    attributes: [smoothing, extrapolation, sex_adjustment]
  ravenstein.estimation.evidence.Evidence:
    parameters: [source, year, dims, positions, counts, use='control', measure='moves', rank=0, covers=(), is_estimated=None,
      rounding=0.0, merged=1.0]
    attributes: [source, year, dims, positions, counts, use, measure, rank, covers, is_estimated, rounding, merged]
    methods:
      of: [space, table, year, use, measure='moves', rank=0]
      table: [self, space]
  ravenstein.estimation.evidence.Adjustment:
    parameters: [step, source, detail, amount=0.0, largest_change=0.0]
    attributes: [step, source, detail, amount, largest_change]
  ravenstein.estimation.evidence.CORRIDOR: {}
  ravenstein.estimation.evidence.ORIGIN: {}
  ravenstein.estimation.evidence.DESTINATION: {}
  ravenstein.estimation.evidence.AGE: {}
  ravenstein.estimation.evidence.SEX: {}
  ravenstein.estimation.evidence.ETHNIC: {}
  ravenstein.estimation.flow_evidence.FlowEvidence:
    parameters: [space, evidence, truths=..., composition=None, settings=..., max_stored_cells=5000000, source_ids=...,
      is_external=None, _estimators=...]
    attributes: [space, evidence, truths, composition, settings, max_stored_cells, source_ids, is_external, measures,
      last_year]
    methods:
      estimator: [self]
      as_of: [self, year]
      in_bands: [self, bands]
  ravenstein.estimation.flow_evidence.KEPT_CELLS: {}
  ravenstein.estimation.group_drift.reach:
    parameters: [year, years]
  ravenstein.estimation.group_drift.GroupDrift:
    parameters: [space, evidence, composition=None]
    attributes: [space, evidence, composition, is_measured]
    methods:
      is_carried: [self, year]
      model: [self, year]
      added: [self, year, flows]
      is_far: [self, year]
  ravenstein.estimation.group_drift.NATIONAL_PACE: {}
  ravenstein.estimation.group_drift.LEFT_WITH_POPULATIONS: {}
  ravenstein.estimation.group_drift.ASSUMED_CHANGE: {}
  ravenstein.estimation.group_drift.LEAST_REACH: {}
  ravenstein.estimation.group_drift.FAR_YEARS: {}
  ravenstein.estimation.group_drift.PLACES: {}
  ravenstein.estimation.intervals.IntervalModel:
    parameters: [noise, misfit]
    attributes: [noise, misfit]
    methods:
      half_width: [self, estimate]
      bounds: [self, estimate]
      covers: [self, estimate, truth, besides=0.0]
  ravenstein.estimation.intervals.assumed:
    parameters: [relative_error]
  ravenstein.estimation.intervals.distance:
    parameters: [estimate, truth]
  ravenstein.estimation.intervals.calibrate:
    parameters: [estimate, truth, besides=0.0]
  ravenstein.estimation.intervals.covering:
    parameters: [size, distances, besides=0.0]
  ravenstein.estimation.intervals.COVERAGE: {}
  ravenstein.estimation.intervals.OFFSET: {}
  ravenstein.estimation.intervals.NORMAL_VARIANCE: {}
  ravenstein.estimation.intervals.ASSUMED: {}
  ravenstein.estimation.intervals.ASSUMED_WITH_BOTH_ENDS: {}
  ravenstein.estimation.open_systems.ExternalTotals:
    parameters: [controls, corridors, adjustment]
    attributes: [controls, corridors, adjustment]
  ravenstein.estimation.open_systems.external_totals:
    parameters: [space, is_external, controls, evidence]
  ravenstein.estimation.open_systems.SOURCE: {}
  ravenstein.estimation.paper_models.paper_models:
    parameters: [space, evidence, fitted]
  ravenstein.estimation.paper_models.MODELS: {}
  ravenstein.estimation.patterns.Carried:
    parameters: [table, adjustments, detail=None]
    attributes: [table, adjustments, detail]
  ravenstein.estimation.patterns.Pattern:
    parameters: [space, evidence, settings, age_profile, composition]
    methods:
      at: [self, year, measure]
      prepared: [self, year, is_sample]
  ravenstein.estimation.patterns.LOG_GROWTH_LIMIT: {}
  ravenstein.estimation.scaling.fit:
    parameters: [space, targets, seeds, tolerance=1e-10]
  ravenstein.estimation.scaling.independence:
    parameters: [space, table]
  ravenstein.estimation.scaling.pooled:
    parameters: [space, table, given]
  ravenstein.estimation.scaling.empty_slices:
    parameters: [space, table, others]
  ravenstein.estimation.scaling.fill_slices:
    parameters: [space, table, slices]
  ravenstein.estimation.scaling.scale_to:
    parameters: [space, table, others]
  ravenstein.estimation.scaling.TRACE: {}
  ravenstein.estimation.scaling.LOOSE_MOVES: {}
  ravenstein.estimation.smoothing.Smoothed:
    parameters: [simple, detail]
    attributes: [simple, detail]
  ravenstein.estimation.smoothing.prior_strength:
    parameters: [observed, expected]
  ravenstein.estimation.smoothing.holds_proportions:
    parameters: [table]
  ravenstein.estimation.smoothing.smooth:
    parameters: [space, table]
  ravenstein.estimation.smoothing.BACKFITS: {}
  ravenstein.estimation.smoothing.SAMPLE_CELLS: {}
  ravenstein.estimation.smoothing.NEIGHBOURING_YEARS: {}
  ravenstein.estimation.smoothing.LOG_STRENGTH_BOUNDS: {}
  ravenstein.estimation.trends.interpolate:
    parameters: [earlier, later, fraction]
  ravenstein.estimation.trends.damped_growth:
    parameters: [space, tables, years, year]
  ravenstein.estimation.trends.persistence:
    parameters: [near, far, weights]
  ravenstein.estimation.trends.LOG_DAMPED_LIMIT: {}
  ravenstein.estimation.validation.Trial:
    parameters: [source, year, dims, recipe, method, estimate, truth, drift, is_known_truth=False]
    attributes: [source, year, dims, recipe, method, estimate, truth, drift, is_known_truth]
  ravenstein.estimation.validation.papers_margins:
    parameters: [space, dims]
  ravenstein.estimation.validation.papers_evidence:
    parameters: [evidence, year]
  ravenstein.estimation.validation.Validator:
    parameters: [space, evidence, settings, truths=(), composition=None]
    methods:
      interval: [self, year]
      held_out_interval: [self, trial]
  ravenstein.estimation.validation.PAPER: {}
  ravenstein.estimation.validation.CELL_BUDGET: {}
  ravenstein.estimation.validation.TABLE_BUDGET: {}
  ravenstein.estimation.validation.Recipe: {}
  ravenstein.estimation.year_fit.YearFit:
    parameters: [controls]
    methods:
      has_use_for: [self, dims]
      add: [self, pattern, may_fill]
      lean_towards: [self, shares]
      solve: [self]
  ravenstein.estimation.year_fit.RELAXED_SWEEPS: {}
  ravenstein.fetching.addresses.Address:
    parameters: [url, shown]
    attributes: [url, shown, host, path, query]
    methods:
      of: [written, where]
      with_parameter: [self, name, value]
  ravenstein.fetching.addresses.HIDDEN: {}
  ravenstein.fetching.addresses.VARIABLE_PREFIX: {}
  ravenstein.fetching.nomis_pages.is_paged:
    parameters: [path]
  ravenstein.fetching.nomis_pages.add_later_pages:
    parameters: [client, address, service, path, most_bytes]
  ravenstein.fetching.services.Service:
    parameters: [name, pattern, remedies=..., accept=None, fault=..., may_retry=True, seconds_between=0]
    attributes: [name, pattern, remedies, accept, fault, may_retry, seconds_between]
    methods:
      fault: [_]
  ravenstein.fetching.services.service_at:
    parameters: [address]
  ravenstein.fetching.services.fault_in_reply:
    parameters: [start]
  ravenstein.fetching.services.NOMIS: {}
  ravenstein.fetching.services.SERVICES: {}
  ravenstein.fetching.services.ANY_OTHER: {}
  ravenstein.fetching.sources.Fetched:
    parameters: [url, date, sha256, bytes]
    attributes: [url, date, sha256, bytes]
  ravenstein.fetching.sources.fetch_sources:
    parameters: [location, client, most_bytes, say]
  ravenstein.fetching.sources.RECORD: {}
  ravenstein.fetching.transfer.Client:
    parameters: [on_progress, on_wait, session=..., _last_call=...]
    attributes: [on_progress, on_wait, session]
    methods:
      download: [self, address, service, path, most_bytes]
  ravenstein.fetching.transfer.ATTEMPTS: {}
  ravenstein.fetching.transfer.FIRST_WAIT_SECONDS: {}
  ravenstein.fetching.transfer.LONGEST_WAIT_SECONDS: {}
  ravenstein.fetching.transfer.TIMEOUT_SECONDS: {}
  ravenstein.fetching.transfer.OnProgress: {}
  ravenstein.forecasting.Backtest:
    parameters: [method, base_year, year, horizon, forecast, observed]
    attributes: [method, base_year, year, horizon, forecast, observed, deviation_pct, deviation_by_age_pct]
  ravenstein.forecasting.History:
    parameters: [years, corridors, flows, populations=None, distances=None, breaks=...]
    attributes: [years, corridors, flows, populations, distances, breaks, has_trend]
    methods:
      until: [self, year]
      on_latest_coverage: [self]
      steps_to: [self, year]
      totals: [self, flows]
      population_growth: [self, year]
      scaled_to: [self, seed, outward, inward]
  ravenstein.forecasting.Recommended:
    parameters: [history]
    methods:
      forecast: [self, year]
  ravenstein.forecasting.Stillwell:
    parameters: [history, attractiveness=None]
    methods:
      forecasts: [self, year, truth=None]
  ravenstein.forecasting.backtests:
    parameters: [history, base_year, with_stillwell=True]
  ravenstein.forecasting.aged_history.AgedHistory:
    parameters: [history, bands, aged_from]
    attributes: [history, bands, aged_from]
    methods:
      as_known_in: [self, year]
  ravenstein.forecasting.backtest.Backtest:
    parameters: [method, base_year, year, horizon, forecast, observed]
    attributes: [method, base_year, year, horizon, forecast, observed, deviation_pct, deviation_by_age_pct]
  ravenstein.forecasting.backtest.backtests:
    parameters: [history, base_year, with_stillwell=True]
  ravenstein.forecasting.backtest.HORIZONS: {}
  ravenstein.forecasting.history.History:
    parameters: [years, corridors, flows, populations=None, distances=None, breaks=...]
    attributes: [years, corridors, flows, populations, distances, breaks, has_trend]
    methods:
      until: [self, year]
      on_latest_coverage: [self]
      steps_to: [self, year]
      totals: [self, flows]
      population_growth: [self, year]
      scaled_to: [self, seed, outward, inward]
  ravenstein.forecasting.history.SCALING_SWEEPS: {}
  ravenstein.forecasting.history.PLACE_AXIS: {}
  ravenstein.forecasting.history.AGE_AXIS: {}
  ravenstein.forecasting.intervals.intervals_by_horizon:
    parameters: [errors]
  ravenstein.forecasting.intervals.FEWEST_BACKTESTS: {}
  ravenstein.forecasting.recommended.Recommended:
    parameters: [history]
    methods:
      forecast: [self, year]
  ravenstein.forecasting.recommended.SMOOTHING_RATES: {}
  ravenstein.forecasting.recommended.TREND_DAMPING: {}
  ravenstein.forecasting.recommended.PRIORS: {}
  ravenstein.forecasting.recommended.POPULATION_PRIOR: {}
  ravenstein.forecasting.recommended.AGE_SMOOTHING: {}
  ravenstein.forecasting.stillwell.Stillwell:
    parameters: [history, attractiveness=None]
    methods:
      forecasts: [self, year, truth=None]
  ravenstein.forecasting.stillwell.MULTIPLIER_LIMITS: {}
  ravenstein.frames.age_groups:
    parameters: [frame]
  ravenstein.frames.labelled_age_groups:
    parameters: [frame]
  ravenstein.frames.positions:
    parameters: [values, labels]
  ravenstein.frames.pivot:
    parameters: [frame, value, '**axes']
  ravenstein.frames.sums_on_axes:
    parameters: [frame, columns, axes]
  ravenstein.grid.Grid:
    parameters: [zones, ages, sexes, groups, '*', zone_names=...]
    attributes: [zones, ages, sexes, groups, zone_names, shape, width, has_whole_lives, age_labels]
    methods:
      name_of: [self, zone]
      starts_of: [self, groups]
  ravenstein.grid.mothers:
    parameters: [people]
  ravenstein.grid.shares_along:
    parameters: [people, axis]
  ravenstein.grid.summed_like:
    parameters: [values, model]
  ravenstein.grid.ZONE: {}
  ravenstein.grid.AGE: {}
  ravenstein.grid.SEX: {}
  ravenstein.grid.GROUP: {}
  ravenstein.grid.WITHIN_ZONE: {}
  ravenstein.grid.TRACE: {}
  ravenstein.harmonising.AgeProfile:
    parameters: [name, kind, use, margin_count, counts, groups]
    attributes: [name, kind, use, margin_count, counts, groups]
    methods:
      of_year: [self, year]
      nearest_year: [self, year]
  ravenstein.harmonising.AgeSplitter:
    parameters: [profiles, scheme]
    methods:
      splits: [self, table]
  ravenstein.harmonising.age_shift_matrix:
    parameters: [groups, interval, to_event=True]
  ravenstein.harmonising.regroup:
    parameters: [counts, groups, targets, weights]
  ravenstein.harmonising.single_years:
    parameters: [counts, groups]
  ravenstein.harmonising.split_shares:
    parameters: [groups, targets, weights]
  ravenstein.harmonising.broad_ages.AgeProfile:
    parameters: [name, kind, use, margin_count, counts, groups]
    attributes: [name, kind, use, margin_count, counts, groups]
    methods:
      of_year: [self, year]
      nearest_year: [self, year]
  ravenstein.harmonising.broad_ages.Split:
    parameters: [year, sex, zones, groups, shares, standard, known_by]
    attributes: [year, sex, zones, groups, shares, standard, known_by]
  ravenstein.harmonising.broad_ages.broad_groups:
    parameters: [groups, scheme]
  ravenstein.harmonising.broad_ages.AgeSplitter:
    parameters: [profiles, scheme]
    methods:
      splits: [self, table]
  ravenstein.harmonising.lexis.age_shift_matrix:
    parameters: [groups, interval, to_event=True]
  ravenstein.harmonising.lexis.OPEN_WIDTH: {}
  ravenstein.harmonising.splitting.membership:
    parameters: [groups]
  ravenstein.harmonising.splitting.split_shares:
    parameters: [groups, targets, weights]
  ravenstein.harmonising.splitting.regroup:
    parameters: [counts, groups, targets, weights]
  ravenstein.harmonising.splitting.single_years:
    parameters: [counts, groups]
  ravenstein.harmonising.splitting.SINGLE_YEARS: {}
  ravenstein.harmonising.standards.migration_rates:
    parameters: []
  ravenstein.harmonising.standards.death_rates:
    parameters: []
  ravenstein.harmonising.standards.survivors:
    parameters: []
  ravenstein.harmonising.standards.fertility_rates:
    parameters: []
  ravenstein.harmonising.standards.YEARS: {}
  ravenstein.households.Communal:
    parameters: [count, share]
    attributes: [count, share]
    methods:
      measured: [communal, people, first_ages]
      among: [self, people]
  ravenstein.households.HouseholdRates:
    parameters: [representative, communal, households_per_dwelling]
    attributes: [representative, communal, households_per_dwelling]
    methods:
      households: [self, people, year]
      communal_people: [self, people]
      dwellings_needed: [self, people, year]
  ravenstein.households.HousingTargets:
    parameters: [rates, years, additions, weight=0.35, summed=...]
    attributes: [rates, years, additions, weight, summed, stock]
    methods:
      __call__: [self, step, start, end]
  ravenstein.households.population_for:
    parameters: [homes_filled, size, in_households, communal, weight]
  ravenstein.households.trended:
    parameters: [earlier, later, periods]
  ravenstein.households.counts.Counted:
    parameters: [totals, cells, have_ages]
    attributes: [totals, cells, have_ages]
    methods:
      shares_of: [self, people]
  ravenstein.households.counts.counted:
    parameters: [grid, rows, people, are_adults]
  ravenstein.households.counts.scaled_to_totals:
    parameters: [rates, people, totals]
  ravenstein.households.counts.ADULT_FROM: {}
  ravenstein.households.housing.population_for:
    parameters: [homes_filled, size, in_households, communal, weight]
  ravenstein.households.housing.HousingTargets:
    parameters: [rates, years, additions, weight=0.35, summed=...]
    attributes: [rates, years, additions, weight, summed, stock]
    methods:
      __call__: [self, step, start, end]
  ravenstein.households.housing.DEFAULT_WEIGHT: {}
  ravenstein.households.measuring.HouseholdMeasures:
    parameters: [grid, rows]
    attributes: [grid, rows, has_own_ages, has_own_total, has_own_communal, stock, own_households_per_dwelling]
    methods:
      rates: [self, to]
  ravenstein.households.measuring.FEWEST_TREND_YEARS: {}
  ravenstein.households.measuring.FURTHEST_FROM_PEOPLE: {}
  ravenstein.households.measuring.USUAL_SHARE_EMPTY: {}
  ravenstein.households.measuring.STANDARD_RATES: {}
  ravenstein.households.rates.Communal:
    parameters: [count, share]
    attributes: [count, share]
    methods:
      measured: [communal, people, first_ages]
      among: [self, people]
  ravenstein.households.rates.HouseholdRates:
    parameters: [representative, communal, households_per_dwelling]
    attributes: [representative, communal, households_per_dwelling]
    methods:
      households: [self, people, year]
      communal_people: [self, people]
      dwellings_needed: [self, people, year]
  ravenstein.households.rates.trended:
    parameters: [earlier, later, periods]
  ravenstein.households.rates.SHARES_FROM: {}
  ravenstein.households.rates.TREND_YEARS: {}
  ravenstein.interaction.InteractionFit:
    parameters: [beta, poisson_standard_error, exponents, observed, fitted, is_modelled, parameter_count, iterations,
      converged]
    attributes: [beta, poisson_standard_error, exponents, observed, fitted, is_modelled, parameter_count, iterations,
      converged, residuals, dispersion, standard_error, statistics]
  ravenstein.interaction.calibrate:
    parameters: [flows, distances, constraint='doubly', decay='power', scope='system', masses=None]
  ravenstein.interaction.curvature.Curvature:
    parameters: [fitted, totals, variables, with_columns, by_row]
    methods:
      solve: [self, gradient]
      variances: [self]
  ravenstein.interaction.curvature.OneBetaCurvature:
    parameters: [fitted, totals, variable]
    methods:
      solve: [self, gradient]
      variances: [self]
  ravenstein.interaction.curvature.curvature_at:
    parameters: [fitted, totals, variables, with_columns, by_row]
  ravenstein.interaction.curvature.RIDGE: {}
  ravenstein.interaction.curvature.FEWEST_CONJUGATE_ZONES: {}
  ravenstein.interaction.curvature.MOST_CONJUGATE_STEPS: {}
  ravenstein.interaction.models.InteractionFit:
    parameters: [beta, poisson_standard_error, exponents, observed, fitted, is_modelled, parameter_count, iterations,
      converged]
    attributes: [beta, poisson_standard_error, exponents, observed, fitted, is_modelled, parameter_count, iterations,
      converged, residuals, dispersion, standard_error, statistics]
  ravenstein.interaction.models.calibrate:
    parameters: [flows, distances, constraint='doubly', decay='power', scope='system', masses=None]
  ravenstein.interaction.models.Constraint: {}
  ravenstein.interaction.models.Decay: {}
  ravenstein.interaction.models.Scope: {}
  ravenstein.interaction.newton.Solution:
    parameters: [fitted, coefficients, variances, iterations, converged]
    attributes: [fitted, coefficients, variances, iterations, converged]
  ravenstein.interaction.newton.solve:
    parameters: [flows, is_open, variables, with_columns, by_row=False]
  ravenstein.interaction.newton.MAX_ITERATIONS: {}
  ravenstein.interaction.newton.SHORT_STEP: {}
  ravenstein.interaction.newton.SECANT_STEPS: {}
  ravenstein.interaction.newton.SCALING_SWEEPS: {}
  ravenstein.kinds.Kind: {}
  ravenstein.labelling.labels_of:
    parameters: [values, axis=0]
  ravenstein.labelling.first_labels:
    parameters: ['*candidates', axis=0]
  ravenstein.labelling.in_order:
    parameters: [values, name, '*wanted']
  ravenstein.labelling.Labels: {}
  ravenstein.lifetables.LifeTable:
    parameters: [form, survival, survivors, years, years_per_entrant]
    attributes: [form, survival, survivors, years, years_per_entrant, years_remaining, expectation_by_birth, expectation_by_residence,
      deaths, transfers, survivorship]
    methods:
      abridged: [self, starts]
      lifetime: [self, rates]
  ravenstein.lifetables.LifeTableRates:
    parameters: [width, corridors, deaths, moves, are_transitions=False]
    attributes: [width, corridors, deaths, moves, are_transitions]
    methods:
      table: [self, sex, mortality=1.0, migration=1.0, form='linear']
  ravenstein.lifetables.corrected_for_return_moves:
    parameters: [results, five_year_rates, one_year_rates]
  ravenstein.lifetables.from_rates:
    parameters: [deaths, moves, widths, form='linear']
  ravenstein.lifetables.from_transitions:
    parameters: [deaths, relocation, width]
  ravenstein.lifetables.person_years:
    parameters: [deaths, widths]
  ravenstein.lifetables.single_region_measures:
    parameters: [people, starts, deaths, fertility]
  ravenstein.lifetables.multiregional.LifeTable:
    parameters: [form, survival, survivors, years, years_per_entrant]
    attributes: [form, survival, survivors, years, years_per_entrant, years_remaining, expectation_by_birth, expectation_by_residence,
      deaths, transfers, survivorship]
    methods:
      abridged: [self, starts]
      lifetime: [self, rates]
  ravenstein.lifetables.multiregional.from_rates:
    parameters: [deaths, moves, widths, form='linear']
  ravenstein.lifetables.multiregional.from_transitions:
    parameters: [deaths, relocation, width]
  ravenstein.lifetables.multiregional.corrected_for_return_moves:
    parameters: [results, five_year_rates, one_year_rates]
  ravenstein.lifetables.multiregional.Form: {}
  ravenstein.lifetables.rates.LifeTableRates:
    parameters: [width, corridors, deaths, moves, are_transitions=False]
    attributes: [width, corridors, deaths, moves, are_transitions]
    methods:
      table: [self, sex, mortality=1.0, migration=1.0, form='linear']
  ravenstein.lifetables.rates.LEAST_MORTALITY: {}
  ravenstein.lifetables.single_region.person_years:
    parameters: [deaths, widths]
  ravenstein.lifetables.single_region.single_region_measures:
    parameters: [people, starts, deaths, fertility]
  ravenstein.moved.Forwarder:
    methods:
      find_spec: [self, name, path, target=None]
  ravenstein.moved.PACKAGE: {}
  ravenstein.moved.MOVED: {}
  ravenstein.parallel.Executor:
    parameters: ['*args', '**kwargs']
    methods:
      map: [self, function, items]
  ravenstein.parallel.TwoThreads:
    methods:
      map: [self, function, items]
  ravenstein.parallel.InProcess:
    methods:
      map: [self, function, items]
  ravenstein.parallel.TwoProcesses:
    methods:
      map: [self, function, items]
  ravenstein.parallel.use_one_thread:
    parameters: []
  ravenstein.parallel.Item: {}
  ravenstein.parallel.Result: {}
  ravenstein.paths.dbt_project_dir:
    parameters: []
  ravenstein.pipeline.accounts.cohorts.cohort_events:
    parameters: [inputs]
  ravenstein.pipeline.accounts.cohorts.COHORT_COLUMNS: {}
  ravenstein.pipeline.accounts.transitions.account_periods:
    parameters: [cells, zones]
  ravenstein.pipeline.accounts.transitions.whole_periods:
    parameters: [cells, zones]
  ravenstein.pipeline.accounts.transitions.transition_accounts:
    parameters: [known, population, events, dim_zone]
  ravenstein.pipeline.accounts.transitions.INITIAL_STATES: {}
  ravenstein.pipeline.accounts.transitions.FINAL_STATES: {}
  ravenstein.pipeline.accounts.transitions.OVERSEAS: {}
  ravenstein.pipeline.accounts.transitions.MOST_ZONES: {}
  ravenstein.pipeline.audit.plausibility.refusing_the_impossible:
    parameters: [queried, settings]
  ravenstein.pipeline.audit.plausibility.MOST_SHOWN: {}
  ravenstein.pipeline.audit.plausibility.REMEDY: {}
  ravenstein.pipeline.context.work_dir:
    parameters: []
  ravenstein.pipeline.context.current_inputs:
    parameters: []
  ravenstein.pipeline.context.current_executor:
    parameters: [local=None]
  ravenstein.pipeline.context.reporting_bad_input:
    parameters: []
  ravenstein.pipeline.context.STUDY_VARIABLE: {}
  ravenstein.pipeline.context.WORK_VARIABLE: {}
  ravenstein.pipeline.context.INPUTS_VARIABLE: {}
  ravenstein.pipeline.context.FINGERPRINT_VARIABLE: {}
  ravenstein.pipeline.context.SCHEDULER_VARIABLE: {}
  ravenstein.pipeline.context.PROBLEMS_FILE: {}
  ravenstein.pipeline.estimation.estimate.estimate_flows:
    parameters: [given]
  ravenstein.pipeline.estimation.estimate.add_cells:
    parameters: [rows, space, dims, kept, values, 'columns={''origin'': ''origin_code'', ''destination'': ''destination_code'',
        ''age'': ''age_group'', ''sex'': ''sex'', ''ethnic_group'': ''ethnic_group''}']
  ravenstein.pipeline.estimation.evidence.letters:
    parameters: ['*margins']
  ravenstein.pipeline.estimation.evidence.load_evidence:
    parameters: [cells, margins, members, population, settings]
  ravenstein.pipeline.estimation.evidence.DENSE_ZONES: {}
  ravenstein.pipeline.estimation.evidence.LETTERS: {}
  ravenstein.pipeline.estimation.evidence.COLUMNS: {}
  ravenstein.pipeline.estimation.model_choice.loglinear_models:
    parameters: [given]
  ravenstein.pipeline.estimation.model_choice.model_flows:
    parameters: [given, years=None]
  ravenstein.pipeline.estimation.model_choice.EVERY_YEAR_CELLS: {}
  ravenstein.pipeline.estimation.stored_flows.StoredFlows:
    parameters: [space, years, corridors, zones, cells]
    attributes: [space, years, corridors, zones, cells, ends]
    methods:
      open: [corridors, zones, cells, dim_zone]
      labels: [self, dim]
      margin: [self, year, '*dims']
      factors: [self, year]
  ravenstein.pipeline.estimation.validation.validate:
    parameters: [given]
  ravenstein.pipeline.estimation.validation.SIZE_BOUNDS: {}
  ravenstein.pipeline.forecasts.flows.forecast_flows:
    parameters: [given, population, distances, breaks]
  ravenstein.pipeline.forecasts.flows.SAMPLED_CELLS: {}
  ravenstein.pipeline.forecasts.history.history_of:
    parameters: [given, years, population, distances, breaks]
  ravenstein.pipeline.forecasts.history.BAND_YEARS: {}
  ravenstein.pipeline.forecasts.history.MOST_BANDS: {}
  ravenstein.pipeline.forecasts.history.BY_AGE_CELLS: {}
  ravenstein.pipeline.forecasts.history.STILLWELL_ZONES: {}
  ravenstein.pipeline.harmonising.ages.age_splits:
    parameters: [profiles, tables, ages]
  ravenstein.pipeline.harmonising.ages.age_shifts:
    parameters: [tables, ages]
  ravenstein.pipeline.households.stored.StoredHouseholds:
    parameters: [by_age, occupancy, stock, grid]
    attributes: [by_age, occupancy, stock, grid, rates]
    methods:
      targets: [self, scenario, start, years]
      additions: [self, scenario, years]
  ravenstein.pipeline.households.storing.household_rates:
    parameters: [inputs, counts, settings]
  ravenstein.pipeline.ingest.expectations.check_sources:
    parameters: [counts, tables]
  ravenstein.pipeline.ingest.raw.raw_tables:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.numbered_parts:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.zones:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.groupings:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.boundaries:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.distances:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.ages:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.areas:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.ethnic_labels:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.notes:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.tables:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.margins:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.counts:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.rates:
    parameters: [inputs]
  ravenstein.pipeline.ingest.raw.group_rules:
    parameters: [inputs]
  ravenstein.pipeline.ingest.study_tables.study_tables:
    parameters: [study, fingerprint]
  ravenstein.pipeline.ingest.suites.main:
    parameters: []
  ravenstein.pipeline.life_tables.tables.life_tables:
    parameters: [inputs, settings]
  ravenstein.pipeline.life_tables.tables.MOST_ZONES: {}
  ravenstein.pipeline.life_tables.tables.EVERY_AGE_ROWS: {}
  ravenstein.pipeline.life_tables.tables.KEPT_AGES: {}
  ravenstein.pipeline.projections.backtests.backtests:
    parameters: [inputs, accounts, settings]
  ravenstein.pipeline.projections.backtests.spread_out:
    parameters: [years, most]
  ravenstein.pipeline.projections.backtests.MOST_BASES: {}
  ravenstein.pipeline.projections.backtests.LONGEST_HORIZON: {}
  ravenstein.pipeline.projections.effects.scenario_warnings:
    parameters: [scenario, start, settings]
  ravenstein.pipeline.projections.group_backtests.group_backtests:
    parameters: [inputs, settings]
  ravenstein.pipeline.projections.group_backtests.MOST_BASES: {}
  ravenstein.pipeline.projections.group_totals.with_totals_of_groups:
    parameters: [scenario, groups]
  ravenstein.pipeline.projections.group_totals.group_totals:
    parameters: [scenario, groups, base_year, step_ends]
  ravenstein.pipeline.projections.group_totals.group_warnings:
    parameters: [scenario, groups, trajectory]
  ravenstein.pipeline.projections.projector.Projector:
    parameters: [stored, settings, accounts, references, homes, _starts=..., _group_rates=...]
    attributes: [stored, settings, accounts, references, homes, households, base_year]
    methods:
      of_marts: [mart, settings]
      request: [self, scenario]
      run: [self, method, request, with_groups=False]
      warnings: [self, scenario, trajectory]
  ravenstein.pipeline.projections.runs.project:
    parameters: [projector, scenarios]
  ravenstein.pipeline.projections.runs.compare_methods:
    parameters: [projector, principal]
  ravenstein.pipeline.projections.scenarios.multipliers:
    parameters: [scenario, grid, years, zone_names]
  ravenstein.pipeline.projections.scenarios.national_totals:
    parameters: [scenario, base_total, base_year, years]
  ravenstein.pipeline.projections.scenarios.additions:
    parameters: [scenario, grid, years]
  ravenstein.pipeline.projections.scenarios.is_in_force:
    parameters: [change, year]
  ravenstein.pipeline.projections.scenarios.size_in:
    parameters: [change, year, base_year]
  ravenstein.pipeline.projections.scenarios.zone_codes:
    parameters: [labels, zone_names]
  ravenstein.pipeline.projections.scenarios.reach:
    parameters: [change, grid, zone_names]
  ravenstein.pipeline.projections.tables.add_populations:
    parameters: [rows, scenario, method, trajectory]
  ravenstein.pipeline.projections.tables.add_for_comparing:
    parameters: [rows, scenario, method, trajectory, only_years=None]
  ravenstein.pipeline.projections.tables.add_components:
    parameters: [components, corrections, scenario, trajectory]
  ravenstein.pipeline.projections.tables.POPULATION_COLUMNS: {}
  ravenstein.pipeline.projections.tables.COMPONENT_COLUMNS: {}
  ravenstein.pipeline.projections.tables.CORRECTION_COLUMNS: {}
  ravenstein.pipeline.projections.targets.on_path:
    parameters: [known, base_year, base_total, step_ends]
  ravenstein.pipeline.projections.targets.zone_targets:
    parameters: [scenario, start, step_ends, housing=None]
  ravenstein.pipeline.projections.targets.part_totals:
    parameters: [scenario, start, step_ends, references]
  ravenstein.pipeline.rates.group_rules.given_rates:
    parameters: [rules, grid, population]
  ravenstein.pipeline.rates.inputs.DemographicInputs:
    parameters: [given, population, events, zones, flow_years, ages=None, flow_age_profiles=None, special=None,
      group_rules=None]
    attributes: [given, population, events, zones, flow_years, ages, flow_age_profiles, special, group_rules, without_groups,
      years_with_groups]
    methods:
      on_grid: [self, year=None, with_infants=True]
      as_known_in: [self, year]
      by_group: [self, people]
      people: [self, year=None, step=None]
      migration: [self, people, year=None, with_infants=True, is_pooled=False]
  ravenstein.pipeline.rates.names.life_table_component:
    parameters: [are_transitions]
  ravenstein.pipeline.rates.names.CELL: {}
  ravenstein.pipeline.rates.names.FIELDS: {}
  ravenstein.pipeline.rates.names.GROUP_FIELDS: {}
  ravenstein.pipeline.rates.names.SHARE_TREND: {}
  ravenstein.pipeline.rates.names.MOVES: {}
  ravenstein.pipeline.rates.names.OUT_MIGRATION: {}
  ravenstein.pipeline.rates.names.ATTRACTION: {}
  ravenstein.pipeline.rates.names.CORRIDOR_WEIGHT: {}
  ravenstein.pipeline.rates.names.COHORT_RATIO: {}
  ravenstein.pipeline.rates.names.MORTALITY_TREND: {}
  ravenstein.pipeline.rates.names.LATEST_GROWTH: {}
  ravenstein.pipeline.rates.names.LIFE_TABLE_MORTALITY: {}
  ravenstein.pipeline.rates.notes.add_notes:
    parameters: [rows, people, year, description]
  ravenstein.pipeline.rates.notes.NOTE_COLUMNS: {}
  ravenstein.pipeline.rates.settings.projection_settings:
    parameters: [settings]
  ravenstein.pipeline.rates.settings.RateMaker:
    parameters: [inputs, settings]
    attributes: [inputs, settings]
    methods:
      people: [self, base_year]
      rates: [self, people, year]
      start: [self, rates]
      groups: [self, grid, rates, start]
  ravenstein.pipeline.rates.settings.MOST_SMALL_ZONES: {}
  ravenstein.pipeline.rates.stored.StoredRates:
    parameters: [base, by_zone, by_corridor, special, zones, group_rules]
    attributes: [base, by_zone, by_corridor, special, zones, group_rules, base_year, grid, published, groups]
    methods:
      start: [self, rates_through=None, step=None]
      group_rates: [self, rates_through=None]
  ravenstein.pipeline.rates.stored.ROWS_PER_BATCH: {}
  ravenstein.pipeline.rates.storing.base_rates:
    parameters: [inputs, settings, scenarios]
  ravenstein.pipeline.relations.frame_of:
    parameters: [relation]
  ravenstein.pipeline.relations.column:
    parameters: [relation, name, order=None]
  ravenstein.pipeline.relations.only_row:
    parameters: [relation]
  ravenstein.pipeline.relations.distance_matrix:
    parameters: [distances, zones]
  ravenstein.pipeline.relations.Relation: {}
  ravenstein.pipeline.results.hand_over:
    parameters: [session, fit, results]
  ravenstein.pipeline.results.Results: {}
  ravenstein.pipeline.retired.stacked:
    parameters: [parts]
  ravenstein.pipeline.retired.study_of:
    parameters: [settings]
  ravenstein.pipeline.retired.age_shares:
    parameters: [profiles, tables, ages]
  ravenstein.pipeline.retired.settings:
    parameters: [inputs]
  ravenstein.pipeline.retired.lookups:
    parameters: [inputs]
  ravenstein.pipeline.retired.ALL_YEARS: {}
  ravenstein.pipeline.retired.NOT_STATED_AGE: {}
  ravenstein.pipeline.retired.MOST_FLOW_CELLS: {}
  ravenstein.pipeline.rows.Rows:
    parameters: [columns]
    methods:
      add: [self, '**values']
      add_frame: [self, frame, '**constants']
      with_text_columns: [self, names]
      table: [self]
  ravenstein.pipeline.rows.labelled:
    parameters: [labels, positions]
  ravenstein.pipeline.rows.cell_labels:
    parameters: ['**axes']
  ravenstein.pipeline.rows.ArrowTable: {}
  ravenstein.pipeline.schedules.classes.classify_areas:
    parameters: [exposure]
  ravenstein.pipeline.schedules.classes.FEWEST_ZONES: {}
  ravenstein.pipeline.schedules.classes.FEWEST_GROUPS: {}
  ravenstein.pipeline.schedules.counts.ScheduleCounts:
    parameters: [keys, ages, migrants, exposure]
    attributes: [keys, ages, migrants, exposure, design, years_per_rate]
    methods:
      __getitem__: [self, rows]
  ravenstein.pipeline.schedules.counts.flow_basis:
    parameters: [is_observed]
  ravenstein.pipeline.schedules.counts.exposure_of:
    parameters: [people, ages, period]
  ravenstein.pipeline.schedules.counts.latest_by_age:
    parameters: [exposure]
  ravenstein.pipeline.schedules.counts.zone_counts:
    parameters: [exposure, by]
  ravenstein.pipeline.schedules.fits.fit_all_schedules:
    parameters: [exposure, flows]
  ravenstein.pipeline.schedules.fits.FITTED_CORRIDORS: {}
  ravenstein.pipeline.structure.groupings.flows_inside_groups:
    parameters: [flows, groupings]
  ravenstein.pipeline.structure.groupings.external_flows:
    parameters: [flows, areas, external_zones]
  ravenstein.pipeline.structure.interaction.interaction_models:
    parameters: [flows, distances]
  ravenstein.pipeline.structure.interaction.BY_AGE_CELLS: {}
  ravenstein.pipeline.structure.interaction.EVERY_YEAR_ZONES: {}
  ravenstein.pipeline.structure.interaction.EVERY_YEARS_FLOWS_ZONES: {}
  ravenstein.pipeline.structure.interaction.MOST_ZONES: {}
  ravenstein.projection.LifeTableProjection:
    parameters: [tables, fertility]
    attributes: [survivorship, has_daughters]
    methods:
      step: [self, people]
      stable: [self]
  ravenstein.projection.Multipliers: {}
  ravenstein.projection.Projected:
    parameters: [population, components]
    attributes: [population, components]
  ravenstein.projection.Rates:
    parameters: [step_years, corridors, moves, mortality, fertility, emigration, immigrants, departures, arrivals,
      factors=None, mixing=None, group_change=None]
    attributes: [step_years, corridors, moves, mortality, fertility, emigration, immigrants, departures, arrivals,
      factors, mixing, group_change, out_rates]
    methods:
      of_separate_zones: [step_years, zone_count, '**given']
      carried: [self, by_zone, forward]
      between_zones: [self, person_years, pull=1.0]
      without_moves: [self, arrivals]
  ravenstein.projection.Volatility:
    parameters: [national, local, is_assumed=False]
    attributes: [national, local, is_assumed]
    methods:
      of: [years, rates, otherwise]
  ravenstein.projection.project_cohorts:
    parameters: [base, rates, multipliers, totals=(), net_migration=False, tolerance=1e-08]
  ravenstein.projection.random_multipliers:
    parameters: [volatilities, zones, steps, step_years, seed]
  ravenstein.projection.additions.Addition:
    parameters: [component, reach, people]
    attributes: [component, reach, people]
    methods:
      counted: [self, step]
      applied: [self, changes, size]
  ravenstein.projection.additions.with_traces:
    parameters: [rates, additions, people, by_age]
  ravenstein.projection.additions.with_additions:
    parameters: [additions, number, people, rates, changes]
  ravenstein.projection.additions.EVENTS: {}
  ravenstein.projection.additions.MOST_TRIES: {}
  ravenstein.projection.additions.WITHIN_PEOPLE: {}
  ravenstein.projection.additions.TRACE_RATE: {}
  ravenstein.projection.additions.MOST_SIZES: {}
  ravenstein.projection.cohort_component.Projected:
    parameters: [population, components]
    attributes: [population, components]
  ravenstein.projection.cohort_component.Step:
    parameters: [events, movers, arrivals]
    attributes: [events, movers, arrivals]
  ravenstein.projection.cohort_component.aged:
    parameters: [people]
  ravenstein.projection.cohort_component.project_cohorts:
    parameters: [base, rates, multipliers, totals=(), net_migration=False, tolerance=1e-08]
  ravenstein.projection.cohort_component.accounted_for:
    parameters: [events]
  ravenstein.projection.cohort_component.shares_of_step:
    parameters: [total_rate]
  ravenstein.projection.cohort_component.take_step:
    parameters: [people, rates, changes, tolerance=1e-08, like=None]
  ravenstein.projection.cohort_component.by_childs_group:
    parameters: [births, mixing]
  ravenstein.projection.cohort_component.Multipliers: {}
  ravenstein.projection.cohort_component.GAINS: {}
  ravenstein.projection.cohort_component.LOSSES: {}
  ravenstein.projection.cohort_component.TOLERANCE: {}
  ravenstein.projection.cohort_component.MOST_PASSES: {}
  ravenstein.projection.cohort_ratio.CohortRatios:
    parameters: [grid, ratios, base]
    methods:
      advance: [self, _, people, changes]
  ravenstein.projection.cohort_ratio.earlier_people:
    parameters: [grid, start, end]
  ravenstein.projection.cohort_ratio.CHILDBEARING: {}
  ravenstein.projection.group_rates.GroupRates:
    parameters: [labels, population, fertility=None, mortality=None, emigration=None, out_migration=None, immigration=None,
      in_migration=None, ratios=None, share_trend=None, mixing=None, change=None]
    attributes: [labels, population, fertility, mortality, emigration, out_migration, immigration, in_migration,
      ratios, share_trend, mixing, change, has_own_events]
  ravenstein.projection.groups.weight_of_past:
    parameters: [groups, method, has_migration=True]
  ravenstein.projection.groups.by_group:
    parameters: [start, groups, everyone, past=0.0, totals=()]
  ravenstein.projection.groups.balanced:
    parameters: [people, totals, 'over=(0, 1, 2)']
  ravenstein.projection.groups.misallocated_pct:
    parameters: [projected, counted]
  ravenstein.projection.groups.mothers_schedule:
    parameters: [start]
  ravenstein.projection.groups.PASSES: {}
  ravenstein.projection.groups.MOST_SWEEPS: {}
  ravenstein.projection.groups.TOLERANCE: {}
  ravenstein.projection.groups.TRACE_PEOPLE: {}
  ravenstein.projection.groups.LEAST_OF_SHARE: {}
  ravenstein.projection.groups.ALL_BUT_GROUP: {}
  ravenstein.projection.intervals.zone_totals:
    parameters: [population]
  ravenstein.projection.intervals.simulated_totals:
    parameters: [base, rates, principal, volatilities, executor]
  ravenstein.projection.intervals.MOST_RUNS: {}
  ravenstein.projection.intervals.FEWEST_RUNS: {}
  ravenstein.projection.intervals.RUNS_PER_TASK: {}
  ravenstein.projection.intervals.CELL_BUDGET: {}
  ravenstein.projection.intervals.RUN_TOLERANCE: {}
  ravenstein.projection.life_table.LifeTableProjection:
    parameters: [tables, fertility]
    attributes: [survivorship, has_daughters]
    methods:
      step: [self, people]
      stable: [self]
  ravenstein.projection.methods.project_by:
    parameters: [method, request]
  ravenstein.projection.methods.METHODS: {}
  ravenstein.projection.methods.ONLY_COMPARED: {}
  ravenstein.projection.methods.cohort_component.project:
    parameters: [request]
  ravenstein.projection.methods.cohort_ratio.project:
    parameters: [request]
  ravenstein.projection.methods.growth_matrix.project:
    parameters: [request]
  ravenstein.projection.methods.life_table.project:
    parameters: [request]
  ravenstein.projection.methods.life_table.CLOSED: {}
  ravenstein.projection.methods.net_migration.project:
    parameters: [request]
  ravenstein.projection.methods.recommended.project:
    parameters: [request]
  ravenstein.projection.methods.recommended.constant_share:
    parameters: [totals, national_total]
  ravenstein.projection.methods.recommended.RATIOS: {}
  ravenstein.projection.methods.recommended.CONSTANT_SHARE: {}
  ravenstein.projection.methods.recommended.LATEST_GROWTH: {}
  ravenstein.projection.methods.recommended.GROWTH_FADES: {}
  ravenstein.projection.methods.recommended.MORTALITY_TREND: {}
  ravenstein.projection.methods.recommended.MORTALITY_FADES: {}
  ravenstein.projection.methods.recommended.STUDENT_AGES: {}
  ravenstein.projection.publishing.as_published:
    parameters: [trajectory, grid, years]
  ravenstein.projection.publishing.in_age_groups:
    parameters: [trajectory, grid]
  ravenstein.projection.rates.MoveFactors:
    parameters: [out_rates, attraction]
    attributes: [out_rates, attraction]
  ravenstein.projection.rates.Rates:
    parameters: [step_years, corridors, moves, mortality, fertility, emigration, immigrants, departures, arrivals,
      factors=None, mixing=None, group_change=None]
    attributes: [step_years, corridors, moves, mortality, fertility, emigration, immigrants, departures, arrivals,
      factors, mixing, group_change, out_rates]
    methods:
      of_separate_zones: [step_years, zone_count, '**given']
      carried: [self, by_zone, forward]
      between_zones: [self, person_years, pull=1.0]
      without_moves: [self, arrivals]
  ravenstein.projection.request.Trends:
    parameters: [mortality=1.0, growth=None]
    attributes: [mortality, growth]
  ravenstein.projection.request.Start:
    parameters: [grid, year, population, rates, life_table_rates=None, ratios=None, trends=..., special=..., published=None,
      step=None]
    attributes: [grid, year, population, rates, life_table_rates, ratios, trends, special, published, step]
    methods:
      published_years: [self, to]
      years: [self, to]
      special_in: [self, year]
  ravenstein.projection.request.Request:
    parameters: [scenario, base_year, to, start, multipliers=(), national_totals=(), part_totals=(), zone_targets=None,
      additions=(), is_housing_led=False, group_totals=(), rates_through=None, accounts=(), has_changes=False, has_migration=True,
      is_main=True]
    attributes: [scenario, base_year, to, start, multipliers, national_totals, part_totals, zone_targets, additions,
      is_housing_led, group_totals, rates_through, accounts, has_changes, has_migration, is_main]
    methods:
      changes_in: [self, step]
  ravenstein.projection.request.Trajectory:
    parameters: [grid, years, population, components=None, corrections=..., notes=(), warnings=(), missed=...]
    attributes: [grid, years, population, components, corrections, notes, warnings, missed]
  ravenstein.projection.request.projected_years:
    parameters: [base_year, to, step]
  ravenstein.projection.request.DEFAULT_YEARS: {}
  ravenstein.projection.request.ZoneTargets: {}
  ravenstein.projection.stepping.Stepper:
    parameters: [request, rates=None, advance=None, steer=None, own_changes=None, _missed=..., _short=..., _rescaled=0.0]
    attributes: [request, rates, advance, steer, own_changes]
    methods:
      run: [self]
  ravenstein.projection.stepping.MET: {}
  ravenstein.projection.stepping.MISSED: {}
  ravenstein.projection.stepping.MOST_TRIES: {}
  ravenstein.projection.stepping.LEAST_EXTERNAL_SHARE: {}
  ravenstein.projection.stepping.LEAST_DONORS: {}
  ravenstein.projection.stepping.Advance: {}
  ravenstein.projection.stepping.Steer: {}
  ravenstein.projection.totals.Total:
    parameters: [people, share_left=0.0]
    attributes: [people, share_left]
  ravenstein.projection.totals.scaled_to:
    parameters: [total, start, end]
  ravenstein.projection.totals.PartTotal:
    parameters: [reach, people]
    attributes: [reach, people]
  ravenstein.projection.totals.scaled_to_parts:
    parameters: [parts, people]
  ravenstein.projection.totals.MOST_SWEEPS: {}
  ravenstein.projection.uncertainty.Volatility:
    parameters: [national, local, is_assumed=False]
    attributes: [national, local, is_assumed]
    methods:
      of: [years, rates, otherwise]
  ravenstein.projection.uncertainty.random_multipliers:
    parameters: [volatilities, zones, steps, step_years, seed]
  ravenstein.projection.uncertainty.PERSISTENCE: {}
  ravenstein.projection.uncertainty.FEWEST_PERIODS: {}
  ravenstein.projection.zone_totals.factors_for:
    parameters: [moves, nets, start=None]
  ravenstein.projection.zone_totals.MOST_FACTOR: {}
  ravenstein.projection.zone_totals.MOST_ITERATIONS: {}
  ravenstein.projection.zone_totals.LONGEST_LEAP: {}
  ravenstein.rates.BaseRates:
    parameters: [grid, migration, year, window=5, latest=None]
    attributes: [mortality, moves, fertility, flow_years, cohort_rates, life_table_deaths, life_table_rates, life_table_moves]
    methods:
      has: [self, '*kinds']
      vital: [self, kind]
      pooled_rates: [self, kind]
      by_age: [self, kind]
      is_assumed: [self, kind, by_cohort=False]
      life_table: [self, sex, exponential=False]
      pooled: [self, rates, origins=None, of_mothers=False]
      description: [self]
  ravenstein.rates.CohortAccount:
    parameters: [year, components]
    attributes: [year, components]
  ravenstein.rates.Demography:
    parameters: [zones, ages, sexes, groups, year, people_rows, event_rows, notes=..., warnings=..., published_ages=None,
      special_rows=None, _estimated=..., '*', zone_names=...]
    attributes: [zones, ages, sexes, groups, zone_names, year, people_rows, event_rows, notes, warnings, published_ages,
      special_rows, shape, width, has_whole_lives, age_labels, published, populations, special, totals, counted,
      fixed_people, by_single_years, vital]
    methods:
      name_of: [self, zone]
      starts_of: [self, groups]
      from_frames: [people, events, zones, year=None, least_width=1, study_ages=None, step=None]
      step_ends: [self, first_year, year, skipped=...]
      people_near: [self, year, latest=None]
      years_from_people: [self, year, latest=None]
      person_years: [self, events, timing, latest]
      years_of: [self, kind, latest=None]
      events: [self, kind, year, latest]
  ravenstein.rates.Events:
    parameters: [year, interval, age_at, counts, covered, measure='moves', has_model_ages=False]
    attributes: [year, interval, age_at, counts, covered, measure, has_model_ages, timing, mask]
    methods:
      at_event: [self, ages]
  ravenstein.rates.MigrationEvents:
    parameters: [grid, given=None, age_at='event', infant_shares=None, age_profiles=None, is_pooled=False]
    attributes: [bands, has_sexes]
    methods:
      interval: [self, year]
      timing: [self, year]
      of: [self, year, latest]
      by_corridor: [self, year, latest, groups=1]
      totals: [self, year, latest]
      weights: [self, bands, timing]
  ravenstein.rates.cohort_accounts:
    parameters: [people, migration]
  ravenstein.rates.volatilities:
    parameters: [rates]
  ravenstein.rates.base_rates.Schedule:
    parameters: [by_age, by_cohort]
    attributes: [by_age, by_cohort]
  ravenstein.rates.base_rates.BaseRates:
    parameters: [grid, migration, year, window=5, latest=None]
    attributes: [mortality, moves, fertility, flow_years, cohort_rates, life_table_deaths, life_table_rates, life_table_moves]
    methods:
      has: [self, '*kinds']
      vital: [self, kind]
      pooled_rates: [self, kind]
      by_age: [self, kind]
      is_assumed: [self, kind, by_cohort=False]
      life_table: [self, sex, exponential=False]
      pooled: [self, rates, origins=None, of_mothers=False]
      description: [self]
  ravenstein.rates.base_rates.KINDS: {}
  ravenstein.rates.between_counts.between:
    parameters: [before, after, years_since, years_until, width]
  ravenstein.rates.borrowing.pooled_schedule:
    parameters: [counts, person_years, standard, guide]
  ravenstein.rates.borrowing.level:
    parameters: [counts, person_years, schedule, guide]
  ravenstein.rates.borrowing.rates_with_gaps_filled:
    parameters: [counts, person_years, standard, guide]
  ravenstein.rates.cohort_events.CohortAccount:
    parameters: [year, components]
    attributes: [year, components]
  ravenstein.rates.cohort_events.cohort_accounts:
    parameters: [people, migration]
  ravenstein.rates.cohort_ratios.cohort_ratios:
    parameters: [grid, year, window]
  ravenstein.rates.cohort_ratios.RATIO_YEARS: {}
  ravenstein.rates.cohort_ratios.PRIOR_PEOPLE: {}
  ravenstein.rates.corridor_rates.CorridorPool:
    parameters: [migration, years, latest]
    methods:
      rates: [self, births_by_age]
  ravenstein.rates.corridor_rates.STUDENT_AGES: {}
  ravenstein.rates.corridor_rates.STUDENT_WEIGHT: {}
  ravenstein.rates.corridor_rates.SUPPRESSED_QUANTILE: {}
  ravenstein.rates.demography.Demography:
    parameters: [zones, ages, sexes, groups, year, people_rows, event_rows, notes=..., warnings=..., published_ages=None,
      special_rows=None, _estimated=..., '*', zone_names=...]
    attributes: [zones, ages, sexes, groups, zone_names, year, people_rows, event_rows, notes, warnings, published_ages,
      special_rows, shape, width, has_whole_lives, age_labels, published, populations, special, totals, counted,
      fixed_people, by_single_years, vital]
    methods:
      name_of: [self, zone]
      starts_of: [self, groups]
      from_frames: [people, events, zones, year=None, least_width=1, study_ages=None, step=None]
      step_ends: [self, first_year, year, skipped=...]
      people_near: [self, year, latest=None]
      years_from_people: [self, year, latest=None]
      person_years: [self, events, timing, latest]
      years_of: [self, kind, latest=None]
      events: [self, kind, year, latest]
  ravenstein.rates.demography.FURTHEST_YEARS: {}
  ravenstein.rates.events.Events:
    parameters: [year, interval, age_at, counts, covered, measure='moves', has_model_ages=False]
    attributes: [year, interval, age_at, counts, covered, measure, has_model_ages, timing, mask]
    methods:
      at_event: [self, ages]
  ravenstein.rates.events.with_ages_mapped:
    parameters: [counts, shares]
  ravenstein.rates.factoring.corridor_and_attraction:
    parameters: [corridors, by_corridor, moved_out, moved_in]
  ravenstein.rates.factoring.SWEEPS_OF_ALL: {}
  ravenstein.rates.factoring.SWEEPS_OF_ZONES: {}
  ravenstein.rates.factoring.TRACE_SHARE: {}
  ravenstein.rates.flow_ages.FlowAges:
    parameters: [grid, profiles]
    attributes: [grid, profiles]
    methods:
      known_bands: [self, bands, latest]
      zones_band_starts: [self, bands, latest]
      finer_than: [self, bands, ends, year, latest]
  ravenstein.rates.flow_ages.PROFILE_YEARS: {}
  ravenstein.rates.flow_rows.Sum:
    parameters: [by, rows, among=()]
    attributes: [by, rows, among]
  ravenstein.rates.flow_rows.Migration:
    parameters: [moved_out, moved_in, departures, arrivals, moves]
    attributes: [moved_out, moved_in, departures, arrivals, moves]
  ravenstein.rates.flow_rows.FlowRows:
    parameters: [space, zones, is_pooled]
    methods:
      at_risk: [self, by_zone, fixed]
      by_zone: [self, places, flows]
      split: [self, flows]
  ravenstein.rates.gaps.warn_of_gaps:
    parameters: [grid, migration, kind, pooled, years, latest]
  ravenstein.rates.gaps.NEAR_YEARS: {}
  ravenstein.rates.gaps.WARNED_SHARE: {}
  ravenstein.rates.grids.published_ages:
    parameters: [ages, least_width]
  ravenstein.rates.grids.computed_ages:
    parameters: [published, counted, least_width]
  ravenstein.rates.grids.fitting_step:
    parameters: [ages, step]
  ravenstein.rates.grids.in_fives:
    parameters: [ages]
  ravenstein.rates.grids.usual_width:
    parameters: [ages]
  ravenstein.rates.grids.USUAL_WIDTH: {}
  ravenstein.rates.group_fertility.relative_fertility:
    parameters: [expected, counted, mixing]
  ravenstein.rates.group_fertility.local_fertility:
    parameters: [expected, counted, mixing, is_mixed]
  ravenstein.rates.group_fertility.MOST_SWEEPS: {}
  ravenstein.rates.group_fertility.TOLERANCE: {}
  ravenstein.rates.group_fertility.PRIOR_CHILDREN: {}
  ravenstein.rates.groups.GroupMeasures:
    parameters: [grid, everyone, start, migration, given, warnings=...]
    attributes: [grid, everyone, start, migration, given, warnings, rates, totals]
    methods:
      has_ages: [self, year]
      describe: [self, weight_of_past]
  ravenstein.rates.groups.CHILDREN_UNDER: {}
  ravenstein.rates.groups.MOTHERS_YEARS_YOUNGER: {}
  ravenstein.rates.groups.MIXED: {}
  ravenstein.rates.groups.SAME_MIX: {}
  ravenstein.rates.life_measures.SingleRegion:
    parameters: [measures, columns, assumed]
    attributes: [measures, columns, assumed]
  ravenstein.rates.life_measures.single_region:
    parameters: [rates, sex]
  ravenstein.rates.life_measures.lifetime_moves:
    parameters: [rates, sex]
  ravenstein.rates.life_measures.lifetimes:
    parameters: [rates, table, sex]
  ravenstein.rates.life_measures.stable_population:
    parameters: [rates, tables]
  ravenstein.rates.life_measures.MOTHERS: {}
  ravenstein.rates.migration.BandedFlows:
    parameters: [events, bands]
    attributes: [events, bands]
  ravenstein.rates.migration.MigrationEvents:
    parameters: [grid, given=None, age_at='event', infant_shares=None, age_profiles=None, is_pooled=False]
    attributes: [bands, has_sexes]
    methods:
      interval: [self, year]
      timing: [self, year]
      of: [self, year, latest]
      by_corridor: [self, year, latest, groups=1]
      totals: [self, year, latest]
      weights: [self, bands, timing]
  ravenstein.rates.migration.BY_GROUP_CELLS: {}
  ravenstein.rates.placing.Band:
    parameters: [cohorts, moves]
    attributes: [cohorts, moves]
  ravenstein.rates.placing.BandedMoves:
    parameters: [rows, cohort_count, bands]
    attributes: [rows, cohort_count, bands]
    methods:
      by_cohort: [self, pulls=None]
      net: [self, moves]
      placed: [self, unexplained, sizes, ages]
  ravenstein.rates.placing.without_national_part:
    parameters: [unexplained, sizes]
  ravenstein.rates.placing.SPREAD_ERROR: {}
  ravenstein.rates.placing.STUDENTS_ERROR: {}
  ravenstein.rates.placing.STUDENT_AGES: {}
  ravenstein.rates.placing.CLEAR_SIGNAL: {}
  ravenstein.rates.placing.LEAST_NOISE: {}
  ravenstein.rates.placing.SD_PER_MAD: {}
  ravenstein.rates.placing.STRONGEST_PULL: {}
  ravenstein.rates.placing.MOST_ITERATIONS: {}
  ravenstein.rates.placing.CELL_BUDGET: {}
  ravenstein.rates.placing.FEWEST_ITERATIONS: {}
  ravenstein.rates.pooling.PooledRates:
    parameters: [grid, timing, rates, is_borrowed, has_model_ages]
    attributes: [grid, timing, rates, is_borrowed, has_model_ages, is_assumed]
    methods:
      at_event: [self, own_years, event_years, origins=...]
  ravenstein.rates.pooling.standard_on_grid:
    parameters: [grid, kind, timing]
  ravenstein.rates.pooling.at_risk_of:
    parameters: [grid, kind, events, timing, latest]
  ravenstein.rates.pooling.pooled_vital_rates:
    parameters: [grid, kind, periods, latest]
  ravenstein.rates.pooling.FEWEST_PERSON_YEARS: {}
  ravenstein.rates.reference.ReferenceStep:
    parameters: [start, end, width, is_counted, measured_start=None]
    attributes: [start, end, width, is_counted, measured_start, cohort_sizes]
    methods:
      ending_by: [grid, year, window]
      person_years: [self, timing]
      with_national_waves: [self, deaths, net_arrivals]
  ravenstein.rates.replay.StepEvents:
    parameters: [births, deaths, immigration, emigration, flows]
    attributes: [births, deaths, immigration, emigration, flows]
  ravenstein.rates.replay.replaying_rates:
    parameters: [step, events, fertility, corridors, by_corridor]
  ravenstein.rates.replay.mean_at_risk:
    parameters: [initial, joining, leaving]
  ravenstein.rates.replay.MOST_LEAVING: {}
  ravenstein.rates.replay.MOST_CORRECTION: {}
  ravenstein.rates.replay.FEWEST_PEOPLE: {}
  ravenstein.rates.replay.NEWTON_STEPS: {}
  ravenstein.rates.shrinking.shrunk_ratio:
    parameters: [observed, expected, strength]
  ravenstein.rates.shrinking.strength:
    parameters: [observed, expected]
  ravenstein.rates.shrinking.shrunk_counts:
    parameters: [counts, person_years, has_own_ages]
  ravenstein.rates.shrinking.ENOUGH_EVENTS: {}
  ravenstein.rates.shrinking.FEWEST_ZONES: {}
  ravenstein.rates.shrinking.LEAST_VARIANCE: {}
  ravenstein.rates.shrinking.LEAST_DISPERSION: {}
  ravenstein.rates.shrinking.LEAST_IF_FRACTIONAL: {}
  ravenstein.rates.shrinking.MOST_ERRORS: {}
  ravenstein.rates.special.SpecialPeople:
    parameters: [grid, rows, people]
    attributes: [grid, rows, people, years]
    methods:
      of: [self, year]
      within: [self, year, people]
  ravenstein.rates.special.MOST_EXCESS: {}
  ravenstein.rates.spreading.band_weights:
    parameters: [bands, ages, people, standard]
  ravenstein.rates.spreading.spread:
    parameters: [counts, weights, at_risk]
  ravenstein.rates.spreading.Profile:
    parameters: [places, counts]
    attributes: [places, counts]
  ravenstein.rates.spreading.shaped_by:
    parameters: [flows, band_starts, profiles]
  ravenstein.rates.spreading.SWEEPS: {}
  ravenstein.rates.spreading.PRIOR_MOVES: {}
  ravenstein.rates.start.start_from:
    parameters: [rates, with_life_table=False, step=None]
  ravenstein.rates.start.MOST_YEARS_APART: {}
  ravenstein.rates.start.MOST_YEARS_OLD: {}
  ravenstein.rates.start.FASTEST_GROWTH: {}
  ravenstein.rates.step_events.cohort_shares:
    parameters: [grid, kind, timing]
  ravenstein.rates.step_events.StepBuilder:
    parameters: [migration, pooled, latest]
    attributes: [migration, pooled, latest]
    methods:
      events_of: [self, step]
      to_cohorts: [self, kind]
  ravenstein.rates.step_events.EARLY_INFANT_DEATHS: {}
  ravenstein.rates.step_events.LIKE_MOVES: {}
  ravenstein.rates.timing.Timing:
    parameters: [years=0]
    attributes: [years]
    methods:
      shared: [timings, width]
      mean_people: [self, start, end, width]
      standard: [self, by_age_at_event]
      to_cohorts: [self, ages, width, expected, early_share=0]
  ravenstein.rates.timing.AT_EVENT: {}
  ravenstein.rates.trend.latest_level:
    parameters: [grid, kind, by_age, window, year]
  ravenstein.rates.trend.yearly_trend:
    parameters: [grid, kind, by_age, window, year]
  ravenstein.rates.trend.HISTORY_YEARS: {}
  ravenstein.rates.trend.FEWEST_YEARS: {}
  ravenstein.rates.trend.TREND_YEARS: {}
  ravenstein.rates.trend.FASTEST_TREND: {}
  ravenstein.rates.vital.standard_rates:
    parameters: [kind]
  ravenstein.rates.vital.shares_of_births:
    parameters: [sexes]
  ravenstein.rates.vital.VitalEvents:
    parameters: [grid, rows, people_near, single_years, notes, _periods=..., _patterns=...]
    attributes: [grid, rows, people_near, single_years, notes]
    methods:
      periods: [self, kind, year, latest]
  ravenstein.rates.vital.GIRLS_SHARE: {}
  ravenstein.rates.vital.PATTERN_YEARS: {}
  ravenstein.rates.vital.ZONE_PRIOR_EVENTS: {}
  ravenstein.rates.vital.POOLED_PRIOR_EVENTS: {}
  ravenstein.rates.volatility.volatilities:
    parameters: [rates]
  ravenstein.rates.volatility.ASSUMED: {}
  ravenstein.rates.volatility.KINDS: {}
  ravenstein.rates.window.Window:
    parameters: [usual=5, chosen=..., skipped=...]
    attributes: [usual, chosen, skipped]
    methods:
      first_year: [self, kind, last]
      kept: [self, years]
  ravenstein.rates.window.WINDOW_YEARS: {}
  ravenstein.readers.CountTable:
    parameters: [frame, kind, wheres, area_names, rounding, notes, wording, year_is_from_title, other_kinds=(),
      is_net_change=False, is_at_new_year=False]
    attributes: [frame, kind, wheres, area_names, rounding, notes, wording, year_is_from_title, other_kinds, is_net_change,
      is_at_new_year, dims, is_by_corridor]
    methods:
      at: [self, position]
      first_at: [self, dim, label]
  ravenstein.readers.ReadOptions:
    parameters: [kind=None, sheet=None, rows=None, columns=..., decimal=None, known_areas=..., scale=None, missing=(),
      where=...]
    attributes: [kind, sheet, rows, columns, decimal, known_areas, scale, missing, where]
  ravenstein.readers.read_counts:
    parameters: [path, options=None]
  ravenstein.readers.anything.read_anything:
    parameters: [path, options]
  ravenstein.readers.boundaries.Shape:
    parameters: [code, name, centre, polygons]
    attributes: [code, name, centre, polygons]
  ravenstein.readers.boundaries.read_shapes:
    parameters: [path, data]
  ravenstein.readers.boundaries.read_boundaries:
    parameters: [path, data]
  ravenstein.readers.boundaries.Polygon: {}
  ravenstein.readers.counts.CountTable:
    parameters: [frame, kind, wheres, area_names, rounding, notes, wording, year_is_from_title, other_kinds=(),
      is_net_change=False, is_at_new_year=False]
    attributes: [frame, kind, wheres, area_names, rounding, notes, wording, year_is_from_title, other_kinds, is_net_change,
      is_at_new_year, dims, is_by_corridor]
    methods:
      at: [self, position]
      first_at: [self, dim, label]
  ravenstein.readers.counts.read_counts:
    parameters: [path, options=None]
  ravenstein.readers.counts.require_shared_areas:
    parameters: [table, places]
  ravenstein.readers.formats.cubes.Dimension:
    parameters: [code, name, codes, labels, role=None, total=None, units=(), powers=()]
    attributes: [code, name, codes, labels, role, total, units, powers]
    methods:
      columns: [self]
  ravenstein.readers.formats.cubes.Cube:
    parameters: [dimensions, values, titles=...]
    attributes: [dimensions, values, titles]
  ravenstein.readers.formats.cubes.cell_count:
    parameters: [where, sizes]
  ravenstein.readers.formats.cubes.cube_sheet:
    parameters: [where, name, cube]
  ravenstein.readers.formats.cubes.MISSING: {}
  ravenstein.readers.formats.faulty_cells.Mended:
    parameters: [data, hides_errors, may_have_booleans]
    attributes: [data, hides_errors, may_have_booleans]
  ravenstein.readers.formats.faulty_cells.with_faults_as_text:
    parameters: [data]
  ravenstein.readers.formats.faulty_cells.LONGEST_ROW_BYTES: {}
  ravenstein.readers.formats.faulty_cells.BLOCK_BYTES: {}
  ravenstein.readers.formats.faulty_cells.FAULTS: {}
  ravenstein.readers.formats.files.read_bytes:
    parameters: [path]
  ravenstein.readers.formats.files.open_sheets:
    parameters: [path, wanted=None]
  ravenstein.readers.formats.files.DOWNLOAD_AGAIN: {}
  ravenstein.readers.formats.files.MAX_NESTING: {}
  ravenstein.readers.formats.json_stat.json_stat_sheets:
    parameters: [where, name, text, wanted]
  ravenstein.readers.formats.json_stat.Value: {}
  ravenstein.readers.formats.limits.require_within:
    parameters: [where, size, limit, unit]
  ravenstein.readers.formats.limits.require_plausible_packing:
    parameters: [where, packed, unpacked]
  ravenstein.readers.formats.limits.MAX_FILE_BYTES: {}
  ravenstein.readers.formats.limits.MAX_UNPACKED_BYTES: {}
  ravenstein.readers.formats.limits.MAX_PACKING_RATIO: {}
  ravenstein.readers.formats.limits.MAX_COLUMNS: {}
  ravenstein.readers.formats.limits.MAX_CELLS: {}
  ravenstein.readers.formats.limits.MAX_CUBE_CELLS: {}
  ravenstein.readers.formats.limits.MAX_CUBE_DIMENSIONS: {}
  ravenstein.readers.formats.limits.MAX_ARCHIVE_MEMBERS: {}
  ravenstein.readers.formats.numbers.Numbers:
    parameters: [values, is_readable, ambiguous]
    attributes: [values, is_readable, ambiguous]
  ravenstein.readers.formats.numbers.looks_numeric:
    parameters: [text]
  ravenstein.readers.formats.numbers.without_flags:
    parameters: [text]
  ravenstein.readers.formats.numbers.parse_numbers:
    parameters: [cells, separator, decimal]
  ravenstein.readers.formats.numbers.NIL: {}
  ravenstein.readers.formats.numbers.SUPPRESSED: {}
  ravenstein.readers.formats.packed_keys.unpacked:
    parameters: [sheet]
  ravenstein.readers.formats.packed_keys.PACKED_HEADING: {}
  ravenstein.readers.formats.parquet.parquet_sheet:
    parameters: [where, data]
  ravenstein.readers.formats.pc_axis.is_pc_axis:
    parameters: [text]
  ravenstein.readers.formats.pc_axis.pc_axis_sheet:
    parameters: [where, name, data]
  ravenstein.readers.formats.pc_axis.Entries: {}
  ravenstein.readers.formats.sdmx_csv.as_sdmx:
    parameters: [sheet]
  ravenstein.readers.formats.sheet.Declared:
    parameters: [heading_row, roles=..., totals=...]
    attributes: [heading_row, roles, totals]
  ravenstein.readers.formats.sheet.Sheet:
    parameters: [where, name, cells, values, row_numbers, separator='', notes=(), hides_errors=False, merged_rows=(),
      declared=None, is_hidden=False]
    attributes: [where, name, cells, values, row_numbers, separator, notes, hides_errors, merged_rows, declared,
      is_hidden, is_delimited]
    methods:
      from_rows: [where, name, rows, first_row=1]
      from_codes: [where, name, cells, raw, first_row=1]
      __len__: [self]
      texts: [self, row]
      text: [self, row, column]
      at: [self, row]
      part: [self, start, stop]
      with_rows: [self, rows]
      with_texts: [self, texts]
      rewritten: [self, codes, rewrite]
      says: [self, codes, test]
  ravenstein.readers.formats.sheet.as_text:
    parameters: [value]
  ravenstein.readers.formats.sheet.BLANK: {}
  ravenstein.readers.formats.sheet.CHUNK_CELLS: {}
  ravenstein.readers.formats.sheet.Codes: {}
  ravenstein.readers.formats.spaced_text.Spacing:
    parameters: [gap, width, lines, heading_line]
    attributes: [gap, width, lines, heading_line]
  ravenstein.readers.formats.spaced_text.find_spacing:
    parameters: [sample]
  ravenstein.readers.formats.spaced_text.spaced_rows:
    parameters: [lines, spacing]
  ravenstein.readers.formats.text.decode:
    parameters: [where, data]
  ravenstein.readers.formats.text.text_sheet:
    parameters: [where, name, data]
  ravenstein.readers.formats.text.delimited_sheet:
    parameters: [where, name, text, notes]
  ravenstein.readers.formats.text.SEPARATORS: {}
  ravenstein.readers.formats.text.SAMPLE_CHARACTERS: {}
  ravenstein.readers.formats.text.SAMPLE_LINES: {}
  ravenstein.readers.formats.unread.refuse_unread_formats:
    parameters: [where, data]
  ravenstein.readers.formats.workbooks.workbook_sheets:
    parameters: [where, data, wanted]
  ravenstein.readers.formats.workbooks.SMALL_SHEET_BYTES: {}
  ravenstein.readers.geography.AreaTable:
    parameters: [kind, frame, names=(), has_outlines=False]
    attributes: [kind, frame, names, has_outlines]
  ravenstein.readers.geography.read_areas:
    parameters: [path]
  ravenstein.readers.geography.find_lookup:
    parameters: [sheet]
  ravenstein.readers.geography.code_headings:
    parameters: [records]
  ravenstein.readers.labels.without_accents:
    parameters: [text]
  ravenstein.readers.labels.fold:
    parameters: [text]
  ravenstein.readers.labels.TOTAL: {}
  ravenstein.readers.labels.NOT_STATED: {}
  ravenstein.readers.labels.OPEN_AGES: {}
  ravenstein.readers.labels.NON_MOVERS: {}
  ravenstein.readers.labels.NO_AREA: {}
  ravenstein.readers.layout.absent_cells.marked_missing:
    parameters: [layout, options]
  ravenstein.readers.layout.absent_cells.flagged_blanks:
    parameters: [layout, rows, codes]
  ravenstein.readers.layout.absent_cells.years_not_covered:
    parameters: [layout, rows, codes]
  ravenstein.readers.layout.absent_cells.stray_rows:
    parameters: [layout, rows, counts]
  ravenstein.readers.layout.area_row.row_of_areas:
    parameters: [layout, numeric, options=None]
  ravenstein.readers.layout.area_row.split_headings:
    parameters: [cells, numeric]
  ravenstein.readers.layout.blanks.doubtful_blanks:
    parameters: [layout, rows, by_row, by_column, counts, is_blank]
  ravenstein.readers.layout.blanks.unread_areas:
    parameters: [layout, rows]
  ravenstein.readers.layout.blanks.SIDES: {}
  ravenstein.readers.layout.cells.Cells:
    parameters: [frame, names=..., notes=..., rounding=0.0]
    attributes: [frame, names, notes, rounding]
  ravenstein.readers.layout.cells.read_cells:
    parameters: [layout, options]
  ravenstein.readers.layout.cells.categorical:
    parameters: [labels]
  ravenstein.readers.layout.cells.SPARSE_FROM: {}
  ravenstein.readers.layout.cells.CUT_LENGTHS: {}
  ravenstein.readers.layout.choosing.chosen_layouts:
    parameters: [path, options]
  ravenstein.readers.layout.column_contents.share_read:
    parameters: [dim, heading, labels]
  ravenstein.readers.layout.column_contents.role_by_contents:
    parameters: [heading, labels]
  ravenstein.readers.layout.column_contents.MOST: {}
  ravenstein.readers.layout.column_roles.sort_columns:
    parameters: [layout, options]
  ravenstein.readers.layout.columns.find_layout:
    parameters: [sheet, options]
  ravenstein.readers.layout.count_columns.read_count_headings:
    parameters: [layout, numeric, area_row, options=None]
  ravenstein.readers.layout.data_rows.data_rows:
    parameters: [layout, has_number]
  ravenstein.readers.layout.data_rows.check_shape:
    parameters: [layout, rows, problems]
  ravenstein.readers.layout.dividers.keep_counts:
    parameters: [layout, options]
  ravenstein.readers.layout.dividers.choose_component:
    parameters: [layout, options]
  ravenstein.readers.layout.dividers.settle_dividers:
    parameters: [layout, options]
  ravenstein.readers.layout.dividers.may_take_total:
    parameters: [options]
  ravenstein.readers.layout.dividers.total_among:
    parameters: [labels, declared=None]
  ravenstein.readers.layout.dividers.took_total:
    parameters: [heading, members, total]
  ravenstein.readers.layout.dividers.must_choose:
    parameters: [heading, members]
  ravenstein.readers.layout.dividers.NOT_COUNTS: {}
  ravenstein.readers.layout.flat_files.mend_flat_file:
    parameters: [layout]
  ravenstein.readers.layout.kinds.OtherKindError:
    methods:
      at: [where, what, remedy='']
      add_remedy: [self, remedy]
  ravenstein.readers.layout.kinds.kind_among:
    parameters: [layout, offered, options]
  ravenstein.readers.layout.kinds.choose_kind:
    parameters: [layout, options, titled]
  ravenstein.readers.layout.orientation.orient:
    parameters: [layout, options, has_area_row]
  ravenstein.readers.layout.orientation.OPPOSITE: {}
  ravenstein.readers.layout.other_headings.is_of_other_things:
    parameters: [headings]
  ravenstein.readers.layout.other_headings.split_other:
    parameters: [heading]
  ravenstein.readers.layout.other_headings.keep_wanted_columns:
    parameters: [layout, rows, meanings, options]
  ravenstein.readers.layout.other_headings.settle_other_headings:
    parameters: [layout, labels, meanings, options]
  ravenstein.readers.layout.other_headings.Spanned: {}
  ravenstein.readers.layout.outline.Outline:
    parameters: [titles, headings, sample, body, is_tidy]
    attributes: [titles, headings, sample, body, is_tidy, stub_width]
  ravenstein.readers.layout.outline.count_filled:
    parameters: [cells]
  ravenstein.readers.layout.outline.blocks:
    parameters: [sheet]
  ravenstein.readers.layout.outline.find_outline:
    parameters: [sheet, options]
  ravenstein.readers.layout.outline.HEAD_ROWS: {}
  ravenstein.readers.layout.outline.Rows: {}
  ravenstein.readers.layout.panels.join_panels:
    parameters: [layout, options]
  ravenstein.readers.layout.records.Records:
    parameters: [sheet, columns]
    attributes: [sheet, columns]
    methods:
      __len__: [self]
      texts: [self, heading]
      numbers: [self, heading, lowest, highest, problems]
  ravenstein.readers.layout.records.read_records:
    parameters: [path, required, spellings=None]
  ravenstein.readers.layout.records.find_records:
    parameters: [sheet, required, spellings]
  ravenstein.readers.layout.records.HEAD_ROWS: {}
  ravenstein.readers.layout.row_labels.RowLabels:
    parameters: [labels, names]
    attributes: [labels, names]
  ravenstein.readers.layout.row_labels.read_row_labels:
    parameters: [layout, dim, rows, is_total, options, problems]
  ravenstein.readers.layout.row_labels.label_codes:
    parameters: [layout, dim, rows]
  ravenstein.readers.layout.scales.require_counts:
    parameters: [layout, options]
  ravenstein.readers.layout.scales.find_unit:
    parameters: [layout]
  ravenstein.readers.layout.scales.cell_scales:
    parameters: [layout, rows, options]
  ravenstein.readers.layout.sections.read_sections:
    parameters: [layout]
  ravenstein.readers.layout.sections.Said: {}
  ravenstein.readers.layout.sections.Texts: {}
  ravenstein.readers.layout.sheet_layout.Layout:
    parameters: [sheet, outline, labels=..., counts=..., constants=..., extras=..., unused=..., notes=..., kind=None,
      other_kinds=..., states_kind=False, states_counts=False, unit=1, column_units=..., is_net_change=False, adds_up=False,
      rest=None, faults=...]
    attributes: [sheet, outline, labels, counts, constants, extras, unused, notes, kind, other_kinds, states_kind,
      states_counts, unit, column_units, is_net_change, adds_up, rest, faults, body, matrix_sides, has_area_column,
      has_corridor_columns, varying]
    methods:
      heading: [self, column]
      heading_cells: [self, column]
      sample: [self, column]
      contents: [self, column]
      columns_of: [self, role]
      filled_down: [self, column]
      keep_rows: [self, is_kept]
      keep_columns: [self, columns]
      insert_column: [self, heading, codes]
      set_sheet: [self, sheet]
  ravenstein.readers.layout.sheet_layout.FOOTNOTE: {}
  ravenstein.readers.layout.sheet_layout.MERGED_SHARE: {}
  ravenstein.readers.layout.table_end.numbered_rows:
    parameters: [layout]
  ravenstein.readers.layout.table_end.repeated_headings:
    parameters: [layout]
  ravenstein.readers.layout.table_end.cut_at_next_table:
    parameters: [layout]
  ravenstein.readers.layout.text_columns.damaged_counts:
    parameters: [layout, numeric, others]
  ravenstein.readers.layout.text_columns.leave_out:
    parameters: [layout, numeric, columns]
  ravenstein.readers.layout.total_rows.blanks_meaning_total:
    parameters: [layout, rows, options]
  ravenstein.readers.layout.wanted_rows.quoted:
    parameters: [text]
  ravenstein.readers.layout.wanted_rows.offer_where:
    parameters: [heading, label]
  ravenstein.readers.layout.wanted_rows.same_label:
    parameters: [one, other]
  ravenstein.readers.layout.wanted_rows.keep_wanted_rows:
    parameters: [layout, options]
  ravenstein.readers.layout.wanted_rows.is_asked_for:
    parameters: [layout, column, options]
  ravenstein.readers.layout.wanted_rows.ACROSS: {}
  ravenstein.readers.layout.wrapping.join_wrapped_names:
    parameters: [layout]
  ravenstein.readers.layout.wrapping.join_names_beside_sexes:
    parameters: [layout]
  ravenstein.readers.layout.wrapping.UNFINISHED: {}
  ravenstein.readers.layout.wrapping.Joins: {}
  ravenstein.readers.meaning.age_labels.parse_age:
    parameters: [text]
  ravenstein.readers.meaning.age_labels.closed_bounds:
    parameters: [labels]
  ravenstein.readers.meaning.age_labels.implied_groups:
    parameters: [labels]
  ravenstein.readers.meaning.age_labels.subtotals:
    parameters: [groups]
  ravenstein.readers.meaning.age_labels.nested_extras:
    parameters: [groups]
  ravenstein.readers.meaning.age_labels.overlap:
    parameters: [groups]
  ravenstein.readers.meaning.age_labels.gaps:
    parameters: [groups]
  ravenstein.readers.meaning.age_labels.OLDEST: {}
  ravenstein.readers.meaning.age_labels.OPEN_FROM: {}
  ravenstein.readers.meaning.area_labels.area_label:
    parameters: [text, options]
  ravenstein.readers.meaning.area_labels.name_key:
    parameters: [name]
  ravenstein.readers.meaning.area_labels.has_district_prefix:
    parameters: [code]
  ravenstein.readers.meaning.area_labels.without_footnote_marks:
    parameters: [names]
  ravenstein.readers.meaning.area_labels.AREA_CODE: {}
  ravenstein.readers.meaning.area_labels.CODE_AND_NAME: {}
  ravenstein.readers.meaning.directions.directed:
    parameters: [label]
  ravenstein.readers.meaning.directions.side_of_all:
    parameters: [labels]
  ravenstein.readers.meaning.directions.without_direction:
    parameters: [label]
  ravenstein.readers.meaning.families.family_of:
    parameters: [wording]
  ravenstein.readers.meaning.families.FAMILIES: {}
  ravenstein.readers.meaning.headings.label_role:
    parameters: [heading]
  ravenstein.readers.meaning.headings.suggested_role:
    parameters: [heading]
  ravenstein.readers.meaning.headings.is_code_heading:
    parameters: [heading]
  ravenstein.readers.meaning.headings.is_count_heading:
    parameters: [heading]
  ravenstein.readers.meaning.headings.count_meaning:
    parameters: [heading]
  ravenstein.readers.meaning.headings.may_name_an_area:
    parameters: [heading]
  ravenstein.readers.meaning.headings.piece_meaning:
    parameters: [text, role]
  ravenstein.readers.meaning.headings.component_of:
    parameters: [words]
  ravenstein.readers.meaning.headings.partial_meaning:
    parameters: [heading]
  ravenstein.readers.meaning.headings.is_metadata:
    parameters: [cells]
  ravenstein.readers.meaning.headings.LABEL_HEADINGS: {}
  ravenstein.readers.meaning.headings.COUNT_HEADING: {}
  ravenstein.readers.meaning.headings.COMPONENTS: {}
  ravenstein.readers.meaning.headings.Meaning: {}
  ravenstein.readers.meaning.lookups.is_lookup_heading:
    parameters: [heading]
  ravenstein.readers.meaning.lookups.has_code_ending:
    parameters: [heading]
  ravenstein.readers.meaning.lookups.name_heading:
    parameters: [code_heading]
  ravenstein.readers.meaning.lookups.may_describe_areas:
    parameters: [wording]
  ravenstein.readers.meaning.lookups.RECODE_SPELLINGS: {}
  ravenstein.readers.meaning.parsers.label_parser:
    parameters: [dim, heading, options]
  ravenstein.readers.meaning.parsers.without_common_start:
    parameters: [texts]
  ravenstein.readers.meaning.parsers.Parser: {}
  ravenstein.readers.meaning.parsers.SIDES: {}
  ravenstein.readers.meaning.spellings.is_total:
    parameters: [text]
  ravenstein.readers.meaning.spellings.starts_as_total:
    parameters: [text]
  ravenstein.readers.meaning.spellings.total_or_not_stated:
    parameters: [text]
  ravenstein.readers.meaning.spellings.parse_sex:
    parameters: [text]
  ravenstein.readers.meaning.subjects.kind_in_title:
    parameters: [title]
  ravenstein.readers.meaning.subjects.measured_component:
    parameters: [label]
  ravenstein.readers.meaning.subjects.rates_in_titles:
    parameters: [lines]
  ravenstein.readers.meaning.subjects.is_of_net_changes:
    parameters: [lines]
  ravenstein.readers.meaning.subjects.says_new_year:
    parameters: [wording, has_one_year]
  ravenstein.readers.meaning.titles.is_in_thousands:
    parameters: [title_rows]
  ravenstein.readers.meaning.titles.title_meaning:
    parameters: [title_rows, sheet_name, is_tidy]
  ravenstein.readers.meaning.titles.title_lines:
    parameters: [title_rows]
  ravenstein.readers.meaning.units.scale_of:
    parameters: [text]
  ravenstein.readers.meaning.units.without_scale:
    parameters: [text]
  ravenstein.readers.meaning.units.says_rates:
    parameters: [text]
  ravenstein.readers.meaning.units.is_other_unit:
    parameters: [text]
  ravenstein.readers.meaning.units.is_not_a_count:
    parameters: [text]
  ravenstein.readers.meaning.years.years_in:
    parameters: [text]
  ravenstein.readers.meaning.years.spans_several_years:
    parameters: [text]
  ravenstein.readers.meaning.years.reference_years:
    parameters: [text]
  ravenstein.readers.meaning.years.without_years:
    parameters: [text]
  ravenstein.readers.meaning.years.without_dates:
    parameters: [text]
  ravenstein.readers.meaning.years.is_part_of_year:
    parameters: [text]
  ravenstein.readers.meaning.years.day_of_year:
    parameters: [text]
  ravenstein.readers.meaning.years.is_new_years_day:
    parameters: [text]
  ravenstein.readers.meaning.years.parse_year:
    parameters: [text]
  ravenstein.readers.options.Wanted:
    parameters: [labels, is_excluded=False]
    attributes: [labels, is_excluded]
  ravenstein.readers.options.ReadOptions:
    parameters: [kind=None, sheet=None, rows=None, columns=..., decimal=None, known_areas=..., scale=None, missing=(),
      where=...]
    attributes: [kind, sheet, rows, columns, decimal, known_areas, scale, missing, where]
  ravenstein.readers.options.Note:
    parameters: [step, detail, amount=0.0, is_warning=False]
    attributes: [step, detail, amount, is_warning]
  ravenstein.readers.options.KINDS_OF_PEOPLE: {}
  ravenstein.readers.options.AREA_COLUMNS: {}
  ravenstein.readers.options.LABEL_COLUMNS: {}
  ravenstein.readers.options.COLUMN_ROLES: {}
  ravenstein.readers.publishers.REGISTRY: {}
  ravenstein.readers.publishers.LANGUAGES: {}
  ravenstein.readers.publishers.PUBLISHED: {}
  ravenstein.readers.publishers.australia.PUBLISHER: {}
  ravenstein.readers.publishers.destatis.PUBLISHER: {}
  ravenstein.readers.publishers.eurostat.PUBLISHER: {}
  ravenstein.readers.publishers.housing.PUBLISHER: {}
  ravenstein.readers.publishers.irs.PUBLISHER: {}
  ravenstein.readers.publishers.languages.dutch.WORDS: {}
  ravenstein.readers.publishers.languages.finnish.WORDS: {}
  ravenstein.readers.publishers.languages.french.WORDS: {}
  ravenstein.readers.publishers.languages.german.WORDS: {}
  ravenstein.readers.publishers.languages.italian.WORDS: {}
  ravenstein.readers.publishers.languages.polish.WORDS: {}
  ravenstein.readers.publishers.languages.portuguese.WORDS: {}
  ravenstein.readers.publishers.languages.scandinavian.WORDS: {}
  ravenstein.readers.publishers.languages.spanish.WORDS: {}
  ravenstein.readers.publishers.nomis.PUBLISHER: {}
  ravenstein.readers.publishers.nrs.PUBLISHER: {}
  ravenstein.readers.publishers.oecd.PUBLISHER: {}
  ravenstein.readers.publishers.ons.GSS_CODE: {}
  ravenstein.readers.publishers.ons.DISTRICT_ENTITIES: {}
  ravenstein.readers.publishers.ons.NATIONS: {}
  ravenstein.readers.publishers.ons.PUBLISHER: {}
  ravenstein.readers.publishers.publisher.Family:
    parameters: [name, wording, keys=..., year=None]
    attributes: [name, wording, keys, year]
  ravenstein.readers.publishers.publisher.Codebook:
    parameters: [dim, heading, codes]
    attributes: [dim, heading, codes]
  ravenstein.readers.publishers.publisher.LeftOut:
    parameters: [heading, label, what]
    attributes: [heading, label, what]
  ravenstein.readers.publishers.publisher.Publisher:
    parameters: ['*', families=(), label_headings=..., role_words=..., other_places=(), named_by=..., code_parts=(),
      rows_left_out=(), heading_prefixes=..., ignored_endings=(), code_headings=(), internal_id_headings=(), count_headings=(),
      component_headings=..., measure_kinds=..., not_counts=(), rate_words=(), scale_words=..., non_mover_headings=(),
      metadata_keys=(), title_kinds=..., population_words=(), net_changes=(), new_year=(), boilerplate=(), boundary_marks=(),
      totals=(), directions=..., year_fillers=(), not_stated=(), sexes=..., age_fillers=(), ages_from=(), ages_under=(),
      ages_over=(), ages_to=(), ages_to_under=(), age_labels=..., ethnic_groups=(), codebooks=(), non_mover_origins=...,
      nil_marks=(), suppressed_marks=(), suppressed_under=..., flags=(), row_limits=(), area_codes=(), district_prefixes=(),
      nations=..., repeated_areas=(), abroad_codes=(), area_suffixes=(), area_aliases=..., lookup_endings=..., recode_headings=...,
      recode_name_headings=...]
    attributes: [families, label_headings, role_words, other_places, named_by, code_parts, rows_left_out, heading_prefixes,
      ignored_endings, code_headings, internal_id_headings, count_headings, component_headings, measure_kinds, not_counts,
      rate_words, scale_words, non_mover_headings, metadata_keys, title_kinds, population_words, net_changes, new_year,
      boilerplate, boundary_marks, totals, directions, year_fillers, not_stated, sexes, age_fillers, ages_from,
      ages_under, ages_over, ages_to, ages_to_under, age_labels, ethnic_groups, codebooks, non_mover_origins, nil_marks,
      suppressed_marks, suppressed_under, flags, row_limits, area_codes, district_prefixes, nations, repeated_areas,
      abroad_codes, area_suffixes, area_aliases, lookup_endings, recode_headings, recode_name_headings]
  ravenstein.readers.publishers.publisher.combined:
    parameters: [publishers]
  ravenstein.readers.publishers.publisher.any_of:
    parameters: ['*patterns']
  ravenstein.readers.publishers.publisher.extended:
    parameters: [plain, published]
  ravenstein.readers.publishers.publisher.Words: {}
  ravenstein.readers.publishers.publisher.Patterns: {}
  ravenstein.readers.publishers.pxweb.PUBLISHER: {}
  ravenstein.readers.publishers.sdmx.PUBLISHER: {}
  ravenstein.readers.publishers.statcan.PUBLISHER: {}
  ravenstein.readers.publishers.stats_nz.PUBLISHER: {}
  ravenstein.readers.publishers.us_census.PUBLISHER: {}
  ravenstein.readers.rates.read_rates:
    parameters: [path]
  ravenstein.readers.rates.labels_of:
    parameters: [records, heading, dim, problems]
  ravenstein.readers.rates.require_one_rate_each:
    parameters: [frame, problems]
  ravenstein.readers.rates.DIMENSIONS: {}
  ravenstein.readers.rates.MOST_RATE: {}
  ravenstein.readers.tidy.categories.relabelled:
    parameters: [column, new]
  ravenstein.readers.tidy.categories.members:
    parameters: [column]
  ravenstein.readers.tidy.open_ages.with_open_ages_settled:
    parameters: [frame]
  ravenstein.readers.tidy.rounding.rounding_base:
    parameters: [counts]
  ravenstein.readers.tidy.rounding.BASES: {}
  ravenstein.readers.tidy.rounding.CHANCE: {}
  ravenstein.readers.tidy.tidier.Tidier:
    parameters: [frame, wheres, base, hint, is_tidy]
    attributes: [dims]
    methods:
      run: [self]
  ravenstein.readers.tidy.totals.Subtotal:
    parameters: [dim, whole, parts, also=()]
    attributes: [dim, whole, parts, also, dims]
    methods:
      is_whole: [self, frame]
      is_part: [self, frame]
  ravenstein.readers.tidy.totals.grand_totals:
    parameters: [frame, subtotals]
  ravenstein.readers.tidy.totals.cell_ids:
    parameters: [frame, dims]
  ravenstein.readers.tidy.totals.fill_suppressed:
    parameters: [frame, subtotals]
  ravenstein.readers.tidy.totals.check_subtotal:
    parameters: [frame, subtotal, base, wheres, problems]
  ravenstein.readers.tidy.totals.TOLERATED_SHARE: {}
  ravenstein.readers.tidy_csv.write_tidy_csv:
    parameters: [table, stream]
  ravenstein.readers.tidy_csv.CHUNK_ROWS: {}
  ravenstein.readers.tidy_csv.SUPPRESSED: {}
  ravenstein.report.write_report:
    parameters: [warehouse, target, zone=None]
  ravenstein.report.assumptions.PlainWords:
    parameters: [connection]
    methods:
      __call__: [self, text]
  ravenstein.report.assumptions.Assumptions:
    parameters: [connection, names]
    methods:
      of: [self, profile]
  ravenstein.report.assumptions.MOST_DOUBTS: {}
  ravenstein.report.data.about_build:
    parameters: [connection]
  ravenstein.report.data.sources_table:
    parameters: [connection]
  ravenstein.report.data.report_data:
    parameters: [connection, zone=None]
  ravenstein.report.data.MOST_CELLS: {}
  ravenstein.report.data.PARTNERS: {}
  ravenstein.report.figures.known_sum:
    parameters: [column]
  ravenstein.report.figures.Figures:
    parameters: [connection, zone=None]
    attributes: [history, projection, references, households, derived, doubts, pyramids, broad_ages, groups, projected_components,
      past_components, latest_moves, vital_measures]
    methods:
      people_by: [self, dimension, bands=None]
      moves: [self, only_latest]
      partners: [self, only_latest]
  ravenstein.report.figures.by_zone:
    parameters: [frame]
  ravenstein.report.figures.Row: {}
  ravenstein.report.figures.COMPONENTS: {}
  ravenstein.report.maps.map_of:
    parameters: [connection]
  ravenstein.report.maps.SIDE: {}
  ravenstein.report.overview.overview:
    parameters: [profiles]
  ravenstein.report.overview.Measure: {}
  ravenstein.report.page.write_report:
    parameters: [warehouse, target, zone=None]
  ravenstein.report.page.SCRIPTS: {}
  ravenstein.report.profiles.Profile:
    parameters: [code, name, history, projection, references, households, doubts, broad_ages, groups, past_components,
      projected_components, latest_moves, vital_measures, partners]
    attributes: [code, name, history, projection, references, households, doubts, broad_ages, groups, past_components,
      projected_components, latest_moves, vital_measures, partners, principal, drivers]
    methods:
      moves: [self, direction]
  ravenstein.report.profiles.of_principal:
    parameters: [rows]
  ravenstein.report.profiles.profiles:
    parameters: [figures, names]
  ravenstein.report.profiles.PARTNERS: {}
  ravenstein.report.sentences.whole:
    parameters: [number]
  ravenstein.report.sentences.change:
    parameters: [first, last]
  ravenstein.report.sentences.marked:
    parameters: [basis]
  ravenstein.report.sentences.unit_of:
    parameters: [row]
  ravenstein.report.sentences.opening:
    parameters: [profile, names]
  ravenstein.report.sentences.old_people:
    parameters: [profile]
  ravenstein.report.sentences.joined:
    parameters: [parts]
  ravenstein.report.sentences.OLD: {}
  ravenstein.report.sentences.FEW_PEOPLE: {}
  ravenstein.report.workbook.write_zone_workbook:
    parameters: [warehouse, target, zone]
  ravenstein.report.zone_tables.zone_tables:
    parameters: [profile, pyramids, names]
  ravenstein.report.zone_tables.pyramid_tables:
    parameters: [people]
  ravenstein.report.zone_tables.Table: {}
  ravenstein.report.zone_tables.MOST_PYRAMID_CELLS: {}
  ravenstein.report.zone_tables.COMPONENT_TITLES: {}
  ravenstein.schedules.AgeDesign:
    parameters: [nodes, averaging, middles, widths]
    attributes: [nodes, averaging, middles, widths]
    methods:
      at: [ages]
      of_groups: [groups]
      __len__: [self]
      average: [self, at_nodes]
  ravenstein.schedules.Classes:
    parameters: [labels, beale_f=...]
    attributes: [labels, beale_f, count]
    methods:
      totals: [self, values]
      centres: [self, values]
  ravenstein.schedules.FitStatus:
    attributes: [CONVERGED, NOT_CONVERGED, BORROWED, SPARSE, NO_MIGRANTS]
  ravenstein.schedules.Form:
    parameters: [retirement=False, late_life=False, student=False]
    attributes: [retirement, late_life, student, name, free]
    methods:
      named: [name]
  ravenstein.schedules.ScheduleFits:
    parameters: [design, observed, form, status, scale, working, working_covariance, misfit, dispersion]
    attributes: [design, observed, form, status, scale, working, working_covariance, misfit, dispersion, fitted,
      error_pct, parameters, covariance, standard_errors]
    methods:
      joined: [parts]
      __len__: [self]
      __getitem__: [self, rows]
      batches: [self]
      curve: [self, ages]
      band: [self, level=0.95]
  ravenstein.schedules.classify_by_clustering:
    parameters: [profiles, count=None]
  ravenstein.schedules.classify_by_parameters:
    parameters: [fits]
  ravenstein.schedules.fit_rates:
    parameters: [rates, ages, form='auto']
  ravenstein.schedules.fit_schedules:
    parameters: [migrants, exposure, ages, form='auto', parent=None, executor=None]
  ravenstein.schedules.fitted_measures:
    parameters: [fits]
  ravenstein.schedules.observed_measures:
    parameters: [rates, design]
  ravenstein.schedules.rogers_castro:
    parameters: [ages, parameters]
  ravenstein.schedules.ages.AgeDesign:
    parameters: [nodes, averaging, middles, widths]
    attributes: [nodes, averaging, middles, widths]
    methods:
      at: [ages]
      of_groups: [groups]
      __len__: [self]
      average: [self, at_nodes]
  ravenstein.schedules.ages.exposure_shares:
    parameters: [groups, interval]
  ravenstein.schedules.ages.OPEN_YEARS: {}
  ravenstein.schedules.area_types.area_types:
    parameters: [measures, areas]
  ravenstein.schedules.area_types.PEAK_MARGIN_YEARS: {}
  ravenstein.schedules.area_types.CONCENTRATION_MARGIN: {}
  ravenstein.schedules.borrowing.fit_with_borrowing:
    parameters: [migrants, exposure, design, families, executor]
  ravenstein.schedules.borrowing.BORROW_BELOW: {}
  ravenstein.schedules.classes.Classes:
    parameters: [labels, beale_f=...]
    attributes: [labels, beale_f, count]
    methods:
      totals: [self, values]
      centres: [self, values]
  ravenstein.schedules.classes.differences:
    parameters: [fits]
  ravenstein.schedules.classes.classify_by_parameters:
    parameters: [fits]
  ravenstein.schedules.classes.classify_by_clustering:
    parameters: [profiles, count=None]
  ravenstein.schedules.classes.beale_f:
    parameters: [coarse_within, fine_within, coarse, fine, areas, ages]
  ravenstein.schedules.classes.adjusted_rand:
    parameters: [first, second]
  ravenstein.schedules.classes.MOST_CLUSTERS: {}
  ravenstein.schedules.classes.JUMP: {}
  ravenstein.schedules.classes.MAX_PASSES: {}
  ravenstein.schedules.classes.MANY_AREAS: {}
  ravenstein.schedules.classification.Classification:
    parameters: [fits, profiles, classes, pooled]
    attributes: [fits, profiles, classes, pooled]
    methods:
      agreement_at_other_ages: [self]
  ravenstein.schedules.classification.classify:
    parameters: [migrants, exposure, ages, executor]
  ravenstein.schedules.classification.OLDEST_COMPARED: {}
  ravenstein.schedules.classification.MOST_TESTED: {}
  ravenstein.schedules.classification.GROUPS_FOR_STUDENTS: {}
  ravenstein.schedules.classification.GROUPS_FOR_13: {}
  ravenstein.schedules.classification.GROUPS_FOR_11: {}
  ravenstein.schedules.curve.Form:
    parameters: [retirement=False, late_life=False, student=False]
    attributes: [retirement, late_life, student, name, free]
    methods:
      named: [name]
  ravenstein.schedules.curve.evaluate:
    parameters: [working, ages, form=..., with_slopes=False]
  ravenstein.schedules.curve.conventional:
    parameters: [working]
  ravenstein.schedules.curve.rogers_castro:
    parameters: [ages, parameters]
  ravenstein.schedules.curve.NAMES: {}
  ravenstein.schedules.curve.LABOUR: {}
  ravenstein.schedules.curve.RETIREMENT: {}
  ravenstein.schedules.curve.LATE_LIFE: {}
  ravenstein.schedules.curve.STUDENT: {}
  ravenstein.schedules.curve.HEIGHTS: {}
  ravenstein.schedules.curve.LATE_AGE: {}
  ravenstein.schedules.curve.LOWER: {}
  ravenstein.schedules.curve.START: {}
  ravenstein.schedules.curve.UPPER: {}
  ravenstein.schedules.curve.FULL: {}
  ravenstein.schedules.fitting.Search:
    parameters: [working, value, is_done]
    attributes: [working, value, is_done]
  ravenstein.schedules.fitting.fit_schedules:
    parameters: [migrants, exposure, ages, form='auto', parent=None, executor=None]
  ravenstein.schedules.fitting.fit_rates:
    parameters: [rates, ages, form='auto']
  ravenstein.schedules.fitting.Ages: {}
  ravenstein.schedules.fitting.FEWEST_MIGRANTS: {}
  ravenstein.schedules.fitting.SPARE_GROUPS: {}
  ravenstein.schedules.fitting.FORMS: {}
  ravenstein.schedules.measures.observed_measures:
    parameters: [rates, design]
  ravenstein.schedules.measures.fitted_measures:
    parameters: [fits]
  ravenstein.schedules.measures.GRID_YEARS: {}
  ravenstein.schedules.measures.LEAST_PROMINENCE: {}
  ravenstein.schedules.optimiser.Objective:
    parameters: [design, observed, exposure, is_poisson, prior_mean, prior_precision, negligible=0.0]
    attributes: [design, observed, exposure, is_poisson, prior_mean, prior_precision, negligible]
    methods:
      rows: [self, chosen]
      misfit: [self, rates]
      at: [self, working, form]
  ravenstein.schedules.optimiser.minimise:
    parameters: [objective, start, form, tolerance]
  ravenstein.schedules.optimiser.MAX_ITERATIONS: {}
  ravenstein.schedules.result.FitStatus:
    attributes: [CONVERGED, NOT_CONVERGED, BORROWED, SPARSE, NO_MIGRANTS]
  ravenstein.schedules.result.ScheduleFits:
    parameters: [design, observed, form, status, scale, working, working_covariance, misfit, dispersion]
    attributes: [design, observed, form, status, scale, working, working_covariance, misfit, dispersion, fitted,
      error_pct, parameters, covariance, standard_errors]
    methods:
      joined: [parts]
      __len__: [self]
      __getitem__: [self, rows]
      batches: [self]
      curve: [self, ages]
      band: [self, level=0.95]
  ravenstein.schedules.result.BATCH: {}
  ravenstein.spreadsheet_text.as_plain_text:
    parameters: [value]
  ravenstein.spreadsheet_text.FORMULA_STARTS: {}
  ravenstein.study.Inputs:
    parameters: [path, study, zones, distances, ages, ethnic_labels, sources, whole_ids=..., rate_tables=..., group_rules=...,
      outlines=...]
    attributes: [path, study, zones, distances, ages, ethnic_labels, sources, whole_ids, rate_tables, group_rules,
      outlines, warnings]
  ravenstein.study.Source:
    parameters: ['*', file, url=None, kind, name=None, use=None, measure=None, interval=1, age_at='event', includes_within=False,
      year=None, zone=None, other_zones='error', recodes=None, sheet=None, 'columns={}', rows=None, margins=None,
      decimal=None, scale=None, 'missing=[]', 'where={}', rounding=None, lag_months=0, sum_years=1, period_end=None,
      stale_after_days=None, basis='observed']
    attributes: [file, url, kind, name, use, measure, interval, age_at, includes_within, year, zone, other_zones,
      recodes, sheet, columns, rows, margins, decimal, scale, missing, where, rounding, lag_months, sum_years, period_end,
      stale_after_days, basis, title, age_definition]
    methods:
      read_options: [self, known_areas=...]
  ravenstein.study.Study:
    parameters: ['*', name='', title='', synthetic=False, allow_impossible=False, stale_after_days=None, zones,
      recodes=None, distances=None, boundaries=None, ethnic_groups=None, ethnic_mixing=None, ethnic_change=None,
      ethnic_mortality=None, age_groups=None, estimation=..., projection=None, sources]
    attributes: [name, title, synthetic, allow_impossible, stale_after_days, zones, recodes, distances, boundaries,
      ethnic_groups, ethnic_mixing, ethnic_change, ethnic_mortality, age_groups, estimation, projection, sources,
      age_bounds]
  ravenstein.study.load_inputs:
    parameters: [location]
  ravenstein.study.load_study:
    parameters: [path, problems=None]
  ravenstein.study.agreement.age_scheme:
    parameters: [study, sources, problems]
  ravenstein.study.agreement.check_settings:
    parameters: [path, study, zones, sources, ages, problems]
  ravenstein.study.agreement.check_splits:
    parameters: [sources, problems]
  ravenstein.study.areas.AreaMatch:
    parameters: [table, source, geography, problems]
    methods:
      frame: [self]
  ravenstein.study.areas.SUGGESTED: {}
  ravenstein.study.areas.TOTAL_TOLERANCE: {}
  ravenstein.study.base.Section: {}
  ravenstein.study.base.Whole: {}
  ravenstein.study.base.Year: {}
  ravenstein.study.base.AgeLabel: {}
  ravenstein.study.boundaries.read_outlines:
    parameters: [path, geography]
  ravenstein.study.boundaries.GRID_LINES: {}
  ravenstein.study.boundaries.MOST_POINTS: {}
  ravenstein.study.controls.check_controls:
    parameters: [sources, problems, external_zones=...]
  ravenstein.study.controls.OPEN_REMEDY: {}
  ravenstein.study.draft_areas.AreaMatcher:
    parameters: [folder, zones, entries, area_tables, own_file]
    methods:
      match: [self, entry]
      recodes_file: [self]
  ravenstein.study.draft_areas.OPEN_FROM: {}
  ravenstein.study.draft_choices.choose_controls:
    parameters: [entries]
  ravenstein.study.draft_choices.only_divides_people:
    parameters: [entry]
  ravenstein.study.draft_choices.populations_by_age:
    parameters: [entries]
  ravenstein.study.draft_choices.single_years_to:
    parameters: [entries]
  ravenstein.study.draft_choices.years_to_skip:
    parameters: [entries]
  ravenstein.study.draft_choices.choices_made:
    parameters: [entries, skipped]
  ravenstein.study.draft_choices.LEAST_REGISTER_YEARS: {}
  ravenstein.study.draft_choices.PANDEMIC_YEARS: {}
  ravenstein.study.draft_choices.RECENT_YEARS: {}
  ravenstein.study.draft_choices.UNUSUAL_SHARE: {}
  ravenstein.study.draft_entries.Entry:
    parameters: [table, keys, comments=..., is_usable=True, doubts=...]
    attributes: [table, keys, comments, is_usable, doubts, ages, years, is_by_corridor, kind, file_name]
    methods:
      areas: [self, '*dims']
      leave_out: [self, reason]
  ravenstein.study.draft_entries.relative_path:
    parameters: [folder, path]
  ravenstein.study.draft_entries.entries_for:
    parameters: [folder, path, table, year, options=None]
  ravenstein.study.draft_file.write_draft:
    parameters: [folder, draft]
  ravenstein.study.draft_file.write_example:
    parameters: [folder]
  ravenstein.study.draft_zones.choose_zones:
    parameters: [entries, area_tables]
  ravenstein.study.draft_zones.SAME_AREAS: {}
  ravenstein.study.draft_zones.FEW_ZONES: {}
  ravenstein.study.drafting.Draft:
    parameters: [zones, recodes, entries, own_recodes=..., single_years_to=None, can_project=False, skip_years=...,
      choices=..., boundaries=None]
    attributes: [zones, recodes, entries, own_recodes, single_years_to, can_project, skip_years, choices, boundaries]
  ravenstein.study.drafting.draft_study:
    parameters: [folder, files, options, year]
  ravenstein.study.drafting.unused_name:
    parameters: [folder, stem]
  ravenstein.study.drafting.WHOLE_AREA: {}
  ravenstein.study.ethnic_groups.are_other_classifications:
    parameters: [first, second]
  ravenstein.study.ethnic_groups.read_overrides:
    parameters: [path]
  ravenstein.study.ethnic_groups.ethnic_labels:
    parameters: [sources, overrides, problems, wholes=()]
  ravenstein.study.ethnic_groups.groups_of:
    parameters: [labels, source_ids]
  ravenstein.study.group_rules.read_group_rules:
    parameters: [folder, study, zones, groups, problems]
  ravenstein.study.group_rules.unknown_group:
    parameters: [label, groups]
  ravenstein.study.group_rules.COLUMNS: {}
  ravenstein.study.group_rules.ROUNDING: {}
  ravenstein.study.inputs.Inputs:
    parameters: [path, study, zones, distances, ages, ethnic_labels, sources, whole_ids=..., rate_tables=..., group_rules=...,
      outlines=...]
    attributes: [path, study, zones, distances, ages, ethnic_labels, sources, whole_ids, rate_tables, group_rules,
      outlines, warnings]
  ravenstein.study.inputs.load_inputs:
    parameters: [location]
  ravenstein.study.projection_spec.Change:
    parameters: ['*', multiplier=None, path=None, zones=None, ages=None, sex=None, from_year=None, to_year=None,
      add=None]
    attributes: [multiplier, path, zones, ages, sex, from_year, to_year, add]
  ravenstein.study.projection_spec.PartTotal:
    parameters: ['*', total, ages=None, sex=None]
    attributes: [total, ages, sex]
  ravenstein.study.projection_spec.Building:
    parameters: ['*', per_year, zones=None, from_year=None, to_year=None]
    attributes: [per_year, zones, from_year, to_year]
  ravenstein.study.projection_spec.Scenario:
    parameters: ['*', name, 'fertility=[]', 'mortality=[]', 'internal_migration=[]', 'immigration=[]', 'emigration=[]',
      zero_migration=False, 'national_totals={}', 'national_totals_by_age={}', national_totals_from=None, 'zone_totals={}',
      rates_through=None, 'in_migration=[]', dwellings=None, housing_weight=None, 'group_totals={}']
    attributes: [name, fertility, mortality, internal_migration, immigration, emigration, zero_migration, national_totals,
      national_totals_by_age, national_totals_from, zone_totals, rates_through, in_migration, dwellings, housing_weight,
      group_totals, zones_named, has_national_totals]
  ravenstein.study.projection_spec.RateYears:
    parameters: ['*', fertility=None, mortality=None, internal_migration=None, immigration=None, emigration=None]
    attributes: [fertility, mortality, internal_migration, immigration, emigration]
  ravenstein.study.projection_spec.Projection:
    parameters: ['*', base_year=None, to=None, method='cohort_component', step=None, rate_years=..., 'skip_years=[]',
      census_year=None, 'scenarios=[]']
    attributes: [base_year, to, method, step, rate_years, skip_years, census_year, scenarios]
  ravenstein.study.projection_spec.MAX_HORIZON_YEARS: {}
  ravenstein.study.projection_spec.MIGRATION: {}
  ravenstein.study.projection_spec.COMPONENTS: {}
  ravenstein.study.projection_spec.Changes: {}
  ravenstein.study.projection_spec.People: {}
  ravenstein.study.projection_spec.Dwellings: {}
  ravenstein.study.projection_spec.PRINCIPAL: {}
  ravenstein.study.projection_spec.Years: {}
  ravenstein.study.rate_tables.RateTable:
    parameters: [spec, checksum, frame]
    attributes: [spec, checksum, frame]
  ravenstein.study.rate_tables.load_rate_table:
    parameters: [folder, spec, zones, groups]
  ravenstein.study.rate_tables.check_rate_tables:
    parameters: [tables, problems]
  ravenstein.study.recodes.lacks_shares:
    parameters: [shares]
  ravenstein.study.recodes.Recodes:
    parameters: [successors, wheres]
    attributes: [successors, wheres]
  ravenstein.study.recodes.read_recodes:
    parameters: [path, zones]
  ravenstein.study.recodes.Geography:
    parameters: [zones, recodes]
    methods:
      shares: [self, label]
  ravenstein.study.recodes.SHARE_TOLERANCE: {}
  ravenstein.study.recodes.Shares: {}
  ravenstein.study.recodes.UNSTATED_SHARE: {}
  ravenstein.study.scenario_checks.check_scenarios:
    parameters: [where, scenarios, study, zones, problems]
  ravenstein.study.scenario_checks.check_group_totals:
    parameters: [where, scenarios, groups, problems]
  ravenstein.study.sources.Part:
    parameters: [dims, frame, margins]
    attributes: [dims, frame, margins, is_by_corridor]
  ravenstein.study.sources.LoadedSource:
    parameters: [spec, path, checksum, table, parts, area_shares, notes]
    attributes: [spec, path, checksum, table, parts, area_shares, notes, name, is_by_corridor, age_groups]
    methods:
      labels: [self, dim]
  ravenstein.study.sources.checksum:
    parameters: [path]
  ravenstein.study.sources.read_source:
    parameters: [folder, spec, known_areas]
  ravenstein.study.sources.match_source:
    parameters: [folder, spec, table, geography]
  ravenstein.study.sources.at_end_of_year:
    parameters: [table, spec]
  ravenstein.study.spec.Source:
    parameters: ['*', file, url=None, kind, name=None, use=None, measure=None, interval=1, age_at='event', includes_within=False,
      year=None, zone=None, other_zones='error', recodes=None, sheet=None, 'columns={}', rows=None, margins=None,
      decimal=None, scale=None, 'missing=[]', 'where={}', rounding=None, lag_months=0, sum_years=1, period_end=None,
      stale_after_days=None, basis='observed']
    attributes: [file, url, kind, name, use, measure, interval, age_at, includes_within, year, zone, other_zones,
      recodes, sheet, columns, rows, margins, decimal, scale, missing, where, rounding, lag_months, sum_years, period_end,
      stale_after_days, basis, title, age_definition]
    methods:
      read_options: [self, known_areas=...]
  ravenstein.study.spec.EvenAges:
    parameters: ['*', width, open_from]
    attributes: [width, open_from]
  ravenstein.study.spec.Estimation:
    parameters: ['*', smoothing='auto', extrapolation='damped', 'sex_adjustment=[]', max_stored_cells=5000000]
    attributes: [smoothing, extrapolation, sex_adjustment, max_stored_cells]
  ravenstein.study.spec.Study:
    parameters: ['*', name='', title='', synthetic=False, allow_impossible=False, stale_after_days=None, zones,
      recodes=None, distances=None, boundaries=None, ethnic_groups=None, ethnic_mixing=None, ethnic_change=None,
      ethnic_mortality=None, age_groups=None, estimation=..., projection=None, sources]
    attributes: [name, title, synthetic, allow_impossible, stale_after_days, zones, recodes, distances, boundaries,
      ethnic_groups, ethnic_mixing, ethnic_change, ethnic_mortality, age_groups, estimation, projection, sources,
      age_bounds]
  ravenstein.study.spec.FLOW_DIMENSIONS: {}
  ravenstein.study.spec.EVENT_KINDS: {}
  ravenstein.study.spec.FLOW_KEYS: {}
  ravenstein.study.spec.Labels: {}
  ravenstein.study.spec_file.study_file:
    parameters: [path]
  ravenstein.study.spec_file.load_study:
    parameters: [path, problems=None]
  ravenstein.study.spec_file.load_scenarios:
    parameters: [path]
  ravenstein.study.split_tables.whole_ids:
    parameters: [sources]
  ravenstein.study.split_tables.warn_of_split_tables:
    parameters: [sources]
  ravenstein.study.yaml_limits.require_within_limits:
    parameters: [path, text]
  ravenstein.study.yaml_limits.MOST_CHARACTERS: {}
  ravenstein.study.yaml_limits.MOST_LEVELS: {}
  ravenstein.study.yaml_limits.MOST_VALUES: {}
  ravenstein.study.zones.Zones:
    parameters: [frame, groupings]
    attributes: [frame, groupings, names]
    methods:
      find: [self, label]
      with_elsewhere: [self]
      nearest: [self, label]
  ravenstein.study.zones.read_zones:
    parameters: [path]
  ravenstein.study.zones.read_distances:
    parameters: [path, zones]
  ravenstein.study.zones.ELSEWHERE: {}
  ravenstein.tolerance.rounding_allowance:
    parameters: [base, cells, total]
  ravenstein.tolerance.DISAGREEMENT_REMEDY: {}
  ravenstein.warehouse.age_bands.five_year_bands:
    parameters: [labels]
  ravenstein.warehouse.age_bands.broad_bands:
    parameters: [labels]
  ravenstein.warehouse.age_bands.as_relation:
    parameters: [bands, alias='bands']
  ravenstein.warehouse.build.Listener:
    parameters: ['*args', '**kwargs']
    methods:
      message: [self, text]
      warning: [self, text]
      step: [self, done, total, name]
  ravenstein.warehouse.build.Silent:
    methods:
      message: [self, text]
      warning: [self, text]
      step: [self, done, total, name]
  ravenstein.warehouse.build.build:
    parameters: [study='demo', out=..., listener=None, '*', force=False, scheduler=None]
  ravenstein.warehouse.catalogue.Column:
    parameters: [name, type, description]
    attributes: [name, type, description]
  ravenstein.warehouse.catalogue.Relation:
    parameters: [name, description, columns, view_sql]
    attributes: [name, description, columns, view_sql, is_wide, grain, row_labels]
  ravenstein.warehouse.catalogue.quoted:
    parameters: [name]
  ravenstein.warehouse.catalogue.relations:
    parameters: [connection, database=None]
  ravenstein.warehouse.catalogue.relations_to_copy:
    parameters: [connection, named]
  ravenstein.warehouse.catalogue.flow_row_count:
    parameters: [connection]
  ravenstein.warehouse.catalogue.MOST_VIEW_ROWS: {}
  ravenstein.warehouse.connection.warehouse_file:
    parameters: [location]
  ravenstein.warehouse.connection.connect:
    parameters: [location, may_write_files=False]
  ravenstein.warehouse.connection.is_synthetic:
    parameters: [connection]
  ravenstein.warehouse.contents.has_table:
    parameters: [connection, name]
  ravenstein.warehouse.contents.age_labels:
    parameters: [connection]
  ravenstein.warehouse.contents.in_zone:
    parameters: [columns, code]
  ravenstein.warehouse.contents.stored_study:
    parameters: [connection]
  ravenstein.warehouse.contents.stored_zones:
    parameters: [connection]
  ravenstein.warehouse.contents.check_against:
    parameters: [connection, where, scenarios, problems]
  ravenstein.warehouse.contents.find_zone:
    parameters: [connection, label]
  ravenstein.warehouse.contents.LEAST_CERTAIN: {}
  ravenstein.warehouse.contents.ZONE_COLUMNS: {}
  ravenstein.warehouse.dbt_run.dbt_environment:
    parameters: [work, variables]
  ravenstein.warehouse.dbt_run.run_dbt:
    parameters: [work, variables, progress, log_copy, selection=(), meanwhile=...]
  ravenstein.warehouse.dbt_run.Progress: {}
  ravenstein.warehouse.diff.Difference:
    parameters: [table, added, removed, changed, largest]
    attributes: [table, added, removed, changed, largest]
  ravenstein.warehouse.diff.both_builds:
    parameters: [old, new]
  ravenstein.warehouse.diff.differences:
    parameters: [old, new, tolerance=1e-09, most=3, zone=None]
  ravenstein.warehouse.diff_inputs.changed_inputs:
    parameters: [connection]
  ravenstein.warehouse.diff_zones.moved_zones:
    parameters: [connection, zone]
  ravenstein.warehouse.diff_zones.MOST_ZONES: {}
  ravenstein.warehouse.diff_zones.MOST_PER_SCENARIO: {}
  ravenstein.warehouse.export.export:
    parameters: [warehouse, folder, form, tables=(), '*', zone=None, on_notice=..., on_progress=...]
  ravenstein.warehouse.export.SHEET_ROWS: {}
  ravenstein.warehouse.export.Format: {}
  ravenstein.warehouse.export_workbook.TableSheets:
    parameters: [relation, query, rows, lengths]
    attributes: [relation, query, rows, lengths]
  ravenstein.warehouse.export_workbook.Digest:
    parameters: [name, description, query, rows]
    attributes: [name, description, query, rows]
  ravenstein.warehouse.export_workbook.count_rows:
    parameters: [connection, query]
  ravenstein.warehouse.export_workbook.digests:
    parameters: [connection, left_out, most_rows]
  ravenstein.warehouse.export_workbook.size_notice:
    parameters: [tables]
  ravenstein.warehouse.export_workbook.write_sheets:
    parameters: [book, connection, tables, sums, is_synthetic, on_progress]
  ravenstein.warehouse.export_workbook.SHEET_NAME_LENGTH: {}
  ravenstein.warehouse.export_workbook.MANY_CELLS: {}
  ravenstein.warehouse.export_workbook.OnProgress: {}
  ravenstein.warehouse.folder.working_in:
    parameters: [out, on_wait]
  ravenstein.warehouse.folder.swap_in:
    parameters: [finished, target]
  ravenstein.warehouse.folder.is_held_open:
    parameters: [path]
  ravenstein.warehouse.folder.previous_build:
    parameters: [out]
  ravenstein.warehouse.folder.roll_back:
    parameters: [out]
  ravenstein.warehouse.folder.file_stem:
    parameters: [code]
  ravenstein.warehouse.folder.replacing:
    parameters: [target]
  ravenstein.warehouse.folder.WAREHOUSE: {}
  ravenstein.warehouse.folder.PREVIOUS: {}
  ravenstein.warehouse.folder.SCRATCH: {}
  ravenstein.warehouse.freshness.fingerprint:
    parameters: [location]
  ravenstein.warehouse.freshness.stale_sources:
    parameters: [location]
  ravenstein.warehouse.postgres.publish:
    parameters: [warehouse, url, schema='ravenstein', tables=(), wait_seconds=30.0]
  ravenstein.warehouse.postgres.WAIT_SECONDS: {}
  ravenstein.warehouse.postgres_names.type_of:
    parameters: [column]
  ravenstein.warehouse.postgres_names.names_of:
    parameters: [relation]
  ravenstein.warehouse.postgres_names.LEDGER: {}
  ravenstein.warehouse.postgres_names.SYSTEM_COLUMNS: {}
  ravenstein.warehouse.postgres_publication.Publication:
    parameters: [source, target, schema, mark, wait_seconds]
    methods:
      run: [self, tables, views]
  ravenstein.warehouse.projection_summary.describe_projection:
    parameters: [connection]
  ravenstein.warehouse.projection_summary.track_record:
    parameters: [connection, method]
  ravenstein.warehouse.reuse.keep_for_reuse:
    parameters: [work, out]
  ravenstein.warehouse.reuse.reuse_parse:
    parameters: [out, work]
  ravenstein.warehouse.reuse.reuse:
    parameters: [location, out, work, last, current]
  ravenstein.warehouse.reuse.CACHE: {}
  ravenstein.warehouse.reuse.PARSED: {}
  ravenstein.warehouse.spreadsheets.Book:
    parameters: [workbook]
    methods:
      add_sheet: [self, name]
      head: [self, sheet, headings, widths, rows, frozen=0]
      add_table: [self, name, table, with_decimals=()]
  ravenstein.warehouse.spreadsheets.writing_workbook:
    parameters: [target]
  ravenstein.warehouse.spreadsheets.years_across:
    parameters: [figures, is_synthetic]
  ravenstein.warehouse.spreadsheets.CELL_CHARACTERS: {}
  ravenstein.warehouse.spreadsheets.WIDEST_COLUMN: {}
  ravenstein.warehouse.summary.Summary:
    parameters: [warehouse, was_rebuilt, study, is_synthetic, rows, checks_passed, adjustments, warnings, skipped,
      projection=...]
    attributes: [warehouse, was_rebuilt, study, is_synthetic, rows, checks_passed, adjustments, warnings, skipped,
      projection]
  ravenstein.warehouse.summary.summarise:
    parameters: [connection, path, was_rebuilt]
  ravenstein.warehouse.summary.SYNTHETIC_NOTICE: {}
  ravenstein.warehouse.summary.MOST_IMPLAUSIBLE: {}
  ravenstein.warehouse.table_docs.tables_page:
    parameters: []
  ravenstein.warehouse.table_docs.SUBJECTS: {}
  ravenstein.warehouse.table_docs.HEADER: {}
  ravenstein.warehouse.what_if.WhatIf:
    parameters: [totals, warnings, is_synthetic, method, trajectories]
    attributes: [totals, warnings, is_synthetic, method, trajectories, population, components]
  ravenstein.warehouse.what_if.what_if:
    parameters: [scenarios, out='build', '*', by_group=True]
commands:
  build:
    required: []
    optional: [study]
    switches: [--force, --json]
    options: {--out: any, --scheduler: any}
  check:
    required: [study]
    optional: []
    switches: []
    options: {}
  read:
    required: [file]
    optional: []
    switches: []
    options:
      --kind: [flows, population, births, deaths, immigration, emigration, accounts, projection, special, households,
        communal, dwellings, rates]
      --sheet: any
      --rows: [origin, origins, destination, destinations]
      --decimal: [point, comma]
      --scale: any
      --missing: any
      --where: any
      --columns: any
  init:
    required: [folder]
    optional: [files]
    switches: []
    options:
      --year: any
      --rows: [origin, origins, destination, destinations]
      --decimal: [point, comma]
      --kind: [flows, population, births, deaths, immigration, emigration, accounts, projection, special, households,
        communal, dwellings, rates]
      --sheet: any
      --scale: any
      --missing: any
      --where: any
      --columns: any
  fetch:
    required: [study]
    optional: []
    switches: []
    options: {--max-mb: any}
  sql:
    required: [query]
    optional: []
    switches: []
    options:
      --out: any
      --format: [table, csv, json]
      -f: [table, csv, json]
  what-if:
    required: [file]
    optional: []
    switches: []
    options:
      --out: any
      --zone: any
      --format: [table, csv, json]
      -f: [table, csv, json]
  report:
    required: []
    optional: []
    switches: []
    options: {--out: any, --to: any, --zone: any}
  export:
    required: []
    optional: []
    switches: []
    options:
      --out: any
      --format: [parquet, csv, xlsx]
      -f: [parquet, csv, xlsx]
      --to: any
      --table: any
      -t: any
      --zone: any
  publish:
    required: [url]
    optional: []
    switches: []
    options: {--out: any, --schema: any, --table: any, -t: any, --wait: any}
  diff:
    required: []
    optional: [old, new]
    switches: []
    options: {--out: any, --tolerance: any, --zone: any}
  rollback:
    required: []
    optional: []
    switches: []
    options: {--out: any}
study_keys:
  name: ['20']
  title: ['20']
  synthetic: [false, true]
  allow_impossible: [false, true]
  stale_after_days: [5]
  zones: ['20']
  recodes: ['20']
  distances: ['20']
  boundaries: ['20']
  ethnic_groups: ['20']
  ethnic_mixing: ['20']
  ethnic_change: ['20']
  ethnic_mortality: ['20']
  age_groups:
  - [0, 15, 65]
  - {width: 5, open_from: 90}
  age_groups.width: [1]
  age_groups.open_from: [1]
  estimation:
  - {}
  - null
  estimation.smoothing: [auto, none]
  estimation.extrapolation: [damped, geometric, hold]
  estimation.sex_adjustment:
  - [15-19, 20-24]
  - none
  estimation.max_stored_cells: [0]
  projection:
  - {}
  projection.base_year: [1600]
  projection.to: [1600]
  projection.method: [cohort_component, life_table, growth_matrix, cohort_ratio, recommended]
  projection.step: [1]
  projection.rate_years:
  - 3
  - {fertility: 1}
  projection.rate_years.fertility: [1]
  projection.rate_years.mortality: [1]
  projection.rate_years.internal_migration: [1]
  projection.rate_years.immigration: [1]
  projection.rate_years.emigration: [1]
  projection.skip_years:
  - [2020, 2021]
  projection.census_year: [1600]
  projection.scenarios:
  - - {name: principal}
  - closed: {zero_migration: true}
  projection.scenarios.name: ['20']
  projection.scenarios.fertility:
  - 1.1
  - {multiplier: 1.1}
  - - {multiplier: 1.1}
    - path: {2030: 0.9}
  projection.scenarios.fertility.multiplier: [0]
  projection.scenarios.fertility.path:
  - {2030: 1.5, 2040: 1.0}
  projection.scenarios.fertility.zones:
  - [A, B]
  projection.scenarios.fertility.ages: ['20', '7', 20-39, 90+]
  projection.scenarios.fertility.sex: [female, male]
  projection.scenarios.fertility.from_year: [1600]
  projection.scenarios.fertility.to_year: [1600]
  projection.scenarios.fertility.add: [-1000000000.0, 1000000000.0]
  projection.scenarios.mortality:
  - 1.1
  - {multiplier: 1.1}
  - - {multiplier: 1.1}
    - path: {2030: 0.9}
  projection.scenarios.mortality.multiplier: [0]
  projection.scenarios.mortality.path:
  - {2030: 1.5, 2040: 1.0}
  projection.scenarios.mortality.zones:
  - [A, B]
  projection.scenarios.mortality.ages: ['20', '7', 20-39, 90+]
  projection.scenarios.mortality.sex: [female, male]
  projection.scenarios.mortality.from_year: [1600]
  projection.scenarios.mortality.to_year: [1600]
  projection.scenarios.mortality.add: [-1000000000.0, 1000000000.0]
  projection.scenarios.internal_migration:
  - 1.1
  - {multiplier: 1.1}
  - - {multiplier: 1.1}
    - path: {2030: 0.9}
  projection.scenarios.internal_migration.multiplier: [0]
  projection.scenarios.internal_migration.path:
  - {2030: 1.5, 2040: 1.0}
  projection.scenarios.internal_migration.zones:
  - [A, B]
  projection.scenarios.internal_migration.ages: ['20', '7', 20-39, 90+]
  projection.scenarios.internal_migration.sex: [female, male]
  projection.scenarios.internal_migration.from_year: [1600]
  projection.scenarios.internal_migration.to_year: [1600]
  projection.scenarios.internal_migration.add: [-1000000000.0, 1000000000.0]
  projection.scenarios.immigration:
  - 1.1
  - {multiplier: 1.1}
  - - {multiplier: 1.1}
    - path: {2030: 0.9}
  projection.scenarios.immigration.multiplier: [0]
  projection.scenarios.immigration.path:
  - {2030: 1.5, 2040: 1.0}
  projection.scenarios.immigration.zones:
  - [A, B]
  projection.scenarios.immigration.ages: ['20', '7', 20-39, 90+]
  projection.scenarios.immigration.sex: [female, male]
  projection.scenarios.immigration.from_year: [1600]
  projection.scenarios.immigration.to_year: [1600]
  projection.scenarios.immigration.add: [-1000000000.0, 1000000000.0]
  projection.scenarios.emigration:
  - 1.1
  - {multiplier: 1.1}
  - - {multiplier: 1.1}
    - path: {2030: 0.9}
  projection.scenarios.emigration.multiplier: [0]
  projection.scenarios.emigration.path:
  - {2030: 1.5, 2040: 1.0}
  projection.scenarios.emigration.zones:
  - [A, B]
  projection.scenarios.emigration.ages: ['20', '7', 20-39, 90+]
  projection.scenarios.emigration.sex: [female, male]
  projection.scenarios.emigration.from_year: [1600]
  projection.scenarios.emigration.to_year: [1600]
  projection.scenarios.emigration.add: [-1000000000.0, 1000000000.0]
  projection.scenarios.zero_migration: [false, true]
  projection.scenarios.national_totals:
  - {2040: 62000000}
  projection.scenarios.national_totals_by_age:
  - 2040:
    - {ages: 65+, sex: female, total: 1000}
  projection.scenarios.national_totals_from: ['20']
  projection.scenarios.zone_totals:
  - A: {2040: 1000}
  projection.scenarios.rates_through: [1600]
  projection.scenarios.in_migration:
  - 1.1
  - {multiplier: 1.1}
  - - {multiplier: 1.1}
    - path: {2030: 0.9}
  projection.scenarios.in_migration.multiplier: [0]
  projection.scenarios.in_migration.path:
  - {2030: 1.5, 2040: 1.0}
  projection.scenarios.in_migration.zones:
  - [A, B]
  projection.scenarios.in_migration.ages: ['20', '7', 20-39, 90+]
  projection.scenarios.in_migration.sex: [female, male]
  projection.scenarios.in_migration.from_year: [1600]
  projection.scenarios.in_migration.to_year: [1600]
  projection.scenarios.in_migration.add: [-1000000000.0, 1000000000.0]
  projection.scenarios.dwellings:
  - stock
  - {per_year: 300}
  - - per_year: 300
      zones: [A]
      from_year: 2025
      to_year: 2030
  projection.scenarios.housing_weight: [0, 1]
  projection.scenarios.group_totals:
  - 2040: {Green: 1000}
  sources:
  - - {file: people.csv, kind: population}
  sources.file: ['20']
  sources.url: ['20']
  sources.kind: [flows, population, births, deaths, immigration, emigration, accounts, projection, special, households,
    communal, dwellings, rates]
  sources.name: ['20']
  sources.use: [control, pattern, truth]
  sources.measure: [moves, transitions]
  sources.interval: [1]
  sources.age_at: [event, end]
  sources.includes_within: [false, true]
  sources.year: [1600]
  sources.zone: ['20']
  sources.other_zones: [error, ignore, external]
  sources.recodes: ['20']
  sources.sheet: ['20']
  sources.columns:
  - count: Moves
    origin: From
    ignore: [Notes]
  - {Moves: count}
  sources.rows: [origin, destination, origins, destinations]
  sources.margins:
  - [OD, OA, DA, AS, ODE]
  - - [origin, age]
  - [origin x age]
  sources.decimal: [point, comma]
  sources.scale: [1000000000.0]
  sources.missing:
  - ..
  - [.., x]
  sources.where:
  - {Unit: Persons}
  - Unit:
      not: [Per cent]
  sources.rounding: [5]
  sources.lag_months: [-60, 60]
  sources.sum_years: [1]
  sources.period_end: [1600]
  sources.stale_after_days: [5]
  sources.basis: [observed, estimated, reconstructed]
tables:
  audit_adjustment: {source_id: INTEGER, file_name: VARCHAR, year: INTEGER, step: VARCHAR, detail: VARCHAR, amount: DOUBLE,
    total_change: DOUBLE, largest_change: DOUBLE, is_warning: BOOLEAN}
  audit_balancing: {year: INTEGER, status: VARCHAR, iterations: INTEGER, worst_margin: VARCHAR, worst_cell: VARCHAR,
    worst_error: DOUBLE, cell_count: BIGINT}
  audit_build: {study_name: VARCHAR, study_title: VARCHAR, is_synthetic: BOOLEAN, schema_version: INTEGER, ravenstein_version: VARCHAR,
    python_version: VARCHAR, duckdb_version: VARCHAR, dbt_version: VARCHAR, study_json: VARCHAR, input_fingerprint: VARCHAR,
    built_at: TIMESTAMP}
  audit_check: {tool: VARCHAR, check_name: VARCHAR, subject: VARCHAR, status: VARCHAR, failures: BIGINT}
  audit_plausibility: {check_name: VARCHAR, zone_code: VARCHAR, year: INTEGER, value: DOUBLE, message: VARCHAR,
    file_name: VARCHAR, is_impossible: BOOLEAN, severity: DOUBLE}
  audit_skipped: {table_name: VARCHAR, reason: VARCHAR}
  bridge_zone_grouping: {grouping_name: VARCHAR, zone_code: VARCHAR, member: VARCHAR}
  dim_age: {age_group: VARCHAR, age_from: INTEGER, age_to: INTEGER}
  dim_ethnic_group: {ethnic_group: VARCHAR}
  dim_sex: {sex: VARCHAR}
  dim_source: {source_id: INTEGER, file_name: VARCHAR, checksum: VARCHAR, kind: VARCHAR, use: VARCHAR, measure: VARCHAR,
    interval_years: INTEGER, age_at: VARCHAR, includes_within: BOOLEAN, rounding: DOUBLE, basis: VARCHAR, is_synthetic: BOOLEAN,
    dimensions: VARCHAR, first_year: INTEGER, last_year: INTEGER, cell_count: BIGINT, whole_id: INTEGER}
  dim_year: {year: INTEGER, has_flows: BOOLEAN, has_population: BOOLEAN, measure: VARCHAR, interval_years: INTEGER,
    control_source_id: INTEGER}
  dim_zone: {zone_code: VARCHAR, zone_name: VARCHAR, zone_order: INTEGER, is_external: BOOLEAN, lon: DOUBLE, lat: DOUBLE,
    north_south: VARCHAR}
  dim_zone_boundary: {zone_code: VARCHAR, geojson: VARCHAR}
  factor_cell: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR,
    ethnic_group: VARCHAR, cell_weight: DOUBLE, is_observed: BOOLEAN}
  factor_corridor: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, ethnic_group: VARCHAR, corridor_weight: DOUBLE,
    is_observed: BOOLEAN, has_cells: BOOLEAN, measure: VARCHAR, interval_years: INTEGER, age_at: VARCHAR, interval_noise: DOUBLE,
    interval_misfit: DOUBLE, interval_basis: VARCHAR}
  factor_zone: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR, origin_weight: DOUBLE,
    destination_weight: DOUBLE, sex_ratio: DOUBLE}
  fct_account: {year: INTEGER, interval_years: INTEGER, initial_state: VARCHAR, origin_code: VARCHAR, final_state: VARCHAR,
    destination_code: VARCHAR, persons: DOUBLE, basis: VARCHAR}
  fct_account_migrant: {year: INTEGER, zone_code: VARCHAR, stream: VARCHAR, in_flow: DOUBLE, out_flow: DOUBLE, net_flow: DOUBLE,
    basis: VARCHAR}
  fct_ageing_in_place: {scenario: VARCHAR, year: INTEGER, interval_years: INTEGER, zone_code: VARCHAR, threshold_age: INTEGER,
    initial_population: DOUBLE, birthdays: DOUBLE, deaths: DOUBLE, in_flow: DOUBLE, out_flow: DOUBLE, immigration: DOUBLE,
    emigration: DOUBLE, unexplained_change: DOUBLE, final_population: DOUBLE, basis: VARCHAR, natural_increase: DOUBLE,
    person_years: DOUBLE, natural_rate_per_1000: DOUBLE, internal_rate_per_1000: DOUBLE, external_rate_per_1000: DOUBLE}
  fct_area_class: {year: INTEGER, direction: VARCHAR, zone_code: VARCHAR, parameter_class: INTEGER, cluster_class: INTEGER,
    status: VARCHAR, peak_age: DOUBLE, retirement_peak_age: DOUBLE, peak_timing: VARCHAR, concentration: VARCHAR,
    has_retirement_peak: BOOLEAN, type_description: VARCHAR, basis: VARCHAR}
  fct_area_corridor: {year: INTEGER, grouping_name: VARCHAR, origin_member: VARCHAR, destination_member: VARCHAR,
    flow: DOUBLE, basis: VARCHAR, level: DOUBLE, generation: DOUBLE, distribution: DOUBLE}
  fct_area_indicator: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, out_flow: DOUBLE, in_flow: DOUBLE,
    basis: VARCHAR, measure: VARCHAR, interval_years: INTEGER, population: DOUBLE, population_year: INTEGER, net_flow: DOUBLE,
    turnover: DOUBLE, out_rate_per_1000: DOUBLE, in_rate_per_1000: DOUBLE, net_rate_per_1000: DOUBLE, out_share_pct: DOUBLE,
    in_share_pct: DOUBLE, in_out_ratio: DOUBLE, effectiveness_pct: DOUBLE, out_index: DOUBLE, in_index: DOUBLE,
    base_year: INTEGER}
  fct_area_indicator_detail: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, dimension: VARCHAR, category: VARCHAR,
    out_flow: DOUBLE, in_flow: DOUBLE, basis: VARCHAR, measure: VARCHAR, interval_years: INTEGER, population: DOUBLE,
    population_year: INTEGER, net_flow: DOUBLE, turnover: DOUBLE, out_rate_per_1000: DOUBLE, in_rate_per_1000: DOUBLE,
    net_rate_per_1000: DOUBLE, out_share_pct: DOUBLE, in_share_pct: DOUBLE, in_out_ratio: DOUBLE, effectiveness_pct: DOUBLE,
    out_index: DOUBLE, in_index: DOUBLE, base_year: INTEGER}
  fct_census_comparison: {year: INTEGER, register_source_id: INTEGER, census_source_id: INTEGER, dimension: VARCHAR,
    origin_code: VARCHAR, destination_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, moves: DOUBLE, transitions: DOUBLE,
    moves_per_transition: DOUBLE}
  fct_census_similarity: {year: INTEGER, register_source_id: INTEGER, census_source_id: INTEGER, dimension: VARCHAR,
    cell_count: BIGINT, correlation: DOUBLE, dissimilarity_pct: DOUBLE}
  fct_class: {year: INTEGER, direction: VARCHAR, method: VARCHAR, class_number: INTEGER, zone_count: INTEGER, peak_age: DOUBLE,
    retirement_peak_age: DOUBLE, peak_timing: VARCHAR, concentration: VARCHAR, has_retirement_peak: BOOLEAN, type_description: VARCHAR,
    basis: VARCHAR}
  fct_class_crosstab: {year: INTEGER, direction: VARCHAR, parameter_class: INTEGER, cluster_class: INTEGER, zone_count: BIGINT,
    is_predominant: BOOLEAN}
  fct_class_distance: {year: INTEGER, direction: VARCHAR, class_number: INTEGER, other_class_number: INTEGER, squared_distance: DOUBLE}
  fct_class_level: {year: INTEGER, direction: VARCHAR, class_count: INTEGER, beale_f: DOUBLE, is_chosen: BOOLEAN,
    agreement_at_other_ages: DOUBLE}
  fct_class_schedule: {year: INTEGER, direction: VARCHAR, method: VARCHAR, class_number: INTEGER, age_group: VARCHAR,
    standardised_rate: DOUBLE, fitted_standardised_rate: DOUBLE, basis: VARCHAR}
  fct_cohort_component: {year: INTEGER, interval_years: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR,
    initial_population: DOUBLE, births: DOUBLE, deaths: DOUBLE, in_flow: DOUBLE, out_flow: DOUBLE, immigration: DOUBLE,
    emigration: DOUBLE, unexplained_change: DOUBLE, final_population: DOUBLE, basis: VARCHAR}
  fct_component_correlation: {year: INTEGER, component_name: VARCHAR, other_component_name: VARCHAR, correlation: DOUBLE}
  fct_component_stability: {year: INTEGER, previous_year: INTEGER, grouping_name: VARCHAR, level_multiplier: DOUBLE,
    generation_dissimilarity_pct: DOUBLE, distribution_dissimilarity_pct: DOUBLE}
  fct_corridor_age_profile: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, migrants: DOUBLE, observed_gmr: DOUBLE,
    observed_mean_age: DOUBLE, migrants_mean_age: DOUBLE, basis: VARCHAR}
  fct_corridor_flow: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, ethnic_group: VARCHAR, measure: VARCHAR,
    interval_years: INTEGER, flow: DOUBLE, unadjusted_flow: DOUBLE, basis: VARCHAR}
  fct_corridor_schedule: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, age_group: VARCHAR, migrants: DOUBLE,
    exposure: DOUBLE, observed_rate: DOUBLE, fitted_rate: DOUBLE, fitted_rate_lower: DOUBLE, fitted_rate_upper: DOUBLE,
    smoothed_rate: DOUBLE, basis: VARCHAR}
  fct_courgeau: {year: INTEGER, dimension: VARCHAR, category: VARCHAR, grouping_count: BIGINT, courgeau_k: DOUBLE}
  fct_derived_projection: {scenario: VARCHAR, name: VARCHAR, year: INTEGER, zone_code: VARCHAR, value: DOUBLE, is_pro_rata: BOOLEAN,
    basis: VARCHAR}
  fct_destination_dissimilarity: {year: INTEGER, grouping_name: VARCHAR, dimension: VARCHAR, category: VARCHAR,
    other_category: VARCHAR, dissimilarity_pct: DOUBLE, basis: VARCHAR}
  fct_distance_decay: {year: INTEGER, decay: VARCHAR, scope: VARCHAR, member: VARCHAR, beta: DOUBLE, standard_error: DOUBLE,
    poisson_standard_error: DOUBLE, mean_distance_km: DOUBLE}
  fct_distance_moved: {year: INTEGER, dimension: VARCHAR, category: VARCHAR, mean_distance_km: DOUBLE, median_distance_km: DOUBLE,
    basis: VARCHAR}
  fct_dwelling_stock: {year: INTEGER, zone_code: VARCHAR, dwellings: DOUBLE, basis: VARCHAR}
  fct_ethnic_age_trend: {year: INTEGER, ethnic_group: VARCHAR, age_group: VARCHAR, sex: VARCHAR, measure: VARCHAR,
    interval_years: INTEGER, flow: DOUBLE, unadjusted_flow: DOUBLE, basis: VARCHAR, share_pct: DOUBLE, growth_index: DOUBLE,
    unadjusted_share_pct: DOUBLE, unadjusted_growth_index: DOUBLE}
  fct_ethnic_corridor_trend: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, ethnic_group: VARCHAR,
    measure: VARCHAR, interval_years: INTEGER, flow: DOUBLE, unadjusted_flow: DOUBLE, basis: VARCHAR, share_pct: DOUBLE,
    growth_index: DOUBLE, unadjusted_share_pct: DOUBLE, unadjusted_growth_index: DOUBLE}
  fct_ethnic_schedule: {year: INTEGER, zone_code: VARCHAR, direction: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    age_group: VARCHAR, migrants: DOUBLE, exposure: DOUBLE, observed_rate: DOUBLE, fitted_rate: DOUBLE, fitted_rate_lower: DOUBLE,
    fitted_rate_upper: DOUBLE, smoothed_rate: DOUBLE, basis: VARCHAR}
  fct_ethnic_trend: {year: INTEGER, ethnic_group: VARCHAR, measure: VARCHAR, interval_years: INTEGER, flow: DOUBLE,
    unadjusted_flow: DOUBLE, basis: VARCHAR, share_pct: DOUBLE, growth_index: DOUBLE, unadjusted_share_pct: DOUBLE,
    unadjusted_growth_index: DOUBLE}
  fct_flow: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    measure: VARCHAR, age_at: VARCHAR, interval_years: INTEGER, flow: DOUBLE, unadjusted_flow: DOUBLE, basis: VARCHAR,
    flow_lower: DOUBLE, flow_upper: DOUBLE, interval_basis: VARCHAR}
  fct_flow_backtest: {method: VARCHAR, base_year: INTEGER, year: INTEGER, horizon: INTEGER, deviation_pct: DOUBLE}
  fct_flow_backtest_by_age: {method: VARCHAR, base_year: INTEGER, year: INTEGER, horizon: INTEGER, age_from: INTEGER,
    age_to: INTEGER, deviation_pct: DOUBLE}
  fct_flow_forecast: {method: VARCHAR, base_year: INTEGER, year: INTEGER, horizon: INTEGER, origin_code: VARCHAR,
    destination_code: VARCHAR, measure: VARCHAR, flow: DOUBLE, flow_lower: DOUBLE, flow_upper: DOUBLE, basis: VARCHAR}
  fct_flow_forecast_by_age: {method: VARCHAR, base_year: INTEGER, year: INTEGER, horizon: INTEGER, origin_code: VARCHAR,
    destination_code: VARCHAR, age_from: INTEGER, age_to: INTEGER, flow: DOUBLE, basis: VARCHAR}
  fct_group_backtest: {method: VARCHAR, base_year: INTEGER, year: INTEGER, group_error_pct: DOUBLE, no_change_error_pct: DOUBLE}
  fct_group_flow: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    out_flow: DOUBLE, in_flow: DOUBLE, basis: VARCHAR, inside_flow: DOUBLE}
  fct_group_rule: {rule: VARCHAR, zone_code: VARCHAR, age_from: INTEGER, age_stop: INTEGER, sex: VARCHAR, ethnic_group: VARCHAR,
    other_group: VARCHAR, value: DOUBLE, basis: VARCHAR}
  fct_hierarchy: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, hierarchy_rank: BIGINT, gains_from: BIGINT,
    loses_to: BIGINT, level_with: BIGINT, expected_gains_from: BIGINT, expected_loses_to: BIGINT}
  fct_household_projection: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, households: DOUBLE, household_population: DOUBLE,
    communal_population: DOUBLE, household_size: DOUBLE, dwellings_needed: DOUBLE, basis: VARCHAR, rests_on: VARCHAR}
  fct_household_rate: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, representative_rate: DOUBLE,
    communal_count: DOUBLE, communal_share: DOUBLE, basis: VARCHAR}
  fct_infant_migrant: {source_id: INTEGER, year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, sex: VARCHAR,
    ethnic_group: VARCHAR, infant_migrants: DOUBLE, basis: VARCHAR}
  fct_intensity_index: {year: INTEGER, measure: VARCHAR, interval_years: INTEGER, rate_per_1000: DOUBLE, series: VARCHAR,
    intensity_index: DOUBLE}
  fct_interaction_flow: {year: INTEGER, decay: VARCHAR, origin_code: VARCHAR, destination_code: VARCHAR, distance_km: DOUBLE,
    flow: DOUBLE, fitted_flow: DOUBLE, residual: DOUBLE}
  fct_interaction_model: {year: INTEGER, decay: VARCHAR, constraint_type: VARCHAR, beta: DOUBLE, standard_error: DOUBLE,
    origin_exponent: DOUBLE, destination_exponent: DOUBLE, srmse: DOUBLE, r_squared: DOUBLE, deviance: DOUBLE, deviation_pct: DOUBLE,
    converged: BOOLEAN}
  fct_level_break: {year: INTEGER, previous_year: INTEGER, source_id: INTEGER, previous_source_id: INTEGER, change_pct: DOUBLE,
    usual_change_pct: DOUBLE, is_break: BOOLEAN}
  fct_life_expectancy: {year: INTEGER, sex: VARCHAR, birth_zone_code: VARCHAR, residence_zone_code: VARCHAR, age_group: VARCHAR,
    years: DOUBLE, years_exponential: DOUBLE, form: VARCHAR, basis: VARCHAR}
  fct_life_expectancy_by_residence: {year: INTEGER, sex: VARCHAR, age_group: VARCHAR, zone_code: VARCHAR, residence_zone_code: VARCHAR,
    years: DOUBLE, transfers: DOUBLE, basis: VARCHAR}
  fct_life_history: {year: INTEGER, sex: VARCHAR, birth_zone_code: VARCHAR, residence_zone_code: VARCHAR, age_group: VARCHAR,
    survivors: DOUBLE, chance_of_dying: DOUBLE, basis: VARCHAR}
  fct_lifetime: {year: INTEGER, sex: VARCHAR, birth_zone_code: VARCHAR, residence_zone_code: VARCHAR, years: DOUBLE,
    chance_of_dying: DOUBLE, net_reproduction: DOUBLE, net_migraproduction: DOUBLE, years_allocation: DOUBLE, reproduction_allocation: DOUBLE,
    migraproduction_allocation: DOUBLE, births_to_natives: DOUBLE, corrected_years: DOUBLE, corrected_chance_of_dying: DOUBLE,
    return_move_correction: VARCHAR, birthplace_share: DOUBLE}
  fct_lifetime_summary: {year: INTEGER, sex: VARCHAR, zone_code: VARCHAR, measure_name: VARCHAR, multiregional_value: DOUBLE,
    single_region_value: DOUBLE, regression_slope: DOUBLE}
  fct_loglinear_model: {source_id: INTEGER, year: INTEGER, dimensions: VARCHAR, model: VARCHAR, g2: DOUBLE, degrees_of_freedom: INTEGER,
    bic: DOUBLE, misallocated_pct: DOUBLE, status: VARCHAR}
  fct_migration_scale: {year: INTEGER, scale: VARCHAR, measure: VARCHAR, interval_years: INTEGER, age_from: INTEGER,
    age_to: INTEGER, flow: DOUBLE, basis: VARCHAR, population: DOUBLE, rate_per_1000: DOUBLE}
  fct_model_flow: {model: VARCHAR, year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, sex: VARCHAR,
    ethnic_group: VARCHAR, flow: DOUBLE, basis: VARCHAR}
  fct_multiplicative_component: {year: INTEGER, component: VARCHAR, origin_code: VARCHAR, destination_code: VARCHAR,
    age_group: VARCHAR, multiplier: DOUBLE}
  fct_net_balance: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, partner: VARCHAR, net_flow: DOUBLE,
    basis: VARCHAR, balance_rank: BIGINT}
  fct_observed_flow: {source_id: INTEGER, file_name: VARCHAR, year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR,
    age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR, measure: VARCHAR, age_at: VARCHAR, interval_years: INTEGER,
    includes_within: BOOLEAN, flow: DOUBLE, basis: VARCHAR}
  fct_occupancy: {zone_code: VARCHAR, households_per_dwelling: DOUBLE, empty_pct: DOUBLE, basis: VARCHAR}
  fct_population: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR, population: DOUBLE,
    basis: VARCHAR, source_id: INTEGER}
  fct_population_history: {year: INTEGER, zone_code: VARCHAR, population: DOUBLE, national_share_pct: DOUBLE, basis: VARCHAR,
    growth_rate_per_1000: DOUBLE, peak_population_year: INTEGER, peak_share_year: INTEGER}
  fct_population_projection: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR,
    ethnic_group: VARCHAR, population: DOUBLE, method: VARCHAR, base_year: INTEGER, basis: VARCHAR}
  fct_projection_age_interval: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, population: DOUBLE,
    population_lower: DOUBLE, population_upper: DOUBLE, interval_basis: VARCHAR}
  fct_projection_backtest: {method: VARCHAR, base_year: INTEGER, year: INTEGER, zone_error_pct: DOUBLE, age_sex_error_pct: DOUBLE,
    national_error_pct: DOUBLE, age_error_pct: DOUBLE, zone_count: BIGINT, coverage_pct: DOUBLE}
  fct_projection_base: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    population: DOUBLE, published_age_group: VARCHAR}
  fct_projection_component: {scenario: VARCHAR, year: INTEGER, interval_years: INTEGER, zone_code: VARCHAR, age_group: VARCHAR,
    sex: VARCHAR, initial_population: DOUBLE, births: DOUBLE, deaths: DOUBLE, in_flow: DOUBLE, out_flow: DOUBLE,
    immigration: DOUBLE, emigration: DOUBLE, correction: DOUBLE, final_population: DOUBLE, basis: VARCHAR}
  fct_projection_correction: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR,
    reason: VARCHAR, people: DOUBLE, basis: VARCHAR}
  fct_projection_corridor_rate: {component: VARCHAR, origin_code: VARCHAR, destination_code: VARCHAR, age_group: VARCHAR,
    sex: VARCHAR, ethnic_group: VARCHAR, rate: DOUBLE, rates_through: INTEGER, basis: VARCHAR}
  fct_projection_interval: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, population: DOUBLE, population_lower: DOUBLE,
    population_upper: DOUBLE, interval_basis: VARCHAR}
  fct_projection_rate: {component: VARCHAR, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    rate: DOUBLE, unit: VARCHAR, rates_through: INTEGER, basis: VARCHAR}
  fct_projection_score: {scenario: VARCHAR, method: VARCHAR, base_year: INTEGER, year: INTEGER, zone_error_pct: DOUBLE,
    age_sex_error_pct: DOUBLE, national_error_pct: DOUBLE, age_error_pct: DOUBLE, zone_count: BIGINT}
  fct_projection_summary: {scenario: VARCHAR, method: VARCHAR, base_year: INTEGER, year: INTEGER, zone_code: VARCHAR,
    population: DOUBLE, child_dependency_pct: DOUBLE, old_age_dependency_pct: DOUBLE, national_share_pct: DOUBLE,
    share_change_points: DOUBLE, basis: VARCHAR}
  fct_reference_projection: {name: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR,
    population: DOUBLE, basis: VARCHAR}
  fct_relocation_probability: {year: INTEGER, interval_years: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR,
    probability: DOUBLE, basis: VARCHAR}
  fct_scenario_effect: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, population: DOUBLE, households: DOUBLE,
    population_difference: DOUBLE, households_difference: DOUBLE, net_flow_difference: DOUBLE, basis: VARCHAR}
  fct_scenario_rate: {component: VARCHAR, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    rate: DOUBLE, unit: VARCHAR, rates_through: INTEGER, basis: VARCHAR}
  fct_schedule: {year: INTEGER, zone_code: VARCHAR, direction: VARCHAR, sex: VARCHAR, age_group: VARCHAR, migrants: DOUBLE,
    exposure: DOUBLE, observed_rate: DOUBLE, fitted_rate: DOUBLE, fitted_rate_lower: DOUBLE, fitted_rate_upper: DOUBLE,
    smoothed_rate: DOUBLE, basis: VARCHAR}
  fct_schedule_fit: {scope: VARCHAR, year: INTEGER, zone_code: VARCHAR, direction: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    destination_code: VARCHAR, form: VARCHAR, status: VARCHAR, migrants: DOUBLE, deviance: DOUBLE, dispersion: DOUBLE,
    error_pct: DOUBLE, gmr: DOUBLE, mean_age: DOUBLE, low_point_age: DOUBLE, peak_age: DOUBLE, peak_rate: DOUBLE,
    retirement_peak_age: DOUBLE, jump_rate: DOUBLE, labour_shift_years: DOUBLE, parental_shift_years: DOUBLE, child_dependency: DOUBLE,
    labour_asymmetry: DOUBLE, observed_gmr: DOUBLE, observed_mean_age: DOUBLE, observed_low_point_age: DOUBLE, observed_peak_age: DOUBLE,
    observed_peak_rate: DOUBLE, observed_retirement_peak_age: DOUBLE, observed_jump_rate: DOUBLE, observed_labour_shift_years: DOUBLE,
    basis: VARCHAR}
  fct_schedule_parameter: {scope: VARCHAR, year: INTEGER, zone_code: VARCHAR, direction: VARCHAR, sex: VARCHAR,
    ethnic_group: VARCHAR, destination_code: VARCHAR, parameter: VARCHAR, estimate: DOUBLE, standard_error: DOUBLE,
    basis: VARCHAR}
  fct_sex_adjustment: {year: INTEGER, age_group: VARCHAR, sex_ratio: DOUBLE, all_males_ratio: DOUBLE, both_sexes_ratio: DOUBLE}
  fct_shift_share: {year: INTEGER, interval_years: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, population_at_risk: DOUBLE,
    deaths: DOUBLE, out_flow: DOUBLE, in_flow: DOUBLE, emigration: DOUBLE, immigration: DOUBLE, basis: VARCHAR,
    deaths_shift: DOUBLE, deaths_standardised: DOUBLE, out_flow_shift: DOUBLE, out_flow_standardised: DOUBLE, in_flow_shift: DOUBLE,
    in_flow_standardised: DOUBLE, emigration_shift: DOUBLE, emigration_standardised: DOUBLE, immigration_shift: DOUBLE,
    immigration_standardised: DOUBLE, net_internal_shift: DOUBLE, net_external_shift: DOUBLE, deaths_shift_pct: DOUBLE,
    net_internal_shift_pct: DOUBLE, net_external_shift_pct: DOUBLE, shift_type: VARCHAR}
  fct_single_life_table: {year: INTEGER, zone_code: VARCHAR, sex: VARCHAR, age_group: VARCHAR, death_rate: DOUBLE,
    fertility_rate: DOUBLE, survivors: DOUBLE, years: DOUBLE, basis: VARCHAR}
  fct_spatial_focus: {year: INTEGER, grouping_name: VARCHAR, connectivity_pct: DOUBLE, gini: DOUBLE, coefficient_of_variation: DOUBLE}
  fct_special_population: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    population: DOUBLE, basis: VARCHAR}
  fct_stable_population: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, national_share_pct: DOUBLE,
    growth_rate_per_1000: DOUBLE}
  fct_system_indicator: {year: INTEGER, grouping_name: VARCHAR, measure: VARCHAR, interval_years: INTEGER, area_count: BIGINT,
    flow: DOUBLE, population: DOUBLE, intensity_pct: DOUBLE, effectiveness_pct: DOUBLE, aggregate_net_rate_pct: DOUBLE,
    basis: VARCHAR}
  fct_system_indicator_detail: {year: INTEGER, grouping_name: VARCHAR, dimension: VARCHAR, category: VARCHAR, measure: VARCHAR,
    interval_years: INTEGER, area_count: BIGINT, flow: DOUBLE, population: DOUBLE, intensity_pct: DOUBLE, effectiveness_pct: DOUBLE,
    aggregate_net_rate_pct: DOUBLE, basis: VARCHAR}
  fct_transition_flow: {year: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR, age_group: VARCHAR, interval_years: INTEGER,
    transitions: DOUBLE, basis: VARCHAR}
  fct_transition_outflow: {year: INTEGER, origin_code: VARCHAR, age_group: VARCHAR, census_source_id: INTEGER, census_year: INTEGER,
    interval_years: INTEGER, transitions: DOUBLE, basis: VARCHAR}
  fct_validation: {source_id: INTEGER, year: INTEGER, dimensions: VARCHAR, margins_given: VARCHAR, method: VARCHAR,
    is_known_truth: BOOLEAN, cell_count: BIGINT, misallocated_pct: DOUBLE, coverage_pct: DOUBLE}
  fct_validation_by_size: {source_id: INTEGER, year: INTEGER, dimensions: VARCHAR, margins_given: VARCHAR, method: VARCHAR,
    is_known_truth: BOOLEAN, size_from: DOUBLE, cell_count: INTEGER, true_flow: DOUBLE, absolute_error: DOUBLE,
    covered_count: INTEGER, misallocated_pct: DOUBLE, coverage_pct: DOUBLE}
  fct_vital_event: {kind: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_from: INTEGER, age_to: INTEGER, sex: VARCHAR,
    ethnic_group: VARCHAR, age_at: VARCHAR, interval_years: INTEGER, events: DOUBLE, basis: VARCHAR, source_id: INTEGER}
  fct_vital_measure: {year: INTEGER, zone_code: VARCHAR, sex: VARCHAR, measure_name: VARCHAR, value: DOUBLE, basis: VARCHAR}
  fct_vital_variation: {year: INTEGER, sex: VARCHAR, measure_name: VARCHAR, mean_value: DOUBLE, max_over_min: DOUBLE,
    coefficient_of_variation: DOUBLE, rank_correlation: DOUBLE, trend_per_year: DOUBLE}
  fct_within_zone_flow: {source_id: INTEGER, file_name: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR,
    sex: VARCHAR, ethnic_group: VARCHAR, measure: VARCHAR, age_at: VARCHAR, interval_years: INTEGER, flow: DOUBLE,
    basis: VARCHAR}
  fct_zone_component: {year: INTEGER, interval_years: INTEGER, zone_code: VARCHAR, initial_population: DOUBLE, births: DOUBLE,
    deaths: DOUBLE, net_internal: DOUBLE, net_external: DOUBLE, unexplained_change: DOUBLE, final_population: DOUBLE,
    basis: VARCHAR, person_years: DOUBLE, growth_rate_per_1000: DOUBLE, birth_rate_per_1000: DOUBLE, death_rate_per_1000: DOUBLE,
    natural_rate_per_1000: DOUBLE, internal_rate_per_1000: DOUBLE, external_rate_per_1000: DOUBLE, growth_per_1000_initial: DOUBLE,
    balance_class: VARCHAR}
  fct_zone_flow: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR, measure: VARCHAR,
    interval_years: INTEGER, out_flow: DOUBLE, in_flow: DOUBLE, net_flow: DOUBLE, unadjusted_out_flow: DOUBLE, unadjusted_in_flow: DOUBLE,
    basis: VARCHAR}
  wide_flow: {year: INTEGER, origin_code: VARCHAR, origin_name: VARCHAR, destination_code: VARCHAR, destination_name: VARCHAR,
    age_group: VARCHAR, age_from: INTEGER, sex: VARCHAR, ethnic_group: VARCHAR, measure: VARCHAR, interval_years: INTEGER,
    flow: DOUBLE, basis: VARCHAR, is_synthetic: BOOLEAN}
  wide_population: {year: INTEGER, zone_code: VARCHAR, zone_name: VARCHAR, lon: DOUBLE, lat: DOUBLE, age_group: VARCHAR,
    age_from: INTEGER, sex: VARCHAR, ethnic_group: VARCHAR, population: DOUBLE, basis: VARCHAR, is_synthetic: BOOLEAN}
  wide_projection: {year: INTEGER, zone_code: VARCHAR, zone_name: VARCHAR, lon: DOUBLE, lat: DOUBLE, age_group: VARCHAR,
    age_from: INTEGER, sex: VARCHAR, ethnic_group: VARCHAR, scenario: VARCHAR, population: DOUBLE, basis: VARCHAR,
    is_synthetic: BOOLEAN}
  wide_zone_flow: {year: INTEGER, zone_code: VARCHAR, zone_name: VARCHAR, lon: DOUBLE, lat: DOUBLE, age_group: VARCHAR,
    age_from: INTEGER, sex: VARCHAR, ethnic_group: VARCHAR, measure: VARCHAR, interval_years: INTEGER, out_flow: DOUBLE,
    in_flow: DOUBLE, net_flow: DOUBLE, basis: VARCHAR, is_synthetic: BOOLEAN}
