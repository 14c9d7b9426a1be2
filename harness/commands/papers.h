/* The papers that `reproduce` knows. */
#ifndef HARNESS_COMMANDS_PAPERS_H
#define HARNESS_COMMANDS_PAPERS_H

#include "harness/studies/reproduction/experiment.h"

/* NULL after the last. */
const paper *paper_at(size_t index);

/* Counts through the experiments of all papers. */
const experiment *any_experiment_at(size_t index);

#endif
