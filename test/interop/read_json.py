"""Prints the rows that DuckDB finds in out.json and out.jsonl, and that pyarrow finds in out.jsonl."""

import json

import duckdb
import pyarrow.json

tables = [duckdb.read_json(name).to_arrow_table() for name in ("out.json", "out.jsonl")]
tables.append(pyarrow.json.read_json("out.jsonl"))
found = [[{**row, "id": str(row["id"])} for row in table.to_pylist()] for table in tables]
# DuckDB takes integers of both signs for HUGEINTs, which come as decimals.
print(json.dumps(found, default=int))
