"""The report's chapter."""

from gridaudit import FindingTable, Section, Text

SECTION = Section(
    "oil_and_paper",
    [
        Text(
            "Oil can be dried or reclaimed, but paper cannot. Its degree of polymerisation (DP) is about 1000 when new "
            "and 200 when spent. Furans give only a rough estimate of it."
        )
    ],
    [
        FindingTable(
            "Oil tests",
            ["oil_grade", "water_ppm", "acidity_mg_koh_g", "tension_mn_m", "breakdown_kv", "oil_tested"],
            rank_by="oil_score",
        ),
        FindingTable("Paper", ["paper_dp", "furan_ppm", "paper_share_left", "paper_years_left"], rank_by="-paper_dp"),
    ],
)
