/* SPDX-License-Identifier: GPL-2.0 */
/* The module that is loaded, against the one on the disk */
#ifndef LCDCTL_MODULE_H
#define LCDCTL_MODULE_H

#include <stdbool.h>

/* True only if both can be read, and their build IDs differ. @release is the kernel's. */
bool module_is_stale(const char *release);

#endif
