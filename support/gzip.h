/* Unpacks gzip data (RFC 1952) that arrives in pieces. It may have several members.
 * A function that can fail returns NULL, or a message that is never freed. */
#ifndef SUPPORT_GZIP_H
#define SUPPORT_GZIP_H

#include "support/text.h"

#include <stdbool.h>

typedef struct Gzip Gzip;

bool gzip_has_signature(const Text *start);

Gzip *gzip_new(void);
void gzip_free(Gzip *gzip); /* takes NULL too */

/* Appends what `piece` unpacks to. Once that is more than `room` bytes, the rest is dropped. */
const char *gzip_unpack(Gzip *gzip, const char *piece, size_t length, Text *out, size_t room);

/* Whether the pieces so far end where a writer may wait for an answer: after a member, whose
 * checksum was right, or after a flush. */
bool gzip_at_rest(const Gzip *gzip);

/* Fails unless the pieces so far are complete. */
const char *gzip_finish(const Gzip *gzip);

#endif
