#include "harness/report/html.h"

#include "harness/report/verdict.h"
#include "harness/support/allocate.h"
#include "harness/support/files.h"
#include "harness/support/limits.h"
#include "harness/support/text.h"

#include <md4c-html.h>
#include <stdlib.h>
#include <string.h>

static void write_base64(const unsigned char *bytes, size_t size, FILE *stream)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t start = 0; start < size; start += 3) {
        uint32_t group = 0;
        for (size_t k = 0; k < 3; k++) {
            group = group << 8 | (start + k < size ? bytes[start + k] : 0U);
        }
        for (size_t k = 0; k < 4; k++) {
            fputc(start + k <= size ? digits[group >> (18 - 6 * k) & 63] : '=', stream);
        }
    }
}

static bool embed_image(const char *folder, const char *name, int length, FILE *stream,
                        failure *why)
{
    char *path = text_format("%s/%.*s", folder, length, name);
    size_t size = 0;
    char *bytes = file_read(path, LIMIT_DATA_FILE_BYTES, &size, why);
    free(path);
    if (bytes == NULL) {
        return false;
    }
    fputs("<img src=\"data:image/png;base64,", stream);
    write_base64((const unsigned char *)bytes, size, stream);
    free(bytes);
    return true;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* The verdict that is all of a cell's content, or NULL. */
static const char *verdict_in(const char *content)
{
    for (verdict kind = VERDICT_REPRODUCED; kind <= VERDICT_NOT_RUN; kind++) {
        if (starts_with(content, short_format(">%s</td>", verdict_name(kind)).text)) {
            return verdict_name(kind);
        }
    }
    return NULL;
}

/* Copies md4c's output, with the images embedded and the verdicts marked for the style sheet. Text
 * has its "<" escaped by now, so each one starts a tag. */
static bool write_body(const char *body, const char *folder, FILE *stream, failure *why)
{
    static const char image[] = "<img src=\"";
    while (*body != '\0') {
        const char *kind = starts_with(body, "<td") ? verdict_in(body + strcspn(body, ">")) : NULL;
        if (kind != NULL) {
            fprintf(stream, "<td data-verdict=\"%s\"", kind);
            body += strlen("<td");
        } else if (starts_with(body, image)) {
            body += strlen(image);
            size_t length = strcspn(body, "\"");
            if (!embed_image(folder, body, (int)length, stream, why)) {
                return false;
            }
            body += length;
        } else {
            fputc(*body++, stream);
        }
    }
    return true;
}

static void collect(const MD_CHAR *text, MD_SIZE size, void *stream)
{
    fwrite(text, 1, size, stream);
}

bool html_write(const char *markdown, const char *style, const char *folder, FILE *stream,
                failure *why)
{
    char *body = NULL;
    size_t size = 0;
    FILE *rendered = allocated(open_memstream(&body, &size));
    int status = md_html(markdown, (MD_SIZE)strlen(markdown), collect, rendered,
                         MD_FLAG_TABLES | MD_FLAG_NOHTML, 0);
    fclose(rendered);
    fprintf(stream,
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
            "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            "<title>fnls reproduction report</title>\n<style>\n%s</style>\n</head>\n<body>\n",
            style);
    bool written = status == 0 ? write_body(body, folder, stream, why)
                               : fail_work(why, "cannot render the report as HTML");
    fputs("</body>\n</html>\n", stream);
    free(body);
    return written;
}
