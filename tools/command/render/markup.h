/* Writing HTML and XML. A failed write is left for ferror() to report at the end. */
#ifndef MAPF_COMMAND_RENDER_MARKUP_H
#define MAPF_COMMAND_RENDER_MARKUP_H

#include <stdio.h>

/* Writes markup of our own, as fprintf() does. */
#ifdef __GNUC__
__attribute__((format(printf, 2, 3)))
#endif
void markup_print(FILE *out, const char *format, ...);

/* Writes any bytes as one line of text. What is not printable UTF-8 becomes U+FFFD. */
void markup_text(FILE *out, const char *text);

#endif
