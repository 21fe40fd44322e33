#include "support/output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool output_to_descriptor(int file, const Text *text) {
  for (size_t done = 0; done < text->length;) {
    ssize_t written = write(file, text->bytes + done, text->length - done);
    if (written < 0 && errno != EINTR)
      return false;
    done += written < 0 ? 0 : (size_t)written;
  }
  return true;
}

static bool write_and_close(int file, const Text *text) {
  if (file < 0)
    return false;
  bool written = output_to_descriptor(file, text);
  return close(file) == 0 && written;
}

static mode_t default_mode(void) {
  mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

static bool replace(const char *path, mode_t mode, const Text *text) {
  Text draft = {0};
  text_format(&draft, "%s.XXXXXX", path);
  int file = mkstemp(draft.bytes);
  bool done = write_and_close(file, text) && chmod(draft.bytes, mode) == 0 &&
              rename(draft.bytes, path) == 0;
  int error = errno;
  if (!done && file >= 0)
    unlink(draft.bytes);
  text_release(&draft);
  errno = error;
  return done;
}

bool output_to_path(const char *path, const Text *text) {
  struct stat old;
  if (stat(path, &old) != 0)
    return errno == ENOENT && replace(path, default_mode(), text);
  if (!S_ISREG(old.st_mode))
    return write_and_close(open(path, O_WRONLY | O_CLOEXEC), text);
  char *target = realpath(path, NULL);
  bool done = target && access(target, W_OK) == 0 && replace(target, old.st_mode & ALLPERMS, text);
  free(target);
  return done;
}
