/* Inverts T roughly, or else the diagonal of A: the other's norm bounds the spectrum that is left.
 */
#include "solvers/base/arithmetic.h"
#include "solvers/base/vector.h"
#include "solvers/preconditioners/preconditioner.h"
#include "solvers/preconditioners/resolvent.h"

static fnls_status create(preconditioner *self)
{
    return resolvent_init_quickest(self->state, self->matrix);
}

static fnls_status apply(preconditioner *self, const fnls_complex *r, fnls_complex *z)
{
    const toeplitz *matrix = self->matrix;
    if (self->diagonal_norm > matrix->norm) {
        vector_divide_shifted(matrix->size, self->diagonal, c_make(-matrix->column[0], 1), r, z);
    } else {
        resolvent_apply(self->state, 0, r, z);
    }
    return FNLS_OK;
}

const preconditioner_kind automatic_preconditioner = {sizeof(resolvent), create, NULL, apply,
                                                      resolvent_release};
