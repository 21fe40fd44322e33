#include "solver/api/evidence.h"

#include "solver/api/reply.h"
#include "support/output.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static EhcReply refuse(Ehc *ehc, const char *why) {
  const char *path = ehc->options.certificate;
  ehc->ended = true;
  return (EhcReply){
      EHC_REPLY_ERROR,
      .reason = arena_format(&ehc->arena, "%s: cannot write the certificate: %s", path, why),
      .text =
          arena_format(&ehc->arena, "%s: error: cannot write the certificate: %s\n", path, why)};
}

static bool is_same(const struct stat *one, const struct stat *other) {
  return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_input(const Ehc *ehc, const struct stat *file) {
  struct stat input;
  return (stat(ehc->source.name, &input) == 0 && is_same(&input, file)) ||
         (fstat(STDIN_FILENO, &input) == 0 && is_same(&input, file));
}

/* Returns NULL, or why it stays. A pipe or a device keeps nothing, so it is left alone. */
static const char *remove_file(const Ehc *ehc, const char *path) {
  struct stat file;
  if (stat(path, &file) != 0)
    return errno == ENOENT ? NULL : strerror(errno);
  if (!S_ISREG(file.st_mode))
    return S_ISDIR(file.st_mode) ? strerror(EISDIR) : NULL;
  if (is_input(ehc, &file))
    return "it is the input";
  if (lstat(path, &file) == 0 && S_ISLNK(file.st_mode))
    return "it is a link; name the file itself";
  return access(path, W_OK) == 0 && unlink(path) == 0 ? NULL : strerror(errno);
}

void ehc_withdraw_certificate(const Ehc *ehc) {
  if (ehc->options.certificate)
    remove_file(ehc, ehc->options.certificate);
}

bool evidence_withdraw(Ehc *ehc, EhcReply *reply) {
  const char *path = ehc->options.certificate;
  const char *obstacle = path ? remove_file(ehc, path) : NULL;
  if (obstacle)
    *reply = refuse(ehc, obstacle);
  return !obstacle;
}

/* Its verdict rests on a relation being the least one, which no first-order script can say. */
static EhcReply refuse_negation(Ehc *ehc, const Problem *problem) {
  Diagnostic error = {0};
  EACH (i, problem->predicates)
    if (problem->predicates.at[i]->negates)
      diagnostic_set(&error, &ehc->arena, problem->predicates.at[i]->position,
                     "--certificate does not cover negation, and this rule negates '%s'",
                     problem->predicates.at[i]->negates->name);
  ehc->ended = true;
  return reply_error(ehc, &ehc->source, &error);
}

EhcReply evidence_reply_to(Ehc *ehc, const Request *request) {
  EhcReply reply;
  if (!evidence_withdraw(ehc, &reply))
    return reply;
  if (problem_has_negation(request->problem))
    return refuse_negation(ehc, request->problem);
  reply = reply_to(ehc, request);
  if (reply.certificate) {
    Text text = {(char *)reply.certificate, .length = strlen(reply.certificate)};
    if (!output_to_path(ehc->options.certificate, &text))
      return refuse(ehc, strerror(errno));
  } else if (reply.kind == EHC_REPLY_VERDICT && reply.verdict != EHC_UNKNOWN) {
    reply.remarks = arena_format(&ehc->arena,
                                 "%s%s: note: there is no certificate, as no meaning of the "
                                 "arbitrary functions could be written down\n",
                                 reply.remarks ? reply.remarks : "", ehc->source.name);
  }
  return reply;
}
