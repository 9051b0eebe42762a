format: 1
requires: [age_risk]

thresholds:
  # Age over service life from which an asset is far past it.
  far_past_life: 1.5
  # Failures a year at which an asset past its life is no longer worth keeping.
  worn_out_failures_per_year: 0.2
  oldest_plausible_years: 100
  most_plausible_failures_per_year: 12

rules:
  - id: aged
    condition: age_risk.beyond_service_life
    fact: aged
    examples:
      fires: {age_risk.beyond_service_life: yes}
      does_not_fire: {age_risk.beyond_service_life: no}

  - id: worn-out
    condition: >-
      fact.aged and asset.table != "lines" and age_risk.failure_rate_per_year >= threshold.worn_out_failures_per_year
      and not (known(age_risk.rate_from_library) and age_risk.rate_from_library)
      and not (known(age_risk.condition_factor)
      and age_risk.failure_rate_per_year < threshold.worn_out_failures_per_year * age_risk.condition_factor)
    action: replace
    priority: high
    deadline_days: 730
    title:
      en: Past its service life and failing often
      uk: Строк служби вичерпано, часті відмови
    reason:
      en: >-
        At {age_risk.age_years} years it is past its service life of {asset.service_life_years}, and its failure rate
        is {age_risk.failure_rate_per_year} a year.
      uk: >-
        Після {age_risk.age_years} р. експлуатації строк служби ({asset.service_life_years} р.) вичерпано, а інтенсивність відмов
        становить {age_risk.failure_rate_per_year} на рік.
    examples:
      fires: {fact.aged: yes, asset.table: breakers, age_risk.failure_rate_per_year: 0.3}
      does_not_fire: {fact.aged: yes, asset.table: breakers, age_risk.failure_rate_per_year: 0.05}

  - id: past-service-life
    condition: >-
      fact.aged and age_risk.life_used < threshold.far_past_life
      and not (known(age_risk.sound_on_tests) and age_risk.sound_on_tests)
      and not (known(age_risk.surveyed) and age_risk.surveyed)
    routine: yes
    action: test
    priority: medium
    deadline_days: 365
    unless_replaced: true
    title:
      en: Past its service life
      uk: Строк служби вичерпано
    reason:
      en: >-
        At {age_risk.age_years} years it is past its service life of {asset.service_life_years}. It needs a condition
        survey to stay in service.
      uk: >-
        Після {age_risk.age_years} р. експлуатації строк служби ({asset.service_life_years} р.) вичерпано. Для подальшої
        роботи потрібне технічне опосвідчення.
    examples:
      fires: {fact.aged: yes, age_risk.life_used: 1.2}
      does_not_fire: {fact.aged: no, age_risk.life_used: 0.9}

  - id: far-past-service-life
    condition: >-
      fact.aged and age_risk.life_used >= threshold.far_past_life
      and not (known(age_risk.sound_on_tests) and age_risk.sound_on_tests)
      and not (known(age_risk.surveyed) and age_risk.surveyed)
    routine: yes
    action: test
    priority: medium
    deadline_days: 365
    unless_replaced: true
    title:
      en: Far past its service life
      uk: Строк служби значно перевищено
    reason:
      en: >-
        At {age_risk.age_years} years it has served {age_risk.life_used} times its service life. Survey its condition,
        and check that spare parts can still be had.
      uk: >-
        Після {age_risk.age_years} р. експлуатації відпрацьовано {age_risk.life_used} строку служби. Проведіть технічне
        опосвідчення та перевірте наявність запасних частин.
    examples:
      fires: {fact.aged: yes, age_risk.life_used: 1.5}
      does_not_fire: {fact.aged: yes, age_risk.life_used: 1.4}

  - id: implausible-age
    condition: known(age_risk.age_years) and age_risk.age_years > threshold.oldest_plausible_years
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: Implausible age
      uk: Неправдоподібний вік
    reason:
      en: An age of {age_risk.age_years} years is unlikely. Check the commissioning date, {asset.commissioned}.
      uk: >-
        Вік {age_risk.age_years} р. малоймовірний. Перевірте дату введення в експлуатацію: {asset.commissioned}.
    examples:
      fires: {age_risk.age_years: 120}
      does_not_fire: {age_risk.age_years: 60}

  - id: implausible-failure-rate
    condition: >-
      known(age_risk.failure_rate_per_year) and asset.table != "lines"
      and age_risk.failure_rate_per_year > threshold.most_plausible_failures_per_year
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: Implausible failure rate
      uk: Неправдоподібна інтенсивність відмов
    reason:
      en: >-
        A failure rate of {age_risk.failure_rate_per_year} a year is unlikely for equipment that stays in service.
        Check that it is not a rate per hundred units, or a yearly rate in the hourly column.
      uk: >-
        Інтенсивність відмов {age_risk.failure_rate_per_year} на рік малоймовірна для обладнання, що лишається в
        роботі. Перевірте, чи це не значення на сто одиниць і чи не внесено річне значення в годинний стовпець.
    examples:
      fires: {asset.table: breakers, age_risk.failure_rate_per_year: 350}
      does_not_fire: {asset.table: lines, age_risk.failure_rate_per_year: 15}

  - id: ageing-lowers-rate
    condition: >-
      known(asset.aged_failure_rate_per_year) and known(asset.failure_rate_per_year)
      and asset.aged_failure_rate_per_year < asset.failure_rate_per_year
    action: verify_data
    priority: low
    deadline_days: 90
    title:
      en: The failure rate falls with age
      uk: Інтенсивність відмов спадає з віком
    reason:
      en: >-
        Its failure rate past service life, {asset.aged_failure_rate_per_year}, is below the ordinary one,
        {asset.failure_rate_per_year}. Check that they are not swapped.
      uk: >-
        Інтенсивність відмов після строку служби ({asset.aged_failure_rate_per_year}) менша за звичайну
        ({asset.failure_rate_per_year}). Перевірте, чи їх не переплутано.
    examples:
      fires: {asset.aged_failure_rate_per_year: 0.04, asset.failure_rate_per_year: 0.048}
      does_not_fire: {asset.failure_rate_per_year: 0.04}
