// SPDX-License-Identifier: GPL-2.0
/* What lies between a program and any display: the module, a container, and the node */
#include <fcntl.h>
#include <glob.h>
#include <linux/lcdterm.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "doctor/report.h"
#include "system/files.h"
#include "system/machine.h"

#define GROUP_MAY_WRITE	0020

/* It loads by itself for a display, so with none it need only be built */
void check_module(bool wanted)
{
	struct utsname kernel = {};

	uname(&kernel);
	if (module_is_loaded()) {
		finding(GOOD "the module is loaded");
		return;
	}

	if (!module_is_built("lcdterm", kernel.release)) {
		finding(BAD "the module is not built for this kernel, %s", kernel.release);
		if (sizeof(long) == 4 && !strcmp(kernel.machine, "aarch64"))
			prescribe("Use a 64-bit image: a 32-bit one cannot build for it.");
		if (!file_exists("/lib/modules/%s/build", kernel.release))
			prescribe("Install this kernel's headers, and reboot:\n    %s%s",
				  "sudo apt install --no-remove linux-headers-", kernel.release);
		prescribe("Build it, and reboot:\n    sudo dkms autoinstall");
	}

	if (wanted) {
		finding(BAD "the module is built for this kernel, but not loaded");
		prescribe("Run: sudo modprobe lcdterm");
	}
	finding(GOOD "the module is built for this kernel");
}

void check_container(const char *path)
{
	struct stat node;

	if (stat(path, &node) || !S_ISCHR(node.st_mode)) {
		finding(BAD "this is a container, and it has not been given %s", path);
		prescribe("Start the container with: --device %s\n"
			  "  If the host has no such node either, run lcdctl doctor there.", path);
	}
	if (access(path, W_OK)) {
		finding(BAD "this is a container, and its user may not write to %s", path);
		prescribe("Start the container with: --group-add %u", node.st_gid);
	}
	finding(UNKNOWN "this is a container: only on the host can the doctor see the rest");
}

void check_node(const struct args *args)
{
	const char *path = device_path(args->option[OPT_DEVICE]);
	struct stat node;
	glob_t others;
	uint32_t on;

	if (stat(path, &node)) {
		finding(BAD "there is no %s", path);
		if (!glob("/dev/lcd[0-9]*", 0, NULL, &others))
			prescribe("Use %s, as in: lcdctl -d %s print Hello", *others.gl_pathv,
				  *others.gl_pathv);
		prescribe("Reboot, which makes the node again.");
	}
	if (!S_ISCHR(node.st_mode)) {
		finding(BAD "%s is a file and not a device: it was written to too early", path);
		prescribe("Run: sudo rm %s && sudo reboot", path);
	}

	if (access(path, W_OK)) {
		finding(BAD "you may not write to %s", path);
		if (!node.st_gid || !(node.st_mode & GROUP_MAY_WRITE))
			prescribe("Install lcdterm again, and reboot: its udev rule has not run.");
		prescribe("Join its group, and then log in again:\n    sudo usermod -aG lcd $USER");
	}
	finding(GOOD "%s may write to %s", geteuid() ? "you" : "root", path);

	if (ioctl(open(path, O_WRONLY | O_NOCTTY), LCDTERM_GET_DISPLAY, &on))
		fail("%s is not an lcdterm display: those are /dev/lcd0, /dev/lcd1, ...", path);
	if (!on) {
		finding(BAD "the display is switched off");
		prescribe("Run: lcdctl -d %s display on", path);
	}
}
