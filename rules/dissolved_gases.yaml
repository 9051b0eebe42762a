format: 1
requires: [dissolved_gases]
yields_to_users: yes

rules:
  - id: gases-show-arcing
    condition: >-
      dissolved_gases.verdict == "arcing" and dissolved_gases.sample_state != "stale"
    action: repair
    priority: critical
    mandatory: yes
    deadline_days: 7
    unless_replaced: no
    title:
      en: Gases show arcing inside
      uk: Гази свідчать про дугу всередині
    reason:
      en: >-
        Acetylene was {dissolved_gases.c2h2_ppm} ppm on {dissolved_gases.sampled}. Confirm it with a new sample at
        once, and be ready to take the unit out of service to find the fault. Drying or degassing does not mend an
        arc.
      uk: >-
        Вміст ацетилену в пробі від {dissolved_gases.sampled} становив {dissolved_gases.c2h2_ppm} мкл/л. Негайно
        підтвердьте це новою пробою та будьте готові вивести обладнання з роботи для пошуку дефекту. Сушіння чи
        дегазація дуги не усувають.
    examples:
      fires: {dissolved_gases.verdict: arcing, dissolved_gases.sample_state: current}
      does_not_fire: {dissolved_gases.verdict: raised, dissolved_gases.sample_state: current}

  - id: gases-show-overheating
    condition: >-
      dissolved_gases.verdict == "overheating" and dissolved_gases.sample_state != "stale"
    action: repair
    priority: high
    deadline_days: 30
    unless_replaced: no
    title:
      en: Gases show severe overheating
      uk: Гази свідчать про сильний перегрів
    reason:
      en: >-
        Ethylene was {dissolved_gases.c2h4_ppm} ppm on {dissolved_gases.sampled}, and the gases point to
        {dissolved_gases.fault_type}. Sample monthly, limit the load, and find the hot spot.
      uk: >-
        Вміст етилену в пробі від {dissolved_gases.sampled} становив {dissolved_gases.c2h4_ppm} мкл/л, а склад газів
        вказує на {dissolved_gases.fault_type}. Відбирайте проби щомісяця, обмежте навантаження та знайдіть місце
        перегріву.
    examples:
      fires: {dissolved_gases.verdict: overheating, dissolved_gases.sample_state: current}
      does_not_fire: {dissolved_gases.verdict: overheating, dissolved_gases.sample_state: stale}

  - id: gases-suggest-fault
    condition: >-
      dissolved_gases.verdict == "suspect" and dissolved_gases.sample_state == "current"
    action: test
    priority: high
    deadline_days: 30
    title:
      en: Gases suggest an internal fault
      uk: Гази вказують на можливий внутрішній дефект
    reason:
      en: >-
        The sample of {dissolved_gases.sampled} has enough gas to suggest a fault ({dissolved_gases.raised_gases}).
        Confirm it with a new sample.
      uk: >-
        Вміст газів у пробі від {dissolved_gases.sampled} дає підстави підозрювати дефект
        ({dissolved_gases.raised_gases}). Підтвердьте це новою пробою.
    examples:
      fires: {dissolved_gases.verdict: suspect, dissolved_gases.sample_state: current}
      does_not_fire: {dissolved_gases.verdict: raised, dissolved_gases.sample_state: current}

  - id: gases-may-be-growing
    condition: >-
      dissolved_gases.verdict == "growing" and dissolved_gases.sample_state == "current"
    action: test
    priority: medium
    deadline_days: 90
    title:
      en: High gas that may be growing
      uk: Високий вміст газу, що може зростати
    reason:
      en: >-
        Gas was high on {dissolved_gases.sampled} ({dissolved_gases.raised_gases}), and is not shown to be steady.
        Sample every three months.
      uk: >-
        У пробі від {dissolved_gases.sampled} вміст газів високий ({dissolved_gases.raised_gases}), і його сталість не
        підтверджено. Відбирайте проби щокварталу.
    examples:
      fires: {dissolved_gases.verdict: growing, dissolved_gases.sample_state: current}
      does_not_fire: {dissolved_gases.verdict: raised, dissolved_gases.sample_state: current}

  - id: gases-raised
    condition: >-
      dissolved_gases.verdict == "raised" and dissolved_gases.sample_state == "current"
    action: monitor
    priority: low
    title:
      en: Gas above its usual level
      uk: Вміст газу вищий за звичайний
    reason:
      en: >-
        Gas was above its usual level on {dissolved_gases.sampled} ({dissolved_gases.raised_gases}), with no sign of a
        severe active fault. Sample every six months.
      uk: >-
        У пробі від {dissolved_gases.sampled} вміст газів вищий за звичайний ({dissolved_gases.raised_gases}), але
        ознак серйозного активного дефекту немає. Відбирайте проби щопівроку.
    examples:
      fires: {dissolved_gases.verdict: raised, dissolved_gases.sample_state: current}
      does_not_fire: {dissolved_gases.verdict: normal, dissolved_gases.sample_state: current}

  - id: gas-sample-stale
    condition: >-
      dissolved_gases.sample_state == "stale"
    action: test
    priority: low
    deadline_days: 180
    title:
      en: Gas sample is out of date
      uk: Проба на гази застаріла
    reason:
      en: >-
        The sample of {dissolved_gases.sampled} is too old to judge by. Take a new one.
      uk: >-
        Проба від {dissolved_gases.sampled} надто давня для оцінки стану. Відберіть нову.
    examples:
      fires: {dissolved_gases.verdict: normal, dissolved_gases.sample_state: stale}
      does_not_fire: {dissolved_gases.verdict: normal, dissolved_gases.sample_state: current}

  - id: gas-fault-not-followed-up
    condition: >-
      dissolved_gases.sample_state == "stale" and dissolved_gases.verdict in ["suspect", "overheating", "arcing"]
    action: test
    priority: high
    deadline_days: 30
    title:
      en: Old sign of a fault was not followed up
      uk: Давню ознаку дефекту не перевірено
    reason:
      en: >-
        The sample of {dissolved_gases.sampled} showed {dissolved_gases.verdict}, and no repair is recorded since.
        Take a new sample.
      uk: >-
        Проба від {dissolved_gases.sampled} дала висновок «{dissolved_gases.verdict}», а ремонту відтоді не
        зафіксовано. Відберіть нову пробу.
    examples:
      fires: {dissolved_gases.verdict: arcing, dissolved_gases.sample_state: stale}
      does_not_fire: {dissolved_gases.verdict: raised, dissolved_gases.sample_state: stale}

  - id: gas-sample-before-work
    condition: >-
      dissolved_gases.sample_state == "before_work"
    action: test
    priority: medium
    deadline_days: 90
    title:
      en: No gas sample since the work
      uk: Після робіт немає проби на гази
    reason:
      en: >-
        The last sample, of {dissolved_gases.sampled}, was taken before work on the unit or its oil. Take a new one.
      uk: >-
        Останню пробу ({dissolved_gases.sampled}) відібрано до робіт на обладнанні чи обробки оливи. Відберіть нову.
    examples:
      fires: {dissolved_gases.verdict: unknown, dissolved_gases.sample_state: before_work}
      does_not_fire: {dissolved_gases.verdict: normal, dissolved_gases.sample_state: current}

  - id: gas-sample-not-credible
    condition: known(dissolved_gases.doubted_sample)
    action: verify_data
    priority: high
    deadline_days: 14
    title:
      en: Gas sample is not credible
      uk: Проба на гази недостовірна
    reason:
      en: >-
        The sample of {dissolved_gases.doubted_sample} is doubted: it has zeros for gases that were there before, or
        figures too small for ppm. Those are left out. Leave a gas that was not measured empty, and if the figures are
        in % by volume, say so in the headings.
      uk: >-
        Проба від {dissolved_gases.doubted_sample} сумнівна: у ній нулі для газів, які були раніше, або значення,
        замалі для мкл/л. Їх не враховано. Клітинку невиміряного газу залиште порожньою, а якщо значення у % об.,
        зазначте це в заголовках.
    examples:
      fires: {dissolved_gases.doubted_sample: 2026-01-01}
      does_not_fire: {dissolved_gases.verdict: normal}

  - id: gas-fault-vanished
    condition: known(dissolved_gases.vanished_fault)
    action: verify_data
    priority: high
    deadline_days: 7
    title:
      en: The gas of a fault has gone with no work
      uk: Газ, що вказував на дефект, зник без ремонту
    reason:
      en: >-
        The sample of {dissolved_gases.vanished_since} showed {dissolved_gases.vanished_fault}, and the next has little
        of that gas, though no work is recorded. Check both samples' dates and units, and take another.
      uk: >-
        Проба від {dissolved_gases.vanished_since} дала висновок «{dissolved_gases.vanished_fault}», а в наступній
        цього газу майже немає, хоча робіт не зафіксовано. Перевірте дати й належність обох проб та відберіть ще одну.
    examples:
      fires: {dissolved_gases.vanished_fault: arcing}
      does_not_fire: {dissolved_gases.verdict: normal}

  - id: gases-show-extreme-overheating
    condition: >-
      known(dissolved_gases.is_extreme) and dissolved_gases.is_extreme and dissolved_gases.sample_state != "stale"
    action: repair
    priority: critical
    deadline_days: 7
    mandatory: yes
    unless_replaced: no
    title:
      en: Gases show overheating close to failure
      uk: Гази вказують на перегрів, близький до відмови
    reason:
      en: >-
        The sample of {dissolved_gases.sampled} has {dissolved_gases.c2h4_ppm} ppm of ethylene and
        {dissolved_gases.c2h2_ppm} ppm of acetylene. Confirm it at once with a new sample, unload the unit, and be
        ready to switch it off.
      uk: >-
        У пробі від {dissolved_gases.sampled} етилену {dissolved_gases.c2h4_ppm} ppm, ацетилену
        {dissolved_gases.c2h2_ppm} ppm. Негайно підтвердьте новою пробою, розвантажте обладнання і будьте готові його
        вимкнути.
    examples:
      fires: {dissolved_gases.is_extreme: yes, dissolved_gases.sample_state: current}
      does_not_fire: {dissolved_gases.is_extreme: no, dissolved_gases.sample_state: current}

  - id: gas-fault-not-shown-mended
    condition: >-
      known(dissolved_gases.unconfirmed_fault)
    action: test
    priority: high
    deadline_days: 14
    title:
      en: No full sample shows that the fault is mended
      uk: Жодна повна проба не підтверджує усунення дефекту
    reason:
      en: >-
        Before the work its gases showed {dissolved_gases.unconfirmed_fault}. The samples since lack the gas that
        shows it, or were taken within a week. Take a full sample.
      uk: >-
        До робіт гази вказували на таке: {dissolved_gases.unconfirmed_fault}. У пробах після робіт немає газу, що це
        показує, або їх узято раніше ніж за тиждень. Візьміть повну пробу.
    examples:
      fires: {dissolved_gases.unconfirmed_fault: arcing}
      does_not_fire: {dissolved_gases.unconfirmed_fault: null}
