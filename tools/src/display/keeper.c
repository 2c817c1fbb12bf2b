// SPDX-License-Identifier: GPL-2.0
/*
 * The process that keeps a pop-up's file open, so that the command can return.
 * Keepers find each other by locks on the display's node, which cannot go stale
 * and which only its users can take.
 */
#define _GNU_SOURCE
#define _FILE_OFFSET_BITS 64
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "display/keeper.h"
#include "util.h"

/* Less than the 90 s that systemd waits for a service to stop */
#define LONGEST_TO_FINISH_MS	60000

/* Each user has these bytes, as one cannot end another's process */
enum lock { LOCK_TURN, LOCK_KEEPER, LOCKS };

static struct flock lock_of(enum lock lock, short type)
{
	return (struct flock){
		.l_type = type, .l_start = (off_t)geteuid() * LOCKS + lock, .l_len = 1,
	};
}

static void set_lock(int fd, int command, enum lock lock, short type)
{
	struct flock byte = lock_of(lock, type);

	fcntl(fd, command, &byte);
}

/* The value that follows @key in the parent's status, or "" */
static const char *parent_status(const char *key)
{
	static char line[128];
	FILE *file = fopen(FORMAT(line, "/proc/%d/status", getppid()), "r");
	bool found = false;

	while (file && !found && fgets(line, sizeof(line), file))
		found = starts_with(line, key);
	if (file)
		fclose(file);
	return found ? line + strlen(key) : "";
}

/*
 * A script that says & may kill the command to end the pop-up, and so the two last
 * together. Its shell makes such a command ignore Ctrl-C, and does not do so itself.
 */
static bool in_background(void)
{
	struct sigaction action;
	const char *ignored;

	if (sigaction(SIGINT, NULL, &action) || action.sa_handler != SIG_IGN)
		return false;
	ignored = parent_status("SigIgn:\t");
	return *ignored && !(strtoull(ignored, NULL, 16) & 1 << (SIGINT - 1));
}

/* A keeper in another container has no process id here, and its pop-up stays beneath */
static void replace_last(int fd)
{
	struct flock last = lock_of(LOCK_KEEPER, F_WRLCK);
	bool ended = !fcntl(fd, F_GETLK, &last) && last.l_type != F_UNLCK && last.l_pid > 0 &&
		     (!kill(last.l_pid, SIGKILL) || errno == ESRCH);

	set_lock(fd, ended ? F_SETLKW : F_SETLK, LOCK_KEEPER, F_WRLCK);
	set_lock(fd, F_OFD_SETLK, LOCK_TURN, F_UNLCK);
}

/* A terminal and systemd both clear up after the command, and mean nothing by it */
static bool is_end(const siginfo_t *signal, uint32_t ms)
{
	if (signal->si_signo == SIGTERM && signal->si_pid == getppid())
		return ms > LONGEST_TO_FINISH_MS || strcmp(parent_status("Name:\t"), "systemd\n");
	return signal->si_signo != SIGHUP;
}

static noreturn void keep(int fd, uint32_t ms, const sigset_t *signals)
{
	struct itimerval time = { .it_value = { ms / 1000, ms % 1000 * 1000 } };
	siginfo_t signal;

	/* Whoever reads the command's output waits until all have closed it */
	fd = dup2(fd, STDIN_FILENO);
	syscall(SYS_close_range, fd + 1, ~0U, 0);
	replace_last(fd);

	fsync(fd);
	setitimer(ITIMER_REAL, &time, NULL);
	while (sigwaitinfo(signals, &signal) < 0 || !is_end(&signal, ms))
		;
	_exit(EXIT_SUCCESS);
}

/* This lock belongs to the open file, and so passes to the keeper */
void keeper_take_turn(int fd)
{
	set_lock(fd, F_OFD_SETLKW, LOCK_TURN, F_WRLCK);
}

void keeper_start(int fd, uint32_t ms)
{
	bool tied = in_background();
	pid_t command = getpid(), keeper;
	sigset_t signals, before;

	sigemptyset(&signals);
	sigaddset(&signals, SIGALRM);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, &before);
	/* Or --follow would leave a zombie for each line */
	signal(SIGCHLD, SIG_IGN);

	keeper = fork();
	if (keeper < 0)
		fail("cannot start a process for the pop-up: %s", strerror(errno));
	if (!keeper && tied && (prctl(PR_SET_PDEATHSIG, SIGKILL) || getppid() != command))
		_exit(EXIT_FAILURE);
	if (!keeper)
		keep(fd, ms, &signals);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

void keeper_wait(void)
{
	if (in_background())
		wait(NULL);
}
