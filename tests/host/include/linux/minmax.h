/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HOST_LINUX_MINMAX_H
#define HOST_LINUX_MINMAX_H

#define min(a, b)	({ typeof(a) _a = (a); typeof(b) _b = (b); _a < _b ? _a : _b; })
#define max(x, y)	({ typeof(x) _x = (x); typeof(y) _y = (y); _x > _y ? _x : _y; })
#define clamp(value, low, high)		min(max(value, low), high)
#define min_t(type, a, b)		min((type)(a), (type)(b))
#define clamp_t(type, value, low, high)	clamp((type)(value), (type)(low), (type)(high))

#endif
