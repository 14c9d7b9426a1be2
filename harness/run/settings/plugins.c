#include "harness/run/settings/plugins.h"

#include "harness/run/scripts/script.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/text.h"
#include "solvers/methods/catalogue.h"

#include <fnls/plugin.h>

#include <dlfcn.h>
#include <glib.h>
#include <stdlib.h>
#include <string.h>

typedef struct loaded_plugin {
    const char *name;
    uint64_t digest;
    const fnls_plugin *entry; /* of a shared object */
    char *script;             /* or else the path, in one form */
} loaded_plugin;

static loaded_plugin *loaded;
static size_t loaded_count;

static void remember(loaded_plugin added)
{
    loaded = reallocate(loaded, loaded_count + 1, sizeof *loaded);
    loaded[loaded_count++] = added;
}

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
    remember((loaded_plugin){entry->name, digest, .entry = entry});
    return true;
}

static bool load_shared_object(const char *path, uint64_t digest, failure *why)
{
    /* Without a slash, dlopen would search the system's folders instead. */
    char *explicit = text_format("%s%s", strchr(path, '/') ? "" : "./", path);
    void *library = dlopen(explicit, RTLD_NOW | RTLD_LOCAL);
    free(explicit);
    if (!library) {
        return fail_input(why, "cannot load the plug-in %s; a script's name ends in .py or .m",
                          dlerror());
    }
    if (!adopt(dlsym(library, "fnls_plugin_entry"), digest, why)) {
        dlclose(library);
        return fail_within(why, "cannot use the plug-in %s", path);
    }
    return true;
}

/* A script may import or call the files beside it. So its digest takes in each one whose name is a
 * word of its text, and so on from those. If omega is no word of any, a scan over it is spared. */
static uint64_t digest_with_companions(const char *path, const char *extension, bool *names_omega)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GQueue waiting = G_QUEUE_INIT;
    uint64_t digest = DIGEST_START;
    for (const char *file = path; file; file = g_queue_pop_head(&waiting)) {
        g_autofree char *text = NULL;
        gsize size = 0;
        if (!g_file_test(file, G_FILE_TEST_IS_REGULAR) ||
            !g_file_get_contents(file, &text, &size, NULL)) {
            continue;
        }
        digest = digest_bytes(digest, text, size);
        for (char *at = text; at < text + size; at++) {
            if (!g_ascii_isalnum(*at) && *at != '_') {
                *at = ' ';
            }
        }
        for (char *rest = text, *word; (word = strtok_r(rest, " ", &rest));) {
            *names_omega = *names_omega || text_equal(word, "omega");
            char *companion = g_strconcat(folder, "/", word, extension, NULL);
            if (g_hash_table_contains(seen, companion)) {
                g_free(companion);
            } else {
                g_hash_table_add(seen, companion);
                g_queue_push_tail(&waiting, companion);
            }
        }
    }
    return digest;
}

static bool load_script(const language *spoken, const char *path, failure *why)
{
    g_autofree char *canonical = g_canonicalize_filename(path, NULL);
    for (size_t i = 0; i < loaded_count; i++) {
        if (text_equal(loaded[i].script, canonical)) {
            return true;
        }
    }
    bool names_omega = false;
    const uint64_t digest = digest_with_companions(path, spoken->extension, &names_omega);
    const char *name = script_register(spoken, path, names_omega, why);
    if (!name) {
        return fail_within(why, "cannot use the plug-in %s", path);
    }
    remember((loaded_plugin){name, digest, .script = g_steal_pointer(&canonical)});
    return true;
}

bool plugin_load(const char *path, failure *why)
{
    const language *spoken = language_of(path);
    uint64_t digest = DIGEST_START;
    return digest_file(path, &digest, why) &&
           (spoken ? load_script(spoken, path, why) : load_shared_object(path, digest, why));
}

uint64_t plugin_digest(const char *solver)
{
    for (size_t i = 0; i < loaded_count; i++) {
        if (text_equal(loaded[i].name, solver)) {
            return loaded[i].digest;
        }
    }
    return DIGEST_START;
}

bool plugin_is_interpreted(const char *solver)
{
    const solver_traits *traits = solver_traits_of(solver);
    return traits && traits->interpreted;
}

const char *plugin_name(size_t index)
{
    return index < loaded_count ? loaded[index].name : NULL;
}
