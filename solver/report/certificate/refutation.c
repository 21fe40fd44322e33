/* The certificate of a refutation. The predicates stay uninterpreted, and each clause that is used
 * becomes a function of its universal variables. Any solution makes that true everywhere, so the
 * script may assume it of any values, and it assumes nothing else of the predicates. */
#include "solver/report/certificate/certificate.h"
#include "solver/report/certificate/proof.h"
#include "solver/report/report.h"

enum { EFFORT = 20000000 };

typedef struct {
  Smt *smt;
  const Problem *problem;
  Refutation steps;
  Loops loops;
  Proof proof;
  Map clauses;   /* head -> the Symbol of its clause */
  Terms facts;   /* by step: what it derives, as a later step may use it */
  size_t opened; /* how many of the loops */
} Writer;

static const Constraint *head_of(const Writer *w, size_t step) {
  return w->problem->heads.at[w->steps.at[step].head];
}

static Term apply_own(Writer *w, const char *name, Terms args, Sort range) {
  return term_apply(w->smt, proof_symbol(&w->proof, name, term_sorts(w->smt, args), range), args);
}

/* Clauses */

/* A predicate also takes the variables of its scope. */
static Term atom(Writer *w, Call call) {
  Smt *smt = w->smt;
  Terms args = {0};
  APPEND(smt->arena, args, call.args);
  APPEND(smt->arena, args, constraint_scope(smt, call.predicate->scope));
  Term atom = apply_own(w, arena_format(smt->arena, "|%s", call.predicate->name), args,
                        Z3_mk_bool_sort(smt->z3));
  if (!map_get(&w->proof.aliases, term_symbol(smt, atom))) {
    if (args.count > call.args.count)
      proof_comment(&w->proof, "After its own arguments: the variables bound around all its uses.");
    proof_declare(&w->proof, term_symbol(smt, atom));
  }
  return atom;
}

static Term conclusion_of(Writer *w, const Constraint *head) {
  return head->kind == CONSTRAINT_CLAIM ? head->claim : atom(w, head->call);
}

/* Of the terms for all the variables around a head, those for the universal ones. */
static Terms universal(Smt *smt, const Constraint *head, Terms all) {
  Terms kept = {0};
  Constraints path = constraint_path(smt, head->outer);
  for (size_t i = 0, start = 0; i < path.count; start += path.at[i++]->variables.count)
    for (size_t k = 0; path.at[i]->kind == CONSTRAINT_FORALL && k < path.at[i]->variables.count;
         k++)
      PUSH(smt->arena, kept, all.at[start + k]);
  return kept;
}

static void define_clause(Writer *w, const Constraint *head) {
  Smt *smt = w->smt;
  Terms premises = {0};
  Terms values = {0};
  Constraints path = constraint_path(smt, head->outer);
  EACH (i, path) {
    const Constraint *binder = path.at[i];
    Terms around = values;
    EACH (k, binder->variables)
      PUSH(smt->arena, values,
           binder->kind == CONSTRAINT_EXISTS ? witness_skolem(smt, binder, k, around)
                                             : binder->variables.at[k]);
    EACH (k, binder->calls)
      PUSH(smt->arena, premises, atom(w, binder->calls.at[k]));
    PUSH(smt->arena, premises, binder->guard);
  }
  Term body = term_and(smt, premises);
  Term clause = conclusion_of(w, head);
  if (!term_is_true(smt, body))
    clause = Z3_mk_implies(smt->z3, body, clause);
  Terms parameters = universal(smt, head, constraint_scope(smt, head->outer));
  size_t part = head->index - problem_heads_of(w->problem, head->origin.number).at[0]->index;
  const char *name = arena_format(smt->arena, "clause %zu", head->origin.number);
  name = part ? arena_format(smt->arena, "%s part %zu", name, part + 1) : name;
  Symbol symbol = term_symbol(smt, apply_own(w, name, parameters, term_sort(smt, clause)));
  map_put(&w->clauses, head, symbol);
  proof_comment(&w->proof, "This is %s.", proof_describe(&w->proof, w->problem, head));
  proof_define(&w->proof, symbol, parameters,
               term_substitute(smt, clause, constraint_scope(smt, head->outer), values));
}

static void define_clauses(Writer *w) {
  proof_heading(&w->proof,
                "The clauses that are used, each as a function of its universal variables.\n"
                "A solution would make them true of all values.");
  EACH (i, w->steps)
    if (!map_get(&w->clauses, head_of(w, i)))
      define_clause(w, head_of(w, i));
}

static Term instance(const Writer *w, size_t step) {
  return term_apply(w->smt, map_get(&w->clauses, head_of(w, step)),
                    universal(w->smt, head_of(w, step), w->steps.at[step].values));
}

/* The opponent's moves */

static void declare_skolems(Writer *w, const Constraint *head) {
  Smt *smt = w->smt;
  for (const Constraint *binder = head->outer; binder; binder = binder->outer) {
    for (size_t k = 0; binder->kind == CONSTRAINT_EXISTS && k < binder->variables.count; k++) {
      Symbol skolem =
          term_symbol(smt, witness_skolem(smt, binder, k, constraint_scope(smt, binder->outer)));
      if (map_get(&w->proof.aliases, skolem))
        continue;
      proof_comment(&w->proof,
                    "Whatever is chosen for an `exists`, given the variables around it.");
      proof_declare_as(&w->proof, skolem,
                       witness_skolem_name(smt, binder, binder->variables.at[k]));
    }
  }
}

static void write_moves(Writer *w) {
  Terms instances = {0};
  EACH (i, w->steps)
    PUSH(w->smt->arena, instances, instance(w, i));
  proof_heading(&w->proof, "Obligation: these instances of the clauses contradict each other.");
  proof_require(&w->proof, instances, term_false(w->smt));
}

/* Derivations */

static void define_facts(Writer *w) {
  Smt *smt = w->smt;
  proof_heading(&w->proof,
                "What each step derives; in a loop, that depends on the round. By the obligations\n"
                "below, a solution would make each true in turn. But the last is false.");
  EACH (i, w->steps) {
    const Constraint *head = head_of(w, i);
    Terms counters = {0};
    EACH (k, w->loops)
      if (w->loops.at[k].entry < i && i <= w->loops.at[k].last)
        PUSH(smt->arena, counters, w->loops.at[k].counter);
    Term fact = head->kind == CONSTRAINT_CLAIM
                    ? term_false(smt)
                    : term_substitute(smt, atom(w, head->call), constraint_scope(smt, head->outer),
                                      w->steps.at[i].values);
    PUSH(smt->arena, w->facts,
         apply_own(w, arena_format(smt->arena, "step %zu", i + 1), counters, term_sort(smt, fact)));
    proof_define(&w->proof, term_symbol(smt, LAST(w->facts)), counters, fact);
  }
}

static void write_step(Writer *w, size_t index) {
  Terms premises = {0};
  EACH (i, w->steps.at[index].premises)
    PUSH(w->smt->arena, premises, w->facts.at[w->steps.at[index].premises.at[i]]);
  PUSH(w->smt->arena, premises, instance(w, index));
  text_add(&w->proof.out, "\n");
  proof_comment(&w->proof, "Obligation: step %zu follows by %s.", index + 1,
                proof_describe(&w->proof, w->problem, head_of(w, index)));
  proof_require(&w->proof, premises, w->facts.at[index]);
}

static Term in_round_before(Smt *smt, Term fact, const Loop *loop, Term round) {
  return term_substitute(smt, fact, TERMS(loop->counter),
                         TERMS(term_minus(smt, round, term_integer(smt, 1))));
}

/* What a round of this loop derives in the end, after any loops in it that end with it. */
static Term outcome_of_round(const Writer *w, size_t index) {
  size_t last = w->loops.at[index].last;
  Term fact = w->facts.at[last];
  for (size_t i = w->loops.count - 1; i > index; i--)
    if (w->loops.at[i].last == last)
      fact = in_round_before(w->smt, fact, &w->loops.at[i], w->loops.at[i].rounds);
  return fact;
}

static void write_steps(Writer *w, size_t first, size_t last);

static void write_loop(Writer *w, size_t index) {
  Smt *smt = w->smt;
  const Loop *loop = &w->loops.at[index];
  Term zero = term_integer(smt, 0);
  Term entered = w->facts.at[loop->entry];
  Term outcome = outcome_of_round(w, index);
  proof_heading(&w->proof,
                arena_format(smt->arena,
                             "The loop from step %zu to step %zu, by induction on its round. The "
                             "first starts from\nwhat is known before it, and any other from the "
                             "end of the round before.\nObligation: the loop has a round.",
                             loop->entry + 2, loop->last + 1));
  proof_require(&w->proof, (Terms){0}, Z3_mk_lt(smt->z3, zero, loop->rounds));
  proof_push(&w->proof);
  proof_declare_variables(&w->proof, TERMS(loop->counter));
  proof_assume(&w->proof, term_and(smt, TERMS(Z3_mk_le(smt->z3, zero, loop->counter),
                                              Z3_mk_lt(smt->z3, loop->counter, loop->rounds))));
  w->facts.at[loop->entry] = Z3_mk_ite(smt->z3, term_equal(smt, loop->counter, zero), entered,
                                       in_round_before(smt, outcome, loop, loop->counter));
  write_steps(w, loop->entry + 1, loop->last);
  proof_pop(&w->proof);
  w->facts.at[loop->entry] = entered;
  w->facts.at[loop->last] = in_round_before(smt, outcome, loop, loop->rounds);
}

static void write_steps(Writer *w, size_t first, size_t last) {
  for (size_t i = first; i <= last; i++) {
    if (w->opened < w->loops.count && w->loops.at[w->opened].entry + 1 == i) {
      i = w->loops.at[w->opened].last;
      write_loop(w, w->opened++);
    } else {
      write_step(w, i);
    }
  }
}

/* The whole */

/* Copies the steps and the loops, with variables for the counters. */
static void adopt_steps(Writer *w, Refutation steps, Loops loops) {
  Smt *smt = w->smt;
  Terms counters = {0};
  Terms variables = {0};
  EACH (i, loops) {
    Loop loop = loops.at[i];
    PUSH(smt->arena, counters, loop.counter);
    loop.counter = smt_variable(smt, "round", term_sort(smt, loop.counter));
    PUSH(smt->arena, variables, loop.counter);
    loop.rounds = term_substitute(smt, loop.rounds, counters, variables);
    PUSH(smt->arena, w->loops, loop);
  }
  APPEND(smt->arena, w->steps, steps);
  for (size_t i = 0; loops.count && i < steps.count; i++)
    w->steps.at[i].values = term_substitute_all(smt, steps.at[i].values, counters, variables);
}

static Terms terms_used(const Writer *w) {
  Smt *smt = w->smt;
  Terms terms = {0};
  EACH (i, w->loops)
    PUSH(smt->arena, terms, w->loops.at[i].rounds);
  EACH (i, w->steps) {
    const Constraint *head = head_of(w, i);
    APPEND(smt->arena, terms, w->steps.at[i].values);
    APPEND(smt->arena, terms,
           head->kind == CONSTRAINT_CLAIM ? TERMS(head->claim) : head->call.args);
    for (const Constraint *binder = head->outer; binder; binder = binder->outer) {
      PUSH(smt->arena, terms, binder->guard);
      EACH (k, binder->calls)
        APPEND(smt->arena, terms, binder->calls.at[k].args);
    }
  }
  return terms;
}

/* Any variable that the values leave open. */
static Terms open_variables(const Writer *w) {
  Terms values = {0};
  Terms counters = {0};
  EACH (i, w->steps)
    APPEND(w->smt->arena, values, w->steps.at[i].values);
  EACH (i, w->loops)
    PUSH(w->smt->arena, counters, w->loops.at[i].counter);
  return term_except(w->smt, term_variables(w->smt, values), counters);
}

static void write_vocabulary(Writer *w, const Opponent *opponent, Terms assumed) {
  Smt *smt = w->smt;
  Terms terms = terms_used(w);
  APPEND(smt->arena, terms, assumed);
  EACH (i, opponent->functions)
    PUSH(smt->arena, terms, opponent->functions.at[i].body);
  bool fixed = opponent->conditions && opponent->found;
  proof_declare_elements(&w->proof, terms,
                         fixed ? "The sorts are arbitrary. Let them have these elements." : NULL);
  proof_declare_variables(&w->proof, open_variables(w));
  EACH (i, w->steps)
    declare_skolems(w, head_of(w, i));
  if (opponent->functions.count)
    proof_heading(&w->proof, "The functions are arbitrary. Let them be these.");
  proof_introduce_functions(&w->proof, terms, opponent->functions, &(Map){0});
  if (assumed.count)
    proof_heading(&w->proof, fixed ? "So is what the theories leave unspecified. Let it be this."
                                   : "The input's equations, which are taken to have a solution.");
  EACH (i, assumed)
    proof_assume(&w->proof, assumed.at[i]);
}

/* Whether the steps fail for some meaning of what is still open. */
static bool leaves_too_much_open(Smt *smt, Terms assumed, Term conditions) {
  Prover prover;
  prover_init(&prover, smt);
  prover_limit(&prover, EFFORT);
  prover_assume(&prover, term_and(smt, assumed));
  Z3_lbool can_fail = prover_try(&prover, term_not(smt, conditions));
  prover_release(&prover);
  return can_fail != Z3_L_FALSE;
}

const char *certificate_of_refutation(Smt *smt, const Problem *problem, const Witness *witness) {
  Opponent opponent = report_opponent(smt, problem, witness);
  Terms assumed = opponent.unspecified;
  if (opponent.conditions && problem->equations)
    PUSH(smt->arena, assumed, problem->equations);
  if (opponent.conditions && leaves_too_much_open(smt, assumed, opponent.conditions))
    return NULL;
  Writer w = {smt, problem, .clauses.arena = smt->arena};
  adopt_steps(&w, opponent.steps, witness->loops);
  proof_begin(&w.proof, smt, problem, "the clauses have no solution");
  write_vocabulary(&w, &opponent, assumed);
  define_clauses(&w);
  if (witness->instances.count) {
    write_moves(&w);
  } else {
    define_facts(&w);
    write_steps(&w, 0, w.steps.count - 1);
  }
  return proof_finish(&w.proof);
}
