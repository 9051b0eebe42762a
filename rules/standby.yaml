format: 1
requires: [loading, health_index]
yields_to_users: yes

rules:
  - id: sick-unit-without-standby
    condition: >-
      known(loading.standby_loading_percent) and loading.standby_loading_percent > 100
      and known(health_index.health_band) and health_index.health_band >= 4
    action: monitor
    priority: high
    deadline_days: 30
    unless_replaced: no
    title:
      en: The standby unit cannot carry its load
      uk: Резерв не витримає його навантаження
    reason:
      en: >-
        With it out and the open ties closed, {loading.standby_unit} would carry
        {loading.standby_loading_percent} % of its rating. Agree now which load is shed.
      uk: >-
        Якщо його вимкнути й увімкнути секційні апарати, {loading.standby_unit} буде завантажено на
        {loading.standby_loading_percent} %. Заздалегідь погодьте, яке навантаження відключати.
    examples:
      fires: {loading.standby_loading_percent: 132, health_index.health_band: 5}
      does_not_fire: {loading.standby_loading_percent: 132, health_index.health_band: 2}
