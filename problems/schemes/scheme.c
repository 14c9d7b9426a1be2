#include "problems/schemes/scheme.h"

#include <fnls/march.h>

#include <string.h>

extern const scheme licd_scheme, crank_nicolson_scheme;

static const scheme *const schemes[] = {&licd_scheme, &crank_nicolson_scheme};

const scheme *scheme_at(size_t index)
{
    return index < sizeof schemes / sizeof schemes[0] ? schemes[index] : NULL;
}

const char *fnls_scheme_name(size_t index)
{
    return scheme_at(index) ? schemes[index]->name : NULL;
}

const scheme *scheme_named(const char *name)
{
    size_t index = 0;
    while (scheme_at(index) && strcmp(name, schemes[index]->name) != 0) {
        index++;
    }
    return scheme_at(index);
}
