#include <stdio.h>
#include <string.h>

#include "patterns.h"

static const char *status_name(int status) {
    switch (status) {
    case JSONM_SYNTAX: return "not JSON";
    case JSONM_TOO_DEEP: return "too deep";
    case JSONM_DUPLICATE_KEY: return "repeated key";
    case JSONM_MISSING_KEY: return "missing key";
    case JSONM_UNEXPECTED_KEY: return "unexpected key";
    case JSONM_MISMATCH: return "mismatch";
    default: return "refused";
    }
}

/* Prints the verdict on one reading, and returns whether it was accepted. */
int host_check(const char *json) {
    size_t offset;
    char message[256];
    int status = jsonm_reading_validate(json, strlen(json), &offset, message, sizeof message);
    if (status == JSONM_OK) {
        puts("ok");
    } else {
        printf("%s at byte %zu: %s\n", status_name(status), offset, message);
    }
    return status == JSONM_OK;
}
