"""What a sheet or a column was read as, in the reader's words and not in ours."""

from __future__ import annotations

from collections.abc import Mapping

from gridaudit.base.text import Text
from gridaudit.base.usage import Usage
from gridaudit.site.columns import Row, columns_of
from gridaudit.site.parameters import Parameter

# What a column may be without being one of a table's.
_ROLES = {
    "limit": Text("Limit"),
    "verdict": Text("Tester's verdict"),
    "remark": Text("Remark"),
    "rating": Text("Rating"),
    "substation": Text("Substation"),
    "kv": Text("Voltage"),
}


def read_as(usage: Usage, tables: Mapping[str, type[Row]], parameters: Mapping[str, Parameter]) -> Text | str:
    """A parameter of the site's own goes by its heading."""
    name, model = usage.used_as, tables.get(usage.table or "")
    if name is None:
        return Text("not used")
    if usage.kind != "column":
        return Text(tables[name].title or name) if name in tables else name
    if model and name in columns_of(model):
        return Text(columns_of(model)[name].label)
    return Text(parameters[name].label) if name in parameters else _ROLES.get(name, usage.name)
