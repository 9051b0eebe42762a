format: 1
requires: [fault_withstand]
yields_to_users: yes

rules:
  - id: withstand-peak-exceeded
    condition: known(fault_withstand.peak_margin_percent) and fault_withstand.peak_margin_percent < 0
    action: replace
    priority: critical
    deadline_days: 365
    mandatory: true
    title:
      en: Rated below the peak fault current
      uk: Недостатня електродинамічна стійкість
    reason:
      en: >-
        It withstands a peak of {fault_withstand.peak_rating_ka} kA, but a fault brings
        {fault_withstand.peak_ka} kA. Replace it with one of a higher rating, or limit the fault current.
      uk: >-
        Струм електродинамічної стійкості апарата становить {fault_withstand.peak_rating_ka} кА, а КЗ дає
        {fault_withstand.peak_ka} кА. Замініть його стійкішим апаратом або обмежте струм КЗ.
    examples:
      fires: {fault_withstand.peak_margin_percent: -5}
      does_not_fire: {fault_withstand.peak_margin_percent: 0}

  - id: withstand-short-time-exceeded
    condition: known(fault_withstand.short_time_margin_percent) and fault_withstand.short_time_margin_percent < 0
    action: replace
    priority: critical
    deadline_days: 365
    mandatory: true
    title:
      en: Rated below the short-time fault current
      uk: Недостатня термічна стійкість
    reason:
      en: >-
        It withstands a short-time current of {fault_withstand.short_time_rating_ka} kA, but a fault brings
        {fault_withstand.short_time_ka} kA. Replace it with one of a higher rating, or limit the fault current.
      uk: >-
        Струм термічної стійкості апарата становить {fault_withstand.short_time_rating_ka} кА, а КЗ дає
        {fault_withstand.short_time_ka} кА. Замініть його стійкішим апаратом або обмежте струм КЗ.
    examples:
      fires: {fault_withstand.short_time_margin_percent: -5}
      does_not_fire: {fault_withstand.short_time_margin_percent: 0}
