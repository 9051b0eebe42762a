# What a circuit supplies, as patterns at the start of a word. The strictest comes first, so that bathroom lights are wet.
uses:
  medical: 'medical(?! (office|record|store|cent))|life.?support|operating (theat|room|table)|intensive care|icu\b|itu\b|resuscit|dialysis|ana?esthe|neonat|delivery room|операційн\w+\b(?! (кас|зал|день))|операционн\w+\b(?! (касс|зал|день))|оперблок|реанім|реаним|інтенсивн\w+ терап|интенсивн\w+ терап|життєзабезп|жизнеобесп|швл\b|ивл\b|(гемо)?діаліз|(гемо)?диализ|родзал|пологов\w+ зал|медичне$|медицинское$'
  safety: 'safety|fire.?(pump|alarm|lift|fight|suppress|damper)|sprinkler|smoke (extract|vent|fan|control)|emergency light|escape light|evacuation|(проти)?пожеж|(противо)?пожар|димо(видал|усув)|дымоудал|спринклер|аварійн\w* осв|аварийн\w* осв|евакуац|эвакуац|безпек[аи]$'
  wet: 'wet\b|bath|shower|sauna|pool|washroom|ванн|душ(\b|[ое]в|[уі]\b)|саун|бас+ейн|санвуз|сануз|лазн'
  outdoor: 'out(door|side)|exterior|garden|yard|вули[цч]|улич|зовнішн|наружн|надвір|подвір|двор[ауео]?\b'
  sockets: 'socket|outlet|receptacle|розет|штепсел'
  lighting: 'light|lamp|освітл|освещ|світл|світильн|свет(\b|ильн)'
  distribution: 'distribution|riser|submain|стояк|розподіл|распредел|магістрал|магистрал'
  motor: 'motor|pumps?\b|fans?\b(?! heater)|lifts?\b|elevator|compressor|sprinkler|smoke extract|(е|э)?(лектро)?(двигун|двигател)|насос|вентилятор|ліфт|лифт|компрес|димовидал|дымоудал'
  fixed: 'fixed|cooker|oven|boiler|heater|dishwasher|стаціонар|стационар|плит[аи]|бойлер'
# Medical only on a board that has a medical circuit.
medical_among_others: 'theat(re|er)'
ring: 'ring\b|rfc\b|кільц|кольц'
