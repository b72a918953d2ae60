"""Prints, as JSON, what pyarrow and DuckDB read from the Parquet file named by the argument."""

import json
import sys

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq


def plain_column(column: pa.ChunkedArray) -> list:
    """Longs and timestamps as digits, and bytes as text, since JSON holds neither."""
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp("ms", "UTC")).cast(pa.int64())
    if pa.types.is_int64(column.type) or pa.types.is_binary(column.type):
        column = column.cast(pa.string())
    return column.to_pylist()


def plain_table(table: pa.Table) -> dict:
    return {name: plain_column(table[name]) for name in table.column_names}


def wrong_statistics(file: pq.ParquetFile) -> list:
    """The chunks whose bounds or null count are not those of their values."""
    wrong = []
    for group in range(file.num_row_groups):
        table = file.read_row_group(group)
        for index, name in enumerate(table.column_names):
            stated = file.metadata.row_group(group).column(index).statistics
            found = pc.min_max(table[name]).as_py()
            if (stated.min, stated.max, stated.null_count) != (found["min"], found["max"], table[name].null_count):
                wrong.append([group, name])
    return wrong


path = sys.argv[1]
file = pq.ParquetFile(path)
relation = duckdb.read_parquet(path)
json.dump(
    {
        "pyarrow": plain_table(file.read()),
        "pyarrowTypes": [str(field.type) for field in file.schema_arrow],
        "duckdb": plain_table(relation.to_arrow_table()),
        "duckdbTypes": [str(column_type) for column_type in relation.types],
        "rowGroups": file.num_row_groups,
        "wrongStatistics": wrong_statistics(file),
    },
    sys.stdout,
)
