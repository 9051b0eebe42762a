format: 1
name: My substation
description: Invented example rows. Replace them with your own.
currency: UAH
settings:
  consequences: {presence_probability: 0.03, fatality_probability: 0.3, value_of_life: 30000000}
  supply_reliability: {load_cost_per_mwh: 60000}
asset_types:
  - {id: oil-110, service_life_years: 30, replacement_cost: 2400000, failure_rate_per_year: 0.02, aged_failure_rate_per_year: 0.04, repair_hours: 30}
  - {id: vacuum-10, service_life_years: 30, replacement_cost: 250000, failure_rate_per_year: 0.004, aged_failure_rate_per_year: 0.01, repair_hours: 8}
buses:
  - {id: B110, kv: 110, failure_rate_per_year: 0.01, repair_hours: 6}
  - {id: B10, kv: 10, failure_rate_per_year: 0.01, repair_hours: 4}
  - {id: village, kv: 10, failure_rate_per_year: 0.01, repair_hours: 4}
sources:
  - {id: grid, bus: B110, ik3_max_ka: 19, ik3_min_ka: 12, rx: 0.1, x0x: 1.4, r0x0: 0.15, failure_rate_per_year: 0.1, repair_hours: 2}
transformers:
  - {id: T1, hv_bus: B110, lv_bus: B10, sn_mva: 16, hv_kv: 115, lv_kv: 11, uk_percent: 10.5, load_loss_kw: 85, vector_group: YNd11, commissioned: 1998, service_life_years: 45, replacement_cost: 14000000, failure_rate_per_year: 0.01, repair_hours: 200}
lines:
  - {id: L1, from_bus: B10, to_bus: village, length_km: 6, r_ohm_per_km: 0.42, x_ohm_per_km: 0.38, fault_rate_per_km_year: 0.2, failure_rate_per_km_year: 0.06, repair_hours: 5}
breakers:
  - {id: Q1, type: oil-110, bus: B110, to: T1, commissioned: 1984, breaking_current_ka: 18.4}
  - {id: Q2, type: vacuum-10, bus: B10, to: L1, commissioned: 2015, breaking_current_ka: 20}
loads:
  - {id: homes, bus: village, p_mw: 1.5, customers: 900}
limits:
  - {parameter: winding_tan_delta_percent, nominal: 0.3, limit: 1}
measurements:
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2021-05-14, value: 0.52, temperature_c: 22}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2025-05-20, value: 0.61, temperature_c: 21}
