format: 1
requires: [wiring, defects]
yields_to_users: yes

rules:
  - id: essential-standby-has-a-defect
    each: defects
    condition: >-
      known(wiring.backs_essential_circuits) and wiring.backs_essential_circuits and defects.severity in ["high",
      "critical"]
    action: repair
    priority: critical
    deadline_days: 14
    mandatory: true
    unless_replaced: no
    title:
      en: The standby for essential circuits has a serious defect
      uk: Резервне джерело відповідальних кіл має серйозний дефект
    reason:
      en: >-
        A safety service or a medical location relies on it when the mains fails. Mend it now, and arrange another
        supply meanwhile.
      uk: >-
        У разі зникнення напруги від нього залежать системи безпеки або медичні приміщення. Негайно відремонтуйте
        його, а доти забезпечте інше джерело.
    examples:
      fires: {wiring.backs_essential_circuits: yes, defects.severity: high}
      does_not_fire: {wiring.backs_essential_circuits: yes, defects.severity: medium}
