/* SPDX-License-Identifier: GPL-2.0 */
/* Changes to the lines of a file. Lines keep the numbers, from 1, that they have on the disk. */
#ifndef LCDCTL_SAVE_EDIT_H
#define LCDCTL_SAVE_EDIT_H

#include "util.h"

/* Changes to files, which stay in memory until save_apply() */
struct save_plan;

struct save_plan *save_begin(void);
void save_end(struct save_plan *plan);

bool save_changes_anything(const struct save_plan *plan);
/* Prints each file's name, and the lines that go and come */
void save_show(const struct save_plan *plan);
/*
 * Keeps a copy of each file, replaces it whole, and prints where both are. Signals wait until it
 * is done. If it fails, it says why, and the files are as they were. If they are not, it exits.
 */
bool save_apply(struct save_plan *plan);

struct edit;

/* @plan's changes to @path, which need not exist. If it cannot be read, says why and gives NULL. */
struct edit *edit_file(struct save_plan *plan, const char *path);

unsigned int edit_count(const struct edit *edit);
/* Without its line end */
const char *edit_line(const struct edit *edit, unsigned int number);
bool edit_has_added(const struct edit *edit, const char *lines);
bool edit_has_dropped(const struct edit *edit, unsigned int number);

/* False if it was dropped before */
bool edit_drop(struct edit *edit, unsigned int number);
/* The lines each end in a newline. They go after line @number, and what was put there before. */
__printf(3, 4) void edit_add(struct edit *edit, unsigned int number, const char *format, ...);

#endif
