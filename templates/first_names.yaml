# The names that were ours in the first release. Every other built-in name may have been a user's own first, so a sheet
# or a column that bears it never stops an audit. This file does not grow.

# No plugin may take these tables.
reserved_tables: [asset_types, buses, sources, generators, transformers, reactors, lines, circuits, cables, breakers,
  disconnectors, protective_devices, loads, motors, equipment, lifetime_laws, measurements, prices, options,
  option_changes, uncertainties, waivers]
other_tables: [trip_curves, burn_curves, limits, treatments, systems]
added_columns: [normal_life_years, duty_factor, location_factor, condition_factor, health_k_percent, kv,
  nameplate_tan_delta_percent, fault_current_near_ka, fault_current_far_ka, can_close, stuck_probability,
  active_failure_share, outage_cost_per_mwh, auxiliaries, runs_alone]
