"""Serves S3 on loopback until stdin ends. Each line there is a bucket and objects to put into it."""

import base64
import json
import logging
import sys

from moto.core import DEFAULT_ACCOUNT_ID
from moto.s3.models import s3_backends
from moto.server import ThreadedMotoServer

# moto logs a traceback when an upload is aborted while a part of it is arriving.
logging.getLogger("werkzeug").setLevel(logging.CRITICAL)
server = ThreadedMotoServer(ip_address="127.0.0.1", port=0, verbose=False)
server.start()
print(server.get_host_and_port()[1], flush=True)

backend = s3_backends[DEFAULT_ACCOUNT_ID]["aws"]
for line in sys.stdin:
    bucket, objects = json.loads(line)
    if bucket not in backend.buckets:
        backend.create_bucket(bucket, "us-east-1")
    for key, body in objects:
        backend.put_object(bucket, key, base64.b64decode(body))
    print("done", flush=True)
server.stop()
