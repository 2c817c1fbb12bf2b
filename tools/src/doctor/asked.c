// SPDX-License-Identifier: GPL-2.0
/* What the system asks for, against what is running */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "doctor/checks.h"
#include "doctor/report.h"
#include "save/save.h"
#include "system/files.h"
#include "system/machine.h"
#include "system/search.h"

#define STOCK_PARAMETERS	(P(ADDR) | P(WIDTH) | P(HEIGHT) | P(PIN_RS) | P(PIN_EN) | \
				 P(PIN_D4) | P(PIN_D5) | P(PIN_D6) | P(PIN_D7))
#define REWRITE_CONFIG	"sudo update-initramfs -u -k all"

/* The parameters in which @running is not as asked. Another bus counts as another i2c-path. */
static uint64_t differences(const struct request *request, const struct running *running)
{
	const struct place *asked = &request->place, *found = &running->place;
	uint64_t mask = description_differences(&request->display, &running->display);

	mask &= *request->stock ? STOCK_PARAMETERS : ~P(I2C_PATH);
	if ((asked->bus != found->bus && (asked->bus != UNSET || *request->display.i2c_path)) ||
	    (*asked->chip && *found->chip && strcmp(asked->chip, found->chip)))
		mask |= P(I2C_PATH);
	return mask;
}

static bool is_paired(const struct patient *patient, const struct running *running)
{
	for (struct request *request = patient->requests; request; request = request->next)
		if (request->running == running)
			return true;
	return false;
}

/* The display that no request has yet, and that is most like @request. NULL if there is none. */
static const struct running *nearest(const struct patient *patient, const struct request *request)
{
	const struct running *best = NULL;

	for (const struct running *r = patient->running; r < patient->running + patient->count; r++)
		if (r->display.board && !is_paired(patient, r) &&
		    (!best || __builtin_popcountll(differences(request, r)) <
			      __builtin_popcountll(differences(request, best))))
			best = r;
	return best;
}

static void pair(const struct patient *patient, struct request *request)
{
	const struct running *running = request->display.board ? nearest(patient, request) : NULL;

	if (running && !differences(request, running))
		request->running = running;
}

static void check_line(const struct patient *patient, const struct request *request)
{
	struct description as_read;
	bool is_read;

	if (!*request->flaw)
		return;
	finding(BAD "%s", request->flaw);
	is_read = config_display(request->line, &as_read);

	/* setup replaces only a line that the firmware knows */
	if (request->beyond_mending && is_read)
		prescribe("Mend that and reboot. Or, to have it written for you, " RUN_SETUP);
	if (request->beyond_mending)
		prescribe_change("Make this change, and then " RUN_SETUP, request, NULL);
	if (request->line->filter.applies == APPLIES_NO)
		prescribe_addition("Make these changes and reboot.", request, &request->display,
				   &patient->config);
	if (is_read && as_read.board != request->display.board)
		prescribe_change("If the display is on I2C, " CHANGE_AND_REBOOT
				 " If not, take the address out.", request, &request->display);
	prescribe_change("Make this change and reboot.", request, &request->display);
}

/* Returns the end of the list. A line that is for another machine is none of its requests. */
static struct request **add_config(struct patient *patient, struct request **skipped)
{
	struct request **end = &patient->requests, *next;

	for (struct request *request = requests_in(&patient->config); request; request = next) {
		enum applies applies = request->line->filter.applies;

		next = request->next;
		request->next = NULL;
		if (applies != APPLIES_NO)
			pair(patient, request);
		if (applies == APPLIES_YES || request->running) {
			*end = request;
			end = &request->next;
		} else {
			*skipped = request;
		}
	}
	return end;
}

static void add_saved(struct patient *patient, struct request **end)
{
	struct saved_display *saved;

	for (size_t count = saved_displays(&saved); count--; saved++) {
		struct request *request = allocate(1, sizeof(*request));

		FORMAT(request->where, "line %u of " SAVED_DISPLAYS, saved->line);
		if (*saved->problem.text) {
			finding(BAD "the display at %s cannot be used: %s", request->where,
				saved->problem.text);
			prescribe("Mend that, and then run: sudo lcdctl restore");
		}
		request->display = saved->display;
		request->place = saved->place;
		if (*saved->missing)
			COPY(request->flaw, saved->missing);
		else
			pair(patient, request);
		*end = request;
		end = &request->next;
	}
}

static bool are_rivals(const struct request *a, const struct request *b)
{
	int bus = a->running && !b->line ? a->running->place.bus : a->place.bus;

	if (a->display.board->wiring == WIRING_GPIO)
		return (!*a->place.chip || !strcmp(a->place.chip, b->place.chip)) &&
		       description_collides(&a->display, &b->display);
	return bus == b->place.bus && !strcmp(a->display.i2c_path, b->display.i2c_path) &&
	       description_collides(&a->display, &b->display);
}

/* Of two lines for one display, the one that is in effect stays, or else the later */
static void check_rivals(const struct request *first)
{
	for (const struct request *second = first->next; second; second = second->next) {
		bool first_works = first->running && *first->running->node &&
				   (second->line || !first->running->attached);
		const struct request *loser = first_works ? second : first;

		if (*first->flaw || *second->flaw || !are_rivals(first, second))
			continue;
		finding(BAD "%s and %s ask for the same %s", first->where, second->where,
			first->display.board->wiring == WIRING_GPIO ? "pin" : "address");
		if (!loser->line)
			prescribe("Remove the display at %s.", loser->where);
		prescribe_change("Make this change and reboot.", loser, NULL);
	}
}

static struct request *debian_requests(struct config_txt *custom)
{
	config_txt_read_file(custom, DEBIAN_CUSTOM);
	return requests_in(custom);
}

static noreturn void explain_no_request(const struct patient *patient, struct request *skipped)
{
	static struct config_txt custom;

	if (skipped) {
		finding(BAD "%s is under %s, so it has not been applied", skipped->where,
			skipped->line->filter.name);
		if (skipped->beyond_mending)
			check_line(patient, skipped);
		prescribe_addition("Make these changes and reboot.", skipped, &skipped->display,
				   &patient->config);
	}
	if (system_kind() == SYSTEM_PI_DEBIAN && debian_requests(&custom)) {
		finding(BAD DEBIAN_CUSTOM " asks for a display, but config.txt does not yet");
		prescribe("Run: " REWRITE_CONFIG " && sudo reboot");
	}
	finding(BAD "no display is running, and none is %s",
		*patient->config.path ? "saved or in config.txt" : "saved");
	prescribe("To find it, " RUN_SETUP);
}

void check_requests(struct patient *patient)
{
	struct request *skipped = NULL;
	char line[LINE_SIZE];

	config_txt_read(&patient->config);
	if (patient->config.error == EILSEQ) {
		finding(BAD "%s or a file that it includes is not plain text",
			patient->config.path);
		prescribe("Save it as UTF-8, not UTF-16, with LF line ends, and reboot.");
	}
	if (patient->config.error) {
		finding(BAD "cannot read %s or a file that it includes: %s", patient->config.path,
			strerror(patient->config.error));
		prescribe("Run: sudo lcdctl doctor");
	}
	add_saved(patient, add_config(patient, &skipped));
	if (!patient->requests && !patient->count)
		explain_no_request(patient, skipped);

	for (struct request *request = patient->requests; request; request = request->next) {
		if (request->line)
			check_line(patient, request);
		finding(GOOD "%s asks for %s", request->where,
			description_line(&request->display, line));
	}
	for (struct request *request = patient->requests; request; request = request->next)
		check_rivals(request);
}

static void name_difference(const struct request *request, const struct running *running)
{
	char asked[SETTING_SIZE], found[SETTING_SIZE];
	const char *name;
	int id;

	if (!running) {
		finding(BAD "nothing is running for %s", request->where);
		return;
	}

	name = *running->node ? running->node : running->name;
	id = __builtin_ctzll(differences(request, running));
	if (running->display.board != request->display.board)
		finding(BAD "%s asks for %s, but %s is %s", request->where,
			request->display.board->title, name, running->display.board->title);
	else if (id == PARAM_I2C_PATH)
		finding(BAD "%s asks for another bus or chip than %s is on", request->where, name);
	else
		finding(BAD "%s has %s, but %s runs with %s", request->where,
			description_setting(&request->display, id, asked), name,
			description_setting(&running->display, id, found));
}

static bool config_has(const struct config_txt *config, const char *setting)
{
	for (const struct config_line *line = config->lines; line; line = line->next)
		if (line->kind == LINE_PARAM && line->filter.applies != APPLIES_NO &&
		    strstr(line->value, setting))
			return true;
	return false;
}

/* Exits if a reboot is not enough for the firmware to apply @request */
static void check_overlay(const struct config_txt *config, const struct request *request)
{
	const struct description *display = &request->display;
	const char *name = *request->stock ? request->stock : display->board->name;
	const char *label = display->board->wiring == WIRING_GPIO ? "gpio" : "i2c1";
	char line[LINE_SIZE], advice[2 * LINE_SIZE];
	const char *path = display->i2c_path;

	if (!file_exists("%s%s.dtbo", config->overlays, name)) {
		finding(BAD "%s%s.dtbo is missing", config->overlays, name);
		if (system_kind() == SYSTEM_PI_OS && !*request->stock)
			prescribe("Install lcdterm again, and reboot.");
	} else if (!tree_has_label(label)) {
		finding(BAD "the device tree has no label %s, which the overlay needs", label);
	} else if (strstr(path, "i2c0") && request->place.bus == UNSET &&
		   !config_has(config, "i2c_vc=on")) {
		finding(BAD "i2c-path=%s does not switch that bus on", path);
		prescribe("Make this change and reboot.\n"
			  "  In %s, add above line %u:\n    dtparam=i2c_vc=on",
			  request->line->path, request->line->number);
	} else {
		return;
	}

	if (display->board->wiring == WIRING_PLATE)
		prescribe("Use Raspberry Pi OS: the plate cannot do without its overlay.");
	if (system_kind() == SYSTEM_PI_DEBIAN && file_mentions(name, DEBIAN_CUSTOM))
		finding(UNKNOWN DEBIAN_CUSTOM " names that overlay too, to no avail");
	FORMAT(advice, "Make this change, and then run: sudo lcdctl attach %s --save\n"
		"  If that fails, " RUN_SETUP, description_line(display, line));
	prescribe_change(advice, request, NULL);
}

void explain_absence(const struct patient *patient, const struct request *request)
{
	const struct running *running = nearest(patient, request);
	int address = request->display.value[PARAM_ADDR];
	char owner[64];

	if (*request->flaw) {
		finding(BAD "%s needs %s, which is not there", request->where, request->flaw);
		prescribe("Plug that in. If the display has moved, " RUN_SETUP);
	}

	name_difference(request, running);
	if (!running && request->place.bus != UNSET &&
	    *bus_owner(request->place.bus, address, owner)) {
		finding(BAD "0x%02x on i2c-%d is taken by %s", address, request->place.bus, owner);
		prescribe("Take out the line that loads %s, and reboot.\n"
			  "  If that chip is not the display's, " RUN_SETUP, owner);
	}

	if (request->line) {
		check_overlay(&patient->config, request);
		prescribe("Reboot.\n  If you have done so since the line was written, " RUN_SETUP);
	}
	if (running && running->attached &&
	    description_collides(&running->display, &request->display))
		prescribe("Run: sudo lcdctl detach %s && sudo lcdctl restore", running->node);
	check_pins(&request->display, request->place.chip, false, request);
	prescribe("Run: sudo lcdctl restore");
}

void check_it_lasts(const struct request *request)
{
	const struct request *stale = NULL;
	static struct config_txt custom;

	if (!request->line || system_kind() != SYSTEM_PI_DEBIAN)
		return;
	for (const struct request *kept = debian_requests(&custom); kept; kept = kept->next) {
		if (!*kept->flaw && !description_differences(&kept->display, &request->display))
			return;
		if (!kept->display.board || kept->display.board == request->display.board)
			stale = kept;
	}

	finding(BAD "the next kernel update will erase %s, as it is not in " DEBIAN_CUSTOM,
		request->where);
	if (stale && !request->next)
		prescribe_change("To keep the display as it runs now, make this change.", stale,
				 &request->display);
	prescribe_addition("To keep the display as it runs now, make this change.", NULL,
			   &request->display, &custom);
}
