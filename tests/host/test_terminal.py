# SPDX-License-Identifier: GPL-2.0
"""The dialect of /dev/lcdN: input, then the screen of an 8-column display, rows split by |."""

import subprocess
import unicodedata
from functools import cache

import pytest

import pure


@cache
def program():
    return pure.build('host/terminal.c')


def run(stream, rows):
    if isinstance(stream, str):
        stream = stream.replace('^', '\x1b').encode()
    output = subprocess.run([program(), '8', str(rows)], input=stream, check=True,
                            stdout=subprocess.PIPE).stdout.decode()
    cursor, *lines = output.split('\n')[:-1]
    return '|'.join(line.rstrip(' ') for line in lines), tuple(map(int, cursor.split()))


def screens(*cases):
    """In the streams, ^ stands for ESC."""
    def test(stream, expected):
        assert run(stream, expected.count('|') + 1)[0] == expected
    return pytest.mark.parametrize('stream, expected', cases,
                                   ids=[ascii(stream)[:40] for stream, _ in cases])(test)


test_controls = screens(
    ('abc\rX', 'Xbc|'),
    ('abc\b\bX', 'aXc|'),
    ('\bX', 'X|'),
    ('a\tb', 'a      b|'),
    ('a\nb', 'a|b'),
    ('a\vb', 'a|b'),
    ('a\r\nb\r\n', 'a|b'),
    ('a\nb\fc', 'c|'),
    ('a\0\1\a\x10\x7f\x85b', 'ab|'),
)

test_wrap = screens(
    ('12345678', '12345678|'),
    ('123456789', '12345678|9'),
    ('12345678\nx', '12345678|x'),
    ('12345678\rx', 'x2345678|'),
    ('12345678^[mx', '12345678|x'),
    ('12345678abcdefgh', '12345678|abcdefgh'),
    ('12345678abcdefghX', 'abcdefgh|X'),
    ('^[?7l123456789X', '1234567X|'),
    ('^[?25;7l123456789', '12345679|'),
    ('12345678^[?7lX', '1234567X|'),
    ('12345678^7^[HX^8Y', 'X2345678|Y'),
)

test_a_voicing_mark_wraps_with_its_kana = screens(
    ('1234567ガス', '1234567|カ゛ス'),
    ('123456ガス', '123456カ゛|ス'),
    ('1234567ぱ', 'は゜'),
    ('1234567カ\u3099', '1234567|カ\u3099'),
    ('1234567ｶﾞ', '1234567|ｶﾞ'),
    ('abcdefgh\r1234567ガ', '1234567|カ゛'),
    ('12345678゜C', '12345678|゜C'),
    ('^[LS1234567ガ', '1234567カ|'),
)

test_line_feed_on_the_bottom_row_is_deferred = screens(
    ('one\n', 'one'),
    ('one\ntwo\n', 'two'),
    ('a\nb\n', 'a|b'),
    ('a\nb\nc', 'b|c'),
    ('a\nb\n\n', 'b|'),
    ('a\nb\n\rc', 'b|c'),
    ('a\nb\n^[3Gc', 'b|  c'),
    ('a\nb\n\tc', 'b|       c'),
    ('a\nb\n^[K^[J^[2K^[X^[P^[@', 'a|b'),
    ('a\nb\n^[1J', '|'),
    ('a\nb\n^[Hc', 'c|b'),
    ('a\nb\n^[2dc', 'a|c'),
    ('a\nb\n^[2Jc', '|c'),
    ('a\nb\n^[Ac', 'c|'),
    ('a\nb\n^7^[1;8HT^8c', 'b|c'),
    ('a\nb^D', 'b|'),
    ('head^[2;3r^[2Ha\nb\nc\n', 'head|b|c'),
)

test_editing = screens(
    ('abcd^[2G^[2@', 'a  bcd|'),
    ('abcd^[2G^[2P', 'ad|'),
    ('abcd^[2G^[2X', 'a  d|'),
    ('a\nb^[H^[1L', '|a'),
    ('a\nb^[H^[M', 'b|'),
    ('ab\ncd\nef^[2;3r^[H^[P', 'b|cd|ef'),
    ('ab^[sXY^[uZ', 'abZY|'),
    ('ab^[3b', 'abbbb|'),
    ('a^[9999b', 'aaaaaaaa|a'),
    ('^[3b', '|'),
    ('ac^[D^[4hb^[4lX', 'abX|'),
    ('^(0lqk^(Bq', '┌─┐q|'),
    ('^)0q\x0eq\x0fq', 'q─q|'),
    ('x^[?7l^(0^cqqqqqqqqq', 'qqqqqqqq|q'),
)

test_what_is_not_understood_prints_nothing = screens(
    ('^[1;31mred^[0m', 'red|'),
    ('a^[38:2::1:2:3mb', 'ab|'),
    ('a^[?1049hb^[>0cc^[6nd^[!pe', 'abcde|'),
    ('a^#8b^=c^$(Cd', 'abcd|'),
    ('a^]0;títle\ab', 'ab|'),
    ('a^]8;;url^\\b', 'ab|'),
    ('a^P1$r^\\b^_x^\\c^Xx^\\d', 'abcd|'),
    ('a^[12\x18b^]0;\x1ac', 'abc|'),
    ('a^[1é', 'aé|'),
    ('a^[' + '1;' * 100 + 'Hb', 'ab|'),
    ('^[' + '9' * 50 + ';4294967297Hx', '|       x'),
)

test_a_lost_terminator_does_not_mute = screens(
    ('a^]0;title\nb', 'a|b'),
    ('a^Pdata\fb', 'b|'),
    ('^]' + 'x' * 4096 + '\ab', 'b|'),
    ('^]' + 'x' * 4097 + 'b', 'b|'),
    ('^[Lx' + '1' * 31 + 'b', 'b|'),
    ('^[Lx1\nb', '|b'),
)

test_the_linux_consoles_sequences_end_where_it_ends_them = screens(
    ('^c^]Rhello', 'hello|'),
    ('^]P1ff00aabc', 'bc|'),
    ('^]P1fxbc', 'bc|'),
    ('a^[[Ab', 'ab|'),
    ('a^]2;Radio\ab', 'ab|'),
)

test_selective_erase_and_moves_backwards = screens(
    ('abcd\b\b^[?K', 'ab|'),
    ('abcd\b\b^[?1K', '   d|'),
    ('ab\ncd^[?2Jx', '|  x'),
    ('abcd^[2jX', 'abXd|'),
    ('ab\ncd^[kX', 'abX|cd'),
)

test_commands = screens(
    ('^[Lx3y1;Z', '|   Z'),
    ('^[Ly1;^[Lx2;Z', '|  Z'),
    ('a^[Lx;^[Lxy1;b', 'ab|'),
    ('^[Lx99y99;Z', '|       Z'),
    ('abcd^[Ll^[Ll^[Ll^[Lr^[Lk', 'ab|'),
    ('abc^[LL', 'bc|'),
    ('abc^[LR^[LR', '  abc|'),
    ('abc^[LR^[2J^[Hx', 'x|'),
    ('abc^[LIx', 'x|'),
    ('a^[LQb', 'ab|'),
    ('\1^[LG11f;\1\2', '\uf001|'),
    ('^[LG81f;^[LG;\0a', 'a|'),
)

test_text = screens(
    ('21°C', '21°C|'),
    (unicodedata.normalize('NFD', 'éÅйș'), 'éÅйș|'),
    ('1234567e\u0301x', '1234567é|x'),
    ('e^[m\u0301', 'é|'),
    ('e^[C\u0301', 'e|'),
    ('\u0301x\u0362', 'x|'),
    ('\ufeffa\u200db\ufe0f', 'ab|'),
    ('ガ', 'カ゛|'),
    ('\U0001f514', '\U0001f514|'),
    (b'21\xb0C \x80\x93', '21°C €“|'),
    (b'caf\xe9', 'café|'),
    (b'\xe9\nx', 'é|x'),
    (b'\xe9\x1b[Cx', 'é x|'),
    (b'\xe2\x82', 'â‚|'),
    (b'\xc0\xaf\xe0\x80\xaf', 'À¯à€¯|'),
    (b'\xed\xa0\x80', 'í\xa0€|'),
    (b'\xf4\x91\x80\x80', 'ô‘€€|'),
    ('\ufeff5 €\r\n\U0001f514'.encode('utf-16-le'), '5 €|\U0001f514'),
    ('\ufeffx\x1bcЖ'.encode('utf-16-be'), 'Ж|'),
    (b'\xfe\xff\xd8\0\0a\xdc\0\xd8\0\xd8\x3d\xdd\x14\0', '\ufffda\ufffd\ufffd\U0001f514\ufffd|'),
    (b'\xff\xff\xfe', 'ÿÿþ|'),
    (b'\xfe\xb0a\xff\xfe', 'þ°aÿþ|'),
    (b'\x1b%@\xdf\x10\n\x1b%G\xc2\xb0', '\uf0df\uf010|°'),
)


@pytest.mark.parametrize('stream, style', [
    ('', 0), ('^[?25h', 1), ('^[?25h^[?25l', 0), ('^[1 q', 0), ('^[1 q^[?25h', 2),
    ('^[?25h^[3 q', 3), ('^[?25h^[2 q^[ q', 1), ('^[?25h^[9 q', 1), ('^[LC^[LB^[Lc', 2),
    ('^[LB^[?25l^[?25h', 2), ('^[?25h^c', 0), ('^[?25l^7^[?25h^8', 1),
])
def test_cursor_style(stream, style):
    assert run(stream, 2)[1][2] == style


def test_every_windows_1252_byte():
    for first in range(0x80, 0x100, 16):
        rows = [b'%c.%c.%c.%c.' % (*range(at, at + 4),) for at in range(first, first + 16, 4)]
        expected = b'|'.join(rows).decode('cp1252', 'ignore').replace('\xad', '')
        assert run(b'\n'.join(rows), 4)[0] == expected


test_fields = screens(
    ('a^[LW3;b^[mc', 'ab  c|'),
    ('12345678\r^[LW4;ab^[m', 'ab  5678|'),
    ('a^[LW3;too long^[m!', 'atoo!|'),
    ('a^[LW3;too long\nb', 'atoo|b'),
    ('abcde^[LW9;too long^[mz', 'abcdetoo|z'),
    ('abc^[LW;the rest^[mz', 'abcthe r|z'),
    ('12345678^[LW2;abc^[m!', '12345678|ab!'),
    ('one\ntwo\n^[LW2;abc', 'two|ab'),
    ('^[LS12345678^[LW2;abc\nz', '12345678|z'),
    ('^[LW2;e\u0301e\u0301e\u0301^[m!', 'éé!|'),
    ('^[LW2;^[LW2;ab', '  ab|'),
    ('^[LWtext', 'text|'),
)

test_a_repeat_is_as_many_characters = screens(
    ('abcdef^[4b', 'abcdefff|ff'),
    ('abcdef\r^[4h-^[2b', '---abcde|'),
    ('^[?7labcdef^[7b!', 'abcdeff!|'),
    ('^[LSabcdef^[7b\nz', 'abcdefff|z'),
)
