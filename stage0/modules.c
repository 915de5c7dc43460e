// Finds, reads and parses the main file and all that it imports.
#include "syntax.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
  List folders; // each ready to have a relative path appended; the library is last
  List loading; // the chain of imports that leads to the current file
  List loaded;
} Loader;

const char *file_identity(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0)
    return NULL;
  return format("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
}

static size_t find_module(const List *modules, const char *identity) {
  size_t index = 0;
  while (index < modules->count &&
         strcmp(((const Module *)modules->items[index])->identity, identity) != 0)
    index++;
  return index;
}

// Syntax.ParseTree is in syntax/parse_tree.dsr.
static const char *file_of_module(List path) {
  Text file = {0};
  for (size_t index = 0; index < path.count; index++) {
    const char *name = ((const Token *)path.items[index])->symbol->spelling;
    for (const char *letter = name; *letter != '\0'; letter++) {
      if (letter > name && isupper((unsigned char)*letter) && letter[-1] != '_')
        add_byte(&file, '_');
      add_byte(&file, tolower((unsigned char)*letter));
    }
    add(&file, "%s", index + 1 < path.count ? "/" : ".dsr");
  }
  return string_of(&file);
}

static _Noreturn void refuse_cycle(const Loader *loader, size_t start, Position position) {
  Text cycle = {0};
  for (size_t index = start; index < loader->loading.count; index++)
    add(&cycle, "%s -> ", ((const Module *)loader->loading.items[index])->source->path);
  refuse(position, "these imports form a cycle: %s%s", string_of(&cycle),
         ((const Module *)loader->loading.items[start])->source->path);
}

static Module *import(Loader *loader, const Module *importer, List path);

static Module *load(Loader *loader, const Source *source, const char *identity, bool in_library) {
  Module *module = NEW(Module);
  *module = (Module){source, identity, in_library, parse_phrases(source)};
  push(&loader->loading, module);
  for (size_t index = 0; index < module->phrases.count; index++) {
    Phrase *phrase = module->phrases.items[index];
    if (phrase->kind == PHRASE_IMPORT)
      phrase->import.module = import(loader, module, phrase->import.path);
  }
  loader->loading.count--;
  push(&loader->loaded, module);
  return module;
}

static Module *import(Loader *loader, const Module *importer, List path) {
  Position position = ((const Token *)path.items[0])->position;
  const char *file = file_of_module(path);
  size_t library = loader->folders.count - 1;
  for (size_t folder = importer->in_library ? library : 0; folder <= library; folder++) {
    const char *full_path = format("%s%s", (const char *)loader->folders.items[folder], file);
    const char *identity = file_identity(full_path);
    if (identity == NULL)
      continue;
    size_t index = find_module(&loader->loaded, identity);
    if (index < loader->loaded.count)
      return loader->loaded.items[index];
    index = find_module(&loader->loading, identity);
    if (index < loader->loading.count)
      refuse_cycle(loader, index, position);
    Text contents = {0};
    if (!read_file(full_path, &contents))
      refuse(position, "cannot read %s: %s", full_path, strerror(errno));
    const char *name = folder == library ? format("library/%s", file) : file;
    nest(position);
    Module *module =
        load(loader, make_source(full_path, name, contents), identity, folder == library);
    unnest();
    return module;
  }
  refuse(position,
         "cannot find this module: there is no %s beside the main file, under an -I "
         "folder or in the library",
         file);
}

// `path` is null for standard input.
static void load_root(Loader *loader, const char *path, const char *name, bool in_library) {
  const char *shown = path == NULL ? name : path;
  Text contents = {0};
  if (!read_file(path, &contents))
    fail("cannot read %s: %s", shown, strerror(errno));
  const char *identity = file_identity(path == NULL ? "/dev/stdin" : path);
  load(loader, make_source(shown, name, contents), identity == NULL ? "" : identity, in_library);
}

List load_program(const char *main_path, List search_folders, const char *library_folder) {
  const char *slash = strrchr(main_path, '/');
  const char *base_name = slash == NULL ? main_path : slash + 1;
  Loader loader = {0};
  push(&loader.folders, format("%.*s", (int)(base_name - main_path), main_path));
  for (size_t index = 0; index < search_folders.count; index++)
    push(&loader.folders, format("%s/", (const char *)search_folders.items[index]));
  push(&loader.folders, format("%s/", library_folder));

  load_root(&loader, format("%s/prelude.dsr", library_folder), "library/prelude.dsr", true);
  if (strcmp(main_path, "-") == 0)
    load_root(&loader, NULL, "<stdin>", false);
  else
    load_root(&loader, main_path, base_name, false);
  return loader.loaded;
}
