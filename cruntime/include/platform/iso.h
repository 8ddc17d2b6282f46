/* The C99 library alone, which can neither size the stack nor see its end. */

BC_INLINE bool bc_os_prepare(void) {
    setvbuf(stdout, NULL, _IONBF, 0); /* the runtime has its own buffer */
    return false;
}

/* Stops at a line end, since C99 cannot ask whether more input is ready. */
BC_INLINE long bc_os_read(unsigned char *bytes, size_t size) {
    size_t count = 0;
    int c = 0;
    while (count < size && c != '\n' && c != '\r' && (c = getchar()) != EOF) {
        bytes[count++] = (unsigned char)c;
    }
    return count == 0 && ferror(stdin) ? BC_IO_FAILED : (long)count;
}

BC_INLINE long bc_os_write(int stream, const void *bytes, size_t size) {
    const size_t count = fwrite(bytes, 1, size, stream == BC_STDOUT ? stdout : stderr);
    return count == size ? (long)count : BC_IO_FAILED;
}

BC_INLINE void bc_os_run(bc_program *program, bc_program *on_overflow) {
    (void)on_overflow;
    program();
}

BC_FATAL void bc_os_exit(int status) {
    exit(status);
}
