"""Guesses the code page of a text export that is not Unicode.

An export is nearly all ASCII, with a few short names, which is too little for charset-normalizer alone. So each reading
is also weighed by how likely its characters are, and by the words that name storeys, walls and loads.
"""

# ruff: noqa: RUF001

import codecs
import contextlib
import locale
import re
import unicodedata
from itertools import islice, pairwise
from math import log

# The weights here are logarithms of rough odds. These are for a file about which nothing else is known.
_CODE_PAGES = {
    "cp1252": 0.0, "cp1250": -2.0, "cp1251": -1.0, "gbk": -1.0, "cp932": -1.0, "cp949": -1.0, "cp950": -2.5,
    "cp1254": -3.0, "cp1253": -3.0, "cp1255": -4.0, "cp1256": -3.0, "cp1257": -5.0, "cp874": -4.0,
}  # fmt: skip
_THIS_COMPUTERS, _LIBRARYS_CHOICE, _KNOWN_WORD, _ODD = 3.0, 2.5, 8.0, -7.0
_ENOUGH_FOR_LIBRARY = 40  # bytes that are not ASCII
_ASCII = -3.0  # counts, since the second byte of a Japanese character may be an ASCII letter
_OTHER_LATIN = ("cp1250", "cp1254", "cp1257")  # the library often takes Western names for these
_MOST_NAMES = 300
_NAME = re.compile(rb"[^\x00-\x1f,;\"]+")
_WORDS = re.compile(
    "étage|sótano|térreo|piętr|ścian|słup|podlaží|přízem|střech|stěn|poschod|födém|tető|pereț|pereţ|çatı|giriş|aukšt"
    "|этаж|стен|уров|кровл|подвал|пилон|ядро|поверх|стін|етаж|όροφ|οροφ|τοίχ|τοιχ|ισόγ|קומה|קיר|طابق|دور|جدار|طبقه|ชั้น"
)
# For each double-byte page: the codes of its everyday characters, and those that drawings of buildings use most.
_EAST_ASIAN = {
    "gbk": (
        (0xB0A1, 0xD7F9),
        "层楼墙梁柱剪力连地下上屋面顶首标准核心筒震恒活风载荷组合工况包络裙房车库东西南北内外肢第一二三四五六七八九十",
    ),
    "cp950": ((0xA440, 0xC67E), "層樓牆梁樑柱剪力連地下上屋面頂標準核心震靜活風載重組合東西南北內外第一二三四五"),
    "cp932": ((0x889F, 0x9872), "階層壁梁柱耐震力連地下上屋塔根基礎荷重固定積載長短期組合東西南北内外一二三四五コアの"),
    "cp949": ((0xB0A1, 0xC8FE), "층벽체보기둥전단연결지하상옥탑붕코어진중조합동서남북측내외부풍고정활계실일이삼"),
}
# Most Korean syllables have no doubled consonant, and end in a vowel or in k, n, l, m, p or ng.
_PLAIN_SYLLABLE = re.compile("[^\u1101\u1104\u1108\u110a\u110d].[\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?")
_LANGUAGES = {"CYRILLIC": "Russian", "GREEK": "Greek", "HEBREW": "Hebrew", "ARABIC": "Arabic", "THAI": "Thai"}
_USUAL_SIGNS = "µ½°²³·×±ºª№–—’“”\u00a0"
_RARE_LATIN = "ðþýÿœìòùĺŕůľďťň"


def only_seems_utf8(text: str) -> bool:
    """In GBK, the characters for "one", "storey" and "wall" happen to be valid UTF-8, for signs that nobody uses."""
    if text.isascii():
        return False
    runs = set(re.findall(r"[^\x00-\x7f]+", text))
    return all(set(run.encode().decode("gbk", "replace")) <= set("一楼墙十") for run in runs)


def guess_encoding(data: bytes) -> str:
    lines = b"\n".join(islice((line for line in data.splitlines() if not line.isascii()), 100_000))
    names = sorted({name for name in _NAME.findall(lines) if not name.isascii()})
    sample, odds = b"\n".join(names[:_MOST_NAMES]), dict(_CODE_PAGES)
    # A spreadsheet saves CSV in its computer's own code page, which is probably this computer's too.
    favoured = [(locale.getencoding(), _THIS_COMPUTERS)]
    if sum(byte > 127 for byte in sample) >= _ENOUGH_FOR_LIBRARY:
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=list(_CODE_PAGES)).best()
        if best and best.encoding not in _OTHER_LATIN:
            favoured.append((best.encoding, _LIBRARYS_CHOICE))
    for encoding, weight in favoured:
        with contextlib.suppress(LookupError):
            name = codecs.lookup(encoding).name
            if name != "utf-8":
                odds[name] = odds.get(name, -weight) + weight
    readings = {}
    for encoding, weight in odds.items():
        with contextlib.suppress(UnicodeDecodeError):
            readings[encoding] = weight + _likelihood(sample.decode(encoding), encoding)
    for encoding in sorted(readings, key=lambda name: -readings[name]):
        with contextlib.suppress(UnicodeDecodeError):
            data.decode(encoding)
            return encoding
    return "latin-1"  # keeps different names different


def _likelihood(text: str, encoding: str) -> float:
    words = set(re.findall(r"[^ \n0-9]+", text))  # "Étage 1" and "Étage 2" are one piece of evidence
    total = _KNOWN_WORD * sum(bool(_WORDS.search(word.lower())) for word in words)
    total += _ASCII * sum(character.isascii() for word in words for character in word)
    if encoding == "cp949":  # Korean has short words with spaces between, and Chinese has no spaces
        total -= 4.0 * len(set(re.findall("(?=([\uac00-\ud7a3]{5}))", text)))
    elif encoding in _EAST_ASIAN and re.search("[\u4e00-\u9fff] [\u4e00-\u9fff]", text):
        total += _ODD
    for word in words:
        foreign = [character for character in word if not character.isascii()]
        if encoding in _EAST_ASIAN:
            total += sum(_east_asian(character, encoding) for character in foreign)
            total += _ODD * len(re.findall(r"[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", word))
        else:
            total += sum(map(_alphabetic, foreign)) + _ODD * sum(_odd_pair(*pair) for pair in pairwise(word))
            total += _ODD * len(re.findall(r"[a-z][²³¹±][a-zà-ÿ]|[°²³µ½±·][^\x00-\x7f]", word))
            total += _ODD / 2 * len(re.findall("(?=[\u00c0-\u024f]{3})", word))
    return total


def _east_asian(character: str, encoding: str) -> float:
    (first, last), usual = _EAST_ASIAN[encoding]
    code = character.encode(encoding, "replace")
    if character in usual or (encoding == "cp932" and "\u3041" <= character <= "\u30fc"):
        return -4.5
    if "\uff01" <= character <= "\uff5e":  # full-width digits and letters
        return -6.5
    everyday = first <= int.from_bytes(code) <= last and (encoding in ("cp932", "cp950") or code[-1] > 0xA0)
    if everyday and encoding == "cp949":
        plain = _PLAIN_SYLLABLE.fullmatch(unicodedata.normalize("NFD", character))
        return -7.9 if plain else -9.6
    return -8.7 if everyday else -14.0


def _script(character: str) -> str:
    is_letter = unicodedata.category(character) in ("Lu", "Ll", "Lo", "Mn") and character not in _USUAL_SIGNS
    return unicodedata.name(character, "").partition(" ")[0] if is_letter else ""


def _alphabetic(character: str) -> float:
    from charset_normalizer.constant import FREQUENCIES

    script, lower = _script(character), character.lower()
    if script == "LATIN":
        return -6.0 if lower in _RARE_LATIN else -4.0
    if script not in _LANGUAGES:
        return -4.0 if character in _USUAL_SIGNS else -12.0
    commonest = FREQUENCIES[_LANGUAGES[script]]
    rank = commonest.index(lower) if lower in commonest else 40
    return log(0.1) - rank / 10 - 0.5 * character.isupper()


def _odd_pair(first: str, second: str) -> bool:
    """Two alphabets in one word, or a capital after a small letter."""
    if (first + second).isascii() or not (_script(first) and _script(second)):
        return False
    return _script(first) != _script(second) or (first.islower() and second.isupper())
