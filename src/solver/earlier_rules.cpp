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
  return arguments;
}

}  // namespace mtsp
