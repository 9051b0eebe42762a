# Words in the cells of a panel schedule, as patterns on text in lower case.

# The first that matches gives the device its kind, and perhaps its curve.
devices:
  - {kind: rcbo, words: 'rcbo|авдт(?:-?[36][234](?! ?[аa]\b))?|ад-?[1-6][24]?м?|диф\w*\.? ?авт\w*\.?|ds20\d|(?:bs ?)?(?:en ?)?61009(?:-1)?'}
  - {kind: fuse, curve: BS3036, words: 'bs ?3036|rewire?able|semi.?enclosed'}
  - {kind: fuse, curve: gG, words: 'ппн[иі]?(?:-?[34]\d(?! ?[аa]\b))?|nh(?:-?0{1,3}|-?[1-4])?|(?:bs ?)(?:en ?)?(?:88(?:-\d(?:\.\d)?)?|60269)|hrc'}
  - {kind: fuse, words: 'н?пн-?2(?:-\d+(?! ?[аa]\b))?|нпн|пр-?2|bs ?136[12]|fuses?|запобіжник|предохранитель|плавк\w+ вставк\w+|пробк\w'}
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
