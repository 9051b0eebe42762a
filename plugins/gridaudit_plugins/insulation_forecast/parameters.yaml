# The quantities in measurements that this plugin judges. help(gridaudit.Parameter) explains the keys.
- name: winding_tan_delta_percent
  label: winding tan δ, %
  unit: '%'
  least: 0
  most: 100
  higher_is_worse: true
  words: ['(tg|tan) ?(δ|delta|d) (ізоляції |изоляции )?(обмот|winding)\w*|winding (tan (δ|delta)|power factor)']
  short_words: ['(tg|tan) ?(δ|delta|d)|power factor']
  context_words: ['winding|обмот']
- name: bushing_tan_delta_percent
  label: bushing tan δ, %
  unit: '%'
  least: 0
  most: 100
  higher_is_worse: true
  words: ['(tg|tan) ?(δ|delta|d) ?1? (ввод|ввід|bushing)\w*|bushing (tan (δ|delta)|power factor)']
  short_words: ['(tg|tan) ?(δ|delta|d) ?1?( (c ?1|осн\w*( ізол\w*)?))?|(c ?1 )?(power factor|pf)']
  context_words: ['bushing|вв[оі]д|ув[оі]д']
- name: winding_resistance_mohm
  label: winding insulation resistance, MΩ
  unit: MΩ
  least: 0
  most: 10000000
  higher_is_worse: false
  words: ['(опір ізоляції|сопротивление изоляции) обмот\w+|r ?60|winding insulation( resistance)?']
  short_words: ['опір ізоляції|сопротивление изоляции|r ?(із|из)\w*|insulation resistance|ir( 1 min)?']
  context_words: ['winding|обмот']
- name: wiring_resistance_mohm
  label: wiring insulation resistance, MΩ
  unit: MΩ
  least: 0
  most: 10000000
  higher_is_worse: false
  short_words: ['(опір ізоляції|сопротивление изоляции|r ?(із|из)\w*|insulation( resistance)?|ir)( (l|live) (e|n|l|earth|live))?']
  context_words: ['panel schedule']
- name: oil_breakdown_kv
  label: oil breakdown voltage, kV
  unit: kV
  least: 1
  most: 120
  higher_is_worse: false
  words:
    - '(пробивна напруга|пробивное напряжение|напруга пробою|u ?пр|u ?проб)( (олив|масл)\w+)?|(oil )?(breakdown( voltage)?|bdv|dielectric (strength|breakdown))'
    - '(проб\w* (напр\w*|u)|(ел|эл)\w* (міцність|прочность)|electric strength)( (олив|масл)\w+)?|(mean |average |avg )?(bdv|breakdown( voltage)?)( (mean|average|avg))?'
