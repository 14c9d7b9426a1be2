#include "problems/fractional.h"

#include "problems/isotropic.h"

#include <math.h>
#include <string.h>

static double first_coefficient(double alpha)
{
    const double half = alpha / 2;
    return tgamma(alpha + 1) / (tgamma(half + 1) * tgamma(half + 1));
}

/* c_(k+1) / c_k: the Gamma functions themselves overflow from k = 170. */
static double coefficient_ratio(double alpha, size_t k)
{
    const double half = alpha / 2;
    return ((double)k - half) / ((double)k + 1 + half);
}

void fractional_coefficients(double alpha, size_t count, double *coefficients)
{
    double coefficient = first_coefficient(alpha);
    for (size_t k = 0; k < count; k++) {
        coefficients[k] = coefficient;
        coefficient *= coefficient_ratio(alpha, k);
    }
}

double fractional_scale(const problem_parameters *parameters, size_t axis)
{
    return parameters->gamma * parameters->tau /
           pow(problem_spacing(parameters, axis), parameters->alpha);
}

/* A Kronecker sum: the column is zero off the axes. */
static void riesz_column(const problem_parameters *parameters, double *column)
{
    memset(column, 0, parameters->points * sizeof *column);
    double centre = 0;
    for (size_t axis = 0; axis < parameters->shape.dimensions; axis++) {
        const size_t side = parameters->shape.sides[axis];
        const size_t stride = shape_stride(parameters->shape, axis);
        const double scale = fractional_scale(parameters, axis);
        double coefficient = first_coefficient(parameters->alpha);
        centre += coefficient * scale;
        for (size_t k = 1; k < side; k++) {
            coefficient *= coefficient_ratio(parameters->alpha, k - 1);
            column[k * stride] = coefficient * scale;
        }
    }
    column[0] = centre;
}

fnls_status fractional_column(const problem_parameters *parameters, double *column)
{
    if (parameters->laplacian == LAPLACIAN_ISOTROPIC && parameters->shape.dimensions > 1 &&
        parameters->alpha < 2) {
        return isotropic_column(parameters, column);
    }
    riesz_column(parameters, column);
    return FNLS_OK;
}
