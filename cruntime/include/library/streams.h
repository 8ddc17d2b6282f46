/* A library shares stdio's streams with its host, and with any other library. */

/* Takes one byte, so that the rest stays in stdin. */
BC_OUTLINE long bc_os_read(unsigned char *bytes, size_t size) {
    const int c = getchar();
    (void)size;
    if (c == EOF) {
        return feof(stdin) ? 0 : BC_IO_FAILED;
    }
    *bytes = (unsigned char)c;
    return 1;
}

BC_OUTLINE long bc_os_write(int stream, const void *bytes, size_t size) {
    if (stream == BC_STDERR) {
        fflush(stdout); /* so that the two streams keep their order */
    }
    const size_t count = fwrite(bytes, 1, size, stream == BC_STDOUT ? stdout : stderr);
    return count == size ? (long)count : BC_IO_FAILED;
}
