# The words of owners' price lists, as patterns on a text in lower case with single spaces for punctuation.

# A whole cell that names work and nothing else, so that its price may be for any asset.
plain_work:
  replace: 'зам[іе]н\w+|replace(ment)?'
  overhaul: 'кап\w* ?ремонт|overhaul'
  repair: '((поточний|текущий) )?(від|от)?ремонт\w*|repair'
  drying: '(ви|вы|про)?суш\w+( (ізоляці|изоляци)\w)?|dry(ing)?'
  oil_treatment: '(оброб|обработ|регенер|очи[сщ])\w+ (олив|масл)\w|oil.treatment|treat the oil'
# Work that our plugins price, besides the kinds in work_kinds.yaml.
other_work: [refurbish, change_device, add_rcd]

# In a description of work.
replacing: 'зам[іе]н|придбан|закупів|приобрет|покупк|нов(ий|а|е|ого|ої|і|ый|ая|ое)\b|реконструкц|ретрофіт|ретрофит|прокладанн|прокладк|replac|renew|new\b|overlay|re ?lay|retrofit|supply (and )?(install|fit)|uprat|installed|laid\b|change ?over|з монтажем|с монтажом'
parts: 'підшипн|подшипн|елемент|элемент|банк[аиуы]\b|муфт|привод|контакт|ущільн|уплотн|прокладок|ступен|(масл|олив)[аоиуы]\b|силікаг|силикаг|ізолятор|изолятор|щіт|щет|запобіж|предохр|вентилятор|радіатор|радиатор|камер|котушк|катушк|обмот|рпн|вв[іо]д(у|ів|а|ов|и|ы)?\b|ділянк|участк|вставк|реле|bearing|cells?\b|blocs?\b|joints?\b|termination|mechanism|contacts?\b|gasket|seals?\b|oil (only|change)|(the|of) oil|breather|insulator|brush|fuse|fans?\b|radiator|coil|interrupter|winding|tap ?changer|bushing|section|relay|charger|filter'
# Work on one part that the general kind `repair` stands for.
mending: 'муфт|пошкоджен|поврежден|fault|joint|leak|теч|reinstat|regas|відновл|восстановл|ремонт|repair|refurb|remedial|recondition'
drying: 'dry|dried|суш'
treating_oil: '(oil|масл|олив)\w* (\w+ )?(process|filter|treat|reclam|regen|purif|chang|replace)|(суш|дегаз|регенер|очи[сщ]|фільтр|фильтр|зам[іе]н)\w* (\w+ ){0,2}(масл|олив)[аоиуы]\b'
# Work on these mends no fault of the unit itself, in a price list or in a log.
auxiliaries: 'fans?\b|cool(er|ing)|heater|heating|light(s|ing)?\b|fenc|gate\b|door|roof|label|sign(s|age)?\b|gauge|bund\b|ladder|padlock|вентилятор|обдув|охолодж|охлажд|обігрів|підігрів|обогрев|подогрев|освітлен|освещен|огоро[жд]|огражд|двер|покрівл|кровл|дах|замк[аіи]|табличк|напис|драбин|термометр|маслопокаж|маслоуказ'
# In a list of goods, these rows are not the price of a unit.
fitting_only: '^(монтаж|встановлен|установк|налагодж|наладк|install|fitting|erection|commissioning)'
not_the_work: 'dismantl|demoli|removal|remove\b|disposal|design|drawings|feasib|transport|демонтаж|утиліз|утилиз|про[еє]кт|кошторис|смет|доставк|перевез'
not_done: 'postpon|cancel|deferr|not (yet )?(done|carried|complet|start)|tender|quot(e|ation)|to be\b|awaiting|pending|required|recommend|needs?\b|перенес|скасов|відмін|отмен|відкладен|отлож|не (викон|выполн|провед)|тендер|заявк|потріб|потребу|необхід|необход|требует|рекоменд|заплан|план\w* на'
one_pole: '(one|single|per|1) (pole|phase)|(одн\w+|один|1|за) (полюс|фаз)'
# What follows is what comes with the work, and not its object.
aside: '\(|\s(?:incl\w*\.?|including|with|c/w|з|із|зі|с|со)\s'
# What follows is the new unit.
new_unit: '\s(?:на|by|→)\s'
low_voltage: 'lv|low voltage|низьковольт|низковольт'
high_voltage: 'hv|mv|(high|medium) voltage|високовольт|высоковольт'

# What a price is for one of. Any other unit, such as a tonne, is not used.
per:
  item: '\d* ?(шт\w*|од\w*|ед\w*|к ?т|компл\w*|комірк\w|ячейк\w|об ?[єе]кт|послуг\w|робота|груп\w*|контур|each|ea|pcs?|no|nr|item|unit|sets?|site|job|lot|sum|ls|panel|bay|visit)( .*)?'
  metre: '(per |1 |за )?(п ?|пог\w* ?)?(м|m|lm|метр\w*|met(re|er)s?)( п\w*)?'
  pole: '(per |1 |за )?(фаз\w?|полюс|pole|phase)'
  km: '(per |1 |за )?(км|km)'

# In a heading. Earlier ones win.
columns:
  lead_months: 'lead|deliver|постав|термін|срок|строк'
  outage_hours: 'outage|shutdown|downtime|відключ|отключ|вимкнен|прост[іо]'
  quantity: 'кільк|колич|к сть|qty|quantity|no off'
  other: 'пдв$|ндс$|vat$|рік|год$|year|код|code|ref|поз|no$'
  total: 'разом|всього|усього|итого|всего|під ключ|под ключ|total|installed|all in'
  fitting_cost: 'монтаж|робот[аи]$|робіт$|работ[аы]?$|встановл|установк|бмр|смр|labour|labor|install|fitting|erection'
  purchase: 'нов(ого|ий|е|ое|ый)|обладн|оборуд|матеріал|материал|закуп|придбан|new|purchase|supply|equipment|material'
  new_type: 'зам[іе]н\w+ на|нов\w+ тип|replace(d|ment)? (with|by|type)|new type'
  per: 'од\w* вим|одиниця|од$|ед\w* изм|единица|units?( of measure\w*)?$|uom|per$'
  remark: 'прим|комент|коммент|remark|comment|note|постачальн|поставщ|supplier|contractor|підрядн|подрядч|джерело|source'
# In the heading of a sum for the whole quantity.
amount: 'сума|сумма|amount|extended'
# In the name of a register's column of lengths.
length: 'l (m|м|km|км)$|довж|длин|протяж|length|route'

# An urgent fault in one of these is mended by a new unit, if no repair has a price.
replaced_whole: [arrester, battery, bushing, earthing, instrument_transformer]
