/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDPANEL_PANEL_H
#define LCDPANEL_PANEL_H

#include <linux/debugfs.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "model.h"

struct i2c_msg;

#define PANEL_MAX_STEPS		65536
#define PANEL_MAX_IN_FLIGHT	64
#define PANEL_GPIO_CHIPS	2
#define PANEL_GPIO_LINES	64

enum expander_kind { EXPANDER_PCF8574, EXPANDER_MCP23008, EXPANDER_MCP23017 };
enum light_kind { LIGHT_NONE, LIGHT_PCA9633, LIGHT_SGM31323, LIGHT_SN3193, LIGHT_DFR0464_V2 };

/* A panel and its wiring, as wiring.py packs them */
struct panel_setup {
	struct model_config model;
	u32 index;

	u32 gpio_chips;
	u32 access_us;		/* how long one access to them sleeps, or 0 */
	u32 one_line_at_a_time;
	u32 driverless;		/* no driver is bound to their parent */
	u32 posted_chips;	/* a bit for each */
	u32 wake_ns;		/* of the link to such a chip */
	u32 lines;
	u32 line_pin[PANEL_GPIO_LINES];	/* the enum model_pin mask on each line */

	u32 address;		/* on I2C, or 0 */
	u32 expander_kind;
	u32 first_byte_only;
	u32 port_pin[16];	/* the enum model_pin mask on each bit */
	u32 light_kind;
	u32 light_address;
	u32 host;		/* the index of the panel whose adapter it is on */
	u32 branch;		/* its bit in that bus's multiplexer, or 0 */

	s32 bus_number;
	u32 hz;
	u32 max_write_len;
	u32 functionality;	/* 0 if the adapter is in user space */
	u32 hides_nak;
	char adapter_name[48];
	char adapter_path[96];	/* under /sys/devices, or "" for the panel's own device */
	char gpio_label[PANEL_GPIO_CHIPS][32];
};

/* A GPIO write, and when it reaches the pins */
struct panel_write {
	u64 time;
	u16 mask;
	u16 levels;
	u16 to_output;
	u16 to_input;
};

#define EXPANDER_REGISTERS	11

/**
 * struct expander - a chip between an I2C bus and the module
 * @model: the module
 * @kind: an enum expander_kind
 * @pin: by bit of the port: the enum model_pin mask that it is wired to
 * @reg: the registers, with port B in the upper halves
 * @pointer: the address of the next register
 */
struct expander {
	struct model *model;
	u32 kind;
	const u32 *pin;
	u16 reg[EXPANDER_REGISTERS];
	u8 pointer;
};

/**
 * struct light - a chip on the I2C bus that drives the module's light
 * @model: the module
 * @kind: an enum light_kind
 * @reg: the registers
 * @pointer: the first byte of the last write
 * @latched: the level that an SN3193 gives
 * @ready_at: when it has woken, or finished its reset
 */
struct light {
	struct model *model;
	u32 kind;
	u8 reg[256];
	u8 pointer;
	u8 latched;
	u64 ready_at;
};

/**
 * struct mux - a switch between an I2C bus and its branches
 * @control: its register
 * @connected: the branches that are on the bus now
 */
struct mux {
	u8 control;
	u8 connected;
};

/**
 * struct panel - a simulated module and its wiring
 * @dev: the platform device
 * @name: "panel" and its index
 * @setup: what it is
 * @lock: guards @model, its chips, the lines and the writes in flight
 * @model: the module
 * @expander: the chip in front of it
 * @light: the chip beside it
 * @power_cuts: the model's count when those two were last reset
 * @adapter: its own I2C adapter, while that is plugged in
 * @mux: the multiplexer on that adapter, which the bus's lock guards
 * @next_on_bus: another panel on the same adapter, or NULL
 * @chips: its GPIO chips, while they are plugged in
 * @levels: the output latches of the GPIO chips
 * @outputs: their lines that are outputs
 * @in_flight: writes that have yet to arrive, the earliest first
 * @in_flight_count: how many there are
 * @samples: the samples of the last waveform
 * @sample_count: how many there are
 */
struct panel {
	struct device *dev;
	char name[16];
	struct panel_setup setup;
	spinlock_t lock;	/* see above */
	struct model *model;
	struct expander expander;
	struct light light;
	u32 power_cuts;
	struct adapter *adapter;
	struct mux mux;
	struct panel *next_on_bus;
	struct platform_device *chips[PANEL_GPIO_CHIPS];
	u16 levels;
	u16 outputs;
	struct panel_write in_flight[PANEL_MAX_IN_FLIGHT];
	unsigned int in_flight_count;
	u8 *samples;
	size_t sample_count;
};

static inline bool panel_has_expander(const struct panel *panel)
{
	return panel->setup.address && !model_is_serial(panel->model);
}

/* adapter.c */
int panel_plug_adapter(struct panel *panel, int number);
void panel_pull_adapter(struct panel *panel);

/* device.c */
struct device_node *panel_child_node(struct panel *panel, const char *name);
int panel_plug(struct panel *panel, int bus_number);
void panel_pull(struct panel *panel);

/* expander.c */
void expander_reset(struct expander *chip, u64 now);
void expander_write(struct expander *chip, u64 now, unsigned int index, u8 value);
u8 expander_read(struct expander *chip, u64 now);

/* gpio.c */
extern struct platform_driver panel_gpio_driver;
void panel_catch_up(struct panel *panel);
int panel_plug_gpio_chip(struct panel *panel, unsigned int index);
void panel_pull_gpio_chip(struct panel *panel, unsigned int index);

/* light.c */
void light_reset(struct light *light);
bool light_write(struct light *light, u64 now, unsigned int index, u8 value);
bool light_read(struct light *light, u64 now, u8 *value);

/* mux.c */
bool mux_take(struct panel *host, struct i2c_msg *msg);
void mux_stop(struct panel *host);
bool mux_reaches(const struct panel *host, const struct panel *panel);

/* wire.c */
bool panel_follow_supply(struct panel *panel, u64 now);
int wire_transfer(struct panel *host, struct i2c_msg *msgs, int count);

int panel_add_pwm(struct panel *panel);
int panel_add_files(struct panel *panel, struct dentry *root);
void panel_add_overlay_files(struct dentry *root);

#endif
