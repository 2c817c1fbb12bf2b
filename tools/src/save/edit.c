// SPDX-License-Identifier: GPL-2.0
/* Changing files so that each is either as it was or whole, whatever happens meanwhile */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "save/edit.h"
#include "system/files.h"
#include "util.h"

#define MAX_FILE	(1024 * 1024)
#define OLD_COPY	".before-lcdctl"
#define DRAFT		".lcdctl-draft"
#define COPY_DRAFT	".lcdctl-draft-copy"
#define NAME_SIZE	(PATH_MAX + sizeof(COPY_DRAFT))

struct line {
	char *text;
	const char *end;
	bool dropped;
	char *added;
};

/**
 * struct edit - a file
 * @next: in the plan
 * @path: where it really is, so that a link to it stays a link
 * @old: its text, or NULL if it does not exist
 * @count: of its lines
 * @lines: from 1. Line 0 is empty, and only has lines added after it.
 */
struct edit {
	struct edit *next;
	char path[PATH_MAX];
	char *old;
	unsigned int count;
	struct line *lines;
};

struct save_plan {
	struct edit *edits;
};

struct save_plan *save_begin(void)
{
	return allocate(1, sizeof(struct save_plan));
}

void save_end(struct save_plan *plan)
{
	for (struct edit *next, *edit = plan->edits; edit; edit = next) {
		next = edit->next;
		for (unsigned int i = 0; i <= edit->count; i++) {
			free(edit->lines[i].text);
			free(edit->lines[i].added);
		}
		free(edit->lines);
		free(edit->old);
		free(edit);
	}
	free(plan);
}

/* *@text is NULL for a file that does not exist */
static bool read_whole(const char *path, char **text)
{
	const char *why = NULL;
	ssize_t size;

	*text = allocate(MAX_FILE + 1, 1);
	size = read_file(*text, MAX_FILE + 1, "%s", path);
	if (size < 0 && errno != ENOENT)
		why = strerror(errno);
	else if (size == MAX_FILE)
		why = "it is too large";
	else if (size > 0 && strlen(*text) != (size_t)size)
		why = "it is not plain text; if it is in UTF-16, save it as UTF-8";
	if (why)
		notice("cannot read %s: %s", path, why);
	if (why || size < 0) {
		free(*text);
		*text = NULL;
	}
	return !why;
}

static void split_lines(struct edit *edit)
{
	const char *at = edit->old ? edit->old : "";
	size_t most = 2;

	for (const char *c = at; *c; c++)
		most += *c == '\n';
	edit->lines = allocate(most, sizeof(*edit->lines));
	while (*at) {
		struct line *line = &edit->lines[++edit->count];
		size_t len = strcspn(at, "\n");

		line->end = !at[len] ? "" : len && at[len - 1] == '\r' ? "\r\n" : "\n";
		len -= *line->end == '\r';
		line->text = memcpy(allocate(len + 1, 1), at, len);
		at += len + strlen(line->end);
	}
}

struct edit *edit_file(struct save_plan *plan, const char *path)
{
	struct edit **link, *edit;
	char real[PATH_MAX], *old;

	if (!realpath(path, real))
		snprintf(real, sizeof(real), "%s", path);
	for (link = &plan->edits; *link; link = &(*link)->next)
		if (!strcmp((*link)->path, real))
			return *link;
	if (!read_whole(real, &old))
		return NULL;

	edit = allocate(1, sizeof(*edit));
	COPY(edit->path, real);
	edit->old = old;
	split_lines(edit);
	*link = edit;
	return edit;
}

unsigned int edit_count(const struct edit *edit)
{
	return edit->count;
}

const char *edit_line(const struct edit *edit, unsigned int number)
{
	return number && number <= edit->count ? edit->lines[number].text : "";
}

bool edit_has_added(const struct edit *edit, const char *lines)
{
	const char *added = edit->lines[edit->count].added;

	return added && strstr(added, lines);
}

bool edit_has_dropped(const struct edit *edit, unsigned int number)
{
	return number > edit->count || edit->lines[number].dropped;
}

bool edit_drop(struct edit *edit, unsigned int number)
{
	if (edit_has_dropped(edit, number))
		return false;
	edit->lines[number].dropped = true;
	return true;
}

void edit_add(struct edit *edit, unsigned int number, const char *lines)
{
	struct line *line = &edit->lines[number < edit->count ? number : edit->count];
	char *earlier = line->added;

	line->added = new_string("%s%s", earlier ?: "", lines);
	free(earlier);
}

static void put_lines(FILE *out, const char *lines, const char *start, const char *end)
{
	for (size_t len; lines && *lines; lines += len + 1) {
		len = strcspn(lines, "\n");
		fprintf(out, "%s%.*s%s", start, (int)len, lines, end);
	}
}

/* New lines end as the first one does, as the file may be from Windows */
static char *new_text(const struct edit *edit)
{
	const char *end = edit->count && *edit->lines[1].end ? edit->lines[1].end : "\n";
	char *text;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		fail("out of memory");
	for (const struct line *line = edit->lines; line <= edit->lines + edit->count; line++) {
		if (line->text && !line->dropped)
			fprintf(out, "%s%s", line->text,
				!*line->end && line->added ? end : line->end);
		put_lines(out, line->added, "", end);
	}
	if (fclose(out))
		fail("out of memory");
	return text;
}

static bool changes(const struct edit *edit)
{
	char *text = new_text(edit);
	bool differs = strcmp(text, edit->old ? edit->old : "");

	free(text);
	return differs;
}

/* The first, from @edit on, that changes its file */
static const struct edit *changing(const struct edit *edit)
{
	while (edit && !changes(edit))
		edit = edit->next;
	return edit;
}

bool save_changes_anything(const struct save_plan *plan)
{
	return changing(plan->edits);
}

void save_show(const struct save_plan *plan)
{
	for (const struct edit *edit = changing(plan->edits); edit; edit = changing(edit->next)) {
		printf("In %s:\n", edit->path);
		for (unsigned int i = 0; i <= edit->count; i++) {
			if (edit->lines[i].dropped)
				printf("  - %s\n", edit->lines[i].text);
			put_lines(stdout, edit->lines[i].added, "  + ", "\n");
		}
	}
}

static char *beside(const struct edit *edit, const char *suffix, char name[NAME_SIZE])
{
	snprintf(name, NAME_SIZE, "%s%s", edit->path, suffix);
	return name;
}

static char *folder_of(const struct edit *edit, char name[NAME_SIZE])
{
	strrchr(beside(edit, "", name), '/')[1] = '\0';
	return name;
}

static bool cannot_write(const struct edit *edit)
{
	notice("cannot write %s: %s%s", edit->path, strerror(errno),
	       errno == EACCES && geteuid() ? "; try sudo" : "");
	return false;
}

static bool write_draft(const struct edit *edit, const char *suffix, const char *text)
{
	struct stat like = { .st_mode = 0644 };
	char name[NAME_SIZE];
	bool written;
	FILE *file;

	unlink(beside(edit, suffix, name));
	file = fopen(name, "wxe");
	if (!file)
		return cannot_write(edit);

	/* FAT has neither owners nor modes, and refuses these */
	if (!stat(edit->path, &like) && fchown(fileno(file), like.st_uid, like.st_gid))
		errno = 0;
	fchmod(fileno(file), like.st_mode & 0777);

	written = fputs(text, file) >= 0 && !fflush(file) && !fsync(fileno(file));
	if (!written)
		cannot_write(edit);
	fclose(file);
	return written;
}

/* The person may have been asked about the change long after the file was read */
static bool is_as_read(const struct edit *edit)
{
	bool same;
	char *now;

	if (!read_whole(edit->path, &now))
		return false;
	same = now && edit->old ? !strcmp(now, edit->old) : now == edit->old;
	if (!same)
		notice("%s was changed meanwhile; try again", edit->path);
	free(now);
	return same;
}

static bool write_drafts(const struct edit *edit)
{
	char folder[NAME_SIZE], *text;
	bool written;

	if (!edit->old && !mkdir(folder_of(edit, folder), 0755))
		chmod(folder, 0755);
	else if (!edit->old && errno != EEXIST)
		return cannot_write(edit);

	text = new_text(edit);
	written = is_as_read(edit) && write_draft(edit, DRAFT, text) &&
		  (!edit->old || write_draft(edit, COPY_DRAFT, edit->old));
	free(text);
	return written;
}

static bool rename_drafts(const struct edit *edit)
{
	char from[NAME_SIZE], copy[NAME_SIZE];
	int folder;

	if (edit->old && rename(beside(edit, COPY_DRAFT, from), beside(edit, OLD_COPY, copy)))
		return cannot_write(edit);
	if (rename(beside(edit, DRAFT, from), edit->path))
		return cannot_write(edit);

	/* People pull a Pi's plug to restart it */
	folder = open(folder_of(edit, from), O_RDONLY | O_CLOEXEC);
	syncfs(folder);
	close(folder);

	if (edit->old)
		printf("Changed %s, and kept the old one as %s.\n", edit->path, copy);
	else
		printf("Made %s.\n", edit->path);
	return true;
}

bool save_apply(struct save_plan *plan)
{
	const struct edit *edit, *first = changing(plan->edits);
	int lock = open("/etc", O_RDONLY | O_CLOEXEC);
	char name[NAME_SIZE];
	sigset_t all, before;
	bool done = true;

	/* Against a second lcdctl, whose drafts would have the same names */
	flock(lock, LOCK_EX);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	/* A full or read-only disk shows before the first file is replaced */
	for (edit = first; edit; edit = changing(edit->next))
		done = done && write_drafts(edit);
	for (edit = first; edit; edit = changing(edit->next))
		done = done && rename_drafts(edit);
	for (edit = first; edit; edit = changing(edit->next)) {
		unlink(beside(edit, DRAFT, name));
		unlink(beside(edit, COPY_DRAFT, name));
	}

	fflush(stdout);
	close(lock);
	sigprocmask(SIG_SETMASK, &before, NULL);
	return done;
}
