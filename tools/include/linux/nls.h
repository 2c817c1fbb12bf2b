/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_NLS_H
#define HOST_LINUX_NLS_H

/* For wchar_t. Only the kernel builds with -fshort-wchar; either width works. */
#include <stddef.h>

#endif
