/* SPDX-License-Identifier: GPL-2.0 */
/* The system's own programs, of which setup and attach need a few */
#ifndef LCDCTL_PROGRAMS_H
#define LCDCTL_PROGRAMS_H

#include "util.h"

/* If it fails, @why has the first line that it printed */
bool run_program(const char * const words[], struct problem *why);

/* Does nothing if @sign, a path that the module makes, is there already */
bool load_module(const char *name, const char *sign, struct problem *why);
/* Unloads what load_module() has loaded in this process, unless it is in use */
void unload_modules(void);

/* Waits until udev has given new nodes their group */
void wait_for_udev(void);

#endif
