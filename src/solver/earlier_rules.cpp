#include "solver/earlier_rules.hpp"

#include <string>

namespace mtsp {

Arguments with_rules_of(const Instance& earlier, Arguments arguments) {
  std::string rules;
  rules += earlier.has_clock() ? "windows," : "";
  rules += earlier.deliver_to.empty() ? "" : "pairs,";
  rules += earlier.skills.empty() ? "" : "skills,";
  if (!rules.empty()) {
    rules.pop_back();
    arguments.options.insert({"rules", {{rules}, arguments.spell("rules")}});
  }
  if (earlier.fleet.allow_unserved) {
    arguments.options.insert({"allow-unserved", {{"true"}, arguments.spell("allow-unserved")}});
  }
  return arguments;
}

}  // namespace mtsp
