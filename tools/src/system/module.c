// SPDX-License-Identifier: GPL-2.0
/* The module that is loaded, against the one on the disk */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/files.h"
#include "system/module.h"

/* modprobe loads the file that modules.dep names */
static const char print_module[] =
	"exec 2>/dev/null; cd /lib/modules/%s || exit;"
	"file=$(sed -n 's,^\\([^:]*/lcdterm\\.ko[^:]*\\):.*,\\1,p' modules.dep);"
	"case $file in *.xz) xzcat;; *.zst) zstdcat;; *.gz) zcat;; *) cat;; esac <\"$file\"";

bool module_is_stale(const char *release)
{
	char note[64], *command = new_string(print_module, release), *image = NULL;
	ssize_t length = READ(note, "/sys/module/lcdterm/notes/.note.gnu.build-id");
	FILE *file = length > 0 ? popen(command, "r") : NULL;
	size_t size = 0;
	bool stale;

	free(command);
	if (!file)
		return false;
	while (!feof(file) && !ferror(file)) {
		image = realloc(image, size + BUFSIZ);
		if (!image)
			fail("out of memory");
		size += fread(image + size, 1, BUFSIZ, file);
	}
	stale = !pclose(file) && !memmem(image, size, note, length);
	free(image);
	return stale;
}
