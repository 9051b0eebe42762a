# Kinds of work. Each entry has the arguments of gridaudit.WorkKind. A condition is a parameter, the name of a test or
# an assessor, `operations`, `defects` for all of them, or `defect: ` and its words; * stands for any letters.
# `words` are patterns on an owner's text in lower case, with single spaces for punctuation. Earlier kinds win.

- work: replace
  name: Replacement
  renews: yes
  of_parts: yes
  words: ['(повна )?(замін|замен)\w*$', '(full |complete |unit )?replace(ment|d)?$']
- work: rewire
  name: Rewiring
  renews: yes
  words: ['rewir\w+$', '(замін|замен)\w* (електро|электро)?провод\w+$']
- work: overhaul
  name: Overhaul
  mends: ['*']
  leaves: ['furan_*']
  includes: [repair, drying, oil_treatment, contact_repair, survey]
  of_parts: yes
  words: ['кап(італьн|итальн)\w*', 'кап ?ремонт', 'кр$', 'overhaul', 'major service']
- work: drying
  name: Drying
  mends: ['*water*', '*moisture*', '*tan_delta*', '*power_factor*', '*resistance_mohm*', '*insulation*', '*polari*',
    '*absorp*', '*breakdown*', '*dielectric*', '*ізоляц*', '*изоляц*', '*волог*', '*влаг*', '*пробивн*', '*tg*', '*r60*']
  leaves: ['bushing_*', 'wiring_*']
  includes: [degassing]
  of_parts: yes
  words: ['(ви|вы|про|під|под|о)?суш(ін|к|ен|ил)', 'dried', 'dry(ing| ?out|$)']
- work: oil_treatment
  name: Oil treatment
  mends: ['oil_*', 'oil', 'oil *', '* oil*', '*олив*', '*масл*']
  includes: [degassing]
  of_parts: yes
  words: ['(оброб|обработ|регенер|очи[сщ]|фільтр|фильтр|центрифуг|замін|замен)\w* (\w+ )?(олив|масл)[аиуы]\b',
    'регенерац\w+$', 'oil (treat|chang|filt|reclam|regen|process|replace|purif|recondition)', 'treat the oil',
    '(filter|reclaim|chang|replac)\w* (the )?oil$']
# It takes gases and furans out of the oil, and leaves whatever made them.
- work: degassing
  name: Degassing
  words: [дегазац, degas]
- work: upgrade_protection
  name: Upgrade of protection
  words: [модерніз, модерниз, посилити]
- work: maintenance
  name: Maintenance
  words: ['(по|пере)?фарб', 'покрас|окрас', '(re)?paint', 'силікагел|силикагел|silica|breather', 'долив|top(ped|ping)? ?up',
    '(тех\w* ?)?(обслугов|обслужив)|то( \d)?$', '(routine|annual|planned) (service|maint)', '(maintenance|service|ppm)$',
    'змащ|смаз|greas|lubric']
- work: contact_repair
  name: Repair of contacts or joints
  mends: ['*contact*', '*контакт*', '*перехідн*', '*переходн*', '*joint*', '*thermo*', '*thermal*', '*тепловіз*',
    '*тепловиз*', '*термогр*', 'defect: *contact*', 'defect: *контакт*', 'defect: *joint*', 'defect: *connection*',
    'defect: *з?єднан*', 'defect: *соединен*', 'defect: *hot*', 'defect: *нагр*', 'defect: *termina*', 'defect: *lug*']
  is_vague: yes
  words: ['(підтяг|протяг|подтяж|протяж|підтяж|зачи[сщ]|ревіз|ревиз|ремонт)\w* (\w+ ){0,2}(контакт|зєднан|соединен)',
    '(re ?)?(tighten|torque|terminat|made|make)\w* (\w+ ){0,2}(joint|connection|contact|lug|termina)']
- work: bearing_repair
  name: New bearings
  mends: ['*bearing*', '*vib*', '*mm/s*', '*підшипн*', '*подшипн*', '*вібр*', '*вибр*', 'defect: *bearing*',
    'defect: *vibrat*', 'defect: *підшипн*', 'defect: *подшипн*', 'defect: *вібрац*', 'defect: *вибрац*']
  is_vague: yes
  words: [bearing, підшипник, подшипник]
- work: bushing_replacement
  name: New bushing
  mends: ['*bushing*', '*ввод*', '*ввід*', 'defect: *bushing*', 'defect: *ввод*', 'defect: *ввід*']
  is_vague: yes
  words: ['(замін|замен)\w* (\w+ )?вв[оі]д(?!н)', '(replac|renew|new)\w* (\w+ ){0,2}bushing|bushings? (replac|renew)']
- work: rewinding
  name: Rewinding
  mends: ['*winding*', '*stator*', '*insulation*', '*polari*', '*absorp*', '*обмот*', '*статор*', '*ізоляц*', '*изоляц*',
    'defect: *winding*', 'defect: *stator*', 'defect: *обмот*', 'defect: *статор*']
  is_vague: yes
  words: [перемот, 'rew(ind|ound)']
- work: repair
  name: Other repair
  mends: ['*']
  leaves: ['oil_*', 'furan_*', 'winding_tan_delta*', 'winding_resistance_mohm', 'wiring_*', 'capacity_*', operations]
  is_vague: yes
  words: ['(від|от)?ремонт', 'поточн|текущ', 'пр$|тр$', 'замін|замен', 'усун|устран', 'відновл|восстановл',
    'repair', 'replac|renew', 'rectif|fixed|corrective', 'joint(ed|ing)']
- work: survey
  name: Survey
  words: [опосвідч, освидетельств, обстеж, обслед, огляд, осмотр, inspect, survey]
- work: test
  name: Testing
  words: [випроб, испыт, вимір, измер, 'test']
- work: monitor
  name: Monitoring
  words: [спостер, наблюд]
- work: verify_data
  name: Check of the data
- work: failure
  name: Failure
  words: [відмов, отказ, 'fail(ed|ure)']
