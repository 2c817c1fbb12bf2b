// SPDX-License-Identifier: GPL-2.0
/* The adapter's I2C side. It runs beside the USB side, which can so be asked while it is busy. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "adapter.h"

static int wire;
static unsigned int clock_hz = 100000, fixed_hz;
static pthread_t thread;
static bool started;
static atomic_bool busy;

/* @path is a panel's file "wire". With @hz, the clock is that whatever the driver asks for. */
void engine_open(const char *path, unsigned int hz)
{
	wire = open(path, O_RDWR);
	if (wire < 0)
		err(EXIT_FAILURE, "%s", path);
	fixed_hz = hz;
}

void engine_set_clock(unsigned int hz)
{
	clock_hz = hz;
}

static void *engine_run(void *data)
{
	struct transfer *t = data;
	off_t where = (off_t)(fixed_hz ?: clock_hz) << 8 | t->address;
	ssize_t done = 0;

	if (t->writes)
		done = pwrite(wire, t->written, t->write_size, where);
	if (t->reads && done >= 0)
		done = pread(wire, t->read, t->read_size, where);
	t->error = done < 0 ? errno : 0;
	busy = false;
	return NULL;
}

void engine_start(struct transfer *transfer)
{
	engine_wait();
	busy = true;
	started = true;
	if (pthread_create(&thread, NULL, engine_run, transfer))
		errx(EXIT_FAILURE, "cannot start a thread");
}

bool engine_is_busy(void)
{
	return busy;
}

void engine_wait(void)
{
	if (started)
		pthread_join(thread, NULL);
	started = false;
}
