#include "harness/files/input/pattern.h"

static GRegex *compiled(const char *pattern)
{
    static GHashTable *known;
    known = known ? known : g_hash_table_new(NULL, NULL);
    if (!g_hash_table_contains(known, pattern)) {
        g_hash_table_insert(known, (char *)pattern, g_regex_new(pattern, G_REGEX_RAW, 0, NULL));
    }
    return g_hash_table_lookup(known, pattern);
}

const char *pattern_find(const char *pattern, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0;
    const gboolean found = g_regex_match(compiled(pattern), text, 0, &match) &&
                           g_match_info_fetch_pos(match, 0, &start, NULL);
    return found ? text + start : NULL;
}

char **pattern_groups(const char *pattern, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(compiled(pattern), text, 0, &match) ? g_match_info_fetch_all(match) : NULL;
}

char *pattern_replace(const char *pattern, const char *text, const char *replacement)
{
    char *replaced = g_regex_replace(compiled(pattern), text, -1, 0, replacement, 0, NULL);
    return replaced ? replaced : g_strdup(text);
}
