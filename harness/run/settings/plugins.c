#include "harness/run/settings/plugins.h"

#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <fnls/plugin.h>

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

typedef struct loaded_plugin {
    const fnls_plugin *entry;
    uint64_t digest;
} loaded_plugin;

static loaded_plugin *loaded;
static size_t loaded_count;

static bool adopt(const fnls_plugin *entry, uint64_t digest, failure *why)
{
    if (!entry) {
        return fail_input(why, "it does not define fnls_plugin_entry");
    }
    for (size_t i = 0; i < loaded_count; i++) {
        if (loaded[i].entry == entry) {
            return true;
        }
    }
    if (fnls_plugin_register(entry) != FNLS_OK) {
        return fail_input(why, "%s", fnls_last_error());
    }
    loaded = reallocate(loaded, loaded_count + 1, sizeof *loaded);
    loaded[loaded_count++] = (loaded_plugin){entry, digest};
    return true;
}

bool plugin_load(const char *path, failure *why)
{
    uint64_t digest = DIGEST_START;
    if (!digest_file(path, &digest, why)) {
        return false;
    }
    /* Without a slash, dlopen would search the system's folders instead. */
    char *explicit = text_format("%s%s", strchr(path, '/') ? "" : "./", path);
    void *library = dlopen(explicit, RTLD_NOW | RTLD_LOCAL);
    free(explicit);
    if (!library) {
        return fail_input(why, "cannot load the plug-in %s", dlerror());
    }
    if (!adopt(dlsym(library, "fnls_plugin_entry"), digest, why)) {
        dlclose(library);
        return fail_within(why, "cannot use the plug-in %s", path);
    }
    return true;
}

uint64_t plugin_digest(const char *solver)
{
    for (size_t i = 0; i < loaded_count; i++) {
        if (text_equal(loaded[i].entry->name, solver)) {
            return loaded[i].digest;
        }
    }
    return DIGEST_START;
}

const char *plugin_name(size_t index)
{
    return index < loaded_count ? loaded[index].entry->name : NULL;
}
