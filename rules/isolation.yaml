format: 1
requires: [supply_reliability]
yields_to_users: yes

thresholds:
  # The share of the lost energy from which missing disconnectors are questioned.
  share_for_want_of_disconnectors: 0.5

rules:
  - id: disconnectors-not-listed
    applies_to: [site]
    condition: >-
      known(supply_reliability.share_without_disconnectors)
      and known(supply_reliability.breakers_without_disconnectors)
      and supply_reliability.share_without_disconnectors >= threshold.share_for_want_of_disconnectors
    action: verify_data
    priority: medium
    title:
      en: Do these breakers really have no disconnector?
      uk: Чи справді ці вимикачі не мають роз'єднувачів?
    reason:
      en: >-
        As the scheme is given, a failed breaker keeps its bus off until it is mended:
        {supply_reliability.breakers_without_disconnectors}. That makes
        {supply_reliability.share_without_disconnectors:%} of the lost energy. If they can be isolated or withdrawn,
        add their disconnectors, because the losses and savings here are then overstated.
      uk: >-
        За наданою схемою несправний вимикач знеструмлює свої шини до кінця ремонту:
        {supply_reliability.breakers_without_disconnectors}. Це дає
        {supply_reliability.share_without_disconnectors:%} недовідпуску. Якщо їх можна відокремити чи викотити,
        додайте роз'єднувачі, бо інакше збитки й заощадження тут завищено.
    examples:
      fires: {supply_reliability.share_without_disconnectors: 0.5, supply_reliability.breakers_without_disconnectors: Q1}
      does_not_fire:
        {supply_reliability.share_without_disconnectors: 0.49, supply_reliability.breakers_without_disconnectors: Q1}
