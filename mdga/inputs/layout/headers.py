"""What one header means."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import NamedTuple

from mdga.inputs.cells.text import key, keys, plain, words
from mdga.inputs.cells.units import LENGTH, LOAD, TIME, Unit, find_unit
from mdga.inputs.layout.vocabulary import ADDRESS_WORDS, FILLERS, SPELLINGS

MEASURES = {
    "demand": LOAD,
    "capacity": LOAD,
    "service": TIME,
    "max_duration": TIME,
    "earliest": TIME,
    "latest": TIME,
    "max_distance": LENGTH,
    "coverage": LENGTH,
}
PARTIAL = 8  # The rank of a header that only contains a known word.
_TELLING_WORDS = {
    "lon": keys("lon lng long longitude longitud längengrad boylam bujur 经度"),
    "lat": keys("lat latitude latitud breitengrad enlem lintang 纬度"),
    "demand": keys(
        """demand demanda demande bedarf talep permintaan weight gewicht peso poids berat ağırlık
        quantity qty menge cantidad quantidade quantité miktar miktarı 需求 重量"""
    ),
    "capacity": keys("capacity capacidad capacidade capacité kapazität kapasite kapasitas 容量"),
    "id": keys("id"),
    "name": keys("name"),
}
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_RUN_TOGETHER = re.compile(r"(?<=^max)(?=hours$|km$)", re.IGNORECASE)
_MINUTES_AND_SECONDS = re.compile(r"(?<![:\w])(?:mm?|min):(?:ss?|sec)\b", re.IGNORECASE)
_CHINESE_FILLERS = re.compile("|".join(word for word in FILLERS if not word.isascii()))


class Meaning(NamedTuple):
    field: str
    rank: float  # 0 is the canonical name; higher is less sure.


@cache
def _meanings(kind: str) -> dict[str, Meaning]:
    meanings: dict[str, Meaning] = {}
    for field, spellings in SPELLINGS[kind].items():
        for rank, group in enumerate(spellings.split("|")):
            for spelling in keys(group):
                meanings.setdefault(spelling, Meaning(field, rank))
    return meanings


@lru_cache(maxsize=4096)
def meaning_of(header: str, kind: str) -> Meaning | None:
    known, text = _meanings(kind), plain(header[:100])
    if key(text) in known:
        return known[key(text)]
    bare = words(_BRACKETS.sub(" ", text))
    unitless = bare[:-1] if len(bare) > 1 and find_unit(bare[-1]) else bare
    core = [word for word in unitless if word not in FILLERS]
    forms = [bare, unitless, core, [_CHINESE_FILLERS.sub("", "".join(core))]]
    for form, penalty in zip(forms, (0, 0, 0.5, 0.5), strict=True):
        found = known.get("".join(form))
        if found and _has_another_unit(found.field, header):
            break
        if found and not _names_another_table(found, unitless, kind):
            return Meaning(found.field, found.rank + penalty)
    if kind == "customers" and core and core[-1] in ("id", "code", "name") and "depot" in bare:
        return Meaning("depot", 2)
    unit = header_unit(header)
    if kind == "customers" and len(bare) == 1 and unit and unit.name in ("kg", "t", "lb", "m³"):
        return Meaning("demand", 2)
    for field, telling in _TELLING_WORDS.items():
        is_own = not _names_another_table(Meaning(field, PARTIAL), bare, kind)
        is_named = telling.intersection(bare) or any(w in text for w in telling if not w.isascii())
        if field in SPELLINGS[kind] and is_named and is_own:
            return Meaning(field, PARTIAL)
    return None


def _has_another_unit(field: str, header: str) -> bool:
    """ "Cost/km" is no fixed cost, and "Capacity min" is not simply the capacity."""
    if field == "fixed_cost":
        return any(map(find_unit, words(header)))
    unit = header_unit(header)
    return MEASURES.get(field) == LOAD and unit is not None and unit.name == "min"


def _names_another_table(meaning: Meaning, header_words: list[str], kind: str) -> bool:
    """In a table of orders, "Depot latitude" and "Vehicle type" are not about the order."""
    others = {"customers": {"depot", "warehouse", "vehicle"}, "depots": {"vehicle", "truck"}}
    return meaning.field != "depot" and bool(others.get(kind, {"depot"}) & set(header_words))


def names_addresses(headers: list[str]) -> bool:
    return any(ADDRESS_WORDS.intersection(words(header)) or "地址" in header for header in headers)


def bracketed(header: str) -> list[str]:
    return _BRACKETS.findall(plain(header[:100]))


def counts_minutes(header: str) -> bool:
    """Under "mm:ss", 10:00 is ten minutes."""
    return bool(_MINUTES_AND_SECONDS.search(header))


def header_unit(header: str) -> Unit | None:
    """The unit in brackets, as the last word, or after a slash as in "Time/h"."""
    text = _RUN_TOGETHER.sub(" ", plain(header[:100]))
    if counts_minutes(text):
        return find_unit("min")
    for part in (*bracketed(text), text):
        amount = re.split(r"/|\bper\b|\bpro\b", part)[0]  # "t/day" is tonnes.
        parts = words(amount)
        is_scaled = len(parts) > 1 and parts[-2].endswith("00")  # "1000 kg" is not kilograms.
        if parts and not is_scaled and (unit := _last_unit(parts)):
            return unit
    _, slash, divisor = text.partition("/")
    unit = find_unit(divisor) if slash and not bracketed(text) else None
    return unit if unit and unit.measures != "pallets" else None  # "Weight/pallet" is no count.


def _last_unit(parts: list[str]) -> Unit | None:
    return find_unit("".join(parts[-2:])) or find_unit(parts[-1])
