# Words that people type in cells. Unless a list says otherwise, its entries are patterns on the text in lower case,
# with single spaces for punctuation.

# Whole cells, without spaces or a final dot.
no_data: [nd, n/d, n.d, na, n/a, n.a, none, "null", nan, unknown, nodata, "?", нд, н/д, н.д, немає, немаєданих, невідомо, нет, нетданных]
"yes": "true t yes y on 1 + ✓ closed так т да істина истина є увімк увімкнено замкнено wahr ja oui"
"no": "false f no n off 0 open ні н нет немає хибність ложь вимк вимкнено розімкнено falsch nein non"
ditto: ['"', "''", "〃", "»", "-//-", "-\"-", "-«-", "-»-", "—//—", "те ж", "те саме", "то же", ditto, as above]

# A substance that was looked for and not found.
absent: 'відс(ут\w*)?|отс(ут\w*)?|не (виявл|обнаруж|обн)\w*|н (в|о)|нв|сліди|следы|nil|absent|not detected|none detected|n ?d|bdl|traces?'
# A test that was not made.
not_tested: 'не (вимір|випроб|провод|измер|испыт|визнач|опред|відбир)\w*|рез(ерв\w*)?|герм\w*|відкл\w*|откл\w*|off|standby|stopped|sealed|not (tested|measured|taken|done|applicable|surveyed)|n t|no access'

no_defect: '(no|nil)( (defects?|faults?|issues?|remarks?))?( (found|noted))?|none( found)?|ok|satisfactory|((дефект|зауваж|замечан)\w+ )?(немає|нет|відсутні|отсутствуют|не (виявлено|обнаружено|выявлено))|без (зауважень|дефектів|замечаний|дефектов)|норма'

months:
  - 'jan(uary)?|січ(ень|ня)?|янв(ар[ья])?'
  - 'feb(ruary)?|лют(ий|ого)?|фев(р|рал[ья])?'
  - 'mar(ch)?|бер(ез|езень|езня)?|мар(та?)?'
  - 'apr(il)?|кві(т|тень|тня)?|апр(ел[ья])?'
  - 'may|тра(в|вень|вня)?|ма[йя]'
  - 'june?|чер(в|вень|вня)?|июн[ья]?'
  - 'july?|лип(ень|ня)?|июл[ья]?'
  - 'aug(ust)?|сер(п|пень|пня)?|авг(уста?)?'
  - 'sep(t|tember)?|вер(ес|есень|есня)?|сен(т|тябр[ья])?'
  - 'oct(ober)?|жов(т|тень|тня)?|окт(ябр[ья])?'
  - 'nov(ember)?|лис(т|топада?)?|ноя(б|бр[ья])?'
  - 'dec(ember)?|гру(д|день|дня)?|дек(абр[ья])?'

total: '((grand|sub)[ -]?)?(totals?|sum|разом|всього|усього|підсумок|итого|всего|итог)'
signature: 'підпис|подпись|склав|склала|составил|перевірив|проверил|виконав|затверджую|утверждаю|погоджено|начальник|головний|главный|інженер|инженер|майстер|signed|signature|prepared by|checked by|approved|tested by|reviewed by|compiled|notes?\b|примітк|примечан|key\b|legend'

replacing: 'замін|замен|replac|renew|монтаж|встановл|установл|install|new unit'

# The state of a unit. One that is only switched out, as for a repair, is neither.
retired: 'retired|scrapped|decommissioned|removed|disposed|списан\w*|демонт(ов|ир)\w+|(виведен|выведен)\w* (з|із|из) (експл|экспл)\w*'
spare: 'spare|in stor(e|age)|(на )?склад\w*|(у|в) запас\w|запасн\w+|(холодн|складськ|аварійн)\w+ (резерв|запас)'

# How the choices of a column begin in other words. _ stands for a space.
choices:
  cu: 'copper$|мідь$|медь$'
  al: 'alumini?um$|алюміній$|алюминий$'
  critical: 'критич|аварій|аварий|emergency|urgent|now$|immediate|негайн|неотлож|невідклад|danger|(code_?)?c1$|p1$'
  high: 'висок|высок|значн|значит|серйоз|серьез|суттєв|существ|термінов|срочн|major|serious|significant|red$|(code_?)?c2$|p2$'
  medium: 'серед|средн|помірн|планов|plan(ned|_in)|moderate|med$|amber$|p3$'
  low: 'низьк|низк|незнач|малознач|несуттєв|несуществ|дрібн|мелк|minor|cosmetic|advisory|observation|routine|when_conv|green$|(code_?)?c3$|p[45]$'
  replace: '(замін|замен)\w*$|replace(ment|d)$'
  overhaul: 'капітальн|капитальн|капремонт'
  repair: 'ремонт|поточн|текущ|repaired'
  drying: 'суш|dried'
  oil_treatment: 'обробка_олив|обробка_масл|регенерац|очищення_|очистка_'
  upgrade_protection: 'модерніз|модерниз|посилити'
  pin: 'закріп|закреп'
  forbid: 'заборон|запре'

# Whether a defect is mended or work is done. Any word of `open` wins: "fixed partially" is not done.
status:
  done:
    - '(complete|completed|finished|closed|fixed|resolved|done|repaired|replaced|rectified|cleared|remedied|made good)\b|(yes|y|так|да|ok)$'
    - '(виконан|выполнен|усун(ен|ут)|устранен|закр[иы]т|замінен|заменен|відремонтован|отремонтирован|відновлен|восстановлен|ліквідован)(о|а|і|ы|ий)?\b'
    - '(усун|устр|викон|вик|вып|закр)\b'
    - '(долит|протерт|промит|промыт|змащен|смазан|підтягнут|подтянут|очищен|зачищен|пофарбован|окрашен|відрегульован|отрегулирован|протягнут|ущільнен)о\b'
  open:
    - 'open\b|outstanding|cancel|plan|pending|postpon|defer|in prog|ongoing|await|on hold|order|partial|partly|temporar|monitor|overdue|quot|to be\b|not\b|reopen|still|persist|remains|sched|booked|raised|new$|(no|n)$'
    - 'ні$|нет$|не\b|неусун|невикон|неустран|невыполн|відкр|откр|скасов|отмен|(за)?план|[ву] р[оа]б|триває|частков|частичн|тимчасов|временн|очіку|ожида|замовл|заказ|заявк|перенес|відклад|отлож|на контрол|простроч|(за)?лиш(ил|аєт)|остал'

# What a tester concludes.
verdicts:
  # Taken out first, and counted as a pass: they hold words of the lists below.
  all_clear:
    - '(no|nil|without)( \w+){0,2} (defect|fault|anomal|issue|action|concern|leak|damage|discharge|hot ?spot|abnormal|deteriorat|overheat|problem|fail|breakdown|flashover|punctur|sign|evidence|pd\b|change)\w*( (found|noted|required|detected|observed|of \w+))?'
    - '(\w+ ){0,2}не (виявл|обнаруж|выявл|зафікс|спостеріга|потребу|потрібн|требу|перевищ|превыш)\w*( \w+)?|(\w+ ){1,2}(відсутн\w+|отсутств\w+|немає|нет)\b'
    - 'без (\w+ )?(зауваж|дефект|замечан|відхил|отклон|змін|измен|пробо)\w*|(усунен|усунут|устранен|замінен|заменен)о|(repaired|replaced|rectified)|nfa\b|nad\b|б з$'
  # Taken out too, and counted as nothing.
  past: '(після|после|after|post|following)( the)? \w+( (repair|replacement|change|масла|оливи))?|(repair|replacement) (done|completed?)'
  retest: 'повтор|retest|re ?sample|recheck'
  # These undo a word of `pass`, as in "перевищує норму".
  beyond: 'перевищ|превыш|відхилен|отклонен|exceed|abnormal|(above|below|over|under|outside) (the )?(accept|normal)'
  emergency: 'аварій|аварий|emergency|critical|критичн|immediate|негайн|немедлен|danger|небезпеч|опасн|(вивести|вывести)|експлуатаці\w+ заборон|do not (re ?)?energi|(remove|take) (from|out of) service|c1\b'
  fail:
    - 'не ?(відп|соотв|задов|удовл|уд\b|годен|годн|придат|пригод|витрим|выдерж|справ|исправ|пройш|прош|допуст|допуск|дозвол)|не (в|у) норм|ненорм|брак|(вище|нижче|понад|поза|выше|ниже) (норм|допуст|гранич)'
    - 'струм\w* (\w+ ){0,3}(росте|зроста|нестаб|нароста)|ток (\w+ ){0,3}(растет|нараста|нестаб)|current (is )?(rising|unstable|unsteady)'
    - 'fail|unsat|not (ok|sat|accept|pass|compl|within|fit)|nok\b|n i o\b|reject|unaccept|non ?compl|out of (spec|limit|tol|range)|unfit|negatywn|nicht (ok|bestanden|in ordnung)|c2\b'
  # The unit gave way under test. These may stand in place of a reading.
  breakdown: 'break ?down (at|on|after|occ)|breakdown$|broke down|flash(ed)? ?over|punctur|open circuit|(did not|failed to|would not) (trip|open|close)|обрив|обрыв|перекритт|перекрыт|не (вимк|відкл|откл|увімк|ввімк|вкл|спрац|сработ)'
  # These fail a test unless the same cell passes it or only asks for a watch.
  bad:
    - 'дефект|замін|замен|ремонт|термінов|срочн|перевищ|превыш|пробій|пробой|розряд|разряд|дуг[аио]|перегрів|перегрев|зволож|увлажн|(про|ви)?суш(ін|к|ит)|каламут|мутн|регенерац|усунути|устранить|відхилен|отклонен'
    - 'defect|replace|repair|urgent|exceed|poor|bad\b|action\b|investigate|serious|severe|major|fault|arcing|overheat|wet\b|red$|(above|below|over|under) (\w+ )?(limit|min|max)|abnormal|alarm|high$|low$|not (allowed|permitted)'
  watch:
    - 'спостер|наблюд|контрол|поч\w* (ступ|стад)|нач\w* (степ|стад)|на межі|на гран|увага|внимание|незначн|умовно|условно|планов|при (ппр|то)\b|силікагел|силикагел'
    - 'monitor|watch|advis|caution|marginal|borderline|fair\b|amber|minor|slight|observation|next (outage|service|maintenance|ppm)|silica|c3\b'
  pass:
    - 'норм|відп|соотв|задов|удовл|уд$|годен|годн|придат|пригод|витрим|выдерж|справн|исправн|допуст|допущ|пройш|прош|добр|хорош|стабіл|стабил|типов'
    - 'pass|sat\b|satisf|ok\b|okay|good|normal|accept|within|green$|healthy|compliant|serviceable|stable|withstood|held\b|in spec|fit for|clear$|i o$|in ordnung|bestanden|pozytywn|p$'

# In a note on limits: words that name no quantity; that make a limit relative; that open a grade; that only a note
# about limits uses for a side.
joining: '(не|до|від|от|для|при|має|бути|на|та|і|менш\w*|більш\w*|менее|более|нижче|вище|понад|the|of|to|up|at|for|not|than|over|under|be|is|must|should|used|site|less|more)$'
relative: '(від|от|of) (\w+ )?(завод|паспорт|поперед|вихід|исход|базов|factory|previous|baseline|original|initial)'
past: 'понад|свыше|over\b|above'
weak_sides: 'до\b|від\b|от\b|up to|below|under|upper|lower'

# Which side of a limit is allowed.
denied:
  most: 'не (біль|вищ|бол|выш|перевищ|превыш)|not (more|greater|above|exceed|to exceed)|no more'
  least: 'не (мен|нижч|ниж)|not (less|below)|no less'
most: 'не (біль|вищ|бол|выш|перевищ|превыш)|до\b|макс|найбіль|наибол|верхн|max|not (more|greater|above|exceed|to exceed)|no more|up to|upper|at most|less than|below|under|менше|менее|нижче|ниже'
least: 'не (мен|нижч|ниж)|від\b|от\b|мін(ім|\b)|мин(им|\b)|наймен|наимен|нижн|min\b|minim|not (less|below)|no less|at least|lower|greater than|more than|above|over\b|понад|свыше|більше|более|вище|выше'
# After a word of `rejecting`, one of `comparing` tells what is not allowed.
rejecting: '(від|от|за)?брак\w*|reject\w*|condemn\w*|(fails?|replace|alarm)(?= (if|when|below|under|above|over)\b)|зам[іе]н\w*(?= (при|якщо|если)\b)|недопуст\w*|неприпуст\w*|unaccept\w*'
comparing: '(less|more|greater) than|below|under|above|over\b|менше|менее|нижче|ниже|понад|свыше|більше|более|вище|выше'

# In the cause of an outage that was no failure of the asset itself.
outside_cause: 'гроз|блискав|молни|бур[яі]|ожелед|голол|обленерго|оср\b|зовнішн|внешн|сторонн|підрядн|подрядч|[еэ]кскаватор|наїх|наех|порва|птах|птиц|тварин|гризун|крадіж|краж|обстріл|обстрел|помилк\w* (персон|опер)|ошибк\w* (персон|опер)|перевантаж|перегруз|планов|storm|lightning|flood|dno\b|utility|grid (fault|fail|dip)|third party|contractor|dug|digger|excavat|vehicle|struck|bird|vermin|rodent|theft|vandal|operator error|human error|overload|planned|у (спож|абон|потреб)|апв|ачр|г[ап]в\b|графік|график|обмежен\w+ (спож|потуж)|(customer|consumer|downstream|through) fault|auto ?reclos|load shed|correct(ly)? (trip|oper)|(trip|oper)\w* correctly'
