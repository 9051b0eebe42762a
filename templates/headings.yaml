# Other words for our tables and columns, as patterns on a heading in lower case, with its unit and punctuation taken off.
# A whole match is taken. A match of part of a heading is only suggested. Earlier columns, and earlier patterns, win.
tables:
  equipment: ['(asset |equipment )?register|assets|реєстр( \w+){0,2}|реестр( \w+){0,2}|оборудование|перелік обладнання|паспорт\w*']
  transformers: ['трансформаторы|силов\w+ трансформатор\w+|power transformers']
  breakers: ['выключатели|circuit breakers']
  disconnectors: ['разъединители']
  defects: ['дефекты|(журнал|відомість|ведомость|перелік) дефект\w+|defect (list|log)']
  work_done: ['выполненные работы|work list|перелік робіт']
  measurements:
    - '(lab|test|oil|gas|dga)\w*( \w+){0,2}|readings|dissolved gas\w*( \w+)?'
    - '((фізико )?(хім\w* )?(аналіз|анализ)\w* )?(олив\w|масл\w|газ\w*|харг|фха)( \w+){0,3}|хроматограф\w+|(випробува|испытани|измерени)\w+( \w+){0,2}'

# These say nothing about the equipment.
ignored:
  - '(no|n|nr) ?(з|п) п|no|n|nr|row|s no|item no|пп|зп|порядковий номер'
  - '(no|номер) (протокол|проб|акт|звіт)\w*|(протокол|проба|акт)( no)?|(report|protocol|sample|lab|certificate) (no|id|number)'

assets:
  id: &id
    - '(asset|equipment|unit|transformer|breaker) ?(id|no|number|tag|code)|tag|designation|identifier|asset'
    - '(диспетчерськ|диспетчерск|дисп|оперативн|опер)\w* (найм|наим|назв|номер|no|познач|обознач)\w*|обозначение|познач\w*|код'
    - '(інв|инв)\w* (no|n|номер)|(no|номер) (інв|инв)\w*|inv\w* (no|number)'
    - '(зав|заводськ\w+|заводск\w+|серійн\w+) (no|n|номер)|serial( no| number)?'
  name: ['(найменування|наименование|назва|название)( обладнання| оборудования)?|опис|description|equipment name|(вид|вид обладнання|вид оборудования)']
  type: ['(тип|марка|модель)( (обладнання|оборудования|трансформатора|вимикача|выключателя|марка|модель))?|model|make and model|type designation']
  substation: &substation ['(назва |найменування |наименование )?(підстанці|подстанци)\w+|пс|station|(substation|site)( name)?']
  commissioned:
    - '(рік|дата|год)? ?(введен|уведен|ввод|введ|вв)\w*( (в|у) (експл|экспл|робот|работ|ді)\w*)?|(рік|дата|год) (встановл|установ|монтаж)\w+'
    - '(year|date)( of)? (commission|install|energi)\w+|(commission|install)\w*( (year|date))?|in service (year|date|since)|year in service'
    - '(рік|год|дата) (випуск|выпуск|виготовл|изготовл)\w+|(year|date)( of)? (manufacture|built|made)|manufactured?( year)?|year'
  retired: ['(дата|рік|год) (списан|демонтаж|виведен|вывод)\w*( (з|из) (експл|экспл)\w*)?|списано|(scrapped|decommissioned|removed)( on)?|(retirement|removal) date']
  service_status: ['(експлуатаційний )?(стан|статус|состояние)( (експлуатації|роботи))?|(service |asset )?status']
  service_life_years: ['(норм\w* )?(строк|термін|срок) (служби|службы|експлуатації|эксплуатации) ?(норм\w*)?|(rated|design|nominal|service) life(time)?']
  replacement_cost: ['(вартість|ціна|стоимость|цена) (замін|замен|нов)\w+|(відновна|восстановительная) (вартість|стоимость)|replacement (cost|value|price)']
  kv: &kv ['(ном\w* |клас |класс )?(напруг|напряжени)\w+( ном\w*)?|u ?ном|un|(nominal |rated |system )?voltage( class| level)?']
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
    - 'дата( (випроб|испыт|аналіз|анализ|вимір|измер)\w*)?|(test |reading )?date( of test| tested)?|tested'
  parameter: ['показник|показатель|параметр|test|quantity']
  value: ['значення|значение|результат|result|reading']
  unit: ['од\w* вим\w*|одиниця|ед\w* изм\w*|units?( of measure\w*)?|uom']
  position: ['фаза|обмотка|полюс|схема (вимірювання|измерения)|phase|winding|pole']
  temperature_c: ['(температура|темп|t)( (олив|масл|обмотк|ізоляц|изоляц|проб)\w+)?|((oil|top oil|winding|sample) )?temp(erature)?']
  defect: ['(опис|описание|зміст|характер|найменування) дефект\w+|дефект|опис|описание|description|finding']
  severity: ['(категорія|категория|критичність|критичность|ступінь|важливість|пріоритет|приоритет)( дефект\w+)?|priority|category']
  closed: ['дата (усун|устран|закрит)\w+|усунуто|устранен\w*|(date )?(closed|fixed|resolved)( on| date)?']
  status: ['state|стан|состояние|(work|job|defect) status|стан дефекту|(відмітка про|отметка о[б]?) (викон|усун|выполн|устран)\w+']
  work: ['(вид )?(робіт|работ|роботи|работы|робота)|action|work done']
  cost: ['(вартість|ціна|стоимость|цена)( (робіт|работ|ремонт\w*))?|price']

circuits:
  name: ['(circuit )?description|purpose|опис|описание|найменування|наименование|призначення|назначение|споживач|потребитель']
  device: ['(circuit )?breaker|mcb|protection|protective device|автомат|(автоматичний )?вимикач|(автоматический )?выключатель|апарат захисту|аппарат защиты']

# Words around a parameter that do not change what it is.
filler: '(вміст|концентрація|содержание|концентрация)( (розчинених|растворенных))?( (газ\w*))?|(dissolved )?gas(es)?( concentrations?)?|in oil|(в|у) (оливі|маслі|масле)'
positions: '(фаза|ф|phase|ph|pole|полюс) ?\w|[abcавс]|l[123]|(вн|сн|нн|hv|mv|lv|tv)( (вн|сн|нн|hv|mv|lv|tv|з|к|корпус|бак|земля|earth|ground|e|g)){0,3}'
