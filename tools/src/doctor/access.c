// SPDX-License-Identifier: GPL-2.0
/* What lies between a program and any display: the module, a container, and the node */
#include <fcntl.h>
#include <linux/lcdterm.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "doctor/checks.h"
#include "system/machine.h"
#include "system/module.h"

#define DRIVER		"/sys/bus/%s/drivers/lcdterm"
#define GROUP_MAY_WRITE	0020

/* It loads by itself for a display, so with none it need only be built */
void check_module(bool wanted)
{
	struct utsname kernel = {};

	uname(&kernel);
	if (module_is_stale(kernel.release)) {
		finding(BAD "the module that is loaded is not the one that is installed");
		if (file_exists("/usr/sbin/update-initramfs"))
			prescribe(RENEW_INITRAMFS);
		prescribe("Reboot.\n  If you have, make your initramfs again: it has the old one.");
	}
	if (module_is_loaded()) {
		finding(GOOD "the module is loaded");
		return;
	}

	if (!module_is_built("lcdterm", kernel.release)) {
		finding(BAD "the module is not built for this kernel, %s", kernel.release);
		if (sizeof(long) == 4 && !strcmp(kernel.machine, "aarch64"))
			prescribe("Use a 64-bit image, or see install.md.");
		if (!file_exists("/lib/modules/%s/build", kernel.release))
			prescribe("Install this kernel's headers, and reboot:\n"
				  "    sudo apt install --no-remove linux-headers-%s",
				  kernel.release);
		prescribe("Build it, and reboot:\n    sudo dkms autoinstall");
	}

	if (wanted) {
		finding(BAD "the module is built for this kernel, but not loaded");
		prescribe("Run: sudo modprobe lcdterm");
	}
	finding(GOOD "the module is built for this kernel");
}

void check_name(const char *path, const struct running *running)
{
	/* The kernel then makes the node anew, and udev gives it its group */
	const char *rebind = !running ? "sudo lcdctl doctor" :
		new_string("echo %s | sudo tee " DRIVER "/unbind " DRIVER "/bind", running->name,
			   running->bus_type, running->bus_type);
	struct problem problem;
	struct stat node;

	if (stat(path, &node) && running && *running->node) {
		finding(BAD "there is no %s", path);
		prescribe("Run: %s", rebind);
	}
	if (node_is_ours_or_free(path, &problem))
		return;
	finding(BAD "%s", problem.text);
	if (!S_ISCHR(node.st_mode))
		prescribe("Run: sudo rm %s && %s\n  Have that program wait for: test -c %s", path,
			  rebind, path);
	prescribe("Unload that driver or remove its node, and run: %s\n"
		  "  To keep both, give the display another number, such as lcd1.", rebind);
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

void check_node(const struct patient *patient, const char *path)
{
	const char *first = patient->count ? patient->running->node : "/dev/lcd0";
	struct stat node;
	uint32_t on;

	if (!stat(path, &node) && access(path, W_OK)) {
		finding(BAD "you may not write to %s", path);
		if (!node.st_gid || !(node.st_mode & GROUP_MAY_WRITE))
			prescribe("Install lcdterm again, and reboot: its udev rule has not run.");
		prescribe("Join its group, and then log in again:\n    sudo usermod -aG lcd $USER");
	}
	if (ioctl(open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK), LCDTERM_GET_DISPLAY, &on)) {
		finding(BAD "there is no display at %s", path);
		prescribe("Use %s, as in: lcdctl -d %s print Hello", first, first);
	}
	finding(GOOD "%s may write to %s", geteuid() ? "you" : "root", path);
	if (!on) {
		finding(BAD "the display is switched off");
		prescribe("Run: lcdctl -d %s display on", path);
	}
}
