# Limits and intervals of routine tests. Each row has the columns of the table `norms`. A row with no `norm_set` is in both.
# The figures of РД 34.45-51.300-97 and ПУЭ were read from copies. Every `emergency` limit is our judgement.

# Windings
- {test: winding_spread_percent, norm_set: ukrainian, side: most, fail: 2, source: "ПТЕЕС, Annex 1; РД 34.45-51.300-97"}
- {test: winding_spread_percent, norm_set: international, side: most, fail: 2, source: "NETA MTS, second-hand"}
- {test: ratio_deviation_percent, norm_set: ukrainian, side: most, fail: 2, source: "ПТЕЕС, Annex 1"}
- {test: ratio_deviation_percent, norm_set: international, side: most, fail: 0.5, source: "NETA MTS, second-hand"}
- {test: winding_tan_delta_percent, remedy: drying, norm_set: ukrainian, side: most, watch: 1, fail: 2.5, source: "ПТЕЕС, Annex 1, and its 2006 table for 110 kV"}
- {test: winding_tan_delta_percent, remedy: drying, norm_set: international, side: most, watch: 0.5, fail: 1, source: "NETA MTS, second-hand"}
- {test: capacitance_change_percent, equipment_class: bushing, remedy: replace, side: most, fail: 5, source: "РД 34.45-51.300-97"}
- {test: bushing_capacitance_change_percent, remedy: replace, side: most, fail: 5, source: "РД 34.45-51.300-97"}
- {test: capacitance_change_percent, side: most, watch: 5, fail: 10, source: "our judgement"}
- {test: absorption_ratio, remedy: drying, side: least, watch: 1.2, fail: 1.1, source: "ПТЕЕС 2006 asks for 1.2 to 1.3 after overhaul; 1.1 is our judgement"}
- {test: polarisation_index, remedy: drying, side: least, watch: 1.5, fail: 1, source: "IEEE 43 and NETA MTS, second-hand"}

# Insulation resistance at 20 °C
- {test: insulation_mohm, equipment_class: transformer, up_to_kv: 35, remedy: drying, side: least, fail: 300, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: transformer, remedy: drying, side: least, watch: 600, fail: 300, emergency: 0.5, source: "ПТЕЕС 2006 after overhaul; half of that is our judgement"}
- {test: insulation_mohm, equipment_class: motor, up_to_kv: 1, remedy: drying, norm_set: ukrainian, side: least, fail: 1, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: motor, up_to_kv: 7, remedy: drying, norm_set: ukrainian, side: least, watch: 60, fail: 40, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: motor, remedy: drying, norm_set: ukrainian, side: least, watch: 100, fail: 70, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: motor, up_to_kv: 1, remedy: drying, norm_set: international, side: least, fail: 5, source: "IEEE 43, second-hand"}
- {test: insulation_mohm, equipment_class: motor, remedy: drying, norm_set: international, side: least, fail: 100, emergency: 0.5, source: "IEEE 43, second-hand"}
- {test: insulation_mohm, equipment_class: generator, up_to_kv: 1, remedy: drying, norm_set: ukrainian, side: least, fail: 1, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: generator, up_to_kv: 7, remedy: drying, norm_set: ukrainian, side: least, watch: 60, fail: 40, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: generator, remedy: drying, norm_set: ukrainian, side: least, watch: 100, fail: 70, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: generator, up_to_kv: 1, remedy: drying, norm_set: international, side: least, fail: 5, source: "IEEE 43, second-hand"}
- {test: insulation_mohm, equipment_class: generator, remedy: drying, norm_set: international, side: least, fail: 100, emergency: 0.5, source: "IEEE 43, second-hand"}
- {test: insulation_mohm, equipment_class: cable, up_to_kv: 1, side: least, fail: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: cable, side: least, fail: 10, emergency: 0.5, source: "our judgement"}
- {test: insulation_mohm, equipment_class: breaker, up_to_kv: 1, side: least, fail: 1, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: breaker, up_to_kv: 12, side: least, fail: 300, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: breaker, up_to_kv: 170, side: least, fail: 1000, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: breaker, side: least, fail: 3000, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: arrester, up_to_kv: 52, remedy: replace, side: least, fail: 1000, emergency: 0.5, source: "our judgement"}
- {test: insulation_mohm, equipment_class: arrester, remedy: replace, side: least, fail: 3000, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: instrument_transformer, up_to_kv: 35, side: least, watch: 500, fail: 100, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: instrument_transformer, side: least, watch: 1000, fail: 300, emergency: 0.5, source: "РД 34.45-51.300-97"}
- {test: rotor_insulation_mohm, remedy: drying, side: least, watch: 0.5, fail: 0.2, source: "РД 34.45-51.300-97, from recall"}
- {test: insulation_left_percent, side: least, watch: 50, fail: 20, source: "ПТЕЕС asks for half the first value after overhaul; a fifth is our judgement"}

# Bushings and oil
- {test: bushing_tan_delta_percent, up_to_kv: 170, remedy: replace, side: most, watch: 0.7, fail: 1.5, emergency: 5, source: "РД 34.45-51.300-97"}
- {test: bushing_tan_delta_percent, up_to_kv: 245, remedy: replace, side: most, watch: 0.6, fail: 1.2, emergency: 5, source: "РД 34.45-51.300-97"}
- {test: bushing_tan_delta_percent, remedy: replace, side: most, watch: 0.6, fail: 1.0, emergency: 5, source: "РД 34.45-51.300-97"}
- {test: instrument_tan_delta_percent, remedy: replace, side: most, watch: 3, fail: 5, emergency: 10, source: "our judgement"}
- {test: oil_tan_delta_90c_percent, remedy: oil_treatment, norm_set: ukrainian, side: most, watch: 10, fail: 15, source: "ПТЕЕС, Annex 2"}
- {test: oil_tan_delta_90c_percent, up_to_kv: 170, remedy: oil_treatment, norm_set: international, side: most, watch: 10, fail: 50, source: "IEC 60422, from recall"}
- {test: oil_tan_delta_90c_percent, remedy: oil_treatment, norm_set: international, side: most, watch: 10, fail: 20, source: "IEC 60422, from recall"}
- {test: oil_flash_point_c, remedy: oil_treatment, side: least, fail: 125, source: "РД 34.45-51.300-97, from recall"}
- {test: oil_flash_point_fall_k, side: most, watch: 5, fail: 15, source: "ПТЕЕС, Annex 2"}

# Switchgear. A limit for a higher rated current is lower
- {test: contact_resistance_uohm, type: ВМГ-133, up_to_a: 600, remedy: contact_repair, side: most, watch: 100, fail: 150, emergency: 1500, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМГ-133, remedy: contact_repair, side: most, watch: 75, fail: 112, emergency: 1120, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВМГ-133, side: most, watch: 230, fail: 288, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВМГ-133, side: most, watch: 100, fail: 125, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВМГ-10, up_to_a: 630, remedy: contact_repair, side: most, watch: 75, fail: 112, emergency: 1120, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМГ-10, remedy: contact_repair, side: most, watch: 70, fail: 105, emergency: 1050, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВМГ-10, side: most, watch: 300, fail: 375, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВМГ-10, side: most, watch: 120, fail: 150, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВПМ-10, up_to_a: 630, remedy: contact_repair, side: most, watch: 78, fail: 117, emergency: 1170, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВПМ-10, remedy: contact_repair, side: most, watch: 72, fail: 108, emergency: 1080, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВПМ-10, side: most, watch: 300, fail: 375, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВПМ-10, side: most, watch: 120, fail: 150, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВМП-10, up_to_a: 630, remedy: contact_repair, side: most, watch: 55, fail: 82, emergency: 820, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМП-10, up_to_a: 1000, remedy: contact_repair, side: most, watch: 40, fail: 60, emergency: 600, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМП-10, remedy: contact_repair, side: most, watch: 30, fail: 45, emergency: 450, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВМП-10, side: most, watch: 300, fail: 375, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВМП-10, side: most, watch: 100, fail: 125, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВМПЭ-10, up_to_a: 630, remedy: contact_repair, side: most, watch: 50, fail: 75, emergency: 750, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМПЭ-10, up_to_a: 1000, remedy: contact_repair, side: most, watch: 40, fail: 60, emergency: 600, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМПЭ-10, remedy: contact_repair, side: most, watch: 30, fail: 45, emergency: 450, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВМПЭ-10, side: most, watch: 300, fail: 375, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВМПЭ-10, side: most, watch: 70, fail: 88, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВМПП-10, up_to_a: 630, remedy: contact_repair, side: most, watch: 55, fail: 82, emergency: 820, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМПП-10, up_to_a: 1000, remedy: contact_repair, side: most, watch: 45, fail: 68, emergency: 680, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВМПП-10, remedy: contact_repair, side: most, watch: 32, fail: 48, emergency: 480, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВМПП-10, side: most, watch: 200, fail: 250, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВМПП-10, side: most, watch: 100, fail: 125, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВК-10, up_to_a: 630, remedy: contact_repair, side: most, watch: 50, fail: 75, emergency: 750, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВК-10, up_to_a: 1000, remedy: contact_repair, side: most, watch: 45, fail: 68, emergency: 680, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: ВК-10, remedy: contact_repair, side: most, watch: 25, fail: 38, emergency: 380, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВК-10, side: most, watch: 75, fail: 94, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВК-10, side: most, watch: 50, fail: 62, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: С-35, up_to_a: 630, remedy: contact_repair, side: most, watch: 310, fail: 465, emergency: 4650, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: С-35, remedy: contact_repair, side: most, watch: 60, fail: 90, emergency: 900, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: С-35, side: most, watch: 340, fail: 425, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: С-35, side: most, watch: 50, fail: 62, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: МКП-35, remedy: contact_repair, side: most, watch: 250, fail: 375, emergency: 3750, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: МКП-35, side: most, watch: 400, fail: 500, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: МКП-35, side: most, watch: 50, fail: 62, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВТ-35, remedy: contact_repair, side: most, watch: 550, fail: 825, emergency: 8250, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВТ-35, side: most, watch: 350, fail: 438, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВТ-35, side: most, watch: 120, fail: 150, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ВТД-35, remedy: contact_repair, side: most, watch: 550, fail: 825, emergency: 8250, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ВТД-35, side: most, watch: 350, fail: 438, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ВТД-35, side: most, watch: 120, fail: 150, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: МКП-110, up_to_a: 630, remedy: contact_repair, side: most, watch: 1300, fail: 1950, emergency: 19500, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, type: МКП-110, remedy: contact_repair, side: most, watch: 800, fail: 1200, emergency: 12000, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: МКП-110, side: most, watch: 600, fail: 750, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: МКП-110, side: most, watch: 50, fail: 62, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: У-110, remedy: contact_repair, side: most, watch: 800, fail: 1200, emergency: 12000, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: У-110, side: most, watch: 700, fail: 875, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: У-110, side: most, watch: 60, fail: 75, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: ММО-110, remedy: contact_repair, side: most, watch: 180, fail: 270, emergency: 2700, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: ММО-110, side: most, watch: 150, fail: 188, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: ММО-110, side: most, watch: 50, fail: 62, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, type: МКП-220, remedy: contact_repair, side: most, watch: 1200, fail: 1800, emergency: 18000, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: closing_time_ms, type: МКП-220, side: most, watch: 700, fail: 875, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: opening_time_ms, type: МКП-220, side: most, watch: 30, fail: 38, emergency: 1000, source: "РД 34.45-51.300-97; a quarter more is allowed for the drive"}
- {test: contact_resistance_uohm, equipment_class: disconnector, up_to_a: 630, remedy: contact_repair, side: most, watch: 220, fail: 330, emergency: 3300, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, equipment_class: disconnector, up_to_a: 1000, remedy: contact_repair, side: most, watch: 120, fail: 180, emergency: 1800, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: contact_resistance_uohm, equipment_class: disconnector, remedy: contact_repair, side: most, watch: 50, fail: 75, emergency: 750, source: "РД 34.45-51.300-97; half as much again is our judgement"}
- {test: opening_time_ms, equipment_class: breaker, side: most, watch: 120, fail: 150, emergency: 1000, source: "our judgement"}
- {test: closing_time_ms, equipment_class: breaker, side: most, watch: 800, fail: 1000, source: "our judgement"}
- {test: closing_time_ms, equipment_class: vacuum_breaker, side: most, watch: 150, fail: 300, source: "our judgement"}
- {test: contact_resistance_uohm, equipment_class: breaker, up_to_kv: 24, remedy: contact_repair, side: most, watch: 250, fail: 500, emergency: 5000, source: "our judgement"}
- {test: contact_resistance_uohm, equipment_class: breaker, remedy: contact_repair, side: most, watch: 1300, fail: 2000, emergency: 20000, source: "our judgement"}
- {test: contact_resistance_times_lowest, remedy: contact_repair, side: most, watch: 1.5, fail: 3, source: "NETA MTS, second-hand; 3 is our judgement"}
- {test: opening_time_times_earlier, side: most, watch: 1.3, fail: 1.75, source: "our judgement"}

# Heat. An excess is over a sound phase, at half load
- {test: temperature_excess_k, remedy: contact_repair, norm_set: ukrainian, side: most, watch: 5, fail: 30, source: "РД 34.45-51.300-97, Annex 3, from recall"}
- {test: temperature_excess_k, remedy: contact_repair, norm_set: international, side: most, watch: 4, fail: 15, source: "NETA MTS, second-hand"}
- {test: joint_temperature_c, remedy: contact_repair, side: most, watch: 75, fail: 90, emergency: 120, source: "IEC 62271-1 for bare bolted joints, from recall; 120 is our judgement"}

# Earthing, cables and arresters
- {test: earth_resistance_ohm, up_to_kv: 52, norm_set: ukrainian, side: most, watch: 4, fail: 10, source: "РД 34.45-51.300-97"}
- {test: earth_resistance_ohm, norm_set: ukrainian, side: most, fail: 0.5, source: "РД 34.45-51.300-97"}
- {test: earth_resistance_ohm, up_to_kv: 52, norm_set: international, side: most, watch: 5, fail: 10, source: "IEEE 142, second-hand; 10 is our judgement"}
- {test: earth_resistance_ohm, norm_set: international, side: most, fail: 1, source: "IEEE 80, second-hand"}
- {test: earth_resistance_times_earlier, side: most, watch: 2, fail: 3, source: "our judgement"}
- {test: cable_leakage_ua, up_to_kv: 7, side: most, watch: 200, fail: 300, source: "ПУЭ, Table 1.8.40, on acceptance; half as much again is our judgement"}
- {test: cable_leakage_ua, up_to_kv: 12, side: most, watch: 500, fail: 750, source: "ПУЭ, Table 1.8.40, on acceptance; half as much again is our judgement"}
- {test: cable_leakage_ua, side: most, watch: 2500, fail: 3750, source: "ПУЭ, Table 1.8.40, on acceptance; half as much again is our judgement"}
- {test: leakage_asymmetry, side: most, watch: 3, fail: 8, source: "ПУЭ, Table 1.8.40; 3 is our judgement"}
- {test: cable_leakage_times_earlier, side: most, watch: 2, fail: 4, source: "our judgement"}
- {test: arrester_current_ua, type: ОПН-110, remedy: replace, side: most, watch: 1000, fail: 1200, emergency: 6000, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: ОПН-150, remedy: replace, side: most, watch: 1200, fail: 1500, emergency: 7500, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: ОПН-220, remedy: replace, side: most, watch: 1400, fail: 1800, emergency: 9000, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: ОПН-330, remedy: replace, side: most, watch: 2400, fail: 3000, emergency: 15000, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: РВС-35, remedy: replace, side: most, fail: 620, emergency: 3100, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: РВМ-6, remedy: replace, side: most, fail: 220, emergency: 1100, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: РВМ-10, remedy: replace, side: most, fail: 280, emergency: 1400, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: РВС-35, remedy: replace, side: least, fail: 200, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: РВМ-6, remedy: replace, side: least, fail: 120, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: РВМ-10, remedy: replace, side: least, fail: 200, source: "РД 34.45-51.300-97"}
- {test: arrester_current_times_lowest, remedy: replace, side: most, watch: 2, fail: 3, source: "our judgement"}
- {test: arrester_current_times_earlier, remedy: replace, side: most, watch: 1.5, fail: 2, source: "our judgement"}

# Machines and batteries
- {test: vibration_mm_s, remedy: bearing_repair, side: most, watch: 4.5, fail: 7.1, emergency: 11.2, source: "ISO 20816-3, from recall"}
- {test: bearing_temperature_c, remedy: bearing_repair, side: most, watch: 80, fail: 95, emergency: 120, source: "our judgement"}
- {test: capacity_left_percent, remedy: replace, side: least, watch: 85, fail: 70, emergency: 50, source: "IEEE 450 replaces at 80 % of the rating, from recall; against the best test these are our judgement"}
- {test: capacity_of_rating_percent, remedy: replace, side: least, watch: 90, fail: 80, emergency: 50, source: "IEEE 450, from recall"}
- {test: lagging_cells, side: most, watch: 0, fail: 5, source: "our judgement"}

# Intervals
- {test: overhaul, equipment_class: oil_breaker, norm_set: ukrainian, interval_years: 6, late_years: 8, source: "ПТЕЕС"}
- {test: overhaul, equipment_class: air_blast_breaker, norm_set: ukrainian, interval_years: 4, late_years: 6, source: "ПТЕЕС"}
- {test: overhaul, equipment_class: disconnector, norm_set: ukrainian, interval_years: 4, late_years: 8, source: "ПТЕЕС"}
- {test: overhaul, equipment_class: busbar, norm_set: ukrainian, interval_years: 8, source: "ПТЕЕС"}
- {test: oil_breakdown_kv, equipment_class: transformer, norm_set: ukrainian, interval_years: 3, source: "ПТЕЕС"}
- {test: oil_breakdown_kv, equipment_class: transformer, norm_set: international, interval_years: 1, source: "NFPA 70B-2023, second-hand"}
- {test: bushing_tan_delta_percent, up_to_kv: 245, norm_set: ukrainian, interval_years: 4, source: "РД 34.45-51.300-97"}
- {test: bushing_tan_delta_percent, norm_set: ukrainian, interval_years: 2, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, equipment_class: arrester, norm_set: ukrainian, interval_years: 6, source: "РД 34.45-51.300-97"}
- {test: insulation_mohm, norm_set: international, interval_years: 3, late_years: 5, source: "NFPA 70B-2023, second-hand"}
- {test: contact_resistance_uohm, norm_set: international, interval_years: 3, late_years: 5, source: "NFPA 70B-2023, second-hand"}
- {test: arrester_current_ua, up_to_kv: 52, norm_set: ukrainian, interval_years: 6, source: "РД 34.45-51.300-97"}
- {test: arrester_current_ua, type: ОПН, norm_set: ukrainian, interval_years: 1, source: "РД 34.45-51.300-97"}
- {test: cable_leakage_ua, norm_set: ukrainian, interval_years: 2, late_years: 3, source: "РД 34.45-51.300-97"}
- {test: earth_resistance_ohm, norm_set: ukrainian, interval_years: 12, source: "РД 34.45-51.300-97"}
- {test: earth_resistance_ohm, norm_set: international, interval_years: 3, late_years: 5, source: "NFPA 70B-2023, second-hand"}
- {test: joint_temperature_c, up_to_kv: 52, norm_set: ukrainian, interval_years: 3, source: "РД 34.45-51.300-97, from recall"}
- {test: joint_temperature_c, norm_set: ukrainian, interval_years: 2, source: "РД 34.45-51.300-97, from recall"}
- {test: joint_temperature_c, norm_set: international, interval_years: 1, source: "NFPA 70B-2023, second-hand"}
