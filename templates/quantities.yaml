# How a reading that no plugin names is recognised for a norm. The first entry that fits is taken.
# Patterns are on text in lower case with single spaces for punctuation. `words` must be in the heading and `unless` must
# not; `context` must be in the heading or the name of the sheet or test; `families` are those of the asset.
# `units` gives the factor for each way of writing one, and one of them must be in the heading.
# `offsets` is added after that factor. A quantity that is `compared` is judged by its change or its phases too.
# `per_10k` divides the reading for each 10 K above 20 °C (the tables of РД 34.45-51.300-97 and ПТЕЕС imply these).

- {name: oil_tan_delta_90c_percent, words: &tan 'tg|tan|ddf|dissipation', context: 'олив|масл|oil|90', unless: 'обмот|winding|ввод|bushing|ізоляц'}
- {name: oil_flash_point_c, words: 'спалах|вспыш|flash'}
- {name: bushing_tan_delta_percent, words: *tan, families: [bushing]}
- {name: instrument_tan_delta_percent, words: *tan, families: [instrument_transformer]}
- {name: bushing_capacitance_pf, compared: yes, words: &farads 'пф|pf$|нф|nf$|capacitance', context: 'bushing|вв[оі]д', families: [transformer]}
- {name: winding_tan_delta_percent, words: *tan, unless: 'ввод|ввід|bushing', families: [transformer], per_10k: 1.41}
- {name: capacitance_pf, compared: yes, words: *farads, families: [bushing, transformer, instrument_transformer]}
- {name: absorption_ratio, words: 'к ?абс|k ?абс|коеф\w* абс|коэф\w* абс|r ?60 r ?15|absorption|dar\b', families: &wound [transformer, motor, generator]}
- {name: polarisation_index, words: 'pi$|p i$|polari|поляриз|r ?600 r ?60', families: *wound}
- {name: ratio_deviation_percent, words: '(трансформац|ratio|ttr|ктр).*(відхил|отклон|розбіж|расхожд|похиб|dev|err)|(відхил|отклон|розбіж|dev|err).*(трансформац|ratio|ttr|ктр)', families: [transformer]}
- {name: turns_ratio, compared: yes, words: 'трансформац|ratio|ttr|ктр|measured|вимір|измер|[abcавс]$', context: 'трансформац|turns ratio|ttr|ктр', unless: 'ом\b|ω|ohm|кв\b|kv\b|v\b|струм|ток|current', families: [transformer]}
- {name: winding_spread_percent, words: 'розбіж|розхож|расхожд|різниц|разброс|розкид|imbalance|unbalance|spread|deviation|відхил|отклон', context: 'r\b|опір|опор|сопрот|resist|обмот|winding', unless: 'завод|паспорт|струм|ток|current|ізол|factory', families: *wound}
- {name: leakage_asymmetry, words: 'к ?ас|k ?ас|асим|несим|asymm', families: [cable]}
- name: cable_leakage_ua
  words: &leak 'вит[іо]к|утеч|провідн|проводим|leak|(i|і) ?(вит|ут|пров)|струм|ток|current'
  families: [cable]
  units: &amperes {'мка|[μµu]a': 1, 'ма|ma': 1000}
- {name: arrester_current_ua, compared: yes, words: *leak, families: [arrester], units: *amperes}
- name: insulation_mohm
  parameters: [winding_resistance_mohm]
  words: 'r ?(із|из|60)|ізол|изол|insul|ir\b|megger|(hv|lv) e|опір|сопротивл|resistance'
  unless: 'r ?15|r ?600|10 (min|хв|мин)|обмоток пост|пост\w* (струм|ток)|контакт|перех|contact|оболон|sheath|dc resist|(опір|сопротивление) обмот|winding resist'
  units: {'мом|mω|mohms?|meg\w*': 1, 'гом|gω|gohms?': 1000}
  per_10k: 0.6667
- {name: winding_resistance_ohm, compared: yes, words: 'ом|ω|ohms?|mω|мом|mohms?', context: 'обмот|winding|пост\w* (струм|ток)|dc res', unless: 'ізол|insul|завод|паспорт|factory', families: *wound}
- {name: contact_resistance_uohm, words: 'мком|[μµu]ω|uohms?', families: [breaker, disconnector]}
- name: opening_time_ms
  words: '(час|время|t) ?(\w+ )?(вимк|відкл|откл|розмик)|(trip|open)\w* time'
  unless: 'різн|разн|spread'
  families: [breaker]
  units: &times {'мс|ms': 1, 'с|s|сек|sec': 1000}
- {name: closing_time_ms, words: '(час|время|t) ?(\w+ )?(увімк|ввімк|вкл|вмик)|clos\w* time', unless: 'різн|разн|spread', families: [breaker], units: *times}
- {name: vibration_mm_s, words: 'мм с|mm s'}
- {name: bearing_temperature_c, words: '(t|т|темп\w*|temp\w*) (\w+ )?(підш|подш)|(bearing|brg) temp', families: [motor, generator]}
- {name: lagging_cells, words: 'відста|отста|weak cells|(bad|failed|lagging) (cells|blocs)', families: [battery]}
- {name: capacity_ah, compared: yes, words: 'а ?год|а ?ч|ah\b', unless: 'ном|rated|паспорт', families: [battery]}
- {name: earth_resistance_ohm, words: 'ом|ω|ohms?|r\b|опір|сопротивл|resistance|рік|год|year', unless: 'ґрунт|грунт|soil|ρ|питом|удельн|ом м|зв ?яз|связ|bond|continu|перех|мом|mω', families: [earthing]}
- {name: load_percent, compared: yes, words: 'завант|навант|загруз|нагруз|load', unless: '[аa]$|amp', context: &thermal 'тепловіз|тепловиз|термограф|твк|thermo|thermal|infra ?red|ir (survey|scan)'}
- {name: survey_current_a, compared: yes, words: 'навант|нагруз|load|струм|ток\b|current', context: *thermal, units: {'[аa]|amps?': 1}}
- {name: reference_temperature_c, compared: yes, words: 'ref|справн|исправн', context: *thermal, units: &degrees {'f$': 0.555555555556, '\w+': 1}, offsets: &zero {'f$': -17.777777777778}}
- {name: temperature_excess_k, units: *degrees, words: 'δ ?[tт]|d ?t\b|delta|надлиш|избыт|перевищ|превыш|excess', context: 'тепловіз|тепловиз|термограф|твк|thermo|thermal|infra ?red|ir (survey|scan)|excess', unless: 'ambient|повітр|воздух|довкіл|rise'}
- {name: joint_temperature_c, units: *degrees, offsets: *zero, words: '(phase|фаза|ф) \w [cсf]$|[tт]\b|[tт] ?(max|макс)|темп|temp|hot ?spot', context: 'тепловіз|тепловиз|термограф|твк|thermo|thermal|infra ?red|ir (survey|scan)|joint temp', unless: 'ambient|повітр|воздух|довкіл|навкол|ref|справн|δ|rise'}

# Loads. Their `context` may be in the file's name too, and `unless_around` must be in neither the heading nor the sheet's name.
# `never` is a second `unless`, which they all share.
- &load
  name: loading_percent
  compared: yes
  in_file_name: yes
  words: 'завант|навант|загруз|нагруз|load|utili[sz]|of (rat|flc)|(від|от) ном|к ?з\b'
  context: 'завант|навант|загруз|нагруз|режимн|load|demand|mdi?\b|amps\b|utili[sz]|\d\d? 00\b'
  never: 'contract|догов|дозвол|разреш|agreed|spare|headroom|резерв|запас|вільн|свобод|capacity|availab|install|встановл|установл|limit|ліміт|лимит'
  unless: 'несим|асим|перекіс|перекос|unbal|imbal|growth|прир[іо]ст|thd'
  unless_around: 'холост|хх\b|no ?load|вит[іо]к|утеч|leak|випроб|испыт|inject|уставк|setting|пуск|start|neutral|нуль|нейтрал|к ?з [кk]?[аa]|fault|loss|втрат|потер'
  families: [transformer, cable, line, breaker, disconnector, busbar, board, ring_main_unit, motor, generator]
  units: {percent: 1}
- {<<: *load, name: loading_per_unit, words: '(коеф|коэф)\w* (зав|нав|заг|наг)|к ?з$|per unit|p u$|pu$', units: {'\w+': 1}}
- {<<: *load, name: load_power_factor, words: 'cos|pf$|p f$|power factor', units: {'\w+': 1}}
- {<<: *load, name: load_apparent_mva, words: '\w', units: {'ква|kva': 0.001, 'мва|mva': 1}}
- {<<: *load, name: load_active_mw, words: '\w', unless: 'год|ч\b|h\b', units: {'квт|kw': 0.001, 'мвт|mw': 1}}
- {<<: *load, name: load_current_a, words: '\w', unless: 'percent|n$|i ?[n0] [аa]$|кв$|kv$|[uv][abcавс]{0,2}\b|volt|напр|[tт]\b|темп|temp', units: {'[аa]|amps?|amperes?|струм|ток|current': 1}}
- {<<: *load, name: load_current_a, words: '[iі] ?[abcавс] [аa]$', context: 'замір|замер|reading', families: [transformer], units: {'[аa]': 1}}
