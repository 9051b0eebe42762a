"""The current that a cable can carry for ever."""

from gridaudit import Cable, Default, Text

SECTIONS_MM2 = (1.5, 2.5, 4, 6, 10, 16, 25, 35, 50, 70, 95, 120, 150, 185, 240)
# PVC insulation clipped to a wall at 30 °C, by material and phases, for the sections above.
_AMPERES = {
    ("Cu", 1): (19.5, 27, 36, 46, 63, 85, 112, 138, 168, 213, 258, 299, 344, 392, 461),
    ("Cu", 3): (17.5, 24, 32, 41, 57, 76, 96, 119, 144, 184, 223, 259, 299, 341, 403),
    ("Al", 1): (None, 21, 28, 36, 49, 66, 83, 103, 125, 160, 195, 226, 261, 298, 352),
    ("Al", 3): (None, 18.5, 25, 32, 44, 59, 73, 90, 110, 140, 170, 197, 227, 259, 305),
}
# Copper that is too thin to be offered for new wiring. The thinner is a flexible cord.
_THIN_AMPERES = {(0.75, 1): 6, (0.75, 3): 6, (1.0, 1): 15, (1.0, 3): 13.5}
FROM_THE_TABLE = Default(
    "capacity_a", "Capacity of a cable where none is given", Text("PVC insulation, clipped to a wall"), trust="standard"
)


def table_capacity_a(material: str | None, section_mm2: float | None, phases: int | None) -> float | None:
    if material == "Cu" and (thin_a := _THIN_AMPERES.get((section_mm2 or 0, phases or 0))):
        return thin_a
    if not (material and phases) or section_mm2 not in SECTIONS_MM2:
        return None
    return _AMPERES[material, phases][SECTIONS_MM2.index(section_mm2)]


def capacity_a(cable: Cable) -> float | None:
    return cable.capacity_a or table_capacity_a(cable.material, cable.section_mm2, cable.phases)


def derated_capacity_a(cable: Cable, copper_mm2: float) -> float | None:
    """Of new copper on this cable's route, which derates it in the same ratio."""
    new_a = table_capacity_a("Cu", copper_mm2, cable.phases)
    if not (new_a and cable.capacity_a and cable.section_mm2):
        return new_a
    # An odd section is compared with the next one in the table, which errs on the safe side.
    tabled = (table_capacity_a(cable.material, s, cable.phases) for s in SECTIONS_MM2 if s >= cable.section_mm2)
    return new_a * min(1.0, cable.capacity_a / next(filter(None, tabled), cable.capacity_a))
