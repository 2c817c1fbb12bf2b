// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl doctor compares what the system asks for, what is running and what answers on the bus.
 * It changes nothing, sends no chip a byte, and stops at the first difference.
 */
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "doctor/checks.h"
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

static noreturn void explain_unbound(const struct patient *patient, const struct running *running)
{
	const char *reason = running_message(running->name);

	finding(BAD "%s is not bound%s%s", running->name, *reason ? ": " : "", reason);
	if (!strcmp(running->bus_type, "i2c") && running->display.board->wiring == WIRING_GPIO) {
		finding(BAD "its node is on an I2C bus, where only these compatibles fit:");
		for (const struct board *board = boards; board < boards + BOARDS; board++)
			if (board->wiring == WIRING_BACKPACK || board->wiring == WIRING_I2C)
				finding("         %s", board->compatible);
		prescribe("Write the node as device-tree.md explains, and reboot.");
	}
	if (running->display.board->wiring == WIRING_PLATE &&
	    !file_exists("/sys/bus/i2c/drivers/mcp230xx"))
		prescribe("Load pinctrl-mcp23s08_i2c, which Raspberry Pi OS's kernel has.");

	check_pins(&running->display, running->place.chip, false);
	/* The kernel's own drivers give up on an expander that was absent */
	if (running->place.bus != UNSET && !strstr(reason, "must"))
		check_chip(patient, running, request_for(patient, running));

	if (geteuid() && (!*reason || running->display.board->wiring == WIRING_GPIO))
		prescribe("To see why, run: sudo lcdctl doctor");
	if (*reason)
		prescribe("Correct that in the display's wiring or parameters, and reboot.");
	prescribe("Reboot, and run lcdctl doctor again at once: the log no longer says why.\n"
		  "  If you have, check its node against device-tree.md, or " RUN_SETUP);
}

static void check_running(const struct patient *patient, const struct running *running)
{
	const struct request *request = request_for(patient, running);

	/* As setup leaves the node of a line that it has replaced */
	if (!*running->driver && !request && patient->requests) {
		finding(UNKNOWN "%s is not bound, but no line asks for it", running->name);
		return;
	}
	if (!*running->driver)
		explain_unbound(patient, running);
	if (strcmp(running->driver, "lcdterm")) {
		finding(BAD "%s is bound to the driver %s", running->name, running->driver);
		prescribe("Reboot, so that lcdterm is loaded first.");
	}

	if (!request && (running->attached || *patient->config.path))
		finding(UNKNOWN "%s is not saved, so it may be gone after a reboot", running->node);
	if (!running->display.board)
		return;
	check_pins(&running->display, running->place.chip, true);
	if (running->place.bus != UNSET)
		check_chip(patient, running, request);
	if (strstr(running_message(running->name), "no answer from the panel")) {
		finding(BAD "the panel of %s does not answer reads", running->node);
		prescribe("Check the panel's power, and the wire to its R/W pin.");
	}
}

static void examine(struct patient *patient, const char *path)
{
	patient->count = running_displays(&patient->running);
	check_module(patient->count);
	if (!patient->count || !*patient->running->node)
		check_name(path, patient->count ? patient->running : NULL);
	for (size_t i = 0; i < patient->count && *patient->running[i].node; i++) {
		check_name(patient->running[i].node, &patient->running[i]);
		print_running(&patient->running[i]);
	}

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
	if (board && board->wiring == WIRING_NONE)
		puts("To see it, run: lcdctl watch");
	else if (board && board->wiring == WIRING_I2C)
		puts("If nothing shows, its controller, supply or contrast may be another.\n"
		     "  To find out, " RUN_SETUP);
	else
		puts("If nothing shows, turn the contrast, and then run: lcdctl selftest\n"
		     "  If the display is not as described above, " RUN_SETUP);
}

void command_doctor(const struct args *args)
{
	const char *path = device_path(args->option[OPT_DEVICE]);
	static struct patient patient;

	if (system_is_container())
		check_container(path);
	else
		examine(&patient, path);
	check_node(&patient, path);
	print_last_step(&patient);
}
