/* Quantifier elimination for one `exists`: which values of its variables violate nothing?
 *
 * A strategy need be neither complete nor right, since the checker tests what comes of it. */
#ifndef QE_QE_H
#define QE_QE_H

#include "logic/smt/term.h"

/* Find values of `chosen` for which no values of `hidden` make `violation` true.
 * They may depend on its other variables, the visible ones. */
typedef struct {
  Terms chosen, hidden;
  Term violation;
} QeGoal;

typedef enum {
  QE_EXACT,      /* `allowed` holds of just the values that violate nothing */
  QE_SUFFICIENT, /* where `inhabited`, the allowed values violate nothing; others may do too */
  QE_CANDIDATE,  /* the goal suggests these values, but they may violate something */
  QE_BLIND       /* the goal suggests nothing for some variable, which got an arbitrary value */
} QeQuality;

typedef struct {
  QeQuality quality;
  Term allowed;    /* over the chosen and the visible variables */
  Term inhabited;  /* over the visible ones; implies that some value is allowed */
  Terms witnesses; /* over the visible ones: an allowed value for each chosen variable; or none */
} QeResult;

typedef struct QeStrategy {
  const char *name, *summary;
  QeResult (*solve)(Smt *smt, const QeGoal *goal);
} QeStrategy;

/* The strategies, ending in one without a name. The first is the default. */
extern const QeStrategy qe_strategies[];

/* NULL if there is none of that name. */
const QeStrategy *qe_strategy_named(const char *name);

QeResult qe_congruence(Smt *smt, const QeGoal *goal);
QeResult qe_farkas(Smt *smt, const QeGoal *goal);
QeResult qe_auto(Smt *smt, const QeGoal *goal);
QeResult qe_z3(Smt *smt, const QeGoal *goal);

#endif
