format: 1
name: Riverside power station
description: >-
  An invented example. Three generator units, a 330 kV ring, a 110 kV double section, an autotransformer,
  6 kV auxiliaries and a workshop. Only the grid's infeeds are given: every other current comes from the scheme.
as_of: 2026-07-01
currency: UAH

settings:
  report: {organisation: Example Engineering (invented)}
  consequences: {presence_hours_per_year: [60, 180, 40], fatality_probability: 0.3, value_of_life: 30000000}
  supply_reliability: {load_cost_per_mwh: 60000, generation_cost_per_mwh: 2500, stuck_probability: 0.005, active_failure_share: 0.5}

asset_types:
  - {id: air-blast-330, service_life_years: 30, replacement_cost: 9000000, failure_rate_per_year: 0.04, aged_failure_rate_per_year: 0.06, repair_hours: 60, planned_rate_per_year: 0.2, planned_hours: 270, breaking_current_ka: 20}
  - {id: sf6-330, service_life_years: 40, replacement_cost: 9000000, failure_rate_per_year: 0.01, repair_hours: 40, planned_rate_per_year: 0.1, planned_hours: 100, breaking_current_ka: 40}
  - {id: oil-110, service_life_years: 30, replacement_cost: 2400000, environmental_cost: 300000, failure_rate_per_year: 0.02, aged_failure_rate_per_year: 0.04, repair_hours: 30, breaking_current_ka: 20}
  - {id: sf6-110, service_life_years: 40, replacement_cost: 2400000, failure_rate_per_year: 0.005, repair_hours: 20, breaking_current_ka: 40, peak_withstand_ka: 100}
  - {id: min-oil-6, service_life_years: 30, replacement_cost: 250000, failure_rate_per_year: 0.01, aged_failure_rate_per_year: 0.04, repair_hours: 24, breaking_current_ka: 20}
  - {id: vacuum-6, service_life_years: 30, replacement_cost: 250000, failure_rate_per_year: 0.004, repair_hours: 8, breaking_current_ka: 31.5}
  - {id: isolator, service_life_years: 40, replacement_cost: 600000, failure_rate_per_year: 0.002, repair_hours: 12, switching_hours: 0.5}
  - {id: busbar, failure_rate_per_year: 0.01, repair_hours: 6}
  - {id: line-330, r_ohm_per_km: 0.04, x_ohm_per_km: 0.32, r0_ohm_per_km: 0.25, x0_ohm_per_km: 1.0, fault_rate_per_km_year: 0.008, failure_rate_per_km_year: 0.002, repair_hours: 14}
  - {id: line-110, r_ohm_per_km: 0.16, x_ohm_per_km: 0.41, r0_ohm_per_km: 0.35, x0_ohm_per_km: 1.25, fault_rate_per_km_year: 0.03, failure_rate_per_km_year: 0.008, repair_hours: 10}
  - {id: turbo-200, sn_mva: 235, rated_kv: 15.75, xdss_pu: 0.19, cos_phi: 0.85, p_mw: 140}
  - {id: unit-330, sn_mva: 250, hv_kv: 347, lv_kv: 15.75, uk_percent: 11, load_loss_kw: 605, vector_group: YNd11, on_load_taps: no, service_life_years: 45, replacement_cost: 90000000, environmental_cost: 2000000, lifetime_law: transformer-life, repair_hours: 720}
  - {id: pump, service_life_years: 20, replacement_cost: 600000, lifetime_law: pump-life, repair_hours: 120, planned_rate_per_year: 1, planned_hours: 96}

lifetime_laws:
  - {id: pump-life, kind: weibull, shape: 2.2, scale_years: 14}
  - {id: transformer-life, kind: weibull, shape: 3.5, scale_years: 80}

buses:
  - {id: R1, name: "330 kV ring, corner 1", type: busbar, kv: 330}
  - {id: R2, name: "330 kV ring, corner 2", type: busbar, kv: 330}
  - {id: R3, name: "330 kV ring, corner 3", type: busbar, kv: 330}
  - {id: R4, name: "330 kV ring, corner 4", type: busbar, kv: 330}
  - {id: R5, name: "330 kV ring, corner 5", type: busbar, kv: 330}
  - {id: north, kv: 330}
  - {id: south, kv: 330}
  - {id: A110, name: "110 kV, section A", type: busbar, kv: 110}
  - {id: B110, name: "110 kV, section B", type: busbar, kv: 110}
  - {id: town, type: busbar, kv: 110}
  - {id: mill, type: busbar, kv: 110}
  - {id: U1, kv: 15.75}
  - {id: U2, kv: 15.75}
  - {id: U3, kv: 10.5}
  - {id: aux-6, name: 6 kV auxiliaries, type: busbar, kv: 6}
  - {id: board, name: Workshop main board, kv: 0.4}
  - {id: lathes, kv: 0.4}
  - {id: store, kv: 0.4}
  - {id: office, kv: 0.4}

sources:
  - {id: grid-N, bus: north, ik3_max_ka: 32, ik3_min_ka: 22, rx: 0.08, x0x: 1.3, r0x0: 0.12, failure_rate_per_year: 0.02, repair_hours: 2}
  - {id: grid-S, bus: south, ik3_max_ka: 25, ik3_min_ka: 16, rx: 0.08, x0x: 1.5, r0x0: 0.12, failure_rate_per_year: 0.02, repair_hours: 2}
  - {id: grid-T, name: Reserve infeed at the town, bus: town, ik3_max_ka: 4, ik3_min_ka: 3, rx: 0.3, x0x: 2.5, r0x0: 0.3, failure_rate_per_year: 0.2, repair_hours: 4}

generators:
  - {id: G1, type: turbo-200, bus: U1, unit_transformer: T1, auxiliaries: [cooling-water]}
  - {id: G2, type: turbo-200, bus: U2, unit_transformer: T2, auxiliaries: [cooling-water]}
  - {id: G3, bus: U3, unit_transformer: T3, sn_mva: 137.5, rated_kv: 10.5, xdss_pu: 0.19, cos_phi: 0.8, p_mw: 70}

transformers:
  - {id: T1, name: Unit transformer 1, type: unit-330, hv_bus: R2, lv_bus: U1, commissioned: 1990}
  - {id: T2, name: Unit transformer 2, type: unit-330, hv_bus: R4, lv_bus: U2, commissioned: 2009}
  - {id: T3, name: Unit transformer 3, hv_bus: B110, lv_bus: U3, sn_mva: 125, hv_kv: 121, lv_kv: 10.5, uk_percent: 10.5, load_loss_kw: 400, vector_group: YNd11, on_load_taps: no, commissioned: 1998, service_life_years: 45, replacement_cost: 45000000, lifetime_law: transformer-life, repair_hours: 480}
  - {id: AT1, name: Autotransformer, hv_bus: R5, mv_bus: A110, sn_mva: 250, hv_kv: 330, mv_kv: 115, uk_hm_percent: 10, uk_hl_percent: 34, uk_ml_percent: 22.5, ukr_hm_percent: 0.25, ukr_hl_percent: 0.5, ukr_ml_percent: 0.4, vector_group: YNa0d11, commissioned: 1994, service_life_years: 45, replacement_cost: 110000000, lifetime_law: transformer-life, repair_hours: 720}
  - {id: TA1, name: Auxiliary transformer, hv_bus: A110, lv_bus: aux-6, sn_mva: 16, hv_kv: 115, lv_kv: 6.3, uk_percent: 10.5, load_loss_kw: 85, vector_group: YNd11, commissioned: 2006, service_life_years: 45, replacement_cost: 14000000, lifetime_law: transformer-life, repair_hours: 200}
  - {id: TA2, name: Standby auxiliary transformer, hv_bus: B110, lv_bus: aux-6, sn_mva: 16, hv_kv: 115, lv_kv: 6.3, uk_percent: 10.5, load_loss_kw: 85, vector_group: Yd11, commissioned: 2006, service_life_years: 45, replacement_cost: 14000000, lifetime_law: transformer-life, repair_hours: 200}
  - {id: TW, name: Workshop transformer, hv_bus: aux-6, lv_bus: board, sn_mva: 0.25, hv_kv: 6, lv_kv: 0.4, uk_percent: 4.5, load_loss_kw: 3.7, vector_group: Dyn11, commissioned: 2003, service_life_years: 35, replacement_cost: 300000, failure_rate_per_year: 0.01, repair_hours: 48}

lines:
  - {id: L1, type: line-330, from_bus: R1, to_bus: north, length_km: 42}
  - {id: L2, type: line-330, from_bus: R3, to_bus: south, length_km: 65}
  - {id: L3, type: line-110, from_bus: A110, to_bus: town, length_km: 18}
  - {id: L4, type: line-110, from_bus: B110, to_bus: town, length_km: 18}
  - {id: L5, type: line-110, from_bus: B110, to_bus: mill, length_km: 12}

breakers:
  - {id: Q12, type: air-blast-330, bus: R1, to: R2, commissioned: 1986}
  - {id: Q23, type: sf6-330, bus: R2, to: R3, commissioned: 2015}
  - {id: Q34, type: sf6-330, bus: R3, to: R4, commissioned: 2015}
  - {id: Q45, type: sf6-330, bus: R4, to: R5, commissioned: 2018}
  - {id: Q51, type: sf6-330, bus: R5, to: R1, commissioned: 2018}
  - {id: QN, type: sf6-330, bus: north, to: L1, commissioned: 2012}
  - {id: QS, type: sf6-330, bus: south, to: L2, commissioned: 2012}
  - {id: QAT, type: sf6-110, bus: A110, to: AT1, commissioned: 2016}
  - {id: QAB, name: Section breaker, type: sf6-110, bus: A110, to: B110, commissioned: 2016}
  - {id: QT3, type: sf6-110, bus: B110, to: T3, commissioned: 2016}
  - {id: QL3, type: oil-110, bus: A110, to: L3, commissioned: 1984, breaking_current_ka: 18.4}
  - {id: QL4, type: sf6-110, bus: B110, to: L4, commissioned: 2016}
  - {id: QL5, type: oil-110, bus: B110, to: L5, commissioned: 1984, breaking_current_ka: 13.2}
  - {id: QT-A, type: sf6-110, bus: town, to: L3, commissioned: 2011}
  - {id: QT-B, type: sf6-110, bus: town, to: L4, commissioned: 2011}
  - {id: QT-R, type: sf6-110, bus: town, to: grid-T, commissioned: 2011, closed: no, switching_hours: 0.5}
  - {id: QA1, type: sf6-110, bus: A110, to: TA1, commissioned: 2006}
  - {id: QA2, type: sf6-110, bus: B110, to: TA2, commissioned: 2006}
  - {id: Q6-1, type: vacuum-6, bus: aux-6, to: TA1, commissioned: 2014}
  - {id: Q6-2, name: Standby incomer, type: vacuum-6, bus: aux-6, to: TA2, commissioned: 2014, closed: no, switching_hours: 0.05}
  - {id: Q6-CW, name: Sole feed of the cooling-water pumps, type: min-oil-6, bus: aux-6, to: cooling-water, commissioned: 1988, breaking_current_ka: 31.5}
  - {id: Q6-W, name: Workshop feed, type: min-oil-6, bus: aux-6, to: TW, commissioned: 1988, breaking_current_ka: 31.5}
  - {id: Q6-M, type: vacuum-6, bus: aux-6, to: M1, commissioned: 2014}

disconnectors:
  - {id: D12-1, type: isolator, bus: R1, to: Q12, commissioned: 2015}
  - {id: D12-2, type: isolator, bus: R2, to: Q12, commissioned: 2015}
  - {id: D-AB1, type: isolator, bus: A110, to: QAB, commissioned: 2016}
  - {id: D-AB2, type: isolator, bus: B110, to: QAB, commissioned: 2016}
  - {id: D-L3, type: isolator, bus: A110, to: L3, commissioned: 2016}
  - {id: D-L5, type: isolator, bus: B110, to: L5, commissioned: 2016}
  - {id: D6-CW, type: isolator, bus: aux-6, to: cooling-water, commissioned: 2014, replacement_cost: 40000}
  - {id: D6-W, type: isolator, bus: aux-6, to: TW, commissioned: 2014, replacement_cost: 40000}

motors:
  - {id: M1, name: Feed pump, bus: aux-6, rated_mw: 4, rated_kv: 6, cos_phi: 0.89, efficiency_percent: 96, starting_current_ratio: 5.5}

loads:
  - {id: town-load, bus: town, p_mw: 38, customers: 21000}
  - {id: mill-load, bus: mill, p_mw: 9, customers: 1}
  - {id: cooling-water, bus: aux-6, p_mw: 3.2, customers: 0, outage_cost_per_mwh: 0}
  - {id: workshop, bus: board, p_mw: 0.03, customers: 0}

cables:
  - {id: W1, from_bus: board, to_bus: lathes, length_m: 35, material: Cu, section_mm2: 16, phases: 3}
  - {id: W2, from_bus: board, to_bus: store, length_m: 80, material: Al, section_mm2: 4, phases: 1}
  - {id: W3, from_bus: board, to_bus: office, length_m: 25, material: Cu, section_mm2: 2.5, phases: 1}

protective_devices:
  - {id: QF1, bus: board, to: W1, kind: mcb, curve: C, rated_a: 50}
  - {id: QF2, bus: board, to: W2, kind: mcb, curve: C, rated_a: 25}
  - {id: QF3, bus: board, to: W3, kind: rcbo, curve: B, rated_a: 16, residual_ma: 30}

equipment:
  - {id: T1-bushing-B, name: "330 kV bushing, phase B", part_of: T1, nameplate_tan_delta_percent: 0.35, commissioned: 1990, service_life_years: 40, replacement_cost: 1500000, failure_rate_per_year: 0.002, repair_hours: 96}
  - {id: P1, type: pump, commissioned: 2004}
  - {id: P2, type: pump, commissioned: 2012}
  - {id: P3, type: pump, commissioned: 2021}

systems:
  - {id: cooling, structure: k_of_n, k: 2, members: [P1, P2, P3], repair_crews: 1, required_availability: 0.9999}

prices:
  - {work: replace, type: oil-110, new_type: sf6-110, cost: 2600000}
  - {work: replace, type: air-blast-330, new_type: sf6-330, cost: 9500000}
  - {work: replace, type: min-oil-6, new_type: vacuum-6, cost: 280000}
  - {work: refurbish, type: air-blast-330, cost: 2200000, years_gained: 18}
  - {work: drying, type: unit-330, cost: 1800000}

options:
  - {id: split-110, name: Run the 110 kV sections apart, asset: QAB, cost: 150000}

option_changes:
  - {option: split-110, asset: QAB, column_name: closed, value: no}

waivers:
  - {subject: Q6-W, rule: past-service-life, reason: The workshop moves to a new feeder next spring., expires: 2027-05-31}

limits:
  - {parameter: winding_tan_delta_percent, nominal: 0.3}

measurements:
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2010-05-10, value: 0.41, temperature_c: 24}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2014-05-10, value: 0.52, temperature_c: 26}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2016-05-10, value: 5.5, temperature_c: 21}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2018-05-10, value: 0.6, temperature_c: 22}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2022-05-10, value: 0.77, temperature_c: 25}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2025-05-10, value: 0.93, temperature_c: 23}
  - {asset: T1-bushing-B, parameter: bushing_tan_delta_percent, date: 2018-05-10, value: 0.38, temperature_c: 20}
  - {asset: T1-bushing-B, parameter: bushing_tan_delta_percent, date: 2022-05-10, value: 0.41, temperature_c: 20}
  - {asset: T1-bushing-B, parameter: bushing_tan_delta_percent, date: 2025-05-10, value: 0.43, temperature_c: 20}
  - {asset: AT1, parameter: oil_breakdown_kv, date: 2021-06-02, value: 68}
  - {asset: AT1, parameter: oil_breakdown_kv, date: 2023-06-06, value: 65}
  - {asset: AT1, parameter: oil_breakdown_kv, date: 2025-06-03, value: 63}
