format: 1
name: My register
description: Invented example rows. Replace them with your own.
currency: UAH
equipment:
  - {id: T1, name: Main transformer, type: ТДН-16000/110, kv: 110, commissioned: 1998, replacement_cost: 14000000}
  - {id: Q1, name: Incoming breaker, type: МКП-110, kv: 110, commissioned: 1984, replacement_cost: 2400000}
  - {id: Q2, name: Feeder breaker, type: ВВ/TEL-10, kv: 10, commissioned: 2015, replacement_cost: 250000}
measurements:
  - {asset: T1, date: 2024-05-14, h2_ppm: 18, ch4_ppm: 12, c2h6_ppm: 8, c2h4_ppm: 10, c2h2_ppm: 0, co_ppm: 240, co2_ppm: 2100, oil_breakdown_kv: 58, oil_water_ppm: 12, oil_acidity_mg_koh_g: 0.04}
  - {asset: T1, date: 2025-05-20, h2_ppm: 22, ch4_ppm: 14, c2h6_ppm: 9, c2h4_ppm: 12, c2h2_ppm: 0, co_ppm: 260, co2_ppm: 2250, oil_breakdown_kv: 54, oil_water_ppm: 14, oil_acidity_mg_koh_g: 0.05}
defects:
  - {asset: T1, date: 2025-05-20, defect: Oil leak at the cover, severity: high, closed: null}
prices:
  - {asset: T1, work: repair, cost: 120000}
