#include "frontend-irt/compile.h"

#include "frontend-irt/desugar/desugar.h"
#include "frontend-irt/generate/generate.h"
#include "frontend-irt/infer/infer.h"

#include <pthread.h>
#include <string.h>

/* Ample for the passes to recurse through one level of syntax, even under a sanitizer. Only the
 * part of the stack that is used takes memory. */
enum { STACK_PER_LEVEL = 4096 };

typedef struct {
  Context context;
  const Source *source;
  Text *out;
} Job;

/* The verdict rests on these, so a reader should see them at once. */
static void list_assumptions(const Program *program, Text *out) {
  for (size_t i = program->prelude_length; i < program->declarations.count; i++) {
    Declaration declaration = program->declarations.at[i];
    if (declaration.kind == DECLARE_ASSUMPTION)
      text_format(out, "; assumed at line %u: %s\n", declaration.position.line,
                  declaration.variable->name);
  }
}

static Program read_as(Context *context, const Text *text, Reading reading) {
  const Syntax *syntax = syntax_parse(context, text_string(text), text->length, reading);
  context->error.syntactic = !syntax;
  return syntax ? desugar_program(context, syntax) : (Program){0};
}

static bool comes_later(const Diagnostic *one, const Diagnostic *other) {
  return one->position.line > other->position.line ||
         (one->position.line == other->position.line &&
          one->position.column > other->position.column);
}

/* A program that makes sense with `where` as a name is read so. If it makes none either way, the
 * error is that of the keyword, unless that does not fit the grammar and the name got further. */
static Program read_program(Context *context, const Text *text) {
  Program program = read_as(context, text, WHERE_IS_NAME);
  if (!context->error.message || !strstr(text_string(text), "where"))
    return program;
  Diagnostic as_name = context->error;
  *context = (Context){.arena = context->arena};
  program = read_as(context, text, WHERE_IS_KEYWORD);
  if (context->error.syntactic && comes_later(&as_name, &context->error))
    context->error = as_name;
  return program;
}

static void *run_passes(void *data) {
  Job *job = data;
  Context *context = &job->context;
  Program program = read_program(context, &job->source->text);
  if (context->error.message)
    return NULL;
  infer_program(context, &program);
  if (context->error.message)
    return NULL;
  Constraint constraint = generate_program(context, &program);
  if (context->error.message)
    return NULL;
  list_assumptions(&program, job->out);
  constraint_write(context->arena, &constraint, job->source->name, job->out);
  return NULL;
}

/* Returns 0, or the number of an error. */
static int run_on_large_stack(Job *job) {
  pthread_attr_t attributes;
  pthread_t thread = 0;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, (size_t)STACK_PER_LEVEL * SYNTAX_MAX_DEPTH);
  int error = pthread_create(&thread, &attributes, run_passes, job);
  pthread_attr_destroy(&attributes);
  return error ? error : pthread_join(thread, NULL);
}

bool irt_compile(Source *source, Text *out, Text *messages) {
  while (source_more(source))
    continue;
  if (source->failure) {
    text_format(messages, "%s: error: cannot read it: %s\n", source->name, source->failure);
    return false;
  }
  Arena arena = {0};
  Job job = {{.arena = &arena}, source, out};
  int error = run_on_large_stack(&job);
  if (error)
    text_format(messages, "irt2ehc: error: cannot get a stack: %s\n", strerror(error));
  else if (job.context.error.message)
    diagnostic_render(&job.context.error, source, messages);
  else
    EACH (i, job.context.warnings)
      diagnostic_warn(&job.context.warnings.at[i], source, messages);
  arena_release(&arena);
  return !error && !job.context.error.message;
}
