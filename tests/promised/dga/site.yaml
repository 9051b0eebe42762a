name: Three transformers
description: Invented data.
as_of: 2026-07-01
requires: [dga]
equipment:
  - {id: TR-1, name: Healthy, commissioned: 2004}
  - {id: TR-2, name: Hot connection, commissioned: 1988}
  - {id: TR-3, name: Arcing, commissioned: 1979}
measurements:
  - {asset: TR-1, date: 2025-06-01, h2_ppm: 12, ch4_ppm: 8, c2h6_ppm: 5, c2h4_ppm: 4, c2h2_ppm: <0.5}
  - {asset: TR-1, date: 2026-06-01, h2_ppm: 14, ch4_ppm: 9, c2h6_ppm: 6, c2h4_ppm: 4, c2h2_ppm: <0.5}
  - {asset: TR-2, date: 2025-06-01, h2_ppm: 40, ch4_ppm: 95, c2h6_ppm: 35, c2h4_ppm: 70, c2h2_ppm: 1}
  - {asset: TR-2, date: 2026-06-01, h2_ppm: 85, ch4_ppm: 210, c2h6_ppm: 70, c2h4_ppm: 380, c2h2_ppm: 10}
  - {asset: TR-3, date: 2026-06-01, h2_ppm: 420, ch4_ppm: 90, c2h6_ppm: 15, c2h4_ppm: 120, c2h2_ppm: 190}
