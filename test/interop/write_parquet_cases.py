"""Writes Parquet files of many types, encodings and codecs into the working directory, with pyarrow and DuckDB."""

import datetime
import random
import uuid
from decimal import Decimal

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 700
random.seed(1)


def maybe(make):
    return None if random.random() < 0.2 else make()


def column(make, kind):
    return pa.array([maybe(make) for _ in range(ROWS)], kind)


def integers(bits, signed=True):
    low, high = (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1) if signed else (0, 2**bits - 1)
    return lambda: random.choice([low, high, 0, 1, random.randint(low, high)])


def decimals(digits, scale):
    return lambda: Decimal(f"{random.choice([-5, random.randint(1 - 10**digits, 10**digits - 1)])}e-{scale}")


def lists(make):
    return lambda: [maybe(make) for _ in range(random.choice([0, 1, 2, 9]))]


def text():
    return random.choice(["", "zebra", "zeal", "東京😀", "z" * random.randint(1, 90)])


def between(low, high):
    return lambda: random.randint(low, high)


small = integers(8)
point = pa.struct([pa.field("x", pa.int16(), nullable=False), ("tags", pa.list_(pa.string()))])
columns = {
    "bool": column(lambda: random.random() < 0.5, pa.bool_()),
    **{f"int{bits}": column(integers(bits), f"int{bits}") for bits in (8, 16, 32, 64)},
    **{f"uint{bits}": column(integers(bits, False), f"uint{bits}") for bits in (8, 16, 32, 64)},
    "half": column(lambda: small() / 4, pa.float32()).cast(pa.float16()),
    "float": column(random.random, pa.float32()),
    "double": column(lambda: random.choice([-0.0, float("inf"), random.random()]), pa.float64()),
    "text": column(text, pa.string()),
    "bytes": column(lambda: random.randbytes(random.randint(0, 5)), pa.binary()),
    "fixed": column(lambda: random.randbytes(5), pa.binary(5)),
    **{f"decimal{n}": column(decimals(n, 2), pa.decimal128(n, 2)) for n in (4, 18, 19, 38)},
    "date": column(between(-700_000, 2_000_000), pa.date32()),
    "time_ms": column(between(0, 86_399_999), pa.time32("ms")),
    "time_us": column(between(0, 86_399_999_999), pa.time64("us")),
    "time_ns": column(between(0, 86_399_999_999_999), pa.time64("ns")),
    "at_ms": column(integers(44), pa.timestamp("ms")),
    "at_us": column(integers(54), pa.timestamp("us", "UTC")),
    "at_ns": column(integers(62), pa.timestamp("ns")),
    "list": column(lists(lists(small)), pa.list_(pa.list_(pa.int8()))),
    "points": column(lists(lambda: {"x": small(), "tags": maybe(lists(text))}), pa.list_(point)),
    "map": column(lambda: [("a", maybe(decimals(9, 1))), ("b", None)], pa.map_(pa.string(), pa.decimal128(9, 1))),
    "numbered": column(lambda: [(small(), maybe(text))], pa.map_(pa.int32(), pa.string())),
}
table = pa.table(columns)
small_pages = {"data_page_size": 500, "write_batch_size": 37, "row_group_size": 400}

for index, codec in enumerate(["none", "snappy", "gzip", "brotli", "zstd", "lz4"]):
    options = {"data_page_version": f"{1 + index % 2}.0", "use_dictionary": index % 3 > 0, "write_page_checksum": True}
    pq.write_table(table, f"{codec}.parquet", compression=codec, store_schema=False, **options, **small_pages)

for encoding, names in {
    "DELTA_BINARY_PACKED": ["int8", "int32", "int64", "uint32", "uint64", "date", "at_ns"],
    "DELTA_LENGTH_BYTE_ARRAY": ["text", "bytes"],
    "DELTA_BYTE_ARRAY": ["text", "bytes", "fixed", "decimal19"],
    "BYTE_STREAM_SPLIT": ["half", "float", "double", "int32", "int64", "fixed", "decimal38"],
    "RLE": ["bool"],
}.items():
    padded = pa.concat_tables([pa.table({name: pa.nulls(400, table[name].type) for name in names}), table.select(names)])
    pq.write_table(padded, f"{encoding}.parquet", use_dictionary=False, column_encoding=encoding, **small_pages)

pq.write_table(table.select(["at_ns"]), "int96.parquet", use_deprecated_int96_timestamps=True)
pq.write_table(table, "legacy.parquet", use_compliant_nested_type=False, store_decimal_as_integer=True)
pq.write_table(table.slice(0, 0), "empty.parquet")

only_in_arrow = {
    "null": pa.nulls(ROWS),
    "nulls": column(lists(lambda: None), pa.list_(pa.null())),
    "zoned": column(integers(50), pa.timestamp("us", "Asia/Kolkata")),
    "zoned_inside": column(lists(integers(40)), pa.list_(pa.timestamp("ms", "+01:00"))),
    "seconds": column(integers(32), pa.timestamp("s", "Europe/Oslo")),
    "duration": column(integers(64), pa.duration("us")),
    "decimal32": column(decimals(7, 2), pa.decimal32(7, 2)),
    "decimal76": column(decimals(76, 10), pa.decimal256(76, 10)),
    "uuid": column(lambda: uuid.UUID(int=random.getrandbits(128)).bytes, pa.uuid()),
    "json": column(lambda: '{"a": 1}', pa.json_()),
    "large": column(text, pa.large_string()),
    "view": column(text, pa.string_view()),
    "category": column(text, pa.string()).dictionary_encode(),
    "large_list": column(lists(small), pa.large_list(pa.int32())),
    "vector": pa.array([[small(), small()] for _ in range(ROWS)], pa.list_(pa.float32(), 2)),
}
pq.write_table(pa.table(only_in_arrow), "arrow-schema.parquet", **small_pages)

for version in ("V1", "V2"):
    duckdb.sql(f"""
        COPY (
            SELECT n, n % 3 = 0 AS flag, (n % 100)::UTINYINT AS small, n / 7 AS ratio, md5(n::TEXT) AS token,
                nullif(n % 5, 0)::TEXT AS code, (n / 8)::DECIMAL(30, 3) AS amount, DATE '1960-01-01' + n::INT AS day,
                md5(n::TEXT)::UUID AS id, to_days(n::INT) AS span, TIME '01:02:03' AS clock,
                TIMETZ '01:02:03+00' AS utc_clock, 'b'::ENUM('a', 'b') AS choice, to_timestamp(n) AS moment,
                {{'a': [n, NULL], 'm': MAP {{n: 'x'}}}} AS nested
            FROM range(5000) AS numbers(n)
        ) TO 'duckdb-{version}.parquet' (PARQUET_VERSION {version}, ROW_GROUP_SIZE 2048)
    """)

samples = {
    "small": pa.array([-128], pa.int8()),
    "unsigned": pa.array([2**64 - 1], pa.uint64()),
    "amount": pa.array([Decimal("-0.05")], pa.decimal128(38, 2)),
    "day": pa.array([datetime.date(1969, 12, 31)]),
    "at": pa.array([1_500_000], pa.timestamp("us")),
    "id": pa.array([uuid.UUID("00112233-4455-6677-8899-aabbccddeeff").bytes], pa.uuid()),
}
pq.write_table(pa.table(samples), "samples.parquet")
