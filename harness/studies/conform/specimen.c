#include "harness/studies/conform/specimen.h"

#include "harness/support/allocate.h"
#include "problems/fractional.h"

#include <math.h>
#include <stdlib.h>

/* In [-1, 1). POSIX fixes the sequence of erand48. */
static double draw(unsigned short seed[3])
{
    return 2 * erand48(seed) - 1;
}

static double toeplitz_entry(toeplitz_kind kind, size_t k, double random)
{
    switch (kind) {
    case T_IDENTITY:
        return k == 0;
    case T_SINGULAR:
        return 1;
    case T_INDEFINITE:
        return k == 0 ? 0.1 : random;
    default:
        return 0;
    }
}

static double diagonal_entry(diagonal_kind kind, size_t j, double random)
{
    switch (kind) {
    case D_SMALL:
        return 0.1 * fabs(random);
    case D_TWO_VALUES:
        return j % 2 ? 0.5 : 2;
    case D_EITHER_SIGN:
        return 3 * random;
    case D_MANY_MAGNITUDES:
        return (j % 2 ? -1 : 1) * pow(10, 6 * random - 2);
    default:
        return 0;
    }
}

/* The spacings are 1, 1.5 and 2, so that a solver that mistakes one axis for another goes wrong. */
static void fill_laplacian(specimen *self, laplacian_kind laplacian)
{
    problem_parameters box = {.laplacian = laplacian, .alpha = 1.5, .gamma = 1, .tau = 1};
    problem_set_shape(&box, self->shape);
    for (size_t axis = 0; axis < self->shape.dimensions; axis++) {
        box.upper[axis] = (1 + (double)axis / 2) * (double)(self->shape.sides[axis] + 1);
    }
    allocated(fractional_column(&box, self->column) == FNLS_OK ? self : NULL);
}

specimen specimen_make(grid_shape shape, toeplitz_kind toeplitz, diagonal_kind diagonal)
{
    const size_t size = shape_size(shape);
    specimen self = {.shape = shape, .size = size};
    unsigned short seed[3] = {1, (unsigned short)size, 2024};
    for (size_t j = 0; j < size; j++) {
        self.column[j] = toeplitz_entry(toeplitz, j, draw(seed));
        self.diagonal[j] = diagonal_entry(diagonal, j, draw(seed));
        self.rhs[j].re = draw(seed);
        self.rhs[j].im = draw(seed);
    }
    if (toeplitz == T_FRACTIONAL || toeplitz == T_ISOTROPIC) {
        fill_laplacian(&self, toeplitz == T_ISOTROPIC ? LAPLACIAN_ISOTROPIC : LAPLACIAN_RIESZ);
    }
    return self;
}

double specimen_distance(const specimen *self, const fnls_complex *u, const fnls_complex *v)
{
    double gap = 0;
    double norm = 0;
    for (size_t j = 0; j < self->size; j++) {
        gap = hypot(gap, hypot(u[j].re - v[j].re, u[j].im - v[j].im));
        norm = hypot(norm, hypot(self->rhs[j].re, self->rhs[j].im));
    }
    return gap / norm;
}

static double matrix_entry(const specimen *self, size_t row, size_t column)
{
    size_t offset = 0;
    for (size_t axis = 0; axis < self->shape.dimensions; axis++) {
        const size_t stride = shape_stride(self->shape, axis);
        const size_t j = row / stride % self->shape.sides[axis];
        const size_t k = column / stride % self->shape.sides[axis];
        offset += stride * (j > k ? j - k : k - j);
    }
    return self->column[offset];
}

double specimen_residual(const specimen *self, const fnls_complex *u)
{
    fnls_complex product[SPECIMEN_MAX_SIZE];
    for (size_t j = 0; j < self->size; j++) {
        product[j].re = self->diagonal[j] * u[j].re - u[j].im;
        product[j].im = self->diagonal[j] * u[j].im + u[j].re;
        for (size_t k = 0; k < self->size; k++) {
            const double entry = matrix_entry(self, j, k);
            product[j].re -= entry * u[k].re;
            product[j].im -= entry * u[k].im;
        }
    }
    return specimen_distance(self, product, self->rhs);
}
