// SPDX-License-Identifier: GPL-2.0
/* Between a description and the properties that the driver reads */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "boards/parse.h"
#include "boards/properties.h"
#include "util.h"

const struct pin_list pin_lists[PIN_LISTS] = {
	{ "rs-gpios", "lcdterm,rs-pin", PARAM_PIN_RS, PARAM_PIN_RS },
	{ "rw-gpios", "lcdterm,rw-pin", PARAM_PIN_RW, PARAM_PIN_RW },
	{ "enable-gpios", "lcdterm,enable-pins", PARAM_PIN_EN, PARAM_PIN_EN2 },
	{ "backlight-gpios", "lcdterm,backlight-pin", PARAM_PIN_BL, PARAM_PIN_BL },
	{ "data-gpios", "lcdterm,data-pins", PARAM_PIN_D0, PARAM_PIN_D7 },
};

#define append(...)	append_text(line, NEW_DEVICE_SIZE, __VA_ARGS__)

static void append_pins(char line[NEW_DEVICE_SIZE], const struct description *display,
			const struct pin_list *list)
{
	bool bits = display->board->wiring == WIRING_BACKPACK, begun = false;

	for (enum parameter_id id = list->first; id <= list->last; id++) {
		int pin = description_get(display, id);

		if (pin == UNSET)
			continue;
		if (begun)
			append(",%d", pin);
		else
			append(" %s=%d", bits ? list->of_bits : list->of_gpios, pin);
		begun = true;
	}
}

static void append_value(char line[NEW_DEVICE_SIZE], const struct description *display,
			 enum parameter_id id)
{
	const struct parameter *parameter = &parameters[id];
	int value = description_get(display, id);

	if (!parameter->property || value == UNSET)
		return;
	if (parameter->kind == KIND_CHOICE)
		append(" %s=%s", parameter->property, parameter_choice(id, value));
	else if (parameter->kind == KIND_ADDRESS)
		append(" %s=0x%02x", parameter->property, value);
	else if (parameter->kind != KIND_FLAG)
		append(" %s=%d", parameter->property, value);
	else if (value)
		append(" %s", parameter->property);
}

bool properties_for_new_device(const struct description *display, const struct place *place,
			       char line[NEW_DEVICE_SIZE])
{
	bool oled_by_name = display->value[PARAM_OLED] && display->board->wiring == WIRING_GPIO;
	int light = display->value[PARAM_LIGHT];
	char label[LINE_SIZE];

	*line = '\0';
	if (place->bus != UNSET)
		append("bus=%d ", place->bus);
	if (*place->chip)
		append("chip=\"%s\" ", place->chip);
	append("compatible=%s", oled_by_name ? OLED_COMPATIBLE : display->board->compatible);
	if (description_number(display) != UNSET)
		append(" alias=%d", description_number(display));

	for (int id = 0; id < PARAMETERS; id++)
		if (id != PARAM_OLED || !oled_by_name)
			append_value(line, display, id);
	for (size_t i = 0; i < ARRAY_SIZE(pin_lists); i++)
		append_pins(line, display, &pin_lists[i]);
	if (light != UNSET)
		append(" lcdterm,light-chip=%s lcdterm,light-address=0x%02x",
		       light_chips[light].chip, light_chips[light].address);

	append(" label=\"%s\"", description_line(display, label));
	return strlen(line) < NEW_DEVICE_SIZE - 1;
}

/* Copies the value of the word @name, without its quotes. False if there is none that fits. */
static bool find_word(const char *text, const char *name, char *value, size_t room)
{
	while (*text) {
		size_t name_size = strcspn(text, "=\n "), size;
		bool wanted = name_size == strlen(name) && !strncmp(text, name, name_size), quoted;

		text += name_size + (text[name_size] == '=');
		quoted = *text == '"';
		text += quoted;
		size = strcspn(text, quoted ? "\"" : "\n ");
		if (wanted) {
			snprintf(value, room, "%.*s", (int)size, text);
			return size < room;
		}
		text += size;
		text += strspn(text, "\"\n ");
	}
	return false;
}

bool description_from_attached(struct description *display, struct place *place, const char *text)
{
	char word[LINE_SIZE];

	*place = (struct place){ .bus = UNSET };
	if (find_word(text, "bus", word, sizeof(word)))
		place->bus = atoi(word);
	find_word(text, "chip", place->chip, sizeof(place->chip));
	return find_word(text, "label", word, sizeof(word)) &&
	       description_parse(display, word, NULL);
}
