/* SPDX-License-Identifier: GPL-2.0 */
/* The process that keeps a pop-up's file open, so that the command can return */
#ifndef LCDCTL_KEEPER_H
#define LCDCTL_KEEPER_H

#include <stdint.h>

/* Waits while another of this user's commands is making a pop-up on the display */
void keeper_take_turn(int fd);

/* Ends that turn and the user's last keeper, and keeps @fd open for @ms. The caller closes it. */
void keeper_start(int fd, uint32_t ms);

/* Returns at once, unless a script has put this command in the background */
void keeper_wait(void);

#endif
