"""pigpipe's Spark driver. It moves blocks between tasks that Node runs, and never looks inside one.

Usage: spark-submit driver.py SOCKET RUNNER NODE

The process that runs the job sends requests to SOCKET, a line of JSON each. Answers, and all that passes between an
executor and Node, are frames: a tag, a length, and so many bytes.
"""

import base64
import json
import os
import queue
import shutil
import socket
import struct
import subprocess
import sys
import tempfile
import threading

from pyspark import RDD, SparkConf, SparkContext, SparkFiles
from pyspark.serializers import NoOpSerializer

HEADER = "<iI"
FAILED, FINISHED = -1, -2
KEPT_LOG_BYTES = 2000


def write_frame(file, tag, data):
    file.write(struct.pack(HEADER, tag, len(data)))
    file.write(data)


def read_frames(file):
    size = struct.calcsize(HEADER)
    while len(header := file.read(size)) == size:
        tag, length = struct.unpack(HEADER, header)
        data = file.read(length)
        if len(data) == length:
            yield tag, data


def run_task(runner, program, task, blocks):
    """Gives the partition and the bytes of each block that Node makes, in turn. Its input waits on disk."""
    script, nodes = runner
    node = next(filter(None, map(shutil.which, nodes)), None)
    if not node:
        raise RuntimeError(f"pigpipe-failure: this executor has no {nodes[0]}. Install Node, or set spark.pigpipe.node.")
    scratch = os.environ.get("SPARK_LOCAL_DIRS", "").split(",")[0] or tempfile.gettempdir()
    with tempfile.TemporaryFile(dir=scratch) as given, tempfile.TemporaryFile(dir=scratch) as log:
        for data in (program.value, task):
            write_frame(given, 0, data)
        for block in blocks:
            write_frame(given, 0, block)
        given.flush()
        ours, theirs = os.pipe()
        with open(ours, "rb") as output:
            try:
                command = [node, SparkFiles.get(script), SparkFiles.getRootDirectory(), str(theirs)]
                environment = {**os.environ, "TMPDIR": scratch}
                child = subprocess.Popen(command, stdin=given, stdout=log, stderr=log, pass_fds=[theirs], env=environment)
            finally:
                os.close(theirs)
            try:
                for tag, data in read_frames(output):
                    if tag == FINISHED:
                        return
                    if tag == FAILED:
                        raise RuntimeError("pigpipe-error: " + base64.b64encode(data).decode())
                    yield struct.pack("!q", tag)
                    yield data
                status = child.wait()
                log.seek(max(0, log.seek(0, os.SEEK_END) - KEPT_LOG_BYTES))
                said = " ".join(log.read().decode(errors="replace").split())
                raise RuntimeError(f"pigpipe-failure: Node ended in mid-task, with status {status}. {said}")
            finally:
                child.kill()
                child.wait()
                log.seek(0)
                shutil.copyfileobj(log, sys.stderr.buffer)


class Driver:
    """Each public method is a request, and gives the blocks of its answer."""

    def __init__(self, script, node):
        self.context = SparkContext(conf=SparkConf().setIfMissing("spark.app.name", "pigpipe"))
        chosen = self.context.getConf().get("spark.pigpipe.node")
        self.runner = script, [chosen] if chosen else ["node", node]
        self.shuffles = []

    def parallelism(self):
        return [str(self.context.defaultParallelism).encode()]

    def ship(self, path):
        self.context.addFile(path)
        return []

    def shuffle(self, stages, partitionCount):
        # This is RDD.partitionBy without its first step, which would hold up to a thousand blocks in Python.
        jvm = self.context._jvm
        parts = [self._stage(**stage) for stage in stages]
        for part in parts:
            part._bypass_serializer = True
        pairs = jvm.PairwiseRDD(self.context.union(parts)._jrdd.rdd()).asJavaPairRDD()
        shuffled = pairs.partitionBy(jvm.PythonPartitioner(partitionCount, len(self.shuffles)))
        self.shuffles.append(RDD(jvm.PythonRDD.valueOfPair(shuffled), self.context, NoOpSerializer()))
        return []

    def collect(self, shuffle, partitions):
        return self.context.runJob(self.shuffles[shuffle], lambda blocks: blocks, partitions)

    def _stage(self, program, tasks, reads=None):
        runner, shared = self.runner, self.context.broadcast(base64.b64decode(program))
        own = [base64.b64decode(task["bytes"]) for task in tasks]
        if reads is None:
            return self.context.parallelize(own, len(own)).flatMap(lambda task: run_task(runner, shared, task, []))
        by_partition = dict(zip((task["partition"] for task in tasks), own))
        return self.shuffles[reads].mapPartitionsWithIndex(
            lambda index, blocks: run_task(runner, shared, by_partition[index], blocks) if index in by_partition else []
        )


def main(address, script, node):
    connection = socket.socket(socket.AF_UNIX)
    connection.connect(address)
    driver = Driver(script, node)
    requests = queue.SimpleQueue()

    def listen():
        try:
            for line in connection.makefile("rb"):
                requests.put(json.loads(line))
        finally:
            # The job's process has finished, given up or died.
            requests.put(None)
            driver.context.cancelAllJobs()

    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    answers = connection.makefile("wb")
    try:
        while request := requests.get():
            try:
                for block in getattr(driver, request.pop("name"))(**request):
                    write_frame(answers, 0, block)
                write_frame(answers, FINISHED, b"")
            except Exception as error:
                write_frame(answers, FAILED, str(error).encode(errors="replace"))
            answers.flush()
        listener.join()
    finally:
        driver.context.stop()
        shutil.rmtree(os.path.dirname(address), ignore_errors=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
