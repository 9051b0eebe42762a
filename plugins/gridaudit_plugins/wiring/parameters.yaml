# The quantities in measurements that this plugin judges. help(gridaudit.Parameter) explains the keys.
- name: earth_loop_impedance_ohm
  label: earth fault loop impedance, Ω
  unit: Ω
  least: 0
  most: 100000
- name: rcd_trip_ms
  label: RCD trip time, ms
  unit: ms
  least: 0
  most: 100000
