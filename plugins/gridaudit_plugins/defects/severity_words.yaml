# Patterns on the words of a defect in lower case, each from the start of a word. The gravest that matches is taken.
# Taken out first.
harmless:
  - '(no|without|без|не виявлено|немає) (\w+ ){0,2}(leak|damage|arcing|smoke|overheat|crack|теч|пошкодж|тріщин|нагрів)\w*'
  - 'emergency (light|stop label|sign)\w*|аварійн\w+ освітлен\w+|аварийн\w+ освещен\w+|smoke detector|(danger|warning) (sign|notice|label)\w*|(not|non).urgent|не ?терміново'
  - '(\w+ ){1,2}(в|у) нормі|(\w+ ){1,2}в норме|без (крапель|капель|теч\w+)|(\w+ ){1,2}(is |are )?(ok|normal|satisfactory)\b'
  - '(знак|плакат)\w* (небезпеки|безпеки)'
critical:
  - 'аварійн\w+ (стан|дефект)|аварийн\w+ (состоян|дефект)|негайно|немедленно|дим\b|дым\b|задимл|горіння|займан|возгоран|дуг[аи]\b|обвугл|обугл'
  - 'не (вимика|вимкну|відключ|отключ)\w+|відмов\w* (\w+ )?(вимкн|відключ)\w+|отказ\w* (\w+ )?отключ\w+|оголен\w+ (\w+ )?(струмо|токо|част|шин|пров)'
  - 'immediate|emergency|smok(e|ing)|burning|arcing|charr|flashover|(fail\w*|will not|does not|did not) (to )?trip|exposed live|live parts? exposed'
# At least high, even where the log grades it lower.
grave:
  - 'не (запуска|запусти|заводи)|запах\w* (гар|гор|пал)|(обірван|оборван|обрив|обрыв|викрад|украд)\w* (\w+ ){0,2}(заземл|смуг|полос|нейтрал)'
  - '(will|does|did) not start|fail\w* to start|(hot|burnt) smell|earth\w* (\w+ ){1,2}(stolen|cut|severed|missing)'
high:
  - 'тріщин|трещин|пробій|пробой|перегрів|перегрев|нагрів|нагрев|теч[аіь]\b|витік|утечк|обрив|обрыв|руйнув|разруш|тріск|треск|потріск|іскр|искр|рів\w+ (масла|оливи)|уров\w+ масла|тиск|давлен|газов\w+ реле|захист|защит|заземл|термінов|срочн|запах|заїда\w+ (механ|прив)|обірван|оборван'
  - 'crack|overheat|hot ?spot|leak|tracking|discharge|ozone|crackl|sparking|oil level|low (gas|sf6|oil)|pressure|buchholz|protection|earth(ing)? |urgent|water ingress|swollen|bulg|smell|sticking|slow to open'
low:
  - 'фарб|краск|окрас|покраск|облущ|напис|надпис|табличк|бирк|плакат|маркуван|маркиров|ламп|освітлен|освещен|силікагел|силикагел|пил\b|запилен|пыл|трав[аи]\b|поросл|сміття|мусор|петл\w+ двер|двер|замок|замк[аи]\b|незначн|косметич|відпотів|отпотев|покажчик\w* трас|забруднен|загрязнен|корозі\w (рам|кожух|двер|огор)'
  - 'paint|label|sign(age|s)?\b|notice|lamp|bulb|light(ing|s)?\b|silica|dust|vegetation|weeds|litter|housekeeping|door|padlock|hinge|cosmetic|minor|surface (rust|corrosion)|graffiti|mimic|drawing|log ?book'
# In the planned remedy or its deadline.
put_off:
  - '(при|під час|во время) (\w+ )?(ппр|пр\b|то\b|тр\b|кр\b|огляд|осмотр|капрем|капіт|поточн|текущ|ремонт|нагод)|планово|навесні|весн(а|ою|ой)\b|влітку|улітку|літо|летом|[iі]{2,3} кв'
  - 'next (\w+ )?(ppm|service|shutdown|outage|maintenance|visit|overhaul)|when convenient|(in |until )(the )?(spring|summer)|routine'
