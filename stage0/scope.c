// What each name means. A symbol points to its innermost variable, and that to the one it hides.
#include "generate.h"

static List in_scope; // of Variable, innermost last

Variable *bind_name(const Token *name, const char *place) {
  Symbol *symbol = name->symbol;
  Variable *variable = NEW(Variable);
  *variable = (Variable){symbol, symbol->variable, .place = place, .owner = current};
  push(&in_scope, variable);
  return symbol->variable = variable;
}

size_t scope_mark(void) {
  return in_scope.count;
}

Variable *bound_at(size_t mark) {
  return in_scope.items[mark];
}

void leave_scope(size_t mark) {
  while (in_scope.count > mark) {
    const Variable *variable = in_scope.items[--in_scope.count];
    variable->symbol->variable = variable->shadowed;
  }
}

void export_scope(size_t mark, const Module *module) {
  for (size_t index = mark; index < in_scope.count; index++) {
    Variable *variable = in_scope.items[index];
    variable->module = module;
    if (variable->symbol->variable == variable)
      push(&variable->symbol->exports, variable);
  }
  leave_scope(mark);
}

static Variable *resolve_qualified(const Token *module, const Token *name) {
  const char *module_name = module->symbol->spelling;
  if (module->symbol->module == NULL)
    refuse(module->position, "unbound module `%s`; is its `Import` missing?", module_name);
  const List *exports = &name->symbol->exports;
  for (size_t index = 0; index < exports->count; index++) {
    Variable *variable = exports->items[index];
    if (variable->module != module->symbol->module)
      continue;
    if (variable->is_private)
      refuse(name->position, "`%s` is private to `%s`", name->symbol->spelling, module_name);
    return variable;
  }
  refuse(name->position, "unbound variable `%s.%s`", module_name, name->symbol->spelling);
}

Variable *resolve(const Expr *variable) {
  const Token *name = variable->variable.name;
  if (variable->variable.module != NULL)
    return resolve_qualified(variable->variable.module, name);
  if (name->symbol->variable == NULL)
    refuse(name->position, "unbound variable `%s`", name->symbol->spelling);
  return name->symbol->variable;
}

const char *place_of(Variable *variable) {
  if (variable->code != NULL)
    return closed_closure(variable->code);
  if (variable->owner == NULL || variable->owner == current)
    return variable->place;
  if (variable == current->self)
    return slot(0);
  size_t index = index_of(&current->captured, variable);
  if (index == current->captured.count)
    push(&current->captured, variable);
  return format("DSR_CAPTURED(f[0], %zu)", index);
}
