/* What the files of constraint generation share.
 *
 * The paper's context is the path from the root of the constraint to a cursor. Opening a binder
 * moves the cursor into it. Evaluating an expression leaves its binders open, as if each
 * intermediate result had been named by `let` or `unpack`; checking one puts the cursor back. */
#ifndef FRONTEND_IRT_GENERATE_GENERATOR_H
#define FRONTEND_IRT_GENERATE_GENERATOR_H

#include "frontend-irt/generate/generate.h"

/* What a type variable stood for at one use. */
typedef struct {
  TypeVariable *variable;
  Sort *sort;
} Instantiation;

/* What check_run has done for the expression at hand. A lambda's body runs later, and starts anew.
 */
typedef struct {
  bool checked;     /* its run is known to be safe, so only its type is left */
  bool doubled;     /* it is being checked twice, for its run and for its type */
  unsigned lambdas; /* around it that are checked twice as a whole */
} Runs;

typedef struct {
  Context *context;
  Arena *arena;
  const Builtins *builtins;
  Constraint constraint;
  Node *cursor;
  Map members; /* refined TypeVariable -> the Operator that holds of what it stands for */
  VECTOR(Instantiation) instantiations;
  Nodes choices; /* every exists */
  VECTOR(Operator *) called_measures;
  Runs runs;
  Terms fall_through; /* the unknown that holds where all guards of the arm at hand fail */
  const char *hint;   /* for the messages of the obligations at hand, or NULL */
  bool defers_ranges; /* see signature.c */
} Generator;

/* The name that a value came from, and where that is used. */
typedef struct {
  const char *name;
  Position position;
} Origin;

/* The refinement on top of `type` has been assumed of `term`. */
typedef struct {
  Term *term;
  Type *type;
  Origin origin;
} Value;

/* Where a type is required, for messages. */
typedef struct {
  Origin origin;    /* the function or definition that requires it, and the place to blame */
  const char *role; /* "argument 1 of 'f'" */
} Site;

/* The type that is required of a value once it has been given some arguments; or NULL. */
typedef struct {
  Type *required;
  size_t arguments;
} Goal;

/* logic.c: binders and heads at the cursor. */
Term *open_forall(Generator *g, Variable *variable, Terms guard);
Term *open_exists(Generator *g, const Type *quantifier, Origin origin);
void mark_parameter(Generator *g); /* the binder at the cursor has many values in one run */
void assume(Generator *g, Terms facts);
Node *add_head(Generator *g, Term *claim, Position position, const char *reason);
void require(Generator *g, Terms claims, Site site);
void require_unreachable(Generator *g, Position position, const char *complaint);
Terms refinement_of(Generator *g, Type *type, Term *term);
Term *equation(Generator *g, Term *left, Term *right);
Term *conjunction(Generator *g, Terms terms); /* of at least one */
Terms provided(Generator *g, Terms conditions, Terms facts);
Operator *new_predicate(Generator *g, const char *name, Sort *sort); /* uninterpreted */
Term *apply_operator(Generator *g, Operator *function, Term *argument);

/* template.c: types from sorts. A hole that is still empty becomes Int once it is looked at. */
Sort *ground(Generator *g, Sort *sort);
Type *template_of(Generator *g, Sort *sort);
Type *expose(Generator *g, Type *type); /* spells out the top of a plain function or data type */

/* The signature with templates for each `_`, and with `everywhere` for all of its types. */
Type *open_signature(Generator *g, Type *signature, bool everywhere);
Value instantiate(Generator *g, Value polymorphic, Sort *target, Goal goal);

/* goal.c: maps some type variables of the forall with this `body` to a Type. */
Map meanings_for_goal(Generator *g, Type *body, Goal goal);

/* value.c: naming values, and opening their quantifiers. `ghost` may be NULL, for a new one. */
Value introduce(Generator *g, Variable *variable, Type *type, Origin origin);
Value introduce_result(Generator *g, Type *type, Origin origin);
Value introduce_parameter(Generator *g, Variable *variable, const Type *function, Origin origin);
Type *open_ghost(Generator *g, const Type *quantifier, Variable *ghost, Position position);
Type *choose_ghost(Generator *g, const Type *quantifier, Origin origin);
Value unpack(Generator *g, Value pair, Variable *ghost);
Value unpack_all(Generator *g, Value value);
Value open_quantifier(Generator *g, Value value, Sort *target);
Value force(Generator *g, Value value, Sort *target);       /* opens every quantifier on top */
Value result_of(Generator *g, Value function, Value given); /* which may have no term */
void bind_value(Generator *g, Variable *variable, Value value);

/* range.c: whether the range of a ghost has a value. */
bool speaks_of_self(Generator *g, Term *term);
Term *compared_with_self(Generator *g, const Term *conjunct); /* `e` of `v < e` and such; or NULL */
bool is_plainly_inhabited(Generator *g, Type *range);
bool has_doubtful_implicit(Generator *g, Type *type); /* on top, and not plainly inhabited */
Term *choose_value(Generator *g, const char *name, Type *range, Origin origin);
Type *provable_part(Generator *g, Type *type); /* a range that has a value if the type has one */
void require_inhabited(Generator *g, Type *pair, Origin origin);

/* signature.c: the type, changed so that no choice of an implicit empties one of its pairs. */
Type *secure_signature(Generator *g, Type *type, bool is_assumed);

/* subtype.c */
void subsume(Generator *g, Value value, Type *required, Site site);
void subtype(Generator *g, Type *given, Type *required, Site site);
Site result_site(Generator *g, Site function);

/* check.c: the two directions. */
Value evaluate(Generator *g, Expr *expr);
void check(Generator *g, Expr *expr, Type *required, Site site); /* NULL requires no type */

/* Of an expression that is given its type afterwards. Returns the Runs under which to do that. */
Runs check_run(Generator *g, Expr *expr, Site site);

/* call.c */
Value evaluate_call(Generator *g, Expr *call, Type *required); /* which may be NULL */

/* match.c */
void check_match(Generator *g, const Expr *match, Type *required, Site site);
void bind_fields(Generator *g, const Pattern *pattern, Value value);

/* coverage.c: rows that cover all that the arms of the match do not. */
typedef VECTOR(Patterns) Rows;
Rows missing_patterns(Generator *g, const Expr *match);
const char *complaint_about(Generator *g, const Expr *match, Patterns row);

/* probe.c: asks for a warning if the guard at the cursor never holds. */
typedef enum {
  PROBE_ASSUMPTION,
  PROBE_DEFINITION,
  PROBE_RESULT,
  PROBE_PAIR,
  PROBE_PARAMETER
} Probe;
void probe(Generator *g, Probe kind, Origin origin);
void probe_type(Generator *g, Type *type, Probe kind, Origin origin);   /* if that came from it */
void probe_aside(Generator *g, Type *range, Probe kind, Origin origin); /* which is not assumed */

/* representation.c: the first step. */
void choose_representations(Generator *g, const Program *program);

/* data.c: the axioms of data types, instantiated where they are needed. */
Terms constructor_facts(Generator *g, Constructor *constructor, Sort *sort, Term *value,
                        Terms fields);
Terms constructor_axioms(Generator *g, Constructor *constructor, Sort *sort, Term *value,
                         Terms fields); /* the same, less the equation of the value */
Terms selections(Generator *g, const Constructor *constructor, Term *value); /* its fields */
Term *measured(Generator *g, const Operator *measure, const Constructor *constructor, Terms fields);
Sorts field_sorts(Generator *g, const Constructor *constructor, const Sort *sort);
Terms invariants_of(Generator *g, Sort *sort, Term *value);
Terms ghost_invariants(Generator *g, Sort *sort, Term *value); /* of any value in the logic */
Term *constructor_test(Generator *g, Constructor *constructor, Term *value);
Terms alternatives_of(Generator *g, Sort *sort, Term *value); /* it has one of the constructors */
Terms shape_of(Generator *g, Sort *sort, Term *value); /* ties its measures to its first parts */
Value evaluate_constructor(Generator *g, const Expr *expr);
void check_measure(Generator *g, const Operator *measure, Position position); /* its promise */
void check_called_measures(Generator *g); /* their equations, as code */

/* declaration.c */
void enter_declarations(Generator *g, Declarations declarations);

/* unfold.c */
void unfold_refinements(Generator *g); /* in the pruned constraint */

/* application.c */
Type *signature_of_callee(const Term *term);          /* NULL if it has none */
Terms facts_of_application(Generator *g, Term *call); /* of a callee that has one */
Type *exact_signature(Generator *g, Expr *code);      /* NULL unless it is a lambda around a term */

/* witness.c: the last step. */
void keep_witnesses_genuine(Generator *g);

#endif
