#include "solver/report/certificate/proof.h"

#include "parser/emit/emit.h"
#include "parser/print/declaration.h"
#include "parser/print/print.h"
#include "parser/print/spelling.h"
#include "solver/check/theory.h"

#include <string.h>

/* Names */

/* In the logic ALL, z3 or cvc5 has a meaning for these. */
static bool belongs_to_theory(Smt *smt, const char *name) {
  static const char words[] =
      " true false not and or xor => = distinct ite + - * / ^ < <= > >= div mod rem abs to_real "
      "to_int is_int divisible iand select store const eqrange concat extract repeat int2bv is "
      "update tuple exp sin cos tan csc sec cot arcsin arccos arctan arccsc arcsec arccot sqrt pi "
      "euler sep pto wand bag char fp RNE RNA RTP RTN RTZ lambda let match par as forall exists _ "
      "! include simplify assert echo exit pop push reset Bool Int Real Array BitVec String "
      "RegLan RegEx Seq Set Bag List Tuple Table Relation Unicode RoundingMode Float16 Float32 "
      "Float64 Float128 bv union intersection setminus complement subset to_fp ";
  static const char *const prefixes[] = {"bv",   "str.", "re.",  "seq.", "set.",   "bag.",
                                         "rel.", "fp.",  "int.", "sep.", "tuple.", "real."};
  for (size_t i = 0; i < LENGTH(prefixes); i++)
    if (strncmp(name, prefixes[i], strlen(prefixes[i])) == 0)
      return true;
  return !strchr(name, ' ') && strstr(words, arena_format(smt->arena, " %s ", name));
}

/* No symbol may hold a bar or a backslash, and one that starts with `@` or `.` is the solver's. */
static const char *legible(Smt *smt, const char *name) {
  name += strspn(name, "|@.");
  char *copy = arena_format(smt->arena, "%s", *name ? name : "x");
  char *end = copy;
  for (const char *c = copy; *c; c++)
    if (!strchr("|\\\n\r", *c))
      *end++ = *c;
  *end = '\0';
  return copy;
}

static const char *give_name(Proof *p, const void *key, const char *wanted) {
  const char *name = wanted = legible(p->smt, wanted);
  for (bool free = !belongs_to_theory(p->smt, name); !free || names_get(&p->taken, name);
       free = true)
    name = arena_format(p->smt->arena, "%s!%zu", wanted, ++p->renamed);
  names_put(&p->taken, name, key);
  map_put(&p->aliases, key, name);
  PUSH(p->smt->arena, p->keys, key);
  return name;
}

static const char *name_symbol(Proof *p, Symbol symbol) {
  return give_name(p, symbol, spelling_name(p->smt, symbol));
}

Symbol proof_symbol(Proof *p, const char *name, Sorts domain, Sort range) {
  return smt_symbol(p->smt, arena_format(p->smt->arena, "|%s", name), domain, range);
}

/* Sorts */

static void name_sort(Proof *p, Sort sort) {
  Smt *smt = p->smt;
  Text spelling = {0};
  print_sort(smt, &spelling, sort);
  give_name(p, sort, text_finish(&spelling, smt->arena));
  Symbols constructors = fold_constructors(smt, sort);
  EACH (i, constructors) {
    name_symbol(p, constructors.at[i]);
    for (unsigned k = 0; k < Z3_get_arity(smt->z3, constructors.at[i]); k++)
      name_symbol(p, term_selector(smt, constructors.at[i], k));
  }
}

static void declare_sorts(Proof *p, const Problem *problem) {
  Smt *smt = p->smt;
  Sorts sorts = emit_sorts(smt, problem);
  EACH (i, sorts) {
    Z3_sort_kind kind = Z3_get_sort_kind(smt->z3, sorts.at[i]);
    if (kind == Z3_UNINTERPRETED_SORT || kind == Z3_DATATYPE_SORT)
      name_sort(p, sorts.at[i]);
    if (kind == Z3_UNINTERPRETED_SORT) {
      text_add(&p->out, "(declare-sort ");
      print_sort_as(smt, &p->out, &p->aliases, sorts.at[i]);
      text_add(&p->out, " 0)\n");
    }
  }
  SortGroups datatypes = emit_datatypes(smt, problem);
  EACH (i, datatypes)
    print_datatypes(smt, &p->out, &p->aliases, datatypes.at[i]);
}

void proof_begin(Proof *p, Smt *smt, const Problem *problem, const char *thesis) {
  *p = (Proof){smt, .aliases.arena = smt->arena, .taken.map.arena = smt->arena,
               .recursives = problem->definitions};
  proof_comment(p, "A certificate that %s.", thesis);
  proof_comment(p, "That is proved if every check-sat below answers unsat.");
  text_add(&p->out, "(set-logic ALL)\n");
  declare_sorts(p, problem);
}

const char *proof_finish(Proof *p) {
  text_add(&p->out, "(exit)\n");
  return text_finish(&p->out, p->smt->arena);
}

/* Comments */

void proof_comment(Proof *p, const char *format, ...) {
  size_t start = p->out.length;
  text_add(&p->out, "; ");
  va_list args;
  va_start(args, format);
  text_vformat(&p->out, format, args);
  va_end(args);
  for (size_t i = start; i < p->out.length; i++)
    if ((unsigned char)p->out.bytes[i] < ' ')
      p->out.bytes[i] = ' ';
  text_add(&p->out, "\n");
}

void proof_heading(Proof *p, const char *lines) {
  text_add(&p->out, "\n");
  do {
    size_t length = strcspn(lines, "\n");
    proof_comment(p, "%.*s", (int)length, lines);
    lines += length;
  } while (*lines++);
}

const char *proof_describe(Proof *p, const Problem *problem, const Constraint *head) {
  Origin origin = head->origin;
  Constraints parts = problem_heads_of(problem, origin.number);
  Text text = {0};
  if (parts.count > 1)
    text_format(&text, "part %zu of ", head->index - parts.at[0]->index + 1);
  text_format(&text, "clause %zu on line %u", origin.number, origin.position.line);
  if (origin.name)
    text_format(&text, " (\"%s\")", origin.name);
  return text_finish(&text, p->smt->arena);
}

/* Functions */

void proof_declare(Proof *p, Symbol symbol) {
  proof_declare_as(p, symbol, spelling_name(p->smt, symbol));
}

void proof_declare_as(Proof *p, Symbol symbol, const char *name) {
  give_name(p, symbol, name);
  print_declaration(p->smt, &p->out, &p->aliases, symbol);
}

static const char *name_variable(Proof *p, Term variable) {
  return give_name(p, term_symbol(p->smt, variable), smt_variable_name(p->smt, variable));
}

void proof_declare_variables(Proof *p, Terms variables) {
  EACH (i, variables) {
    name_variable(p, variables.at[i]);
    print_declaration(p->smt, &p->out, &p->aliases, term_symbol(p->smt, variables.at[i]));
  }
}

void proof_define(Proof *p, Symbol symbol, Terms parameters, Term body) {
  print_definition_as(p->smt, &p->out, &p->aliases, name_symbol(p, symbol), parameters, body);
  text_add(&p->out, "\n");
}

static void define_recursively(Proof *p, Equations group) {
  Smt *smt = p->smt;
  text_add(&p->out, "(define-funs-rec (");
  EACH (i, group) {
    text_add(&p->out, "\n    (");
    print_symbol(&p->out, name_symbol(p, group.at[i].symbol));
    text_add(&p->out, " (");
    EACH (k, group.at[i].parameters) {
      text_add(&p->out, k ? " (" : "(");
      print_symbol(&p->out, name_variable(p, group.at[i].parameters.at[k]));
      text_add(&p->out, " ");
      print_sort_as(smt, &p->out, &p->aliases, term_sort(smt, group.at[i].parameters.at[k]));
      text_add(&p->out, ")");
    }
    text_add(&p->out, ") ");
    print_sort_as(smt, &p->out, &p->aliases, term_sort(smt, group.at[i].body));
    text_add(&p->out, ")");
  }
  text_add(&p->out, ") (");
  EACH (i, group) {
    text_add(&p->out, "\n    ");
    print_term_as(smt, &p->out, &p->aliases, group.at[i].body);
  }
  text_add(&p->out, "))\n");
}

void proof_define_folds(Proof *p, Folds folds) {
  if (!folds.count)
    return;
  proof_heading(p, "These functions terminate: each recursive call is on a field of the argument.");
  Equations group = {0};
  EACH (i, folds)
    PUSH(p->smt->arena, group,
         (Equation){folds.at[i].symbol, {&folds.at[i].parameter, .count = 1}, folds.at[i].body});
  define_recursively(p, group);
}

static void require_case(Proof *p, size_t number, const Obligation *obligation) {
  Terms terms = {0};
  APPEND(p->smt->arena, terms, obligation->hypotheses);
  PUSH(p->smt->arena, terms, obligation->goal);
  proof_comment(p, "Obligation: a case of lemma %zu, with the lemma assumed of smaller values.",
                number);
  proof_push(p);
  proof_declare_variables(p, term_variables(p->smt, terms));
  proof_require(p, obligation->hypotheses, obligation->goal);
  proof_pop(p);
}

void proof_establish(Proof *p, const Theory *theory) {
  if (!theory->functions.count)
    return;
  proof_heading(p,
                "These functions terminate: some measure of the arguments shrinks in each call.");
  define_recursively(p, theory->functions);
  Axioms axioms = axioms_of(p->smt, theory->functions);
  EACH (i, theory->lemmas) {
    const Definition *lemma = &theory->lemmas.at[i];
    proof_heading(
        p, arena_format(p->smt->arena, "Lemma %zu, by induction on its first variable.", i + 1));
    Obligations cases = theory_obligations(&axioms, lemma);
    EACH (k, cases)
      require_case(p, i + 1, &cases.at[k]);
    proof_assume(p, term_forall(p->smt, lemma->parameters, lemma->body));
  }
}

static void define_input_functions(Proof *p, Recursives functions) {
  Equations group = {0};
  EACH (i, functions)
    if (!map_get(&p->aliases, functions.at[i].equation.symbol))
      PUSH(p->smt->arena, group, functions.at[i].equation);
  if (!group.count)
    return;
  proof_heading(p, "The input's recursive functions.");
  define_recursively(p, group);
}

void proof_declare_elements(Proof *p, Terms terms, const char *heading) {
  Smt *smt = p->smt;
  Terms elements = term_elements(smt, terms);
  if (heading && elements.count)
    proof_heading(p, heading);
  EACH (i, elements) {
    proof_declare(p, term_symbol(smt, elements.at[i]));
    for (size_t k = 0; heading && k < i; k++)
      if (term_sort(smt, elements.at[k]) == term_sort(smt, elements.at[i]))
        proof_assume(p, Z3_mk_not(smt->z3, Z3_mk_eq(smt->z3, elements.at[k], elements.at[i])));
  }
}

void proof_introduce_functions(Proof *p, Terms terms, Definitions definitions, const Map *except) {
  Smt *smt = p->smt;
  Map definition_of = {.arena = smt->arena};
  EACH (i, definitions)
    map_put(&definition_of, definitions.at[i].symbol, &definitions.at[i]);
  Recursives recursives = recursive_needed(smt, p->recursives, terms);
  Terms roots = recursive_terms(smt, recursives);
  APPEND(smt->arena, roots, terms);
  Terms subterms = term_subterms(smt, roots);
  EACH (i, subterms) {
    Symbol symbol = term_symbol(smt, subterms.at[i]);
    if (term_operator(smt, subterms.at[i]) != Z3_OP_UNINTERPRETED || map_get(&p->aliases, symbol) ||
        smt_is_variable(smt, subterms.at[i]) || map_get(except, symbol) ||
        recursive_name(smt, symbol))
      continue;
    const Definition *definition = map_get(&definition_of, symbol);
    if (definition) {
      proof_introduce_functions(p, TERMS(definition->body), (Definitions){0}, except);
      proof_define(p, symbol, definition->parameters, definition->body);
    } else {
      proof_declare(p, symbol);
    }
  }
  define_input_functions(p, recursives);
}

/* Assertions */

void proof_assume(Proof *p, Term formula) {
  if (term_is_true(p->smt, formula))
    return;
  text_add(&p->out, "(assert ");
  print_term_as(p->smt, &p->out, &p->aliases, formula);
  text_add(&p->out, ")\n");
}

void proof_push(Proof *p) {
  text_add(&p->out, "(push 1)\n");
  PUSH(p->smt->arena, p->marks, p->keys.count);
}

void proof_pop(Proof *p) {
  text_add(&p->out, "(pop 1)\n");
  for (size_t mark = p->marks.at[--p->marks.count]; p->keys.count > mark; p->keys.count--) {
    names_put(&p->taken, map_get(&p->aliases, LAST(p->keys)), NULL);
    map_put(&p->aliases, LAST(p->keys), NULL);
  }
}

void proof_require(Proof *p, Terms premises, Term goal) {
  proof_push(p);
  EACH (i, premises)
    proof_assume(p, premises.at[i]);
  proof_assume(p, term_not(p->smt, goal));
  text_add(&p->out, "(check-sat)\n");
  proof_pop(p);
}
