# SPDX-License-Identifier: GPL-2.0
"""How the slots are shared out over a whole screen, and from one frame to the next."""

import random

import pytest

import prose
import shapes
from frames import alone, frames, screen, users_glyphs
from shapes import growing_bar, lively_meters

SONG = ['Сейчас играет:', 'Любимые песни', 'Звёздная ночь']
MIXED = 'абвгджзийклмнптфчшыьюяБГДЖЗИЛПάέήγδλςΆąćęłéệếờ€\\☁🔋🕐⏰▁▃▅▇┌╔─'


def spell(looks, text, rom='a00'):
    """Cells as they read. A drawn one is named by the character that has its dots alone."""
    candidates = {*text, *text.upper(), *'█▁▂▃▄▅▆▇▏▍▌▊'}
    names = {look: ch for ch, look in alone(sorted(candidates), rom).items()}
    return ''.join(look if isinstance(look, str) else names[look] for look in looks)


def shown(text, slots=8, rom='a00'):
    looks = frames([users_glyphs(8 - slots) + text], rom, cols=40)[0].looks
    return spell(looks[:len(text)], text, rom)


def first_rows(writes):
    """How the first row reads after each write."""
    looks = [look for frame in frames(writes) for look in frame.looks[:20]]
    text = spell(looks, ''.join(ch for ch in set(''.join(writes)) if not ch.isascii()))
    return [text[start:start + 20].rstrip() for start in range(0, len(text), 20)]


@pytest.mark.parametrize('rom', ['a00', 'a02', 'st7032'])
@pytest.mark.parametrize('language', prose.ALPHABETS)
def test_prose_is_in_its_own_letters_and_one_case_and_none_reads_as_another(language, rom):
    verdicts = prose.read(language, rom)
    assert len(prose.pages(language)) >= 100
    assert prose.mixed_share(language, rom) < 0.02
    assert prose.own_share(verdicts) >= 0.91
    assert (verdicts[prose.WRONG], verdicts[prose.UNKNOWN]) == (0, 0)


@pytest.mark.parametrize('language', prose.ALPHABETS)
def test_prose_that_comes_a_letter_at_a_time_reads_as_well(language):
    verdicts = prose.read(language, typed=True)
    assert prose.own_share(verdicts) >= prose.own_share(prose.read(language)) - 0.01
    assert (verdicts[prose.WRONG], verdicts[prose.UNKNOWN]) == (0, 0)


@pytest.mark.parametrize('language', [name for name in prose.LANGUAGES
                                      if name not in prose.ALPHABETS])
def test_latin_prose_loses_at_most_some_marks(language):
    verdicts = prose.read(language)
    assert set(verdicts) <= {prose.EXACT, prose.PLAINER}
    assert prose.own_share(verdicts) >= (0.85 if language == 'vi' else 0.995)


def test_the_judge_knows_a_wrong_letter():
    reader, looks = prose.Reader('пимйи'), alone('ийм')
    assert [reader.judge(letter, look) for letter, look in [
        ('м', looks['м']), ('м', 'M'), ('п', 'π'), ('м', 'm'), ('п', 'p'), ('й', looks['и'])]] == [
            prose.EXACT, prose.CASE, prose.LIKENESS, prose.WRONG, prose.WRONG, prose.WRONG]


def test_the_judge_takes_a_latin_y_for_no_more_than_a_likeness():
    assert [prose.Reader('уУ').judge(letter, look) for letter, look in ['уy', 'уY', 'УY']] == [
        prose.EXACT, prose.LIKENESS, prose.LIKENESS]


def test_the_judge_knows_mixed_case():
    reader, looks = prose.Reader('Нигь'), alone('иИ')
    assert [reader.mixes_cases('Нигь', word) for word in (
        ['H', looks['и'], 'r', 'b'], ['H', looks['И'], '?', 'b'], ['H', looks['И'], 'r', 'b'])] == [
            False, False, True]


@pytest.mark.parametrize('text, slots, rom, expected', [
    ('вкмнт', 0, 'a00', 'BKMHT'),
    ('збчьшуэ', 0, 'a00', '364bWYﾖ'),
    ('збчшгпжя', 0, 'a02', 'ЗБЧШΓПЖЯ'),
    ('Люблю', 2, 'a00', 'ЛЮ6ЛЮ'),
    ('Дед дал', 2, 'a00', 'ДEД ДAЛ'),
    ('Дед дал', 0, 'st7032', 'ΔEΔ ΔAΛ'),
    ('ч бб', 1, 'a00', '4 ББ'),
    ('й иииии', 1, 'a00', 'Й NNNNN'),
    ('ж ф ц ииииии яяяяяя пппппп', 3, 'a00', 'Ж Ф Ц NNNNNN RRRRRR ππππππ'),
    ('ééé 🔋', 1, 'a00', 'eee 🔋'),
    ('ệ ê ê ê', 1, 'a00', 'e ê ê ê'),
])
def test_slots_go_where_most_would_be_lost(text, slots, rom, expected):
    assert shown(text, slots, rom) == expected


@pytest.mark.parametrize('text, slots, expected', [
    ('Любимые песни', 8, 'Любимыe пecни'),
    ('Любимые песни', 7, 'ЛЮБИMЫE ПECHИ'),
    ('Любимые песни, Déjà', 7, 'ЛЮБИMЫE ПECHИ, Déja'),
    ('Любимые песни, 5 μs', 7, 'ЛЮБИMЫE ПECHИ, 5 μs'),
    ('♪ Любимые песни', 8, '* Любимыe пecни'),
    ('♪ Любимые песни 🔊', 8, '♪ ЛЮБИMЫE ПECHИ 🔊'),
    ('Υψηλή υγρασία, ευφυΐα', 5, 'YΨHΛH YΓPAΣIA, EYΦYIA'),
    ('λ = 5 μm', 0, 'ﾊ = 5 μm'),
])
def test_a_script_goes_into_capitals_when_it_does_not_fit(text, slots, expected):
    assert shown(text, slots) == expected


def test_all_greek_capitals_fit_at_once():
    letters = prose.ALPHABETS['el']
    verdicts = prose.Reader(letters).tally(letters, frames([letters], cols=40)[0].looks)
    assert set(verdicts) == {prose.CASE, prose.PLAINER}


SMALL, CAPITALS = 'Любимыe пecни', 'ЛЮБИMЫE ПECHИ'


def test_small_letters_come_back_once_and_then_the_capitals_stay_with_their_text():
    crowd, leave = '\x1b[2Hдождь', '\x1b[2K'
    assert first_rows(['Любимые песни', crowd, leave, crowd, leave, '\f', 'Любимые песни']) == [
        SMALL, CAPITALS, SMALL, CAPITALS, CAPITALS, '', SMALL]


def test_the_case_stays_while_a_program_scrolls_a_row():
    text = 'дождь' + ' ' * 3 + 'песни и ' * 3
    rows = first_rows([screen(['Любимые песни', text[step:step + 20]]) for step in range(12)])
    assert set(rows) == {CAPITALS}


def test_letters_beyond_the_window_count_as_they_may_shift_into_it():
    assert first_rows(['Любимые песни\x1b[Lx30y1;д']) == [CAPITALS]


def test_signs_that_have_shifted_out_of_the_window_count_too():
    writes = ['     Любимые песни\n«a»', *['\x1b[LL'] * 5]
    assert {row.strip() for row in first_rows(writes)} == {CAPITALS}


@pytest.mark.parametrize('sign', ['', '♪'], ids=['small', 'capitals'])
@pytest.mark.parametrize('ticks', [['12•34', '12 34'], ['12 34', '12•34']], ids=['on', 'off'])
def test_a_blinking_sign_does_not_keep_changing_the_case(sign, ticks):
    rows = first_rows([screen(['Любимые песни', sign + tick]) for tick in ticks * 5])
    assert set(rows[1:]) == {CAPITALS if sign else SMALL}


@pytest.mark.parametrize('title', ['♪ Été à Paris', 'Déjà Vu ♪☀☁☂⚡🔋'])
@pytest.mark.parametrize('rows', [lively_meters(100), growing_bar(100)], ids=['meters', 'bar'])
def test_still_text_is_exact_beside_a_meter(title, rows):
    assert set(first_rows([screen([title, row]) for row in rows])) == {title}


@pytest.mark.parametrize('rom, slots, title, error', [
    ('a00', 8, '♪ Été à Paris', 1), ('a00', 8, '♪☀☁☂⚡🔋', 1), ('a00', 8, '♪☀☁☂⚡🔋🔊⏰', 3),
    ('a02', 8, '♪☀☁☂⚡', 1), ('st7032', 8, '', 0), ('st7032', 6, '', 1), ('st7032', 6, '♪☀☁', 1)])
def test_a_meter_takes_the_nearest_height(rom, slots, title, error):
    heights = {look: size for size, look in enumerate(alone(shapes.HEIGHTS, rom).values())}
    heights['_'] = 1
    rows = lively_meters(100)
    painted = frames((screen([title, row]) for row in rows), rom, slots=slots)
    assert max(abs(heights[look] - shapes.HEIGHTS.index(ch)) for row, frame in zip(rows, painted)
               for ch, look in zip(row, frame.looks[20:])) == error


@pytest.mark.parametrize('seed', range(10))
def test_a_level_that_stays_does_not_keep_changing_among_others(seed):
    choose = random.Random(seed)
    rows = [''.join(choose.choices(shapes.HEIGHTS, k=4)) + '▃▇' for _ in range(200)]
    painted = [frame.looks for frame in frames(screen([row, '♪ Été à Paris']) for row in rows)]
    assert (shapes.changes(painted[20:], 4), shapes.changes(painted[20:], 5)) == (0, 0)


@pytest.mark.parametrize('slots', [6, 8])
def test_a_rom_with_no_full_block_draws_one_even_beside_crowded_text(slots):
    full = (0x1f,) * 8
    painted = frames((screen([*SONG, row]) for row in growing_bar(100)), 'st7032', slots=slots)
    for dots, frame in enumerate(painted):
        assert frame.looks[60:60 + dots // 5] == [full] * (dots // 5)


def test_the_parts_of_big_digits_are_no_meter():
    digits = ['█▀█ ▀█', '█▄█ ▄█▄']
    assert first_rows(['\x1b[3Hąćęłńśźż', f'\x1b[H{digits[1]}\n{digits[0]}'])[1] == digits[1]


@pytest.mark.parametrize('slots, codes', [(6, '20 06 07 08 0f'), (8, '20 20 20 08 0f')])
def test_codes_of_an_st7032_with_no_cgram_behind_them_are_rom(slots, codes):
    frame, = frames(['\uf005\uf006\uf007\uf008\uf00f\n↓→ąćęłńśźż'], 'st7032', slots=slots)
    assert frame.codes[:5].hex(' ') == codes
    assert {code for code in frame.codes[20:] if code < 16} == set(range(slots))


@pytest.mark.parametrize('rom, slots', [('a00', 8), ('a02', 8), ('st7032', 6)])
def test_a_cell_whose_character_stays_does_not_keep_changing_shape(rom, slots):
    most = {}
    for seed in range(80):
        mix = shapes.mix(seed, 150)
        painted = [frame.looks for frame in frames(mix.writes, rom, slots=slots)]
        most[seed] = max(shapes.changes(painted, cell) for cell in mix.still)
    assert {seed: count for seed, count in most.items() if count > shapes.FEW} == {}
    assert any(most.values()), 'no mix was crowded'


@pytest.mark.parametrize('language', [*prose.ALPHABETS, 'vi'])
def test_letters_keep_their_shape_while_a_row_scrolls(language):
    changing, verdicts = prose.scroll(language)
    assert changing < 0.005
    assert (verdicts[prose.WRONG], verdicts[prose.UNKNOWN]) == (0, 0)


@pytest.mark.parametrize('ticks', [[f'12:34:{second:02}' for second in range(60)],
                                   ['12•34', '12 34'] * 30,
                                   [f'{face} 12:34' for face in '🕐🕑🕒🕓' * 15]],
                         ids=['digits', 'blinking', 'faces'])
def test_letters_keep_their_shape_while_a_clock_ticks(ticks):
    painted = frames(screen([*SONG, tick]) for tick in ticks)
    assert len({tuple(frame.looks[:60]) for frame in painted}) == 1
    assert not any(frame.reassigned for frame in painted[1:])


def edits(choose, count):
    """Small changes and whole new screens, of few different characters or of many."""
    for _ in range(count):
        some = choose.sample(MIXED, choose.randint(1, 30))
        yield (screen([''.join(choose.choices(some, k=20)) for _ in range(4)])
               if choose.random() < 0.2 else
               f'\x1b[{choose.randint(1, 4)};{choose.randint(1, 18)}H{some[0] * 2}')


@pytest.mark.parametrize('rom', ['a00', 'a02', 'ascii'])
def test_the_same_screen_again_changes_nothing(rom):
    painted = frames((write for edit in edits(random.Random(1), 1000) for write in (edit, '')), rom)
    assert sum(bool(frame.reassigned) for frame in painted) > 100
    for first, again in zip(painted[::2], painted[1::2]):
        assert (again.reassigned, again.looks) == (0, first.looks)


def test_text_that_fits_shows_exactly_whatever_came_before():
    choose, exact = random.Random(2), alone(MIXED)
    texts = [''.join(choose.sample(MIXED, 8)) for _ in range(300)]
    painted = frames(write for text, edit in zip(texts, edits(choose, 300))
                     for write in (screen([text, MIXED[:20]]), edit, screen([text])))
    for text, frame in zip(texts, painted[2::3], strict=True):
        assert frame.looks[:8] == [exact[ch] for ch in text]


def test_a_screen_with_more_drawings_than_can_be_weighed():
    letters = ''.join(map(chr, range(0x100, 0x180)))
    looks = frames([letters], cols=40)[0].looks
    assert len({look for look in looks if isinstance(look, tuple)}) == 8
    assert '?' not in looks
