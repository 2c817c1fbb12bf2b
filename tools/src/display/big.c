// SPDX-License-Identifier: GPL-2.0
/* lcdctl big: a number in large digits, and its unit in ordinary letters */
#include "commands.h"
#include "display/area.h"
#include "display/figures.h"
#include "display/follow.h"
#include "display/popup.h"
#include "text/input.h"

struct big {
	struct lcd lcd;
	struct area area;
	unsigned int height;
};

/* From the widest. Narrow digits of two rows are thin enough to need no gap. */
enum style { WIDE, NARROW_APART, NARROW };

struct reading {
	struct cells number, unit;
};

/* @len may be more than @cell holds */
struct line {
	struct cell cell[MAX_COLS];
	size_t len;
};

static bool is_digit(uint32_t ch)
{
	return ch >= '0' && ch <= '9';
}

/* The unit starts at the first character that has no figure, or at the blanks before that */
static bool split_unit(struct cells text, struct reading *reading, struct problem *problem)
{
	uint8_t utf8[LCDTERM_UTF8_MAX + 1] = {};
	size_t len = 0, end;

	while (len < text.len && text.cell[len].ch == ' ')
		len++;
	if (len < text.len && text.cell[len].ch == L'−')
		text.cell[len].ch = '-';
	/* Only a first plus is a sign. In 99+ it is the unit. */
	len += len < text.len && text.cell[len].ch == '+';
	while (len < text.len && text.cell[len].ch != '+' && figure_find(text.cell[len].ch, false))
		len++;
	for (end = len; end && text.cell[end - 1].ch == ' ';)
		end--;
	*reading = (struct reading){ { text.cell, end }, { text.cell + end, text.len - end } };
	if (end || !text.len)
		return true;

	lcdterm_text_encode(text.cell[len].ch, utf8);
	return because(problem, "big draws only digits and : . , - + before a unit, not '%s'",
		       utf8);
}

static bool is_minutes(const struct cell cell[2])
{
	return cell[0].ch >= '0' && cell[0].ch <= '5' && is_digit(cell[1].ch);
}

/* In a time such as "12 34", a space stands for the colon that blinks */
static void hide_colons(struct cells number)
{
	const size_t group = sizeof(":34") - 1;
	size_t start = 0, end;

	while (start < number.len && number.cell[start].ch == ' ')
		start++;
	for (end = start; end < number.len && is_digit(number.cell[end].ch);)
		end++;
	if (end - start < 1 || end - start > 2 ||
	    (number.len - end != group && number.len - end != 2 * group))
		return;

	for (const struct cell *at = number.cell + end; at < number.cell + number.len; at += group)
		if ((at->ch != ':' && at->ch != ' ') || !is_minutes(at + 1))
			return;
	for (; end < number.len; end += group)
		if (number.cell[end].ch == ' ')
			number.cell[end].ch = HIDDEN_COLON;
}

static void append(struct line *line, uint32_t ch)
{
	if (line->len < MAX_COLS)
		line->cell[line->len] = (struct cell){ .ch = ch };
	line->len++;
}

static void append_number(struct line *line, struct cells number, enum style style,
			  unsigned int height, unsigned int row)
{
	for (size_t i = 0; i < number.len; i++) {
		uint32_t ch = number.cell[i].ch;
		const struct figure *figure = figure_find(ch, style != WIDE);
		const wchar_t *part = height == 4 ? figure->four_rows[row] : figure->two_rows[row];

		if (i && style != NARROW && !figure_is_punctuation(ch) &&
		    !figure_is_punctuation(number.cell[i - 1].ch))
			append(line, ' ');
		for (; *part; part++)
			append(line, *part);
	}
}

/* Degrees stand at the top, and other units on the base line */
static unsigned int unit_row(struct cells unit, unsigned int height)
{
	for (size_t i = 0; i < unit.len; i++)
		if (wcschr(L"°℃℉", unit.cell[i].ch))
			return 0;
	return height - 1;
}

/* All rows are equally wide */
static struct line make_row(const struct big *big, const struct reading *reading,
			    enum style style, unsigned int row)
{
	bool has_unit = row == unit_row(reading->unit, big->height);
	struct line line = {};

	append_number(&line, reading->number, style, big->height, row);
	for (size_t i = 0; i < reading->unit.len; i++)
		append(&line, has_unit ? reading->unit.cell[i].ch : ' ');
	return line;
}

static enum style choose_style(const struct big *big, const struct reading *reading)
{
	if (make_row(big, reading, WIDE, 0).len <= big->area.width)
		return WIDE;
	if (big->height == 4 && make_row(big, reading, NARROW_APART, 0).len <= big->area.width)
		return NARROW_APART;
	return NARROW;
}

static bool draw(void *job, struct cells text, struct problem *problem)
{
	const struct big *big = job;
	struct reading reading;
	enum style style;
	size_t width;

	if (!split_unit(text, &reading, problem))
		return false;
	hide_colons(reading.number);
	style = choose_style(big, &reading);
	width = make_row(big, &reading, style, 0).len;
	if (width > big->area.width)
		return because(problem, "these digits need %zu columns, but %s has %u", width,
			       big->lcd.path, big->area.width);

	popup_begin(&big->lcd, big->area.popup_ms, reading.unit);
	for (unsigned int row = 0; row < big->height; row++) {
		struct line line = make_row(big, &reading, style, row);

		area_put(&big->area, &big->lcd, row, line.cell, line.len);
	}
	popup_leave(&big->lcd, big->area.popup_ms);
	return true;
}

void command_big(const struct args *args)
{
	const char *wanted = args->option[OPT_HEIGHT];
	unsigned int height = !wanted ? 0 : parse_choice("--height", wanted, "2|4") ? 4 : 2;
	struct big big = { .area = area_from_options(args) };
	struct cells text = input_cells(args);
	unsigned int row = big.area.row;
	struct reading reading;
	struct problem problem;

	cells_join_lines(&text);
	if (!split_unit(text, &reading, &problem))
		fail_usage("%s", problem.text);

	big.lcd = lcd_open_to_write(args);
	big.height = height ?: row + 4 <= big.lcd.info.rows ? 4 : 2;
	if (row + big.height > big.lcd.info.rows)
		fail("big digits need rows %u to %u, but %s is a %ux%u display", row + 1,
		     row + big.height, big.lcd.path, big.lcd.info.cols, big.lcd.info.rows);
	area_fit(&big.area, &big.lcd);
	draw_input(args, &big.lcd, text, draw, &big);
}
