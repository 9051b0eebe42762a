format: 1
requires: [age_risk, supply_reliability]

thresholds:
  # A share of the site's lost energy that marks an asset as a main cause.
  large_share_of_lost_energy: 0.1
  most_outage_hours_per_year: 48
  # The formulas take outages as rare; past this they overlap too often for that.
  most_plausible_outage_hours_per_year: 2000

rules:
  - id: aged-sole-feed
    condition: >-
      fact.aged and known(supply_reliability.share_of_energy) and supply_reliability.users_until_repair > 0
      and supply_reliability.share_of_energy >= threshold.large_share_of_lost_energy
      and not (known(age_risk.rate_from_library) and age_risk.rate_from_library)
      and not (known(age_risk.sound_on_tests) and age_risk.sound_on_tests)
    action: repair
    priority: high
    deadline_days: 365
    title:
      en: Old, and supply depends on it alone
      uk: Старе обладнання, від якого залежить живлення
    reason:
      en: >-
        It is past its service life, no switching can get round it, and it causes
        {supply_reliability.share_of_energy:%} of the site's lost energy. Overhaul it, hold a spare, or add a second
        feed.
      uk: >-
        Строк служби вичерпано, обійти цей елемент перемиканнями неможливо, і він спричиняє
        {supply_reliability.share_of_energy:%} недовідпуску об’єкта. Відремонтуйте його, тримайте запасний або додайте
        друге живлення.
    examples:
      fires: {fact.aged: yes, supply_reliability.users_until_repair: 2, supply_reliability.share_of_energy: 0.3}
      does_not_fire: {fact.aged: yes, supply_reliability.users_until_repair: 0, supply_reliability.share_of_energy: 0.3}

  - id: long-outages
    applies_to: [loads]
    condition: >-
      known(supply_reliability.outage_hours_per_year)
      and supply_reliability.outage_hours_per_year > threshold.most_outage_hours_per_year
    action: monitor
    priority: medium
    title:
      en: Long without supply
      uk: Тривалі перерви живлення
    reason:
      en: >-
        Failures leave it without supply for {supply_reliability.outage_hours_per_year} hours a year. Consider a
        second feed, more sectioning, or spares that shorten repairs.
      uk: >-
        Через відмови споживач лишається без живлення {supply_reliability.outage_hours_per_year} год на рік.
        Розгляньте друге живлення, секціонування або запасні частини для скорочення ремонтів.
    examples:
      fires: {supply_reliability.outage_hours_per_year: 70}
      does_not_fire: {supply_reliability.outage_hours_per_year: 4}

  - id: implausible-outage-time
    applies_to: [loads, generators]
    condition: >-
      known(supply_reliability.outage_hours_per_year)
      and supply_reliability.outage_hours_per_year > threshold.most_plausible_outage_hours_per_year
    action: verify_data
    priority: high
    deadline_days: 30
    title:
      en: Implausible outage time
      uk: Неправдоподібна тривалість перерв
    reason:
      en: >-
        The inputs imply {supply_reliability.outage_hours_per_year} hours a year without supply, which is beyond the
        method's range. Check the failure rates and repair times in its working.
      uk: >-
        З даних випливає {supply_reliability.outage_hours_per_year} год на рік без живлення, що поза межами методики.
        Перевірте інтенсивності відмов і час ремонту в розрахунку.
    examples:
      fires: {supply_reliability.outage_hours_per_year: 9000}
      does_not_fire: {supply_reliability.outage_hours_per_year: 70}
