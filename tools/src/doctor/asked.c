// SPDX-License-Identifier: GPL-2.0
/* What the system asks for, against what is running */
#define _GNU_SOURCE
#include <errno.h>
#include <string.h>

#include "doctor/checks.h"
#include "save/save.h"
#include "system/machine.h"
#include "system/search.h"

#define STOCK		"hd44780"	/* how Raspberry Pi's own overlays start */
#define STOCK_HAS	(P(ADDR) | P(WIDTH) | P(HEIGHT) | P(PIN_RS) | P(PIN_EN) | \
			 P(PIN_D4) | P(PIN_D5) | P(PIN_D6) | P(PIN_D7))

/* The parameters in which @running is not as asked. Another bus counts as another i2c-path. */
static uint64_t differences(const struct request *request, const struct running *running)
{
	const struct place *asked = &request->place, *found = &running->place;
	const struct config_line *line = request->line;
	uint64_t mask = description_differences(&request->display, &running->display);
	char node[sizeof(running->node)];

	/* A display is saved with the number that it got, though it asked for none */
	if (!strcmp(running->node, FORMAT(node, "/dev/lcd%d",
					  description_number(&request->display))))
		mask &= ~(P(LCD0) | P(LCD1) | P(LCD2) | P(LCD3));
	mask &= line && starts_with(line->value, STOCK) ? STOCK_HAS : ~P(I2C_PATH);
	if ((asked->bus != found->bus && (asked->bus != UNSET || *request->display.i2c_path)) ||
	    (*asked->chip && *found->chip && strcmp(asked->chip, found->chip)))
		mask |= P(I2C_PATH);
	return mask;
}

/* A display that no request has yet: one that is as @request asks, or else any, or NULL */
static const struct running *nearest(const struct patient *patient, const struct request *request)
{
	const struct running *best = NULL;

	for (const struct running *r = patient->running; r < patient->running + patient->count; r++)
		if (r->display.board && !request_for(patient, r) &&
		    (!best || (differences(request, best) && !differences(request, r))))
			best = r;
	return best;
}

const struct request *request_for(const struct patient *patient, const struct running *running)
{
	const struct request *request = patient->requests;

	while (request && request->running != running)
		request = request->next;
	return request;
}

/* Under a filter that lcdctl cannot judge, a line counts only if its display is running */
static void add(struct patient *patient, struct request request)
{
	const struct running *running = nearest(patient, &request);
	struct request **end = &patient->requests;
	char line[LINE_SIZE];

	if (running && !differences(&request, running))
		request.running = running;
	if (request.line && request.line->filter.applies != APPLIES_YES && !request.running)
		return;
	while (*end)
		end = &(*end)->next;
	*end = allocate(1, sizeof(request));
	**end = request;
	finding(GOOD "%s asks for %s", request.where, description_line(&request.display, line));
}

static void add_config(struct patient *patient)
{
	for (const struct config_line *line = patient->config.lines; line; line = line->next) {
		struct request request = { .line = line, .place.bus = UNSET };

		if (line->filter.applies == APPLIES_NO || !config_display(line, &request.display))
			continue;
		request.where = place_of(line);
		if (board_takes(request.display.board, PARAM_ADDR))
			request.place.bus = overlay_bus(request.display.i2c_path);
		add(patient, request);
	}
}

static void add_saved(struct patient *patient)
{
	struct saved_display *saved;

	for (size_t count = saved_displays(&saved); count--; saved++) {
		char *where = new_string("line %u of " SAVED_DISPLAYS, saved->line);

		if (*saved->problem.text) {
			finding(BAD "%s cannot be used: %s", saved->line ? where : SAVED_DISPLAYS,
				saved->problem.text);
			prescribe("Correct that, and then run: sudo lcdctl restore");
		}
		if (*saved->missing) {
			finding(BAD "%s needs %s, which is not there", where, saved->missing);
			prescribe("Plug that in. If the display has moved, " RUN_SETUP);
		}
		add(patient, (struct request){
		    .where = where, .display = saved->display, .place = saved->place });
	}
}

static bool are_rivals(const struct request *a, const struct request *b)
{
	int bus = a->running && !b->line ? a->running->place.bus : a->place.bus;

	if (!description_collides(&a->display, &b->display))
		return false;
	if (a->display.board->wiring == WIRING_GPIO)
		return !*a->place.chip || !strcmp(a->place.chip, b->place.chip);
	return bus == b->place.bus && !strcmp(a->display.i2c_path, b->display.i2c_path);
}

/* Of two lines for one display, the one that is in effect stays, or else the later */
static void check_rivals(const struct request *first)
{
	for (const struct request *second = first->next; second; second = second->next) {
		bool works = first->running && *first->running->node &&
			     (second->line || !first->running->attached);

		if (!are_rivals(first, second))
			continue;
		finding(BAD "%s and %s ask for the same %s", first->where, second->where,
			first->display.board->wiring == WIRING_GPIO ? "pin" : "address");
		prescribe("At %s, " SET_ASIDE ", and reboot.", (works ? second : first)->where);
	}
}

/* Does Debian's own file ask for @wanted, or with NULL for any display? */
static bool debian_asks_for(const struct description *wanted)
{
	static struct config_txt custom;
	struct description display;

	config_txt_read_file(&custom, DEBIAN_CUSTOM);
	for (const struct config_line *line = custom.lines; line; line = line->next)
		if (config_display(line, &display) &&
		    (!wanted || !description_differences(&display, wanted)))
			return true;
	return false;
}

static noreturn void explain_no_request(const struct config_txt *config)
{
	struct description display;

	for (const struct config_line *line = config->lines; line; line = line->next) {
		if (!config_display(line, &display))
			continue;
		finding(BAD "%s is under %s, and not applied", place_of(line), line->filter.name);
		prescribe("If it is for this Pi, move that display's lines below a line [all]\n"
			  "  at the end of %s, and reboot.\n  If not, " RUN_SETUP, config->path);
	}
	if (system_kind() == SYSTEM_PI_DEBIAN && debian_asks_for(NULL)) {
		finding(BAD DEBIAN_CUSTOM " asks for a display, but config.txt does not yet");
		prescribe(RENEW_INITRAMFS);
	}
	finding(BAD "no display is running, and none is saved%s",
		*config->path ? " or in config.txt" : "");
	prescribe("To find it, " RUN_SETUP);
}

void check_requests(struct patient *patient)
{
	struct config_txt *config = &patient->config;

	config_txt_read(config);
	if (config->error == EILSEQ) {
		finding(BAD "%s or a file that it includes is not plain text", config->path);
		prescribe("Save it as UTF-8, not UTF-16, with LF line ends, and reboot.");
	}
	if (config->error) {
		finding(BAD "cannot read all of %s: %s", config->path, strerror(config->error));
		prescribe("Run: sudo lcdctl doctor");
	}
	check_lines(patient);
	add_config(patient);
	add_saved(patient);
	if (!patient->requests && !patient->count)
		explain_no_request(config);
	for (struct request *request = patient->requests; request; request = request->next)
		check_rivals(request);
}

/* Exits if a reboot is not enough for the firmware to apply @request */
static void check_overlay(const struct config_txt *config, const struct request *request)
{
	const struct description *display = &request->display;
	const char *name = strndupa(request->line->value, strcspn(request->line->value, ",:"));
	const char *label = display->board->wiring == WIRING_GPIO ? "gpio" : "i2c1";
	char line[LINE_SIZE];

	if (!file_exists("%s%s.dtbo", config->overlays, name)) {
		finding(BAD "%s%s.dtbo is missing", config->overlays, name);
		if (system_kind() == SYSTEM_PI_OS && !starts_with(name, STOCK))
			prescribe("Install lcdterm again, and reboot.");
	} else if (!tree_has_label(label)) {
		finding(BAD "the device tree has no label %s, which the overlay needs", label);
	} else if (strstr(display->i2c_path, "i2c0") && request->place.bus == UNSET) {
		finding(BAD "i2c-path=%s does not switch that bus on", display->i2c_path);
		prescribe("See that dtparam=i2c_vc=on is above the first dtoverlay=, and reboot.");
	} else {
		return;
	}

	if (display->board->wiring == WIRING_PLATE)
		prescribe("Use Raspberry Pi OS: the plate cannot do without its overlay.");
	prescribe("At %s, " SET_ASIDE ", and\n  run: sudo lcdctl attach %s --save\n"
		  "  If that fails, " RUN_SETUP, request->where, description_line(display, line));
}

void explain_absence(const struct patient *patient, const struct request *request)
{
	const struct running *running = nearest(patient, request);
	int address = request->display.value[PARAM_ADDR];
	char owner[64], asked[LINE_SIZE], line[LINE_SIZE];

	if (running)
		finding(BAD "%s asks for %s, but %s runs as %s%s", request->where,
			description_line(&request->display, asked),
			*running->node ? running->node : running->name,
			description_line(&running->display, line),
			differences(request, running) == P(I2C_PATH) ? " elsewhere" : "");
	else
		finding(BAD "nothing is running for %s", request->where);
	if (!running && request->place.bus != UNSET &&
	    *bus_owner(request->place.bus, address, owner)) {
		finding(BAD "0x%02x on i2c-%d is taken by %s", address, request->place.bus, owner);
		prescribe("If that is the display, stop loading %s, and reboot.\n"
			  "  If not, " RUN_SETUP, owner);
	}

	if (request->line) {
		check_overlay(&patient->config, request);
		prescribe("Reboot.\n  If you have done so since the line was written, " RUN_SETUP);
	}
	if (running && running->attached &&
	    description_collides(&running->display, &request->display))
		prescribe("Run: sudo lcdctl detach %s && sudo lcdctl restore", running->node);
	check_pins(&request->display, request->place.chip, false);
	prescribe("Run: sudo lcdctl restore");
}

void check_it_lasts(const struct request *request)
{
	if (!request->line || system_kind() != SYSTEM_PI_DEBIAN ||
	    debian_asks_for(&request->display))
		return;
	finding(BAD "the next kernel update will erase %s", request->where);
	prescribe("Copy that display's lines to " DEBIAN_CUSTOM ",\n"
		  "  in the place of any older ones for it.");
}
