"""Prints, as JSON, the types and the rows that pyarrow and DuckDB read from the Parquet file named by the argument."""

import json
import sys

import duckdb
import pyarrow.parquet as pq


def plain(value):
    """Bytes as text, and a time as its milliseconds."""
    return value.decode() if isinstance(value, bytes) else round(value.timestamp() * 1000)


table = pq.read_table(sys.argv[1])
relation = duckdb.read_parquet(sys.argv[1])
found = {
    "pyarrow": table.to_pylist(),
    "duckdb": relation.to_arrow_table().to_pylist(),
    "types": [str(column_type) for column_type in relation.types],
}
print(json.dumps(found, default=plain))
