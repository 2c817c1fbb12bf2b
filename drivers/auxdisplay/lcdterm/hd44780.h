/* SPDX-License-Identifier: GPL-2.0 */
/* Sends to one controller, each transfer as soon as the one before is done */
#ifndef LCDTERM_HD44780_H
#define LCDTERM_HD44780_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "bus.h"

/**
 * enum hd44780_pace - how we know that a controller is ready
 * @HD44780_TIMED: its execution time has passed
 * @HD44780_FAST: the busy flag says so, or else its execution time has passed
 * @HD44780_SLOW: only the busy flag can say: it is slower than its stated clock
 */
enum hd44780_pace {
	HD44780_TIMED,
	HD44780_FAST,
	HD44780_SLOW,
};

/**
 * struct hd44780_timing - execution times at one oscillator frequency, in ns
 * @instruction: most instructions
 * @data: a RAM access
 * @home: clear display and return home
 * @first_wake: after the first function set of an init by instruction
 * @wake: after the others
 * @clock: one period
 */
struct hd44780_timing {
	u32 instruction;
	u32 data;
	u32 home;
	u32 first_wake;
	u32 wake;
	u32 clock;
};

/**
 * struct hd44780 - one controller
 * @bus: its bus, which it may share
 * @enable: index of its enable line
 * @oled: it is a WS0010
 * @timing: its execution times, as stated
 * @issued: when the last transfer ended
 * @owed: how long that transfer takes, in ns, going by @timing
 * @pace: how to wait
 * @speed: measured execution time over stated, in 256ths, unless @pace is timed
 * @stalled: the busy flag outlasted its bound, so transfers may have been lost
 * @transfers: bytes sent and read, busy flag reads aside
 */
struct hd44780 {
	struct lcdterm_bus *bus;
	unsigned int enable;
	bool oled;
	struct hd44780_timing timing;
	ktime_t issued;
	u32 owed;
	enum hd44780_pace pace;
	u32 speed;
	bool stalled;
	u64 transfers;
};

void lcdterm_hd44780_setup(struct hd44780 *hd, struct lcdterm_bus *bus, unsigned int enable,
			   u32 clock_hz, bool oled);
void lcdterm_hd44780_powered(struct hd44780 *hd);
void lcdterm_hd44780_distrust(struct hd44780 *hd);
void lcdterm_hd44780_wait(struct hd44780 *hd);
void lcdterm_hd44780_send(struct hd44780 *hd, u16 op);
u8 lcdterm_hd44780_receive(struct hd44780 *hd);
void lcdterm_hd44780_wake(struct hd44780 *hd, u8 function);
void lcdterm_hd44780_resync(struct hd44780 *hd, u8 function, u8 control);
int lcdterm_hd44780_listen(struct hd44780 *hd);

#endif
