# SPDX-License-Identifier: GPL-2.0
"""The ROM maps, the font and the Unicode tables, against the ROMs' charts and unicodedata."""

import re
import unicodedata
from collections import defaultdict

import pytest

import specimen
from character_tables import ROMS, ROOT, CharacterTables


def span(first, last):
    return "".join(map(chr, range(first, last + 1)))


def letters(first, last):
    return "".join(filter(str.isalpha, span(first, last)))


def chart(first, glyphs):
    """Glyphs at consecutive codes. A ? stands for one that has no code point."""
    return {first + i: glyph for i, glyph in enumerate(glyphs) if glyph != "?"}


ASCII = {code: chr(code) for code in range(0x20, 0x7f)}
SHARED = {code: ch for code, ch in ASCII.items() if ch not in "\\{|}~"}
CHARTS = {
    "a00": (ASCII | chart(0x5c, "¥") | chart(0x7e, "→←")
            | chart(0x10, " " * 16) | chart(0x80, " " * 33) | chart(0xa1, span(0xff61, 0xff9f))
            | chart(0xe0, "αäβεμσρg√?jˣ¢Ⱡñö") | chart(0xf0, "pqθ∞ΩüΣπ?y千万円÷ █")),
    "a02": (ASCII | chart(0x7f, "⌂") | chart(0x10, "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼")
            | chart(0x80, "БДЖЗИЙЛПУЦЧШЩЪЫЭ") | chart(0x90, "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩")
            | chart(0xa0, span(0xa0, 0xff))
            | {0xa0: "⏸", 0xa8: "ƒ", 0xac: "Ю", 0xad: "Я", 0xaf: "‘", 0xb4: "₧", 0xb8: "ω"}),
    "cyrillic": (SHARED | chart(0xa0, "БГЁЖЗИЙЛПУФЧШЪЫЭ") | chart(0xb0, "ЮЯбвгёжзийклмнпт")
                 | chart(0xc0, "чшъыьэюя") | chart(0xd9, "↑↓") | chart(0xe0, "ДЦЩдфцщ")),
    "ascii": SHARED,
    "st7032": (ASCII | chart(0x5c, "¥") | chart(0x7e, "→←") | chart(0x06, "↓→←┌┐└┘·®©")
               | chart(0x10, "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα") | chart(0x80, "ÇüéâäàåçêëèïîìÄÅ")
               | chart(0x90, "ÉæÆôöòûùÿÖÜñÑªº¿") | chart(0xa0, " " + span(0xff61, 0xff9f))
               | chart(0xe0, "áíóú¢£¥₧ƒ¡ÃãÕõØø") | chart(0xf0, "˙¨°`´½¼×÷≤≥«»≠√‾")),
}

RUSSIAN = span(0x410, 0x44f) + "Ёё"
ALPHABETS = {
    "Latin": letters(0x41, 0x7a) + letters(0xc0, 0x17f).replace("Đ", "") + "ȘșȚț",  # Đ is Ð
    "Vietnamese": "ăâđêôơưàảãáạèẻẽéẹìỉĩíịòỏõóọùủũúụỳỷỹýỵặậệộờởỡớợừửữứựƠƯẠẸỊỌỤỴ",
    "Greek": letters(0x386, 0x3ce),
    "Cyrillic": letters(0x400, 0x45f) + "Ґґ",
}
DATES = "年月日時分火水木金土"
REPERTOIRE = {
    **ALPHABETS,
    "ASCII": span(0x20, 0x7e),
    "Latin-1 and Extended-A": span(0xa0, 0x17f),
    "Windows-1252": bytes(range(0x80, 0xa0)).decode("cp1252", "ignore"),
    "DEC line drawing": "◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·",
    "blocks": span(0x2580, 0x259f),
    "arrows": span(0x2190, 0x2199),
    "symbols": "€♥✓✗●○■□▲▼◀▶♪☺★⚠…™№₹₽₴∞√≈",
    "weather": "☀🌞☁⛅🌤🌥🌦🌧🌨🌩⛈❄☃☂☔🌫🌪💨🌡💧🌙",
    "player": "▶⏸⏹⏺⏯⏭⏮⏩⏪⏏🔀🔁🔇🔈🔉🔊🎵🎶🎤🎧",
    "status": "🔋🪫🔌⚡📶🛜⏻🏠🔒🔓🔑⏰⌚🕒⏳📅✉📧☎⚙🔧⚠⛔✅❌☑☒★☆⭐♠♣♥♦👍💡🔥",
    "dates": DATES,
    "mathematics": "±×÷≠≤≥∑∏∂∇∫∈∪∩⊂⊃∀∃∅⊕∠⊥",
    "ROM glyphs": "".join(ch for rom in ("a00", "a02") for ch in CHARTS[rom].values()
                          if unicodedata.east_asian_width(ch) != "H" and ch not in "千万円"),
}
KANA = span(0x3041, 0x3096) + span(0x30a1, 0x30fa)


@pytest.fixture(scope="module")
def tables():
    return CharacterTables()


def chain(tables, ch):
    """The character and its stand-ins, in the order that the driver tries them."""
    return tables.stand_ins.get(ch, ch)


def without_slots(tables, text, rom="ascii"):
    """What the panel shows when nothing can be drawn."""
    codes = tables.rom_code[rom]
    return "".join(next((CHARTS[rom][codes[c]] for c in chain(tables, ch) if c in codes), "?")
                   for ch in text)


def test_searched_tables_are_sorted(tables):
    assert len(tables.searched_keys) > len(tables.map_keys) > 0
    for keys in tables.searched_keys:
        assert [f"{after:04X}" for before, after in zip(keys, keys[1:]) if before >= after] == []


def test_both_strings_of_a_map_are_equally_long(tables):
    assert ["".join(map(chr, keys)) for length, keys in tables.map_keys
            if length != len(keys)] == []


@pytest.mark.parametrize("rom", ROMS)
def test_each_code_reads_back_as_the_chart_has_it(tables, rom):
    assert tables.rom_char[rom] == CHARTS[rom]


@pytest.mark.parametrize("rom", ROMS)
def test_each_glyph_is_found_at_its_first_code_in_preference_to_a_lookalike(tables, rom):
    first_code = {ch: code for code, ch in sorted(CHARTS[rom].items(), reverse=True)} | {" ": 0x20}
    if rom == "st7032":
        first_code |= {"↓": None, "→": 0x7e, "←": 0x7f, "Υ": ord("Y")}
    assert {ch: tables.rom_code[rom].get(ch) for ch in first_code} == first_code


@pytest.mark.parametrize("rom", ROMS)
def test_no_character_gets_a_code_that_is_off_the_chart(tables, rom):
    assert set(tables.rom_code[rom].values()) <= set(CHARTS[rom])


@pytest.mark.parametrize("rom", ROMS)
def test_if_the_rom_has_one_lookalike_it_serves_them_all(tables, rom):
    codes = tables.rom_code[rom]
    assert [ch for ch, like in tables.lookalike.items() if (ch in codes) != (like in codes)] == []


@pytest.mark.parametrize("rom, text, codes", [
    ("a00", "°äöü", "df e1 ef f5"),
    ("a00", "ßñ·µ\u2126∑", "e2 ee a5 e4 f4 f6"),
    ("a00", "アあｱンっ。「」、・ー", "b1 b1 b1 dd af a1 a2 a3 a4 a5 b0"),
    ("a00", "\u3099\u309a゛゜", "de df de df"),
    ("a02", "\\~＼", "5c 7e 5c"),
    ("a02", "ЖЯ", "82 ad"),
    ("a02", "ГΠμ\u2126ΦФφЁ", "92 87 b5 9a d8 d8 f8 cb"),
    ("a02", "“”‘’„", "12 13 af 27 22"),
    ("cyrillic", "ΓΠΦËëЬ", "a1 a8 aa a2 b5 62"),
    ("st7032", "ГПФ°é\u2126あ", "14 19 1c f2 82 1e b1"),
])
def test_text_uses_these_codes(tables, rom, text, codes):
    assert bytes(tables.rom_code[rom][ch] for ch in text).hex(" ") == codes


@pytest.mark.parametrize("rom, text", [
    ("a00", "\\~£"), ("a02", "█¨¬¯´¸ア"), ("cyrillic", "\\{|}~°"), ("ascii", "\\{|}~¥ä"),
    ("st7032", "\\~█μβπß↑↓")])
def test_rom_lacks(tables, rom, text):
    assert set(text) & set(tables.rom_code[rom]) == set()


@pytest.mark.parametrize("rom", ROMS)
def test_lookalikes_of_ascii_spend_no_slot(tables, rom):
    text = "АВЕКМНОРСТХаеорсухІіΑΒΟοＡｚ！‐–—−\xa0\u2009\u202f\u3000’„"
    assert (bytes(tables.rom_code[rom][ch] for ch in text)
            == b"ABEKMHOPCTXaeopcyxIiABOoAz!----    '\"")
    assert set("‘“”") <= set(tables.rom_code[rom])


def test_russian_spends_no_slot_on_the_cyrillic_rom_nor_its_capitals_on_a02(tables):
    assert set(RUSSIAN) <= set(tables.rom_code["cyrillic"])
    assert set(RUSSIAN.upper()) <= set(tables.rom_code["a02"])


def test_a_lookalike_stands_for_itself(tables):
    assert set(tables.lookalike.values()) & set(tables.lookalike) == set()


def test_width_variants_look_like_their_usual_form(tables):
    for ch in span(0xff01, 0xff9d).replace("｟｠", ""):
        usual = unicodedata.normalize("NFKC", ch)
        assert tables.lookalike.get(ch, ch) == tables.lookalike.get(usual, usual)


@pytest.mark.parametrize("name", REPERTOIRE)
def test_every_rom_shows_the_repertoire(tables, name):
    for rom in ROMS:
        assert [ch for ch in REPERTOIRE[name]
                if ch not in tables.rom_code[rom] and not tables.picture(ch)] == []


def test_pictures_are_five_dots_wide_and_not_blank(tables):
    assert [ch for ch, rows in tables.font.items() if not 0 < max(rows) < 0x20] == []


def test_no_picture_is_hidden_by_a_lookalike(tables):
    assert tables.in_strips & set(tables.lookalike) == set()


def test_only_lines_on_the_edge_of_the_cell_share_a_picture(tables):
    sharing = defaultdict(str)
    for ch, rows in tables.font.items():
        sharing[rows] += ch
    assert {chars for chars in sharing.values() if len(chars) > 1} == {"¯⎺▔", "⎽▁"}


@pytest.mark.parametrize("name", ALPHABETS)
def test_letters_of_one_alphabet_never_stand_for_each_other(tables, name):
    alphabet = ALPHABETS[name]
    assert len({tables.lookalike.get(ch, ch) for ch in alphabet}) == len(alphabet)


def test_an_accent_is_put_above_the_base(tables):
    assert tables.font["é"][2:] == tables.font["è"][2:] != tables.font["á"][2:]
    assert tables.font["é"][:2] == tables.font["á"][:2] != tables.font["è"][:2]


def test_bars_grow_from_the_bottom_and_from_the_left(tables):
    for height, ch in enumerate("▁▂▃▄▅▆▇█", 1):
        assert tables.picture(ch) == bytes([0] * (8 - height) + [0x1f] * height)
    for ch, row in zip("▏▎▍▌▋▊▉", [0x10, 0x10, 0x18, 0x1c, 0x1c, 0x1e, 0x1e]):
        assert tables.picture(ch) == bytes([row] * 8)


@pytest.mark.parametrize("ch", "─│┌┐└┘├┤┬┴┼")
def test_box_lines_meet_their_neighbours(tables, ch):
    name = unicodedata.name(ch).replace("HORIZONTAL", "LEFT RIGHT").replace("VERTICAL", "UP DOWN")
    rows = tables.font[ch]
    arms = {"UP": rows[0] == 4, "DOWN": rows[7] == 4, "LEFT": rows[3] & 0x10, "RIGHT": rows[3] & 1}
    assert {arm for arm in arms if arms[arm]} == set(arms) & set(name.split())


def test_each_stand_in_loses_more_than_the_last_and_less_than_a_question_mark(tables):
    assert [ch for ch, losses in tables.losses.items()
            if losses != sorted(set(losses)) or losses[0] or losses[-1] >= 255] == []


def test_all_that_is_drawn_falls_back_to_shared_ascii_unless_nothing_resembles_it(tables):
    wanted = set(tables.font).union(span(0x2500, 0x257f), *REPERTOIRE.values())
    assert {ch for ch in wanted if without_slots(tables, ch) == "?"} == set(
        "?¿ΔΞΣΦΨδξσςφψЄЉЊДЖФЦЫЭЮєљњджфцыэю" + DATES)


def test_no_greek_or_cyrillic_letter_stands_in_by_its_sound(tables):
    for alphabet, likenesses in ((ALPHABETS["Greek"], "yw8ﾊﾐrn^πθ"),
                                 (ALPHABETS["Cyrillic"], "6r3π4WbεYﾖΔΛNﾊnRhU^")):
        for ch in alphabet:
            base = unicodedata.normalize("NFD", ch)[0].casefold()
            assert [other for other in chain(tables, ch) if other not in likenesses
                    and unicodedata.normalize("NFD", other)[0].casefold() != base] == []
            assert base in chain(tables, ch).casefold()


def can_show(tables, ch):
    return ch in tables.rom_code["a00"] or tables.picture(ch)


def decompositions():
    """Each character that Unicode decomposes, other than a mark, and what it comes to."""
    return {ch: unicodedata.normalize("NFKD", ch) for ch in span(0xa0, 0x2ffff)
            if unicodedata.decomposition(ch) and unicodedata.category(ch)[0] != "M"}


def test_what_decomposes_to_one_character_shows_as_that(tables):
    wanted = {ch: plain for ch, parts in decompositions().items()
              if len(plain := unicodedata.normalize("NFC", parts)) == 1
              and can_show(tables, plain) and not can_show(tables, ch)}
    assert len(wanted) > 1300
    shown = {ch: next((c for c in chain(tables, ch) if can_show(tables, c)), "?") for ch in wanted}
    assert {ch: shown[ch] for ch, plain in wanted.items()
            if tables.lookalike.get(shown[ch], shown[ch]) != tables.lookalike.get(plain, plain)
            } == {"ẛ": "ſ"}     # NFKC takes the long s further, to ṡ


def test_what_decomposes_to_several_shows_their_start(tables):
    def gist(text):
        parts = unicodedata.normalize("NFKD", text.replace("/", "⁄"))
        return "⁄" if "⁄" in parts else "".join(filter(str.isalnum, parts)) or parts

    checked = 0
    for ch, parts in decompositions().items():
        if ch in tables.split_kana:
            continue
        negated_or_bare_mark = "\u0338" in parts or parts[0] == " "
        if can_show(tables, ch) or negated_or_bare_mark or not can_show(tables, gist(ch)[0]):
            continue
        shown = next((c for c in chain(tables, ch) if can_show(tables, c)), "?")
        assert gist(parts.replace("/", "")).casefold().startswith(gist(shown).casefold()), ch
        checked += 1
    assert checked > 2000


def test_a_negated_sign_never_shows_as_the_sign_itself(tables):
    negated = {ch: parts[0] for ch, parts in decompositions().items() if "\u0338" in parts}
    assert "∉" in negated
    assert [ch for ch, sign in negated.items() if sign in chain(tables, ch)] == []


def test_accented_latin_letters_fall_back_to_their_base(tables):
    for ch in span(0xc0, 0x24f) + span(0x1e00, 0x1eff):
        base = unicodedata.normalize("NFD", ch)[0]
        if base.isascii():
            assert without_slots(tables, ch) == base


@pytest.mark.parametrize("text, shown", [
    ("Łódź Việt", "Lodz Viet"), ("Привет, Київ", "npNBeT, KNIB"), ("Άλλα", "A^^A"),
    ("5 \xb5s", "5 us"),
    ("𝐇𝐢 ② ⁴ Ⅴ ﬁ ⑴ 🇩🇪", "Hi 2 4 V f 1 DE"),
    ("←→↑↓⇒", "<>^v>"), ("▁▃▅█", "__##"), ("\\{}~", "/()-"), ("アあ漢\U0010ffff", "????")])
def test_text_without_slots(tables, text, shown):
    assert without_slots(tables, text) == shown


def test_a_vietnamese_letter_keeps_its_vowel_longest(tables):
    assert [chain(tables, ch) for ch in "ệếợặ"] == ["ệêe", "ếêe", "ợơo", "ặăa"]
    assert tables.font["ộ"] == tables.font["ô"][:7] + b"\x04"


def test_heavy_double_and_rounded_boxes_become_light_and_then_ascii(tables):
    assert [chain(tables, ch) for ch in "┏╝╭═┃"] == ["┏┌+", "╝┘+", "╭┌+", "═─-", "┃│|!"]


def test_compose_agrees_with_unicode(tables):
    assert {pair: unicodedata.normalize("NFC", pair) for pair in tables.compose} == tables.compose


def test_decomposed_text_gives_the_same_characters(tables):
    for ch in set(tables.font).union(span(0x1e00, 0x1eff), *REPERTOIRE.values()):
        cell, *marks = unicodedata.normalize("NFD", ch)
        for mark in marks:
            cell = tables.compose.get(cell + mark)
        assert cell == unicodedata.normalize("NFC", ch)


def test_marks_joiners_and_selectors_take_no_cell(tables):
    assert tables.zero_width >= set(
        "\xad\ufeff\u200b\u200c\u200d\u2060\u200e\u200f\u061c" + span(0x202a, 0x202e)
        + span(0x2066, 0x2069) + span(0x300, 0x36f) + span(0xfe00, 0xfe0f)
        + span(0xe0100, 0xe01ef) + span(0x1f3fb, 0x1f3ff) + span(0xe0020, 0xe007f))


def test_all_that_has_a_shape_of_its_own_takes_a_cell(tables):
    shapes = {ch for ch in tables.zero_width
              if unicodedata.category(ch) not in ("Mn", "Me", "Cf", "Cn")}
    assert shapes == set(span(0x1f3fb, 0x1f3ff))
    assert not tables.zero_width & set("\u3099\u309a")


def test_voiced_kana_split_as_unicode_decomposes_them(tables):
    spacing = str.maketrans("\u3099\u309a", "゛゜")
    assert tables.split_kana == {
        ch: unicodedata.normalize("NFD", ch).translate(spacing) for ch in span(0x3041, 0x30ff)
        if not unicodedata.is_normalized("NFD", ch)}


def test_a00_shows_all_kana(tables):
    cells = "".join(tables.split_kana.get(ch, ch) for ch in KANA)
    assert [ch for ch in cells if not 0xa6 <= tables.rom_code["a00"].get(ch, 0) <= 0xdf] == []


def test_specimen_is_current(tables):
    committed = specimen.decode_png(specimen.SPECIMEN.read_bytes())
    is_current = committed == specimen.Sheet(tables.font).chunks()
    assert is_current, "run tests/host/specimen.py"


@pytest.mark.parametrize("rom", ["a00", "a02", "cyrillic", "st7032"])
def test_manual_has_the_rom_map(tables, rom):
    manual = (ROOT / "Documentation/characters.md").read_text(encoding="utf-8")
    section = manual.split(f"### {rom}\n")[1].split("\n#")[0]
    listed = {}
    for first, cells in re.findall(r"^(.0)  (.*)$", section, re.MULTILINE):
        listed |= chart(int(first, 16), cells.replace(" ", ""))
    if rom == "st7032":
        listed |= chart(0xa1, span(0xff61, 0xff9f))
    assert listed == {code: ch for code, ch in tables.rom_char[rom].items()
                      if code not in ASCII and code != 0x7f and ch != " "}
