/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A character LCD module as its pins see it, written from the datasheets.
 *
 * The model has no clock, lock or allocation: callers pass the time, in
 * nanoseconds. It builds in the kernel and on the host. state.py mirrors the
 * enums and the structs that leave the model, and says what breaks each limit.
 *
 * Where the sheets leave room, it takes the worse case. CGRAM is not blank after
 * power-on. A WS0010's clear keeps the address counter, it is dark until
 * instruction 0x17, and it leaves 4-bit mode only after five zero nibbles, the
 * next being a low one. A controller on I2C must be free when an instruction or a
 * character is acknowledged, but takes an address or a control byte at any time.
 */
#ifndef LCDPANEL_MODEL_H
#define LCDPANEL_MODEL_H

#include <linux/types.h>
#ifdef __KERNEL__
#include <linux/math64.h>
#include <linux/string.h>
#else
#include <stdbool.h>
#include <string.h>
#define div_u64(dividend, divisor)	((dividend) / (divisor))
#endif

#define MODEL_CONTROLLERS	2
#define MODEL_LOG_ENTRIES	32768
#define MODEL_ARMED_FAULTS	16

enum model_pin {
	PIN_DATA	= 0x00ff,
	PIN_DB7		= 0x0080,
	PIN_RS		= 0x0100,
	PIN_RW		= 0x0200,
	PIN_E1		= 0x0400,
	PIN_E2		= 0x0800,
	PIN_BACKLIGHT	= 0x1000,
	PIN_VDD		= 0x2000,
};

enum model_kind { KIND_HD44780, KIND_WS0010, KIND_AIP31068, KIND_ST7032 };
enum model_start { START_COLD, START_8BIT, START_4BIT, START_HALF_BYTE };

struct model_config {
	__u32 fosc;
	__u32 controllers;
	__u32 wired;		/* the data lines that reach the host */
	__u32 start;
	__u32 pending_nibble;	/* for START_HALF_BYTE */
	__u32 clear_keeps_ac;
	__u32 kind;
	__u32 five_volts;	/* an ST7032's supply */
	__u32 switched_supply;	/* PIN_VDD is wired */
	__u32 initial_levels;
};

enum model_mode {
	MODE_POWERED	= 0x0001,
	MODE_8BIT	= 0x0002,
	MODE_TWO_LINES	= 0x0004,
	MODE_5X10	= 0x0008,
	MODE_DISPLAY	= 0x0010,
	MODE_CURSOR	= 0x0020,
	MODE_BLINK	= 0x0040,
	MODE_INCREMENT	= 0x0080,
	MODE_AUTO_SHIFT	= 0x0100,
	MODE_CGRAM	= 0x0200,	/* the address counter is in CGRAM */
	MODE_HALF_BYTE	= 0x0400,	/* the next strobe is a low nibble */
	MODE_GRAPHIC	= 0x0800,	/* this and the next three: WS0010 only */
	MODE_OLED_OFF	= 0x1000,
	MODE_FONT_BIT0	= 0x2000,
	MODE_FONT_BIT1	= 0x4000,
	MODE_TABLE_1	= 0x8000,	/* this and the rest: ST7032 only */
	MODE_BOOSTER	= 0x10000,
	MODE_FOLLOWER	= 0x20000,
	MODE_ICONS	= 0x40000,
	MODE_BIAS_4	= 0x80000,	/* 1/4, and not 1/5 */
	MODE_ICON_RAM	= 0x100000,	/* data goes there */
};

struct model_registers {
	__u8 ac;
	__u8 shift;		/* steps to the left, modulo 80 */
	__u8 contrast;		/* this and the next: ST7032 only */
	__u8 gain;
	__u32 mode;
};

struct model_memory {
	__u8 ddram[128];	/* by address, the gaps included */
	__u8 cgram[64];
	struct model_registers reg;
};

enum model_limit {
	LIMIT_CYCLE,
	LIMIT_PULSE,
	LIMIT_ADDRESS_SETUP,
	LIMIT_DATA_SETUP,
	LIMIT_ADDRESS_HOLD,
	LIMIT_DATA_HOLD,
	LIMIT_ADDRESS_CHANGE,
	LIMIT_READ_DELAY,
	LIMIT_BUSY,
	LIMIT_POWER_ON,
	LIMIT_INIT_WAIT,
	LIMIT_CONTENTION,
	LIMIT_SHIFT_AFTER_READ,	/* of CGRAM, with no address between */
	LIMIT_OVERRUN,		/* this and the rest: on I2C */
	LIMIT_READ,
	LIMIT_BOOSTER,
	LIMIT_FOLLOWER_WAIT,
	LIMIT_LIGHT_WAIT,
	LIMIT_KINDS
};

struct model_violation {
	__u64 count;
	__u64 first_time;
	__u64 first_short_by;
};

enum model_event {
	EVENT_INSTRUCTION,
	EVENT_DDRAM_WRITE,
	EVENT_CGRAM_WRITE,
	EVENT_STATUS_READ,
	EVENT_DDRAM_READ,
	EVENT_CGRAM_READ,
	EVENT_IGNORED,
	EVENT_POWER,
	EVENT_DDRAM_CORRUPT,
	EVENT_CGRAM_CORRUPT,
	EVENT_KINDS
};

struct model_log_entry {
	__u64 time;
	__u8 controller;
	__u8 event;
	__u8 value;
	__u8 address;
	struct model_registers after;
};

struct model_log {
	struct model_memory before[MODEL_CONTROLLERS];
	__u64 count;		/* runs on when entries[] is full */
	struct model_log_entry entries[MODEL_LOG_ENTRIES];
};

struct model_counters {
	__u64 accesses;
	__u64 strobes;
	__u64 tries;		/* this and the rest: of the I2C bus */
	__u64 write_messages;
	__u64 read_messages;
	__u64 empty_messages;
	__u64 stray_messages;	/* to an address that no chip has */
	__u64 light_tries;
	__u64 light_changes;
	__u64 wire_ns;
	__u64 longest_hold_ns;
	__u64 events[EVENT_KINDS];
};

struct model_state {
	struct model_memory memory[MODEL_CONTROLLERS];
	struct model_violation violations[LIMIT_KINDS];
	struct model_counters counters;
	__u32 levels;
	__u32 rw_was_high;
	__u32 armed_faults;
	__u32 duty_ppm;		/* of the backlight's PWM */
	__u32 port;		/* an expander's outputs, and 1 for each input */
	__u32 color;		/* what a light chip gives, as 0xRRGGBB */
};

enum model_fault_kind {
	FAULT_STRAY_PULSE,
	FAULT_LOST_PULSE,
	FAULT_FLIP_BITS,	/* value: mask of DB7-DB0 */
	FAULT_POWER_CYCLE,
	FAULT_POWER_OFF,	/* value: what the data lines then read */
	FAULT_POWER_ON,
	FAULT_CORRUPT_DDRAM,
	FAULT_CORRUPT_CGRAM,
	FAULT_DB7_STUCK,	/* value: 1, or 0 to mend it */
	FAULT_I2C_DOWN,		/* value: microseconds */
	FAULT_SUSPEND_CUTS_POWER,	/* value: 1, or 0 to mend it */
	FAULT_FLAG_LATE,	/* value: microseconds for which a busy flag reads low */
	FAULT_UNPLUG,		/* the expander too; value: 1, or 0 to plug it in */
	FAULT_GROUND_BITS,	/* value: mask of the expander's port */
	FAULT_FAIL_BYTE,	/* value, as for the next two: which coming byte, or 0 */
	FAULT_LOSE_ACK,
	FAULT_LOSE_ARBITRATION,
	FAULT_BUS_STUCK,	/* value: 1, or 0 to mend it */
	FAULT_LIGHT_DOWN,	/* value: microseconds */
	FAULT_LIGHT_UNPLUG,	/* value: 1, or 0 to plug it in */
	FAULT_KINDS
};

struct model_fault {
	__u32 kind;
	__u32 at_strobe;	/* 0 for now, 1 for the next strobe, ... */
	__u32 controller;
	__u32 address;
	__u32 value;
};

/* One step of a waveform: set the pins, or sample the data lines */
struct model_step {
	__u64 time;
	__u16 levels;
	__u16 driven;
	__u32 sample;
};

struct model_controller {
	struct model_memory *mem;
	__u8 index;
	__u8 data_register;
	__u8 high_nibble;
	__u8 unsettled_ac;
	__u8 init_step;		/* of a cold start's function sets */
	__u8 zero_nibbles;	/* in a row, for the WS0010 */
	bool synchronised;	/* by those, since the last function set */
	bool has_read_cgram;	/* since the last address */
	__u64 reset_until;
	__u64 init_wait_until;
	__u64 flag_rises_at;
	__u64 busy_until;
	__u64 ready_at;
	__u64 ac_settles_at;
	__u64 follower_settles_at;

	/* On I2C */
	__u8 control;
	bool wants_control;
	bool hung;

	/* The last strobe, and the earliest times that it leaves legal */
	bool accepted;
	bool reading;
	bool sampled;
	__u8 output;
	__u8 flipped;
	__u64 next_rise_at;
	__u64 fall_at;
	__u64 output_valid_at;
	__u64 hold_until;
};

struct model {
	struct model_config config;
	struct model_state state;
	struct model_controller controller[MODEL_CONTROLLERS];
	__u16 driven;
	__u64 address_stable_at;
	__u64 data_stable_at;

	struct model_fault armed[MODEL_ARMED_FAULTS];
	bool lose_pulse;
	bool unplugged;
	bool db7_stuck;
	bool suspend_cuts_power;
	__u8 flip_bits;
	__u8 unplugged_levels;
	bool expander_unplugged;
	__u16 grounded_bits;
	__u32 power_cuts;
	__u64 flag_delay;
	__u64 i2c_down_until;
	__u32 bytes_to_fault;
	__u32 byte_fault;
	bool bus_stuck;
	bool light_unplugged;
	__u64 light_down_until;

	struct model_log log;
};

/* Whether the controller itself speaks I2C */
static inline bool model_is_serial(const struct model *m)
{
	return m->config.kind == KIND_AIP31068 || m->config.kind == KIND_ST7032;
}

/* pins.c */
void model_init(struct model *m, const struct model_config *config, __u64 now);
void model_set_pins(struct model *m, __u64 now, __u16 levels, __u16 driven);
__u8 model_sample(struct model *m, __u64 now);
int model_play(struct model *m, __u64 start, const struct model_step *step);
void model_update_power(struct model *m, __u64 now);
void model_stray_pulse(struct model *m, struct model_controller *c, __u64 now);

/* controller.c */
void controller_set_power(struct model *m, struct model_controller *c, __u64 now, bool on);
void controller_start_warm(struct model *m, struct model_controller *c);
bool controller_accepts(struct model *m, struct model_controller *c, __u64 now, __u16 levels);
__u8 controller_output(const struct model_controller *c, __u64 now, bool rs);
void controller_strobe(struct model *m, struct model_controller *c, __u64 now, __u16 levels);

/* serial.c */
bool serial_answers(struct model *m, __u64 now, bool read);
bool serial_write(struct model *m, __u64 now, unsigned int index, __u8 value);

/* faults.c */
bool model_add_fault(struct model *m, __u64 now, const struct model_fault *fault);
void model_count_down_faults(struct model *m, __u64 now);

/* record.c */
void model_violate(struct model *m, enum model_limit limit, __u64 now, __u64 short_by);
bool model_too_early(struct model *m, enum model_limit limit, __u64 now, __u64 earliest);
void model_record(struct model *m, const struct model_controller *c, __u64 now,
		  enum model_event event, __u8 value, __u8 address);
void model_clear_log(struct model *m);
size_t model_log_size(const struct model *m);

#endif
