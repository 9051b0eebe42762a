"""What the report calls the tests of the norms, and their remedies."""

from gridaudit import Text

TESTS = {
    "winding_spread_percent": Text("spread of winding resistance between phases, %"),
    "ratio_deviation_percent": Text("deviation of the turns ratio, %"),
    "winding_tan_delta_percent": Text("winding tan δ, %"),
    "capacitance_change_percent": Text("change of capacitance, %"),
    "absorption_ratio": Text("absorption ratio"),
    "polarisation_index": Text("polarisation index"),
    "insulation_mohm": Text("insulation resistance, MΩ"),
    "insulation_left_percent": Text("insulation resistance, % of its earlier value"),
    "bushing_tan_delta_percent": Text("bushing tan δ, %"),
    "oil_tan_delta_90c_percent": Text("oil tan δ at 90 °C, %"),
    "oil_flash_point_c": Text("flash point of the oil, °C"),
    "oil_flash_point_fall_k": Text("fall of the flash point, K"),
    "contact_resistance_uohm": Text("contact resistance, µΩ"),
    "closing_time_ms": Text("closing time, ms"),
    "opening_time_ms": Text("opening time, ms"),
    "opening_time_times_earlier": Text("opening time, times its earlier value"),
    "temperature_excess_k": Text("excess temperature, K"),
    "joint_temperature_c": Text("temperature of a joint, °C"),
    "earth_resistance_ohm": Text("earth resistance, Ω"),
    "earth_resistance_times_earlier": Text("earth resistance, times its earlier value"),
    "cable_leakage_ua": Text("leakage current, µA"),
    "leakage_asymmetry": Text("asymmetry of leakage currents"),
    "cable_leakage_times_earlier": Text("leakage current, times its earlier value"),
    "arrester_current_ua": Text("conduction current, µA"),
    "arrester_current_times_earlier": Text("conduction current, times its earlier value"),
    "vibration_mm_s": Text("vibration, mm/s"),
    "bearing_temperature_c": Text("bearing temperature, °C"),
    "capacity_left_percent": Text("capacity, % of its best test"),
    "lagging_cells": Text("lagging cells"),
    "oil_breakdown_kv": Text("oil breakdown voltage, kV"),
    "bushing_capacitance_change_percent": Text("change of a bushing's capacitance, %"),
    "instrument_tan_delta_percent": Text("tan δ of an instrument transformer, %"),
    "rotor_insulation_mohm": Text("insulation resistance of the rotor, MΩ"),
    "contact_resistance_times_lowest": Text("contact resistance, times that of the best pole"),
    "arrester_current_times_lowest": Text("conduction current, times that of the best phase"),
    "capacity_of_rating_percent": Text("capacity, % of its rating"),
    "overhaul": Text("overhaul"),
}
REMEDIES = {
    "repair": Text("Find the cause and mend it"),
    "replace": Text("Confirm it by a second test, and replace it"),
    "bushing_replacement": Text("Confirm it by a second test, and replace the bushing"),
    "drying": Text("Find the cause, and dry or mend the insulation"),
    "oil_treatment": Text("Treat or change the oil"),
    "contact_repair": Text("Remake the contact or joint"),
    "bearing_repair": Text("Check its bearings, balance and alignment"),
}
MEANWHILE = {
    "battery": Text("Connect a temporary supply first, since the protection depends on it"),
    "earthing": Text("Keep people away from the equipment that it earths"),
    "other": Text("Unload it or take it out of service"),
}
SIDES = {"most": Text("the most allowed"), "least": Text("the least allowed")}
