#include "report/junit.h"

#include "base/encoding.h"

#include <string.h>

static void add_xml(Text *xml, const char *string) {
    Text clean = {0};
    text_add(&clean, string);
    ensure_utf8(&clean);
    for (const char *c = clean.at; *c; c++) {
        if (strchr("<>&\"", *c))
            text_printf(xml, "&#%d;", *c);
        else
            text_add_char(xml, *c);
    }
    vec_free(&clean);
}

void suite_add(Suite *suite, const char *name, CaseOutcome outcome, const char *message,
               const char *body) {
    Text *xml = &suite->cases;
    suite->counts[outcome]++;
    text_add(xml, "    <testcase classname=\"");
    add_xml(xml, suite->name);
    text_add(xml, "\" name=\"");
    add_xml(xml, name);
    if (outcome == CASE_PASSED) {
        text_add(xml, "\"/>\n");
        return;
    }
    const char *element = outcome == CASE_SKIPPED ? "skipped" : "failure";
    text_printf(xml, "\">\n      <%s message=\"", element);
    add_xml(xml, message);
    text_add(xml, "\">");
    add_xml(xml, body);
    text_printf(xml, "</%s>\n    </testcase>\n", element);
}

void suite_write(Suite *suite, Output *output) {
    const size_t *counts = suite->counts;
    Text xml = {0};
    text_add(&xml,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n  <testsuite name=\"");
    add_xml(&xml, suite->name);
    text_printf(&xml,
                "\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" skipped=\"%zu\">\n%s  "
                "</testsuite>\n</testsuites>\n",
                counts[CASE_PASSED] + counts[CASE_SKIPPED] + counts[CASE_FAILED],
                counts[CASE_FAILED], counts[CASE_SKIPPED], text_string(&suite->cases));
    output_text(output, &xml);
    vec_free(&xml);
    vec_free(&suite->cases);
}
