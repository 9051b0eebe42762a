name: Invented substation
as_of: 2026-07-01
requires: [thermography]
equipment:
  - {id: QS1, name: Line disconnector}
  - {id: QS2, name: Bus disconnector}
  - {id: QS3, name: Spare feeder}
thermal_surveys:
  - {asset: QS1, surveyed: 2026-06-10, hot_c: 41, sound_c: 31, load_percent: 50}
  - {asset: QS2, surveyed: 2026-06-10, hot_c: 36, sound_c: 34, load_percent: 80}
  - {asset: QS3, surveyed: 2026-06-10, hot_c: 25, sound_c: 24, load_percent: 10}
