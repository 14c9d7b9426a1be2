/* NASS-GMRES. The inner CG is inexact, which is why GMRES must be flexible. */
#include "solvers/preconditioners/splitting.h"

const method nass_method = {
    .traits = {.name = "nass",
               .summary = "GMRES with the paper's NASS preconditioner and an inner CG",
               .arithmetic = "real",
               .uses_omega = true,
               .uses_circulant = true},
    .state_size = sizeof(splitting),
    .vectors = 23,
    .create = splitting_create,
    .precondition = splitting_precondition,
    .destroy = splitting_destroy,
};
