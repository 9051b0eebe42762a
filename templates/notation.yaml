# Words in the cells of a panel schedule, as patterns on text in lower case.

# The first that matches gives the device its kind, and perhaps its curve.
devices:
  - {kind: rcbo, words: 'rcbo|авдт(?:-?[36][234](?! ?[аa]\b))?|ад-?[1-6][24]?м?|диф\w*\.? ?авт\w*\.?|ds20\d|(?:bs ?)?(?:en ?)?61009(?:-1)?'}
  - {kind: fuse, curve: BS3036, words: '(?:bs ?)?3036|rewire?able|semi.?enclosed'}
  - {kind: fuse, curve: gG, words: 'ппн[иі]?(?:-?[34]\d(?! ?[аa]\b))?|nh(?:-?0{1,3}|-?[1-4])?|(?:bs ?)?(?:en ?)?(?:88(?:-\d(?:\.\d)?)?(?! ?[аa]\b)|60269)|hrc'}
  - {kind: fuse, words: 'н?пн-?2(?:-\d+(?! ?[аa]\b))?|нпн|пр-?2|(?:bs ?)?136[12]|fuses?|запобіжник|предохранитель|плавк\w+ вставк\w+|пробк\w'}
  - {kind: mccb, words: 'mccb|ва ?-?(?:5\d|88)-\d+|ае ?-?[12]0\d\d\w*|а3[17]\d\d\w*|ап-?50\w*|nsx\d*\w?|(?:bs ?)?(?:en ?)?60947(?:-2)?'}
  - {kind: mcb, words: 'mcb|[вb][аa] ?-?47(?:-\d+)?|автомат\w*(?: вимикач| выключатель)?|(?:bs ?)?(?:en ?)?60898(?:-1)?|sh?20\d|i?c60[nhl]|pl[467]|easy ?9|(?:circuit )?breaker'}
curve: '(?:type|тип|curve|char\w*\.?|х-ка|хар-ка|характеристик\w|крива\w?) ?([bcdвсд])|([bcdвсд])[ -]?(?:curve|type)'
selective: '(?:type |тип )?s|selective|селективн\w*|(?:time.?)?delay\w*'
rcd: 'rcd|rccb|пзв|узо|вд1?-63|(?:bs ?)?(?:en ?)?61008(?:-1)?'
# These are understood, and change no check.
of_no_effect: '(?:type|тип) (?:ac|a|f|ас|а)|\d{3} ?[vв]|abb|schneider|hager|legrand|eaton|siemens|iek|[иі]ек|eti|wylex|mk'

twin_and_earth: 't ?[&+] ?e|twin (?:and|&) earth|624[2]\w'
# By the section of the live cores, in mm².
earth_of_twin_mm2: {1: 1, 1.5: 1, 2.5: 1.5, 4: 1.5, 6: 2.5, 10: 4, 16: 6}
armour: 'swa'
in_a_cable: 'mm[2²]?|мм[2²]?|кв|sq|sqmm|pvc|xlpe|ls[0ofz]*h?|frls|fr|hf|нг\w*|нгд|[aаjo]|n|pe|cable|кабель|провід|провод|kv'

# In place of a device.
bridged: 'жуч(?:ок|ки)|перемичка|перемычка|bypass\w*|bridged|linked out|nail'
# From here on, as patterns on plain words. In a result or a remark.
failed: '(no|not|never|failed to) trip|did not (trip|operate)|не (спрац|сраб|вимика|відключ|отключ)|o c$|open circuit|обрив|обрыв|reversed|fail(ed)?$|live parts|exposed|burnt|melted|оплав|оголен|обгор|підгор|подгор'
continuity: 'continuity|r1|r2\b|металозв|металлосв'
tested: 'date|дата'
not_tested: 'lim|n v|n a|nt|not tested'
not_failed: '(no|none|not) (live|exposed|burnt|melted|sign)|(немає|нет|без|не виявлено) |repaired|rectified|усунен|устранен'

# The headings of a schedule in its owner's own layout, the surest first.
columns:
  board: '(distribution )?board( ref| name)?$|db( ref)?$|щит(ок)?$|панель$'
  rcd: 'пзв|узо|rcd|[iі] ?δ ?n|residual|диф'
  standard: 'bs( en)?( no| number)?$'
  breaking: 'breaking|capacity ka|icn|вимикальн|відключаюч|отключающ'
  ring: 'r ?n\b'
  rating: '[iі] ?н(ом)?\b|номін|номин|уставк|rating|rated|in\b|amps$'
  device: 'апарат|аппарат|автомат|захист|защит|запобіж|device|mcb|breaker|fuse|protect|ocpd|bs en|curve|хар ка|характеристик|type$|тип$'
  earth: 'cpc|earth|pe\b'
  section: 'переріз|перетин|сечен|csa|live|size|mm2|мм2'
  cable: 'кабел|пров[іо]д|марка|cable|wiring|conductor'
  length_m: 'довж|длин|length|l [mм]$'
  volts: '[uу] [вv]$|напруга|напряжение|volt'
  phases: 'phases$|к\w* фаз$|фаз$'
  commissioned: 'рік|год\b|year|install'
  circuit: 'гр\b|груп|лінія|линия|познач|обознач|circuit( no| ref| number)?$|way|cct|ref|no\b'
  name: 'спожива|потребител|найменув|наименов|признач|назнач|назва|description|designation|serves|purpose|circuit'
# A column with these is a test's result or its limit, and no part of the device.
of_a_test: 'випроб|испыт|спрац|сраб|час\b|время|trip|time|test|max|zs\b|ом$|ohms?$|ω|ka$|ка$'
spare: 'spare|резерв|вільн|свобод'
usual_ratings_a: [2, 3, 4, 5, 6, 10, 13, 15, 16, 20, 25, 30, 32, 40, 45, 50, 60, 63, 80, 100]
