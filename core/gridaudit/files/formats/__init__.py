"""The kinds of file: CSV, workbooks, YAML and pandapower networks."""
