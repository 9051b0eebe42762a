"""Duval's triangle 1. Shares are percentages of methane, ethylene and acetylene, in that order."""

Shares = tuple[float, float, float]

CORNERS: dict[str, list[Shares]] = {
    "PD": [(100, 0, 0), (98, 2, 0), (98, 0, 2)],
    "T1": [(98, 2, 0), (80, 20, 0), (76, 20, 4), (96, 0, 4), (98, 0, 2)],
    "T2": [(80, 20, 0), (50, 50, 0), (46, 50, 4), (76, 20, 4)],
    "T3": [(50, 50, 0), (0, 100, 0), (0, 85, 15), (35, 50, 15)],
    "DT": [(96, 0, 4), (46, 50, 4), (35, 50, 15), (0, 85, 15), (0, 71, 29), (31, 40, 29), (47, 40, 13), (87, 0, 13)],
    "D1": [(87, 0, 13), (64, 23, 13), (0, 23, 77), (0, 0, 100)],
    "D2": [(64, 23, 13), (47, 40, 13), (31, 40, 29), (0, 71, 29), (0, 23, 77)],
}


def shares(ch4_ppm: float, c2h4_ppm: float, c2h2_ppm: float) -> Shares | None:
    total_ppm = ch4_ppm + c2h4_ppm + c2h2_ppm
    if total_ppm == 0:
        return None
    return 100 * ch4_ppm / total_ppm, 100 * c2h4_ppm / total_ppm, 100 * c2h2_ppm / total_ppm


def zone(sample: Shares) -> str:
    # Rounded, so that a sample exactly on a boundary is not moved off it by binary fractions.
    ch4, c2h4, c2h2 = (round(share, 9) for share in sample)
    if ch4 >= 98:
        return "PD"
    if c2h2 < 4 and c2h4 < 50:
        return "T1" if c2h4 < 20 else "T2"
    if c2h4 >= 50 and c2h2 < 15:
        return "T3"
    if c2h2 >= 13 and c2h4 < 23:
        return "D1"
    return "D2" if c2h2 >= 29 or (c2h2 >= 13 and c2h4 < 40) else "DT"
