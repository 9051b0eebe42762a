format: 1
name: My substation
description: Invented example rows. Replace them with your own.
currency: UAH
buses:
  - {id: B110, kv: 110}
  - {id: B10, kv: 10}
sources:
  - {id: grid, bus: B110, ik3_max_ka: 19, ik3_min_ka: 12}
transformers:
  - {id: T1, type: ТДН-16000/110, hv_bus: B110, lv_bus: B10, sn_mva: 16, hv_kv: 115, lv_kv: 11, uk_percent: 10.5, load_loss_kw: 85, vector_group: YNd11, commissioned: 1998, replacement_cost: 14000000}
breakers:
  - {id: Q1, type: МКП-110, bus: B110, to: T1, breaking_current_ka: 18.4, commissioned: 1984, replacement_cost: 2400000}
  - {id: Q2, type: ВВ/TEL-10, bus: B10, to: village, breaking_current_ka: 20, commissioned: 2015, replacement_cost: 250000}
loads:
  - {id: village, bus: B10, p_mw: 1.5, customers: 900}
measurements:
  - {asset: T1, date: 2024-05-14, h2_ppm: 18, ch4_ppm: 12, c2h6_ppm: 8, c2h4_ppm: 10, c2h2_ppm: 0, co_ppm: 240, co2_ppm: 2100, oil_breakdown_kv: 58, oil_water_ppm: 12, oil_acidity_mg_koh_g: 0.04}
  - {asset: T1, date: 2025-05-20, h2_ppm: 22, ch4_ppm: 14, c2h6_ppm: 9, c2h4_ppm: 12, c2h2_ppm: 0, co_ppm: 260, co2_ppm: 2250, oil_breakdown_kv: 54, oil_water_ppm: 14, oil_acidity_mg_koh_g: 0.05}
defects:
  - {asset: T1, date: 2025-05-20, defect: Oil leak at the cover, severity: high, closed: null}
