# The words of lists of feeders, as patterns on a text in lower case with single spaces for punctuation.

# Headings, besides `from` and `to` in headings.yaml.
columns:
  section: 'с ш$|секц|сш$|шин[иы]$|bus( ?bar| section)?$|section$|(switch)?board$'
  name: 'фідер|фидер|приєднан|присоединен|назва|найменув|наименов|feeder|circuit$|name$|way$|ref$'
  breaker: 'апарат|аппарат|вимикач|выключат|ком[іи]рк|ячейк|breaker|[vo]?cb\b|switch$'
  cable: 'кл\b|кабел|лінія|линия|cable|line$'
  state: 'стан\b|состоян|положен|режим|схем[аі]|state|status|position|normal(ly)?$|normally|n o\b|nop\b|open|closed'
  is_open: '(normally |нормально )?(open|розімкн\w+|разомкн\w+|відключен\w+|отключен\w+)( point)?$|n o$|nop$|розрив$'
  load: 'навант|нагруз|load|demand|md\b|peak|робоч|рабоч|[iі] ?(max|макс|роб|раб)'
  no_load: 'contract|догов|дозвол|разреш|agreed|spare|headroom|capacity|доп\b|допуст|allow|setting|уставк'
  length: 'довж|длин|протяж|l [mмkк]|length'
  loss: '(збит|ущерб|убыт|прост[оі]|loss|cost|downtime).*\b(год|ч|час|h|hr|hour)\b'
  fault: 'к ?з\b|ік ?з|fault|short circuit'
  # What these name is not on the feeder.
  aside: 'резерв|авр|alternat|back ?(up|feed)|standby|примітк|примеч|remark|note|comment|що стає|наслід|effect|protect|захист|защит'
open: 'н [вор]$|авр|ats\b|auto\w* (change|transfer)|відкл|вимк|откл|розімк|разомк|розрив|разрыв|розділ|резерв|open|nop\b|n o$|no$|off$|standby'
closed: '(\w+ )?(увімк|ввімк|вкл|замкн|в робот|в работ|closed|n c$|nc$|on$|in service|live)'
open_in_a_remark: 'normally open|nop$|n o p|n o$|норм\w* (відкл|розімк|вимк|откл|разомк)|(точка|місце) (розриву|розділу|поділу)'
thousands: 'тис|тыс|k$|k (per|h)|000'

# In the name of a place.
grid: 'пл\b|вл\b|пс\b|мереж|сет[ьи]|облен|оср\b|систем|обл\w*енерго|dno|grid|utility|mains|supply|primary|network|incom\w* (line|supply)'
busbar: 'с ш|с(?=$| )|сш|секц\w*|шин\w*|bus ?bars?|bus|bars?|sect(ion)?'
# In the name of a breaker.
coupler: 'св\b|шзв|шсв|секційн|секционн|міжсекц|межсекц|bus ?(section|coupler|tie)|coupler|section (breaker|switch)'

# In the cell of a switch that the register lacks.
clears_no_faults: '(вн[ап]?|рв[зо]?|рлнд?)\b(?!.*(пк|запобіж|предохр))|роз.?єдн|разъедин|isolator|disconnector|(ring|load) (break )?switch'

# The rated voltages of windings and machines, and the nominal voltage that each stands for.
nominal_kv: {3.15: 3, 6.3: 6, 10.5: 10, 36.75: 35, 38.5: 35, 115: 110, 121: 110, 158: 150, 230: 220, 242: 220, 347: 330, 0.38: 0.4, 0.415: 0.4, 0.433: 0.4}
# What is added to a name to make an id, in its own alphabet.
suffixes:
  latin: {kv: kV, load: load, source: grid, cable: cable, switch: open point, breaker: breaker, isolator: switch}
  cyrillic: {kv: кВ, load: навантаження, source: мережа, cable: кабель, switch: розрив, breaker: вимикач, isolator: роз’єднувач}

# In the label or the heading of a transformer's load reading.
outgoing: 'фідер|фидер|приєднан|присоединен|відход|отход|[лф] ?\d|feeder|outgoing|way\b'
incoming: 'вв[іо]д|разом|всього|итого|всего|incom|main|total'
