# The quantities in measurements that this plugin judges. help(gridaudit.Parameter) explains the keys.
- name: earth_loop_impedance_ohm
  label: earth fault loop impedance, Ω
  unit: Ω
  least: 0
  most: 100000
  higher_is_worse: true
  words: ['(earth )?(fault )?loop impedance|(опір|сопротивление) петл[іи]( фаза нуль| фаза ноль)?']
  short_words: ['(measured )?zs( measured)?|max(imum)? measured zs|(earth )?(fault )?loop( impedance)?( zs)?|(z|опір|сопротивление) петл[іи]( фаза н[уо]ль)?|zп']
  context_words: ['panel schedule']
- name: rcd_trip_ms
  label: RCD trip time, ms
  unit: ms
  least: 0
  most: 100000
  higher_is_worse: true
  short_words: ['(rcd |rcbo )?(trip|tripping)( time)?|(rcd|rcbo) (test |disconnection |operating )?time|(час|время) (спрацюв|спрацьов|вимкн|відкл|сраб|откл)\w*( пзв| узо)?']
  context_words: ['panel schedule']
