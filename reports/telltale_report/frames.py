"""Splits the frames of a failure into bytes, and marks those that differ."""
import re
from dataclasses import dataclass

from .causes import Cause
from .point import Point
from .text import CONTROL_NAMES

_TEXT_BYTE = re.compile(rf"<(?:0x[0-9A-F]{{2}}|LT|SP|{'|'.join(CONTROL_NAMES)})>|.")
_HEX_FRAME = re.compile(r"[0-9A-F?]{2}(?: [0-9A-F?]{2})*")
_CAN_HEAD = re.compile(r"(?:[0-9A-F]{3}|[0-9A-F]{8})[#=]")
_CAN_FRAME = re.compile(rf"{_CAN_HEAD.pattern}(?:R[0-8]|{_HEX_FRAME.pattern})?")
_REMAINDER = re.compile(r" \(and [0-9]+ more bytes\)$")
# In `expected`, these may stand for a byte that the unit chooses.
_PICTURES = {*"9HA+-XTB?", "??"}


@dataclass(frozen=True)
class Byte:
    text: str
    differs: bool = False

    @property
    def is_named(self) -> bool:
        return len(self.text) > 2


@dataclass(frozen=True)
class Frame:
    name: str
    head: str  # a CAN identifier, which `differs-at` does not count
    bytes: list[Byte]
    separator: str
    ends_early: bool
    remainder: str  # the record's note on a frame too long to keep


def _fits(expected: str, got: str) -> bool:
    return expected == got or expected in _PICTURES


def _differences(expected: list[str], got: list[str], first: int) -> tuple[set[int], set[int]]:
    """The positions to mark in each. Past the runner's own, only what is certain is marked."""
    in_step = len(expected) >= first and all(map(_fits, expected[:first], got))
    open_end = next((at for at, byte in enumerate(expected) if byte == "*" or "..." in byte), None)
    if not in_step or (open_end is not None and open_end < first):
        return set(), {first}
    positions = {first}
    if len(expected) == len(got) and open_end is None:
        positions |= {at for at in range(first, len(got)) if not _fits(expected[at], got[at])}
    return positions, positions


def _can_heads(texts: dict[str, str]) -> dict[str, str]:
    """Empty unless the frames are a CAN bus's."""
    heads = {name: found[0] for name, text in texts.items() if (found := _CAN_HEAD.match(text))}
    on_line = [texts[name] for name in ("sent", "got") if texts.get(name)]
    return heads if all(map(_CAN_FRAME.fullmatch, on_line)) else {}


def marked_frames(failure: Point | Cause) -> list[Frame]:
    whole = failure.frames
    texts = {name: _REMAINDER.sub("", text) for name, text in whole.items()}
    remainders = {name: whole[name][len(text):] for name, text in texts.items()}
    heads = _can_heads(texts)
    texts = {name: text.removeprefix(heads.get(name, "")) for name, text in texts.items()}
    # Hex if nothing says otherwise: the text "00" alone is two bytes.
    is_hex = bool(heads) or (
        all(_HEX_FRAME.fullmatch(texts[name]) for name in ("sent", "got") if texts.get(name))
        and any(" " in text and _HEX_FRAME.match(text) for text in texts.values()))
    split = {name: text.split() if is_hex else _TEXT_BYTE.findall(text)
             for name, text in texts.items()}
    marks: dict[str, set[int]] = {}
    if failure.differs_at and (split.get("got") or "got" in heads):
        marks["expected"], marks["got"] = _differences(split.get("expected", []), split["got"],
                                                       failure.differs_at - 1)
    return [Frame(name, heads.get(name, ""),
                  [Byte(text, at in marks.get(name, ())) for at, text in enumerate(parts)],
                  " " if is_hex else "",
                  name == "got" and not remainders[name] and len(parts) in marks.get(name, ()),
                  remainders[name])
            for name, parts in split.items()]
