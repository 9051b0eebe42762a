format: 1
requires: [insulation_forecast]

thresholds:
  # Testing more often than this is not practical, so the insulation needs work instead.
  shortest_practical_interval_years: 0.5
  low_resource_coefficient: 0.25
  critical_bushing_factor: 3
  test_notice_days: 180
  # The gap between a reading and its limit, as a share of the larger of the two.
  near_limit_headroom: 0.1
  far_from_limit_headroom: 0.8
  routine_test_days: 1461

rules:
  - id: reading-confirmed
    each: insulation_forecast
    condition: insulation_forecast.readings >= 2 and insulation_forecast.borne_out
    fact: reading_confirmed
    examples:
      fires: {insulation_forecast.readings: 3, insulation_forecast.borne_out: yes}
      does_not_fire: {insulation_forecast.readings: 1}

  # Readings many times better than the limit scatter widely, and one step between them forecasts nothing.
  - id: sound-insulation
    each: insulation_forecast
    condition: >-
      known(insulation_forecast.headroom) and insulation_forecast.headroom > threshold.far_from_limit_headroom
      and insulation_forecast.interval_years * 365.25 - insulation_forecast.days_to_test
      < threshold.routine_test_days - threshold.test_notice_days
    fact: sound_and_recently_tested
    examples:
      fires:
        insulation_forecast.headroom: 0.9
        insulation_forecast.interval_years: 0
        insulation_forecast.days_to_test: -200
      does_not_fire:
        insulation_forecast.headroom: 0.9
        insulation_forecast.interval_years: 4
        insulation_forecast.days_to_test: -200

  - id: renewable-insulation
    each: insulation_forecast
    condition: known(insulation_forecast.remedy) and insulation_forecast.remedy in ["replace", "replace_part"]
    fact: cannot_be_treated
    examples:
      fires: {insulation_forecast.remedy: replace}
      does_not_fire: {insulation_forecast.remedy: treat_oil}

  - id: retest-past-limit
    each: insulation_forecast
    condition: >-
      insulation_forecast.past_limit and not fact.reading_confirmed
      and not (known(insulation_forecast.advised_by_sheet) and insulation_forecast.advised_by_sheet)
    action: test
    priority: high
    deadline_days: 14
    title:
      en: One reading past the limit
      uk: Вихід за норму, ще не підтверджений
    reason:
      en: >-
        The last reading ({item}{insulation_forecast.at_position}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit},
        but only this one test shows it. Retest before spending money.
      uk: >-
        Останнє значення ({item}{insulation_forecast.at_position}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}, але
        це показує лише одне випробування. Повторіть вимірювання, перш ніж витрачати кошти.
    examples:
      fires: {insulation_forecast.past_limit: yes, fact.reading_confirmed: no}
      does_not_fire: {insulation_forecast.past_limit: yes, fact.reading_confirmed: yes}

  - id: retest-suspect
    each: insulation_forecast
    condition: >-
      insulation_forecast.last_is_suspect and not insulation_forecast.past_limit
      and insulation_forecast.least_headroom <= threshold.far_from_limit_headroom
    action: test
    priority: medium
    deadline_days: 90
    title:
      en: The last reading is out of line
      uk: Останнє значення випадає з ряду
    reason:
      en: >-
        The last reading ({item}{insulation_forecast.at_position}), {insulation_forecast.last_value}, is out of line with the earlier ones. Check the
        record and retest; the forecast cannot be trusted until then.
      uk: >-
        Останнє значення ({item}{insulation_forecast.at_position}), {insulation_forecast.last_value}, не узгоджується з попередніми. Перевірте запис і
        повторіть вимірювання; доти прогнозу довіряти не можна.
    examples:
      fires:
        insulation_forecast.last_is_suspect: yes
        insulation_forecast.past_limit: no
        insulation_forecast.least_headroom: 0.3
      does_not_fire: {insulation_forecast.last_is_suspect: no}

  - id: critical-bushing
    each: insulation_forecast
    condition: >-
      item == "bushing_tan_delta_percent" and fact.reading_confirmed and insulation_forecast.past_limit
      and insulation_forecast.times_nominal >= threshold.critical_bushing_factor
      and insulation_forecast.remedy == "replace"
    action: replace
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: Bushing close to failure
      uk: Ввід близький до відмови
    reason:
      en: >-
        Its tan δ is {insulation_forecast.times_nominal} times the value when new. Such a bushing can fail
        explosively.
      uk: >-
        Його tg δ у {insulation_forecast.times_nominal} раза більший за початковий. Такий ввід може зруйнуватися з
        вибухом.
    examples:
      fires:
        item: bushing_tan_delta_percent
        fact.reading_confirmed: yes
        insulation_forecast.past_limit: yes
        insulation_forecast.times_nominal: 3.2
        insulation_forecast.remedy: replace
      does_not_fire: {item: bushing_tan_delta_percent, insulation_forecast.times_nominal: 2.2}

  - id: retest-critical-bushing
    each: insulation_forecast
    condition: >-
      item == "bushing_tan_delta_percent" and not fact.reading_confirmed and insulation_forecast.past_limit
      and insulation_forecast.times_nominal >= threshold.critical_bushing_factor
    action: test
    priority: critical
    deadline_days: 3
    title:
      en: Bushing may be close to failure
      uk: Ввід може бути близький до відмови
    reason:
      en: >-
        One reading puts its tan δ at {insulation_forecast.times_nominal} times the value when new. Retest at once,
        and take it out of service if that is confirmed.
      uk: >-
        За одним вимірюванням його tg δ у {insulation_forecast.times_nominal} раза більший за початковий. Негайно
        повторіть вимірювання і в разі підтвердження виведіть ввід з роботи.
    examples:
      fires:
        item: bushing_tan_delta_percent
        fact.reading_confirmed: no
        insulation_forecast.past_limit: yes
        insulation_forecast.times_nominal: 8
      does_not_fire: {fact.reading_confirmed: yes, insulation_forecast.times_nominal: 8}

  - id: near-limit
    each: insulation_forecast
    condition: not insulation_forecast.past_limit and insulation_forecast.headroom < threshold.near_limit_headroom
    action: test
    priority: medium
    deadline_days: 365
    title:
      en: Close to its limit
      uk: Близько до межі
    reason:
      en: >-
        The last reading ({item}{insulation_forecast.at_position}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit}.
        Test it yearly, whatever the forecast.
      uk: >-
        Останнє значення ({item}{insulation_forecast.at_position}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}.
        Випробовуйте щороку незалежно від прогнозу.
    examples:
      fires: {insulation_forecast.past_limit: no, insulation_forecast.headroom: 0.04}
      does_not_fire: {insulation_forecast.past_limit: no, insulation_forecast.headroom: 0.3}

  - id: spent-replace
    each: insulation_forecast
    condition: >-
      insulation_forecast.past_limit and fact.reading_confirmed and fact.cannot_be_treated
      and insulation_forecast.remedy != "replace_part"
    action: replace
    priority: high
    deadline_days: 180
    mandatory: true
    title:
      en: Test result past its limit
      uk: Результат випробування не відповідає нормі
    reason:
      en: >-
        The last reading ({item}{insulation_forecast.at_position}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit}.
        This cannot be restored on site: replace it.
      uk: >-
        Останнє значення ({item}{insulation_forecast.at_position}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}.
        Відновити на місці неможливо: потрібна заміна.
    examples:
      fires:
        insulation_forecast.past_limit: yes
        fact.reading_confirmed: yes
        fact.cannot_be_treated: yes
        insulation_forecast.remedy: replace
      does_not_fire: {insulation_forecast.past_limit: yes, fact.reading_confirmed: no}

  - id: spent-repair
    each: insulation_forecast
    condition: insulation_forecast.past_limit and fact.reading_confirmed and not fact.cannot_be_treated
    action: repair
    priority: high
    deadline_days: 90
    title:
      en: Test result past its limit
      uk: Результат випробування не відповідає нормі
    reason:
      en: >-
        The last reading ({item}{insulation_forecast.at_position}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit}.
        The earlier readings bear it out. Remedy: {insulation_forecast.remedy}, then test it again.
      uk: >-
        Останнє значення ({item}{insulation_forecast.at_position}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}.
        Попередні вимірювання це підтверджують. Потрібно {insulation_forecast.remedy}, а тоді повторити випробування.
    examples:
      fires: {insulation_forecast.past_limit: yes, fact.reading_confirmed: yes, fact.cannot_be_treated: no}
      does_not_fire: {insulation_forecast.past_limit: yes, fact.cannot_be_treated: yes}

  - id: interval-too-short
    each: insulation_forecast
    condition: >-
      fact.reading_confirmed and not insulation_forecast.past_limit and not fact.sound_and_recently_tested
      and insulation_forecast.interval_years < threshold.shortest_practical_interval_years
      and not (known(insulation_forecast.keeps_clear) and insulation_forecast.keeps_clear)
      and insulation_forecast.p_past_limit_next_year >= threshold.forecast_repair_probability
      and insulation_forecast.remedy != "replace"
    action: repair
    priority: high
    deadline_days: 180
    title:
      en: About to reach its limit
      uk: Показник от-от досягне межі
    reason:
      en: >-
        The chance of a reading ({item}{insulation_forecast.at_position}) past the limit in a year is {insulation_forecast.p_past_limit_next_year:%},
        and it is worsening too fast to manage by testing. Remedy: {insulation_forecast.remedy}.
      uk: >-
        Імовірність того, що за рік значення ({item}{insulation_forecast.at_position}) буде за межею, — {insulation_forecast.p_past_limit_next_year:%};
        погіршення надто швидке, щоб обмежитися випробуваннями. Потрібно {insulation_forecast.remedy}.
    examples:
      fires:
        fact.reading_confirmed: yes
        insulation_forecast.past_limit: no
        fact.sound_and_recently_tested: no
        insulation_forecast.interval_years: 0.3
        insulation_forecast.p_past_limit_next_year: 0.7
        insulation_forecast.remedy: dry
      does_not_fire: {insulation_forecast.interval_years: 2}

  - id: low-resource
    each: insulation_forecast
    condition: >-
      not insulation_forecast.past_limit and insulation_forecast.headroom <= threshold.far_from_limit_headroom
      and insulation_forecast.resource_coefficient < threshold.low_resource_coefficient
    action: monitor
    priority: medium
    title:
      en: Little resource left
      uk: Ресурс майже вичерпано
    reason:
      en: >-
        Only {insulation_forecast.resource_coefficient:%} of its resource is left ({item}{insulation_forecast.at_position}). Its test date is
        {insulation_forecast.test_due}. Budget to {insulation_forecast.remedy}.
      uk: >-
        Залишилося лише {insulation_forecast.resource_coefficient:%} ресурсу ({item}{insulation_forecast.at_position}). Строк випробування —
        {insulation_forecast.test_due}. Заплануйте кошти, щоб {insulation_forecast.remedy}.
    examples:
      fires:
        insulation_forecast.past_limit: no
        insulation_forecast.headroom: 0.15
        insulation_forecast.resource_coefficient: 0.2
      does_not_fire: {insulation_forecast.resource_coefficient: 0.6}

  - id: test-overdue
    each: insulation_forecast
    condition: >-
      insulation_forecast.days_to_test_due < 0 and not fact.sound_and_recently_tested
      and not (known(insulation_forecast.past_limit) and insulation_forecast.past_limit)
    action: test
    priority: medium
    deadline_days: 90
    title:
      en: Test overdue
      uk: Випробування прострочено
    reason:
      en: Its test ({item}) was due on {insulation_forecast.test_due}, and none is on record since.
      uk: Випробування ({item}) слід було провести до {insulation_forecast.test_due}; запису про нього немає.
    examples:
      fires: {insulation_forecast.days_to_test_due: -30, fact.sound_and_recently_tested: no}
      does_not_fire: {insulation_forecast.days_to_test_due: 30}

  - id: test-due
    each: insulation_forecast
    condition: >-
      insulation_forecast.days_to_test_due >= 0 and insulation_forecast.days_to_test_due <= threshold.test_notice_days
      and not fact.sound_and_recently_tested
      and not (known(insulation_forecast.past_limit) and insulation_forecast.past_limit)
    action: test
    priority: low
    title:
      en: Test due soon
      uk: Наближається випробування
    reason:
      en: Its test ({item}) is due on {insulation_forecast.test_due}.
      uk: Випробування ({item}) слід провести до {insulation_forecast.test_due}.
    examples:
      fires: {insulation_forecast.days_to_test_due: 30, fact.sound_and_recently_tested: no}
      does_not_fire: {insulation_forecast.days_to_test_due: 400}

  - id: earlier-outlier
    each: insulation_forecast
    condition: >-
      insulation_forecast.outliers > 0 and not insulation_forecast.last_is_suspect
      and insulation_forecast.least_headroom <= threshold.far_from_limit_headroom
    action: verify_data
    priority: low
    deadline_days: 180
    title:
      en: An earlier reading is out of line
      uk: Давніше значення випадає з ряду
    reason:
      en: An earlier reading ({item}{insulation_forecast.at_position}) is out of line and was left out. Check it against the test certificate.
      uk: Одне з давніших значень ({item}{insulation_forecast.at_position}) випадає з ряду, і його не враховано. Звірте його з протоколом.
    examples:
      fires:
        insulation_forecast.outliers: 1
        insulation_forecast.last_is_suspect: no
        insulation_forecast.least_headroom: 0.3
      does_not_fire: {insulation_forecast.outliers: 0}
