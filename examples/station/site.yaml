format: 1
name: Riverside power station
description: An invented example that uses every assessor.
as_of: 2026-07-01
currency: UAH
settings:
  consequences: {presence_hours_per_year: [60, 180, 40], fatality_probability: 0.3, value_of_life: 30000000}
asset_types:
  - {id: air-blast-110, service_life_years: 25, replacement_cost: 2400000, failure_rate_per_year: 0.02, aged_failure_rate_per_year: 0.04, breaking_current_ka: 25}
  - {id: pump, service_life_years: 20, replacement_cost: 600000, lifetime_law: pump-life, repair_hours: 120, planned_rate_per_year: 1, planned_hours: 96}
lifetime_laws:
  - {id: pump-life, kind: weibull, shape: 2.2, scale_years: 14}
buses:
  - {id: B110, kv: 110}
  - {id: town, kv: 110}
  - {id: board, kv: 0.4}
  - {id: workshop, kv: 0.4}
lines:
  - {id: L1, from_bus: B110, to_bus: town, length_km: 32, fault_rate_per_km_year: 0.02}
breakers:
  - {id: Q1, type: air-blast-110, bus: B110, to: L1, commissioned: 1981, fault_current_near_ka: 29, fault_current_far_ka: 4.4}
sources:
  - {id: auxiliary, bus: board, ik3_max_ka: 6, ik3_min_ka: 5, rx: 0.5, x0x: 1, r0x0: 0.5}
cables:
  - {id: W1, from_bus: board, to_bus: workshop, length_m: 80, material: Al, section_mm2: 4, phases: 1}
protective_devices:
  - {id: QF1, bus: board, to: W1, kind: mcb, curve: C, rated_a: 25}
equipment:
  - {id: T1, name: Unit transformer, kv: 110, commissioned: 1990}
  - {id: P1, type: pump, commissioned: 2004}
  - {id: P2, type: pump, commissioned: 2012}
  - {id: P3, type: pump, commissioned: 2021}
systems:
  - {id: cooling, structure: k_of_n, k: 2, members: [P1, P2, P3], repair_crews: 1, required_availability: 0.9999}
measurements:
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2010-05-10, value: 0.41, temperature_c: 24}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2014-05-10, value: 0.52, temperature_c: 26}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2016-05-10, value: 5.5, temperature_c: 21}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2018-05-10, value: 0.6, temperature_c: 22}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2022-05-10, value: 0.77, temperature_c: 25}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2025-05-10, value: 0.93, temperature_c: 23}
