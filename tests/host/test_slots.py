# SPDX-License-Identifier: GPL-2.0
"""How the slots are shared out over a whole screen, and from one frame to the next."""

import random

import pytest

import prose
from frames import alone, frames, screen

SONG = ['Сейчас играет:', 'Любимые песни', 'Звёздная ночь']
MIXED = 'абвгджзийклмнптфчшыьюяБГДЖЗИЛПάέήγδλςΆąćęłéệếờ€\\☁🔋🕐⏰▁▃▅▇┌╔─'


def users_glyphs(count):
    return ''.join(f'\x1b[LG{slot}1f11111111111f00;' for slot in range(count))


def shown(text, slots=8, rom='a00'):
    """A row as it reads, with a drawn cell named by the character that has its dots alone."""
    names = {look: ch for ch, look in alone(sorted(set(text)), rom).items()}
    looks = frames([users_glyphs(8 - slots) + text], rom, cols=40)[0].looks
    return ''.join(look if isinstance(look, str) else names[look] for look in looks[:len(text)])


@pytest.mark.parametrize('rom', ['a00', 'a02'])
@pytest.mark.parametrize('language', prose.ALPHABETS)
def test_prose_is_in_its_own_letters_and_none_reads_as_another(language, rom):
    verdicts = prose.read(language, rom)
    assert len(prose.pages(language)) >= 100
    assert prose.own_share(verdicts) >= 0.95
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


@pytest.mark.parametrize('text, slots, rom, expected', [
    ('вкмнт', 0, 'a00', 'BKMHT'),
    ('збчьшгп', 0, 'a00', '364bwrπ'),
    ('збчшгпжя', 0, 'a02', 'ЗБЧШΓПЖЯ'),
    ('Люблю', 2, 'a00', 'Лю6Лю'),
    ('Дед дал', 2, 'a00', 'дeд дaл'),
    ('ннн ю', 1, 'a00', 'HHH ю'),
    ('ч бб', 1, 'a00', '4 бб'),
    ('й иии', 1, 'a00', 'й uuu'),
    ('άέ τος', 0, 'a00', 'αε Toσ'),
    ('ệ ê ê', 1, 'a00', 'ê ê ê'),
    ('ééé 🔋', 1, 'a00', 'eee 🔋'),
])
def test_slots_go_where_most_would_be_lost(text, slots, rom, expected):
    assert shown(text, slots, rom) == expected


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
