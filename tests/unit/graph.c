#include "logic/graph.h"
#include "tests/unit/harness.h"

static Arena arena;

/* `edges` has two digits for each, with a space after them. */
static Graph graph_of(size_t size, const char *edges) {
  Graph graph = graph_new(&arena, size);
  for (; *edges; edges += 3)
    PUSH(&arena, graph.edges[edges[0] - '0'], (size_t)(edges[1] - '0'));
  return graph;
}

static void components_follow_what_they_lead_to(void) {
  GraphComponents found = graph_components(&arena, graph_of(5, "01 12 21 23 40 "));
  CHECK(found.count == 4);
  CHECK(found.of[1] == found.of[2]);
  CHECK(found.of[3] < found.of[1] && found.of[1] < found.of[0] && found.of[0] < found.of[4]);
}

static void only_nodes_on_a_cycle_are_cyclic(void) {
  GraphComponents found = graph_components(&arena, graph_of(7, "01 12 23 31 34 45 55 06 64 "));
  for (size_t node = 0; node < 7; node++)
    CHECK(found.cyclic[node] == (strchr("1235", (int)('0' + node)) != NULL));
}

static void what_no_root_leads_to_has_no_component(void) {
  size_t root = 1;
  GraphComponents found =
      graph_components_from(&arena, graph_of(3, "01 12 "), (Indices){&root, .count = 1});
  CHECK(found.count == 2 && !found.of[0] && found.of[1] == 2 && found.of[2] == 1);
}

int main(void) {
  RUN(components_follow_what_they_lead_to);
  RUN(only_nodes_on_a_cycle_are_cyclic);
  RUN(what_no_root_leads_to_has_no_component);
  arena_release(&arena);
  return harness_status();
}
