"""Prints what pyarrow and DuckDB make of a CSV file, types detected, as JSON. Arguments: path, delimiter, null marker."""
import datetime
import json
import sys

import duckdb
import pyarrow.csv

path, delimiter, marker = sys.argv[1:]


def plain(table):
    def value(item):
        return round(item.timestamp() * 1000) if isinstance(item, datetime.datetime) else item

    columns = {name: [value(item) for item in items] for name, items in table.to_pydict().items()}
    # JSON in JavaScript would round a long.
    return {**columns, "id": [None if item is None else repr(item) for item in columns["id"]]}


by_pyarrow = pyarrow.csv.read_csv(
    path,
    parse_options=pyarrow.csv.ParseOptions(delimiter=delimiter, newlines_in_values=True),
    convert_options=pyarrow.csv.ConvertOptions(
        null_values=[marker], strings_can_be_null=True, quoted_strings_can_be_null=False
    ),
)
by_duckdb = duckdb.execute(
    "FROM read_csv(?, nullstr = ?, allow_quoted_nulls = false)", [path, marker]
).to_arrow_table()
json.dump({"pyarrow": plain(by_pyarrow), "duckdb": plain(by_duckdb)}, sys.stdout)
