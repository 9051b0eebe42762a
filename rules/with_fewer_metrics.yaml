# For a site's own plugin that replaces a built-in one and lacks some of its metrics. A default rule that names such a
# metric takes its condition and reason from here, so that it still gives its advice. Any other finds the metric unknown.
format: 1

rules:
  - id: mostly-unprotected
    condition: not fire_hazard.no_device and fire_hazard.worst_avoidable_share >= threshold.large_unprotected_share
    reason:
      en: >-
        An arc can burn through it before {fire_hazard.device} opens. A device that opened at once would protect a
        further {fire_hazard.worst_avoidable_share:%} of its length. Fit one that opens sooner.
      uk: >-
        Дуга може перепалити провідник раніше, ніж спрацює {fire_hazard.device}. Апарат миттєвої дії захистив би ще
        {fire_hazard.worst_avoidable_share:%} довжини. Встановіть апарат, що спрацьовує швидше.

  - id: partly-unprotected
    condition: >-
      not fire_hazard.no_device and fire_hazard.worst_avoidable_share >= threshold.notable_unprotected_share
      and fire_hazard.worst_avoidable_share < threshold.large_unprotected_share
    reason:
      en: >-
        An arc can burn through it before {fire_hazard.device} opens. A device that opened at once would protect a
        further {fire_hazard.worst_avoidable_share:%} of its length. Fit one that opens sooner.
      uk: >-
        Дуга може перепалити провідник раніше, ніж спрацює {fire_hazard.device}. Апарат миттєвої дії захистив би ще
        {fire_hazard.worst_avoidable_share:%} довжини. Встановіть апарат, що спрацьовує швидше.

  - id: rcd-would-help
    condition: item == "frame" and not fire_hazard.has_rcd and fire_hazard.avoidable_share >= threshold.notable_unprotected_share
    reason:
      en: It has no RCD, which would protect the {fire_hazard.unprotected_m} m that are now exposed to faults to frame.
      uk: ПЗВ немає; він захистив би {fire_hazard.unprotected_m} м кабелю від замикань на корпус.

  - id: renewable-insulation
    condition: item in ["bushing_tan_delta_percent", "wiring_resistance_mohm"]

  - id: retest-past-limit
    condition: insulation_forecast.past_limit and not fact.reading_confirmed
    reason:
      en: >-
        The last reading ({item}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit},
        but no earlier reading bears it out. Retest before spending money.
      uk: >-
        Останнє значення ({item}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}, але
        попередні вимірювання його не підтверджують. Повторіть вимірювання, перш ніж витрачати кошти.

  - id: retest-suspect
    condition: insulation_forecast.last_is_suspect and not insulation_forecast.past_limit
    reason:
      en: >-
        The last reading ({item}), {insulation_forecast.last_value}, is out of line with the earlier ones. Check the
        record and retest; the forecast cannot be trusted until then.
      uk: >-
        Останнє значення ({item}), {insulation_forecast.last_value}, не узгоджується з попередніми. Перевірте запис і
        повторіть вимірювання; доти прогнозу довіряти не можна.

  - id: critical-bushing
    condition: >-
      item == "bushing_tan_delta_percent" and fact.reading_confirmed and insulation_forecast.past_limit
      and insulation_forecast.times_nominal >= threshold.critical_bushing_factor
    reason:
      en: >-
        Its tan δ is {insulation_forecast.times_nominal} times the value when new. Such a bushing can fail
        explosively.
      uk: >-
        Його tg δ у {insulation_forecast.times_nominal} раза більший за початковий. Такий ввід може зруйнуватися з
        вибухом.

  - id: near-limit
    condition: not insulation_forecast.past_limit and insulation_forecast.headroom < threshold.near_limit_headroom
    reason:
      en: >-
        The last reading ({item}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit}.
        Test it yearly, whatever the forecast.
      uk: >-
        Останнє значення ({item}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}.
        Випробовуйте щороку незалежно від прогнозу.

  - id: spent-replace
    condition: insulation_forecast.past_limit and fact.reading_confirmed and fact.cannot_be_treated
    reason:
      en: >-
        The last reading ({item}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit}.
        The earlier readings bear it out. This insulation cannot be restored on site.
      uk: >-
        Останнє значення ({item}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}.
        Попередні вимірювання це підтверджують. Цю ізоляцію не можна відновити на місці.

  - id: spent-repair
    condition: insulation_forecast.past_limit and fact.reading_confirmed and not fact.cannot_be_treated
    reason:
      en: >-
        The last reading ({item}) is {insulation_forecast.last_value}; the limit is {insulation_forecast.limit}.
        The earlier readings bear it out. Dry or treat the insulation, then test it again.
      uk: >-
        Останнє значення ({item}) становить {insulation_forecast.last_value} за норми {insulation_forecast.limit}.
        Попередні вимірювання це підтверджують. Висушіть або обробіть ізоляцію та випробуйте її знову.

  - id: interval-too-short
    condition: >-
      fact.reading_confirmed and not insulation_forecast.past_limit and not fact.sound_and_recently_tested
      and insulation_forecast.interval_years < threshold.shortest_practical_interval_years
    reason:
      en: >-
        The forecast ({item}) holds for only {insulation_forecast.interval_years} years from the last reading, which
        is too short to manage by testing.
      uk: >-
        Прогноз ({item}) чинний лише {insulation_forecast.interval_years} р. від останнього вимірювання, а це замало,
        щоб обмежитися випробуваннями.

  - id: low-resource
    condition: >-
      not insulation_forecast.past_limit and insulation_forecast.headroom <= threshold.far_from_limit_headroom
      and insulation_forecast.resource_coefficient < threshold.low_resource_coefficient
    reason:
      en: >-
        Only {insulation_forecast.resource_coefficient:%} of its resource is left ({item}). Test it by
        {insulation_forecast.next_test}, and budget for repair.
      uk: >-
        Залишилося лише {insulation_forecast.resource_coefficient:%} ресурсу ({item}). Випробуйте до
        {insulation_forecast.next_test} і заплануйте кошти на ремонт.

  - id: test-overdue
    condition: >-
      insulation_forecast.days_to_test < 0 and not fact.sound_and_recently_tested
      and not (known(insulation_forecast.past_limit) and insulation_forecast.past_limit)
    reason:
      en: Its test ({item}) was due on {insulation_forecast.next_test}.
      uk: Випробування ({item}) слід було провести до {insulation_forecast.next_test}.

  - id: test-due
    condition: >-
      insulation_forecast.days_to_test >= 0 and insulation_forecast.days_to_test <= threshold.test_notice_days
      and not fact.sound_and_recently_tested
    reason:
      en: Its test ({item}) is due on {insulation_forecast.next_test}.
      uk: Випробування ({item}) слід провести до {insulation_forecast.next_test}.

  - id: earlier-outlier
    condition: insulation_forecast.outliers > 0 and not insulation_forecast.last_is_suspect
    reason:
      en: An earlier reading ({item}) is out of line and was left out. Check it against the test certificate.
      uk: Одне з давніших значень ({item}) випадає з ряду, і його не враховано. Звірте його з протоколом.
