# What a type name or a description says that a piece of equipment is. The first that fits is taken.

# Soviet series and their successors, as they sound in Latin letters.
series:
  instrument_transformer: 'TFZM|TFN[DK]?|TFRM|TFUM|TOL|TPL|TPOL|TLM|TVLM|TOG|NKF|NTMI|NAMI|NOM|ZNOM|ZNOL|NDE'
  transformer: 'A?[TO]R?(?:M|D|DC|DTS|C|TS|NDC)T?N?[SGZF]?|TSZ?L?'
  tap_changer: 'RNT|RNOA|RS|SDV|SAV|SCV'
  bushing: 'G?BMT[PU]?|GMT[AB]?|GTT[AB]?|GKT|G?BMV|G?BMLP?'
  oil_breaker: 'MKP|U|S|VMG|VMGP|VMP|VMPE|VMPP|VMT|VMK|VMUE|VKE?|VPM|MGG|MMO|VM|VT|VTD'
  air_blast_breaker: 'VVN|VVB[MKO]?|VVD|VVSH|VNV|VVU|VVG'
  sf6_breaker: 'SF6|VGT|VGB|VGU|VEB|LTB|HPL'
  vacuum_breaker: 'VAC|VV|VVE|VBE|VR|VVTEL|VD'
  disconnector: 'RND[Z]?|RLND[Z]?|RDZ|RGN?|RV[OZR]?|RVF|RLN'
  arrester: 'RVS|RVM[GK]?|RVP|OPN[P]?'
  cable: 'A?[AS]B2?[LGN]?U?|A?[AS]SHV|C?A?SBL?|A?PVE?\w{0,6}P\w?|A?VBBSHV'
  motor: 'STD|SDN|DAZO|ATD|AIR|VAO'
  battery: 'SK|SN|OPZS|OPZV|GROE'
  capacitor_bank: 'UK[LMP]|UKRM|UKRL|KRM'

# Patterns on a text in lower case. What follows one of these is not the thing itself: "transformer, with OLTC".
clause_ends: '[,;(]|\s(?:with|c/w|w/|and|incl\S*|at|for|to|from|of|on|in|з|із|зі|с|для|до|від|от|на|та|і|и)\s'

words:
  bushing: 'bushing|\bвв[іо]д(?!н)'
  tap_changer: 'tap.?changer|oltc|\bрпн\b'
  instrument_transformer: '(current|voltage|instrument) transformer|трансформатор\w* (струм|напр|ток)'
  earthing: 'earth(ing)?( (grid|mat|electrode|system|rod|nest|bar)s?)?$|earth (grid|mat|electrode|system|rod)|grounding|заземл'
  capacitor_bank: 'capacitor|\bpfc\b|power factor correction|конденсатор|\bб?ск\b|\bку\b'
  busbar: 'bus.?bar|bus.?duct|шинопров|збірні шини|сборные шины|ошиновк|струмопров|токопров'
  ring_main_unit: 'ring main unit|\brmus?\b'
  battery: 'batter|ак+ум(улятор|\.)|\bак?б\b'
  arrester: 'arrest[eo]r|р[оа]зрядник|обмежувач перенапр|ограничитель перенапр|\bопн\b'
  disconnector: 'disconnector|isolator|роз.?єднувач|разъединитель'
  sf6_breaker: 'sf6|sf₆|[еэ]легаз'
  vacuum_breaker: 'vacuum|\bvcb\b|вакуум'
  air_blast_breaker: 'air.?blast|повітрян\w+ вимикач|воздушн\w+ выключатель'
  oil_breaker: '\boil\b|\bocb\b|масл[яо]н|оливн'
  breaker: 'breaker|\b[vo]cb\b|вимикач|выключатель'
  transformer: 'transformer|трансформатор|\bтр-р|\bтр-ор|\btx\b|\b[ok]na[nf]\b'
  diesel_set: '(diesel|standby|emergency) gen\w*|gen.?set|дизель.?генератор|дизельн\w+ (генератор|[еэ]лектростанц)|\bд(гу|ес|эс)\b'
  generator: 'generator|alternator|генератор'
  motor: '\bmotor|двигун|двигатель'
  cable: '\bcable|кабел|\bкл\b'
  board: '(switch|panel)board|\bщит'
