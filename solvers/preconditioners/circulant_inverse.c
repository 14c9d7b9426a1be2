#include "solvers/preconditioners/circulant_inverse.h"

#include "solvers/base/arithmetic.h"
#include "solvers/base/memory.h"
#include "solvers/preconditioners/circulant.h"

fnls_status circulant_inverse_init(convolution *self, fourier *space, const char *name,
                                   const double *column, fnls_complex shift, fnls_complex factor)
{
    const size_t size = space->size;
    double *eigenvalues = memory_allocate(size, sizeof *eigenvalues);
    fnls_complex *inverses = memory_allocate(size, sizeof *inverses);
    fnls_status status = FNLS_ERROR_MEMORY;
    if (eigenvalues && inverses) {
        status = circulant_eigenvalues(name, size, column, eigenvalues);
    }
    if (status == FNLS_OK) {
        for (size_t k = 0; k < size; k++) {
            inverses[k] = c_inverse(c_add(shift, c_scale(eigenvalues[k], factor)));
        }
        status = convolution_init_circulant(self, space, inverses);
    }
    memory_free(eigenvalues);
    memory_free(inverses);
    return status;
}
