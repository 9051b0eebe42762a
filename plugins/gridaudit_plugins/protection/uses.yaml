# What a circuit supplies, as patterns at the start of a word. The strictest comes first, so that bathroom lights are wet.
uses:
  medical: 'medical(?! (office|record|store|cent))|life.?support|operating (theat|room|table)|intensive care|icu\b|[np]icu\b|scbu|hdu\b|ventilator\b|incubator|cpap|oxygen|кисн|кислород|кувез|в[аі]іт\b|віт\b|пит\b|орит\b|itu\b|resuscit|dialysis|ana?esthe|neonat|delivery room|операційн\w+\b(?! (кас|зал|день))|операционн\w+\b(?! (касс|зал|день))|оперблок|реанім|реаним|інтенсивн\w+ терап|интенсивн\w+ терап|життєзабезп|жизнеобесп|швл\b|ивл\b|(гемо)?діаліз|(гемо)?диализ|родзал|пологов\w+ зал|медичне$|медицинское$'
  safety: 'safety|fire.?(pump|alarm|lift|fight|suppress|damper)|sprinkler|smoke (extract|vent|fan|control)|emergency light|em\.? l(tg|ight)|fa panel|facp|aov\b|(wet|dry) riser|jockey|nurse call|ппкп|соу[еэ]|апс\b|оповіщ|оповещ|підпір повітря|підпору повітря|подпор\w* воздуха|(вентилятор|система|клапан) (ду|пд)|escape light|evacuation|(проти)?пожеж|(противо)?пожар|димо(видал|усув)|дымоудал|спринклер|аварійн\w* осв|аварийн\w* осв|евакуац|эвакуац|безпек[аи]$'
  wet: 'wet\b(?! riser)|bath|shower|sauna|pool|washroom|ванн|душ(\b|[ое]в|[уі]\b)|саун|бас+ейн|санвуз|сануз|лазн'
  outdoor: 'out(door|side)|exterior|garden|yard|вули[цч]|улич|зовнішн|наружн|надвір|подвір|двор[ауео]?\b'
  sockets: 'socket|outlet|ring (final|main|circuit)|ring$|rfc\b|receptacle|розет|штепсел'
  lighting: 'light|lamp|освітл|освещ|світл|світильн|свет(\b|ильн)'
  distribution: 'distribution|riser|submain|стояк|розподіл|распредел|магістрал|магистрал'
  motor: 'motor|pumps?\b|jockey|fans?\b(?! heater)|lifts?\b|elevator|compressor|lathe|saw\b|верстат|станок|пилорам|sprinkler|smoke extract|(е|э)?(лектро)?(двигун|двигател)|насос|вентилятор|ліфт|лифт|компрес|димовидал|дымоудал'
  fixed: 'fixed|cooker|oven|boiler|heater|dishwasher|стаціонар|стационар|плит[аи]|бойлер'
# Medical only on a board that has a medical circuit.
medical_among_others: 'theat(re|er)'
ring: 'ring (final|main|circuit|socket)|ring$|rfc\b|кільцев|кольцев'
# A safety service that is plugged in.
plugged_in: 'fire.?alarm|fa panel|facp|ппкп|nurse call'
# A motor's name may only say where something else is.
no_motor: '(pump|motor|lift|fan|compressor) (room|shaft|house|station|pit)|heat(er|ing)$|обігрів|обогрев|опалення насосн|насосн(ої|ой)'
