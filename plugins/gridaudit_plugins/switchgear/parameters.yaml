# The quantities in measurements that this plugin judges. help(gridaudit.Parameter) explains the keys.
- name: contact_resistance_uohm
  label: contact resistance, µΩ
  unit: µΩ
  least: 0
  most: 10000000
  higher_is_worse: true
  words:
    - '(перехідний опір|переходное сопротивление)( контакт\w+)?|(опір|сопротивление) контакт\w+|contact resistance'
    - '(перех|переход)\w* (опір|сопр\w*)( контакт\w+)?|r ?(пер|конт)\w*|ductor( (test|reading))?'
  short_words: ['опір|сопротивление|resistance|r']
  context_words: ['контакт|перехідн|переходн|contact|ductor']
- name: capacity_percent
  label: battery capacity, %
  unit: '%'
  least: 0
  most: 200
  higher_is_worse: false
  words: ['(залишкова |фактична )?(ємність|емкость)( (батаре|аб)\w*)?|(battery )?capacity']
