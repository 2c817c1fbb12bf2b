// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor compares what the system asks for, what is running and what answers on the bus.
 * It changes nothing, and stops at the first difference.
 */
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "commands.h"
#include "doctor/checks.h"
#include "doctor/report.h"
#include "system/files.h"
#include "system/machine.h"

static void print_running(const struct running *running)
{
	const struct description *display = &running->display;
	char setting[SETTING_SIZE];

	printf(GOOD "%s is ", running->node);
	if (!display->board) {
		puts("attached, but not by lcdctl");
		return;
	}

	printf("%dx%d, %s", display->value[PARAM_WIDTH], display->value[PARAM_HEIGHT],
	       display->board->title);
	if (running->place.bus != UNSET)
		printf(" at 0x%02x on i2c-%d", display->value[PARAM_ADDR], running->place.bus);
	puts(running->attached ? " (attached)" : "");

	if (display->value[PARAM_PIN_RS] == UNSET)
		return;
	printf("%*s", (int)strlen(GOOD) - 1, "");
	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++)
		if (description_get(display, id) != UNSET)
			printf(" %s", description_setting(display, id, setting));
	putchar('\n');
}

static noreturn void explain_unbound(struct patient *patient, const struct running *running,
				     const struct request *request)
{
	const char *reason = running_message(running->name);
	struct utsname kernel = {};

	finding(BAD "%s is not bound%s%s", running->name, *reason ? ": " : "", reason);
	uname(&kernel);
	if (running->display.board->wiring == WIRING_PLATE &&
	    !file_exists("/sys/bus/i2c/drivers/mcp230xx") &&
	    !module_is_built("pinctrl-mcp23s08_i2c", kernel.release))
		prescribe("Use a kernel that has pinctrl-mcp23s08, as Raspberry Pi OS's does.");

	check_pins(&running->display, running->place.chip, false, request);
	/* The kernel's own drivers give up on an expander that was absent */
	if (running->place.bus != UNSET && !strstr(reason, "must"))
		check_chip(patient, running, request);

	reason = running_message(running->name);
	if (geteuid() && (!*reason || running->display.board->wiring == WIRING_GPIO))
		prescribe("To see why, run: sudo lcdctl doctor");
	if (*reason)
		prescribe("Mend that in the display's wiring or parameters, and reboot.");
	prescribe("Reboot, and run lcdctl doctor again at once: the log no longer says why.");
}

static void check_running(struct patient *patient, const struct running *running)
{
	const struct request *request = NULL;

	for (struct request *each = patient->requests; each; each = each->next)
		if (each->running == running)
			request = each;

	/* As setup leaves the node of a line that it has replaced */
	if (!*running->driver && !request && patient->requests) {
		finding(UNKNOWN "%s is not bound, but no line asks for it", running->name);
		return;
	}
	if (!*running->driver)
		explain_unbound(patient, running, request);
	if (strcmp(running->driver, "lcdterm")) {
		finding(BAD "%s is bound to the driver %s", running->name, running->driver);
		prescribe("Reboot, so that lcdterm is loaded first.");
	}

	if (!request && (running->attached || *patient->config.path))
		finding(UNKNOWN "%s is not saved, so it may be gone after a reboot", running->node);
	if (!running->display.board)
		return;
	check_pins(&running->display, running->place.chip, true, request);
	if (running->place.bus != UNSET)
		check_chip(patient, running, request);
	if (strstr(running_message(running->name), "no answer from the panel")) {
		finding(BAD "the panel of %s does not answer reads", running->node);
		prescribe("Check the panel's power, and the wire to its R/W pin.");
	}
}

static void examine(struct patient *patient)
{
	patient->count = running_displays(&patient->running);
	check_module(patient->count);
	for (size_t i = 0; i < patient->count; i++)
		if (*patient->running[i].node)
			print_running(&patient->running[i]);

	check_requests(patient);
	for (struct request *request = patient->requests; request; request = request->next)
		if (!request->running)
			explain_absence(patient, request);
	for (size_t i = 0; i < patient->count; i++)
		check_running(patient, &patient->running[i]);

	for (struct request *request = patient->requests; request; request = request->next) {
		check_pins_are_meant(patient, request);
		check_it_lasts(request);
	}
}

/* What is left is beyond any program that cannot see the glass */
static void print_last_step(const struct patient *patient)
{
	const struct board *board = patient->count ? patient->running->display.board : NULL;

	fputs(NEXT_STEP, stdout);
	if (patient->may_be_on_i2c)
		fputs("If the display has only four wires, " RUN_SETUP "\n  ", stdout);
	if (board && board->wiring == WIRING_NONE)
		puts("To see it, run: lcdctl watch");
	else if (patient->needs_i2c_dev)
		puts("If nothing shows, run: sudo modprobe i2c-dev && sudo lcdctl doctor");
	else if (board && board->wiring == WIRING_I2C)
		puts("If nothing shows, its controller, supply or contrast may be another.\n"
		     "  To find out, " RUN_SETUP);
	else
		puts("If nothing shows, turn the contrast, and then run: lcdctl selftest\n"
		     "  If the wiring or the size is not as above, " RUN_SETUP);
}

void command_doctor(const struct args *args)
{
	static struct patient patient;

	if (system_is_container())
		check_container(device_path(args->option[OPT_DEVICE]));
	else
		examine(&patient);
	check_node(args);
	print_last_step(&patient);
}
