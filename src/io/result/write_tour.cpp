#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string>

#include "io/result/description.hpp"
#include "io/result/write_result.hpp"
#include "io/text/escape.hpp"

namespace mtsp {

void write_tour(TextOutput& file, const Plan& plan) {
  const Instance& instance = plan.instance;
  const Result& result = plan.result;
  const bool own_numbers = std::ranges::all_of(
      instance.ids, [](const std::string& id) { return is_numeric_id(id) && id.front() != '-'; });
  file.write(fmt::format(
      "NAME : {}\nCOMMENT : Routes {}, longest {}, total {}{}{}{}\n", single_line(instance.name),
      result.routes.size(), result.longest(), result.total(),
      result.feasible() ? "" : "; not feasible",
      result.unserved.empty() ? "" : fmt::format("; {} not served", result.unserved.size()),
      own_numbers ? "" : "; nodes are numbered from 1 in input order"));
  file.write(fmt::format("TYPE : TOUR\nDIMENSION : {}\nTOUR_SECTION\n", known_nodes(instance)));
  for (const Route& route : result.routes) {
    const bool returns = route.nodes.size() > 1 && route.nodes.front() == route.nodes.back();
    for (const int node : std::span(route.nodes).first(route.nodes.size() - (returns ? 1 : 0))) {
      file.write(own_numbers ? instance.id(node) : std::to_string(node + 1));
      file.write("\n");
    }
    file.write("-1\n");
  }
  // A further -1 ends a collection of tours; TSPLIB's own single tours go without it.
  file.write(result.routes.size() > 1 ? "-1\nEOF\n" : "EOF\n");
}

}  // namespace mtsp
