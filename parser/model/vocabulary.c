#include "parser/model/vocabulary.h"

#include "logic/smt/elements.h"
#include "logic/smt/fold.h"
#include "parser/print/spelling.h"
#include "parser/smtlib/command.h"
#include "parser/smtlib/sort.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ELEMENTS = 1000 };

static void bind_symbol(Elaborator *e, Symbol symbol) {
  scope_bind(&e->globals, spelling_name(e->smt, symbol),
             (Binding){BINDING_SYMBOL, .symbol = symbol});
}

void vocabulary_add_functions(Elaborator *e, const Problem *problem) {
  EACH (i, problem->functions)
    bind_symbol(e, problem->functions.at[i]);
}

/* SMT-LIB */

/* A function of a datatype, or a recursive one, which to Z3 4.8.12 is uninterpreted. */
static bool has_meaning(Smt *smt, const Binding *binding) {
  return binding->kind == BINDING_CONSTRUCTOR ||
         (binding->symbol && recursive_name(smt, binding->symbol)) ||
         (binding->symbol && Z3_get_decl_kind(smt->z3, binding->symbol) != Z3_OP_UNINTERPRETED);
}

static void copy_binding(Scope *scope, const Binding *binding) {
  scope_bind(scope, binding->name, *binding);
}

static void learn_script(Elaborator *e, const Elaborator *script) {
  EACH (i, script->sorts.trail)
    copy_binding(&e->sorts, script->sorts.trail.at[i]);
  EACH (i, script->instances.trail) {
    const Binding *binding = script->instances.trail.at[i];
    copy_binding(&e->instances, binding);
    map_put(&e->instance_of, binding->instance->type.sort, binding->instance);
  }
  EACH (i, script->globals.trail)
    if (has_meaning(e->smt, script->globals.trail.at[i]))
      copy_binding(&e->globals, script->globals.trail.at[i]);
}

static void bind_elements(Elaborator *e, const char *sort_name, size_t count) {
  Smt *smt = e->smt;
  Sort sort = Z3_mk_uninterpreted_sort(smt->z3, Z3_mk_string_symbol(smt->z3, sort_name));
  Terms elements = elements_make(smt, sort, count);
  EACH (i, elements) {
    Symbol element = term_symbol(smt, elements.at[i]);
    if (!scope_find(&e->globals, spelling_name(smt, element)))
      bind_symbol(e, element);
  }
}

void vocabulary_add_elements(Elaborator *e, const Sexp *term) {
  static const char infix[] = "!val!";
  EACH (i, term->items)
    vocabulary_add_elements(e, term->items.at[i]);
  const char *middle = term->kind == SEXP_SYMBOL ? strstr(term->text, infix) : NULL;
  if (!middle || scope_find(&e->globals, term->text))
    return;
  size_t number = strtoul(middle + strlen(infix), NULL, 10);
  const char *sort = arena_copy(e->smt->arena, term->text, (size_t)(middle - term->text));
  while (*sort == '!' && !smt_is_reserved(e->smt, sort)) /* as smt_unused_name adds them */
    sort++;
  if (number < MOST_ELEMENTS)
    bind_elements(e, sort, number + 1);
}

/* .ehc, whose datatypes are described to the elaborator as if a script had declared them. */

static const Sexp *word(Elaborator *e, const char *text) {
  Sexp *sexp = NEW(e->smt->arena, Sexp);
  *sexp = (Sexp){SEXP_SYMBOL, .text = text};
  return sexp;
}

static const char *without_bars(Elaborator *e, const char *spelling) {
  return *spelling == '|' ? arena_copy(e->smt->arena, spelling + 1, strlen(spelling) - 2)
                          : spelling;
}

static void adopt_sort(Elaborator *e, Sort sort);

static void adopt_signature(Elaborator *e, Symbol symbol) {
  Z3_context z3 = e->smt->z3;
  for (unsigned i = 0; i < Z3_get_domain_size(z3, symbol); i++)
    adopt_sort(e, Z3_get_domain(z3, symbol, i));
  adopt_sort(e, Z3_get_range(z3, symbol));
}

static void adopt_constructor(Elaborator *e, Symbol constructor) {
  Smt *smt = e->smt;
  bind_symbol(e, constructor);
  for (unsigned i = 0; i < Z3_get_arity(smt->z3, constructor); i++)
    bind_symbol(e, term_selector(smt, constructor, i));
  adopt_signature(e, constructor);
}

static void adopt_datatype(Elaborator *e, Sort sort) {
  Type type = sort_as_type(e, sort);
  SortName *datatype = NEW(e->smt->arena, SortName);
  *datatype = (SortName){SORT_DATATYPE, .name = word(e, without_bars(e, type.spelling))};
  Instance *instance = NEW(e->smt->arena, Instance);
  *instance = (Instance){datatype, .type = type};
  map_put(&e->instance_of, sort, instance);
  scope_bind(&e->sorts, datatype->name->text, (Binding){BINDING_SORT, .sort_name = datatype});
  scope_bind(&e->instances, type.spelling, (Binding){BINDING_INSTANCE, .instance = instance});
  Symbols constructors = fold_constructors(e->smt, sort);
  EACH (i, constructors)
    PUSH(e->smt->arena, datatype->constructors,
         word(e, smt_symbol_name(e->smt, constructors.at[i])));
  datatype->places.map.arena = e->smt->arena;
  EACH (i, constructors) {
    const Sexp *const *place = &datatype->constructors.at[i];
    names_put(&datatype->places, (*place)->text, (const void *)place);
    adopt_constructor(e, constructors.at[i]);
  }
}

static void adopt_sort(Elaborator *e, Sort sort) {
  Z3_context z3 = e->smt->z3;
  if (Z3_get_sort_kind(z3, sort) == Z3_ARRAY_SORT) {
    adopt_sort(e, Z3_get_array_sort_domain(z3, sort));
    adopt_sort(e, Z3_get_array_sort_range(z3, sort));
  } else if (Z3_get_sort_kind(z3, sort) == Z3_DATATYPE_SORT && !map_get(&e->instance_of, sort)) {
    adopt_datatype(e, sort);
  }
}

static void adopt_variables(Elaborator *e, const Constraint *node) {
  if (node->kind == CONSTRAINT_AND) {
    EACH (i, node->parts)
      adopt_variables(e, node->parts.at[i]);
  } else if (node->kind == CONSTRAINT_FORALL || node->kind == CONSTRAINT_EXISTS) {
    EACH (i, node->variables)
      adopt_sort(e, term_sort(e->smt, node->variables.at[i]));
    adopt_variables(e, node->body);
  }
}

/* SMT-LIB lacks these, so a model has Z3's names for them. */
static bool is_on_sets(Z3_decl_kind op) {
  return op >= Z3_OP_SET_UNION && op <= Z3_OP_SET_SUBSET;
}

static void learn_ehc(Elaborator *e, const Problem *problem) {
  EACH (i, problem->predicates)
    adopt_signature(e, problem->predicates.at[i]->symbol);
  EACH (i, problem->functions)
    adopt_signature(e, problem->functions.at[i]);
  adopt_variables(e, problem->root);
  Terms terms = term_subterms(e->smt, problem_terms(e->smt, problem));
  Map operations = {.arena = e->smt->arena};
  EACH (i, terms) {
    adopt_sort(e, term_sort(e->smt, terms.at[i]));
    Symbol symbol = term_symbol(e->smt, terms.at[i]);
    if (is_on_sets(term_operator(e->smt, terms.at[i])) && map_add(&operations, symbol))
      bind_symbol(e, symbol);
  }
}

void vocabulary_borrow(Elaborator *e, Script *script, const Problem *problem) {
  if (script_dialect(script) == DIALECT_EHC) {
    learn_ehc(e, problem);
    return;
  }
  const Elaborator *input = interpreter_elaborator(script_interpreter(script));
  learn_script(e, input);
  e->spellings = input->spellings; /* both name datatypes in one Z3 context */
}

void vocabulary_give_back(const Elaborator *e, Script *script) {
  if (script_dialect(script) != DIALECT_EHC)
    interpreter_elaborator(script_interpreter(script))->spellings = e->spellings;
}
