/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The ioctls of /dev/lcd0, /dev/lcd1, ...
 *
 * Rows and columns count from 0. Reserved fields and unknown flags must be zero
 * going in, and are zero coming out. A call that is refused changes nothing.
 *
 * A change needs a file open for writing. Like write(), it returns once the
 * screen in memory is updated; fsync() or O_SYNC waits for the panel. EIO and
 * ENXIO come from that wait: the change is made, and shows when the panel is
 * back, so do not repeat it. If only the light fails, each file that asked to
 * change it gets EIO once.
 *
 * While a file has a pop-up, its calls about text, glyphs, the cursor and the
 * shift are about that. The light, the ROM and the contrast are the display's.
 */
#ifndef _UAPI_LINUX_LCDTERM_H
#define _UAPI_LINUX_LCDTERM_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The controller's character ROM */
#define LCDTERM_ROM_A00			0
#define LCDTERM_ROM_A02			1
#define LCDTERM_ROM_CYRILLIC		2
#define LCDTERM_ROM_ASCII		3
#define LCDTERM_ROM_ST7032		4

#define LCDTERM_CAP_BACKLIGHT		0x01	/* the light can be switched */
#define LCDTERM_CAP_BRIGHTNESS		0x02	/* the light can be dimmed */
#define LCDTERM_CAP_HARDWARE_SHIFT	0x04	/* a shift step is one instruction */
#define LCDTERM_CAP_READ		0x08	/* the driver may read the panel */
#define LCDTERM_CAP_OLED		0x10	/* the dots give their own light */
#define LCDTERM_CAP_COLOR		0x20	/* the light has red, green and blue */
#define LCDTERM_CAP_CONTRAST		0x40	/* the contrast can be set */

/**
 * struct lcdterm_info - what a display is and can do
 * @rows: visible rows
 * @cols: visible columns
 * @ring_cols: cells in each row's ring, the visible ones included
 * @rom: one of LCDTERM_ROM_*
 * @glyph_slots: 8, but 4 with the 5x10 font and 6 on some ST7032 modules
 * @glyph_rows: dot rows in a glyph: 8, or 11 with the 5x10 font
 * @user_glyphs: bit n is set while slot n holds a user's glyph
 * @bus_width: bits in a transfer, 4 or 8
 * @caps: LCDTERM_CAP_* flags
 * @reserved: zero
 */
struct lcdterm_info {
	__u32 rows;
	__u32 cols;
	__u32 ring_cols;
	__u32 rom;
	__u32 glyph_slots;
	__u32 glyph_rows;
	__u32 user_glyphs;
	__u32 bus_width;
	__u32 caps;
	__u32 reserved[7];
};

/**
 * struct lcdterm_glyph - a user's character, shown by writing the byte @slot
 * @slot: below &lcdterm_info.glyph_slots
 * @reserved: zero
 * @rows: dots from the top, bit 4 leftmost. Bits 5 to 7, and the rows from
 *	&lcdterm_info.glyph_rows on, are zero.
 */
struct lcdterm_glyph {
	__u32 slot;
	__u32 reserved;
	__u8 rows[16];
};

/**
 * struct lcdterm_cursor - a position, or a distance for LCDTERM_MOVE_CURSOR
 * @row: row, or rows down
 * @col: column, or columns to the right
 * @reserved: zero
 */
struct lcdterm_cursor {
	__s32 row;
	__s32 col;
	__u32 reserved[2];
};

#define LCDTERM_CURSOR_UNDERLINE	0x01
#define LCDTERM_CURSOR_BLINK		0x02	/* a blinking block */

#define LCDTERM_ENTRY_RIGHT_TO_LEFT	0x01
#define LCDTERM_ENTRY_SHIFT		0x02	/* the text moves, not the cursor */

#define LCDTERM_TEXT_CLEAR_ROW		0x01	/* blank the whole ring first */
#define LCDTERM_TEXT_MAX		496

/**
 * struct lcdterm_text - text for any cells of a row's ring
 * @row: row
 * @col: first cell, below &lcdterm_info.ring_cols. Text runs on round the ring.
 * @flags: LCDTERM_TEXT_* flags
 * @len: bytes used in @text
 * @text: UTF-8, read as write() reads it. The only control characters allowed
 *	are the glyph bytes 0 to 7.
 */
struct lcdterm_text {
	__u32 row;
	__u32 col;
	__u32 flags;
	__u32 len;
	__u8 text[LCDTERM_TEXT_MAX];
};

#define LCDTERM_FIELD_CELLS		256
#define LCDTERM_FIELD_BYTES		2016
#define LCDTERM_MIN_STEP_MS		10
#define LCDTERM_MAX_PACE_MS		60000

/**
 * struct lcdterm_field_text - text for some cells of a row, which scrolls if it is longer
 * @row: row
 * @col: first cell, below &lcdterm_info.ring_cols
 * @width: cells, from 1 to &lcdterm_info.cols. Shorter text is padded with blanks.
 * @len: bytes used in @text
 * @step_ms: time between steps, from %LCDTERM_MIN_STEP_MS to %LCDTERM_MAX_PACE_MS,
 *	or 0 for the display's scroll_step_ms
 * @rest_ms: time at each end, at most %LCDTERM_MAX_PACE_MS, or 0 for its scroll_rest_ms
 * @reserved: zero
 * @text: as in &struct lcdterm_text
 */
struct lcdterm_field_text {
	__u32 row;
	__u32 col;
	__u32 width;
	__u32 len;
	__u32 step_ms;
	__u32 rest_ms;
	__u32 reserved[2];
	__u8 text[LCDTERM_FIELD_BYTES];
};

#define LCDTERM_MAX_CONTRAST		63

/* ESC [ L P fails with EBUSY while a display has this many */
#define LCDTERM_MAX_POPUPS		8

#define LCDTERM_GLASS_ON		0x01	/* the display is switched on */
#define LCDTERM_GLASS_LIT		0x02	/* so is its light */
#define LCDTERM_GLASS_FAULT		0x04	/* the panel is out of reach, and may differ */
#define LCDTERM_GLASS_CELLS		160

/**
 * struct lcdterm_glass - what the panel was last made to show
 * @rows: rows
 * @cols: columns
 * @flags: LCDTERM_GLASS_* flags
 * @cursor_style: LCDTERM_CURSOR_* flags, or 0 if no cursor shows
 * @cursor_row: where it shows
 * @cursor_col: likewise
 * @brightness: percent; 100 for a light that does not dim
 * @color: as 0xRRGGBB; white for a light that has one colour
 * @glyph_rows: dot rows in a glyph
 * @drawn_codes: bit n is set if code n shows @dots[n % 8], and not a character of the ROM
 * @reserved: zero
 * @codes: the controller's code in each cell, at row * @cols + column. While the
 *	display is off, all are blanks.
 * @chars: likewise, the Unicode character that each cell looks like. It is 0 for a
 *	user's glyph, and for a ROM code that has none.
 * @dots: by code, as in &struct lcdterm_glyph. Zero for a code that no cell shows.
 */
struct lcdterm_glass {
	__u32 rows;
	__u32 cols;
	__u32 flags;
	__u32 cursor_style;
	__u32 cursor_row;
	__u32 cursor_col;
	__u32 brightness;
	__u32 color;
	__u32 glyph_rows;
	__u32 drawn_codes;
	__u32 reserved[6];
	__u8 codes[LCDTERM_GLASS_CELLS];
	__u32 chars[LCDTERM_GLASS_CELLS];
	__u8 dots[8][16];
};

/* Unassigned in Documentation/userspace-api/ioctl/ioctl-number.rst as of 6.12 */
#define LCDTERM_IOC_MAGIC		0xBD

#define LCDTERM_GET_INFO		_IOR(LCDTERM_IOC_MAGIC, 0x00, struct lcdterm_info)

/* Blank every cell, then as LCDTERM_HOME */
#define LCDTERM_CLEAR			_IO(LCDTERM_IOC_MAGIC, 0x01)
/* Put the cursor on the first cell and undo the shift */
#define LCDTERM_HOME			_IO(LCDTERM_IOC_MAGIC, 0x02)
/* Clear, restore the default modes, release all glyphs, initialise the panel */
#define LCDTERM_RESET			_IO(LCDTERM_IOC_MAGIC, 0x03)

/* 0 for off or 1 for on. The text is kept while the display is off. */
#define LCDTERM_GET_DISPLAY		_IOR(LCDTERM_IOC_MAGIC, 0x04, __u32)
#define LCDTERM_SET_DISPLAY		_IOW(LCDTERM_IOC_MAGIC, 0x05, __u32)

/*
 * Define a glyph first, and then write its byte. While its slot has none, write()
 * drops the byte, and the ioctls put a blank. LCDTERM_GET_GLYPH is then ENOENT.
 */
#define LCDTERM_GET_GLYPH		_IOWR(LCDTERM_IOC_MAGIC, 0x06, struct lcdterm_glyph)
#define LCDTERM_SET_GLYPH		_IOW(LCDTERM_IOC_MAGIC, 0x07, struct lcdterm_glyph)
#define LCDTERM_RELEASE_GLYPH		_IOW(LCDTERM_IOC_MAGIC, 0x08, __u32)

/*
 * A column is a cell of the row's ring: one below cols, or one that the shift has
 * brought into sight. Any other is EINVAL, unless LCDTERM_ENTRY_SHIFT is set. A move
 * stops at the edge. A call that places the cursor ends this file's ESC [ L W field.
 */
#define LCDTERM_GET_CURSOR		_IOR(LCDTERM_IOC_MAGIC, 0x09, struct lcdterm_cursor)
#define LCDTERM_SET_CURSOR		_IOW(LCDTERM_IOC_MAGIC, 0x0a, struct lcdterm_cursor)
#define LCDTERM_MOVE_CURSOR		_IOW(LCDTERM_IOC_MAGIC, 0x0b, struct lcdterm_cursor)

/* LCDTERM_CURSOR_* flags; 0 hides the cursor */
#define LCDTERM_GET_CURSOR_STYLE	_IOR(LCDTERM_IOC_MAGIC, 0x0c, __u32)
#define LCDTERM_SET_CURSOR_STYLE	_IOW(LCDTERM_IOC_MAGIC, 0x0d, __u32)

/* The ring cell that shows in the first column, below ring_cols */
#define LCDTERM_GET_SHIFT		_IOR(LCDTERM_IOC_MAGIC, 0x0e, __u32)
#define LCDTERM_SET_SHIFT		_IOW(LCDTERM_IOC_MAGIC, 0x0f, __u32)
/* Move the text of all rows left by this many cells, or right if negative */
#define LCDTERM_SHIFT			_IOW(LCDTERM_IOC_MAGIC, 0x10, __s32)
/* Leaves the cursor alone. More text than the ring holds is EMSGSIZE. */
#define LCDTERM_PUT_TEXT		_IOW(LCDTERM_IOC_MAGIC, 0x11, struct lcdterm_text)

/* LCDTERM_ENTRY_* flags */
#define LCDTERM_GET_ENTRY_MODE		_IOR(LCDTERM_IOC_MAGIC, 0x12, __u32)
#define LCDTERM_SET_ENTRY_MODE		_IOW(LCDTERM_IOC_MAGIC, 0x13, __u32)

/* 0 for off or 1 for on; EOPNOTSUPP without LCDTERM_CAP_BACKLIGHT */
#define LCDTERM_GET_BACKLIGHT		_IOR(LCDTERM_IOC_MAGIC, 0x14, __u32)
#define LCDTERM_SET_BACKLIGHT		_IOW(LCDTERM_IOC_MAGIC, 0x15, __u32)

/* Percent, while the light is on; EOPNOTSUPP without LCDTERM_CAP_BRIGHTNESS */
#define LCDTERM_GET_BRIGHTNESS		_IOR(LCDTERM_IOC_MAGIC, 0x16, __u32)
#define LCDTERM_SET_BRIGHTNESS		_IOW(LCDTERM_IOC_MAGIC, 0x17, __u32)

/*
 * Leaves the cursor and the rest of the row alone. One field of a row scrolls at
 * a time. More than LCDTERM_FIELD_CELLS cells of text is EMSGSIZE.
 */
#define LCDTERM_PUT_FIELD		_IOW(LCDTERM_IOC_MAGIC, 0x18, struct lcdterm_field_text)

/* On now, and off after this many ms (at least 1) unless it is switched before then */
#define LCDTERM_LIGHT_FOR		_IOW(LCDTERM_IOC_MAGIC, 0x19, __u32)

/* 0xRRGGBB, while the light is on; EOPNOTSUPP without LCDTERM_CAP_COLOR */
#define LCDTERM_GET_COLOR		_IOR(LCDTERM_IOC_MAGIC, 0x1a, __u32)
#define LCDTERM_SET_COLOR		_IOW(LCDTERM_IOC_MAGIC, 0x1b, __u32)

/* 0 to LCDTERM_MAX_CONTRAST; EOPNOTSUPP without LCDTERM_CAP_CONTRAST */
#define LCDTERM_GET_CONTRAST		_IOR(LCDTERM_IOC_MAGIC, 0x1c, __u32)
#define LCDTERM_SET_CONTRAST		_IOW(LCDTERM_IOC_MAGIC, 0x1d, __u32)

/* poll() gives POLLPRI while there is a picture that this file has not got */
#define LCDTERM_GET_GLASS		_IOR(LCDTERM_IOC_MAGIC, 0x1e, struct lcdterm_glass)

#endif /* _UAPI_LINUX_LCDTERM_H */
