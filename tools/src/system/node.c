// SPDX-License-Identifier: GPL-2.0
/* The display that a node of the device tree describes */
#include <arpa/inet.h>
#include <limits.h>
#include <string.h>

#include "boards/properties.h"
#include "system/files.h"
#include "system/node.h"

#define GPIO_CELLS	3	/* the chip, the line and its flags, on most boards */
#define GPIO_ACTIVE_LOW	1

struct property {
	int size;	/* negative if it is absent */
	union {
		char text[256];
		uint32_t cells[64];
	};
};

static struct property read_property(const char *node, const char *name)
{
	struct property property = {};

	property.size = READ(property.text, "%s/%s", node, name);
	return property;
}

static int cell(const struct property *property, int index)
{
	if (property->size < (index + 1) * (int)sizeof(uint32_t))
		return UNSET;
	return ntohl(property->cells[index]) > INT_MAX ? INT_MAX : ntohl(property->cells[index]);
}

static int read_cell(const char *node, const char *name)
{
	struct property property = read_property(node, name);

	return cell(&property, 0);
}

static bool is_compatible(const char *node, const char *name)
{
	struct property list = read_property(node, "compatible");

	for (int at = 0; at < list.size; at += strlen(list.text + at) + 1)
		if (!strcmp(list.text + at, name))
			return true;
	return false;
}

static const struct board *board_of_node(const char *node, const char *pins)
{
	if (is_compatible(node, boards[BOARD_GPIO].compatible) ||
	    is_compatible(node, OLED_COMPATIBLE) || is_compatible(node, "hit,hd44780")) {
		if (pins && is_compatible(pins, "microchip,mcp23017"))
			return &boards[BOARD_PLATE];
		if (pins && (is_compatible(pins, "nxp,pcf8574") ||
			     is_compatible(pins, "nxp,pcf8574a")))
			return &boards[BOARD_PCF8574];
		return &boards[BOARD_GPIO];
	}

	for (int i = 0; i < BOARDS; i++)
		if (is_compatible(node, boards[i].compatible))
			return &boards[i];
	return NULL;
}

static void read_value(struct description *display, const char *node, enum parameter_id id)
{
	struct property property = read_property(node, parameters[id].property);

	if (property.size < 0)
		return;
	if (parameters[id].kind == KIND_FLAG)
		display->value[id] = 1;
	else if (parameters[id].kind != KIND_CHOICE)
		display->value[id] = cell(&property, 0);
	else
		for (int i = 0; parameter_choice(id, i); i++)
			if (!strcmp(property.text, parameter_choice(id, i)))
				display->value[id] = i;
}

/* @gpio_cells is the size of each entry of a list of GPIOs */
static void read_pins(struct description *display, const char *node, const struct pin_list *list,
		      int gpio_cells)
{
	struct property property = read_property(node, list->of_gpios);
	int stride = gpio_cells, line = gpio_cells - 2, count;
	enum parameter_id first = list->first;

	if (property.size < 0) {
		property = read_property(node, list->of_bits);
		stride = 1;
		line = 0;
	} else if (first == PARAM_PIN_BL && property.size) {
		display->value[PARAM_BL_ACTIVE_LOW] = cell(&property, line + 1) & GPIO_ACTIVE_LOW;
	}

	count = property.size / (int)sizeof(uint32_t) / stride;
	if (first == PARAM_PIN_D0 && (count <= 4 || !board_takes(display->board, first)))
		first = PARAM_PIN_D4;
	for (enum parameter_id id = first; id <= list->last; id++)
		if (board_takes(display->board, id))
			display->value[id] = cell(&property, (id - first) * stride + line);
}

static void read_wiring(struct description *display, const char *node, const char *pins)
{
	int cells = pins ? read_cell(pins, "#gpio-cells") : UNSET;

	if (display->board->wiring == WIRING_PLATE) {
		display->value[PARAM_SAINSMART] = read_cell(node, "backlight-gpios") != UNSET;
		return;
	}

	/* Allwinner's chips have a third cell, for the bank */
	for (size_t i = 0; i < ARRAY_SIZE(pin_lists); i++)
		read_pins(display, node, &pin_lists[i], cells == 3 ? cells + 1 : GPIO_CELLS);
	if (display->board->wiring == WIRING_BACKPACK) {
		display->value[PARAM_NO_RW] = display->value[PARAM_PIN_RW] == UNSET;
		display->value[PARAM_NO_BL] = display->value[PARAM_PIN_BL] == UNSET;
	}
}

static int read_light(const char *node)
{
	struct property chip = read_property(node, "lcdterm,light-chip");
	int address = read_cell(node, "lcdterm,light-address");

	for (int i = 0; light_chips[i].name; i++)
		if (!strcmp(chip.text, light_chips[i].chip) && address == light_chips[i].address)
			return i;
	return UNSET;
}

bool description_from_node(struct description *display, const char *node, const char *pins)
{
	const struct board *board = board_of_node(node, pins);
	struct property name = read_property(node, "name");

	if (!board)
		return false;
	*display = description_of(board);

	for (int id = 0; id < PARAMETERS; id++)
		if (parameters[id].property && board_takes(board, id))
			read_value(display, node, id);
	read_wiring(display, node, pins);
	display->value[PARAM_LIGHT] = read_light(node);
	display->value[PARAM_OLED] |= is_compatible(node, OLED_COMPATIBLE);
	if (pins && board_takes(board, PARAM_ADDR) && read_cell(node, "reg") == UNSET)
		display->value[PARAM_ADDR] = read_cell(pins, "reg");

	/* The overlays name the node of lcd0 so */
	if (strlen(name.text) == strlen("lcd-0") && !strncmp(name.text, "lcd-", 4) &&
	    name.text[4] >= '0' && name.text[4] <= '3')
		display->value[PARAM_LCD0 + name.text[4] - '0'] = 1;
	return true;
}
