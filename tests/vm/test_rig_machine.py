# SPDX-License-Identifier: GPL-2.0
"""The virtual machine's calls, and that trouble fails the test that caused it."""

import errno
import os
import re
import shutil
import signal
import subprocess
import sys
import termios

import pytest

from rig import ROOT, Display, Machine, RigError, guest_program
from rig.bus import Bus
from rig.meters import CpuMeter, memory_kept

TROUBLEMAKERS = '''
import pytest
from rig import Display, Machine, Waveform

@pytest.fixture(scope='module')
def vm():
    with Machine([Display(start='8-bit')], load=False) as vm:
        yield vm

def short_pulse(vm):
    vm.displays[0].panel.drive(Waveform().wait(10**6).set(e1=1).wait(300).set(e1=0))

def test_limit(vm):
    short_pulse(vm)

def test_after_limit(vm):
    pass

@pytest.mark.faults
def test_excused(vm):
    short_pulse(vm)

def test_limit_and_own_failure(vm):
    short_pulse(vm)
    assert False

def test_after_own_failure(vm):
    pass

@pytest.mark.faults
def test_warning(vm):
    vm.write('/dev/kmsg', '<4>WARNING: CPU: 0 PID: 1 at pretend.c:1\\n')

def test_after_warning(vm):
    pass

def test_panic(vm):
    vm.write('/proc/sysrq-trigger', 'c')
'''


@pytest.fixture(scope='module')
def vm():
    with Machine([Display()], load=False) as vm:
        yield vm


def test_shell_gives_status_and_both_outputs(vm):
    assert vm.sh('cat; id -u >&2; exit 3', stdin='é', uid=7) == (3, 'é', '7\n')


def test_a_background_process_can_be_signalled(vm):
    process = vm.spawn('sleep 1000')
    vm.sleep(1)
    process.kill(signal.SIGINT)
    assert process.wait().status == 128 + signal.SIGINT


def test_files_larger_than_one_call(vm):
    data = os.urandom(3_000_000)
    vm.write('/tmp/large', data)
    assert vm.read('/tmp/large') == data


def test_errors_carry_the_guests_errno(vm):
    with pytest.raises(FileNotFoundError):
        vm.write('/dev/lcd0', 'x')
    with vm.open('/dev/ptmx') as terminal:
        terminal.ioctl(termios.TIOCSWINSZ, b'12345678')
        assert terminal.ioctl(termios.TIOCGWINSZ, bytes(8)) == b'12345678'
        with pytest.raises(OSError) as failure:
            terminal.ioctl(termios.TIOCGWINSZ, 1)
    assert failure.value.errno == errno.EFAULT


def test_time_passes_only_inside_calls(vm):
    start = vm.now()
    subprocess.run(['sleep', '0.3'])
    vm.sleep(60)
    assert vm.now() - start == pytest.approx(60, abs=0.01)


def test_cpu_meter_counts_other_tasks_and_not_idle_time(vm):
    meter = CpuMeter(vm)
    vm.sleep(1)
    idle = meter.seconds()
    spinner = vm.spawn('while :; do :; done')
    vm.sleep(0.1)
    spinner.kill()
    spinner.wait()
    assert idle < 0.01
    assert meter.seconds() - idle == pytest.approx(0.1, abs=0.02)


def test_memory_meter_counts_only_what_is_kept(vm):
    files = []
    kept = memory_kept(vm, lambda: files.append(vm.open('/dev/ptmx')))
    assert kept.heap > 8192     # a terminal's buffers
    files[0].close()
    assert memory_kept(vm, lambda: vm.open('/dev/ptmx').close()).heap < 2048


@pytest.mark.parametrize('architecture, bits', [('arm64', 64), ('armhf', 32)])
def test_guest_programs_run(vm, tmp_path, architecture, bits):
    (tmp_path / 'bits.c').write_text('int main(void) { return 8 * sizeof(long); }')
    program = guest_program(tmp_path / 'bits.c', architecture=architecture)
    vm.write('/tmp/bits', program.read_bytes(), mode=0o755)
    assert vm.sh('/tmp/bits').status == bits


@pytest.mark.parametrize('name, trace', [
    ('gpio-pcf857x', 'bus/i2c/drivers/pcf857x'),
    ('pinctrl-mcp23s08_i2c', 'bus/i2c/drivers/mcp230xx'),
    ('leds-gpio', 'bus/platform/drivers/leds-gpio'),
    ('gpio_keys', 'bus/platform/drivers/gpio-keys'),
    ('evdev', 'module/evdev'), ('i2c-dev', 'class/i2c-dev')])
def test_mainline_modules_load_whether_or_not_debian_ships_them(vm, name, trace):
    vm.insmod(name)
    assert vm.exists(f'/sys/{trace}')


def test_the_machine_runs_the_kernel_that_was_asked_for(vm):
    assert vm.run('uname -r').strip() == vm.kernel.release
    if vm.kernel.name == 'newest':
        assert int(vm.kernel.series.split('.')[0]) >= 7
    else:
        assert vm.kernel.series == vm.kernel.name


def test_panel_can_be_read_after_poweroff():
    display = Display()
    with Machine([display], load=False) as vm:
        display.panel.drive(Bus(4).init().write(b'kept'))
        vm.poweroff()
        assert display.panel.lines() == ['kept', '']


def test_a_call_that_hangs_times_out():
    with Machine(load=False) as vm:
        with pytest.raises(RigError, match='did not answer in time'):
            vm.sh('while :; do :; done', timeout=0.5)


def test_a_private_machine_reports_a_broken_limit_as_it_closes():
    display = Display()
    with pytest.raises(AssertionError, match='display0: power_on broken'):
        with Machine([display], load=False):
            display.panel.drive(Bus(4).write(b'early'))


def test_trouble_fails_only_the_test_that_caused_it(tmp_path):
    (tmp_path / 'test_trouble.py').write_text(TROUBLEMAKERS)
    shutil.copy(ROOT / 'tests/conftest.py', tmp_path)
    report = subprocess.run(
        [sys.executable, '-m', 'pytest', '-c', ROOT / 'pytest.ini', '--rootdir', tmp_path,
         '-v', tmp_path], env={**os.environ, 'PYTHONPATH': str(ROOT / 'tests')},
        capture_output=True, text=True).stdout
    assert re.findall(r'::test_(\w+) ([A-Z]+)', report) == [
        ('limit', 'FAILED'), ('after_limit', 'PASSED'), ('excused', 'PASSED'),
        ('limit_and_own_failure', 'FAILED'), ('after_own_failure', 'PASSED'),
        ('warning', 'FAILED'), ('after_warning', 'PASSED'), ('panic', 'FAILED')], report
    assert 'pulse broken 1 times' in report and 'by 160 ns' in report
    assert 'Kernel panic' in report


@pytest.mark.debug
def test_overlay_adds_and_removes_a_display_node():
    display = Display(overlay=True)
    with Machine([display], kernel='debug', load=False) as vm:
        assert not vm.exists(display.sysfs)
        display.add_overlay()
        assert vm.exists(display.sysfs)
        display.remove_overlay()
        assert not vm.exists(display.sysfs)
