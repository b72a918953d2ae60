"""pyarrow as the peer of the Arrow tests: `write FOLDER` makes inputs, and `compare A B ...` says how pairs differ."""
import datetime
import decimal
import json
import sys
import uuid

import pyarrow as pa


def read(path):
    with open(path, "rb") as file:
        data = file.read()
    return (pa.ipc.open_file if data.startswith(b"ARROW1") else pa.ipc.open_stream)(data).read_all()


def as_written(kind):
    """The type that pigpipe writes for one that it read."""
    def child(field):
        return field.with_type(as_written(field.type))

    if pa.types.is_run_end_encoded(kind):
        return as_written(kind.value_type)
    if pa.types.is_list_view(kind) or pa.types.is_large_list_view(kind):
        return pa.list_(child(kind.value_field))
    if pa.types.is_dictionary(kind) and pa.types.is_nested(kind.value_type):
        return as_written(kind.value_type)
    return kind


def values(column):
    """As text, so that NaN equals itself and -0.0 differs from 0.0. Times are counts, which Python would round."""
    kind = column.type
    if pa.types.is_temporal(kind) and not pa.types.is_interval(kind):
        column = column.cast(pa.int32() if kind.bit_width == 32 else pa.int64())
    return repr(column.to_pylist())


def differences(original, copy):
    if original.column_names != copy.column_names:
        return [f"{original.column_names} became {copy.column_names}"]
    found = []
    for name, before, after in zip(original.column_names, original.columns, copy.columns):
        if as_written(before.type) != after.type:
            found.append(f"{name}: {before.type} became {after.type}")
        elif values(before) != values(after):
            found.append(f"{name}: {values(before)[:300]} became {values(after)[:300]}")
    return found


def every_type():
    words = ["é", None, "longer than twelve bytes", "", "é"]
    lists = [[1, None], None, [], [2], [3, 4]]
    point = pa.struct([pa.field("x", pa.uint8(), False), ("tag", pa.dictionary(pa.int8(), pa.string()))])
    return pa.table({
        "half": pa.array([1.5, None, -0.0, float("nan"), 65504.0], pa.float16()),
        "large": pa.array(words, pa.large_string()),
        "view": pa.array(words, pa.string_view()),
        "category": pa.array(words).dictionary_encode(),
        "polars_category": pa.DictionaryArray.from_arrays(pa.array([0, None, 2, 1, 0], pa.uint32()), pa.array(["a", "b" * 20, "c"], pa.string_view())),
        "wide_index": pa.array([7, None, 7, 8, 9]).dictionary_encode().cast(pa.dictionary(pa.int64(), pa.int64())),
        "lists_by_index": pa.DictionaryArray.from_arrays([0, None, 1, 0, 1], pa.array([[1], []])),
        "runs": pa.RunEndEncodedArray.from_arrays(pa.array([2, 3, 5], pa.int16()), ["a", None, "b"]),
        "list_view": pa.ListViewArray.from_arrays([2, 0, 0, 1, 0], [1, 3, 0, 2, 1], [1, None, 3]),
        "large_list_view": pa.array(lists, pa.large_list_view(pa.int8())),
        "large_list": pa.array(lists, pa.large_list(pa.field("element", pa.uint64()))),
        "fixed": pa.array([[1, 2], None, [3, 4], [5, 6], None], pa.list_(pa.field("item", pa.float32(), False), 2)),
        "points": pa.array([[{"x": 1, "tag": "a"}, None], None, [], [{"x": 2, "tag": None}], []], pa.list_(point)),
        "by_number": pa.array([[(1, "a"), (1, None)], None, [], [(2, "b")], []], pa.map_(pa.int16(), pa.string())),
        "by_text": pa.array([[("k", datetime.time(1, 2, 3, 4))], None, [], [], []], pa.map_(pa.large_string(), pa.time64("us"), True)),
        "id": pa.array([uuid.UUID(int=n).bytes if n else None for n in (1, 0, 2**127, 5, 6)], pa.uuid()),
        "json": pa.array(['{"a":1}', None, "1", "[]", "null"], pa.json_()),
        "gap": pa.array([(1, -2, 2**62), None, (0, 0, 0), (0, 0, -1), (1, 1, 1)], pa.month_day_nano_interval()),
        "took": pa.array([1, None, -(2**63), 2**63 - 1, 0], pa.duration("ns")),
        "small_decimal": pa.array([decimal.Decimal(text) if text else None for text in ("-0.05", "", "1", "9.99", "0")], pa.decimal64(3, 2)),
        "huge_decimal": pa.array([10**75, None, -(10**75), 0, 1], pa.decimal256(76, 0)),
    })


def write(folder):
    table = pa.concat_tables([every_type()] * 3)
    for codec in (None, "lz4", "zstd"):
        for suffix, create in (("arrow", pa.ipc.new_file), ("arrows", pa.ipc.new_stream)):
            with create(f"{folder}/{codec}.{suffix}", table.schema, options=pa.ipc.IpcWriteOptions(compression=codec)) as writer:
                writer.write_table(table)
    growing = [pa.record_batch({"word": pa.DictionaryArray.from_arrays([0, len(words) - 1], list(words))}) for words in ("a", "ab", "abc", "xy")]
    with pa.ipc.new_stream(f"{folder}/deltas.arrows", growing[0].schema, options=pa.ipc.IpcWriteOptions(emit_dictionary_deltas=True)) as writer:
        for batch in growing:
            writer.write_batch(batch)
    older = pa.ipc.IpcWriteOptions(use_legacy_format=True, metadata_version=pa.ipc.MetadataVersion.V4)
    long = pa.table({"n": range(100_000), "text": [f"row {n % 999}" for n in range(100_000)]})
    with pa.ipc.new_stream(f"{folder}/legacy.arrows", long.schema, options=older) as writer:
        writer.write_table(long.slice(3, 20))
    with pa.ipc.new_file(f"{folder}/long.arrow", long.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as writer:
        writer.write_table(long)


if sys.argv[1] == "write":
    write(sys.argv[2])
else:
    report = {}
    for original, copy in zip(sys.argv[2::2], sys.argv[3::2]):
        written = read(copy)
        written.validate()
        report[copy] = differences(read(original), written)
    print(json.dumps({path: found for path, found in report.items() if found}))
