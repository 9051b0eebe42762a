name: Invented substation
as_of: 2026-07-01
currency: UAH
requires: [thermography]
equipment:
  - {id: QS1, name: Line disconnector}
  - {id: QS2, name: Bus disconnector}
  - {id: QS3, name: Spare feeder}
measurements:
  - {asset: QS1, date: 2026-06-10, joint_rise_k: 10 K, joint_load_percent: 50}
  - {asset: QS2, date: 2025-06-12, joint_rise_k: 22 K, joint_load_percent: 70}
  - {asset: QS2, date: 2026-06-10, joint_rise_k: 2 K, joint_load_percent: 80}
  - {asset: QS3, date: 2026-06-10, joint_rise_k: 1 K, joint_load_percent: 10}
work_done:
  - {asset: QS2, work: remake_joint, date: 2025-07-01}
prices:
  - {work: remake_joint, cost: 3000}
