/* GMRES's small problem, min |beta e_1 - H y|, kept triangular by Givens rotations. */
#ifndef SOLVERS_KRYLOV_HESSENBERG_H
#define SOLVERS_KRYLOV_HESSENBERG_H

#include <fnls/fnls.h>

typedef struct rotation {
    fnls_complex cosine;
    double sine;
} rotation;

/* The one that turns (upper, lower) into (a positive number, 0). That number replaces `upper`. */
rotation rotation_that_clears(fnls_complex *upper, double lower);

/* pair = [conj(c) s; -s c] pair */
void rotation_apply(rotation by, fnls_complex pair[2]);

typedef struct hessenberg {
    size_t columns, capacity;
    fnls_complex *triangle; /* packed by columns */
    rotation *rotations;
    fnls_complex *rhs; /* beta e_1, rotated */
    fnls_complex *solution;
    double norm; /* of the longest column: an estimate of the operator's norm */
} hessenberg;

/* Makes room for `capacity` columns, keeping what is there. */
fnls_status hessenberg_reserve(hessenberg *self, size_t capacity);
void hessenberg_release(hessenberg *self);

void hessenberg_start(hessenberg *self, double beta);

/* Where the next column's entries, down to the diagonal, are to be written. */
fnls_complex *hessenberg_next_column(hessenberg *self);

/* Completes that column with its subdiagonal entry, and returns the new least residual. A column
 * that would make H singular is left out, so that `columns` does not grow. */
double hessenberg_append(hessenberg *self, double subdiagonal);

/* y, with `columns` entries. */
const fnls_complex *hessenberg_solve(hessenberg *self);

#endif
