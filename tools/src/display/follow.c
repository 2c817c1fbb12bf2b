// SPDX-License-Identifier: GPL-2.0
/* --follow: each line of an endless input replaces the last */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "display/follow.h"
#include "display/keeper.h"
#include "text/input.h"

/* Four times what the largest display can scroll. The rest of a line is dropped. */
#define MAX_LINE	4096

struct follower {
	const char *path;
	draw_fn *draw;
	void *job;
	uint32_t line[MAX_LINE];
	size_t len;
	unsigned int number;
	bool all_shown;
};

/* Only the first failure is reported, or a log of long lines would flood the terminal */
static void end_line(struct follower *f)
{
	struct text text = { allocate(f->len, sizeof(*text.ch)), f->len };
	struct cells cells;
	struct problem problem;
	bool shown;

	memcpy(text.ch, f->line, f->len * sizeof(*text.ch));
	cells = cells_from_text(text);
	shown = f->draw(f->job, cells, &problem);
	free(cells.cell);

	f->number++;
	if (!shown && f->all_shown)
		notice("%s: line %u: %s (carrying on, and reporting no more)",
		       input_name(f->path), f->number, problem.text);
	f->all_shown &= shown;
	f->len = 0;
}

/* The NUL that ends a C string starts no line */
static void take(struct follower *f, const struct text *text)
{
	for (size_t i = 0; i < text->len; i++) {
		if (text->ch[i] == '\n')
			end_line(f);
		else if (f->len < MAX_LINE && (f->len || text->ch[i]))
			f->line[f->len++] = text->ch[i];
	}
}

/* Not fread(), which would wait for a full buffer */
static size_t read_some(const struct follower *f, FILE *file, uint8_t bytes[BUFSIZ])
{
	ssize_t size = read(fileno(file), bytes, BUFSIZ);

	if (size < 0)
		fail("cannot read %s: %s", input_name(f->path), strerror(errno));
	return size;
}

/* A line that fails does not end the input, but makes the result false */
static bool follow(const struct args *args, draw_fn *draw, void *job)
{
	struct follower f = {
		.path = args->option[OPT_FILE] ?: "-", .draw = draw, .job = job, .all_shown = true,
	};
	FILE *file = input_open(f.path);
	uint8_t bytes[BUFSIZ];
	size_t size = read_some(&f, file, bytes);
	struct reader reader = reader_start(bytes, size);
	uint32_t decoded[READER_MAX];
	struct text text = { decoded, 0 };
	struct problem problem;

	for (; size; size = read_some(&f, file, bytes)) {
		for (size_t i = 0; i < size; i++, text.len = 0) {
			if (!reader_feed(&reader, bytes[i], &text, &problem))
				input_fail(f.path, &problem);
			take(&f, &text);
		}
	}

	if (!reader_finish(&reader, &text, &problem))
		input_fail(f.path, &problem);
	take(&f, &text);
	if (f.len && f.line[0] != DOS_END_OF_FILE)
		end_line(&f);
	return f.all_shown;
}

void draw_input(const struct args *args, const struct lcd *lcd, struct cells text, draw_fn *draw,
		void *job)
{
	struct problem problem;
	bool shown = args->option[OPT_FOLLOW] ? follow(args, draw, job) : draw(job, text, &problem);

	free(text.cell);
	if (args->option[OPT_FOR])
		keeper_wait();
	lcd_sync(lcd);
	if (!shown && !args->option[OPT_FOLLOW])
		notice("%s", problem.text);
	if (!shown)
		exit(EXIT_FAILURE);
}
