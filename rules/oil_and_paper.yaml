format: 1
requires: [oil_and_paper]
yields_to_users: yes

thresholds:
  spent_paper_dp: 250
  aged_paper_dp: 400
  several_fair_oil_results: 2

rules:
  - id: furans-show-spent-paper
    condition: >-
      known(oil_and_paper.paper_dp) and oil_and_paper.paper_dp <= threshold.spent_paper_dp
    action: replace
    priority: medium
    deadline_days: 730
    supersedes: never
    title:
      en: Paper insulation is nearly spent
      uk: Ресурс паперової ізоляції майже вичерпано
    reason:
      en: >-
        Furans put the paper's degree of polymerisation at about {oil_and_paper.paper_dp}, so a through-fault may tear
        it. Plan a replacement. Drying or treating the oil does not mend aged paper.
      uk: >-
        За вмістом фуранів ступінь полімеризації паперу становить близько {oil_and_paper.paper_dp}, тож наскрізне
        коротке замикання може його зруйнувати. Заплануйте заміну. Сушіння чи обробка оливи не відновлюють зістарений
        папір.
    examples:
      fires: {oil_and_paper.paper_dp: 220}
      does_not_fire: {oil_and_paper.paper_dp: 430}

  - id: furans-show-aged-paper
    condition: >-
      known(oil_and_paper.paper_dp) and oil_and_paper.paper_dp > threshold.spent_paper_dp and oil_and_paper.paper_dp
      <= threshold.aged_paper_dp
    action: monitor
    priority: low
    title:
      en: Paper insulation is well aged
      uk: Паперова ізоляція помітно зістарена
    reason:
      en: >-
        Furans put the paper's degree of polymerisation at about {oil_and_paper.paper_dp}. Test furans yearly, and
        keep the unit cool and dry.
      uk: >-
        За вмістом фуранів ступінь полімеризації паперу становить близько {oil_and_paper.paper_dp}. Щороку визначайте
        вміст фуранів, не допускайте перегріву та зволоження.
    examples:
      fires: {oil_and_paper.paper_dp: 350}
      does_not_fire: {oil_and_paper.paper_dp: 430}

  - id: oil-results-only-fair
    condition: >-
      known(oil_and_paper.fair_results) and oil_and_paper.fair_results >= threshold.several_fair_oil_results
    action: monitor
    priority: low
    title:
      en: Several oil results are only fair
      uk: Кілька показників оливи лише задовільні
    reason:
      en: >-
        {oil_and_paper.fair_results} oil results lie between good and poor. Test the oil more often.
      uk: >-
        Показників оливи між доброю та незадовільною оцінкою — {oil_and_paper.fair_results}. Випробовуйте оливу
        частіше.
    examples:
      fires: {oil_and_paper.fair_results: 2}
      does_not_fire: {oil_and_paper.fair_results: 1}

  - id: furan-jump-unconfirmed
    condition: >-
      known(oil_and_paper.furan_jump_ppm)
    action: test
    priority: high
    deadline_days: 30
    title:
      en: A jump in furans, to be confirmed
      uk: Стрибок фуранів, який треба підтвердити
    reason:
      en: >-
        2-FAL has jumped more than tenfold, to {oil_and_paper.furan_jump_ppm} ppm. If that is true the paper is aged
        or spent. Take a new sample before deciding on a new unit.
      uk: >-
        Вміст 2-FAL зріс більш ніж удесятеро, до {oil_and_paper.furan_jump_ppm} ppm. Якщо це так, папір зістарений або
        зношений. Візьміть нову пробу, перш ніж вирішувати про заміну.
    examples:
      fires: {oil_and_paper.furan_jump_ppm: 7}
      does_not_fire: {oil_and_paper.furan_jump_ppm: null}
