"""The schedule of results in the report."""

from gridaudit import FindingTable, Section, Text

from .assessor import CHECKS

SECTION = Section(
    "wiring",
    [
        Text(
            "Each circuit is checked against IEC 60364. A check that lacks data has not passed. The schedule rests "
            "on the site's records, and does not replace inspection and testing."
        ),
        Text(
            "The rules for PEN conductors, medical locations, safety services, motors and selective RCDs are from "
            "memory of the standards, and are unconfirmed. Check them against the edition that binds you."
        ),
    ],
    [
        FindingTable("Schedule of results", list(CHECKS), rank_by="failures"),
        FindingTable(
            "Loads and ratings",
            ["rated_a", "use", "use_inferred", "load_a", "capacity_a", "drop_percent", "most_drop_percent"],
        ),
        FindingTable(
            "Breaking capacity and thermal withstand",
            ["fault_ka", "breaking_current_ka", "let_through_a2s", "withstand_a2s"],
        ),
        FindingTable("Earth faults", ["disconnection_s", "loop_ohm", "most_loop_ohm", "residual_ma", "trip_ms"]),
        FindingTable("PEN conductors", ["pen_mm2", "least_pen_mm2"]),
        FindingTable("On a standby generator", ["standby_loop_ohm", "standby_most_loop_ohm", "standby_supply"]),
    ],
    order=75,
)
