/* Finds a method's best omega on a case of the suite. */
#ifndef HARNESS_STUDIES_RANK_SEARCH_H
#define HARNESS_STUDIES_RANK_SEARCH_H

#include "harness/run/task.h"

/* Takes the settings and gives the results of scan_task, for one system. A method with an inner
 * iteration is too dear to try at every omega, so its search goes downhill from the middle of the
 * list and ends at the first minimum. */
extern const task search_task;

#endif
