// SPDX-License-Identifier: GPL-2.0
/* Reads a line into a description, and says what is wrong with it */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "util.h"

#define LAST_BACKPACK_PIN	7
#define LAST_GPIO_PIN		65535
#define LINE_CELLS		40	/* of a controller's two lines */
#define SPLIT_BY_DEFAULT	16	/* the width at which one row is two halves */

#define refuse(id, ...)	blame(problem, 0, id, __VA_ARGS__)

/* Adds @name to a list that ends the problem's text */
static void offer(struct problem *problem, const char *name, bool first, bool last)
{
	if (problem)
		APPEND(problem->text, "%s %s", first ? "" : last ? " or" : ",", name);
}

/* Decimal, or hexadecimal after 0x. UNSET if it is neither. */
static int read_number(const char *text)
{
	bool hex = !strncasecmp(text, "0x", 2);
	const char *digits = hex ? text + 2 : text;
	unsigned long long value;

	if (!*digits || digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789")])
		return UNSET;
	value = strtoull(digits, NULL, hex ? 16 : 10);
	return value > INT_MAX ? UNSET : (int)value;
}

static int read_truth(const char *text)
{
	static const char * const words[] = { "off", "on", "no", "yes", "n", "y", "false", "true" };
	int number = read_number(text);

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcmp(text, words[i]))
			return i % 2;
	return number == UNSET ? UNSET : !!number;
}

static bool set_flag(struct description *display, int id, const char *text, struct problem *problem)
{
	const char *name = parameters[id].name;
	int value = text ? read_truth(text) : 1;

	if (id <= PARAM_LCD3 && value != 1)
		return refuse(id, "%s takes no value", name);
	if (value == UNSET)
		return refuse(id, "%s is '%s'; it must be on or off", name, text);

	for (int other = PARAM_LCD0; id <= PARAM_LCD3 && other <= PARAM_LCD3; other++)
		display->value[other] = 0;
	display->value[id] = value;
	return true;
}

static bool set_choice(struct description *display, int id, const char *text,
		       struct problem *problem)
{
	for (int i = 0; parameter_choice(id, i); i++) {
		if (!strcmp(text, parameter_choice(id, i))) {
			display->value[id] = i;
			return true;
		}
	}

	refuse(id, "%s is '%s'; it must be", parameters[id].name, text);
	for (int i = 0; parameter_choice(id, i); i++)
		offer(problem, parameter_choice(id, i), !i, !parameter_choice(id, i + 1));
	return false;
}

static bool set_path(struct description *display, const char *text, struct problem *problem)
{
	static const char allowed[] =
		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/@._+-";

	if (text[strspn(text, allowed)] || strlen(text) >= sizeof(display->i2c_path))
		return refuse(PARAM_I2C_PATH,
			      "i2c-path is '%s'; it must be a path in the device tree, of up to %zu characters",
			      text, sizeof(display->i2c_path) - 1);
	COPY(display->i2c_path, text);
	return true;
}

/* @text is how the user wrote @value */
static bool check_range(const struct board *board, int id, int value, const char *text,
			struct problem *problem)
{
	const struct parameter *parameter = &parameters[id];
	bool is_bit = parameter->kind == KIND_PIN && board->wiring == WIRING_BACKPACK;
	int max = is_bit ? LAST_BACKPACK_PIN :
		  parameter->kind == KIND_PIN ? LAST_GPIO_PIN : parameter->max;

	if (id == PARAM_SLOTS && value != parameter->min && value != max)
		return refuse(id, "slots is '%s'; it must be %d or %d", text, parameter->min, max);
	if (value >= parameter->min && value <= max)
		return true;

	if (parameter->kind == KIND_ADDRESS)
		return refuse(id, "addr is '%s'; it must be 0x%02x to 0x%02x, written with its 0x",
			      text, parameter->min, max);
	if (parameter->kind == KIND_PIN && !is_bit)
		return refuse(id,
			      "%s is '%s'; it must be the number of a GPIO", parameter->name, text);
	return refuse(id, "%s is '%s'; it must be %s%d to %d",
		      parameter->name, text, is_bit ? "a bit of the backpack's chip, " : "",
		      parameter->min, max);
}

static bool set_number(struct description *display, int id, const char *text,
		       struct problem *problem)
{
	int value = read_number(text);

	if (!check_range(display->board, id, value, text, problem))
		return false;
	display->value[id] = value;

	/* As in the overlay, a pin that is named after it was freed is back */
	if (id == PARAM_PIN_RW)
		display->value[PARAM_NO_RW] = 0;
	if (id == PARAM_PIN_BL)
		display->value[PARAM_NO_BL] = 0;
	return true;
}

static bool refuse_parameter(const struct board *board, int id, const char *name,
			     struct problem *problem)
{
	int takers[BOARDS], count = 0;

	for (int i = 0; id >= 0 && i < BOARDS; i++)
		if (board_takes(&boards[i], id))
			takers[count++] = i;

	refuse(id, "%s has no parameter '%s'%s", board->name, name, count ? "; that is for" : "");
	for (int i = 0; i < count; i++)
		offer(problem, boards[takers[i]].name, !i, i == count - 1);
	return false;
}

/* @text is NULL if the setting has no = */
static bool set(struct description *display, const char *name, const char *text,
		struct problem *problem)
{
	int id = parameter_find(name);

	if (id < 0 || !board_takes(display->board, id))
		return refuse_parameter(display->board, id, name, problem);
	if (parameters[id].kind == KIND_FLAG)
		return set_flag(display, id, text, problem);
	if (!text || !*text)
		return refuse(id, "%s needs a value after an =", name);
	if (parameters[id].kind == KIND_CHOICE)
		return set_choice(display, id, text, problem);
	if (parameters[id].kind == KIND_PATH)
		return set_path(display, text, problem);
	return set_number(display, id, text, problem);
}

static char *copy(const char *text, size_t size)
{
	return memcpy(allocate(size + 1, 1), text, size);
}

static bool set_sized(struct description *display, const char *setting, size_t size,
		      struct problem *problem)
{
	char *words = copy(setting, size), *text = words;
	const char *name = strsep(&text, "=");
	bool right = set(display, name, text, problem);

	free(words);
	return right;
}

bool description_set(struct description *display, const char *setting, struct problem *problem)
{
	return set_sized(display, setting, strlen(setting), problem);
}

bool description_set_all(struct description *display, const char *settings,
			 struct problem *problem)
{
	while (*settings) {
		size_t size = strcspn(settings, ",");

		if (size && !set_sized(display, settings, size, problem))
			return false;
		settings += size ?: 1;
	}
	return true;
}

/* A description from a device-tree node has not been through the parser */
static bool check_ranges(const struct description *display, struct problem *problem)
{
	for (int id = 0; id < PARAMETERS; id++) {
		enum parameter_kind kind = parameters[id].kind;
		int value = description_get(display, id);
		char text[16];

		if (value == UNSET || kind == KIND_FLAG || kind == KIND_CHOICE)
			continue;
		snprintf(text, sizeof(text), kind == KIND_ADDRESS ? "0x%02x" : "%d", value);
		if (!check_range(display->board, id, value, text, problem))
			return false;
	}
	return true;
}

static bool check_pins(const struct description *display, struct problem *problem)
{
	struct description plain = description_of(display->board);

	for (int id = PARAM_PIN_RS; id <= PARAM_PIN_D7; id++) {
		int pin = description_get(display, id);

		for (int other = PARAM_PIN_RS; pin != UNSET && other < id; other++)
			if (description_get(display, other) == pin)
				return refuse(pin == plain.value[id] ? other : id,
					      "%s and %s are both %d", parameters[other].name,
					      parameters[id].name, pin);
	}

	if (display->value[PARAM_READ_ENABLE] && board_takes(display->board, PARAM_PIN_RW) &&
	    description_get(display, PARAM_PIN_RW) == UNSET)
		return refuse(PARAM_READ_ENABLE, "read_enable needs pin_rw");
	return true;
}

static bool check_size(const struct description *display, struct problem *problem)
{
	int cols = display->value[PARAM_WIDTH], rows = display->value[PARAM_HEIGHT];
	bool has_second = display->value[PARAM_PIN_EN2] != UNSET;

	if (rows > 1 && cols > LINE_CELLS)
		return refuse(PARAM_WIDTH, "display_width is %d; with %d rows it must be 1 to %d",
			      cols, rows, LINE_CELLS);
	if (rows <= 2 && has_second)
		return refuse(PARAM_PIN_EN2, "pin_en2 is for a panel of four rows, not a %dx%d",
			      cols, rows);
	if (rows <= 2 || cols <= LINE_CELLS / 2 || has_second ||
	    display->board->wiring == WIRING_NONE)
		return true;
	if (board_takes(display->board, PARAM_PIN_EN2))
		return refuse(PARAM_PIN_EN2, "a %dx%d panel needs pin_en2, its second E pin",
			      cols, rows);
	return refuse(PARAM_WIDTH, "a %dx%d panel has two controllers, and %s drives only one",
		      cols, rows, display->board->name);
}

static bool check_panel(const struct description *display, struct problem *problem)
{
	const int *value = display->value;
	bool one_row = value[PARAM_HEIGHT] == 1;
	bool split = value[PARAM_SPLIT_ROW] ||
		     (value[PARAM_WIDTH] == SPLIT_BY_DEFAULT && !value[PARAM_LINEAR_ROW]);

	if (value[PARAM_LINEAR_ROW] && !one_row)
		return refuse(PARAM_LINEAR_ROW, "linear_row needs display_height=1");
	if (value[PARAM_SPLIT_ROW] &&
	    (!one_row || value[PARAM_WIDTH] % 2 || value[PARAM_WIDTH] > LINE_CELLS))
		return refuse(PARAM_SPLIT_ROW,
			      "split_row needs display_height=1 and an even display_width of up to %d",
			      LINE_CELLS);
	if (value[PARAM_SPLIT_ROW] && value[PARAM_LINEAR_ROW])
		return refuse(PARAM_SPLIT_ROW, "split_row and linear_row are opposites");
	if (value[PARAM_FONT_5X10] && (!one_row || split))
		return refuse(PARAM_FONT_5X10,
			      "font_5x10 needs one row that is not split, and so linear_row on a 16x1");
	return true;
}

static bool check_rom(const struct description *display, struct problem *problem)
{
	bool is_st7032 = display->board == &boards[BOARD_ST7032];
	int rom = display->value[PARAM_ROM];

	if (display->value[PARAM_OLED] && rom == LCDTERM_ROM_A02)
		return refuse(PARAM_ROM, "an OLED has no ROM a02");
	if (!is_st7032 && rom == LCDTERM_ROM_ST7032)
		return refuse(PARAM_ROM, "rom=st7032 is for %s", boards[BOARD_ST7032].name);
	if (is_st7032 && rom != LCDTERM_ROM_ST7032 && rom != LCDTERM_ROM_ASCII)
		return refuse(PARAM_ROM, "an ST7032 has no ROM %s; it must be st7032 or ascii",
			      parameter_choice(PARAM_ROM, rom));
	return true;
}

bool description_check(const struct description *display, struct problem *problem)
{
	return check_ranges(display, problem) && check_pins(display, problem) &&
	       check_size(display, problem) && check_panel(display, problem) &&
	       check_rom(display, problem);
}

bool description_parse(struct description *display, const char *line, struct problem *problem)
{
	size_t size = strcspn(line, ",");
	char *name = copy(line, size);
	const struct board *board = board_find(name);

	if (!board) {
		refuse(-1, "there is no board '%s'; it must be", name);
		for (int i = 0; i < BOARDS; i++)
			offer(problem, boards[i].name, !i, i == BOARDS - 1);
	}
	free(name);
	if (!board)
		return false;

	*display = description_of(board);
	return description_set_all(display, line + size, problem) &&
	       description_check(display, problem);
}
