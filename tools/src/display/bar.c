// SPDX-License-Identifier: GPL-2.0
/* lcdctl bar: a bar graph of block elements, which the driver draws */
#include "commands.h"
#include "display/area.h"
#include "display/follow.h"
#include "display/popup.h"
#include "text/input.h"

#define DOTS_PER_CELL	5

/* Of Unicode's eighths, those that the driver's font draws 0 to 5 dots wide */
static const uint32_t blocks[] = { ' ', L'▏', L'▍', L'▌', L'▊', FULL_BLOCK };

struct bar {
	struct lcd lcd;
	struct area area;
	struct cells label;
	double percent;
};

static bool draw(void *job, struct cells label, struct problem *problem)
{
	const struct bar *bar = job;
	unsigned int dots, room = bar->area.width;
	struct cell line[MAX_COLS];
	size_t len;

	if (label.len && label.len + 1 >= room)
		return because(problem,
			       "the label leaves no room for a bar: it can have %u characters at most",
			       room > 2 ? room - 2 : 0);
	for (len = 0; len < label.len; len++)
		line[len] = label.cell[len];
	if (len)
		line[len++] = (struct cell){ .ch = ' ' };

	dots = (room - len) * DOTS_PER_CELL * bar->percent / 100 + 0.5;
	while (dots) {
		unsigned int width = dots < DOTS_PER_CELL ? dots : DOTS_PER_CELL;

		line[len++] = (struct cell){ .ch = blocks[width] };
		dots -= width;
	}
	popup_begin(&bar->lcd, bar->area.popup_ms, label);
	area_put(&bar->area, &bar->lcd, 0, line, len);
	popup_leave(&bar->lcd, bar->area.popup_ms);
	return true;
}

/* Takes from @line its leading blanks, or with @blanks false its first word */
static size_t take(struct cells *line, bool blanks)
{
	size_t len = 0;

	while (len < line->len && (line->cell[len].ch == ' ') == blanks)
		len++;
	line->cell += len;
	line->len -= len;
	return len;
}

/* A line is a percentage, and perhaps a label in place of the command's */
static bool draw_line(void *job, struct cells line, struct problem *problem)
{
	char number[MAX_COLS * LCDTERM_UTF8_MAX + 1] = "";
	struct bar *bar = job;
	size_t len;

	take(&line, true);
	len = take(&line, false);
	if (!len)
		return true;

	cells_encode(line.cell - len, len < MAX_COLS ? len : MAX_COLS, (uint8_t *)number);
	if (!read_percent(number, &bar->percent))
		return because(problem, "'%.40s' is not a percentage from 0 to 100", number);

	take(&line, true);
	if (line.len == 1 && line.cell->ch == '%')
		line.len = 0;
	return draw(bar, line.len ? line : bar->label, problem);
}

void command_bar(const struct args *args)
{
	int numbers = args->option[OPT_FOLLOW] ? 0 : 1;
	struct bar bar = { .area = area_from_options(args) };

	if (args->words < numbers)
		fail_usage("bar needs a PERCENT, or --follow to read them from standard input");
	if (numbers)
		bar.percent = parse_percent("PERCENT", args->word[0]);
	bar.label = cells_from_text(input_words(args->word + numbers, args->words - numbers));
	cells_join_lines(&bar.label);

	bar.lcd = lcd_open_to_write(args);
	area_fit(&bar.area, &bar.lcd);
	draw_input(args, &bar.lcd, bar.label, numbers ? draw : draw_line, &bar);
}
