format: 1
requires: [insulation_forecast]
yields_to_users: yes

thresholds:
  # Chances that a reading a year after the audit is past its limit.
  forecast_watch_probability: 0.2
  forecast_repair_probability: 0.5
  # No error of a discharge test explains a capacity below this share of the limit.
  spent_battery_share_of_limit: 0.85

rules:
  - id: spent-battery-needs-no-retest
    each: insulation_forecast
    condition: >-
      item == "capacity_percent" and insulation_forecast.past_limit and insulation_forecast.remedy == "replace"
      and insulation_forecast.last_value < threshold.spent_battery_share_of_limit * insulation_forecast.limit
    fact: reading_confirmed
    examples:
      fires:
        item: capacity_percent
        insulation_forecast.past_limit: yes
        insulation_forecast.remedy: replace
        insulation_forecast.last_value: 55
        insulation_forecast.limit: 80
      does_not_fire: {item: capacity_percent, insulation_forecast.last_value: 78, insulation_forecast.limit: 80}

  - id: battery-far-below-capacity
    each: insulation_forecast
    condition: >-
      item == "capacity_percent" and insulation_forecast.past_limit and insulation_forecast.remedy == "replace"
      and insulation_forecast.last_value < threshold.spent_battery_share_of_limit * insulation_forecast.limit
    action: replace
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: Battery far below its capacity
      uk: Ємність батареї значно нижча за норму
    reason:
      en: >-
        It holds {insulation_forecast.last_value} % of its capacity against a limit of {insulation_forecast.limit} %.
        The protection that it feeds cannot trip without it: connect a temporary supply now, and replace it.
      uk: >-
        Її ємність становить {insulation_forecast.last_value} % за норми {insulation_forecast.limit} %. Без неї
        захист не вимкне пошкодження: негайно підключіть тимчасове джерело й замініть батарею.
    examples:
      fires:
        item: capacity_percent
        insulation_forecast.past_limit: yes
        insulation_forecast.remedy: replace
        insulation_forecast.last_value: 55
        insulation_forecast.limit: 80
      does_not_fire: {item: capacity_percent, insulation_forecast.last_value: 78, insulation_forecast.limit: 80}

  # A new bushing is a repair of its owner. To call it a replacement would hide the owner's other advice.
  - id: owners-bushing-spent
    each: insulation_forecast
    condition: >-
      insulation_forecast.past_limit and fact.reading_confirmed and insulation_forecast.remedy == "replace_part"
    action: repair
    priority: high
    deadline_days: 180
    mandatory: yes
    title:
      en: Replace the bushing
      uk: Замініть ввід
    reason:
      en: >-
        The last reading ({item}{insulation_forecast.at_position}) is {insulation_forecast.last_value} against a limit
        of {insulation_forecast.limit}. Replace that bushing, not the whole unit.
      uk: >-
        Останнє значення ({item}{insulation_forecast.at_position}) становить {insulation_forecast.last_value} за норми
        {insulation_forecast.limit}. Замініть цей ввід, а не все обладнання.
    examples:
      fires: {insulation_forecast.past_limit: yes, fact.reading_confirmed: yes, insulation_forecast.remedy: replace_part}
      does_not_fire: {insulation_forecast.remedy: replace}

  - id: owners-bushing-critical
    each: insulation_forecast
    condition: >-
      item == "bushing_tan_delta_percent" and insulation_forecast.remedy == "replace_part" and fact.reading_confirmed
      and insulation_forecast.past_limit and insulation_forecast.times_nominal >= threshold.critical_bushing_factor
    action: repair
    priority: critical
    deadline_days: 30
    mandatory: yes
    title:
      en: Replace the bushing, which is close to failure
      uk: Замініть ввід, близький до відмови
    reason:
      en: >-
        The reading ({item}{insulation_forecast.at_position}) is {insulation_forecast.times_nominal} times the value
        when new. Such a bushing can fail explosively.
      uk: >-
        Значення ({item}{insulation_forecast.at_position}) у {insulation_forecast.times_nominal} раза більше за
        початкове. Такий ввід може зруйнуватися з вибухом.
    examples:
      fires:
        item: bushing_tan_delta_percent
        insulation_forecast.remedy: replace_part
        fact.reading_confirmed: yes
        insulation_forecast.past_limit: yes
        insulation_forecast.times_nominal: 3.2
      does_not_fire: {insulation_forecast.times_nominal: 2.2}

  - id: likely-past-limit-in-a-year
    each: insulation_forecast
    condition: >-
      not insulation_forecast.past_limit and not fact.sound_and_recently_tested
      and insulation_forecast.p_past_limit_next_year >= threshold.forecast_watch_probability
      and not (known(insulation_forecast.keeps_clear) and insulation_forecast.keeps_clear)
    action: test
    priority: medium
    deadline_days: 365
    title:
      en: May be past its limit in a year
      uk: За рік може вийти за межу
    reason:
      en: >-
        The chance that a reading ({item}{insulation_forecast.at_position}) a year from now is past the limit of
        {insulation_forecast.limit} is {insulation_forecast.p_past_limit_next_year:%}. Test it at least yearly, and be
        ready to {insulation_forecast.remedy}.
      uk: >-
        Імовірність того, що за рік значення ({item}{insulation_forecast.at_position}) вийде за норму
        {insulation_forecast.limit}, — {insulation_forecast.p_past_limit_next_year:%}. Випробовуйте щонайменше щороку
        й будьте готові {insulation_forecast.remedy}.
    examples:
      fires:
        insulation_forecast.past_limit: no
        fact.sound_and_recently_tested: no
        insulation_forecast.p_past_limit_next_year: 0.35
      does_not_fire: {insulation_forecast.p_past_limit_next_year: 0.05}

  - id: reading-moves-without-limit
    each: insulation_forecast
    condition: known(insulation_forecast.change_without_limit)
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: A clear change, and no limit to judge it by
      uk: Виразна зміна, а норми для оцінки немає
    reason:
      en: >-
        The reading ({item}{insulation_forecast.at_position}) {insulation_forecast.change_without_limit} from
        {insulation_forecast.first_value} to {insulation_forecast.last_value}. A limit is needed to judge it: add the
        maker's to limits.
      uk: >-
        Значення ({item}{insulation_forecast.at_position}) {insulation_forecast.change_without_limit} з
        {insulation_forecast.first_value} до {insulation_forecast.last_value}. Для оцінки потрібна норма: додайте норму
        виробника на сторінці або до таблиці норм.
    examples:
      fires: {insulation_forecast.change_without_limit: rises}
      does_not_fire: {insulation_forecast.readings: 3}
