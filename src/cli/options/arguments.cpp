#include "cli/options/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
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

OptionNamer Arguments::places() const {
  return [this](std::string_view name) {
    const auto given = options.find(std::string(name));
    return given != options.end() ? given->second.place : flag_name(name);
  };
}

void Arguments::refuse(const std::string& name, const std::string& complaint) const {
  throw InputError(fmt::format("{} is {}, but {}", options.at(name).place,
                               input::excerpt(text(name)), complaint));
}

void check_file_count(const Arguments& arguments) {
  const CommandUsage& usage =
      *std::ranges::find(command_usages(), arguments.command, &CommandUsage::command);
  const std::vector<std::string>& files = arguments.files;
  if (files.size() > usage.most_files) {
    throw InputError(fmt::format("unexpected argument {} after {}; the usage is: {}",
                                 input::excerpt(files[usage.most_files]),
                                 input::excerpt(files[usage.most_files - 1]), usage.synopsis()));
  }
  if (files.size() < usage.fewest_files) {
    throw InputError("a file is missing; the usage is: " + usage.synopsis());
  }
}

}  // namespace mtsp::cli
