// SPDX-License-Identifier: GPL-2.0
/* Changing files so that each is either as it was or whole, whatever happens meanwhile */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/fiemap.h>
#include <linux/fs.h>
#include <linux/magic.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "save/edit.h"
#include "system/files.h"
#include "util.h"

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
 * @made_folder: its folder was made for it
 * @tail: the Ctrl-Z that ends it, if one does, and so must stay last
 * @count: of its lines
 * @lines: from 1. Line 0 is empty, and only has lines added after it.
 */
struct edit {
	struct edit *next;
	char path[PATH_MAX];
	char *old;
	bool made_folder;
	const char *tail;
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
	int error;

	*text = read_document(path, &error);
	if (!error)
		return true;
	free(*text);
	*text = NULL;
	if (error != ENOENT)
		notice("cannot read %s: %s", path, document_error(error));
	return error == ENOENT;
}

static void split_lines(struct edit *edit)
{
	const char *at = edit->old ? edit->old : "";
	size_t most = 2;

	for (const char *c = at; *c; c++)
		most += *c == '\n';
	edit->lines = allocate(most, sizeof(*edit->lines));
	while (*at && strcmp(at, CTRL_Z)) {
		struct line *line = &edit->lines[++edit->count];
		size_t len = strcspn(at, "\n");

		line->end = !at[len] ? "" : len && at[len - 1] == '\r' ? "\r\n" : "\n";
		len -= *line->end == '\r';
		line->text = memcpy(allocate(len + 1, 1), at, len);
		at += len + strlen(line->end);
	}
	edit->tail = at;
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

void edit_add(struct edit *edit, unsigned int number, const char *format, ...)
{
	struct line *line = &edit->lines[number < edit->count ? number : edit->count];
	char *earlier = line->added, *lines;
	va_list args;

	va_start(args, format);
	if (vasprintf(&lines, format, args) < 0)
		fail("out of memory");
	va_end(args);
	line->added = new_string("%s%s", earlier ?: "", lines);
	free(earlier);
	free(lines);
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
	fputs(edit->tail, out);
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
static struct edit *changing(struct edit *edit)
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

static bool write_drafts(struct edit *edit)
{
	char folder[NAME_SIZE], *text;
	bool written;

	edit->made_folder = !edit->old && !mkdir(folder_of(edit, folder), 0755);
	if (edit->made_folder)
		chmod(folder, 0755);
	else if (!edit->old && errno != EEXIST)
		return cannot_write(edit);

	text = new_text(edit);
	written = is_as_read(edit) && write_draft(edit, DRAFT, text) &&
		  (!edit->old || write_draft(edit, COPY_DRAFT, edit->old));
	free(text);
	return written;
}

/* An overlay hands the question to the file system that has its changes. One in RAM has no map. */
static bool is_in_ram(int file)
{
	struct fiemap map = { .fm_length = FIEMAP_MAX_OFFSET };
	struct statfs system;

	return !fstatfs(file, &system) && system.f_type == OVERLAYFS_SUPER_MAGIC &&
	       ioctl(file, FS_IOC_FIEMAP, &map) && errno == EOPNOTSUPP;
}

static void finish(const struct edit *edit)
{
	int file = open(edit->path, O_RDONLY | O_CLOEXEC);
	char draft[NAME_SIZE], copy[NAME_SIZE];

	if (!edit->old)
		printf("Made %s.\n", edit->path);
	else
		printf("Changed %s, and kept the old one as %s.\n", edit->path,
		       rename(beside(edit, COPY_DRAFT, draft), beside(edit, OLD_COPY, copy)) ?
		       draft : copy);

	/* People pull a Pi's plug to restart it */
	syncfs(file);
	fflush(stdout);
	if (is_in_ram(file))
		notice("warning: %s is on an overlay in RAM.\n"
		       "The change is lost at the next reboot. Switch that off, and save again.",
		       edit->path);
	close(file);
}

/* False if the file stays changed */
static bool take_back(const struct edit *edit, bool replaced)
{
	char name[NAME_SIZE];

	if (replaced && (edit->old ? rename(beside(edit, COPY_DRAFT, name), edit->path) :
				     unlink(edit->path))) {
		notice("cannot put %s back as it was: %s", edit->path, strerror(errno));
		finish(edit);
		return false;
	}
	unlink(beside(edit, DRAFT, name));
	unlink(beside(edit, COPY_DRAFT, name));
	if (edit->made_folder)
		rmdir(folder_of(edit, name));
	return true;
}

bool save_apply(struct save_plan *plan)
{
	struct edit *edit, *first = changing(plan->edits);
	int lock = open("/etc", O_RDONLY | O_CLOEXEC), replaced = 0;
	bool done = true, as_before = true;
	char name[NAME_SIZE];
	sigset_t all, before;

	/* Against a second lcdctl, whose drafts would have the same names */
	flock(lock, LOCK_EX);
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	/* A full or read-only disk shows before the first file is replaced */
	for (edit = first; edit && done; edit = changing(edit->next))
		done = write_drafts(edit);
	for (edit = first; edit && done; edit = changing(edit->next)) {
		done = !rename(beside(edit, DRAFT, name), edit->path) || cannot_write(edit);
		replaced += done;
	}
	for (edit = first; edit; edit = changing(edit->next)) {
		if (done)
			finish(edit);
		else
			as_before &= take_back(edit, replaced-- > 0);
	}

	close(lock);
	sigprocmask(SIG_SETMASK, &before, NULL);
	if (!as_before)
		fail("only a part of the change was made");
	return done;
}
