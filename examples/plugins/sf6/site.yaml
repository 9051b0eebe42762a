name: Two breakers
description: Invented data.
as_of: 2026-07-01
requires: [sf6]
equipment:
  - {id: Q1, name: Tight, sf6_charge_kg: 10}
  - {id: Q2, name: Leaking, sf6_charge_kg: 10}
measurements:
  - {asset: Q1, date: 2025-06-01, sf6_added_kg: 0.06}
  - {asset: Q2, date: 2025-06-01, sf6_added_kg: 0.5}
  - {asset: Q2, date: 2026-06-01, sf6_added_kg: 0.7}
