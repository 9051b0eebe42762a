format: 1
name: Zarichna 110/35/10 kV substation
description: An invented example. A substation of 1975, with only what its owner would know, and no prices.
as_of: 2026-07-01
currency: UAH

asset_types:
  - {id: TDTN-25000, service_life_years: 25}
  - {id: MKP-110, service_life_years: 25}
  - {id: S-35, service_life_years: 25}
  - {id: VMG-133, service_life_years: 25}
  - {id: RNDZ-110, service_life_years: 25}
  - {id: TFZM-110, service_life_years: 25}
  - {id: NKF-110, service_life_years: 25}
  - {id: RVS-110, service_life_years: 20}
  - {id: SK-8, service_life_years: 15}
  - {id: BMT-110, service_life_years: 25}
  - {id: SF6-110, service_life_years: 40}
  - {id: VAC-10, service_life_years: 30}

buses:
  - {id: B110-1, kv: 110}
  - {id: B110-2, kv: 110}
  - {id: B35-1, kv: 35}
  - {id: B35-2, kv: 35}
  - {id: B10-1, kv: 10}
  - {id: B10-2, kv: 10}

sources:
  - {id: grid1, bus: B110-1, ik3_max_ka: 14.5, ik3_min_ka: 8}
  - {id: grid2, bus: B110-2, ik3_max_ka: 14.5, ik3_min_ka: 8}

transformers:
  - {id: T1, hv_bus: B110-1, lv_bus: B10-1, sn_mva: 25, hv_kv: 115, lv_kv: 11, load_loss_kw: 140, vector_group: YNy0d11, commissioned: 1975, type: TDTN-25000, mv_bus: B35-1, mv_kv: 38.5, uk_hm_percent: 10.5, uk_hl_percent: 17.5, uk_ml_percent: 6.5}
  - {id: T2, hv_bus: B110-2, lv_bus: B10-2, sn_mva: 25, hv_kv: 115, lv_kv: 11, load_loss_kw: 140, vector_group: YNy0d11, commissioned: 1978, type: TDTN-25000, mv_bus: B35-2, mv_kv: 38.5, uk_hm_percent: 10.5, uk_hl_percent: 17.5, uk_ml_percent: 6.5}

breakers:
  - {id: Q110-T1, bus: B110-1, to: T1, type: MKP-110, commissioned: 1975, breaking_current_ka: 18.4, operations: 2900}
  - {id: Q35-T1, bus: B35-1, to: T1, type: S-35, commissioned: 1975, breaking_current_ka: 10}
  - {id: Q10-T1, bus: B10-1, to: T1, type: VMG-133, commissioned: 1975, breaking_current_ka: 20}
  - {id: Q35-F1, bus: B35-1, to: load35-1, type: S-35, commissioned: 1975, breaking_current_ka: 10}
  - {id: Q10-F11, bus: B10-1, to: load10-11, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, operations: 4100}
  - {id: Q10-F12, bus: B10-1, to: load10-12, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, operations: 600}
  - {id: Q10-F13, bus: B10-1, to: load10-13, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, operations: 600}
  - {id: Q110-T2, bus: B110-2, to: T2, type: MKP-110, commissioned: 1975, breaking_current_ka: 18.4, operations: 800}
  - {id: Q35-T2, bus: B35-2, to: T2, type: S-35, commissioned: 1975, breaking_current_ka: 10}
  - {id: Q10-T2, bus: B10-2, to: T2, type: VMG-133, commissioned: 1975, breaking_current_ka: 20}
  - {id: Q35-F2, bus: B35-2, to: load35-2, type: S-35, commissioned: 1975, breaking_current_ka: 10}
  - {id: Q10-F21, bus: B10-2, to: load10-21, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, operations: 600}
  - {id: Q10-F22, bus: B10-2, to: load10-22, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, operations: 600}
  - {id: Q10-F23, bus: B10-2, to: load10-23, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, operations: 600}
  - {id: Q110-SEC, bus: B110-1, to: B110-2, type: MKP-110, commissioned: 1975, breaking_current_ka: 18.4, closed: false}
  - {id: Q35-SEC, bus: B35-1, to: B35-2, type: S-35, commissioned: 1975, breaking_current_ka: 10, closed: false}
  - {id: Q10-SEC, bus: B10-1, to: B10-2, type: VMG-133, commissioned: 1975, breaking_current_ka: 20, closed: false}

disconnectors:
  - {id: QS110-T1, bus: B110-1, to: T1, type: RNDZ-110, commissioned: 1975}
  - {id: QS110-T2, bus: B110-2, to: T2, type: RNDZ-110, commissioned: 1975}

loads:
  - {id: load35-1, bus: B35-1, p_mw: 9, customers: 4000}
  - {id: load10-11, bus: B10-1, p_mw: 2.5, customers: 1500}
  - {id: load10-12, bus: B10-1, p_mw: 2.5, customers: 1500}
  - {id: load10-13, bus: B10-1, p_mw: 2.5, customers: 1500}
  - {id: load35-2, bus: B35-2, p_mw: 9, customers: 4000}
  - {id: load10-21, bus: B10-2, p_mw: 2.5, customers: 1500}
  - {id: load10-22, bus: B10-2, p_mw: 2.5, customers: 1500}
  - {id: load10-23, bus: B10-2, p_mw: 2.5, customers: 1500}

equipment:
  - {id: CT110-1, type: TFZM-110, commissioned: 1975, kv: 110}
  - {id: VT110-1, type: NKF-110, commissioned: 1975, kv: 110}
  - {id: SA110-1, type: RVS-110, commissioned: 1975, kv: 110}
  - {id: T1-bushA, type: BMT-110, part_of: T1, commissioned: 1975, nameplate_tan_delta_percent: 0.5}
  - {id: CT110-2, type: TFZM-110, commissioned: 1975, kv: 110}
  - {id: VT110-2, type: NKF-110, commissioned: 1975, kv: 110}
  - {id: SA110-2, type: RVS-110, commissioned: 1975, kv: 110}
  - {id: T2-bushA, type: BMT-110, part_of: T2, commissioned: 1978, nameplate_tan_delta_percent: 0.5}
  - {id: BAT, name: Station battery 220 V, type: SK-8, commissioned: 2009}
  - {id: EARTH, name: Earthing grid, commissioned: 1975}

defects:
  - {asset: QS110-T1, date: 2026-03-02, defect: 'Cracked support insulator, phase B', severity: critical}
  - {asset: T1, date: 2025-11-02, defect: Oil leak at main cover, severity: high}
  - {asset: Q10-F11, date: 2026-01-20, defect: Failed to trip on fault, severity: critical}

measurements:
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2014-06-10, value: 0.62, temperature_c: 20}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2018-06-10, value: 0.78, temperature_c: 20}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2022-06-10, value: 0.95, temperature_c: 20}
  - {asset: T1, parameter: winding_tan_delta_percent, date: 2026-06-10, value: 1.18, temperature_c: 20}
  - {asset: T2, parameter: winding_tan_delta_percent, date: 2014-06-10, value: 0.4, temperature_c: 20}
  - {asset: T2, parameter: winding_tan_delta_percent, date: 2018-06-10, value: 0.42, temperature_c: 20}
  - {asset: T2, parameter: winding_tan_delta_percent, date: 2022-06-10, value: 0.43, temperature_c: 20}
  - {asset: T2, parameter: winding_tan_delta_percent, date: 2026-06-10, value: 0.45, temperature_c: 20}
  - {asset: T1, parameter: oil_breakdown_kv, date: 2022-06-10, value: 52}
  - {asset: T1, parameter: oil_breakdown_kv, date: 2024-06-10, value: 47}
  - {asset: T1, parameter: oil_breakdown_kv, date: 2026-06-10, value: 43}
  - {asset: T2, parameter: oil_breakdown_kv, date: 2022-06-10, value: 62}
  - {asset: T2, parameter: oil_breakdown_kv, date: 2024-06-10, value: 63}
  - {asset: T2, parameter: oil_breakdown_kv, date: 2026-06-10, value: 61}
  - {asset: T1, parameter: winding_resistance_mohm, date: 2018-06-10, value: 600, temperature_c: 20}
  - {asset: T1, parameter: winding_resistance_mohm, date: 2022-06-10, value: 310, temperature_c: 20}
  - {asset: T1, parameter: winding_resistance_mohm, date: 2026-06-10, value: 140, temperature_c: 20}
  - {asset: T1, parameter: c2h2_ppm, date: 2024-06-10, value: 2}
  - {asset: T1, parameter: c2h2_ppm, date: 2025-06-10, value: 14}
  - {asset: T1, parameter: c2h2_ppm, date: 2026-06-10, value: 65}
  - {asset: T1, parameter: oil_water_ppm, date: 2024-06-10, value: 24}
  - {asset: T1, parameter: oil_water_ppm, date: 2025-06-10, value: 31}
  - {asset: T1, parameter: oil_water_ppm, date: 2026-06-10, value: 38}
  - {asset: T1, parameter: furan_2fal_ppm, date: 2022-06-10, value: 3.1}
  - {asset: T1, parameter: furan_2fal_ppm, date: 2026-06-10, value: 5.6}
  - {asset: T1-bushA, parameter: bushing_tan_delta_percent, date: 2018-06-10, value: 0.7, temperature_c: 20}
  - {asset: T1-bushA, parameter: bushing_tan_delta_percent, date: 2022-06-10, value: 0.9, temperature_c: 20}
  - {asset: T1-bushA, parameter: bushing_tan_delta_percent, date: 2026-06-10, value: 1.15, temperature_c: 20}
  - {asset: Q110-T1, parameter: contact_resistance_uohm, date: 2018-06-10, value: 900}
  - {asset: Q110-T1, parameter: contact_resistance_uohm, date: 2022-06-10, value: 1400}
  - {asset: Q110-T1, parameter: contact_resistance_uohm, date: 2026-06-10, value: 2600}
  - {asset: BAT, parameter: capacity_percent, date: 2022-06-10, value: 88}
  - {asset: BAT, parameter: capacity_percent, date: 2024-06-10, value: 74}
  - {asset: BAT, parameter: capacity_percent, date: 2026-06-10, value: 55}
  - {asset: SA110-1, parameter: leakage_current_ua, date: 2022-06-10, value: 520}
  - {asset: SA110-1, parameter: leakage_current_ua, date: 2026-06-10, value: 900}
  - {asset: EARTH, parameter: earth_resistance_ohm, date: 2026-06-10, value: 0.31, most_allowed: 0.5}
