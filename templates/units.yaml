# Units as people write them: for each quantity, each size with its spellings, as patterns in lower case with no spaces or dots.
# Insulation is not the same quantity as a winding's or a contact's resistance, so the two are never converted.
quantities:
  voltage:
    1: 'v(?:ac|dc)?|в|volts?'
    1000: 'kv|кв'
  current:
    1.0e-06: '[uμ]a|мка'
    0.001: 'ma|ма'
    1: 'a|а|amps?'
    1000: 'ka|ка'
  power:
    1: 'w|вт'
    1000: 'kw|квт'
    1000000: 'mw|мвт'
  apparent power:
    1000: 'kva|ква'
    1000000: 'mva|мва'
  resistance:
    1.0e-06: '[uμ](?:ω|ohms?)|мком'
    0.001: 'milliohms?|міліом'
    1: 'ω|ohms?|ом'
  insulation:
    1000: 'k(?:ω|ohms?)|ком'
    1000000: 'meg(?:a?ohms?)?|мегаом'
    1000000000: 'g(?:ω|ohms?)|гом'
    1000000000000: 't(?:ω|ohms?)|том'
  length:
    1: 'm|м|met(?:re|er)s?'
    1000: 'km|км'
  area:
    1: 'mm2|мм2|sqmm|квмм'
  time:
    2.7777777777777776e-07: 'ms|мс'
    0.0002777777777777778: 's|с|sec'
    0.016666666666666666: 'min|хв|мин'
    1: 'h|hrs?|hours?|год|годин[иа]?|ч|час(?:ов|а)?'
    24: 'd|days?|дн|день|днів|дні|дня|доб[аи]|діб|дней|сут|суток'
    168: 'wks?|weeks?|тиж|тижн(?:і|ів|я)|тиждень|нед|недел[ьия]'
    730.5: 'mo|mths?|months?|міс|місяц(?:ь|і|ів)|мес|месяц(?:а|ев)?'
    8766: 'y|yrs?|years?|р|рр|рік|рок(?:и|ів|у)|лет|года|г'
  concentration:
    0.001: 'ppb|мкг/кг'
    1: 'ppm|ppmv|мкл/л|[uμ]l/l|mg/kg|мг/кг|г/т|g/t'
    10000: '%об|об%|%vol|vol%|%мас|%масс'
  percent:
    1: '%(?:(?:від|от)\w*ном\w*|of(?:rat|nom)\w*)?|percent|відс'
  acidity:
    1: 'mg(?:koh)/g|мгкон/г|мгkoh/г'
  tension:
    1: 'mn/m|мн/м|dyne?s?/cm'
  temperature:
    1: '[°º˚][cс]|deg(?:rees)?c|град[cс]?'
  count:
    1: 'шт|pcs|од'
  capacitance:
    1.0e-12: 'pf|пф'
    1.0e-09: 'nf|нф'
    1.0e-06: '[uμ]f|мкф'
  pressure:
    1000: 'kpa|кпа'
    100000: 'bar|бар'
    1000000: 'mpa|мпа'
  mass:
    1: 'kg|кг'
  vibration:
    1: 'mm/s(?:rms)?|мм/с'
  level:
    1: 'db(?:[uμm]v)?|дб'
  charge:
    1: 'pc|пкл'
  capacity:
    1: 'ah|агод|ач'

currencies:
  UAH: 'грн|гривень|гривні|uah|₴'
  USD: 'usd|\$|дол'
  EUR: 'eur|€|євро|евро'
  GBP: 'gbp|£'
multiples:
  1000: 'тис|тыс|thous(?:ands?)?|k'
  1000000: 'млн|mln|mn|millions?'

# The unit of a parameter that declares none, by the ending of its name.
endings:
  _ppm: 'ppm'
  _percent: '%'
  _kv: 'kV'
  _mohm: 'MΩ'
  _uohm: 'µΩ'
  _ohm: 'Ω'
  _ms: 'ms'
  _mg_koh_g: 'mg KOH/g'
  _mn_m: 'mN/m'
