# SPDX-License-Identifier: GPL-2.0
"""Rules that hold however the features are mixed. Each seed is a run that can be repeated."""

import errno
from random import Random

import pytest

import mix
import uapi as u
from mix import Act
from rig import AQM0802, GROVE_V4, NATIVE, PLATE, Display, Machine
from support import cells

SEEDS = range(12)
ROUNDS = 40
TWINS = [(Display(alias=0), Display(alias=1)), (Display(20, 4, alias=2), Display(20, 4, alias=3))]
OTHERS = [Display(40, 4, alias=4), Display(16, 1, backlight='pwm', alias=5),
          Display(i2c=NATIVE, alias=6), Display(20, 1, props={'hit,font-5x10': True}, alias=7),
          Display(8, 2, i2c=AQM0802, alias=8)]
LIGHTS = {'backlight': OTHERS[1], 'leds': Display(8, 2, i2c=PLATE, alias=9),
          'chip': Display(i2c=GROVE_V4, alias=10)}
STILL = {'scroll_rest_ms': 60000}


@pytest.fixture(scope='module')
def vm():
    with Machine([*TWINS[0], *TWINS[1], *OTHERS, LIGHTS['leds'], LIGHTS['chip']]) as machine:
        yield machine


@pytest.fixture
def cast(vm):
    made = []

    def make(displays, **attributes):
        made.extend(mix.actors(displays, **attributes))
        for actor in made:
            actor.do(Act('one', b'\f'))
        return made

    yield make
    for actor in made:
        actor.close()


def in_pieces(choose, act):
    if act.request:
        return [act]
    cuts = sorted(choose.choices(range(len(act.data) + 1), k=2))
    return [Act(act.file, act.data[start:end])
            for start, end in zip([0, *cuts], [*cuts, len(act.data)]) if start < end]


def play_whole_and_cut(vm, choose, whole, cut, act):
    for piece in in_pieces(choose, act):
        vm.sleep(0.03)
        cut.do(piece)
    whole.do(act)


def anything(choose, display, foreign):
    return choose.choice([mix.edit(choose, display, foreign)] * 4 + [
        mix.field(choose, display, foreign), mix.aside(choose), mix.view(choose),
        mix.popup(choose)])


@pytest.mark.parametrize('seed', SEEDS)
def test_a_stream_gives_the_same_glass_however_it_is_cut(vm, cast, seed):
    choose = Random(seed)
    whole, cut = cast(TWINS[seed % 2], **STILL)
    history = []
    for _ in range(ROUNDS):
        # Which of many foreign letters has a slot depends on what came before, and may.
        history.append(anything(choose, whole.display, foreign=False))
        play_whole_and_cut(vm, choose, whole, cut, history[-1])
        vm.sleep(0.2)
        first, second = whole.panel.picture(), cut.panel.picture()
        assert (cells(first), first.cursor()) == (cells(second), second.cursor()), history


@pytest.mark.parametrize('seed', SEEDS)
def test_a_stream_gives_the_same_motion_however_it_is_cut(vm, cast, seed):
    choose = Random(seed)
    # Each step then falls early in a second, and each look late.
    whole, cut = cast(TWINS[seed % 2], scroll_step_ms=1000, scroll_rest_ms=1000)
    frame = Act('one', f'\x1b[LS\x1b[r\x1b[4l\f{choose.choice(mix.TITLES[:3])}\nnext'.encode())
    history, start = [], vm.now()
    for second in range(1, ROUNDS):
        history.append(choose.choice([frame, frame, mix.edit(choose, whole.display)]))
        play_whole_and_cut(vm, choose, whole, cut, history[-1])
        vm.sleep(start + second - 0.2 - vm.now())
        assert whole.panel.lines() == cut.panel.lines(), history
        vm.sleep(0.2)


def hold_text_the_same(vm, choose, plain, busy, extras):
    history = []
    for _ in range(ROUNDS):
        for act in extras():
            history.append(act)
            busy.do(act)
        vm.sleep(0.05)
        assert plain.panel.lines() == busy.panel.lines(), history
        history.append(mix.edit(choose, plain.display))
        plain.do(history[-1])
        busy.do(history[-1])


@pytest.mark.parametrize('seed', SEEDS)
def test_a_command_that_is_not_about_text_changes_none_now_or_later(vm, cast, seed):
    choose = Random(seed)
    plain, busy = cast(TWINS[seed % 2], **STILL)
    hold_text_the_same(vm, choose, plain, busy, lambda: [mix.aside(choose), mix.aside(choose)])


@pytest.mark.parametrize('seed', SEEDS[:4])
def test_a_pop_up_leaves_no_trace(vm, cast, seed):
    def visit():
        acts = [anything(choose, busy.display, foreign=True) for _ in range(4)]
        return [Act('three', b'\x1b[LP'),
                *(act._replace(file='three') for act in acts if act.data != b'\x1b[Lp'),
                Act('three', b'\x1b[Lp')]

    choose = Random(seed)
    plain, busy = cast(TWINS[seed % 2], **STILL)
    busy.files['three'] = vm.open(busy.display.node)
    hold_text_the_same(vm, choose, plain, busy, visit)


@pytest.mark.parametrize('seed', SEEDS[:4])
def test_a_call_does_what_its_escape_does(vm, cast, seed):
    choose = Random(seed)
    called, written = cast(TWINS[seed % 2], **STILL)
    display, history = called.display, []
    for _ in range(ROUNDS):
        row, col = choose.randrange(display.rows), choose.randrange(display.cols)
        request, argument, escape = choose.choice([
            (u.CLEAR, b'', '\f'), (u.HOME, b'', '\x1b[H'),
            (u.SET_CURSOR, u.cursor(row, col), f'\x1b[{row + 1};{col + 1}H'),
            (u.MOVE_CURSOR, u.cursor(0, -col - 1), f'\x1b[{col + 1}D')])
        before = choose.choice([mix.edit(choose, display), Act('one', b'\x1b[LW5;abc')])
        history += [before, escape]
        for actor, act in ((called, Act('one', argument, request)),
                           (written, Act('one', escape.encode()))):
            for each in before, act, Act('one', b'more'):
                actor.do(each)
        vm.sleep(0.15)
        assert called.panel.lines() == written.panel.lines(), history


@pytest.mark.parametrize('seed', SEEDS[:4])
def test_a_cell_shows_only_its_old_look_or_its_new_or_a_blank(vm, cast, seed):
    choose = Random(seed)
    actor, = cast(TWINS[seed % 2][:1], **STILL)
    history = []
    for _ in range(ROUNDS):
        history.append(choose.choice([mix.edit(choose, actor.display, foreign=True),
                                      mix.glyphs(choose, actor.display), mix.popup(choose)]))
        old = actor.panel.picture()
        actor.panel.clear_log()
        actor.do(history[-1])
        vm.sleep(0.15)
        new = actor.panel.picture()
        before, after = (sum(cells(picture), []) for picture in (old, new))
        # A user's glyph that stays in its cell is redefined there, a row of dots at a time.
        stays = [a == b == 1 for a, b in zip(b''.join(old.codes()), b''.join(new.codes()))]
        for event, picture in actor.panel.history():
            for cell, look in enumerate(sum(cells(picture), [])):
                assert stays[cell] or look in (before[cell], after[cell], 32), (event, history)


@pytest.mark.parametrize('seed', SEEDS)
def test_what_get_reports_is_what_the_pins_show(vm, cast, seed):
    choose = Random(seed)
    display = [TWINS[0][0], TWINS[1][0], *OTHERS[:3]][seed % 5]
    actor, = cast([display], **STILL)
    history = []
    for _ in range(2 * ROUNDS):
        history.append(choose.choice([mix.edit(choose, display), mix.aside(choose),
                                      mix.aside(choose), mix.view(choose)]))
        actor.do(history[-1])
        vm.sleep(0.15)
        actor.files['one'].fsync()
        state = actor.panel.state()
        assert actor.get(u.GET_BACKLIGHT) == state.backlight, history
        assert actor.get(u.GET_DISPLAY) == state.controllers[0].shows_text, history
        for cursor in actor.panel.cursor():
            assert actor.get(u.GET_CURSOR_STYLE) == cursor.underline + 2 * cursor.blink, history

        if choose.randrange(3) == 0:
            place = actor.files['one'].ioctl(u.GET_CURSOR, bytes(16))
            actor.do(Act('one', place, u.SET_CURSOR))
            actor.files['one'].fsync()
            for cursor in actor.panel.cursor():
                col = (cursor.col + actor.get(u.GET_SHIFT)) % 40
                assert u.cursor(cursor.row, col) == place, history
        elif choose.randrange(4) == 0:
            row, col = choose.randrange(display.rows), choose.randrange(display.cols)
            cell = (col + actor.get(u.GET_SHIFT)) % 40
            history.append(Act('one', u.cursor(row, cell), u.SET_CURSOR))
            actor.do(history[-1])
            actor.files['one'].fsync()
            shown = actor.get(u.GET_DISPLAY) and actor.get(u.GET_CURSOR_STYLE)
            assert [cursor[:2] for cursor in actor.panel.cursor()] == [(row, col)][:shown], history


@pytest.mark.parametrize('seed', range(14))
def test_the_picture_of_the_glass_is_what_the_pins_show(vm, cast, seed):
    choose = Random(seed)
    display = [TWINS[0][0], TWINS[1][0], *OTHERS][seed % 7]
    actor, = cast([display], scroll_step_ms=1000, scroll_rest_ms=1000)
    has_light = display.i2c is not AQM0802
    history = []
    for _ in range(2 * ROUNDS):
        history.append(anything(choose, display, foreign=True))
        if history[-1].request in (u.SET_BACKLIGHT, u.LIGHT_FOR) and not has_light:
            continue
        actor.do(history[-1])
        vm.sleep(0.3)
        actor.files['one'].fsync()
        glass, picture = u.glass(actor.files['two']), actor.panel.picture()
        assert (glass.cells, glass.cursor) == (cells(picture), picture.cursor()), history
        assert bool(glass.flags & u.GLASS_LIT) == actor.panel.state().backlight, history


@pytest.mark.parametrize('name', ['backlight', 'leds'])
def test_a_light_has_one_state_whoever_sets_it(vm, cast, name):
    choose = Random(name)
    actor, = cast([LIGHTS[name]])
    panel = actor.display.panel_name
    if name == 'leds':
        caps, files = u.CAP_COLOR, [(f'leds/{panel}:{color}/brightness', (0, 0, 1))
                                    for color in ('red', 'green', 'blue')]
    else:
        caps, files = u.CAP_BRIGHTNESS, [(f'backlight/{panel}-light/bl_power', (0, 4)),
                                         (f'backlight/{panel}-light/brightness', range(1, 256))]
    history = []
    for _ in range(2 * ROUNDS):
        if choose.randrange(2):
            history.append(mix.light(choose, caps))
            actor.do(history[-1])
        else:
            path, values = choose.choice(files)
            history.append((f'/sys/class/{path}', str(choose.choice(values))))
            vm.write(*history[-1])
        vm.sleep(0.04)
        state = actor.panel.state()
        if choose.randrange(2):
            glass = u.glass(actor.files['two'])
            assert bool(glass.flags & u.GLASS_LIT) == state.backlight, history
            assert actor.get(u.GET_BACKLIGHT) == state.backlight, history
            if state.backlight and name == 'leds':
                assert tuple(glass.color.to_bytes(3, 'big')) == state.color, history
            elif state.backlight:
                assert glass.brightness == pytest.approx(100 * state.duty, abs=1), history


def test_only_a_file_that_asked_hears_that_the_light_failed(vm, cast):
    choose = Random(0)
    actor, = cast([LIGHTS['chip']], **STILL)
    history, asked, errors = [], set(), 0
    for turn in range(2 * ROUNDS):
        if turn % 10 == 0:
            actor.panel.fault('light_unplug', turn % 20)
        is_light = choose.randrange(2)
        history.append(mix.light(choose, u.CAP_BRIGHTNESS | u.CAP_COLOR) if is_light else
                       mix.edit(choose, actor.display))
        actor.do(history[-1])
        asked |= {history[-1].file} if is_light else set()

        name = choose.choice(list(actor.files))
        history.append(name)
        try:
            actor.files[name].fsync()
        except OSError as error:
            assert error.errno == errno.EIO and name in asked and turn % 20 >= 10, history
            errors += 1
        asked.discard(name)
    actor.panel.fault('light_unplug', 0)
    assert errors > 4
