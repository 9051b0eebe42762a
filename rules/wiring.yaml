format: 1
requires: [wiring]
yields_to_users: yes

thresholds:
  # What an ordinary MCB breaks.
  wiring_usual_breaking_ka: 6
  # Above this the checks do not use a supply's loop impedance.
  wiring_most_supply_loop_ohm: 10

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
    condition: >-
      wiring.disconnection == "fail" and not known(wiring.standby_supply) and not
      (known(wiring.fails_by_its_electrode) and wiring.fails_by_its_electrode)
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: Too slow to disconnect an earth fault
      uk: КЗ на корпус вимикається надто повільно
    reason:
      en: >-
        With a loop impedance of {wiring.loop_ohm} Ω when hot (1.25 times a reading),
        an earth fault at the far end is not cleared within
        {wiring.disconnection_s} s. Fit a faster device or a larger cable. An RCD will do only where it switches no PEN
        conductor, and can cut off no safety service or life support.
      uk: >-
        За опору петлі фаза-нуль {wiring.loop_ohm} Ом у нагрітому стані (1,25 від виміряного)
        КЗ на корпус в дальньому кінці не вимикається за
        {wiring.disconnection_s} с. Встановіть швидший апарат або кабель більшого перерізу. ПЗВ припустимий лише там,
        де він не розриває PEN-провідник і не може вимкнути системи безпеки чи життєзабезпечення.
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
        Sockets, wet rooms and outdoor circuits need a 30 mA RCD, and it has none. First make sure that it supplies
        no safety service or life support. If its use was inferred wrongly from its name, fill in the use column.
      uk: >-
        Розетки, вологі приміщення та зовнішні кола потребують ПЗВ на 30 мА, а його немає. Спершу переконайтеся, що коло не
        живить систем безпеки чи життєзабезпечення. Якщо призначення хибно визначено за назвою, заповніть стовпець «Призначення».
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
        circuit now. It needs an earth conductor and a 30 mA RCD.
      uk: >-
        У разі замикання на металевий корпус він лишається під напругою, а захист не спрацьовує. Негайно припиніть
        вмикати в це коло прилади з металевим корпусом. Потрібні захисний провідник і ПЗВ на 30 мА.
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
        прокладено окремий захисний провідник, зазначте це у стовпці про захисну жилу.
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
        здатність на апараті та вкажіть її у стовпці «Вимикальна здатність».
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
        призначення «вологе приміщення» (wet) або «надворі» (outdoor).
    examples:
      fires: {wiring.use_doubted: yes}
      does_not_fire: {wiring.use_doubted: no}

  - id: wiring-medical-shock-risk
    condition: >-
      known(wiring.use) and wiring.use == "medical" and (wiring.earth_core == "fail" or wiring.disconnection ==
      "fail")
    action: upgrade_protection
    priority: critical
    deadline_days: 7
    mandatory: true
    title:
      en: A medical location is not safe from an earth fault
      uk: Медичне приміщення не захищене від замикання на корпус
    reason:
      en: >-
        It has no earth conductor, or an earth fault is not cleared in time, where patients cannot let go. Until it is
        mended, check the bonding of all metal, and keep a battery supply for life support. Fit no RCD.
      uk: >-
        Немає захисного провідника або замикання на корпус не вимикається вчасно там, де пацієнт безпорадний. До
        ремонту перевірте зрівнювання потенціалів і тримайте акумуляторне живлення для життєзабезпечення. ПЗВ не
        встановлюйте.
    examples:
      fires: {wiring.use: medical, wiring.earth_core: fail, wiring.disconnection: pass}
      does_not_fire: {wiring.use: medical, wiring.earth_core: pass, wiring.disconnection: pass}

  - id: wiring-wet-room-shock-risk
    condition: >-
      known(wiring.use) and wiring.use == "wet" and wiring.earth_core == "fail" and wiring.rcd != "pass"
    action: upgrade_protection
    priority: critical
    deadline_days: 14
    mandatory: true
    title:
      en: A wet room has no earth conductor
      uk: У вологому приміщенні немає захисного провідника
    reason:
      en: >-
        A fault here can kill. Switch the circuit off while the room is in use, and bond its metal pipes, until it has
        an earth conductor and a 30 mA RCD.
      uk: >-
        Замикання тут може вбити. Доки немає захисного провідника і ПЗВ на 30 мА, вимикайте коло на час користування
        приміщенням і з’єднайте металеві труби між собою.
    examples:
      fires: {wiring.use: wet, wiring.earth_core: fail, wiring.rcd: fail}
      does_not_fire: {wiring.use: wet, wiring.earth_core: pass, wiring.rcd: fail}

  - id: wiring-rewire-before-an-rcd
    condition: >-
      known(wiring.has_pen) and wiring.has_pen and (wiring.rcd == "fail" or
      (known(wiring.rcd_is_unrecorded) and wiring.rcd_is_unrecorded))
    action: upgrade_protection
    priority: high
    deadline_days: 90
    title:
      en: Rewire it before an RCD is fitted
      uk: Замініть проводку, перш ніж ставити ПЗВ
    reason:
      en: >-
        Its neutral may also be its earth (PEN), and an RCD would switch that. Convert from the supply downward: split
        the earth from the PEN at the board, rewire, and only then fit the RCD. Meanwhile use double-insulated
        appliances through plug-in RCDs, and keep every joint of the PEN tight.
      uk: >-
        Нуль може бути водночас захисним провідником (PEN), а ПЗВ розривав би його. Переробляйте від джерела до
        споживача: розділіть PEN у щиті, замініть проводку і лише тоді встановіть ПЗВ. Доти користуйтеся приладами з
        подвійною ізоляцією через переносні ПЗВ і підтягуйте всі з’єднання PEN.
    examples:
      fires: {wiring.has_pen: yes, wiring.rcd: fail}
      does_not_fire: {wiring.has_pen: no, wiring.rcd: fail}

  - id: wiring-pen-too-thin
    condition: >-
      known(wiring.pen) and wiring.pen == "fail" and wiring.pen_mm2 < wiring.least_pen_mm2
    action: upgrade_protection
    priority: high
    deadline_days: 180
    mandatory: true
    title:
      en: The PEN conductor is too thin
      uk: PEN-провідник замалого перерізу
    reason:
      en: >-
        Its PEN conductor has {wiring.pen_mm2} mm², against the least of {wiring.least_pen_mm2} (unconfirmed). If it
        breaks, every earthed case beyond it becomes live. Rewire it in five cores. Meanwhile tighten its joints, and
        earth it again at the board. If the fourth core is only an earth, give the earthing as TN-S.
      uk: >-
        Переріз PEN-провідника {wiring.pen_mm2} мм² за найменшого {wiring.least_pen_mm2} (не підтверджено). У разі
        його обриву всі занулені корпуси далі за схемою опиняться під напругою. Прокладіть п’ятижильний кабель. Доти
        підтягніть з’єднання і виконайте повторне заземлення в щиті. Якщо четверта жила лише захисна, укажіть систему
        TN-S.
    examples:
      fires: {wiring.pen: fail, wiring.pen_mm2: 10, wiring.least_pen_mm2: 16}
      does_not_fire: {wiring.pen: pass, wiring.pen_mm2: 16, wiring.least_pen_mm2: 16}

  - id: wiring-rcd-on-a-pen
    condition: >-
      known(wiring.rcd_switches_a_pen) and wiring.rcd_switches_a_pen
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: An RCD switches the PEN conductor
      uk: ПЗВ розриває PEN-провідник
    reason:
      en: >-
        The RCD does not see faults that return in the PEN, and when it opens it takes the earth away. Have the earth
        split from the PEN before the RCD, and rewire beyond it.
      uk: >-
        ПЗВ не бачить замикань, що повертаються через PEN, а вимикаючись, розриває захисний провідник. Розділіть PEN
        перед ПЗВ і замініть проводку за ним.
    examples:
      fires: {wiring.rcd_switches_a_pen: yes}
      does_not_fire: {wiring.rcd_switches_a_pen: no}

  - id: wiring-slow-on-standby
    condition: >-
      wiring.disconnection == "fail" and known(wiring.standby_supply)
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: Too slow to disconnect on the generator
      uk: На генераторі КЗ вимикається надто повільно
    reason:
      en: >-
        On {wiring.standby_supply} the loop impedance is {wiring.standby_loop_ohm} Ω, and an earth fault is not
        cleared within {wiring.disconnection_s} s. Fit a device that trips at a lower current, or give the generator
        earth-fault protection.
      uk: >-
        У разі живлення від {wiring.standby_supply} опір петлі становить {wiring.standby_loop_ohm} Ом, і КЗ на корпус
        не вимикається за {wiring.disconnection_s} с. Встановіть апарат із меншим струмом спрацювання або захист
        генератора від замикань на землю.
    examples:
      fires: {wiring.disconnection: fail, wiring.standby_supply: G}
      does_not_fire: {wiring.disconnection: fail}

  - id: wiring-electrode-too-high
    condition: >-
      wiring.disconnection == "fail" and known(wiring.fails_by_its_electrode) and wiring.fails_by_its_electrode and
      not known(wiring.standby_supply)
    action: upgrade_protection
    priority: high
    deadline_days: 90
    mandatory: true
    title:
      en: The earth electrode cannot clear a fault
      uk: Заземлювач не забезпечує вимкнення
    reason:
      en: >-
        In this TT system the loop through the soil is {wiring.loop_ohm} Ω. It needs a better electrode, or an RCD
        that is sensitive enough. A larger cable will not help.
      uk: >-
        У цій системі TT опір петлі через ґрунт становить {wiring.loop_ohm} Ом. Потрібен кращий заземлювач або
        достатньо чутливий ПЗВ. Кабель більшого перерізу не допоможе.
    examples:
      fires: {wiring.disconnection: fail, wiring.fails_by_its_electrode: yes}
      does_not_fire: {wiring.disconnection: fail, wiring.fails_by_its_electrode: no}

  - id: wiring-trips-on-starting
    condition: >-
      known(wiring.starting) and wiring.starting == "fail"
    action: upgrade_protection
    priority: medium
    deadline_days: 180
    title:
      en: The breaker may trip as the load starts
      uk: Автомат може спрацювати під час пуску
    reason:
      en: >-
        It starts at {wiring.starting_a} A, and its MCB is sure to hold only {wiring.holding_a} A. If it is no motor, give its use.
        Otherwise give the measured
        inrush_a, or fit a device for motors.
      uk: >-
        Пусковий струм {wiring.starting_a} А, а автомат гарантовано витримує лише {wiring.holding_a} А.
        Якщо це не двигун, укажіть призначення. Укажіть
        виміряний пусковий струм або встановіть апарат для двигунів.
    examples:
      fires: {wiring.starting: fail}
      does_not_fire: {wiring.starting: pass}

  - id: wiring-safety-service-trips-on-starting
    condition: >-
      known(wiring.starting) and wiring.starting == "fail" and known(wiring.must_not_trip) and wiring.must_not_trip
    action: upgrade_protection
    priority: critical
    deadline_days: 14
    mandatory: true
    title:
      en: A safety service may not start
      uk: Система безпеки може не запуститися
    reason:
      en: >-
        Its breaker may trip at the moment when it is needed. Test a start now.
      uk: >-
        Автомат може спрацювати саме тоді, коли вона потрібна. Негайно перевірте пуск.
    examples:
      fires: {wiring.starting: fail, wiring.must_not_trip: yes}
      does_not_fire: {wiring.starting: fail, wiring.must_not_trip: no}

  - id: wiring-rcd-on-an-essential-circuit
    condition: >-
      known(wiring.an_rcd_can_trip_it) and wiring.an_rcd_can_trip_it
    action: verify_data
    priority: high
    deadline_days: 14
    title:
      en: An RCD can cut off what must not trip
      uk: ПЗВ може вимкнути те, що вимикати не можна
    reason:
      en: >-
        It is taken as a safety service or a medical location, and an RCD stands before it. Have a specialist decide
        whether it should only give an alarm. Do not simply remove it.
      uk: >-
        Коло віднесено до систем безпеки чи медичних приміщень, а перед ним стоїть ПЗВ. Нехай фахівець вирішить, чи
        має він лише сигналізувати. Просто знімати його не можна.
    examples:
      fires: {wiring.an_rcd_can_trip_it: yes}
      does_not_fire: {wiring.an_rcd_can_trip_it: no}

  - id: wiring-medical-location
    condition: >-
      known(wiring.use) and wiring.use == "medical"
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: A medical location is outside these checks
      uk: Медичне приміщення поза межами цих перевірок
    reason:
      en: >-
        Life support needs a medical IT system with no RCD, by IEC 60364-7-710 (from memory, unconfirmed). Have a
        specialist inspect it. If it is an ordinary circuit, fill in the use column.
      uk: >-
        Для життєзабезпечення потрібна медична система IT без ПЗВ за IEC 60364-7-710 (з пам’яті, не підтверджено).
        Замовте огляд фахівця. Якщо це звичайне коло, заповніть стовпець «Призначення».
    examples:
      fires: {wiring.use: medical}
      does_not_fire: {wiring.use: sockets}

  - id: wiring-rcd-not-recorded
    condition: >-
      known(wiring.rcd_is_unrecorded) and wiring.rcd_is_unrecorded
    action: verify_data
    priority: high
    deadline_days: 30
    title:
      en: Find out whether it has an RCD
      uk: З’ясуйте, чи є ПЗВ
    reason:
      en: >-
        It needs a 30 mA RCD, and the schedule does not say which circuits have one. Look at the board, and add the
        column rcd.
      uk: >-
        Потрібен ПЗВ на 30 мА, а в переліку не зазначено, які кола його мають. Огляньте щит і додайте стовпець «ПЗВ».
    examples:
      fires: {wiring.rcd_is_unrecorded: yes}
      does_not_fire: {wiring.rcd_is_unrecorded: no}

  - id: wiring-rcd-slow-unless-selective
    condition: >-
      known(wiring.is_slow_unless_selective) and wiring.is_slow_unless_selective
    action: verify_data
    priority: high
    deadline_days: 30
    title:
      en: The RCD is too slow unless it is of type S
      uk: ПЗВ надто повільний, якщо він не типу S
    reason:
      en: >-
        It took {wiring.trip_ms} ms. Only a selective RCD may take more than 300. If it bears an S, write that in its
        cell, and otherwise replace it.
      uk: >-
        Він спрацював за {wiring.trip_ms} мс. Понад 300 дозволено лише селективному ПЗВ. Якщо на ньому є позначка S,
        допишіть її в комірку, інакше замініть його.
    examples:
      fires: {wiring.is_slow_unless_selective: yes}
      does_not_fire: {wiring.is_slow_unless_selective: no}

  - id: wiring-loop-reading-doubted
    condition: >-
      known(wiring.loop_is_doubted) and wiring.loop_is_doubted
    action: test
    priority: high
    deadline_days: 14
    title:
      en: Test the earth path again
      uk: Повторно перевірте коло заземлення
    reason:
      en: >-
        Its measured loop does not fit this cable. Far too high a reading means a broken earth path or a
        bad test; too low a one means a wrong record. Test the continuity of the earth conductor.
      uk: >-
        Виміряний опір петлі не відповідає цьому кабелю. Завелике значення означає обрив захисного кола чи
        хибне вимірювання, замале — помилку в записі. Перевірте цілісність захисного провідника.
    examples:
      fires: {wiring.loop_is_doubted: yes}
      does_not_fire: {wiring.loop_is_doubted: no}

  - id: wiring-supply-loop-doubted
    condition: >-
      known(asset.loop_impedance_ohm) and asset.loop_impedance_ohm > threshold.wiring_most_supply_loop_ohm
    action: verify_data
    priority: high
    deadline_days: 14
    applies_to: [sources]
    title:
      en: No supply has such a loop impedance
      uk: Джерело не може мати такого опору петлі
    reason:
      en: >-
        A supply of {asset.loop_impedance_ohm} Ω between phase and neutral could feed nothing. If that is Ze through
        an earth electrode, give it as the setting wiring.electrode_ohm, and measure phase to neutral.
      uk: >-
        Джерело з опором фаза-нуль {asset.loop_impedance_ohm} Ом нічого не могло б живити. Якщо це опір через
        заземлювач, укажіть його в налаштуваннях і виміряйте петлю фаза-нуль.
    examples:
      fires: {asset.loop_impedance_ohm: 120}
      does_not_fire: {asset.loop_impedance_ohm: 10}

  - id: wiring-no-earth-and-no-rcd-on-record
    condition: >-
      known(wiring.may_have_no_rcd_or_earth) and wiring.may_have_no_rcd_or_earth
    action: upgrade_protection
    priority: critical
    deadline_days: 30
    mandatory: true
    title:
      en: No earth, and no RCD on record
      uk: Немає заземлення, а про ПЗВ немає запису
    reason:
      en: >-
        Unless it has an RCD that the schedule omits, a fault to a metal case trips nothing. Look at the board today,
        and stop using metal-cased appliances if it has none.
      uk: >-
        Якщо немає ПЗВ, не внесеного до переліку, замикання на металевий корпус нічого не вимикає. Огляньте щит
        сьогодні, а якщо ПЗВ немає, не користуйтеся приладами з металевим корпусом.
    examples:
      fires: {wiring.may_have_no_rcd_or_earth: yes}
      does_not_fire: {wiring.may_have_no_rcd_or_earth: no}

  - id: wiring-earth-path-is-broken
    condition: >-
      known(wiring.loop_is_doubted) and wiring.loop_is_doubted and wiring.disconnection == "fail"
    action: upgrade_protection
    priority: critical
    deadline_days: 7
    mandatory: true
    title:
      en: Its earth path may be broken
      uk: Захисне коло, ймовірно, обірване
    reason:
      en: >-
        By its measured loop, a fault to a metal case would trip nothing. Switch it off until the earth conductor is
        tested and mended.
      uk: >-
        За виміряного опору петлі замикання на корпус нічого не вимкне. Вимкніть коло, доки захисний провідник не
        перевірено й не відновлено.
    examples:
      fires: {wiring.loop_is_doubted: yes, wiring.disconnection: fail}
      does_not_fire: {wiring.loop_is_doubted: yes, wiring.disconnection: needs_data}

  - id: wiring-standby-is-unearthed
    condition: >-
      known(wiring.unearthed_standby)
    action: verify_data
    priority: high
    deadline_days: 14
    title:
      en: On the generator an earth fault trips nothing
      uk: На генераторі замикання на корпус не вимикається
    reason:
      en: >-
        The neutral of {wiring.unearthed_standby} is not earthed. Unless it is earthed elsewhere while the generator
        runs, no fuse, MCB or RCD clears a first fault.
      uk: >-
        Нейтраль {wiring.unearthed_standby} не заземлена. Якщо під час роботи генератора її не заземлено деінде, перше
        замикання не вимкне ні запобіжник, ні автомат, ні ПЗВ.
    examples:
      fires: {wiring.unearthed_standby: G}
      does_not_fire: {wiring.disconnection: pass}

  - id: wiring-standby-may-not-blow-its-fuse
    condition: >-
      known(wiring.weak_standby)
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: The generator may not blow its fuse
      uk: Генератор може не перепалити запобіжник
    reason:
      en: >-
        Its fuse needs more than the three times its rated current that {wiring.weak_standby} can be expected to
        sustain. Check that the generator's own protection opens on a fault here.
      uk: >-
        Запобіжникові потрібно більше, ніж трикратний номінальний струм, який може тривало віддавати
        {wiring.weak_standby}. Перевірте, чи спрацює власний захист генератора за КЗ у цьому колі.
    examples:
      fires: {wiring.weak_standby: G}
      does_not_fire: {wiring.disconnection: pass}

  - id: wiring-rcd-on-an-alarm-or-escape-lighting
    condition: >-
      known(wiring.an_rcd_can_trip_it) and not wiring.an_rcd_can_trip_it and known(wiring.use) and wiring.use ==
      "safety" and known(wiring.residual_ma)
    action: verify_data
    priority: medium
    deadline_days: 90
    title:
      en: An RCD stands before a safety service
      uk: Перед системою безпеки стоїть ПЗВ
    reason:
      en: >-
        Check that it has a battery, and that staff would notice if its RCD tripped.
      uk: >-
        Перевірте, чи є в неї акумулятор і чи помітить персонал спрацювання ПЗВ.
    examples:
      fires: {wiring.an_rcd_can_trip_it: no, wiring.use: safety, wiring.residual_ma: 30}
      does_not_fire: {wiring.an_rcd_can_trip_it: no, wiring.use: safety}
