// SPDX-License-Identifier: GPL-2.0
/* One controller: its interface, instruction set and execution times */
#include "model.h"

/* KS0066U execution times, which scale with the oscillator's period */
#define NOMINAL_FOSC		270000ULL
#define INSTRUCTION_NS		39000
#define DATA_ACCESS_NS		43000
#define CLEAR_HOME_NS		1530000

#define WS0010_POWER_ON_NS	500000000
#define WS0010_CLEAR_NS		6200000
#define WS0010_SYNC_NIBBLES	5

#define AIP31068_POWER_ON_NS	50000000

#define ST7032_NOMINAL_FOSC	380000ULL
#define ST7032_TRANSFER_NS	26300
#define ST7032_CLEAR_HOME_NS	1080000
#define ST7032_FOLLOWER_NS	200000000
#define ST7032_RESET_CONTRAST	32
#define ST7032_RESET_GAIN	2

/* Initialisation by instruction */
#define POWER_ON_NS		40000000
#define INIT_FIRST_WAIT_NS	4100000
#define INIT_SECOND_WAIT_NS	100000
#define INIT_DONE		2

#define CGRAM_AT_POWER_ON	0x15	/* undefined on the chip; anything but blank */

static bool is(const struct model *m, enum model_kind kind)
{
	return m->config.kind == kind;
}

static bool has(const struct model_controller *c, __u32 mode)
{
	return c->mem->reg.mode & mode;
}

static void set_mode(struct model_controller *c, __u32 mode, bool on)
{
	if (on)
		c->mem->reg.mode |= mode;
	else
		c->mem->reg.mode &= ~mode;
}

/* @nominal_ns is the KS0066U's, and so the AiP31068's, time for the same work */
static __u64 scaled(const struct model *m, __u64 nominal_ns)
{
	__u64 st7032_ns = nominal_ns == CLEAR_HOME_NS ? ST7032_CLEAR_HOME_NS : ST7032_TRANSFER_NS;

	if (is(m, KIND_ST7032))
		return div_u64(st7032_ns * ST7032_NOMINAL_FOSC, m->config.fosc);
	return div_u64(nominal_ns * NOMINAL_FOSC, m->config.fosc);
}

static __u64 half_clocks(const struct model *m, unsigned int count)
{
	return div_u64(count * 500000000ULL, m->config.fosc);
}

static void go_busy(struct model *m, struct model_controller *c, __u64 now, __u64 duration)
{
	c->flag_rises_at = now + m->flag_delay;
	c->busy_until = now + duration;
	c->ready_at = c->busy_until + half_clocks(m, 1);
	c->ac_settles_at = c->busy_until;
}

static __u8 *addressed_cell(struct model_controller *c)
{
	struct model_memory *mem = c->mem;

	return has(c, MODE_CGRAM) ? &mem->cgram[mem->reg.ac & 0x3f] : &mem->ddram[mem->reg.ac];
}

static __u8 next_address(const struct model_controller *c, bool up)
{
	__u8 ac = c->mem->reg.ac;
	__u8 last = has(c, MODE_TWO_LINES) ? 0x67 : 0x4f;

	if (has(c, MODE_CGRAM))
		return (ac + (up ? 1 : -1)) & 0x3f;
	if (ac == (up ? last : 0x00))
		return up ? 0x00 : last;
	if (has(c, MODE_TWO_LINES) && ac == (up ? 0x27 : 0x40))
		return up ? 0x40 : 0x27;
	return (ac + (up ? 1 : -1)) & 0x7f;
}

static void shift_display(struct model_controller *c, bool left)
{
	c->mem->reg.shift = (c->mem->reg.shift + (left ? 1 : 79)) % 80;
}

static void set_address(struct model_controller *c, bool cgram, __u8 address)
{
	set_mode(c, MODE_ICON_RAM, false);
	set_mode(c, MODE_CGRAM, cgram);
	c->mem->reg.ac = address;
	c->has_read_cgram = false;
}

static void function_set(struct model *m, struct model_controller *c, __u8 code)
{
	/* Worst case for the WS0010: it leaves 4-bit mode only after its zero nibbles */
	if (is(m, KIND_WS0010) ? has(c, MODE_8BIT) || c->synchronised : !model_is_serial(m))
		set_mode(c, MODE_8BIT, code & 0x10);
	c->synchronised = false;
	set_mode(c, MODE_TWO_LINES, code & 0x08);
	set_mode(c, MODE_5X10, (code & 0x0c) == 0x04);
	if (is(m, KIND_WS0010)) {
		set_mode(c, MODE_FONT_BIT1, code & 0x02);
		set_mode(c, MODE_FONT_BIT0, code & 0x01);
	} else if (is(m, KIND_ST7032)) {
		set_mode(c, MODE_TABLE_1, code & 0x01);
	}
}

/* Returns false for a code that means the same in both of an ST7032's tables */
static bool execute_from_table_1(struct model *m, struct model_controller *c, __u64 now, __u8 code)
{
	struct model_registers *reg = &c->mem->reg;

	switch (code >> 4) {
	case 1:
		set_mode(c, MODE_BIAS_4, code & 0x08);
		return true;
	case 4:
		set_mode(c, MODE_ICON_RAM, true);
		return true;
	case 5:
		set_mode(c, MODE_ICONS, code & 0x08);
		set_mode(c, MODE_BOOSTER, code & 0x04);
		reg->contrast = (code & 0x03) << 4 | (reg->contrast & 0x0f);
		if (has(c, MODE_BOOSTER) && m->config.five_volts)
			model_violate(m, LIMIT_BOOSTER, now, 0);
		return true;
	case 6:
		if ((code & 0x08) && !has(c, MODE_FOLLOWER))
			c->follower_settles_at = now + ST7032_FOLLOWER_NS;
		set_mode(c, MODE_FOLLOWER, code & 0x08);
		reg->gain = code & 0x07;
		return true;
	case 7:
		reg->contrast = (reg->contrast & 0x30) | (code & 0x0f);
		return true;
	default:
		return false;
	}
}

static void cursor_or_display_shift(struct model *m, struct model_controller *c, __u64 now,
				    __u8 code)
{
	if (is(m, KIND_WS0010) && (code & 0x03) == 0x03) {
		set_mode(c, MODE_GRAPHIC, code & 0x08);
		set_mode(c, MODE_OLED_OFF, !(code & 0x04));
	} else if (code & 0x08) {
		/* Several datasheets say that it may then go wrong */
		if (c->has_read_cgram)
			model_violate(m, LIMIT_SHIFT_AFTER_READ, now, 0);
		shift_display(c, !(code & 0x04));
	} else {
		c->mem->reg.ac = next_address(c, code & 0x04);
		if (!has(c, MODE_CGRAM))
			c->data_register = *addressed_cell(c);
	}
}

static void clear_display(struct model *m, struct model_controller *c)
{
	memset(c->mem->ddram, ' ', sizeof(c->mem->ddram));
	c->mem->reg.shift = 0;
	set_mode(c, MODE_INCREMENT, true);
	if (!m->config.clear_keeps_ac && !is(m, KIND_WS0010))
		set_address(c, false, 0);
}

/* Returns the execution time */
static __u64 execute(struct model *m, struct model_controller *c, __u64 now, __u8 code)
{
	if (has(c, MODE_TABLE_1) && execute_from_table_1(m, c, now, code))
		return scaled(m, INSTRUCTION_NS);

	if (code & 0xc0) {
		set_address(c, !(code & 0x80), code & (code & 0x80 ? 0x7f : 0x3f));
		c->data_register = *addressed_cell(c);
	} else if (code & 0x20) {
		function_set(m, c, code);
	} else if (code & 0x10) {
		cursor_or_display_shift(m, c, now, code);
	} else if (code & 0x08) {
		if (code & 0x04)
			model_too_early(m, LIMIT_FOLLOWER_WAIT, now, c->follower_settles_at);
		set_mode(c, MODE_DISPLAY, code & 0x04);
		set_mode(c, MODE_CURSOR, code & 0x02);
		set_mode(c, MODE_BLINK, code & 0x01);
	} else if (code & 0x04) {
		set_mode(c, MODE_INCREMENT, code & 0x02);
		set_mode(c, MODE_AUTO_SHIFT, code & 0x01);
	} else if (code & 0x02) {
		set_address(c, false, 0);
		c->mem->reg.shift = 0;
		return scaled(m, CLEAR_HOME_NS);
	} else if (code & 0x01) {
		clear_display(m, c);
		return is(m, KIND_WS0010) ? WS0010_CLEAR_NS : scaled(m, CLEAR_HOME_NS);
	}
	return scaled(m, INSTRUCTION_NS);
}

/* The first two 8-bit function sets after power-on need their own waits */
static void follow_cold_init(struct model_controller *c, __u64 now, __u8 code)
{
	if (c->init_step < INIT_DONE && code >> 4 == 3)
		c->init_wait_until = now + (c->init_step++ ? INIT_SECOND_WAIT_NS :
							     INIT_FIRST_WAIT_NS);
	else
		c->init_step = INIT_DONE;
}

static enum model_event write_data(struct model_controller *c, __u8 value)
{
	if (has(c, MODE_ICON_RAM))
		return EVENT_IGNORED;	/* these modules have no icons */

	*addressed_cell(c) = value;
	c->data_register = value;
	c->mem->reg.ac = next_address(c, has(c, MODE_INCREMENT));
	if (has(c, MODE_CGRAM))
		return EVENT_CGRAM_WRITE;

	if (has(c, MODE_AUTO_SHIFT))
		shift_display(c, has(c, MODE_INCREMENT));
	return EVENT_DDRAM_WRITE;
}

static enum model_event read_data(struct model_controller *c)
{
	c->mem->reg.ac = next_address(c, has(c, MODE_INCREMENT));
	c->data_register = *addressed_cell(c);
	c->has_read_cgram = has(c, MODE_CGRAM);
	return has(c, MODE_CGRAM) ? EVENT_CGRAM_READ : EVENT_DDRAM_READ;
}

static void transfer(struct model *m, struct model_controller *c, __u64 now, __u16 levels,
		     __u8 value)
{
	__u8 address = c->mem->reg.ac;
	enum model_event event;

	if (levels & PIN_RS) {
		c->unsettled_ac = address;
		event = levels & PIN_RW ? read_data(c) : write_data(c, value);
		go_busy(m, c, now, scaled(m, DATA_ACCESS_NS));
		c->ac_settles_at += half_clocks(m, 3);	/* tADD */
	} else if (levels & PIN_RW) {
		event = EVENT_STATUS_READ;
	} else {
		c->unsettled_ac = address;
		event = EVENT_INSTRUCTION;
		go_busy(m, c, now, execute(m, c, now, value));
		follow_cold_init(c, now, value);
	}
	model_record(m, c, now, event, value, address);
}

/* Returns true if the strobe was spent on resynchronising. It leaves a high nibble of 0. */
static bool ws0010_sync(struct model_controller *c, __u16 levels)
{
	if (levels & (PIN_RS | PIN_RW | 0xf0)) {
		c->zero_nibbles = 0;
		return false;
	}
	if (c->zero_nibbles < WS0010_SYNC_NIBBLES && !has(c, MODE_8BIT))
		c->zero_nibbles++;
	if (c->zero_nibbles < WS0010_SYNC_NIBBLES)
		return false;

	set_mode(c, MODE_HALF_BYTE, true);
	c->high_nibble = 0;
	c->synchronised = true;
	return true;
}

/* E fell. In a read, the data bits of @levels are the controller's own output. */
void controller_strobe(struct model *m, struct model_controller *c, __u64 now, __u16 levels)
{
	__u8 data = levels & PIN_DATA;

	if (is(m, KIND_WS0010) && ws0010_sync(c, levels))
		return;

	if (has(c, MODE_8BIT)) {
		transfer(m, c, now, levels, data);
	} else if (has(c, MODE_HALF_BYTE)) {
		/* Out of step, it is this strobe's RS and R/W that count */
		set_mode(c, MODE_HALF_BYTE, false);
		transfer(m, c, now, levels, c->high_nibble << 4 | data >> 4);
	} else {
		set_mode(c, MODE_HALF_BYTE, true);
		c->high_nibble = data >> 4;
	}
}

/* E rose. A busy controller answers a status read and ignores all else. */
bool controller_accepts(struct model *m, struct model_controller *c, __u64 now, __u16 levels)
{
	if ((levels & (PIN_RS | PIN_RW)) == PIN_RW)
		return true;

	if (model_too_early(m, LIMIT_POWER_ON, now, c->reset_until) ||
	    model_too_early(m, LIMIT_INIT_WAIT, now, c->init_wait_until) ||
	    model_too_early(m, model_is_serial(m) ? LIMIT_OVERRUN : LIMIT_BUSY, now, c->ready_at)) {
		model_record(m, c, now, EVENT_IGNORED, levels & PIN_DATA, c->mem->reg.ac);
		return false;
	}
	return true;
}

/* What the controller puts on DB7-DB0 during a read */
__u8 controller_output(const struct model_controller *c, __u64 now, bool rs)
{
	__u8 value = c->data_register;

	if (!rs) {
		value = now < c->ac_settles_at ? c->unsettled_ac : c->mem->reg.ac;
		if ((now >= c->flag_rises_at && now < c->busy_until) || now < c->reset_until)
			value |= PIN_DB7;
	}
	if (has(c, MODE_8BIT))
		return value;
	return (has(c, MODE_HALF_BYTE) ? value << 4 : value) | 0x0f;
}

static __u64 power_on_ns(const struct model *m)
{
	if (is(m, KIND_WS0010))
		return WS0010_POWER_ON_NS;
	return is(m, KIND_AIP31068) ? AIP31068_POWER_ON_NS : POWER_ON_NS;
}

void controller_set_power(struct model *m, struct model_controller *c, __u64 now, bool on)
{
	struct model_memory *mem = c->mem;

	if (on == has(c, MODE_POWERED))
		return;

	*c = (struct model_controller) {
		.mem = mem,
		.index = c->index,
		.init_step = is(m, KIND_HD44780) ? 0 : INIT_DONE,
		.reset_until = now + power_on_ns(m),
	};
	memset(mem->ddram, ' ', sizeof(mem->ddram));
	memset(mem->cgram, CGRAM_AT_POWER_ON, sizeof(mem->cgram));
	memset(&mem->reg, 0, sizeof(mem->reg));
	set_mode(c, MODE_POWERED | MODE_8BIT | MODE_INCREMENT, on);
	set_mode(c, MODE_OLED_OFF, is(m, KIND_WS0010));
	if (is(m, KIND_ST7032)) {
		mem->reg.contrast = ST7032_RESET_CONTRAST;
		mem->reg.gain = ST7032_RESET_GAIN;
	}
	model_record(m, c, now, EVENT_POWER, on, 0);
}

/* As an earlier user might have left it, with every setting to be undone */
void controller_start_warm(struct model *m, struct model_controller *c)
{
	c->reset_until = 0;
	c->init_step = INIT_DONE;
	c->high_nibble = m->config.pending_nibble;
	memset(c->mem->ddram, '#', sizeof(c->mem->ddram));
	c->mem->reg.ac = 0x05;
	c->mem->reg.shift = 3;
	set_mode(c, MODE_TWO_LINES | MODE_DISPLAY | MODE_CURSOR | MODE_BLINK | MODE_AUTO_SHIFT,
		 true);
	set_mode(c, MODE_INCREMENT, false);
	set_mode(c, MODE_TABLE_1, is(m, KIND_ST7032));
	if (model_is_serial(m))
		return;
	set_mode(c, MODE_8BIT, m->config.start == START_8BIT);
	set_mode(c, MODE_HALF_BYTE, m->config.start == START_HALF_BYTE);
}
