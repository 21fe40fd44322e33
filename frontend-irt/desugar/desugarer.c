#include "frontend-irt/desugar/desugarer.h"

#include "frontend-irt/desugar/desugar.h"

/* Aliases that use their parameters twice can expand exponentially. */
enum { MOST_EXPANSIONS = 200000 };

const Syntax *head_of(const Syntax *syntax) {
  return syntax->kind == SYNTAX_APPLY ? syntax->parts.at[0] : syntax;
}

Syntaxes arguments_of(const Syntax *syntax) {
  if (syntax->kind != SYNTAX_APPLY)
    return (Syntaxes){0};
  return (Syntaxes){.at = syntax->parts.at + 1, .count = syntax->parts.count - 1};
}

const Meaning *meaning_of(const Desugarer *d, Scope scope, Namespace space, const Syntax *leaf) {
  if (leaf->kind != SYNTAX_NAME && leaf->kind != SYNTAX_CONSTRUCTOR)
    return NULL;
  return scope_find(leaf->from_prelude && d->prelude.root ? d->prelude : scope, space, leaf->text);
}

bool may_expand(Desugarer *d, const Syntax *use) {
  if (!d->expanded)
    d->first_alias = use;
  if (++d->expanded > MOST_EXPANSIONS)
    FAIL(d, d->first_alias, "the expansion of the aliases in this type is too large");
  return !d->context->error.message;
}

Program desugar_program(Context *context, const Syntax *declarations) {
  Desugarer d = {context, context->arena, .undeclared.map.arena = context->arena};
  d.declared.map.arena = context->arena;
  Program program = {0};
  desugar_prelude(&d, &program.declarations);
  program.builtins = d.builtins;
  program.prelude_length = program.declarations.count;
  Scope scope = d.prelude;
  announce_data(&d, declarations->parts);
  desugar_declarations(&d, &scope, declarations->parts, &program.declarations);
  if (!context->error.message)
    infer_variances(&d);
  warn_of_misspellings(&d, declarations->parts);
  program.data_types = d.data_types;
  return program;
}
