#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "io/text/text.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::cli {

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? options.at(name).values : std::vector<std::string>{};
}

std::string Arguments::text(const std::string& name) const {
  return fmt::format("{}", fmt::join(texts(name), ","));
}

std::vector<std::string> Arguments::items(const std::string& name) const {
  std::vector<std::string> items = texts(name);
  if (items.size() == 1) {
    std::istringstream list(items.front());
    items.clear();
    for (std::string item; std::getline(list, item, ',');) {
      items.emplace_back(input::trim(item));
    }
  }
  return items;
}

bool Arguments::flag(const std::string& name) const {
  return choice(name, std::array<std::string_view, 2>{"false", "true"}) == 1;
}

int Arguments::choice(const std::string& name, std::span<const std::string_view> choices) const {
  if (!has(name)) {
    return 0;
  }
  const auto found = std::ranges::find(choices, input::to_upper(text(name)), input::to_upper);
  if (found == choices.end()) {
    refuse(name, fmt::format("must be one of {}", fmt::join(choices, ", ")));
  }
  return static_cast<int>(found - choices.begin());
}

void Arguments::refuse(const std::string& name, const std::string& complaint) const {
  throw InputError(fmt::format("{} is {}, but {}", options.at(name).place,
                               input::excerpt(text(name)), complaint));
}

}  // namespace mtsp::cli
