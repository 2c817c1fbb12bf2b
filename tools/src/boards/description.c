// SPDX-License-Identifier: GPL-2.0
/* What a description means: the values in effect, how two differ, and its line */
#include <stdio.h>
#include <string.h>

#include "boards/description.h"

#define FIRST_WIDE_PIN	22	/* DB0 of the overlay lcdterm; DB1 to DB3 follow it */

struct description description_of(const struct board *board)
{
	struct description display = { .board = board };

	for (int id = 0; id < PARAMETERS; id++)
		display.value[id] = parameters[id].kind == KIND_FLAG ? 0 : UNSET;
	display.value[PARAM_WIDTH] = 16;
	display.value[PARAM_HEIGHT] = 2;
	display.value[PARAM_ROM] = LCDTERM_ROM_A00;
	for (int i = 0; board->defaults[i].id; i++)
		display.value[board->defaults[i].id] = board->defaults[i].value;
	return display;
}

static bool has_wide_bus(const struct description *display)
{
	for (int id = PARAM_PIN_D0; id <= PARAM_PIN_D3; id++)
		if (display->value[id] != UNSET)
			return true;
	return false;
}

static bool frees(const struct description *display, enum parameter_id flag, enum parameter_id pin)
{
	return display->value[flag] && description_of(display->board).value[pin] != UNSET;
}

int description_get(const struct description *display, enum parameter_id id)
{
	int value = display->value[id];

	switch (id) {
	case PARAM_PIN_RW:
		return display->value[PARAM_NO_RW] ? UNSET : value;
	case PARAM_PIN_BL:
		return display->value[PARAM_NO_BL] ? UNSET : value;
	case PARAM_NO_RW:
		return frees(display, id, PARAM_PIN_RW);
	case PARAM_NO_BL:
		return frees(display, id, PARAM_PIN_BL);
	case PARAM_BL_ACTIVE_LOW:
		return value && description_get(display, PARAM_PIN_BL) != UNSET;
	case PARAM_PIN_D0 ... PARAM_PIN_D3:
		if (value == UNSET && has_wide_bus(display))
			return FIRST_WIDE_PIN + id - PARAM_PIN_D0;
		return value;
	default:
		return value;
	}
}

int description_number(const struct description *display)
{
	for (int id = PARAM_LCD0; id <= PARAM_LCD3; id++)
		if (display->value[id])
			return id - PARAM_LCD0;
	return UNSET;
}

void description_copy_number(struct description *to, const struct description *from)
{
	for (int id = PARAM_LCD0; id <= PARAM_LCD3; id++)
		to->value[id] = from->value[id];
}

uint64_t description_differences(const struct description *a, const struct description *b)
{
	uint64_t mask = 0;

	if (a->board != b->board)
		return (1ULL << PARAMETERS) - 1;

	for (int id = 0; id < PARAMETERS; id++)
		if (id == PARAM_I2C_PATH ? strcmp(a->i2c_path, b->i2c_path) :
					   description_get(a, id) != description_get(b, id))
			mask |= 1ULL << id;
	return mask;
}

/* The line of a GPIO chip that @id names, or UNSET */
static int gpio_line(const struct description *display, enum parameter_id id)
{
	if (parameters[id].kind != KIND_PIN || display->board->wiring == WIRING_BACKPACK)
		return UNSET;
	return description_get(display, id);
}

bool description_collides(const struct description *a, const struct description *b)
{
	if (a->value[PARAM_ADDR] != UNSET && a->value[PARAM_ADDR] == b->value[PARAM_ADDR])
		return true;

	for (int i = 0; i < PARAMETERS; i++)
		for (int j = 0; j < PARAMETERS; j++)
			if (gpio_line(a, i) != UNSET && gpio_line(a, i) == gpio_line(b, j))
				return true;
	return false;
}

char *description_setting(const struct description *display, enum parameter_id id,
			  char text[SETTING_SIZE])
{
	const struct parameter *parameter = &parameters[id];
	int value = description_get(display, id);

	if (parameter->kind == KIND_PATH && *display->i2c_path)
		snprintf(text, SETTING_SIZE, "%s=%s", parameter->name, display->i2c_path);
	else if (value == UNSET)
		snprintf(text, SETTING_SIZE, "no %s", parameter->name);
	else if (parameter->kind == KIND_FLAG)
		snprintf(text, SETTING_SIZE, "%s%s", parameter->name, value ? "" : "=off");
	else if (parameter->kind == KIND_CHOICE)
		snprintf(text, SETTING_SIZE, "%s=%s", parameter->name, parameter_choice(id, value));
	else if (parameter->kind == KIND_ADDRESS)
		snprintf(text, SETTING_SIZE, "%s=0x%02x", parameter->name, value);
	else
		snprintf(text, SETTING_SIZE, "%s=%d", parameter->name, value);
	return text;
}

/* Starts a dtparam= line wherever one would grow past @limit */
static char *print(const struct description *display, const char *prefix, size_t limit,
		   char text[LINE_SIZE])
{
	struct description plain = description_of(display->board);
	uint64_t changed = description_differences(display, &plain);
	size_t start = 0;

	snprintf(text, LINE_SIZE, "%s%s", prefix, display->board->name);
	for (int id = 0; id < PARAMETERS; id++) {
		char setting[SETTING_SIZE];
		size_t end = strlen(text);

		/* A pin that is gone is told by no_rw or no_bl */
		if (!(changed >> id & 1) ||
		    (id != PARAM_I2C_PATH && description_get(display, id) == UNSET))
			continue;

		description_setting(display, id, setting);
		if (end - start + 1 + strlen(setting) > limit) {
			start = end + 1;
			append_text(text, LINE_SIZE, "\ndtparam=%s", setting);
		} else {
			append_text(text, LINE_SIZE, ",%s", setting);
		}
	}
	return text;
}

char *description_line(const struct description *display, char line[LINE_SIZE])
{
	return print(display, "", LINE_SIZE, line);
}

char *description_config(const struct description *display, char lines[LINE_SIZE])
{
	print(display, "dtoverlay=", CONFIG_LINE_LIMIT, lines);
	return append_text(lines, LINE_SIZE, "\n");
}
