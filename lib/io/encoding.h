/* Telling a text's encoding, and turning UTF-16 and UTF-32 into UTF-8. */
#ifndef MF_ENCODING_H
#define MF_ENCODING_H

#include "io/span.h"

typedef struct mf_encoding {
    size_t unit; /* bytes: 1 for UTF-8 and the code pages that extend ASCII, 2 or 4 */
    bool big_endian;
    size_t mark; /* the bytes of its byte-order mark */
} mf_encoding;

mf_encoding mf_encoding_detect(mf_span bytes);

/* Converts whole units of 2 or 4 bytes, and returns the length. With NULL it only measures. */
size_t mf_encoding_to_utf8(mf_encoding encoding, mf_span bytes, char *utf8);

/* Names the first character of `line` that looks like a blank or like nothing. NULL for none. */
const char *mf_encoding_find_invisible(mf_span line);

#endif
