#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Measures how real prose reads on a 20x4: PYTHONPATH=tests tests/host/prose.py

The prose is GLib's translated messages, from Debian 13's libglib2.0-data. A cell is judged by its
ROM code or its dots alone. The last column counts the letters that change shape in one step,
while a program scrolls prose through the last row.
"""

import gettext
import re
import textwrap
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

from frames import Frame, Look, alone, frames, screen
from rig.debian import unpacked

COLS, ROWS = 20, 4
SCREENS = 200
STEPS = 1000

ALPHABETS = {
    'ru': 'абвгдеёжзийклмнопрстуфхцчшщъыьэюя',
    'uk': 'абвгґдеєжзиіїйклмнопрстуфхцчшщьюя',
    'bg': 'абвгдежзиѝйклмнопрстуфхцчшщъьюя',
    'el': 'αάβγδεέζηήθιίϊΐκλμνξοόπρσςτυύϋΰφχψωώ',
}
LANGUAGES = {'ru': 'Russian', 'uk': 'Ukrainian', 'bg': 'Bulgarian', 'el': 'Greek',
             'de': 'German', 'fr': 'French', 'es': 'Spanish', 'pl': 'Polish', 'cs': 'Czech',
             'tr': 'Turkish', 'vi': 'Vietnamese'}

# Model-labelled. The letters that are printed just as a ROM's character is,
TWINS = dict(zip('АВЕЁІЇКМНОРСТХаеёіїорсухΑΆΒΓΕΈΖΗΙΊΪΚΜΝΟΌΠΡΤΥΎΧνοόμГПФ',
                 'ABEËIÏKMHOPCTXaeëiïopcyxAÁBΓEÉZHIÍÏKMNOÓПPTYÝXvoóµΓΠΦ'))
# and, by small letter, the ROM's characters that resemble it and no other of its alphabet:
LIKENESSES = {'б': '6', 'г': 'r', 'д': 'Δ', 'з': '3', 'и': 'N', 'л': 'Λﾊ^', 'п': 'πn', 'у': 'Y',
              'ф': 'Ø', 'ч': '4', 'ш': 'W', 'ь': 'b', 'э': 'ﾖ', 'я': 'R', 'є': 'ε',
              'γ': 'yr', 'λ': 'ﾊ^', 'ξ': 'ﾐ', 'φ': 'Øø', 'ω': 'w'}
# These have a capital's height and shape, or belong to either case
CASELESS = 'bø'
TONOS = dict(zip('ΆΈΉΊΌΎΏ', 'ΑΕΗΙΟΥΩ'))

EXACT, CASE, PLAINER, LIKENESS, UNKNOWN, WRONG = VERDICTS = (
    'exact', 'other case', 'fewer marks', 'likeness', '?', 'wrong')


@cache
def words(language: str) -> list[str]:
    """The words of whole sentences, less directives, options and names in another script."""
    folder = unpacked('prose', 'libglib2.0-data', release='trixie') / 'usr/share/locale'
    with open(folder / language / 'LC_MESSAGES/glib20.mo', 'rb') as file:
        catalogue = vars(gettext.GNUTranslations(file))['_catalog']
    letter = f'[{ALPHABETS[language]}]' if language in ALPHABETS else r'[^\W\d_]'
    return [word for source, message in catalogue.items()
            if source and message != source and len(message.split()) >= 6
            for word in unicodedata.normalize('NFC', message).split()
            if re.fullmatch(f'{letter}+[.,:;]?', word, re.IGNORECASE)]


@cache
def pages(language: str) -> list[list[str]]:
    """Full screens, spread evenly over all the text."""
    lines = textwrap.wrap(' '.join(words(language)), COLS)
    every = [lines[top:top + ROWS] for top in range(0, len(lines) - ROWS, ROWS)]
    return every[::max(1, len(every) // SCREENS)][:SCREENS]


@cache
def page_frames(language: str, rom: str) -> list[Frame]:
    return frames(map(screen, pages(language)), rom)


def cells(lines: Sequence[str]) -> str:
    return ''.join(line.ljust(COLS) for line in lines)


def is_letter(ch: str) -> bool:
    return ch.islower() or ch.isupper()


class Reader:
    """Knows each letter's picture: a ROM's by the chart, and a drawn one from seeing it alone."""

    def __init__(self, text: Iterable[str], rom: str = 'a00') -> None:
        letters = {form for ch in set(text) if is_letter(ch)
                   for kin in (ch, *self.plainer(ch))
                   for form in (kin, kin.lower(), kin.upper()) if len(form) == 1}
        self._drawn = {ch: look for ch, look in alone(sorted(letters), rom).items()
                       if isinstance(look, tuple)}
        self._judge = cache(self.judge)

    @staticmethod
    @cache
    def plainer(letter: str) -> list[str]:
        """The letter with fewer marks, unless that is another letter, as и is to й."""
        base, *marks = list(unicodedata.normalize('NFD', letter))
        if letter.lower() in 'йї':
            return []
        if not marks:
            return list(dict(zip('łŁđĐıœß', 'lLdDios')).get(letter, ''))
        fewer = [unicodedata.normalize('NFC', base + mark) for mark in marks if len(marks) > 1]
        return [*fewer, base]

    def _is(self, look: Look, letter: str) -> bool:
        if isinstance(look, tuple):
            return look == self._drawn.get(letter)
        return look in (letter, TWINS.get(letter)) or (letter, look) == ('ß', 'β')

    def _is_in_either_case(self, look: Look, letter: str) -> bool:
        """Greek in capitals is written without its accents."""
        capital = letter.upper()
        return any(self._is(look, form) for form in
                   (capital, TONOS.get(capital, capital), letter.lower(), capital.lower()))

    def judge(self, letter: str, look: Look) -> str:
        plainer = self.plainer(letter)
        if self._is(look, letter):
            # Where the font has no room for both marks, the picture is the plainer letter's
            return PLAINER if any(self._is(look, kin) for kin in plainer) else EXACT
        if self._is_in_either_case(look, letter):
            return CASE
        if any(self._is_in_either_case(look, kin) for kin in plainer):
            return PLAINER
        if isinstance(look, str) and look in LIKENESSES.get(letter.lower(), ''):
            return LIKENESS
        return UNKNOWN if look == '?' else WRONG

    def tally(self, text: str, looks: Sequence[Look]) -> Counter[str]:
        return Counter(self._judge(ch, look) for ch, look in zip(text, looks) if is_letter(ch))

    def _is_capital(self, letter: str, look: Look) -> bool | None:
        if isinstance(look, str):
            return look.isupper() if is_letter(look) and look not in CASELESS else None
        return any(self._is(look, kin.upper()) for kin in (letter, *self.plainer(letter)))

    def mixes_cases(self, word: str, looks: Sequence[Look]) -> bool:
        """Whether it shows neither in the cases that it was written in, nor all in capitals."""
        cases = [(letter.isupper(), shown) for letter, look in zip(word, looks)
                 if (shown := self._is_capital(letter, look)) is not None]
        return (any(written != shown for written, shown in cases)
                and not all(shown for _, shown in cases))


def own_share(verdicts: Counter[str]) -> float:
    return (verdicts[EXACT] + verdicts[CASE]) / verdicts.total()


def read(language: str, rom: str = 'a00', typed: bool = False) -> Counter[str]:
    """The verdicts on screens that follow each other, whole or `typed` a letter a frame."""
    screens = pages(language)
    texts = [cells(lines) for lines in screens]
    if typed:
        painted = frames((write for text in texts for write in ('\f', *text)), rom)
        painted = painted[COLS * ROWS::COLS * ROWS + 1]
    else:
        painted = page_frames(language, rom)
    reader = Reader(''.join(texts), rom)
    return sum((reader.tally(text, frame.looks) for text, frame in zip(texts, painted)), Counter())


def mixed_share(language: str, rom: str = 'a00') -> float:
    """The share of words in mixed case."""
    screens = pages(language)
    reader = Reader(''.join(map(cells, screens)), rom)
    mixed = [reader.mixes_cases(word[0], frame.looks[row * COLS + word.start():])
             for lines, frame in zip(screens, page_frames(language, rom))
             for row, line in enumerate(lines) for word in re.finditer(r'\w+', line)]
    return sum(mixed) / len(mixed)


def scroll(language: str) -> tuple[float, Counter[str]]:
    """Slides prose through the last row, under rows that stay for 50 steps.

    Gives the share of letters that stayed, or slid, and changed shape in a step; and the verdicts.
    """
    stream, screens = ' '.join(words(language)), pages(language)
    shown = [[*screens[step // 50][:-1], stream[step:step + COLS]] for step in range(STEPS)]
    texts = [cells(lines) for lines in shown]
    painted = frames(map(screen, shown))
    top = COLS * (ROWS - 1)
    changed = [painted[step].looks[cell] != painted[step - 1].looks[cell + (cell >= top)]
               for step in range(STEPS) if step % 50
               for cell in range(COLS * ROWS - 1) if is_letter(texts[step][cell])]
    reader = Reader(''.join(texts))
    return (sum(changed) / len(changed),
            sum((reader.tally(text, frame.looks) for text, frame in zip(texts, painted)),
                Counter()))


def main() -> None:
    shown = (EXACT, CASE, PLAINER, LIKENESS)
    print('| Language | Own picture |', ' | '.join(map(str.capitalize, shown)),
          '| ? or wrong | Words in mixed case | Own picture on a02 | Own picture on st7032',
          '| Changes shape in a step |')
    print('|---' * (len(shown) + 7) + '|')
    for language, name in LANGUAGES.items():
        verdicts = read(language)
        shares = [own_share(verdicts), *(verdicts[kind] / verdicts.total() for kind in shown),
                  (verdicts[UNKNOWN] + verdicts[WRONG]) / verdicts.total(), mixed_share(language),
                  own_share(read(language, 'a02')), own_share(read(language, 'st7032'))]
        print(f'| {name} |', *(f'{100 * share:.1f} |' if share else '0 |' for share in shares),
              f'{100 * scroll(language)[0]:.2f} |')


if __name__ == '__main__':
    main()
