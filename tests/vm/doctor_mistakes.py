# SPDX-License-Identifier: GPL-2.0
"""Lines of config.txt, damaged at random, and the words that they have."""

import re
from collections import Counter
from collections.abc import Callable
from random import Random

LARGE = ',display_width=20,display_height=4'
# What follows dtoverlay=, by the mock Pi's name for the board
LINES = {
    'pcf-27': 'lcdterm-i2c', 'pcf-3f': 'lcdterm-i2c,addr=0x3f', 'pcf-26': 'lcdterm-i2c,addr=0x26',
    'pcf-3f+relays': 'lcdterm-i2c,addr=0x3f', 'mcp-20': 'lcdterm-mcp23008',
    'plate': 'lcdterm-plate', 'grove-v5': 'lcdterm-aip31068,light=grove_v5',
    'st7032': 'lcdterm-st7032,contrast=35', 'manual': 'lcdterm',
    'guide': 'lcdterm,pin_rs=25,pin_en=24,pin_d4=23,pin_d5=17,pin_d6=18,pin_d7=22'}
SYNONYMS = {'cols': 'display_width', 'columns': 'display_width', 'rows': 'display_height',
            'address': 'addr', 'pin_e': 'pin_en'}
STRANGE = ('5v', 'bus=3', '20x4', '0x3f', '20', 'i2c', 'backlight=on', 'size=20x4', 'kitchen',
           'pin_foo=3', 'dtoverlay=i2c-rtc', 'rom=latin', 'addr=3f', 'pin_rs=GPIO25')

Damage = Callable[[Random, str], str]


def swap(pattern: str, *replacements: str) -> Damage:
    """Replaces one of the pattern's matches, if it has any."""
    def damage(random: Random, text: str) -> str:
        matches = list(re.finditer(pattern, text, re.MULTILINE))
        if not matches:
            return text
        match = random.choice(matches)
        return text[:match.start()] + match.expand(random.choice(replacements)) + text[match.end():]
    return damage


def synonym(random: Random, text: str) -> str:
    other, ours = random.choice(list(SYNONYMS.items()))
    return re.sub(rf'\b{ours}\b', other, text)


def capitals(random: Random, text: str) -> str:
    name = random.choice(re.findall(r'\w+(?==)|lcdterm', text) or ['dtoverlay'])
    return text.replace(name, name.upper(), 1)


# These leave no doubt of what was meant.
CLEAR: list[Damage] = [
    swap(r'(?<=\S)$', ' # my lcd', '\t#1602, 5v'),
    swap(',', ' ', ', ', ' , ', ';', '\u00a0', '\uff0c'),
    swap('=', ' = ', '= ', '=\u200b'),
    swap(r'=([\w-]+)', r'="\1"', r"='\1'", '=\u201c\\1\u201d'),
    swap('-', '_', '\u2013'),
    swap('\ndtparam=', ','),
    synonym, capitals,
]
# These may say something else, which may even be valid.
UNCLEAR: list[Damage] = [
    swap(r'\w', '', 'x', '1', r'\g<0>\g<0>', ' ', ','),
    swap(r',\w+=\w+', ''),
    swap('0x..', '0x20', '0x27', '0x25'),
    swap(r'lcdterm[\w-]*', 'lcdterm', 'lcdterm-i2c', 'lcdterm-mcp23008', 'lcdterm-1602'),
    swap(r'(?=,|\Z)', *(f',{word}' for word in STRANGE), ',address=0x25', ',cols=8'),
    swap(r',(?=\w+=)', '\n', '\ndtparam=spi=on,', '\ndtoverlay=disable-bt\ndtparam='),
    swap(r'\A', '#', '[cm5]\n', 'dtoverlay=lcdterm-i2c\n', 'dtoverlay=lcdterm # old\n'),
]


def right_lines(board: str, large: bool = False) -> str:
    size = LARGE.replace(',', '\ndtparam=', board == 'guide')
    return f'dtoverlay={LINES[board]}{size * large}'


def damaged(random: Random, text: str, kinds: list[Damage], times: int) -> str:
    while times:
        before, text = text, random.choice(kinds)(random, text)
        times -= text != before
    return text


def words(text: str) -> Counter[str]:
    """Whatever their case, their synonyms and the marks between them. A dtparam= may be added."""
    found = re.findall(r'\w+', re.sub('[-\u2013]', '_', text.lower()))
    return Counter(SYNONYMS.get(word, word) for word in found if word != 'dtparam')
