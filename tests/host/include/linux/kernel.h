/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_KERNEL_H
#define HOST_LINUX_KERNEL_H

#include <limits.h>
#include <linux/types.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))

static inline int hex_to_bin(char digit)
{
	char text[] = { digit, '\0' }, *end;
	int value = strtol(text, &end, 16);

	return end == text ? -1 : value;
}

#endif
