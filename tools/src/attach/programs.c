// SPDX-License-Identifier: GPL-2.0
/* The system's own programs, of which setup and attach need a few */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "attach/programs.h"

#define EXIT_NOT_FOUND	127

static const char *loaded[4];
static size_t loaded_count;

static noreturn void become(const char * const words[], int output)
{
	char *path;

	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);

	/* After a plain su, root's PATH lacks these */
	if (asprintf(&path, "%s:/usr/sbin:/sbin", getenv("PATH") ?: "/usr/bin:/bin") > 0)
		setenv("PATH", path, 1);
	execvp(words[0], (char * const *)words);
	dprintf(STDERR_FILENO, "cannot run %s: %s\n", words[0], strerror(errno));
	_exit(EXIT_NOT_FOUND);
}

bool run_program(const char * const words[], struct problem *why)
{
	int ends[2], status;
	FILE *output;
	pid_t child;

	if (pipe2(ends, O_CLOEXEC))
		return because(why, "cannot run %s: %s", words[0], strerror(errno));
	child = fork();
	if (!child)
		become(words, ends[1]);
	close(ends[1]);

	output = fdopen(ends[0], "r");
	because(why, "%s failed", words[0]);
	if (why && output && fgets(why->text, sizeof(why->text), output))
		why->text[strcspn(why->text, "\n")] = '\0';
	while (output && getc(output) != EOF)
		;
	if (output)
		fclose(output);
	return child > 0 && waitpid(child, &status, 0) == child && !status;
}

bool load_module(const char *name, const char *sign, struct problem *why)
{
	struct problem said;

	if (!access(sign, F_OK))
		return true;
	if (!run_program((const char *[]){ "modprobe", name, NULL }, &said))
		return because(why, "cannot load the module %s (%s)", name, said.text);
	if (loaded_count < ARRAY_SIZE(loaded))
		loaded[loaded_count++] = name;
	return true;
}

void unload_modules(void)
{
	while (loaded_count)
		run_program((const char *[]){ "modprobe", "-r", loaded[--loaded_count], NULL },
			    NULL);
}

void wait_for_udev(void)
{
	if (!access("/run/udev/control", F_OK))
		run_program((const char *[]){ "udevadm", "settle", "--timeout=3", NULL }, NULL);
}
