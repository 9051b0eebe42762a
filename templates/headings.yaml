# Other words for our columns, as patterns on a heading in lower case, with its unit and punctuation taken off.
# A whole match is taken. A match of part of a heading is only suggested. Earlier columns, and earlier patterns, win.

# These say nothing about the equipment.
ignored:
  - '(no|n|nr) ?(з|п) п|no|n|nr|row|s no|item no|пп|зп|порядковий номер'
  - '(no|номер) (протокол|проб|акт|звіт)\w*|(протокол|проба|акт)( no)?|(report|protocol|sample|lab|cert\w*|job|wo) (no|id|number|ref\w*)|(no|номер) (прот|запис)\w*|ref|item'

assets:
  id: &id
    - '(asset|equipment|unit|plant|transformer|breaker) ?(id|no|number|tag|code|ref\w*)|tag( no)?|designation|identifier|asset'
    - '(диспетчерськ|диспетчерск|дисп|оперативн|опер)\w* (найм|наим|назв|номер|no|познач|обознач)\w*|обозначение|познач\w*|код|дно|дн'
    - '(інв|инв)\w* (no|n|номер)|(no|номер) (інв|инв)\w*|inv\w* (no|number)'
    - '(зав|заводськ\w+|заводск\w+|серійн\w+) (no|n|номер)|serial( no| number)?'
  name: ['(найменування|наименование|назва|название)( обладнання| оборудования)?|опис|description|equipment name|(вид|вид обладнання|вид оборудования)']
  type: ['(тип|марка|модель)( (обладнання|оборудования|трансформатора|вимикача|выключателя|марка|модель))?( повний)?|model( type)?|(make|manufacturer) (and )?(model|type)|type (designation|model)']
  substation: &substation ['(назва |найменування |наименование )?(підстанці|подстанци)\w+|пс|station|(substation|site)( name)?']
  commissioned:
    - '(рік|дата|год)? ?(введен|уведен|ввод|введ|вв)\w*( (в|у) (експл|экспл|робот|работ|ді)\w*)?|(рік|дата|год) (встановл|установ|монтаж)\w+'
    - '(year|date|yr)( of)? (comm|inst|energi)\w*|(commission|install)\w*( (year|date))?|in service (year|date|since)|year in service'
    - '(рік|год|дата) (вип|вып|вигот|изгот)\w*|(year|date|yr)( of)? (manufacture|built|made|mfr|mfg)|manufactured?( year)?|year|yom'
  retired: ['(дата|рік|год) (списан|демонтаж|виведен|вывод)\w*( (з|из) (експл|экспл)\w*)?|списано|(scrapped|decommissioned|removed)( on)?|(retirement|removal) date']
  service_status: ['(експлуатаційний )?(стан|статус|состояние)( (експлуатації|роботи))?|(service |asset )?status']
  last_restored: ['((рік|дата|год) )?(ост|останн\w+|посл|последн\w+) (кап\w* ?рем\w*|кр)|(date of |year of )?last (major )?overhaul']
  service_life_years: ['(норм\w* )?(строк|термін|срок) (служби|службы|експлуатації|эксплуатации) ?(норм\w*)?|(rated|design|nominal|service) life(time)?']
  replacement_cost: ['(вартість|ціна|стоимость|цена) (замін|замен|нов)\w+|(відновна|восстановительная) (вартість|стоимость)|replacement (cost|value|price)']
  kv: &kv ['(ном\w* |клас |класс )?(напруг|напряжени)\w+( ном\w*)?|u( ?ном)?|un|(nominal |rated |system )?voltage( class| level)?']
  hv_kv: ['(напруг|напряжени)\w+ вн|u ?вн|(hv|primary) voltage']
  lv_kv: ['(напруг|напряжени)\w+ нн|u ?нн|(lv|secondary) voltage']
  sn_mva: &power ['(ном\w* )?(потужн|мощн)\w+|s ?ном|sn|(rated )?power|rating']
  p_mw: ['(середн\w+ |средн\w+ )?(навантаження|нагрузка|потужність|мощность)|(mean |average )?(load|power)|p']
  rated_mw: *power
  load_kw: ['навантаження|нагрузка|потужність|load|power']
  breaking_current_ka: ['(ном\w* )?(струм|ток) (вимкн|відключ|вимик|відкл|отключ|откл)\w*|(відключальна|вимикальна|отключающая) (здатн|способн)\w+|(rated )?(breaking|interrupting) (current|capacity)']
  rated_a: ['ном\w* (струм|ток)|(струм|ток) ном\w*|(i|і) ?ном|(rated|nominal) current']
  length_km: &length ['довжина|длина|протяжн\w+|length']
  length_m: *length
  uk_percent: ['u ?(к|k|кз)|(напруга|напряжение) (кз|коротк\w+ замы?и?кан\w+)|impedance']
  operations: ['(кількість|количество|к сть|лічильник|счетчик) (операц|комутац|коммутац|спрацюв|циклів|циклов)\w*|(operation|ops) (counter|count)|(no|number) of operations']
  repair_hours: ['(час|тривалість|время) (ремонт|відновлен|восстановлен)\w+|(repair|restoration) (time|duration)|mttr']
  customers: ['(кількість|количество) (споживач|потребител)\w+|(no|number) of customers']

records:
  asset:
    - 'id|(asset|equipment|unit|transformer|breaker)( ?(id|no|number|tag|code))?|tag|designation'
    - '(диспетчерськ|диспетчерск|дисп|оперативн|опер)\w* (найм|наим|назв|номер|no|познач|обознач)\w*|обозначение|познач\w*|код'
    - '(інв|инв)\w* (no|n|номер)|(no|номер) (інв|инв)\w*|inv\w* (no|number)'
    - 'обладнання|оборудование|трансформатор|вимикач|выключатель|об ?єкт|объект'
    - '(зав|заводськ\w+|заводск\w+|серійн\w+) (no|n|номер)|serial( no| number)?'
  substation: *substation
  date:
    - 'дата (відбор|отбор|проб|виявл|выявл|обнаруж|викон|выполн)\w*( проб\w*)?|(sampl\w+|found|completion) date|date (sampled|found|done|of sampling)|sampled'
    - 'дата( (випроб|испыт|аналіз|анализ|вимір|измер)\w*)?|(test |reading )?date( of test| tested)?|tested|time ?stamp|date (and )?time|дата (і|й|та|и) (час|время)'
  parameter: ['(найменування |наименование |вимірюваний |контрольований )?(показник|показател|параметр)\w*|test|quantity|measurement|(вид|тип) (випроб|испыт|вимір|измер)\w*|test (type|name|description)|type of test']
  value: ['((виміряне|фактичне|измеренное|фактическое) )?(значення|значение)|результат|result|reading|measured( value)?|виміряно|измерено|факт']
  unit: ['од\w* вим\w*|одиниця|ед\w* изм\w*|units?( of measure\w*)?|uom']
  position: ['фаза|обмотка|полюс|схема (вимірювання|измерения)|phase|winding|pole']
  temperature_c: ['(температура|темп|t|т)( (олив|масл|обм|ізол|изол|проб)\w*)?|((oil|top oil|winding|sample) )?temp(erature)?']
  defect: ['(опис|описание|зміст|характер|найменування) дефект\w+|дефект|опис|описание|description|finding']
  severity: ['(категорія|категория|критичність|критичность|ступінь|важливість|пріоритет|приоритет)( дефект\w+)?|priority|category']
  closed: ['дата (усун|устран|закрит)\w+|усунуто|устранен\w*|(date )?(closed|fixed|resolved)( on| date)?']
  status: ['state|стан|состояние|(work|job|defect) status|стан дефекту|(відмітка про|отметка о[б]?) (викон|усун|выполн|устран)\w+']
  work: ['(вид )?(робіт|работ|роботи|работы|робота)|action|work done']
  per: ['од\w* вим\w*|одиниця|ед\w* изм\w*|units?( of measure\w*)?|uom']
  fitting_cost: ['монтаж|вартість монтажу|стоимость монтажа|fitting|installation']
  cost: ['(вартість|ціна|стоимость|цена)( (робіт|работ|ремонт\w*))?|price']

circuits:
  name: ['(circuit )?description|purpose|опис|описание|найменування|наименование|призначення|назначение|споживач|потребитель']
  residual_ma: ['(rcd |rcbo |пзв |узо )?([iі] ?[δd] ?n|residual( operating)? current|(диференц\w+|дифференц\w+) (струм|ток)|струм витоку|ток утечки)|rcd( rating| sensitivity)?|пзв|узо']
  device: ['(circuit )?breaker|mcb|protection|protective device|автомат|(автоматичний )?вимикач|(автоматический )?выключатель|апарат захисту|аппарат защиты']

# Words around a parameter that do not change what it is.
filler: '(вміст|концентрація|содержание|концентрация)( (розчинених|растворенных))?( (газ\w*))?|(dissolved )?gas(es)?( concentrations?)?|in oil|(в|у) (оливі|маслі|масле)'
positions: '(фаза|ф|phase|ph|pole|полюс) ?\w|[abcryuvwавс]|red|white|yellow|blue|l[123]|l[123] (l[123]|e|n)|(вн|сн|нн|hv|mv|lv|tv)( (вн|сн|нн|hv|mv|lv|tv|з|к|корпус|бак|земля|earth|ground|e|g)){0,3}'
# Taken out of a heading to find the other phases of the same quantity.
position_words: '(\d+ (min|хв|мин)|фаз\w|ф|phase|ph|pole|полюс\w?|[abcавсuvwrybne]|[abcавс]{2}|[uvw]{2}|ry|yb|br|[lu][123]|r[abcавс]|red|yellow|blue|hv|lv|вн|нн|earth|жила)\b'

# From here on, a match of some of the words counts. None of these decides alone: they are weighed with what a table holds.

# In the name of a sheet or a file, or in a title.
kinds:
  measurements: 'випроб|испыт|вимір|измер|замір|замер|протокол|аналіз|анализ|харг|хромат|фха|олив|масл|газ(и|ів|ы|ов)?\b|тепловіз|тепловиз|термограф|ізоляц|изоляц|опір|сопротивл|вібрац|вибрац|навантаж|нагруз|режимн|test|lab\b|oil|gas|dga|reading|result|measure|thermo|survey|insulation|resistance|load|discharge|vibration|condition monitor'
  defects: 'дефект|неполад|несправн|неисправ|зауваж|замечан|огляд|осмотр|defect|snag|remedial|deficienc|punch|finding|inspection'
  failures: 'відмов|отказ|аварі|авари|відключен|вимкнен|отключен|пошкоджен|поврежден|порушен|нарушен|інцидент|failure|outage|incident|breakdown|trip|interruption|fault (log|hist|rec)|faults'
  work_done: 'виконан\w+ (робот|робіт|ремонт)|выполнен\w+ (работ|ремонт)|перелік робіт|(журнал|облік|історія|учет) (ремонт|робіт|работ)|ремонти|ремонты|work (done|list|log|hist|order)|(maintenance|service|repair) (log|hist|record)|repairs$'
  schedule: 'графік|график|план\b|ппр|planned|planner|ppm|programme|maintenance (schedule|plan)|forward'
  prices: 'цін[аи]?\b|цен[аы]?\b|прайс|розцінк|расценк|кошторис|смет|вартіст|стоимост|price|cost|rates|budget|quot|tariff'
  feeders: 'фідер|фидер|приєднан|присоединен|схем[аи]|feeder|single line|circuits|connections|cable schedule|ways\b'
  equipment: 'реєстр|реестр|перелік|перечень|паспорт|обладнан|оборудован|register|assets?\b|equipment|inventory|plant list'
  gases: 'газ|харг|хромат|gas|dga'
  thermography: 'тепловіз|тепловиз|термограф|твк|thermo|thermal|infra ?red'

# In the headings of a table.
columns_of_kinds:
  defects: 'дефект|несправн|неисправ|виявл|выявл|обнаруж|усун|устран|категорія$|defect|severity|priority|raised|reported|rectif|remedial|closed|target date'
  failures: 'причин|прост[іо]|недовідп|недоотп|спрацюв|сработ|тривал|длительн|перерв|відновл|восстановл|збитк|ущерб|відмов|отказ|апв|cause|downtime|duration|restor|outage|tripped|operated|affected|time off|impact'
  work_done: 'вид (робіт|ремонт|работ)|виконан\w+ роб|выполнен\w+ раб|work (done|carried)|work$|type of work'
  schedule: 'план|next due|due date|planned|frequency|періодичн|периодичн'

# In one heading.
roles:
  limit: 'норм[аиы]\b|норма?т|нормован|нормир|доп\b|\w?доп\b|допуст|гранич|предел|межа|бракув|браков|reject|критері|критери|вимог|требован|limit|allow|permi|criteri|accept|spec\b|specif|threshold|toleran|required|pass (mark|level|value)|(alarm|action|alert) level|alarm( at)? \d|grenz|zuläss|dopuszcz|norma?\b'
  limit_word: '(?i:норма|limit|брак|reject)\b:?'
  extreme: 'max|min\b|minim|макс|мін\b|мин\b'
  verdict: 'висновок|висновки|заключ|вывод|оцінк|оценк|результат|стан\b|состояни|відповідн|придатн|ступінь|степень|діагноз|диагноз|result|verdict|conclusion|status|outcome|assessment|condition|pass|p f$|rating|grade|severity|categor|class|priority|diagnos|interpret|rag\b|ocena|wynik|ergebnis|bewertung'
  plain_verdict: 'висновок|висновки|заключ|оцінк|оценк|verdict|conclusion|outcome|assessment|pass fail'
  remark: 'прим|комент|коммент|рекоменд|зауваж|замечан|remark|comment|note|recommend|observation|action'
  condition: 'повітр|воздух|довкіл|навкол|окруж|зовн|погод|вологість( відн\w*)?$|u ?(випр|исп|вим|изм)|(випроб|испыт)\w* напр|напруга (випр|мега)|^(час|время|трив\w*|длит\w*)( (випр|исп|розр|разр)\w*)?( \w+)?$|u мега|(?<!від )(?<!от )(\w?ном\b|номін|номин)|паспорт|завод|базов|поперед|предыд|вихідн|исходн|прилад|прибор|зав no|інв|инв|довжин|длина|переріз|сечен|положен|ambient|amb\b|humid|rh\b|weather|(test|applied) (volt|current|kv|v\b)|test at|duration|(?<!of )(rated|rating|nominal)|nameplate|fl[ca]\b|full load|factory|baseline|previous|design|emissiv|instrument|serial|length|size|tap\b|no of'
  position: 'фаза|обмотк|полюс|схема|вузол|узел|точка|елемент|элемент|місце (вим|нагр|конт)|место (изм|нагр|конт)|ділянка|зона|контакт|відпай|положен|phase|winding|pole|point|component|connection|between|tap\b|string|electrode|compartment'
  place: 'об ?єкт|объект|підстанц|подстанц|пс\b|місце|место|розташ|станці|станци|цех|дільниц|майданчик|location|site|substation|sub\b|station|building|area|room'
  object: '(об ?єкт|объект)$'
  person: 'викона(в|вець|вці)|исполнит|провів|провел|лаборант|відповідальн|ответствен|піб|фио|підпис|подпись|хто|кто|прилад|прибор|протокол|by$|engineer|tester|technician|contractor|initials|signed|instrument|lab$|report|cert|owner'
  other_date: 'ост\w*|посл\w*|наступн|следующ|черг|кап\w* ?рем|ремонт|повірк|поверк|гарант|last|next|due|overhaul|calibrat|warrant|expir|replace|end of|випуск|выпуск|введ|ввод'
  deadline: 'термін|строк|срок|план|до\b|due|target|deadline|planned|required by|by when|termin|frist'
  closing: 'усун|устран|закри|закры|викон|выполн|факт|close|complet|fixed|resolved|rectif|cleared|repaired|done'
  status: 'статус|стан\b|состояни|відмітк|отметк|status|state'
  severity: 'категор|клас|ступ|степ|пріор|приор|критичн|pri\b|categor|cat\b|class|priority|severity|grade|code|risk'
  defect: 'дефект|несправн|неисправ|зауваж|замечан|неполад|defect|fault|finding|observation|problem|issue|description|опис'
  not_the_defect: '(asset|equipment|plant) description|категор|no\b|ref|type'
  remedy: 'захід|заход|меропр|меры|вжит|принят|виконан|выполнен|рекоменд|action|remed|work|recommend|resolution'
  from: 'звідки|откуда|джерело|источник|живлення від|живиться|початок|начало|від$|from\b|source|upstream'
  to: 'куди|куда|споживач|потребител|живить|кінець|конец|призначен|до$|to$|feeds|destination|supplies|serves|downstream|load served'
  at_fault: 'пошкодж|поврежд|відмов|отказ|обладнан|оборудован|елемент|at fault|fail|fault|plant|equipment|asset'
  tripped: 'комірк|ячейк|вимикач|выключат|фідер$|фидер$|приєднан|присоединен|feeder|breaker|tripped'
  cause: 'причин|що сталося|опис|характер|обставин|cause|description|details|what happened'
  money: 'цін[аи]|цен[аы]|вартіст|стоимост|сума|сумма|price|cost|rate$|amount|budget'
  rating: 'номінальні дані|номинальные данные|потужн|мощн|s ?ном|p ?ном|(i|і) ?(ном|доп)|(ном|допуст)\w* (струм|ток)|ampacity|rating|rated|power|capacity|size'
  rated_figure: '\w?ном\b|номін|номин|паспорт|rated|rating|nominal|nameplate|fl[ca]\b|full load'
  not_a_rating: 'відкл|вимкн|откл|кз\b|break|fault|short|withstand'

# Which side a bare limit is on: by the unit of its quantity, and failing that by its words.
limit_of_units:
  most: [resistance, current, concentration, acidity, vibration, charge, level]
  least: [insulation, tension, capacity]
limit_of_quantities:
  most: 'розбіж|расхожд|розхож|відхил|отклон|різниц|разн|асим|несим|витік|виток|утеч|перевищ|превыш|надлиш|δ|tg|tan\b|завант|загруз|навант|нагруз|вібр|вибр|кисл|волог|влаг|нагрів|час\b|время|температура( конт\w+)?$|deviat|unbal|imbal|spread|diff|leak|rise|touch|дотик|прикосн|delta|dt\b|load|vibrat|acid|moist|water|time|hot ?spot|power factor|impedance|error'
  least: 'спалах|вспыш|пробі|проби|пробо|u ?пр|ємн|емк|абс|кабс|поляриз|r ?60|тиск|давлен|густин|плотн|автоном|ізоляц|изоляц|flash|breakdown|bdv|dielectric|capacity|autonomy|run ?time|absorp|polari|pi\b|dar\b|pressure|purity|conductance|insulation|ir\b'

# Whole names.
any_place: 'пс|підстанція|подстанция|п ст|substation|sub|ss|кв|kv'
any_period: 'місяць|месяц|month|рік|год|year|дата|date'
any_sheet: '(sheet|аркуш|лист|table|таблиця|page|data|дані|measurements|протокол) ?\d*( від)?|\d+'
not_data: 'help|notes|довідка|примітки|read ?me|cover|contents|key|legend|зміст|титул\w*( \w+)?'
old_copies: 'архів|архив|стар[іиые]|копі|копи|old\b|archive|backup|copy|superseded'
