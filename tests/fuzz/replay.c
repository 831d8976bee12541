/* Runs a fuzz target without libFuzzer, on each file of a folder, whole and cut at every byte. */
#include "fuzz.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void replay(const char *path)
{
    static uint8_t bytes[65536];
    FILE *file = fopen(path, "rb");
    require(file != NULL, "the corpus can be opened");
    size_t size = fread(bytes, 1, sizeof bytes, file);
    require(feof(file) && fclose(file) == 0, "each file of the corpus is small");
    for (size_t cut = 1; cut <= size; cut++) {
        uint8_t *exact = malloc(cut); /* so that a sanitizer sees a read beyond the end */
        if (exact) {
            LLVMFuzzerTestOneInput(memcpy(exact, bytes, cut), cut);
        }
        require(exact != NULL, "the input fits in memory");
        free(exact);
    }
}

int main(int argc, char **argv)
{
    glob_t found = {0};
    require(argc == 2 && chdir(argv[1]) == 0 && glob("*", 0, NULL, &found) == 0,
            "the argument is a folder with files in it");
    for (size_t i = 0; i < found.gl_pathc; i++) {
        replay(found.gl_pathv[i]);
    }
    printf("replayed %zu files\n", found.gl_pathc);
    globfree(&found);
    return 0;
}
