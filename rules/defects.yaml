format: 1
requires: [defects]
yields_to_users: yes

rules:
  - id: open-defect-critical
    condition: >-
      defects.severity == "critical"
    action: repair
    priority: critical
    deadline_days: 7
    each: defects
    mandatory: yes
    unless_replaced: no
    title:
      en: A critical defect is open
      uk: Не усунуто критичний дефект
    reason:
      en: >-
        Open defect: {item}. Make it safe until it is mended: isolate faulty switchgear with other devices, and never
        leave protection without its supply.
      uk: >-
        Дефект: {item}. До ремонту вживіть заходів безпеки: несправний апарат відокремлюйте іншими апаратами,
        а захист не залишайте без оперативного струму.
    examples:
      fires: {defects.severity: critical}
      does_not_fire: {defects.severity: unknown}

  - id: open-defect-high
    condition: >-
      defects.severity == "high"
    action: repair
    priority: high
    deadline_days: 90
    each: defects
    unless_replaced: no
    title:
      en: A serious defect is open
      uk: Не усунуто значний дефект
    reason:
      en: >-
        Open defect: {item}.
      uk: >-
        Дефект: {item}.
    examples:
      fires: {defects.severity: high}
      does_not_fire: {defects.severity: unknown}

  - id: open-defect-medium
    condition: >-
      defects.severity == "medium"
    action: repair
    priority: medium
    deadline_days: 365
    each: defects
    title:
      en: A defect is open
      uk: Не усунуто дефект
    reason:
      en: >-
        Open defect: {item}.
      uk: >-
        Дефект: {item}.
    examples:
      fires: {defects.severity: medium}
      does_not_fire: {defects.severity: unknown}

  - id: open-defect-low
    condition: >-
      defects.severity == "low"
    action: repair
    priority: low
    each: defects
    title:
      en: A minor defect is open
      uk: Не усунуто незначний дефект
    reason:
      en: >-
        Open defect: {item}.
      uk: >-
        Дефект: {item}.
    examples:
      fires: {defects.severity: low}
      does_not_fire: {defects.severity: unknown}

  - id: open-defect-ungraded
    condition: >-
      defects.severity == "unknown"
    action: repair
    priority: high
    deadline_days: 90
    each: defects
    title:
      en: A defect of unknown severity is open
      uk: Не усунуто дефект невідомої тяжкості
    reason:
      en: >-
        Open defect: {item}. Its severity is not given, so it is taken as serious until someone grades it.
      uk: >-
        Дефект: {item}. Категорію не вказано, тому до оцінки дефект вважається значним.
    examples:
      fires: {defects.severity: unknown}
      does_not_fire: {defects.severity: low}

  - id: defect-severity-inferred
    condition: known(defects.severity_inferred) and defects.severity_inferred
    action: repair
    priority: low
    each: defects
    unless_replaced: no
    title:
      en: Its severity is inferred
      uk: Категорію дефекту визначено за описом
    reason:
      en: >-
        The log does not grade it, so its severity ({defects.severity}) is inferred from its words.
      uk: >-
        У журналі категорію не вказано, тому її ({defects.severity}) визначено за описом.
    examples:
      fires: {defects.severity_inferred: yes}
      does_not_fire: {defects.severity_inferred: no}

  - id: defect-graver-than-logged
    condition: known(defects.graver_than_logged) and defects.graver_than_logged
    action: repair
    priority: high
    deadline_days: 30
    each: defects
    unless_replaced: no
    title:
      en: A defect is graver than the log grades it
      uk: Дефект небезпечніший, ніж зазначено в журналі
    reason:
      en: >-
        The log puts this defect off, but its words describe a danger: {item}. Check it, and mend it or reword it.
      uk: >-
        Журнал відкладає цей дефект, але його опис свідчить про небезпеку: {item}. Перевірте й усуньте його
        або уточніть запис.
    examples:
      fires: {defects.graver_than_logged: yes}
      does_not_fire: {defects.graver_than_logged: no}
