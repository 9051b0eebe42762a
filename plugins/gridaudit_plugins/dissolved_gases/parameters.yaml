# The quantities in measurements that this plugin judges. help(gridaudit.Parameter) explains the keys.
# Each trace is the lowest of the usual levels of IEEE C57.104-2019, Table 1.
- name: h2_ppm
  label: hydrogen in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 40
  words: ['h2|н2|hydrogen|водень|водород']
- name: ch4_ppm
  label: methane in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 20
  words: ['ch4|сн4|methane|метан']
- name: c2h6_ppm
  label: ethane in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 15
  words: ['c2h6|с2н6|ethane|етан|этан']
- name: c2h4_ppm
  label: ethylene in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 20
  words: ['c2h4|с2н4|eth[y]?lene|ethene|етилен|этилен']
- name: c2h2_ppm
  label: acetylene in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 1
  words: ['c2h2|с2н2|acetylene|ацетилен']
- name: co_ppm
  label: carbon monoxide in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 500
  words: ['co|со|carbon monoxide|(оксид|окис|монооксид|окись) (вуглецю|углерода)']
- name: co2_ppm
  label: carbon dioxide in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  higher_is_worse: true
  trace: 3500
  words: ['co2|со2|carbon dioxide|(діоксид|диоксид|двоокис|двуокись) (вуглецю|углерода)']
- name: o2_ppm
  label: oxygen in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  words: ['o2|о2|oxygen|кисень|кислород']
- name: n2_ppm
  label: nitrogen in oil, ppm
  unit: ppm
  least: 0
  most: 1000000
  words: ['n2|nitrogen|азот']
