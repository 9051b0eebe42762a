format: 1
requires: [fire_hazard]

thresholds:
  longest_clearing_s: 5
  # Above 1, because the capacity depends on how the cable is laid.
  most_rating_over_capacity: 1.2
  # Shares of a cable's length.
  notable_unprotected_share: 0.1
  large_unprotected_share: 0.5
  largest_plausible_section_mm2: 1000
  longest_plausible_cable_m: 1000

rules:
  - id: no-device
    condition: fire_hazard.no_device
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: No overcurrent device
      uk: Немає захисту від надструмів
    reason:
      en: >-
        No fuse or circuit breaker stands between this cable and the supply. Fit one, or add the one that exists to
        the site file.
      uk: >-
        Між цим кабелем і джерелом немає ні запобіжника, ні автомата. Встановіть його або внесіть наявний до файлу
        об’єкта.
    examples:
      fires: {fire_hazard.no_device: yes}
      does_not_fire: {fire_hazard.no_device: no}

  - id: never-trips
    condition: not fire_hazard.no_device and fire_hazard.never_trips
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: A fault at the far end trips nothing
      uk: КЗ у дальньому кінці не вимикається
    reason:
      en: An arcing fault at the far end draws too little current to trip {fire_hazard.device} at all.
      uk: Струм дугового КЗ у дальньому кінці замалий для спрацювання {fire_hazard.device}.
    examples:
      fires: {fire_hazard.no_device: no, fire_hazard.never_trips: yes}
      does_not_fire: {fire_hazard.no_device: yes, fire_hazard.never_trips: yes}

  - id: slow-clearing
    condition: known(fire_hazard.worst_clearing_end_s) and fire_hazard.worst_clearing_end_s > threshold.longest_clearing_s
    action: upgrade_protection
    priority: high
    deadline_days: 180
    mandatory: true
    title:
      en: Faults clear too slowly
      uk: КЗ вимикаються надто повільно
    reason:
      en: >-
        An arcing fault at the far end lasts up to {fire_hazard.worst_clearing_end_s} s, against the limit of
        {threshold.longest_clearing_s} s.
      uk: >-
        Дугове КЗ у дальньому кінці триває до {fire_hazard.worst_clearing_end_s} с за допустимих
        {threshold.longest_clearing_s} с.
    examples:
      fires: {fire_hazard.worst_clearing_end_s: 18}
      does_not_fire: {fire_hazard.worst_clearing_end_s: 0.4}

  - id: mostly-unprotected
    condition: not fire_hazard.no_device and fire_hazard.worst_slow_share_low >= threshold.large_unprotected_share
    action: upgrade_protection
    priority: high
    deadline_days: 180
    title:
      en: Mostly unprotected against burn-through
      uk: Здебільшого не захищено від перепалювання
    reason:
      en: >-
        An arc can burn through it before {fire_hazard.device} opens, along at least
        {fire_hazard.worst_slow_share_low:%} of its length. Fit one that opens sooner.
      uk: >-
        Дуга може перепалити провідник раніше, ніж спрацює {fire_hazard.device}, щонайменше на
        {fire_hazard.worst_slow_share_low:%} довжини. Встановіть апарат, що спрацьовує швидше.
    examples:
      fires: {fire_hazard.no_device: no, fire_hazard.worst_slow_share_low: 0.6}
      does_not_fire: {fire_hazard.no_device: no, fire_hazard.worst_slow_share_low: 0.3}

  - id: partly-unprotected
    condition: >-
      not fire_hazard.no_device and fire_hazard.worst_slow_share_low >= threshold.notable_unprotected_share
      and fire_hazard.worst_slow_share_low < threshold.large_unprotected_share
    action: upgrade_protection
    priority: medium
    deadline_days: 365
    title:
      en: Partly unprotected against burn-through
      uk: Частково не захищено від перепалювання
    reason:
      en: >-
        An arc can burn through it before {fire_hazard.device} opens, along at least
        {fire_hazard.worst_slow_share_low:%} of its length. Fit one that opens sooner.
      uk: >-
        Дуга може перепалити провідник раніше, ніж спрацює {fire_hazard.device}, щонайменше на
        {fire_hazard.worst_slow_share_low:%} довжини. Встановіть апарат, що спрацьовує швидше.
    examples:
      fires: {fire_hazard.no_device: no, fire_hazard.worst_slow_share_low: 0.3}
      does_not_fire: {fire_hazard.no_device: no, fire_hazard.worst_slow_share_low: 0.05}

  - id: possibly-unprotected-from-arcs
    condition: >-
      not fire_hazard.no_device and fire_hazard.worst_slow_share >= threshold.notable_unprotected_share
      and fire_hazard.worst_slow_share_low < threshold.notable_unprotected_share
    action: upgrade_protection
    priority: low
    title:
      en: Possibly unprotected against burn-through
      uk: Можливо, не захищено від перепалювання
    reason:
      en: >-
        An arc may burn through it before {fire_hazard.device} opens. That rests on a placeholder for the burn-through
        time, and does not hold across its range. Consider a faster device when the board is next altered.
      uk: >-
        Дуга може перепалити провідник раніше, ніж спрацює {fire_hazard.device}. Висновок спирається на умовний час
        перепалювання і справджується не в усьому його діапазоні. Під час наступної переробки щита розгляньте швидший
        апарат.
    examples:
      fires: {fire_hazard.no_device: no, fire_hazard.worst_slow_share: 1, fire_hazard.worst_slow_share_low: 0}
      does_not_fire: {fire_hazard.no_device: no, fire_hazard.worst_slow_share: 1, fire_hazard.worst_slow_share_low: 0.3}

  - id: rcd-would-help
    each: fire_hazard
    condition: >-
      item == "frame" and not fire_hazard.has_rcd and fire_hazard.slow_share_low >= threshold.notable_unprotected_share
      and not (known(fire_hazard.bars_an_rcd) and fire_hazard.bars_an_rcd)
    action: upgrade_protection
    priority: medium
    deadline_days: 365
    title:
      en: No RCD
      uk: Немає ПЗВ
    reason:
      en: It has no RCD, which would protect the {fire_hazard.unprotected_m} m that are now exposed to faults to frame.
      uk: ПЗВ немає; він захистив би {fire_hazard.unprotected_m} м кабелю від замикань на корпус.
    examples:
      fires: {item: frame, fire_hazard.has_rcd: no, fire_hazard.slow_share_low: 0.4}
      does_not_fire: {item: line_neutral, fire_hazard.has_rcd: no, fire_hazard.slow_share_low: 0.4}

  - id: device-too-large
    condition: >-
      known(fire_hazard.rated_a) and known(fire_hazard.capacity_a)
      and fire_hazard.rated_a > threshold.most_rating_over_capacity * fire_hazard.capacity_a
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: Not protected against overload
      uk: Не захищено від перевантаження
    reason:
      en: >-
        It can carry about {fire_hazard.capacity_a} A, but the smallest device upstream is rated {fire_hazard.rated_a}
        A. Unless devices downstream limit its load, an overload can heat it for ever.
      uk: >-
        Допустимий струм кабелю близько {fire_hazard.capacity_a} А, а найменший апарат з боку живлення має номінал
        {fire_hazard.rated_a} А. Якщо навантаження не обмежують апарати далі за схемою, перевантаження може гріти
        кабель необмежено довго.
    examples:
      fires: {fire_hazard.rated_a: 63, fire_hazard.capacity_a: 19.5}
      does_not_fire: {fire_hazard.rated_a: 20, fire_hazard.capacity_a: 19.5}

  - id: wiring-loop
    condition: fire_hazard.in_loop
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: A loop in the wiring
      uk: Замкнений контур у проводці
    reason:
      en: >-
        It lies in a loop or is fed from both ends, so its fire hazard was not assessed. If a switch in the loop is
        normally open, mark it so.
      uk: >-
        Кабель лежить у замкненому контурі або живиться з двох боків, тому пожежну небезпеку не оцінено. Якщо апарат у
        контурі нормально вимкнений, позначте це.
    examples:
      fires: {fire_hazard.in_loop: yes}
      does_not_fire: {fire_hazard.in_loop: no}

  - id: implausible-cable
    applies_to: [cables]
    condition: >-
      (known(asset.section_mm2) and asset.section_mm2 > threshold.largest_plausible_section_mm2)
      or (known(asset.length_m) and asset.length_m > threshold.longest_plausible_cable_m)
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: Implausible cable
      uk: Неправдоподібний кабель
    reason:
      en: A cable of {asset.length_m} m and {asset.section_mm2} mm² is unlikely in a building. Check the units.
      uk: >-
        Кабель завдовжки {asset.length_m} м із перерізом {asset.section_mm2} мм² малоймовірний у будівлі. Перевірте
        одиниці.
    examples:
      fires: {asset.length_m: 4500, asset.section_mm2: 2.5}
      does_not_fire: {asset.length_m: 45, asset.section_mm2: 2.5}
