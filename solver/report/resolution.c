#include "solver/report/resolution.h"

#include "parser/print/print.h"
#include "solver/report/report.h"

enum { MOST_STEPS = 200000 };

/* forall variables. body => head, over the input's predicates; and a proof of each of its calls. */
typedef struct {
  Terms variables, calls, guards;
  Term head;
  Indices premises;
} Rule;

typedef struct {
  Smt *smt;
  const Problem *problem;
  Refutation steps;
  Loops loops;
  Term goal; /* what a failed claim derives */
  Text *out;
  Terms counters, rounds; /* of the loops that are being written out */
  size_t *proofs;         /* by step: the number of its latest proof */
  Rule *auxiliary;        /* by step: its latest rule, if it derives an auxiliary predicate */
  Map asserted;           /* the formula of a rule -> the number of its proof */
  size_t count;           /* of the proofs, each of which has opened a `let` */
} Writer;

static Term atom(Smt *smt, Call call) {
  return term_apply(smt, call.predicate->symbol, call.args);
}

static const char *name_of(Writer *w, size_t proof) {
  return smt_unused_name(w->smt, arena_format(w->smt->arena, "@x%zu", proof));
}

static size_t open_proof(Writer *w) {
  text_format(w->out, "(let ((%s ", name_of(w, ++w->count));
  return w->count;
}

/* The input does not know an auxiliary predicate, so the rule that derives it takes its place. */
static void resolve(Smt *smt, Rule *rule, Call call, const Rule *inner) {
  Terms apart = smt_variables_like(smt, inner->variables);
  Term head = term_substitute(smt, inner->head, inner->variables, apart);
  APPEND(smt->arena, rule->variables, apart);
  APPEND(smt->arena, rule->calls, term_substitute_all(smt, inner->calls, inner->variables, apart));
  APPEND(smt->arena, rule->guards,
         term_substitute_all(smt, inner->guards, inner->variables, apart));
  PUSH(smt->arena, rule->guards, term_all_equal(smt, call.args, term_args(smt, head)));
  APPEND(smt->arena, rule->premises, inner->premises);
}

static Rule rule_of(Writer *w, const Step *step) {
  Smt *smt = w->smt;
  const Constraint *head = w->problem->heads.at[step->head];
  Constraints path = constraint_path(smt, head->outer);
  Rule rule = {constraint_scope(smt, head->outer),
               .head = head->kind == CONSTRAINT_CALL ? atom(smt, head->call) : w->goal};
  Calls calls = {0};
  EACH (i, path) {
    PUSH(smt->arena, rule.guards, path.at[i]->guard);
    APPEND(smt->arena, calls, path.at[i]->calls);
  }
  if (head->kind == CONSTRAINT_CLAIM)
    PUSH(smt->arena, rule.guards, term_not(smt, head->claim));
  EACH (i, calls) {
    if (calls.at[i].predicate->auxiliary) {
      resolve(smt, &rule, calls.at[i], &w->auxiliary[step->premises.at[i]]);
    } else {
      PUSH(smt->arena, rule.calls, atom(smt, calls.at[i]));
      PUSH(smt->arena, rule.premises, w->proofs[step->premises.at[i]]);
    }
  }
  return rule;
}

/* Each is written once. */
static size_t assert_rule(Writer *w, Rule rule) {
  Smt *smt = w->smt;
  APPEND(smt->arena, rule.calls, rule.guards);
  Term body = term_and(smt, rule.calls);
  Term formula = term_is_true(smt, body) ? rule.head : Z3_mk_implies(smt->z3, body, rule.head);
  size_t *proof = map_get(&w->asserted, formula);
  if (!proof) {
    proof = NEW(smt->arena, size_t);
    map_put(&w->asserted, formula, proof);
    *proof = open_proof(w);
    text_add(w->out, "(asserted ");
    Terms variables = term_among(smt, rule.variables, term_variables(smt, TERMS(formula)));
    print_term(smt, w->out, term_forall(smt, variables, formula));
    text_add(w->out, ")))\n");
  }
  return *proof;
}

/* No `let` may hide the predicate. */
static void write_fact(Writer *w, const Step *step, Term head) {
  Smt *smt = w->smt;
  Terms variables = constraint_scope(smt, w->problem->heads.at[step->head]->outer);
  Terms args = term_substitute_all(smt, term_args(smt, head), variables, step->values);
  args = term_simplify_all(smt, term_substitute_all(smt, args, w->counters, w->rounds));
  text_add(w->out, args.count ? "(" : "");
  print_symbol(w->out, smt_symbol_name(smt, term_symbol(smt, head)));
  EACH (i, args) {
    text_add(w->out, " ");
    print_term(smt, w->out, args.at[i]);
  }
  text_add(w->out, args.count ? ")" : "");
}

static void write_step(Writer *w, size_t index) {
  const Step *step = &w->steps.at[index];
  const Constraint *head = w->problem->heads.at[step->head];
  Rule rule = rule_of(w, step);
  if (head->kind == CONSTRAINT_CALL && head->call.predicate->auxiliary) {
    w->auxiliary[index] = rule;
    return;
  }
  size_t asserted = assert_rule(w, rule);
  w->proofs[index] = open_proof(w);
  text_add(w->out, "((_ hyper-res 0 0");
  EACH (i, rule.premises)
    text_format(w->out, " 0 %zu", i + 1);
  text_format(w->out, ") %s ", name_of(w, asserted));
  EACH (i, rule.premises)
    text_format(w->out, "%s ", name_of(w, rule.premises.at[i]));
  write_fact(w, step, rule.head);
  text_add(w->out, ")))\n");
}

static bool write_steps(Writer *w, size_t start, size_t end, size_t first_loop);

static bool write_loop(Writer *w, size_t index) {
  Smt *smt = w->smt;
  const Loop *loop = &w->loops.at[index];
  Term limit = term_simplify(smt, term_substitute(smt, loop->rounds, w->counters, w->rounds));
  int rounds = 0;
  bool fits = term_is_number(smt, limit) && Z3_get_numeral_int(smt->z3, limit, &rounds) &&
              rounds <= MOST_STEPS;
  size_t entered = w->proofs[loop->entry];
  Rule entered_by = w->auxiliary[loop->entry];
  PUSH(smt->arena, w->counters, loop->counter);
  PUSH(smt->arena, w->rounds, NULL);
  for (int round = 0; fits && round < rounds; round++) {
    LAST(w->rounds) = term_integer(smt, round);
    fits = write_steps(w, loop->entry + 1, loop->last + 1, index + 1);
    w->proofs[loop->entry] = w->proofs[loop->last];
    w->auxiliary[loop->entry] = w->auxiliary[loop->last];
  }
  w->counters.count--;
  w->rounds.count--;
  w->proofs[loop->entry] = entered;
  w->auxiliary[loop->entry] = entered_by;
  return fits;
}

/* Returns false if they are too many. No loop before `first_loop` lies among them. */
static bool write_steps(Writer *w, size_t start, size_t end, size_t first_loop) {
  for (size_t next = start, loop = first_loop; next < end && w->count <= MOST_STEPS;) {
    while (loop < w->loops.count && w->loops.at[loop].entry + 1 < next)
      loop++;
    if (loop == w->loops.count || w->loops.at[loop].entry + 1 > next)
      write_step(w, next++);
    else if (write_loop(w, loop))
      next = w->loops.at[loop].last + 1;
    else
      return false;
  }
  return w->count <= MOST_STEPS;
}

const char *report_resolution(Smt *smt, const Problem *problem, const Witness *witness) {
  if (witness->instances.count)
    return report_witness(smt, problem, witness);
  Refutation steps = report_opponent(smt, problem, witness).steps;
  const char *goal = smt_unused_name(smt, "query!0");
  Symbol symbol = smt_symbol(smt, goal, (Sorts){0}, Z3_mk_bool_sort(smt->z3));
  Text text = {0};
  Writer w = {smt,
              problem,
              steps,
              witness->loops,
              term_apply(smt, symbol, (Terms){0}),
              &text,
              .proofs = NEW_ARRAY(smt->arena, size_t, steps.count),
              .auxiliary = NEW_ARRAY(smt->arena, Rule, steps.count),
              .asserted.arena = smt->arena};
  bool bare = problem->meaning == FUNCTIONS_ARBITRARY; /* as Z3's answer to a query is */
  if (!bare)
    text_format(&text, "((set-logic HORN)\n(declare-fun %s () Bool)\n(proof\n", goal);
  if (!write_steps(&w, 0, steps.count, 0)) {
    text_release(&text);
    return arena_format(
        smt->arena, "(error \"proof is not available: it has more than %d steps\")\n", MOST_STEPS);
  }
  text_format(&text, "(mp %s (asserted (=> %s false)) false)", name_of(&w, w.count), goal);
  for (size_t i = 0; i < w.count; i++)
    text_add(&text, ")");
  text_add(&text, bare ? "\n" : "))\n");
  return text_finish(&text, smt->arena);
}
