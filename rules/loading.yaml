format: 1
requires: [loading]
yields_to_users: yes

thresholds:
  # IEC 60076-7 allows a large transformer 130 % for a long emergency.
  loading_severe_percent: 130
  loading_implausible_percent: 1000
  source_rx_implausible: 2

rules:
  - id: severe-overload
    condition: >-
      known(loading.loading_percent) and loading.loading_percent >= threshold.loading_severe_percent and
      loading.loading_percent < threshold.loading_implausible_percent
    action: replace
    priority: critical
    deadline_days: 30
    mandatory: yes
    supersedes: never
    like_for_like: no
    title:
      en: Heavily overloaded
      uk: Значне перевантаження
    reason:
      en: >-
        It carries {loading.loading_percent} % of its rating. Move load off it now, and then fit a larger
        one.
      uk: >-
        Навантаження становить {loading.loading_percent} % номіналу. Негайно зніміть частину
        навантаження, а потім установіть потужніше обладнання.
    examples:
      fires: {loading.loading_percent: 250}
      does_not_fire: {loading.loading_percent: 120}

  - id: overload
    condition: >-
      known(loading.loading_percent) and loading.loading_percent > 100 and loading.loading_percent <
      threshold.loading_severe_percent and
      not (known(loading.is_within_the_norms) and loading.is_within_the_norms)
    action: replace
    priority: high
    deadline_days: 365
    supersedes: never
    like_for_like: no
    title:
      en: Overloaded
      uk: Перевантаження
    reason:
      en: >-
        It carries {loading.loading_percent} % of its rating. Move load off it, or fit a larger one.
      uk: >-
        Навантаження становить {loading.loading_percent} % номіналу. Зніміть частину навантаження або
        встановіть потужніше обладнання.
    examples:
      fires: {loading.loading_percent: 110}
      does_not_fire: {loading.loading_percent: 95}

  - id: overload-with-one-out
    condition: >-
      known(loading.loading_with_one_out_percent) and loading.loading_with_one_out_percent > 100 and not
      (known(loading.loading_percent) and loading.loading_percent > 100)
    action: monitor
    priority: medium
    unless_replaced: no
    title:
      en: Overloaded with a parallel unit out
      uk: Перевантаження за відключення паралельної одиниці
    reason:
      en: >-
        With {loading.unit_out} out it would carry {loading.loading_with_one_out_percent} % of its rating.
        Agree which load is shed then, or add capacity.
      uk: >-
        Без {loading.unit_out} навантаження становитиме {loading.loading_with_one_out_percent} %
        номіналу. Визначте, яке навантаження тоді відключати, або додайте потужність.
    examples:
      fires: {loading.loading_with_one_out_percent: 150, loading.loading_percent: 75}
      does_not_fire: {loading.loading_with_one_out_percent: 90}

  - id: implausible-loading
    condition: >-
      known(loading.loading_percent) and loading.loading_percent >= threshold.loading_implausible_percent
    action: verify_data
    priority: high
    deadline_days: 14
    title:
      en: Implausible load
      uk: Неправдоподібне навантаження
    reason:
      en: >-
        Its loads come to {loading.loading_percent} % of its rating. Check that kW were not typed as MW: lost energy
        is overstated as much.
      uk: >-
        Навантаження становить {loading.loading_percent} % номіналу. Перевірте, чи не внесено кВт замість МВт:
        недовідпуск енергії завищено так само.
    examples:
      fires: {loading.loading_percent: 63500}
      does_not_fire: {loading.loading_percent: 250}

  - id: implausible-source-rx
    condition: >-
      known(asset.rx) and asset.rx > threshold.source_rx_implausible
    action: verify_data
    priority: medium
    deadline_days: 30
    applies_to: [sources]
    title:
      en: Implausible R/X of the grid
      uk: Неправдоподібне R/X системи
    reason:
      en: >-
        An R/X of {asset.rx} is unlikely. If it is X/R, give its inverse: peak currents are understated until then.
      uk: >-
        R/X = {asset.rx} малоймовірне. Якщо це X/R, укажіть обернене значення: доти ударні струми занижено.
    examples:
      fires: {asset.rx: 22}
      does_not_fire: {asset.rx: 0.1}
