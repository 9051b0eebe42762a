format: 1
requires: [life_cycle]
yields_to_users: yes

rules:
  - id: past-best-age
    condition: >-
      known(life_cycle.best_work) and life_cycle.best_work == "replace" and life_cycle.best_work_year == 1
    action: replace
    priority: medium
    deadline_days: 365
    supersedes: unless_mandatory
    title:
      en: Cheaper to replace than to keep
      uk: Замінити дешевше, ніж експлуатувати
    reason:
      en: >-
        Keeping it now costs more than a new one would. Replacing it saves {life_cycle.best_work_saving}
        {site.currency} against running it to failure.
      uk: >-
        Експлуатація вже дорожча за нове обладнання. Заміна заощаджує {life_cycle.best_work_saving} {site.currency}
        порівняно з роботою до відмови.
    examples:
      fires: {life_cycle.best_work: replace, life_cycle.best_work_year: 1}
      does_not_fire: {life_cycle.best_work: repair, life_cycle.best_work_year: 1}

  - id: nearing-best-age
    condition: >-
      known(life_cycle.best_work) and life_cycle.best_work == "replace" and life_cycle.best_work_year > 1
    action: replace
    priority: low
    supersedes: never
    title:
      en: Nearing its best age to replace
      uk: Наближається найвигідніший вік заміни
    reason:
      en: >-
        Budget for it in year {life_cycle.best_work_year}. Replacing it then saves {life_cycle.best_work_saving}
        {site.currency} against running it to failure.
      uk: >-
        Передбачте кошти на {life_cycle.best_work_year}-й рік. Заміна тоді заощадить {life_cycle.best_work_saving}
        {site.currency} порівняно з роботою до відмови.
    examples:
      fires: {life_cycle.best_work: replace, life_cycle.best_work_year: 4}
      does_not_fire: {life_cycle.best_work: replace, life_cycle.best_work_year: 1}

  - id: repair-that-pays
    applies_to: [assets, site]
    condition: known(life_cycle.best_work) and life_cycle.best_work == "repair"
    action: repair
    priority: medium
    unless_replaced: no
    title:
      en: A repair that pays for itself
      uk: Ремонт, що окупається
    reason:
      en: Done in year {life_cycle.best_work_year}, it saves {life_cycle.best_work_saving} {site.currency} over its cost.
      uk: >-
        Виконаний у {life_cycle.best_work_year}-му році, він заощаджує {life_cycle.best_work_saving} {site.currency}
        понад свою вартість.
    examples:
      fires: {life_cycle.best_work: repair}
      does_not_fire: {life_cycle.best_work: replace}

  - id: upgrade-that-pays
    applies_to: [assets, site]
    condition: known(life_cycle.best_work) and life_cycle.best_work == "upgrade_protection"
    action: upgrade_protection
    priority: medium
    title:
      en: An upgrade that pays for itself
      uk: Модернізація, що окупається
    reason:
      en: Done in year {life_cycle.best_work_year}, it saves {life_cycle.best_work_saving} {site.currency} over its cost.
      uk: >-
        Виконана у {life_cycle.best_work_year}-му році, вона заощаджує {life_cycle.best_work_saving} {site.currency}
        понад свою вартість.
    examples:
      fires: {life_cycle.best_work: upgrade_protection}
      does_not_fire: {life_cycle.best_work: replace}
