/* A problem of the user's own, described by an INI file. */
#ifndef HARNESS_FILES_INPUT_PROBLEM_FILE_H
#define HARNESS_FILES_INPUT_PROBLEM_FILE_H

#include "harness/support/failure.h"
#include "problems/problem.h"

typedef struct problem_file problem_file;

problem_file *problem_file_read(const char *path, failure *why);
void problem_file_free(problem_file *self);

/* The file's own parameters, which the command line may override. */
problem_parameters problem_file_parameters(const problem_file *self);

/* The path of the samples that the file refers to, or NULL. */
const char *problem_file_samples(const problem_file *self);

/* Evaluates the potential and the initial data on the grid of `parameters`. */
problem *problem_file_build(const problem_file *self, const problem_parameters *parameters,
                            failure *why);

#endif
