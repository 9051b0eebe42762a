format: 1
requires: [loading]
yields_to_users: yes

thresholds:
  # IEC 60076-7 allows a transformer of medium size at most 150 % in a long emergency, and 140 °C before bubbles form.
  outage_loading_severe_percent: 150
  hot_spot_severe_c: 140
  minutes_to_shed_by_hand: 60
  shared_loading_percent: 90
  # EN 50160.
  least_voltage_pu: 0.9
  most_voltage_pu: 1.1

rules:
  - id: overload-within-the-norms
    condition: >-
      known(loading.loading_percent) and loading.loading_percent > 100 and loading.loading_percent <
      threshold.loading_severe_percent and
      known(loading.is_within_the_norms) and loading.is_within_the_norms
    action: monitor
    priority: medium
    deadline_days: 365
    title:
      en: Above its rating, but within the norms
      uk: Вище номіналу, але в межах норм
    reason:
      en: >-
        It carries {loading.loading_percent} % of its rating, which the norms still allow. Add no load, and measure it
        at each peak season.
      uk: >-
        Навантаження становить {loading.loading_percent} % номіналу, що норми ще допускають. Не додавайте навантаження
        і вимірюйте його в кожен сезон максимуму.
    examples:
      fires: {loading.loading_percent: 103, loading.is_within_the_norms: yes}
      does_not_fire: {loading.loading_percent: 100, loading.is_within_the_norms: yes}

  - id: hot-spot-too-high
    condition: >-
      known(loading.hot_spot_c) and loading.hot_spot_c > threshold.hot_spot_severe_c
    action: monitor
    priority: critical
    deadline_days: 7
    unless_replaced: no
    title:
      en: The winding overheats
      uk: Обмотка перегрівається
    reason:
      en: >-
        On its heaviest day the hot spot reaches {loading.hot_spot_c} °C, at which gas bubbles may form, and it uses
        {loading.life_days_per_day} days of life. Move load off it now.
      uk: >-
        У найважчу добу найгарячіша точка сягає {loading.hot_spot_c} °C, коли можуть утворюватися бульбашки газу, а
        витрата ресурсу становить {loading.life_days_per_day} діб. Негайно зніміть частину навантаження.
    examples:
      fires: {loading.hot_spot_c: 141, loading.life_days_per_day: 20}
      does_not_fire: {loading.hot_spot_c: 140, loading.life_days_per_day: 20}

  - id: no-firm-capacity
    condition: >-
      known(loading.worst_outage_percent) and loading.worst_outage_percent > threshold.outage_loading_severe_percent
      and loading.worst_outage_percent < threshold.loading_implausible_percent and not
      (known(loading.stands_in_for_an_overload) and loading.stands_in_for_an_overload)
    action: monitor
    priority: high
    deadline_days: 90
    unless_replaced: no
    title:
      en: It cannot carry the load when another unit is out
      uk: Не витримає навантаження за відключення іншої одиниці
    reason:
      en: >-
        With {loading.worst_outage_of} out it would carry {loading.worst_outage_percent} % of its rating. Arrange for
        load to be shed automatically before any transfer, or add capacity.
      uk: >-
        Без {loading.worst_outage_of} навантаження становитиме {loading.worst_outage_percent} % номіналу. Забезпечте
        автоматичне розвантаження перед переведенням живлення або додайте потужність.
    examples:
      fires: {loading.worst_outage_percent: 151, loading.worst_outage_of: T1}
      does_not_fire: {loading.worst_outage_percent: 150, loading.worst_outage_of: T1}

  - id: cannot-stand-in-for-an-overload
    condition: >-
      known(loading.stands_in_for_an_overload) and loading.stands_in_for_an_overload and loading.worst_outage_percent
      > threshold.outage_loading_severe_percent
    action: monitor
    priority: medium
    deadline_days: 30
    unless_replaced: no
    title:
      en: It cannot take over from an overloaded unit
      uk: Не зможе прийняти навантаження перевантаженої одиниці
    reason:
      en: >-
        It is sound, but with {loading.worst_outage_of} out it would carry {loading.worst_outage_percent} % of its
        rating. Shed load before any transfer.
      uk: >-
        Обладнання справне, але без {loading.worst_outage_of} його навантаження становитиме
        {loading.worst_outage_percent} % номіналу. Розвантажуйте перед переведенням живлення.
    examples:
      fires: {loading.stands_in_for_an_overload: yes, loading.worst_outage_percent: 151, loading.worst_outage_of: T1}
      does_not_fire: {loading.stands_in_for_an_overload: yes, loading.worst_outage_percent: 150, loading.worst_outage_of: T1}

  - id: load-can-be-shared
    condition: >-
      known(loading.shared_percent) and loading.shared_percent <= threshold.shared_loading_percent
    action: monitor
    priority: high
    deadline_days: 30
    unless_replaced: no
    title:
      en: Share its load before buying a larger unit
      uk: Перерозподіліть навантаження, перш ніж купувати потужніше
    reason:
      en: >-
        Shared evenly with {loading.standby_unit}, each would carry {loading.shared_percent} % of its rating. If
        feeders can be moved across, the larger unit in the plan is not needed.
      uk: >-
        За рівномірного розподілу з {loading.standby_unit} кожен нестиме {loading.shared_percent} % номіналу. Якщо
        фідери можна перевести, потужніша одиниця з плану не потрібна.
    examples:
      fires: {loading.shared_percent: 90, loading.standby_unit: T2}
      does_not_fire: {loading.shared_percent: 91, loading.standby_unit: T2}

  - id: doubtful-overload
    condition: >-
      known(loading.doubted_percent)
    action: verify_data
    priority: high
    deadline_days: 14
    title:
      en: Measure its load again
      uk: Повторно виміряйте навантаження
    reason:
      en: >-
        The reading of {loading.doubted_on} gives {loading.doubted_percent} % of its rating, but it is old or unlike
        all the others. Measure at peak before buying anything.
      uk: >-
        Замір від {loading.doubted_on} дає {loading.doubted_percent} % номіналу, але він давній або різко
        відрізняється від решти. Перш ніж щось купувати, виміряйте навантаження в максимум.
    examples:
      fires: {loading.doubted_percent: 650, loading.doubted_on: 2026-11-16}
      does_not_fire: {loading.loading_percent: 60}

  - id: overload-with-ties-closed
    condition: >-
      known(loading.worst_outage_percent) and loading.worst_outage_percent > loading.continuous_percent and
      loading.worst_outage_percent <= threshold.outage_loading_severe_percent and not
      (known(loading.loading_with_one_out_percent) and loading.loading_with_one_out_percent > 100) and not
      (known(loading.emergency_minutes) and loading.emergency_minutes >= threshold.minutes_to_shed_by_hand)
    action: monitor
    priority: medium
    deadline_days: 365
    unless_replaced: no
    title:
      en: Overloaded when it stands in for another
      uk: Перевантаження під час резервування іншої одиниці
    reason:
      en: >-
        With {loading.worst_outage_of} out and the ties closed it would carry {loading.worst_outage_percent} % of its
        rating. Shed load before the transfer, or add capacity.
      uk: >-
        Без {loading.worst_outage_of} і з увімкненим резервом навантаження становитиме {loading.worst_outage_percent}
        % номіналу. Розвантажуйте перед переведенням живлення або додайте потужність.
    examples:
      fires:
        {loading.continuous_percent: 105, loading.worst_outage_of: T1, loading.worst_outage_percent: 146, loading.emergency_minutes: 45}
      does_not_fire:
        {loading.continuous_percent: 105, loading.worst_outage_of: T1, loading.worst_outage_percent: 145, loading.emergency_minutes: 80}

  - id: emergency-overload-with-ties-closed
    condition: >-
      known(loading.worst_outage_percent) and loading.worst_outage_percent > loading.continuous_percent and
      loading.worst_outage_percent <= threshold.outage_loading_severe_percent and not
      (known(loading.loading_with_one_out_percent) and loading.loading_with_one_out_percent > 100) and
      known(loading.emergency_minutes) and loading.emergency_minutes >= threshold.minutes_to_shed_by_hand
    action: monitor
    priority: low
    deadline_days: 365
    unless_replaced: no
    title:
      en: It can stand in for another only for a time
      uk: Може резервувати іншу одиницю лише певний час
    reason:
      en: >-
        With {loading.worst_outage_of} out and the ties closed it would carry {loading.worst_outage_percent} % of its
        rating, which is allowed for {loading.emergency_minutes} minutes. Agree which load is shed within that time.
      uk: >-
        Без {loading.worst_outage_of} і з увімкненим резервом навантаження становитиме {loading.worst_outage_percent}
        % номіналу, що допускається на {loading.emergency_minutes} хв. Визначте, яке навантаження відключати за цей
        час.
    examples:
      fires:
        {loading.continuous_percent: 105, loading.worst_outage_of: T1, loading.worst_outage_percent: 106, loading.emergency_minutes: 120}
      does_not_fire: {loading.continuous_percent: 105, loading.worst_outage_of: T1, loading.worst_outage_percent: 105}

  - id: runs-out-of-capacity-soon
    condition: >-
      known(loading.years_to_limit) and loading.years_to_limit <= 2
    action: replace
    priority: medium
    deadline_days: 365
    supersedes: never
    like_for_like: no
    title:
      en: It will soon run out of capacity
      uk: Невдовзі вичерпає пропускну здатність
    reason:
      en: >-
        As the load grows it reaches its limit in {loading.limit_year}. Order a larger one, or move load off it.
      uk: >-
        Зі зростанням навантаження межу буде досягнуто у {loading.limit_year} році. Замовте потужніше обладнання або
        зніміть частину навантаження.
    examples:
      fires: {loading.years_to_limit: 2, loading.limit_year: "2028"}
      does_not_fire: {loading.years_to_limit: 2.1, loading.limit_year: "2028"}

  - id: runs-out-of-capacity
    condition: >-
      known(loading.years_to_limit) and loading.years_to_limit > 2 and loading.years_to_limit <= 5
    action: monitor
    priority: low
    deadline_days: 365
    title:
      en: It will run out of capacity
      uk: Вичерпає пропускну здатність
    reason:
      en: >-
        As the load grows it reaches its limit in {loading.limit_year}. Allow for a larger one in that year's budget.
      uk: >-
        Зі зростанням навантаження межу буде досягнуто у {loading.limit_year} році. Передбачте потужніше обладнання в
        бюджеті того року.
    examples:
      fires: {loading.years_to_limit: 5, loading.limit_year: "2031"}
      does_not_fire: {loading.years_to_limit: 5.1, loading.limit_year: "2031"}

  - id: voltage-out-of-range
    condition: >-
      known(loading.lowest_voltage_pu) and (loading.lowest_voltage_pu < threshold.least_voltage_pu or
      loading.highest_voltage_pu > threshold.most_voltage_pu)
    action: test
    priority: medium
    deadline_days: 180
    title:
      en: Voltage out of range
      uk: Напруга поза допустимими межами
    reason:
      en: >-
        The load flow gives from {loading.lowest_voltage_pu} to {loading.highest_voltage_pu} of the nominal voltage.
        Measure it at peak and at light load, and check the taps.
      uk: >-
        Розрахунок режиму дає від {loading.lowest_voltage_pu} до {loading.highest_voltage_pu} номінальної напруги.
        Виміряйте її в максимум і мінімум навантаження та перевірте положення відгалужень.
    examples:
      fires: {loading.lowest_voltage_pu: 0.89, loading.highest_voltage_pu: 1}
      does_not_fire: {loading.lowest_voltage_pu: 0.9, loading.highest_voltage_pu: 1.1}

  - id: load-flow-has-no-solution
    condition: >-
      known(loading.has_no_solution) and loading.has_no_solution
    action: verify_data
    priority: high
    deadline_days: 14
    applies_to: [site]
    title:
      en: The network cannot carry its loads as given
      uk: Мережа не передає заданих навантажень
    reason:
      en: >-
        The load flow has no solution, so voltages are not known and the loads are only summed. Check the loads,
        lengths and impedances. If they are right, the voltage collapses at peak.
      uk: >-
        Розрахунок режиму не має розв’язку, тож напруги невідомі, а навантаження лише підсумовано. Перевірте
        навантаження, довжини й опори. Якщо вони правильні, у максимум настає лавина напруги.
    examples:
      fires: {loading.has_no_solution: yes}
      does_not_fire: {loading.has_no_solution: no}

  - id: no-solution-with-it-out
    condition: >-
      known(loading.has_no_solution_without_it) and loading.has_no_solution_without_it
    action: monitor
    priority: medium
    deadline_days: 180
    unless_replaced: no
    title:
      en: The voltage may collapse without it
      uk: Без нього можлива лавина напруги
    reason:
      en: >-
        With it out, the load flow at peak has no solution. Take it out only at light load, and agree which load is
        shed if it fails.
      uk: >-
        Без нього розрахунок режиму в максимум не має розв’язку. Виводьте його лише за малого навантаження і визначте,
        що відключати в разі відмови.
    examples:
      fires: {loading.has_no_solution_without_it: yes}
      does_not_fire: {loading.has_no_solution_without_it: no}
