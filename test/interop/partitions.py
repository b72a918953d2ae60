"""`write ROWS` stores rows in partitions as each tool does; `read DIRECTORY` prints what each tool finds in ours."""
import json
import sys

import duckdb
import pyarrow as pa
import pyarrow.dataset as ds

command, argument = sys.argv[1:]
if command == "write":
    sales = pa.Table.from_pylist(json.loads(argument))
    ds.write_dataset(sales, "pyarrow", format="parquet", partitioning=["year", "city"], partitioning_flavor="hive")
    duckdb.sql("COPY (FROM sales) TO 'duckdb' (FORMAT parquet, PARTITION_BY (year, city))")
    duckdb.sql("COPY (FROM sales) TO 'duckdb-csv' (FORMAT csv, PARTITION_BY (year, city))")
else:
    kind = argument.split(".")[-1]
    found = {
        "pyarrow": ds.dataset(argument, format=kind, partitioning="hive").to_table().sort_by("n").to_pylist(),
        "duckdb": pa.table(duckdb.sql(f"FROM read_{kind}('{argument}/*/*/*.{kind}') ORDER BY n")).to_pylist(),
    }
    print(json.dumps(found))
