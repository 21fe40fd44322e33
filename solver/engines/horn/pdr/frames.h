/* What property-directed reachability knows of each predicate, and the solvers that hold it.
 *
 * Frame n of a predicate includes all that n levels of rules can derive, so frame 0 is empty. It is
 * the conjunction of the lemmas of level n or more. Facts are what is known to be derivable. */
#ifndef SOLVER_ENGINES_HORN_PDR_FRAMES_H
#define SOLVER_ENGINES_HORN_PDR_FRAMES_H

#include "solver/engines/horn/facts.h"

/* A conjunction of literals over the parameters of a predicate. */
typedef Terms Cube;

typedef struct {
  Cube cube; /* which the lemma excludes */
  size_t level;
  struct Obstacle *obstacle; /* to its moving up a level, if one has been found */
} Lemma;

/* A lemma, as a prover was told of it. */
typedef struct {
  Term formula;
  size_t level;
} Premise;

typedef struct {
  VECTOR(Lemma) lemmas;
  Terms invariants; /* which belong to every frame */
  Facts facts;
  Prover prover; /* some rule derives the parameters; zeroed if there is no rule */
  size_t levels; /* that the prover has been told of */
  VECTOR(Premise) premises;
  VECTOR(struct Use *) uses;
} Node;

typedef struct {
  Smt *smt;
  Rules rules;
  Node *nodes;  /* by predicate, and then the goal */
  Terms taken;  /* by rule: a literal that selects it */
  Terms levels; /* by level: a literal that turns on its frame for all premises */
  Map uses;     /* Slot -> Use */
  Map counts;   /* literal -> the number of lemmas that have had it */
  VECTOR(struct Obstacle *) obstacles;
} Frames;

void frames_init(Frames *frames, Smt *smt, const Horn *horn);
void frames_release(Frames *frames);

/* Whether a rule derives a tuple that satisfies the `assumptions`, from frame `level - 1`. */
Z3_lbool frames_step(Frames *frames, size_t predicate, size_t level, Terms assumptions);

/* Whether the cube can be excluded from frame `level`, by induction. If so, it shrinks to the
 * literals that are needed for that. */
bool frames_exclude(Frames *frames, size_t predicate, size_t level, Cube *cube);

/* Whether the literals of some lemma of the frame are all in the cube. */
bool frames_subsume(const Frames *frames, size_t predicate, size_t level, Cube cube);

void frames_add_lemma(Frames *frames, size_t predicate, Lemma lemma);
void frames_add_invariant(Frames *frames, size_t predicate, Term invariant);
void frames_add_fact(Frames *frames, const Fact *fact);

/* How many lemmas have had the literal. */
size_t frames_popularity(const Frames *frames, Term literal);

/* A literal that confines the slot to the facts so far, in the rules that use it. */
Term frames_within_facts(const Frames *frames, const Slot *slot);

/* Moves lemmas to the next level where they hold there. Returns whether all did: then the frames of
 * that level are inductive. */
bool frames_propagate(Frames *frames, size_t level);

Term frames_formula(const Frames *frames, size_t predicate, size_t level);

#endif
