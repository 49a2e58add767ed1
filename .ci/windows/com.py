"""Carries the VBA interpreter's values over real COM, laid out in memory as VBA lays them out. Runs under Wine."""

import ctypes
from ctypes import POINTER, byref, c_long, c_uint, c_ushort, c_void_p, c_wchar_p
from itertools import product

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt

VT_EMPTY, VT_I4, VT_R8, VT_BSTR, VT_ERROR, VT_BOOL, VT_VARIANT = 0, 3, 5, 8, 10, 11, 12
VT_ARRAY, VT_BYREF = 0x2000, 0x4000
_CELL_ERROR, _NOT_GIVEN = 0x800A0000, 0x80020004
_METHOD_OR_PROPERTY, _ENGLISH, _NO_INTERFACE = 3, 1033, bytes(16)

ole = ctypes.WinDLL("oleaut32")
ole.SysAllocStringLen.restype = ole.SafeArrayCreate.restype = c_void_p


class _Value(ctypes.Union):
    _fields_ = (("long", c_long), ("double", ctypes.c_double), ("flag", ctypes.c_short), ("pointer", c_void_p))


class Variant(ctypes.Structure):
    _anonymous_ = ("value",)
    _fields_ = (("kind", c_ushort), ("value", _Value), ("record", c_void_p))


class _Arguments(ctypes.Structure):
    _fields_ = (("values", POINTER(Variant)), ("names", c_void_p), ("count", c_uint), ("named", c_uint))


class _Failure(ctypes.Structure):
    _fields_ = (("code", c_uint), ("source", c_wchar_p), ("description", c_wchar_p), ("rest", c_void_p * 5))


def _indices(bounds):
    """The first index runs fastest, in a SAFEARRAY as in the interpreter."""
    for backwards in product(*(range(low, high + 1) for low, high in reversed(bounds))):
        yield (c_long * len(bounds))(*reversed(backwards))


def to_variant(value):
    variant = Variant()
    if isinstance(value, VBAArray):
        sizes = [number for low, high in value.bounds for number in (high - low + 1, low)]
        variant.kind = VT_ARRAY | VT_VARIANT
        variant.pointer = ole.SafeArrayCreate(VT_VARIANT, len(value.bounds), (c_long * len(sizes))(*sizes))
        for index, item in zip(_indices(value.bounds), value.items, strict=True):
            element = to_variant(item)
            assert ole.SafeArrayPutElement(c_void_p(variant.pointer), index, byref(element)) == 0
            ole.VariantClear(byref(element))
    elif isinstance(value, str):
        units = value.encode("utf-16-le", "surrogatepass")
        variant.kind, variant.pointer = VT_BSTR, ole.SysAllocStringLen(units, len(units) // 2)
    elif isinstance(value, VBAErrorValue):
        variant.kind, variant.long = VT_ERROR, _CELL_ERROR + value.number
    elif value is MISSING:
        variant.kind, variant.long = VT_ERROR, _NOT_GIVEN
    elif isinstance(value, bool):
        variant.kind, variant.flag = VT_BOOL, -value
    elif isinstance(value, int):
        variant.kind, variant.long = VT_I4, int(value)
    elif value is not EMPTY:
        variant.kind, variant.double = VT_R8, value
    return variant


def _bound(ask, array, dimension):
    found = c_long()
    assert ask(array, dimension, byref(found)) == 0
    return found.value


def taken_from(variant):
    """The variant is cleared."""
    pointer = c_void_p(variant.pointer)
    if variant.kind == VT_ARRAY | VT_VARIANT:
        asks, items = (ole.SafeArrayGetLBound, ole.SafeArrayGetUBound), []
        bounds = [tuple(_bound(ask, pointer, d + 1) for ask in asks) for d in range(ole.SafeArrayGetDim(pointer))]
        for index in _indices(bounds):
            element = Variant()
            assert ole.SafeArrayGetElement(pointer, index, byref(element)) == 0
            items.append(taken_from(element))
        value = VBAArray(bounds, items=items)
    elif variant.kind == VT_BSTR:
        value = ctypes.wstring_at(pointer, ole.SysStringLen(pointer)) if pointer else ""
    else:
        plain = {
            VT_EMPTY: EMPTY,
            VT_I4: VBAInt(variant.long, "Long"),
            VT_R8: variant.double,
            VT_BOOL: bool(variant.flag),
        }
        assert variant.kind in plain, f"the add-in expects no VARIANT of type {variant.kind:#x}"
        value = plain[variant.kind]
    ole.VariantClear(byref(variant))
    return value


class Dispatch:
    """An IDispatch, called late-bound with every argument ByRef, as VBA calls an Object."""

    def __init__(self, pointer):
        self.pointer = c_void_p(pointer)

    def _entry(self, number, *arguments):
        table = ctypes.cast(self.pointer, POINTER(POINTER(c_void_p))).contents
        return ctypes.WINFUNCTYPE(c_long, *[c_void_p] * (1 + len(arguments)))(table[number])(self.pointer, *arguments)

    def release(self):
        self._entry(2)

    def call(self, name, *values):
        variants = [to_variant(value) for value in reversed(values)]
        references = (Variant * len(variants))()
        for reference, variant in zip(references, variants, strict=True):
            if variant.kind == VT_BSTR:
                reference.kind, reference.pointer = VT_BYREF | VT_BSTR, ctypes.addressof(variant) + Variant.value.offset
            else:
                reference.kind, reference.pointer = VT_BYREF | VT_VARIANT, ctypes.addressof(variant)
        member, result, failure = c_long(), Variant(), _Failure()
        status = self._entry(5, _NO_INTERFACE, byref(c_wchar_p(name)), 1, _ENGLISH, byref(member))  # GetIDsOfNames
        if status >= 0:
            given = _Arguments(references, None, len(variants), 0)
            outputs = byref(result), byref(failure), byref(c_uint())
            status = self._entry(6, member.value, _NO_INTERFACE, _ENGLISH, _METHOD_OR_PROPERTY, byref(given), *outputs)
        for variant in variants:
            ole.VariantClear(byref(variant))
        if status < 0:
            raise VBARuntimeError(462, failure.description or f"Automation error {status & 0xFFFFFFFF:#x}")
        return taken_from(result)
