/* SPDX-License-Identifier: GPL-2.0 */
/* Saving a display as lines of a Raspberry Pi's config.txt */
#ifndef LCDCTL_SAVE_CONFIG_TXT_H
#define LCDCTL_SAVE_CONFIG_TXT_H

#include "boards/description.h"
#include "save/edit.h"

/* Can an overlay reach @place? Gives @display the i2c-path that it needs for that. */
bool overlay_reaches(struct description *display, const struct place *place);

/* Does it say not to edit it? */
bool config_txt_is_locked(void);

/* As save_display() and save_forget(), for these lines alone. With @keep, @display is saved. */
bool config_txt_replace(struct save_plan *plan, const struct description *display,
			const struct place *place, bool keep);
/* dtparam=i2c_arm=on, which takes effect at the next boot */
bool save_i2c_on(struct save_plan *plan);

#endif
