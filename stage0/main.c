// dsr0, the seed of the bootstrap: it translates Core DSR to C.
#include "generate.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char help[] =
    "usage: dsr0 FILE [-o OUT.c] [-I DIR]..\n"
    "Translates a program in Core DSR to one C file, which `cc OUT.c` builds.\n"
    "\n"
    "  FILE        the main file; - is standard input\n"
    "  -o OUT.c    where to write; standard output by default\n"
    "  -I DIR      look for modules here, after FILE's folder and before the library\n"
    "  --help      print this text\n"
    "  --version   print the version\n"
    "\n"
    "example: dsr0 hello.dsr -o hello.c && cc hello.c -o hello && ./hello\n";

typedef struct {
  const char *input;
  const char *output;
  List search_folders;
} Options;

static bool write_and_close(FILE *file, const char *bytes, size_t length) {
  if (file == NULL)
    return false;
  bool written = fwrite(bytes, 1, length, file) == length;
  return fclose(file) == 0 && written;
}

static _Noreturn void print_and_exit(const char *text) {
  if (!write_and_close(stdout, text, strlen(text)))
    fail("cannot write to standard output: %s", strerror(errno));
  exit(0);
}

static Options parse_options(int argc, char **argv) {
  Options options = {.output = "-"};
  for (int index = 1; index < argc; index++) {
    const char *word = argv[index];
    bool takes_value = strcmp(word, "-o") == 0 || strcmp(word, "-I") == 0;
    if (takes_value && index + 1 == argc)
      fail("`%s` needs a path after it", word);
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
      print_and_exit(help);
    else if (strcmp(word, "--version") == 0)
      print_and_exit("dsr0 0.1.0\n");
    else if (strcmp(word, "-o") == 0)
      options.output = argv[++index];
    else if (strcmp(word, "-I") == 0)
      push(&options.search_folders, argv[++index]);
    else if (word[0] == '-' && word[1] != '\0')
      fail("unknown option `%s`; see dsr0 --help", word);
    else if (options.input != NULL)
      fail("there is one main file, but `%s` and `%s` were both given", options.input, word);
    else
      options.input = word;
  }
  if (options.input == NULL)
    fail("no file to compile; see dsr0 --help");
  return options;
}

// The compiler is HOME/bin/dsr0, and its files are in HOME/lib/dsr.
static const char *installation(void) {
  const char *home = getenv("DSR_HOME");
  if (home != NULL && home[0] != '\0')
    return format("%s/lib/dsr", home);
  char *path = realpath("/proc/self/exe", NULL);
  if (path == NULL)
    fail("cannot tell where dsr0 is installed; set DSR_HOME");
  for (int level = 0; level < 2 && strrchr(path, '/') != NULL; level++)
    *strrchr(path, '/') = '\0';
  const char *folder = format("%s/lib/dsr", path);
  free(path);
  return folder;
}

// Writes beside the file and renames, so that it is replaced whole or not at all.
static bool replace_file(const char *path, Text text) {
  struct stat status;
  if (stat(path, &status) == 0 && !S_ISREG(status.st_mode))
    return write_and_close(fopen(path, "wb"), text.bytes, text.length);
  char *resolved = realpath(path, NULL);
  const char *final = format("%s", resolved != NULL ? resolved : path);
  free(resolved);
  // An interruption now would leave the temporary file behind, and the end is near.
  sigset_t every_signal;
  sigfillset(&every_signal);
  sigprocmask(SIG_BLOCK, &every_signal, NULL);
  const char *temporary = format("%s.%ld.tmp", final, (long)getpid());
  FILE *file = fopen(temporary, "wbx");
  if (write_and_close(file, text.bytes, text.length) && rename(temporary, final) == 0)
    return true;
  int reason = errno;
  if (file != NULL)
    remove(temporary);
  errno = reason;
  return false;
}

static void refuse_to_overwrite(const char *output, const char *input_identity) {
  const char *identity = file_identity(output);
  if (identity != NULL && input_identity != NULL && strcmp(identity, input_identity) == 0)
    fail("the output %s is one of the inputs", output);
}

int main(int argc, char **argv) {
  Options options = parse_options(argc, argv);
  const char *folder = installation();
  const char *runtime_path = format("%s/prelude.c", folder);
  Text runtime = {0};
  if (!read_file(runtime_path, &runtime))
    fail("cannot read %s: %s; is DSR_HOME right?", runtime_path, strerror(errno));

  List modules = load_program(options.input, options.search_folders, format("%s/library", folder));
  Text output = {0};
  generate_program(&output, modules, string_of(&runtime));

  if (strcmp(options.output, "-") == 0)
    print_and_exit(output.bytes);
  refuse_to_overwrite(options.output, file_identity(runtime_path));
  for (size_t index = 0; index < modules.count; index++)
    refuse_to_overwrite(options.output, ((const Module *)modules.items[index])->identity);
  if (!replace_file(options.output, output))
    fail("cannot write %s: %s", options.output, strerror(errno));
  return 0;
}
