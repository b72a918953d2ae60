"""Takes pairs of Parquet files, an original and its copy. Prints, as JSON, where pyarrow or DuckDB tells them apart."""

import json
import sys

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq


def comparable(column: pa.ChunkedArray):
    """A NaN equals nothing, and equal dictionaries may be in different orders."""
    if pa.types.is_floating(column.type):
        return repr(column.to_pylist())
    return column.cast(column.type.value_type) if pa.types.is_dictionary(column.type) else column


def pyarrow_differences(original: str, copy: str):
    left, right = (pq.ParquetFile(path).read() for path in (original, copy))
    if left.column_names != right.column_names:
        yield f"the columns are {right.column_names}"
    for name, first, second in zip(left.column_names, left.columns, right.columns):
        if first.type != second.type:
            yield f"{name} is {second.type}, not {first.type}"
        elif comparable(first) != comparable(second):
            yield f"{name} has other values"


def statistics_differences(original: str, copy: str):
    """For a copy of one row group, against what pyarrow writes for the same rows."""
    ours, sink = pq.ParquetFile(copy), pa.BufferOutputStream()
    pq.write_table(ours.read(), sink, store_decimal_as_integer=True)
    theirs = pq.read_metadata(pa.BufferReader(sink.getvalue()))
    for index in range(theirs.num_columns if ours.num_row_groups == 1 else 0):
        found, right = (metadata.row_group(0).column(index).statistics for metadata in (ours.metadata, theirs))
        if found and right and found.has_min_max and right.has_min_max:
            if (found.min_raw, found.max_raw) != (right.min_raw, right.max_raw):
                yield f"{theirs.schema.column(index).path} has wrong bounds"


def duckdb_differences(original: str, copy: str):
    def read(path: str):
        relation = duckdb.read_parquet(path)
        return relation.types, relation.select("COLUMNS(*)::TEXT").fetchall()

    types, rows = read(copy)
    try:
        original_types, original_rows = read(original)
    except duckdb.Error:
        return
    # DuckDB reads INT96 as microseconds, where pyarrow and pigpipe keep the nanoseconds.
    if any(column.physical_type == "INT96" for column in pq.ParquetFile(original).schema):
        return
    yield from (f"DuckDB finds {found}, not {right}" for found, right in zip(types, original_types) if found != right)
    if rows != original_rows:
        yield "DuckDB finds other values"


checks = (pyarrow_differences, statistics_differences, duckdb_differences)
pairs = zip(sys.argv[1::2], sys.argv[2::2])
print(json.dumps([f"{pair[0]}: {found}" for pair in pairs for check in checks for found in check(*pair)]))
