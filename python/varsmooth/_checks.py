"""Checks the type of a parameter. The library checks most ranges."""

import math
from numbers import Integral, Real

import numpy as np

# The library's counts and seeds have 64 bits.
LARGEST_COUNT = 2**64 - 1


def message(name: str, value: object, rule: str) -> str:
    return f"{name} is {value!r}, but must be {rule}"


def count(name: str, value: object, least: int = 0) -> int:
    rule = f"a whole number, {least} or more"
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(message(name, value, rule))
    if not least <= int(value) <= LARGEST_COUNT:
        raise ValueError(message(name, value, rule if int(value) < least else "below 2**64"))
    return int(value)


def number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(message(name, value, "a number"))
    try:
        if math.isfinite(value):
            return float(value)
    except OverflowError:
        pass
    raise ValueError(message(name, value, "a finite number"))


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(message(name, value, "True or False"))
    return bool(value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(message(name, value, "a string"))
    return value


def choice(name: str, value: object, *choices: str) -> str:
    if text(name, value) not in choices:
        raise ValueError(message(name, value, "one of " + ", ".join(map(repr, choices))))
    return str(value)
