/* An ordinary shared library. */
__attribute__((visibility("default"))) int answer(void) {
    return 42;
}
