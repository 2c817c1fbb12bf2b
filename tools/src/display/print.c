// SPDX-License-Identifier: GPL-2.0
/* lcdctl print: text that wraps, is cut, scrolls, comes in pages or pops up */
#include <stdlib.h>
#include <time.h>

#include "commands.h"
#include "display/area.h"
#include "display/follow.h"
#include "display/popup.h"
#include "text/input.h"
#include "text/layout.h"

struct print {
	struct lcd lcd;
	struct area area;
	bool whole_screen, cut, scroll;
	struct pace pace;
	uint32_t page_ms;
};

/* With @all_rows, those that the text leaves are blanked */
static void put_layout(const struct print *p, const struct layout *layout, bool all_rows)
{
	for (size_t i = 0; i < (all_rows ? layout->rows : layout->used); i++)
		area_scroll(&p->area, &p->lcd, i, layout->row[i], p->pace);
}

/* An outage does not end this. Only a panel that is still away at the end is an error. */
static void leave_showing(const struct print *p, uint32_t ms)
{
	struct timespec time = { ms / 1000, ms % 1000 * 1000000 };

	lcd_try_sync(&p->lcd);
	nanosleep(&time, NULL);
}

static void draw_pages(const struct print *p, struct layout *layout, struct cells text)
{
	do {
		text = layout_page(layout, text);
		put_layout(p, layout, true);
		leave_showing(p, p->page_ms);
	} while (text.len);
}

static bool report_loss(const struct print *p, size_t lost, struct problem *problem)
{
	const char *plural = lost == 1 ? "" : "s";

	if (p->scroll)
		return because(problem, "%zu character%s did not fit: %s %d cells, and %s", lost,
			       plural, "each line takes one row, which scrolls up to",
			       LCDTERM_FIELD_CELLS, "--cut allows this");
	return because(problem, "%zu character%s did not fit on the %ux%u display: %s", lost,
		       plural, p->lcd.info.cols, p->lcd.info.rows,
		       "--scroll or --pages shows more, and --cut allows this");
}

static bool draw(void *job, struct cells text, struct problem *problem)
{
	const struct print *p = job;
	struct layout layout = {
		.rows = p->lcd.info.rows - p->area.row,
		.cols = p->scroll ? LCDTERM_FIELD_CELLS : p->area.width,
	};

	if (p->page_ms) {
		draw_pages(p, &layout, text);
		return true;
	}

	if (p->whole_screen && !p->cut && !p->scroll)
		layout_wrap(&layout, text);
	else
		layout_cut(&layout, text);
	popup_begin(&p->lcd, p->area.popup_ms, text);
	put_layout(p, &layout, p->whole_screen);
	popup_leave(&p->lcd, p->area.popup_ms);
	return !layout.lost || p->cut || report_loss(p, layout.lost, problem);
}

static struct print print_from_options(const struct args *args)
{
	const char * const *option = args->option;
	struct print p = {
		.area = area_from_options(args),
		.whole_screen = !option[OPT_ROW] && !option[OPT_COL] && !option[OPT_WIDTH],
		.cut = option[OPT_CUT],
		.scroll = option[OPT_SCROLL],
		.page_ms = option_milliseconds(args, OPT_PAGES, SECONDS_A_DAY),
		.pace.rest = option_milliseconds(args, OPT_REST, LCDTERM_MAX_PACE_MS / 1000),
	};

	if (option[OPT_SPEED])
		p.pace.step = 1000 / option_number(args, OPT_SPEED, 1000 / LCDTERM_MIN_STEP_MS, 0);
	if ((p.pace.step || p.pace.rest) && !p.scroll)
		fail_usage("--speed and --rest go with --scroll");
	if (p.scroll && p.page_ms)
		fail_usage("give either --scroll or --pages, not both");
	if (p.area.popup_ms && p.page_ms)
		fail_usage("give either --for or --pages, not both");
	return p;
}

void command_print(const struct args *args)
{
	struct print p = print_from_options(args);
	struct cells text = input_cells(args);

	p.lcd = lcd_open_to_write(args);
	area_fit(&p.area, &p.lcd);
	draw_input(args, &p.lcd, text, draw, &p);
}
