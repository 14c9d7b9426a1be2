#include "solvers/methods/registry.h"

#include "solvers/base/error.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

/* One line for each file in methods/. */
#define BUILT_IN_METHODS(ENTRY)                                                                    \
    ENTRY(gmres_method)                                                                            \
    ENTRY(nass_method)                                                                             \
    ENTRY(cnas_method)                                                                             \
    ENTRY(ge_method)                                                                               \
    ENTRY(nass_iteration_method)                                                                   \
    ENTRY(tau_method)                                                                              \
    ENTRY(fast_method)

#define DECLARE(name) extern const method name;
#define ADDRESS(name) &(name),
BUILT_IN_METHODS(DECLARE)

enum { MAX_METHODS = 64 };

/* Ends at the first NULL. Entries are only ever added, so readers need no lock. */
static const method *_Atomic methods[MAX_METHODS + 1] = {BUILT_IN_METHODS(ADDRESS)};
static pthread_mutex_t writer_lock = PTHREAD_MUTEX_INITIALIZER;

const char *fnls_solver_name(size_t index)
{
    const method *entry = index < MAX_METHODS ? atomic_load(&methods[index]) : NULL;
    return entry ? entry->traits.name : NULL;
}

/* The place of `name`, or else the first free place. */
static size_t place_of(const char *name)
{
    size_t index = 0;
    while (fnls_solver_name(index) && strcmp(name, fnls_solver_name(index)) != 0) {
        index++;
    }
    return index;
}

const method *registry_find(const char *name)
{
    const method *entry = name ? atomic_load(&methods[place_of(name)]) : NULL;
    return entry && strcmp(name, entry->traits.name) == 0 ? entry : NULL;
}

const solver_traits *solver_traits_of(const char *name)
{
    const method *entry = registry_find(name);
    return entry ? &entry->traits : NULL;
}

fnls_status registry_add(const method *added)
{
    fnls_status status = FNLS_OK;
    pthread_mutex_lock(&writer_lock);
    const size_t place = place_of(added->traits.name);
    if (fnls_solver_name(place)) {
        status = error_raise(FNLS_ERROR_PLUGIN, "there is already a solver named '%s'",
                             added->traits.name);
    } else if (place == MAX_METHODS) {
        status = error_raise(FNLS_ERROR_PLUGIN, "the limit is %d solvers", MAX_METHODS);
    } else {
        atomic_store(&methods[place], added);
    }
    pthread_mutex_unlock(&writer_lock);
    return status;
}
