// SPDX-License-Identifier: GPL-2.0
/* A glyph's dots, and the ways to write them down. lcdctl(1) defines the format. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

#include "text/bitmap.h"

#define WORD_SIZE	32
/* Fewer are taken for a program's other strings */
#define FEWEST_QUOTED_ROWS 3
#define ROW_MAX		((1 << BITMAP_WIDTH) - 1)
#define HEIGHTS		"a glyph has 8 rows, or 11 with the 5x10 font"
#define SECOND_ARRAY	"a second array: keep each glyph in a file of its own"

#define BLANKS		L" \t\u00a0\u202f\u3000"
#define SEPARATORS	BLANKS L",;\n"
#define LIST_ENDS	L"()[]{}='\""
#define DIGITS		"0123456789"
#define LIT_DOTS	L"#Xx*@█■"
#define DARK_DOTS	L"._-·□"

struct parser {
	uint32_t *start, *end;
	struct bitmap *bitmap;
	struct problem *problem;
	const uint32_t *last_row;
	bool decimal;
	unsigned int doubtful_rows;
	int first_label;
	bool needs_last_row, found_list;
};

static bool is_among(uint32_t ch, const wchar_t *set)
{
	return ch && wcschr(set, ch);
}

static uint32_t *find(uint32_t *at, const uint32_t *end, const wchar_t *set)
{
	while (at < end && !is_among(*at, set))
		at++;
	return at;
}

static uint32_t *skip(uint32_t *at, const uint32_t *end, const wchar_t *set)
{
	while (at < end && is_among(*at, set))
		at++;
	return at;
}

static unsigned int line_of(const struct parser *p, const uint32_t *at)
{
	unsigned int line = 1;

	for (const uint32_t *ch = p->start; ch < at; ch++)
		line += *ch == '\n';
	return line;
}

static bool is_pair(const struct parser *p, const uint32_t *at, const char *pair)
{
	return p->end - at >= 2 && at[0] == (uint8_t)pair[0] && at[1] == (uint8_t)pair[1];
}

/* "# heart" is a comment, but "# . # . #" is a row */
static bool is_hash_comment(const struct parser *p, uint32_t *at)
{
	uint32_t *end;

	if (!is_pair(p, at, "# ") || (at > p->start && at[-1] != '\n'))
		return false;
	end = find(at, p->end, L"\n");
	return skip(at, end, SEPARATORS LIT_DOTS DARK_DOTS) < end;
}

/* Lines keep their numbers */
static void blank(uint32_t *at, const uint32_t *end)
{
	for (; at < end; at++)
		if (*at != '\n')
			*at = ' ';
}

static bool blank_comments(struct parser *p)
{
	for (uint32_t *at = p->start; at < p->end;) {
		uint32_t *end;

		if (is_pair(p, at, "//") || is_hash_comment(p, at)) {
			end = find(at, p->end, L"\n");
		} else if (is_pair(p, at, "/*")) {
			for (end = at + 2; !is_pair(p, end, "*/"); end++)
				if (end == p->end)
					return because_at(p->problem, line_of(p, at),
							  "this comment is never closed");
			end += 2;
		} else {
			at++;
			continue;
		}
		blank(at, end);
		at = end;
	}
	return true;
}

static bool add_row(struct parser *p, const uint32_t *at, unsigned int dots)
{
	if (p->bitmap->height == BITMAP_TALL)
		return because_at(p->problem, line_of(p, at), "too many rows: " HEIGHTS);
	p->bitmap->row[p->bitmap->height++] = dots;
	p->last_row = at;
	return true;
}

static bool add_number(struct parser *p, const uint32_t *at, const char *word,
		       const char *digits, int base)
{
	unsigned long dots = strtoul(digits, NULL, base);

	if (dots > ROW_MAX)
		return because_at(p->problem, line_of(p, at),
				  "'%s' is wider than 5 dots: a row is at most 0x1f", word);
	return add_row(p, at, dots);
}

/* How many digits @string has, or 0 if it holds anything else */
static size_t count_digits(const char *string, const char *digits)
{
	size_t len = strspn(string, digits);

	return string[len] ? 0 : len;
}

/* As C, Arduino, BASIC, assemblers and Python's bytes have them */
static const struct notation {
	const char *prefix;
	int base;
} notations[] = {
	{ "0b", 2 }, { "b", 2 }, { "%", 2 }, { "&b", 2 },
	{ "0x", 16 }, { "$", 16 }, { "&h", 16 }, { "\\x", 16 },
};

/* The notation of @word, if it has a prefix and then no more than a byte's digits */
static const struct notation *find_notation(const char *word)
{
	for (const struct notation *n = notations; n < notations + ARRAY_SIZE(notations); n++) {
		size_t len = strlen(n->prefix), digits;

		if (strncasecmp(word, n->prefix, len))
			continue;
		digits = count_digits(word + len, n->base == 2 ? "01" : DIGITS "abcdefABCDEF");
		if (digits && digits <= (n->base == 2 ? 8 : 2))
			return n;
	}
	return NULL;
}

/* Python, Rust and JavaScript may group a number's digits, as in 0b0_0100 */
static const char *ungroup(const char *word, char plain[WORD_SIZE])
{
	size_t len = 0;

	if (word[0] != '0' || !isalpha(word[1]))
		return word;
	for (; *word; word++)
		if (*word != '_' || !isxdigit(word[1]))
			plain[len++] = *word;
	plain[len] = 0;
	return plain;
}

static bool parse_word(struct parser *p, const uint32_t *at, const char *word, bool in_array)
{
	char room[WORD_SIZE];
	const char *plain = ungroup(word, room);
	const struct notation *notation = find_notation(plain);
	const char *hex = strncasecmp(word, "0x", 2) ? word : word + 2;
	size_t hex_len = count_digits(hex, DIGITS "abcdefABCDEF");
	/* 010 is eight to C, but may be meant as decimal, hex or binary */
	bool is_decimal = count_digits(word, DIGITS) && (word[0] != '0' || !word[1] || p->decimal);

	if (notation)
		return add_number(p, at, word, plain + strlen(notation->prefix), notation->base);
	if (!in_array && hex_len == 2) {
		p->doubtful_rows += is_decimal;
		return add_number(p, at, word, hex, 16);
	}

	if (in_array) {
		if (is_decimal)
			return add_number(p, at, word, word, 10);
		return because_at(p->problem, line_of(p, at),
				  "'%s' is not a row: write it like 0x0a, 0b01010, B01010 or 10",
				  word);
	}

	if (hex_len != 2 * BITMAP_SHORT && hex_len != 2 * BITMAP_TALL)
		return because_at(p->problem, line_of(p, at),
				  "'%s' is not a row: write it like .#.#., 0a, 0x0a or 0b01010",
				  word);
	for (; *hex; hex += 2) {
		char pair[] = { hex[0], hex[1], 0 };

		if (!add_number(p, at, pair, pair, 16))
			return false;
	}
	return true;
}

static bool parse_words(struct parser *p, uint32_t *at, const uint32_t *end, bool in_array)
{
	while ((at = skip(at, end, SEPARATORS)) < end) {
		uint32_t *word_end = find(at + 1, end, SEPARATORS L"\\");
		char word[WORD_SIZE] = "";
		size_t len = word_end - at;

		/* Fit to quote in a message; a word that is cut short ends in '?' too */
		for (size_t i = 0; i < len && i < sizeof(word) - 1; i++)
			word[i] = at[i] > ' ' && at[i] <= '~' && i < sizeof(word) - 2 ? at[i] : '?';
		if (!parse_word(p, at, word, in_array))
			return false;
		at = word_end;
	}
	return true;
}

static bool parse_line(struct parser *p, uint32_t *line, const uint32_t *end)
{
	bool drawn = skip(line, end, SEPARATORS LIT_DOTS DARK_DOTS) == end;
	bool binary = skip(line, end, SEPARATORS L"01") == end;
	unsigned int dots = 0, width = 0;

	for (uint32_t *at = line; (at = skip(at, end, SEPARATORS)) < end; at++, width++)
		dots = dots << 1 | is_among(*at, LIT_DOTS L"1");

	if ((drawn || binary) && width == BITMAP_WIDTH)
		return add_row(p, line, dots);
	if (drawn && width)
		return because_at(p->problem, line_of(p, line),
				  "a row has 5 dots, not %u: draw # for lit and . for dark", width);
	return parse_words(p, line, end, false);
}

static bool parse_lines(struct parser *p)
{
	for (uint32_t *line = p->start; (line = skip(line, p->end, L"\n")) < p->end;) {
		uint32_t *end = find(line, p->end, L"\n");

		if (!parse_line(p, line, end))
			return false;
		line = end;
	}
	return true;
}

/* The next brace that opens a list of numbers, and not a function's body */
static uint32_t *find_array(const struct parser *p, uint32_t *at)
{
	while ((at = find(at, p->end, L"{")) < p->end) {
		uint32_t *first = skip(at + 1, p->end, SEPARATORS);

		if (first < p->end && (is_among(*first, L"0123456789") ||
				       is_pair(p, first, "B0") || is_pair(p, first, "B1") ||
				       is_pair(p, first, "b0") || is_pair(p, first, "b1")))
			break;
		at = first;
	}
	return at;
}

/* Glyph generators emit a whole program, so what surrounds the array is ignored */
static bool parse_array(struct parser *p, uint32_t *open)
{
	uint32_t *close = find(open, p->end, L"}");
	uint32_t *second = find_array(p, close);

	if (close == p->end)
		return because_at(p->problem, line_of(p, open), "this { is never closed");
	if (second < p->end)
		return because_at(p->problem, line_of(p, second), SECOND_ARRAY);
	return parse_words(p, open + 1, close, true);
}

/* True if these are enough words for a glyph, and the first starts as a number does */
static bool is_list(uint32_t *at, const uint32_t *end)
{
	unsigned int words = 0;

	at = skip(at, end, SEPARATORS);
	if (at == end || !is_among(*at, DIGITS L"Bb%$&\\"))
		return false;
	for (; at < end; words++)
		at = skip(find(at + 1, end, SEPARATORS L"\\"), end, SEPARATORS);
	return words >= BITMAP_SHORT - 1;
}

static uint32_t *find_list(const struct parser *p, uint32_t *at)
{
	while ((at = skip(at, p->end, LIST_ENDS)) < p->end) {
		uint32_t *end = find(at, p->end, LIST_ENDS);

		if (is_list(at, end))
			break;
		at = end;
	}
	return at;
}

/* A list, tuple or bytes of Python and its like, in its program, or numbers on their own */
static bool parse_list(struct parser *p)
{
	uint32_t *list, *end, *second;

	for (uint32_t *at = p->start; (at = find(at, p->end, L"#")) < p->end;)
		blank(at, find(at, p->end, L"\n"));

	list = find_list(p, p->start);
	if (list == p->end)
		return because_at(p->problem, 1, "found no list of 7 or more numbers");
	p->found_list = true;
	end = find(list, p->end, LIST_ENDS);
	second = find_list(p, end);
	return parse_words(p, list, end, true) &&
	       (second == p->end || because_at(p->problem, line_of(p, second), SECOND_ARRAY));
}

/*
 * Makes a plain list of each run of lines such as "- 0b01010", as ESPHome has a glyph
 * among its other settings. Returns how many of those lines start with a digit.
 */
static unsigned int unwrap_yaml(struct parser *p)
{
	unsigned int numbers = 0;
	uint32_t *at, *item, *end;

	for (at = p->start; (at = skip(at, p->end, BLANKS L"\n")) < p->end; at = end) {
		end = find(at, p->end, L"\n");
		item = skip(at + 1, end, BLANKS L"'\"");
		if (*at != '-' || item == at + 1 || item == end || find(item, end, L":") < end) {
			blank(at, end);
			*at = '=';
			continue;
		}
		numbers += is_among(*item, L"" DIGITS);
		blank(at, item);
		for (at = item; (at = find(at, end, L"'\"")) < end;)
			*at = ' ';
	}
	return numbers;
}

static bool check_height(struct parser *p)
{
	unsigned int height = p->bitmap->height;

	p->bitmap->may_be_decimal = p->doubtful_rows == height;
	/* The cursor's row, at the bottom, is often left out */
	if (!p->needs_last_row && (height == BITMAP_SHORT - 1 || height == BITMAP_TALL - 1))
		p->bitmap->height++;
	else if (height != BITMAP_SHORT && height != BITMAP_TALL)
		return because_at(p->problem, line_of(p, p->last_row),
				  "found %u row%s, but " HEIGHTS, height, height == 1 ? "" : "s");
	return true;
}

static bool try_list(struct parser *p, struct problem *problem)
{
	*p->bitmap = (struct bitmap){};
	p->doubtful_rows = 0;
	p->problem = problem;
	return parse_list(p) && check_height(p);
}

/* Mostly dots, so that a row with a slip in it is not passed over */
static bool is_quoted_row(uint32_t *at, const uint32_t *end)
{
	size_t dots = 0, len = end - at;

	for (; at < end; at++)
		dots += is_among(*at, LIT_DOTS DARK_DOTS L" |");
	return dots >= 3 && dots + 2 >= len;
}

/* The number of a label such as Row1 that stands before @quote, or -1 */
static int label_of(const struct parser *p, const uint32_t *quote)
{
	const uint32_t *at = quote;
	int number = -1;

	while (at > p->start && is_among(at[-1], BLANKS L"=:"))
		at--;
	for (int unit = 1; unit < 100 && at > p->start && is_among(at[-1], L"" DIGITS); unit *= 10)
		number = (unit > 1 ? number : 0) + unit * (*--at - '0');
	return number;
}

static bool add_quoted_row(struct parser *p, uint32_t *quote, const uint32_t *end)
{
	int label = label_of(p, quote);
	unsigned int dots = 0;

	if (find(quote, end, L"|") < end)
		return because_at(p->problem, line_of(p, quote),
				  "this row has several frames: keep the five dots of one");
	if (end - quote - 1 != BITMAP_WIDTH || skip(quote + 1, end, LIT_DOTS DARK_DOTS L" ") < end)
		return because_at(p->problem, line_of(p, quote),
				  "a row has 5 dots: draw * for lit and . for dark");

	if (!p->bitmap->height)
		p->first_label = label != 0;
	if (label >= 0 && label != p->first_label + (int)p->bitmap->height)
		return because_at(p->problem, line_of(p, quote),
				  "this is row %d, where %d is due: list one glyph's rows in order",
				  label, p->first_label + p->bitmap->height);

	for (const uint32_t *at = quote + 1; at < end; at++)
		dots = dots << 1 | is_among(*at, LIT_DOTS);
	return add_row(p, quote, dots);
}

/* Drawn rows in quotes, among the settings of lcd4linux or in a program. Counts all of them. */
static bool parse_quoted(struct parser *p, unsigned int *rows)
{
	uint32_t *at, *end;
	bool good = true;

	for (at = p->start; (at = find(at, p->end, L"'\"#")) < p->end; at = end + 1) {
		end = find(at + 1, p->end, *at == '#' ? L"\n" : *at == '"' ? L"\"\n" : L"'\n");
		if (end == p->end)
			break;
		if (*end != '\n' && is_quoted_row(at + 1, end)) {
			good = good && add_quoted_row(p, at, end);
			++*rows;
		}
	}
	return good && check_height(p);
}

/* Lists are only tried last, so that they cannot change what any other file means */
static bool parse_rows(struct parser *p)
{
	struct problem *problem = p->problem, list_problem;
	unsigned int rows_read;

	if (!p->decimal && parse_lines(p) && check_height(p))
		return true;

	rows_read = p->bitmap->height;
	if (try_list(p, &list_problem))
		return true;
	/* The reading that came further knows best what is wrong */
	if (p->decimal || p->bitmap->height > rows_read || (p->found_list && !rows_read)) {
		*problem = list_problem;
		rows_read = p->bitmap->height;
	}
	/* Or a first row that is mistyped would pass for another setting */
	p->needs_last_row = true;
	return unwrap_yaml(p) > rows_read && try_list(p, problem);
}

bool bitmap_parse(struct bitmap *bitmap, struct text *text, bool decimal, struct problem *problem)
{
	struct parser quoted, p = {
		.start = text->ch, .end = text->ch + text->len, .bitmap = bitmap,
		.problem = problem, .last_row = text->ch, .decimal = decimal,
	};
	struct bitmap quoted_bitmap = {};
	struct problem quoted_problem = {};
	unsigned int quoted_rows = 0;
	uint32_t *array;
	bool good;

	*bitmap = (struct bitmap){};
	if (!blank_comments(&p))
		return false;
	array = find_array(&p, p.start);
	if (array < p.end)
		return parse_array(&p, array) && check_height(&p);

	/* This reading counts last too, but the others overwrite the text */
	quoted = p;
	quoted.bitmap = &quoted_bitmap;
	quoted.problem = &quoted_problem;
	good = parse_quoted(&quoted, &quoted_rows);
	if (parse_rows(&p))
		return true;
	if (quoted_rows < FEWEST_QUOTED_ROWS)
		return false;
	*bitmap = quoted_bitmap;
	*problem = quoted_problem;
	return good;
}

void bitmap_print_picture(const struct bitmap *bitmap, FILE *file)
{
	for (unsigned int i = 0; i < bitmap->height; i++) {
		for (int bit = BITMAP_WIDTH - 1; bit >= 0; bit--)
			fputc(bitmap->row[i] >> bit & 1 ? '#' : '.', file);
		fputc('\n', file);
	}
}

void bitmap_print_hex(const struct bitmap *bitmap, FILE *file)
{
	for (unsigned int i = 0; i < bitmap->height; i++)
		fprintf(file, "%02x", bitmap->row[i]);
	fputc('\n', file);
}
