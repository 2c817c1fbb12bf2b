/* SPDX-License-Identifier: GPL-2.0 */
/* Finds the ECMA-48 sequences in a stream, and gives them no meaning */
#ifndef LCDTERM_PARSER_H
#define LCDTERM_PARSER_H

#include <linux/types.h>

#define LCDTERM_MAX_PARAMS	16
#define LCDTERM_MAX_PARAM	9999
#define LCDTERM_MAX_COMMAND	31
#define LCDTERM_MAX_STRING	4096

/**
 * enum lcdterm_token - what a character turned out to be
 * @LCDTERM_TOKEN_NONE: part of a sequence, or the end of one to ignore
 * @LCDTERM_TOKEN_TEXT: text
 * @LCDTERM_TOKEN_CONTROL: a C0 control or DEL
 * @LCDTERM_TOKEN_ESCAPE: the final character of an escape sequence
 * @LCDTERM_TOKEN_CSI: the final character of a control sequence
 * @LCDTERM_TOKEN_COMMAND: the end of an ESC [ L command
 */
enum lcdterm_token {
	LCDTERM_TOKEN_NONE,
	LCDTERM_TOKEN_TEXT,
	LCDTERM_TOKEN_CONTROL,
	LCDTERM_TOKEN_ESCAPE,
	LCDTERM_TOKEN_CSI,
	LCDTERM_TOKEN_COMMAND,
};

/**
 * struct lcdterm_parser - the sequence being read; starts all zero
 * @state: private
 * @malformed: the sequence will be read to its end and dropped
 * @prefix: the private marker after CSI, such as '?', or 0
 * @intermediate: the character before the final one, such as '(', or 0
 * @last_param: index of the last parameter
 * @params: 0 where left out
 * @length: characters so far in a command or a control string
 * @command: what followed ESC [ L, without the closing ';'
 */
struct lcdterm_parser {
	u8 state;
	bool malformed;
	u8 prefix;
	u8 intermediate;
	u8 last_param;
	u16 params[LCDTERM_MAX_PARAMS];
	u16 length;
	char command[LCDTERM_MAX_COMMAND + 1];
};

enum lcdterm_token lcdterm_parse(struct lcdterm_parser *p, u32 ch);
void lcdterm_parser_abort(struct lcdterm_parser *p);

#endif
