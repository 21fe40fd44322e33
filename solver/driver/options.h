/* The options. One table gives their struct, their parsing and `--help`. */
#ifndef SOLVER_DRIVER_OPTIONS_H
#define SOLVER_DRIVER_OPTIONS_H

#include "parser/ehc/flags.h"
#include "parser/emit/emit.h"
#include "support/text.h"

#include <stdbool.h>

typedef EmitFormat OptionFormat;
typedef FixFlags OptionPragma;
typedef bool OptionFlag;
typedef const char *OptionPath; /* borrowed */
typedef double OptionSeconds;
typedef unsigned OptionCount;
typedef unsigned OptionEngines;                  /* bit i stands for engines[i] */
typedef const struct QeStrategy *OptionStrategy; /* NULL for the default */

/* Field, name, type, placeholder for the value, description. Every default is zero. */
#define OPTIONS(X)                                                                                \
  X(timeout, "timeout", Seconds, "SECONDS", "answer `unknown` after this long")                   \
  X(check_timeout, "check-timeout", Seconds, "SECONDS",                                           \
    "answer `unknown` to any one check after this long")                                          \
  X(memory, "memory", Count, "MB", "answer `unknown` rather than use more, over all workers")     \
  X(rlimit, "rlimit", Count, "N", "answer `unknown` after this much work, as Z3 counts it")       \
  X(jobs, "jobs", Count, "N", "workers that run at once; by default, one for each core")          \
  X(qe, "qe", Strategy, "STRATEGY", "how `exists` is eliminated; a named strategy runs alone")    \
  X(engine, "engine", Engines, "A,B", "use these engines only")                                   \
  X(no_engine, "no-engine", Engines, "A,B", "do without these engines")                           \
  X(model, "model", Flag, NULL, "after `sat`, print a definition of every predicate")             \
  X(cex, "cex", Flag, NULL, "after `unsat`, print the refutation")                                \
  X(certify, "certify", Flag, NULL, "accepted; every witness is checked on the input")            \
  X(check_model, "check-model", Path, "MODEL", "check the model in this file instead of solving") \
  X(check_cex, "check-cex", Path, "CEX",                                                          \
    "check the counterexample in this file instead of solving")                                   \
  X(hints, "hints", Path, "FILE", "try the invariants or the earlier model in this file first")   \
  X(certificate, "certificate", Path, "FILE",                                                     \
    "write the verdict's proof there, for any SMT solver to check")                               \
  X(patience, "patience", Seconds, "SECONDS",                                                     \
    "for .ehc claims that qualifiers miss; by default 2")                                         \
  X(fixpoint, "fixpoint", Flag, NULL, "behave as liquid-fixpoint; so does the name `fixpoint`")   \
  X(z3, "z3", Flag, NULL, "behave as Z3; so does the name `z3`")                                  \
  X(quiet, "quiet", Flag, NULL, "with --fixpoint, print no verdict text; also -q")                \
  X(pragma, "pragma", Pragma, "FLAG", "as `(fixpoint \"FLAG\")` at the start of an .ehc input")   \
  X(emit, "emit", Format, "FORMAT",                                                               \
    "print the problem as smtlib, ehc or dot instead of solving it")                              \
  X(fatal_warnings, "fatal-warnings", Flag, NULL, "exit with status 1 after a warning")           \
  X(json, "json", Flag, NULL, "print each answer as one line of JSON")                            \
  X(stats, "stats", Flag, NULL, "print statistics to standard error")                             \
  X(verbose, "verbose", Flag, NULL, "log the solver's steps to standard error; also -v")          \
  X(seed, "seed", Count, "N", "seed Z3's random choices")

typedef struct Options {
#define FIELD(field, name, Type, placeholder, description) Option##Type field;
  OPTIONS(FIELD)
#undef FIELD
} Options;

/* `value` is NULL for a flag. Returns false, with the reason in `error`, and changes nothing, if
 * there is no such option or the value does not suit it. */
bool options_set(Options *options, const char *name, const char *value, Text *error);

/* The value of a flag or a number; 1 for a path that is set; 0 for any other name. */
double options_number(const Options *options, const char *name);

/* Whether --engine and --no-engine leave this one, by its place in the table. */
bool options_allow(const Options *options, unsigned engine);

/* Lists the options, the engines and the strategies. */
void options_describe(Text *out);

#endif
