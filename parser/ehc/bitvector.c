#include "parser/ehc/bitvector.h"

#include "logic/smt/term.h"

#include <string.h>

static Term from_int(const FixOperation *o) {
  Term bits = Z3_mk_int2bv(o->smt->z3, o->op->width, o->args.at[0]);
  return Z3_is_numeral_ast(o->smt->z3, o->args.at[0]) ? term_simplify(o->smt, bits) : bits;
}

static Term to_int(const FixOperation *o) {
  return Z3_mk_bv2int(o->smt->z3, o->args.at[0], false);
}

static Term compare(const FixOperation *o) {
  Z3_context z3 = o->smt->z3;
  return Z3_mk_ite(z3, Z3_mk_eq(z3, o->args.at[0], o->args.at[1]), Z3_mk_int(z3, 1, o->range),
                   Z3_mk_int(z3, 0, o->range));
}

#define ARITHMETIC(name) OPERATOR(#name, "vv", 'v', fix_theory_direct, .binary = Z3_mk_##name)
#define RELATION(name) OPERATOR(#name, "vv", 'b', fix_theory_direct, .binary = Z3_mk_##name)
#define CONVERSIONS(bits)                                           \
  OPERATOR("int_to_bv" #bits, "i", 'w', from_int, .width = (bits)), \
      OPERATOR("bv" #bits "_to_int", "w", 'i', to_int, .width = (bits))

static const FixOperator operators[] = {
    OPERATOR("bvnot", "v", 'v', fix_theory_direct, .unary = Z3_mk_bvnot),
    OPERATOR("bvneg", "v", 'v', fix_theory_direct, .unary = Z3_mk_bvneg),
    OPERATOR("bvcomp", "vv", 'w', compare, .width = 1),
    OPERATOR("concat", "vu", 'w', fix_theory_direct, .binary = Z3_mk_concat),
    ARITHMETIC(bvand),
    ARITHMETIC(bvor),
    ARITHMETIC(bvxor),
    ARITHMETIC(bvnand),
    ARITHMETIC(bvnor),
    ARITHMETIC(bvxnor),
    ARITHMETIC(bvadd),
    ARITHMETIC(bvsub),
    ARITHMETIC(bvmul),
    ARITHMETIC(bvudiv),
    ARITHMETIC(bvurem),
    ARITHMETIC(bvsdiv),
    ARITHMETIC(bvsrem),
    ARITHMETIC(bvsmod),
    ARITHMETIC(bvshl),
    ARITHMETIC(bvlshr),
    ARITHMETIC(bvashr),
    RELATION(bvult),
    RELATION(bvule),
    RELATION(bvugt),
    RELATION(bvuge),
    RELATION(bvslt),
    RELATION(bvsle),
    RELATION(bvsgt),
    RELATION(bvsge),
    CONVERSIONS(8),
    CONVERSIONS(16),
    CONVERSIONS(32),
    CONVERSIONS(64),
    CONVERSIONS(128),
};

const FixOperator *fix_bitvector_find(const char *name) {
  return fix_theory_find_in(operators, LENGTH(operators), name);
}

static Term with_index(const FixOperation *o) {
  return o->op->indexed(o->smt->z3, o->indices[0], o->args.at[0]);
}

static Term extract(const FixOperation *o) {
  return Z3_mk_extract(o->smt->z3, o->indices[0], o->indices[1], o->args.at[0]);
}

static uint64_t extended(uint64_t width, const unsigned *indices) {
  return width + indices[0];
}

static uint64_t repeated(uint64_t width, const unsigned *indices) {
  return width * indices[0];
}

static uint64_t unchanged(uint64_t width, const unsigned *indices) {
  (void)indices;
  return width;
}

static uint64_t extracted(uint64_t width, const unsigned *indices) {
  return indices[1] <= indices[0] && indices[0] < width ? indices[0] - indices[1] + 1 : 0;
}

static const FixIndexed indexed[] = {
    {OPERATOR("zero_extend", "v", 'w', with_index, .indexed = Z3_mk_zero_ext), "ssn", extended},
    {OPERATOR("sign_extend", "v", 'w', with_index, .indexed = Z3_mk_sign_ext), "ssn", extended},
    {OPERATOR("repeat", "v", 'w', with_index, .indexed = Z3_mk_repeat), "ssn", repeated},
    {OPERATOR("rotate_left", "v", 'w', with_index, .indexed = Z3_mk_rotate_left), "ssn", unchanged},
    {OPERATOR("rotate_right", "v", 'w', with_index, .indexed = Z3_mk_rotate_right), "ssn",
     unchanged},
    {OPERATOR("extract", "v", 'w', extract), "ssnn", extracted},
};

const FixIndexed *fix_bitvector_indexed(const char *name) {
  for (size_t i = 0; i < LENGTH(indexed); i++)
    if (strcmp(indexed[i].op.name, name) == 0)
      return &indexed[i];
  return NULL;
}
