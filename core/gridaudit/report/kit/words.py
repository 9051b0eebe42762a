"""The report's wording of actions, priorities and the trust in a default."""

from gridaudit.base.text import Text

ACTION_WORDS = {
    "replace": Text("Replace"),
    "upgrade_protection": Text("Upgrade protection"),
    "repair": Text("Repair"),
    "test": Text("Test"),
    "monitor": Text("Monitor"),
    "verify_data": Text("Verify data"),
}
PRIORITY_WORDS = {
    "critical": Text("Critical"),
    "high": Text("High"),
    "medium": Text("Medium"),
    "low": Text("Low"),
}
# The least trustworthy first.
TRUST_WORDS = {
    "placeholder": Text("Placeholders with no source: to be confirmed"),
    "standard": Text("Values of standards, not checked against their text: to be confirmed"),
    "assumed": Text("Assumed where the site's data is silent"),
    "method": Text("Constants of the methods"),
}
UNCONFIRMED = ("placeholder", "standard")
CLAIM_WORDS = {
    "advised": Text("{action}: advised"),
    "pays": Text("{action}: pays for itself"),
    "does_not_pay": Text("{action}: does not pay"),
    "planned": Text("{action}: in the plan"),
}
