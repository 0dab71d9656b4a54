/* edlib TEXT_FILE PATTERN_FILE EDITS
 * Searches in infix mode for the ends of the best matches, for half a second or once if that takes
 * longer. Prints the fastest run in milliseconds, the lowest cost (-1 for none) and its ends' count.
 */
#include <edlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static char *read_file(const char *path, int *length) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END) != 0) {
    perror(path);
    exit(1);
  }
  *length = (int)ftell(file);
  rewind(file);
  char *bytes = malloc(*length);
  if (!bytes || fread(bytes, 1, *length, file) != (size_t)*length) {
    perror(path);
    exit(1);
  }
  fclose(file);
  return bytes;
}

static double now_millis(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  if (argc != 4) {
    fprintf(stderr, "usage: edlib TEXT_FILE PATTERN_FILE EDITS\n");
    return 2;
  }
  int text_length, pattern_length, cost, ends;
  char *text = read_file(argv[1], &text_length);
  char *pattern = read_file(argv[2], &pattern_length);
  EdlibAlignConfig config =
      edlibNewAlignConfig(atoi(argv[3]), EDLIB_MODE_HW, EDLIB_TASK_DISTANCE, NULL, 0);
  double fastest = 1e18, deadline = now_millis() + 500;
  do {
    double start = now_millis();
    EdlibAlignResult result = edlibAlign(pattern, pattern_length, text, text_length, config);
    double took = now_millis() - start;
    if (result.status != EDLIB_STATUS_OK) {
      fprintf(stderr, "edlib failed\n");
      return 1;
    }
    fastest = took < fastest ? took : fastest;
    cost = result.editDistance;
    ends = result.numLocations;
    edlibFreeAlignResult(result);
  } while (now_millis() < deadline);
  printf("%f %d %d\n", fastest, cost, ends);
  return 0;
}
