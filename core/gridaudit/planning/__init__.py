"""Options, their appraisal, and the choice among them under a budget."""
