# What Ravenstein 0.1.0 offers. Written by freeze.py.
modules:
  ravenstein: []
  ravenstein.__main__: []
  ravenstein.accounts: []
  ravenstein.accounts.transitions: [Accounts, estimate_accounts]
  ravenstein.ages: [AgeGroup, scheme]
  ravenstein.arrays: [ratio, sample_of]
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
  ravenstein.bundled.synthetic_england: [Year, simulate]
  ravenstein.cli: [main]
  ravenstein.cli.building: [build, check]
  ravenstein.cli.history: [diff, rollback]
  ravenstein.cli.options: []
  ravenstein.cli.progress: [Reporter]
  ravenstein.cli.querying: [Format, sql, print_table]
  ravenstein.cli.reading: [read, init]
  ravenstein.cli.sharing: [report, export, publish]
  ravenstein.cluster: [Cluster]
  ravenstein.errors: [Problem, InputError, RunError, Problems, suggestion, listing]
  ravenstein.estimation: []
  ravenstein.estimation.composition: [Composition]
  ravenstein.estimation.controls: [Control, YearControls]
  ravenstein.estimation.estimator: [YearEstimate, Estimator]
  ravenstein.estimation.evidence: [flow_space, Settings, Evidence, Adjustment]
  ravenstein.estimation.intervals: [IntervalModel, calibrate]
  ravenstein.estimation.paper_models: [paper_models]
  ravenstein.estimation.patterns: [Carried, Pattern]
  ravenstein.estimation.scaling: [fit, independence, pooled, empty_slices, fill_slices, scale_to]
  ravenstein.estimation.smoothing: [Smoothed, prior_strength, holds_proportions, smooth]
  ravenstein.estimation.trends: [interpolate, damped_growth, persistence]
  ravenstein.estimation.validation: [Trial, papers_margins, papers_evidence, Validator]
  ravenstein.estimation.year_fit: [YearFit]
  ravenstein.forecasting: []
  ravenstein.forecasting.backtest: [Backtest, backtests]
  ravenstein.forecasting.history: [History]
  ravenstein.forecasting.recommended: [Recommended]
  ravenstein.forecasting.stillwell: [Stillwell]
  ravenstein.harmonising: []
  ravenstein.harmonising.lexis: [age_shift_matrix]
  ravenstein.harmonising.splitting: [membership, split_shares, regroup, single_years]
  ravenstein.harmonising.standards: [migration_rates, death_rates, survivors, fertility_rates]
  ravenstein.interaction: []
  ravenstein.interaction.models: [InteractionFit, calibrate]
  ravenstein.interaction.newton: [Solution, solve]
  ravenstein.lifetables: []
  ravenstein.lifetables.multiregional: [LifeTable, from_rates, from_transitions, corrected_for_return_moves]
  ravenstein.lifetables.single_region: [person_years, single_region_measures]
  ravenstein.parallel: [Executor, InProcess]
  ravenstein.paths: [dbt_project_dir]
  ravenstein.pipeline: []
  ravenstein.pipeline.age_shares: [age_shares]
  ravenstein.pipeline.area_classes: [classify_areas]
  ravenstein.pipeline.base_rates: [Schedule, BaseRates]
  ravenstein.pipeline.cohort_events: [cohort_events]
  ravenstein.pipeline.context: [work_dir, current_inputs, current_executor, reporting_bad_input]
  ravenstein.pipeline.demographic_inputs: [DemographicInputs]
  ravenstein.pipeline.demography: [Events, Demography]
  ravenstein.pipeline.estimate: [estimate_flows, add_cells]
  ravenstein.pipeline.evidence: [FlowEvidence, letters, load_evidence]
  ravenstein.pipeline.expectations: [check_sources]
  ravenstein.pipeline.factors: [StoredFlows]
  ravenstein.pipeline.forecasts: [forecast_flows]
  ravenstein.pipeline.frames: [study_of, frame_of, column, age_groups, positions, pivot, distance_matrix]
  ravenstein.pipeline.groupings: [flows_inside_groups]
  ravenstein.pipeline.ingest: [numbered_parts, settings, zones, lookups, tables, counts]
  ravenstein.pipeline.interaction: [interaction_models]
  ravenstein.pipeline.life_tables: [life_tables]
  ravenstein.pipeline.migration_events: [Migration, MigrationEvents]
  ravenstein.pipeline.model_choice: [loglinear_models, model_flows]
  ravenstein.pipeline.projection_intervals: [volatilities, simulated_totals]
  ravenstein.pipeline.projections: [project]
  ravenstein.pipeline.rows: [Rows, stacked, labelled, grid]
  ravenstein.pipeline.scenarios: [multipliers, national_totals]
  ravenstein.pipeline.schedule_counts: [ScheduleCounts, exposure_of, latest_by_age, zone_counts]
  ravenstein.pipeline.schedules: [fit_all_schedules]
  ravenstein.pipeline.transition_accounts: [Period, account_periods, transition_accounts]
  ravenstein.pipeline.validation: [validate]
  ravenstein.projection: []
  ravenstein.projection.cohort_component: [Rates, Projected, aged, project_cohorts]
  ravenstein.projection.life_table: [LifeTableProjection]
  ravenstein.projection.uncertainty: [Volatility, random_multipliers]
  ravenstein.readers: []
  ravenstein.readers.age_labels: [parse_age, implied_groups, subtotals, nested_extras, overlap, gaps]
  ravenstein.readers.anything: [read_anything]
  ravenstein.readers.blanks: [doubtful_blanks, unread_areas]
  ravenstein.readers.cells: [Cells, read_cells, area_label, categorical]
  ravenstein.readers.choosing: [chosen_layouts]
  ravenstein.readers.columns: [find_layout]
  ravenstein.readers.count_columns: [read_count_headings, choose_kind]
  ravenstein.readers.counts: [CountTable, read_counts]
  ravenstein.readers.families: [Family, family_of]
  ravenstein.readers.faulty_cells: [Mended, with_faults_as_text]
  ravenstein.readers.files: [read_bytes, open_sheets]
  ravenstein.readers.geography: [AreaTable, read_areas, find_lookup, code_headings]
  ravenstein.readers.headings: [label_role, is_code_heading, is_count_heading, count_meaning, piece_meaning, is_metadata]
  ravenstein.readers.labels: [fold, is_total, total_or_not_stated, parse_sex, years_in, reference_years, without_years,
    parse_year]
  ravenstein.readers.layout: [Layout]
  ravenstein.readers.limits: [require_within, require_plausible_packing]
  ravenstein.readers.numbers: [Numbers, looks_numeric, parse_numbers]
  ravenstein.readers.options: [ReadOptions, Note]
  ravenstein.readers.orientation: [row_of_areas, orient]
  ravenstein.readers.outline: [Outline, blocks, find_outline]
  ravenstein.readers.records: [Records, read_records, find_records]
  ravenstein.readers.rounding: [rounding_base]
  ravenstein.readers.sheet: [Sheet, as_text]
  ravenstein.readers.text: [decode, text_sheet]
  ravenstein.readers.text_columns: [damaged_counts, leave_out]
  ravenstein.readers.tidy_csv: [write_tidy_csv]
  ravenstein.readers.tidying: [relabelled, members, Tidier]
  ravenstein.readers.titles: [is_in_thousands, title_meaning]
  ravenstein.readers.total_rows: [blanks_meaning_total]
  ravenstein.readers.totals: [Subtotal, grand_totals, cell_ids, fill_suppressed, check_subtotal]
  ravenstein.readers.workbooks: [workbook_sheets]
  ravenstein.readers.wrapping: [join_wrapped_names]
  ravenstein.report: []
  ravenstein.report.data: [report_data]
  ravenstein.report.page: [write_report]
  ravenstein.schedules: []
  ravenstein.schedules.ages: [AgeDesign, exposure_shares]
  ravenstein.schedules.area_types: [area_types]
  ravenstein.schedules.classes: [Classes, differences, classify_by_parameters, classify_by_clustering, beale_f,
    adjusted_rand]
  ravenstein.schedules.curve: [Form, evaluate, conventional, rogers_castro]
  ravenstein.schedules.fitting: [fit_schedules, fit_rates]
  ravenstein.schedules.measures: [observed_measures, fitted_measures]
  ravenstein.schedules.optimiser: [Objective, minimise]
  ravenstein.schedules.result: [FitStatus, ScheduleFits]
  ravenstein.spreadsheet_text: [as_plain_text]
  ravenstein.study: []
  ravenstein.study.agreement: [age_scheme, check_settings, check_controls, check_splits]
  ravenstein.study.areas: [AreaMatch]
  ravenstein.study.base: [Section]
  ravenstein.study.draft_file: [write_draft, write_example]
  ravenstein.study.drafting: [Entry, Draft, draft_study]
  ravenstein.study.ethnic_groups: [read_overrides, ethnic_labels]
  ravenstein.study.inputs: [Inputs, load_inputs]
  ravenstein.study.projection_spec: [Change, Scenario, Projection]
  ravenstein.study.recodes: [Recodes, read_recodes, Geography]
  ravenstein.study.sources: [Part, LoadedSource, checksum, read_source, match_source]
  ravenstein.study.spec: [Source, EvenAges, Estimation, Study]
  ravenstein.study.spec_file: [study_file, load_study]
  ravenstein.study.split_tables: [warn_of_split_tables]
  ravenstein.study.zones: [name_key, Zones, read_zones, read_distances]
  ravenstein.tolerance: [rounding_allowance]
  ravenstein.warehouse: []
  ravenstein.warehouse.build: [Listener, Silent, build]
  ravenstein.warehouse.catalogue: [Column, Relation, quoted, relations, relations_to_copy, flow_row_count]
  ravenstein.warehouse.connection: [warehouse_file, connect, is_synthetic]
  ravenstein.warehouse.dbt_main: []
  ravenstein.warehouse.dbt_run: [dbt_environment, run_dbt]
  ravenstein.warehouse.diff: [Difference, differences]
  ravenstein.warehouse.export: [export]
  ravenstein.warehouse.folder: [working_in, swap_in, previous_build, roll_back, replacing]
  ravenstein.warehouse.freshness: [fingerprint, stale_sources]
  ravenstein.warehouse.postgres: [publish]
  ravenstein.warehouse.summary: [Summary, summarise]
  ravenstein.warehouse.table_docs: [tables_page]
library:
  ravenstein.SCHEMA_VERSION: {}
  ravenstein.__version__: {}
  ravenstein.accounts.Accounts:
    parameters: [persons, is_inside]
    attributes: [persons, is_inside, initial_population]
    methods:
      project: [self, steps]
  ravenstein.accounts.estimate_accounts:
    parameters: [initial, births, deaths, migrants, is_inside, infants=None]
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
  ravenstein.estimation.Estimator:
    parameters: [space, evidence, settings=None, composition=None, '*', may_fill=False]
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
    parameters: [year, fit, factors, sex_ratio, observed, adjustments, given]
    attributes: [year, fit, factors, sex_ratio, observed, adjustments, given, stored_cells]
    methods:
      is_given: [self, '*dims']
      margin: [self, '*dims', adjusted=True]
  ravenstein.estimation.flow_space:
    parameters: [zones, 'ages=(''all'',)', 'sexes=(''all'',)', 'ethnic_groups=(''all'',)', corridors=None]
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
  ravenstein.harmonising.age_shift_matrix:
    parameters: [groups, interval, to_event=True]
  ravenstein.harmonising.regroup:
    parameters: [counts, groups, targets, weights]
  ravenstein.harmonising.single_years:
    parameters: [counts, groups]
  ravenstein.harmonising.split_shares:
    parameters: [groups, targets, weights]
  ravenstein.interaction.InteractionFit:
    parameters: [beta, poisson_standard_error, exponents, observed, fitted, is_modelled, parameter_count, iterations,
      converged]
    attributes: [beta, poisson_standard_error, exponents, observed, fitted, is_modelled, parameter_count, iterations,
      converged, residuals, dispersion, standard_error, statistics]
  ravenstein.interaction.calibrate:
    parameters: [flows, distances, constraint='doubly', decay='power', scope='system', masses=None]
  ravenstein.lifetables.LifeTable:
    parameters: [form, survival, survivors, years, years_per_entrant]
    attributes: [form, survival, survivors, years, years_per_entrant, years_remaining, expectation_by_birth, expectation_by_residence,
      deaths, transfers, survivorship]
    methods:
      lifetime: [self, rates]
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
  ravenstein.pipeline.context.current_executor:
    parameters: []
  ravenstein.projection.LifeTableProjection:
    parameters: [tables, fertility]
    methods:
      step: [self, people]
      stable: [self]
  ravenstein.projection.Multipliers: {}
  ravenstein.projection.Projected:
    parameters: [population, components]
    attributes: [population, components]
  ravenstein.projection.Rates:
    parameters: [step_years, corridors, moves, mortality, fertility, emigration, immigrants, departures, arrivals]
    attributes: [step_years, corridors, moves, mortality, fertility, emigration, immigrants, departures, arrivals,
      out_rates]
    methods:
      carried: [self, by_zone, forward]
  ravenstein.projection.Volatility:
    parameters: [national, local, is_assumed=False]
    attributes: [national, local, is_assumed]
    methods:
      of: [years, rates, otherwise]
  ravenstein.projection.project_cohorts:
    parameters: [base, rates, multipliers, totals=(), net_migration=False]
  ravenstein.projection.random_multipliers:
    parameters: [volatilities, zones, steps, step_years, seed]
  ravenstein.readers.CountTable:
    parameters: [frame, kind, wheres, area_names, rounding, notes, wording, year_is_from_title]
    attributes: [frame, kind, wheres, area_names, rounding, notes, wording, year_is_from_title, dims]
    methods:
      at: [self, position]
      first_at: [self, dim, label]
  ravenstein.readers.ReadOptions:
    parameters: [kind=None, sheet=None, rows=None, columns=..., decimal=None, known_areas=...]
    attributes: [kind, sheet, rows, columns, decimal, known_areas]
  ravenstein.readers.read_counts:
    parameters: [path, options=None]
  ravenstein.report.write_report:
    parameters: [warehouse, target]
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
  ravenstein.study.Inputs:
    parameters: [path, study, zones, distances, ages, ethnic_labels, sources]
    attributes: [path, study, zones, distances, ages, ethnic_labels, sources, warnings]
  ravenstein.study.Source:
    parameters: ['*', file, kind, use=None, measure=None, interval=1, age_at='event', includes_within=False, year=None,
      other_zones='error', recodes=None, sheet=None, 'columns={}', rows=None, margins=None, decimal=None, rounding=None,
      lag_months=0, sum_years=1, period_end=None, stale_after_days=None, basis='observed']
    attributes: [file, kind, use, measure, interval, age_at, includes_within, year, other_zones, recodes, sheet,
      columns, rows, margins, decimal, rounding, lag_months, sum_years, period_end, stale_after_days, basis]
  ravenstein.study.Study:
    parameters: ['*', name='', title='', synthetic=False, stale_after_days=None, zones, recodes=None, distances=None,
      ethnic_groups=None, age_groups=None, estimation=..., projection=None, sources]
    attributes: [name, title, synthetic, stale_after_days, zones, recodes, distances, ethnic_groups, age_groups,
      estimation, projection, sources, age_bounds]
  ravenstein.study.load_inputs:
    parameters: [location]
  ravenstein.study.load_study:
    parameters: [path, problems=None]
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
      --kind: [flows, population, births, deaths, immigration, emigration, accounts]
      --sheet: any
      --rows: [origin, origins, destination, destinations]
      --decimal: [point, comma]
  init:
    required: [folder]
    optional: [files]
    switches: []
    options:
      --year: any
      --rows: [origin, origins, destination, destinations]
      --decimal: [point, comma]
  sql:
    required: [query]
    optional: []
    switches: []
    options:
      --out: any
      --format: [table, csv, json]
      -f: [table, csv, json]
  report:
    required: []
    optional: []
    switches: []
    options: {--out: any, --to: any}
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
  publish:
    required: [url]
    optional: []
    switches: []
    options: {--out: any, --schema: any, --table: any, -t: any}
  diff:
    required: []
    optional: [old, new]
    switches: []
    options: {--out: any, --tolerance: any}
  rollback:
    required: []
    optional: []
    switches: []
    options: {--out: any}
study_keys:
  name: ['20']
  title: ['20']
  synthetic: [false, true]
  stale_after_days: [5]
  zones: ['20']
  recodes: ['20']
  distances: ['20']
  ethnic_groups: ['20']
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
  projection.method: [cohort_component, life_table, growth_matrix]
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
  projection.scenarios.zero_migration: [false, true]
  projection.scenarios.national_totals:
  - {2040: 62000000}
  projection.scenarios.rates_through: [1600]
  sources:
  - - {file: people.csv, kind: population}
  sources.file: ['20']
  sources.kind: [flows, population, births, deaths, immigration, emigration, accounts]
  sources.use: [control, pattern, truth]
  sources.measure: [moves, transitions]
  sources.interval: [1]
  sources.age_at: [event, end]
  sources.includes_within: [false, true]
  sources.year: [1600]
  sources.other_zones: [error, ignore]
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
  audit_skipped: {table_name: VARCHAR, reason: VARCHAR}
  bridge_zone_grouping: {grouping_name: VARCHAR, zone_code: VARCHAR, member: VARCHAR}
  dim_age: {age_group: VARCHAR, age_from: INTEGER, age_to: INTEGER}
  dim_ethnic_group: {ethnic_group: VARCHAR}
  dim_sex: {sex: VARCHAR}
  dim_source: {source_id: INTEGER, file_name: VARCHAR, checksum: VARCHAR, kind: VARCHAR, use: VARCHAR, measure: VARCHAR,
    interval_years: INTEGER, age_at: VARCHAR, includes_within: BOOLEAN, rounding: DOUBLE, basis: VARCHAR, is_synthetic: BOOLEAN,
    dimensions: VARCHAR, first_year: INTEGER, last_year: INTEGER, cell_count: BIGINT}
  dim_year: {year: INTEGER, has_flows: BOOLEAN, has_population: BOOLEAN, measure: VARCHAR, interval_years: INTEGER,
    control_source_id: INTEGER}
  dim_zone: {zone_code: VARCHAR, zone_name: VARCHAR, zone_order: INTEGER, is_external: BOOLEAN, lon: DOUBLE, lat: DOUBLE,
    north_south: VARCHAR}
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
  fct_destination_dissimilarity: {year: INTEGER, grouping_name: VARCHAR, dimension: VARCHAR, category: VARCHAR,
    other_category: VARCHAR, dissimilarity_pct: DOUBLE, basis: VARCHAR}
  fct_distance_decay: {year: INTEGER, decay: VARCHAR, scope: VARCHAR, member: VARCHAR, beta: DOUBLE, standard_error: DOUBLE,
    poisson_standard_error: DOUBLE, mean_distance_km: DOUBLE}
  fct_distance_moved: {year: INTEGER, dimension: VARCHAR, category: VARCHAR, mean_distance_km: DOUBLE, median_distance_km: DOUBLE,
    basis: VARCHAR}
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
  fct_group_flow: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR,
    out_flow: DOUBLE, in_flow: DOUBLE, basis: VARCHAR, inside_flow: DOUBLE}
  fct_hierarchy: {year: INTEGER, grouping_name: VARCHAR, member: VARCHAR, hierarchy_rank: BIGINT, gains_from: BIGINT,
    loses_to: BIGINT, level_with: BIGINT, expected_gains_from: BIGINT, expected_loses_to: BIGINT}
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
  fct_population: {year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR, ethnic_group: VARCHAR, population: DOUBLE,
    basis: VARCHAR, source_id: INTEGER}
  fct_population_history: {year: INTEGER, zone_code: VARCHAR, population: DOUBLE, national_share_pct: DOUBLE, basis: VARCHAR,
    growth_rate_per_1000: DOUBLE, peak_population_year: INTEGER, peak_share_year: INTEGER}
  fct_population_projection: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, age_group: VARCHAR, sex: VARCHAR,
    ethnic_group: VARCHAR, population: DOUBLE, method: VARCHAR, base_year: INTEGER, basis: VARCHAR}
  fct_projection_component: {scenario: VARCHAR, year: INTEGER, interval_years: INTEGER, zone_code: VARCHAR, age_group: VARCHAR,
    sex: VARCHAR, initial_population: DOUBLE, births: DOUBLE, deaths: DOUBLE, in_flow: DOUBLE, out_flow: DOUBLE,
    immigration: DOUBLE, emigration: DOUBLE, correction: DOUBLE, final_population: DOUBLE, basis: VARCHAR}
  fct_projection_interval: {scenario: VARCHAR, year: INTEGER, zone_code: VARCHAR, population: DOUBLE, population_lower: DOUBLE,
    population_upper: DOUBLE, interval_basis: VARCHAR}
  fct_projection_score: {scenario: VARCHAR, method: VARCHAR, base_year: INTEGER, year: INTEGER, zone_error_pct: DOUBLE,
    age_sex_error_pct: DOUBLE, national_error_pct: DOUBLE}
  fct_projection_summary: {scenario: VARCHAR, method: VARCHAR, base_year: INTEGER, year: INTEGER, zone_code: VARCHAR,
    population: DOUBLE, child_dependency_pct: DOUBLE, old_age_dependency_pct: DOUBLE, national_share_pct: DOUBLE,
    share_change_points: DOUBLE, basis: VARCHAR}
  fct_relocation_probability: {year: INTEGER, interval_years: INTEGER, origin_code: VARCHAR, destination_code: VARCHAR,
    probability: DOUBLE, basis: VARCHAR}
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
    fertility_rate: DOUBLE, survivors: DOUBLE, years: DOUBLE}
  fct_spatial_focus: {year: INTEGER, grouping_name: VARCHAR, connectivity_pct: DOUBLE, gini: DOUBLE, coefficient_of_variation: DOUBLE}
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
  fct_vital_measure: {year: INTEGER, zone_code: VARCHAR, sex: VARCHAR, measure_name: VARCHAR, value: DOUBLE}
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
