// SPDX-License-Identifier: GPL-2.0
/*
 * The model on the host, for recorded pin levels. Power comes on at time 0.
 *
 * In:  struct model_config, then any number of struct model_step.
 * Out: struct model_state, the used part of struct model_log, then the samples.
 */
#include <stdio.h>
#include <stdlib.h>

#include "model.h"

static struct model model;

int main(void)
{
	struct model_config config;
	struct model_step step;
	size_t sample_count;
	char *samples;
	FILE *sampled;

	sampled = open_memstream(&samples, &sample_count);
	if (!sampled || fread(&config, sizeof(config), 1, stdin) != 1) {
		fputs("replay: no configuration on standard input\n", stderr);
		return EXIT_FAILURE;
	}

	model_init(&model, &config, 0);
	while (fread(&step, sizeof(step), 1, stdin) == 1) {
		int sample = model_play(&model, 0, &step);

		if (sample >= 0)
			fputc(sample, sampled);
	}
	fclose(sampled);

	fwrite(&model.state, sizeof(model.state), 1, stdout);
	fwrite(&model.log, model_log_size(&model), 1, stdout);
	fwrite(samples, 1, sample_count, stdout);
	free(samples);
	return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
