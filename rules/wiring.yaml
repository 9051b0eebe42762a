format: 1
requires: [wiring]
yields_to_users: yes

thresholds:
  # What an ordinary MCB breaks.
  wiring_usual_breaking_ka: 6

rules:
  - id: wiring-load-over-rating
    condition: wiring.load == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 30
    mandatory: true
    title:
      en: Overloaded circuit
      uk: Коло перевантажене
    reason:
      en: >-
        Its load of {wiring.load_a} A is above the rating of its device or the capacity of its cable. Move some load,
        or fit a cable and a device that both carry it.
      uk: >-
        Навантаження {wiring.load_a} А перевищує номінал апарата або допустимий струм кабелю. Перенесіть частину
        навантаження або встановіть кабель і апарат, розраховані на нього.
    examples:
      fires: {wiring.load: fail}
      does_not_fire: {wiring.load: pass}

  - id: wiring-rating-over-capacity
    condition: wiring.overload == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: The device does not protect the cable
      uk: Апарат не захищає кабель
    reason:
      en: >-
        The cable can carry only {wiring.capacity_a} A, and every device upstream lets more through. Fit a smaller
        device or a larger cable.
      uk: >-
        З боку живлення немає апарата з номіналом, що захищав би кабель із допустимим струмом {wiring.capacity_a} А.
        Встановіть менший апарат або кабель більшого перерізу.
    examples:
      fires: {wiring.overload: fail}
      does_not_fire: {wiring.overload: pass}

  - id: wiring-device-over-duty
    condition: wiring.breaking == "fail"
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: The device cannot break the fault current
      uk: Апарат не здатен вимкнути струм КЗ
    reason:
      en: >-
        A fault draws {wiring.fault_ka} kA, and the device breaks only {wiring.breaking_current_ka} kA. Replace it,
        unless its maker certifies it for this current behind the device upstream.
      uk: >-
        Струм КЗ сягає {wiring.fault_ka} кА, а апарат вимикає лише {wiring.breaking_current_ka} кА. Замініть його,
        якщо виробник не підтверджує роботу за такого струму в каскаді з попереднім апаратом.
    examples:
      fires: {wiring.breaking: fail}
      does_not_fire: {wiring.breaking: pass}

  - id: wiring-cable-overheats-in-a-fault
    condition: wiring.thermal == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: A short circuit overheats the cable
      uk: КЗ перегріває кабель
    reason:
      en: >-
        The protection lets through more than the {wiring.withstand_a2s} A²·s that the cable withstands. Fit a larger
        cable or a device that lets less through, or give the maker's let-through energy.
      uk: >-
        Захист пропускає більше, ніж {wiring.withstand_a2s} А²·с, які витримує кабель. Встановіть кабель більшого
        перерізу чи апарат із кращим струмообмеженням або вкажіть пропущену енергію за даними виробника.
    examples:
      fires: {wiring.thermal: fail}
      does_not_fire: {wiring.thermal: pass}

  - id: wiring-slow-disconnection
    condition: wiring.disconnection == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: Too slow to disconnect an earth fault
      uk: КЗ на корпус вимикається надто повільно
    reason:
      en: >-
        With a loop impedance of {wiring.loop_ohm} Ω, an earth fault at the far end is not cleared within
        {wiring.disconnection_s} s. Fit a faster device, an RCD or a larger cable.
      uk: >-
        За опору петлі фаза-нуль {wiring.loop_ohm} Ом КЗ на корпус в дальньому кінці не вимикається за
        {wiring.disconnection_s} с. Встановіть швидший апарат, ПЗВ або кабель більшого перерізу.
    examples:
      fires: {wiring.disconnection: fail}
      does_not_fire: {wiring.disconnection: pass}

  - id: wiring-needs-30-ma-rcd
    condition: wiring.rcd == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: No 30 mA RCD
      uk: Немає ПЗВ на 30 мА
    reason:
      en: >-
        Sockets, wet rooms and outdoor circuits need a 30 mA RCD, and it has none. If its use was inferred wrongly
        from its name, fill in the use column.
      uk: >-
        Розетки, вологі приміщення та зовнішні кола потребують ПЗВ на 30 мА, а його немає. Якщо призначення хибно
        визначено за назвою, заповніть стовпець use.
    examples:
      fires: {wiring.rcd: fail}
      does_not_fire: {wiring.rcd: pass}

  - id: wiring-no-shock-protection
    condition: wiring.rcd == "fail" and wiring.earth_core == "fail"
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: No earth and no RCD
      uk: Немає ні заземлення, ні ПЗВ
    reason:
      en: >-
        A fault to a metal case leaves the case live, and trips nothing. Stop using metal-cased appliances on this
        circuit now, and fit a 30 mA RCD.
      uk: >-
        У разі замикання на металевий корпус він лишається під напругою, а захист не спрацьовує. Негайно припиніть
        вмикати в це коло прилади з металевим корпусом і встановіть ПЗВ на 30 мА.
    examples:
      fires: {wiring.rcd: fail, wiring.earth_core: fail}
      does_not_fire: {wiring.rcd: fail, wiring.earth_core: pass}

  - id: wiring-rcd-trips-late
    condition: wiring.rcd_trip == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 30
    mandatory: true
    title:
      en: The RCD failed its test
      uk: ПЗВ не пройшов випробування
    reason:
      en: >-
        Its RCD did not trip within {wiring.most_trip_ms} ms. Replace the RCD.
      uk: >-
        ПЗВ не спрацював за {wiring.most_trip_ms} мс. Замініть його.
    examples:
      fires: {wiring.rcd_trip: fail}
      does_not_fire: {wiring.rcd_trip: pass}

  - id: wiring-no-earth-core
    condition: wiring.earth_core == "fail"
    action: upgrade_protection
    priority: high
    deadline_days: 365
    mandatory: true
    title:
      en: No earth conductor
      uk: Немає захисного провідника
    reason:
      en: >-
        The cable has no earth core, so metal cases on this circuit are not earthed. Rewire it. If a separate earth
        conductor runs with it, say so in the earth_core column.
      uk: >-
        Кабель не має захисної жили, тому металеві корпуси в цьому колі не заземлені. Замініть проводку. Якщо
        прокладено окремий захисний провідник, зазначте це у стовпці earth_core.
    examples:
      fires: {wiring.earth_core: fail}
      does_not_fire: {wiring.earth_core: pass}

  - id: wiring-voltage-drop-too-large
    condition: wiring.voltage_drop == "fail"
    action: upgrade_protection
    priority: medium
    deadline_days: 365
    mandatory: true
    title:
      en: Too much voltage drop
      uk: Завелика втрата напруги
    reason:
      en: >-
        With its load at the far end the voltage falls by {wiring.drop_percent} %, against the limit of
        {wiring.most_drop_percent} %. Measure it under load, and fit a larger cable if that confirms it.
      uk: >-
        З навантаженням у дальньому кінці втрата напруги становить {wiring.drop_percent} % за допустимих
        {wiring.most_drop_percent} %. Виміряйте її під навантаженням і в разі підтвердження прокладіть кабель більшого
        перерізу.
    examples:
      fires: {wiring.voltage_drop: fail}
      does_not_fire: {wiring.voltage_drop: pass}

  - id: wiring-breaking-capacity-unknown
    condition: >-
      wiring.breaking == "needs_data" and not known(wiring.breaking_current_ka)
      and known(wiring.fault_ka) and wiring.fault_ka > threshold.wiring_usual_breaking_ka
    action: verify_data
    priority: high
    deadline_days: 30
    title:
      en: Check the breaking capacity
      uk: Перевірте вимикальну здатність
    reason:
      en: >-
        A fault draws {wiring.fault_ka} kA, more than an ordinary MCB breaks. Read the breaking capacity off the
        device, and give it as breaking_current_ka.
      uk: >-
        Струм КЗ сягає {wiring.fault_ka} кА, а це більше, ніж вимикає звичайний автомат. Прочитайте вимикальну
        здатність на апараті та вкажіть її у стовпці breaking_current_ka.
    examples:
      fires: {wiring.breaking: needs_data, wiring.fault_ka: 25}
      does_not_fire: {wiring.breaking: needs_data, wiring.fault_ka: 2}

  - id: wiring-use-doubted
    condition: known(wiring.use_doubted) and wiring.use_doubted
    action: verify_data
    priority: medium
    deadline_days: 30
    title:
      en: It may need an RCD
      uk: Можливо, потрібен ПЗВ
    reason:
      en: >-
        Its name tells of a wet or outdoor place, where a 30 mA RCD is needed, and it has none. If that is so, give its
        use as wet or outdoor.
      uk: >-
        Назва вказує на вологе приміщення чи вулицю, де потрібен ПЗВ на 30 мА, а його немає. Якщо це так, вкажіть
        призначення wet або outdoor.
    examples:
      fires: {wiring.use_doubted: yes}
      does_not_fire: {wiring.use_doubted: no}
