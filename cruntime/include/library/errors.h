/* In a library, an error is kept for the host, and ends the call. */

#include <setjmp.h>

static struct {
    jmp_buf way_out;   /* to the exported function */
    const char *error; /* NULL, or what ended the last call */
    char *line;        /* from malloc */
    size_t length;
} bc_call;

BC_COLD void bc_report(const char *text) {
    const size_t size = strcspn(text, "\n");
    char *longer = bc_call.error != NULL ? NULL : realloc(bc_call.line, bc_call.length + size + 1);
    if (longer == NULL) {
        bc_call.error = "runtime error: out of memory";
        return;
    }
    memcpy(longer + bc_call.length, text, size);
    bc_call.line = longer;
    bc_call.length += size;
    longer[bc_call.length] = '\0';
}

/* Returns to stdin what has been looked at and not read, which is at most two bytes.
 * C promises room for only one. What stdin refuses stays here for the next call. */
BC_OUTLINE void bc_return_input(void) {
    while (bc_in.next < bc_in.end && ungetc(bc_in.bytes[bc_in.end - 1], stdin) != EOF) {
        bc_in.bytes[--bc_in.end] = '\0';
    }
    bc_in.finished = false;
}

BC_FATAL void bc_stop(const char *text) {
    bc_report(text);
    if (bc_call.error == NULL) {
        bc_call.error = bc_call.line;
    }
    bc_out.used = bc_out.sent = 0; /* all has been flushed, unless it cannot be */
    bc_return_input();
    longjmp(bc_call.way_out, 1);
}

/* A library has no right to end its host. */
BC_FATAL void bc_end(int32_t status) {
    char line[64];
    snprintf(line, sizeof line, "runtime error: the library called exit(%ld)", (long)status);
    bc_stop(line);
}
