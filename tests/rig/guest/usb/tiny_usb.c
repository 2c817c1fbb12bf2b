// SPDX-License-Identifier: GPL-2.0
/* An i2c-tiny-usb. A message is a control transfer, and another asks how its address fared. */
#include <errno.h>
#include <linux/i2c.h>
#include <string.h>

#include "adapter.h"

enum { GET_FUNCTIONS = 1, SET_DELAY, GET_STATUS, MESSAGE, LAST_MESSAGE = MESSAGE + 3 };
enum { ACKNOWLEDGED = 1, NOT_ACKNOWLEDGED };

static struct transfer transfer;

static int tiny_message(const struct usb_ctrlrequest *request, __u8 *data)
{
	transfer.address = request->wIndex;
	transfer.reads = request->wValue & I2C_M_RD;
	transfer.writes = !transfer.reads;
	transfer.read_size = request->wLength;
	transfer.write_size = request->wLength;
	memcpy(transfer.written, data, request->wLength);
	engine_start(&transfer);
	engine_wait();
	if (!transfer.error)
		memcpy(data, transfer.read, request->wLength);
	return request->wLength;
}

static int tiny_control(const struct usb_ctrlrequest *request, __u8 *data)
{
	const __u32 functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;

	switch (request->bRequest) {
	case GET_FUNCTIONS:
		memcpy(data, &functions, sizeof(functions));
		return sizeof(functions);
	case SET_DELAY:
		engine_set_clock(1000000 / (request->wValue ?: 1));
		return 0;
	case GET_STATUS:
		/* It has no word for a later byte that was refused */
		data[0] = transfer.error == ENXIO || transfer.error == ETIMEDOUT ?
			  NOT_ACKNOWLEDGED : ACKNOWLEDGED;
		return 1;
	case MESSAGE ... LAST_MESSAGE:
		return tiny_message(request, data);
	default:
		return -1;
	}
}

const struct adapter tiny_usb = {
	.name = "tiny-usb",
	.vendor = 0x0403,
	.product = 0xc631,
	.control = tiny_control,
};
