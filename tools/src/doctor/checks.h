/* SPDX-License-Identifier: GPL-2.0 */
/* The doctor's checks, in their order. Each prints what it finds, and exits at a fault. */
#ifndef LCDCTL_CHECKS_H
#define LCDCTL_CHECKS_H

#include <stdio.h>
#include <stdlib.h>

#include "system/config_txt.h"
#include "system/running.h"

#define GOOD		"ok:      "
#define BAD		"PROBLEM: "
#define UNKNOWN		"unknown: "
#define NEXT_STEP	"\nNext step: "

#define RUN_SETUP	"run: sudo lcdctl setup"
/* A comment keeps the user's words */
#define SET_ASIDE	"put a # before that display's lines"
#define RENEW_INITRAMFS	"Run: sudo update-initramfs -u -k all && sudo reboot"

#define finding(format, ...)	printf(format "\n", ##__VA_ARGS__)
/* Ends the examination with the one thing to do */
#define prescribe(...)		(finding(NEXT_STEP __VA_ARGS__), exit(EXIT_FAILURE))

/**
 * struct request - a display in config.txt, as the firmware reads it, or a saved one
 * @next: the one after it
 * @where: "line 3 of /boot/firmware/config.txt"
 * @line: that line, or NULL for a saved display
 * @display: what it asks for
 * @place: its bus and its chip, where they are known
 * @running: the display that is running for it, or NULL
 */
struct request {
	struct request *next;
	char *where;
	const struct config_line *line;
	struct description display;
	struct place place;
	const struct running *running;
};

/**
 * struct patient - the system
 * @config: its config.txt
 * @requests: the displays that it asks for
 * @running: those that it has
 * @count: how many it has
 */
struct patient {
	struct config_txt config;
	struct request *requests;
	struct running *running;
	size_t count;
};

static inline char *place_of(const struct config_line *line)
{
	return new_string("line %u of %s", line->number, line->path);
}

void check_module(bool wanted);
/* Is @path free for a display? @running is the one that should have it, or NULL. */
void check_name(const char *path, const struct running *running);
/* Does the firmware read each line about a display as it was written? */
void check_lines(const struct patient *patient);
/* Fills in the requests, and pairs each with what is running for it */
void check_requests(struct patient *patient);
const struct request *request_for(const struct patient *patient, const struct running *running);
noreturn void explain_absence(const struct patient *patient, const struct request *request);
void check_pins(const struct description *display, const char *chip, bool are_claimed);
void check_chip(const struct patient *patient, const struct running *running,
		const struct request *request);
/* Is a display on GPIO pins asked for, where the one that is there may be on I2C? */
void check_pins_are_meant(const struct patient *patient, const struct request *request);
/* Will Debian's next kernel update keep @request? */
void check_it_lasts(const struct request *request);
void check_container(const char *path);
void check_node(const struct patient *patient, const char *path);

#endif
