#include "logic/problem/horn.h"

const Problem *horn_as_problem(Smt *smt, const Horn *horn) {
  Constraints parts = {0};
  EACH (i, horn->clauses) {
    const Clause *clause = &horn->clauses.at[i];
    Origin origin = {.number = i + 1};
    Constraint *head = clause->head.predicate ? constraint_call(smt, clause->head, origin)
                                              : constraint_claim(smt, term_false(smt), origin);
    PUSH(smt->arena, parts,
         constraint_forall(smt, clause->variables, clause->guard, clause->body, head));
  }
  Problem *problem = NEW(smt->arena, Problem);
  *problem = (Problem){.predicates = horn->predicates,
                       .functions = horn->functions,
                       .meaning = horn->meaning,
                       .root = constraint_and(smt, parts)};
  problem_index(smt, problem);
  return problem;
}

bool horn_is_linear(const Horn *horn) {
  EACH (i, horn->clauses)
    if (horn->clauses.at[i].body.count > 1)
      return false;
  return true;
}

Indices *horn_definers(Smt *smt, const Horn *horn) {
  Indices *definers = NEW_ARRAY(smt->arena, Indices, horn->predicates.count + 1);
  EACH (i, horn->clauses) {
    const Predicate *head = horn->clauses.at[i].head.predicate;
    PUSH(smt->arena, definers[head ? head->index : horn->predicates.count], i);
  }
  return definers;
}

Indices *horn_users(Smt *smt, const Horn *horn) {
  Indices *users = NEW_ARRAY(smt->arena, Indices, horn->predicates.count);
  EACH (i, horn->clauses) {
    Calls body = horn->clauses.at[i].body;
    EACH (k, body)
      PUSH(smt->arena, users[body.at[k].predicate->index], i);
  }
  return users;
}

Predicate *horn_predicate_like(Smt *smt, const Predicate *original, size_t index, Terms args) {
  Predicate *predicate = NEW(smt->arena, Predicate);
  *predicate = *original;
  predicate->index = index;
  /* Overloaded predicates could otherwise fall together. */
  const char *name = arena_format(smt->arena, "%s#%zu", original->name, index);
  predicate->symbol =
      smt_symbol(smt, smt_unused_name(smt, name), term_sorts(smt, args), Z3_mk_bool_sort(smt->z3));
  return predicate;
}

Terms clause_terms(Smt *smt, const Clause *clause) {
  Terms terms = {0};
  PUSH(smt->arena, terms, clause->guard);
  EACH (i, clause->body)
    APPEND(smt->arena, terms, clause->body.at[i].args);
  APPEND(smt->arena, terms, clause->head.args);
  return terms;
}

static Call take_arguments(Call call, Term **next) {
  call.args = (Terms){.at = *next, .count = call.args.count};
  *next += call.args.count;
  return call;
}

Clause clause_with_terms(Smt *smt, const Clause *clause, Terms terms) {
  Clause result = {.variables = clause->variables, .guard = terms.at[0]};
  Term *next = terms.at + 1;
  EACH (i, clause->body)
    PUSH(smt->arena, result.body, take_arguments(clause->body.at[i], &next));
  result.head = take_arguments(clause->head, &next);
  return result;
}

Clause clause_over(Smt *smt, const Clause *clause, Terms variables) {
  Terms terms = term_substitute_all(smt, clause_terms(smt, clause), clause->variables, variables);
  Clause renamed = clause_with_terms(smt, clause, terms);
  renamed.variables = variables;
  return renamed;
}

Clause clause_renamed(Smt *smt, const Clause *clause) {
  return clause_over(smt, clause, smt_variables_like(smt, clause->variables));
}

static Term one_element(void *smt, Term term) {
  return term_is_element(smt, term) ? term_any_value(smt, term_sort(smt, term)) : term;
}

void horn_link_refutation(Smt *smt, const Horn *horn, Refutation refutation) {
  Terms *derived = NEW_ARRAY(smt->arena, Terms, refutation.count);
  EACH (s, refutation) {
    Step *step = &refutation.at[s];
    const Clause *clause = &horn->clauses.at[step->head];
    Map linked = {.arena = smt->arena};
    EACH (i, clause->body) {
      Terms args = clause->body.at[i].args;
      EACH (k, args)
        if (!map_get(&linked, args.at[k]))
          map_put(&linked, args.at[k], derived[step->premises.at[i]].at[k]);
    }
    EACH (i, clause->variables) {
      Term *value = &step->values.at[i];
      if (map_get(&linked, clause->variables.at[i]))
        *value = map_get(&linked, clause->variables.at[i]);
      else if (horn->meaning == FUNCTIONS_CHOSEN)
        *value = term_rewrite(smt, *value, one_element, smt);
    }
    derived[s] = term_simplify_all(
        smt, term_substitute_all(smt, clause->head.args, clause->variables, step->values));
  }
}
