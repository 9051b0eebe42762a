format: 1

# Placeholders, in ppm a year.
thresholds:
  h2_rise: 130
  ch4_rise: 120
  c2h6_rise: 90
  c2h4_rise: 145
  c2h2_rise: 4

rules:
  - id: dga-severe-fault
    condition: dga.gassing and dga.zone in ["D1", "D2", "DT", "T3"]
    action: repair
    priority: high
    deadline_days: 30
    title: {en: Gases show a severe internal fault, uk: Гази свідчать про серйозний внутрішній дефект}
    reason:
      en: "The gases point to {dga.zone}. Confirm it with a new sample at once, then find the fault."
      uk: "Гази вказують на {dga.zone}. Негайно підтвердьте це новою пробою, а тоді знайдіть дефект."
    examples:
      fires: {dga.gassing: yes, dga.zone: D2}
      does_not_fire: {dga.gassing: yes, dga.zone: T1}

  - id: dga-gassing
    condition: dga.gassing
    action: test
    priority: medium
    deadline_days: 90
    title: {en: Gas above its typical level, uk: Вміст газу вищий за типовий}
    reason:
      en: A gas was above its typical level on {dga.sampled}. Take another sample.
      uk: У пробі від {dga.sampled} вміст газу вищий за типовий. Відберіть ще одну пробу.
    examples:
      fires: {dga.gassing: yes}
      does_not_fire: {dga.gassing: no}

  - id: dga-rising
    condition: >-
      dga.h2_ppm_per_year > threshold.h2_rise or dga.ch4_ppm_per_year > threshold.ch4_rise
      or dga.c2h6_ppm_per_year > threshold.c2h6_rise or dga.c2h4_ppm_per_year > threshold.c2h4_rise
      or dga.c2h2_ppm_per_year > threshold.c2h2_rise
    action: test
    priority: high
    deadline_days: 30
    title: {en: Gas rising fast, uk: Вміст газу швидко зростає}
    reason:
      en: A gas is rising faster than is typical, so the fault is active. Sample monthly.
      uk: Вміст газу зростає швидше, ніж типово, отже дефект розвивається. Відбирайте проби щомісяця.
    examples:
      fires: {dga.c2h2_ppm_per_year: 9}
      does_not_fire:
        {dga.h2_ppm_per_year: 5, dga.ch4_ppm_per_year: 5, dga.c2h6_ppm_per_year: 5, dga.c2h4_ppm_per_year: 5,
         dga.c2h2_ppm_per_year: 0}
