// SPDX-License-Identifier: GPL-2.0
/* The filters of config.txt, such as [pi4] */
#include <stdio.h>
#include <string.h>

#include "system/files.h"
#include "system/filter.h"
#include "util.h"

#define MAKER	"Raspberry Pi "

/* The first row that a model's name starts with is its own */
static const struct model {
	const char *name, *filters;
} models[] = {
	{ "500", "[pi5][pi500]" },
	{ "5", "[pi5]" },
	{ "400", "[pi4][pi400]" },
	{ "4", "[pi4]" },
	{ "3 Model A", "[pi3][pi3+]" },
	{ "3 Model B Plus", "[pi3][pi3+]" },
	{ "3 Model B+", "[pi3][pi3+]" },
	{ "3", "[pi3]" },
	{ "2", "[pi2]" },
	{ "Model", "[pi1]" },
	{ "Zero 2", "[pi0][pi0w][pi02]" },
	{ "Zero W", "[pi0][pi0w]" },
	{ "Zero", "[pi0]" },
	{ "Compute Module 5", "[pi5][cm5]" },
	{ "Compute Module 4S", "[pi4][cm4s]" },
	{ "Compute Module 4", "[pi4][cm4]" },
	{ "Compute Module 3 Plus", "[pi3][pi3+][cm3+]" },
	{ "Compute Module 3", "[pi3][cm3]" },
	{ "Compute Module Rev", "[pi1][cm1]" },
};

static enum applies model_is(const char *name)
{
	char model[TEXT_SIZE];

	READ(model, DEVICE_TREE "/model");
	for (size_t i = 0; starts_with(model, MAKER) && i < ARRAY_SIZE(models); i++)
		if (starts_with(model + strlen(MAKER), models[i].name))
			return strstr(models[i].filters, name) ? APPLIES_YES : APPLIES_NO;
	return APPLIES_MAYBE;
}

/* Filters of one kind replace each other, and those of different kinds must all hold */
void filter_add(struct filter *filter, const char *line)
{
	char name[sizeof(filter->name)];
	enum applies applies;

	snprintf(name, sizeof(name), "%.*s", (int)strcspn(line, "]") + 1, line);
	if (!strcmp(name, "[all]")) {
		*filter = (struct filter){};
		return;
	}

	if (starts_with(name, "[pi") || starts_with(name, "[cm")) {
		applies = model_is(name);
		filter->applies = applies < filter->others ? filter->others : applies;
		COPY(filter->name, applies < filter->others ? filter->other_name : name);
		return;
	}

	/* A tryboot lasts for one boot, so what is under it is not how the system is set up */
	applies = strcmp(name, "[none]") && strcmp(name, "[tryboot]") ? APPLIES_MAYBE : APPLIES_NO;
	if (applies >= filter->others) {
		filter->others = applies;
		COPY(filter->other_name, name);
	}
	if (applies >= filter->applies) {
		filter->applies = applies;
		COPY(filter->name, name);
	}
}
