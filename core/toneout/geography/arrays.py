"""A layer of the map is a set of named arrays, which can be stored and loaded without pickle."""

import io
import json
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Arrays = dict[str, Array]


def pack(arrays: Mapping[str, Array]) -> bytes:
    stream = io.BytesIO()
    np.savez_compressed(stream, allow_pickle=False, **arrays)
    return stream.getvalue()


def unpack(content: bytes) -> Arrays:
    with np.load(io.BytesIO(content), allow_pickle=False) as stored:
        return dict(stored)


def json_array(value: object) -> Array:
    return np.frombuffer(json.dumps(value).encode(), np.uint8)


def from_json_array(array: Array) -> Any:
    return json.loads(array.tobytes())
