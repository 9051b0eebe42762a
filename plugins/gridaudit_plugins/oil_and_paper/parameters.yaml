# The quantities in measurements that this plugin judges. help(gridaudit.Parameter) explains the keys.
- name: oil_water_ppm
  label: water in oil, ppm
  unit: ppm
  least: 0
  most: 10000
  higher_is_worse: true
  trace: 5
  words:
    - '(вологовміст|влагосодержание|вміст (вологи|води)|содержание (влаги|воды)|волога|вологість)( (олив|масл)\w+)?|(oil )?(water|moisture)( content| in oil)?|h2o'
    - 'вологовм\w*|влагосод\w*'
- name: oil_moisture_ppm
  label: oil moisture, ppm
  unit: ppm
  least: 0
  most: 10000
  higher_is_worse: true
  trace: 5
- name: oil_acidity_mg_koh_g
  label: oil acidity, mg KOH/g
  unit: mg KOH/g
  least: 0
  most: 10
  higher_is_worse: true
  trace: 0.05
  words:
    - '(кислотне число|кислотное число|кислотність|кч)( (олив|масл)\w+)?|(oil )?(acidity|acid (number|value)|neutrali[sz]ation (number|value))'
    - 'кисл\w* ч\w*|к ч|total acid number'
- name: oil_tension_mn_m
  label: oil interfacial tension, mN/m
  unit: mN/m
  least: 1
  most: 80
  higher_is_worse: false
  words: ['(поверхнев|міжфазн|межфазн|поверхностн)\w+ (натяг|натяжение)|(oil )?(interfacial|surface) tension|ift']
- name: furan_2fal_ppm
  label: furan 2-FAL in oil, ppm
  unit: ppm
  least: 0
  most: 100
  higher_is_worse: true
  trace: 0.1
  words: ['(вміст |содержание )?(фуран\w*|фурфурол\w*)( (сполук|похідн|производн)\w*)?( 2 ?fal)?|(furans? )?2 ?fal|furans?|(2 )?fur(fural|aldehyde)']
