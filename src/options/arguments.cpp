#include "options/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "io/text/bytes.hpp"
#include "io/text/text.hpp"
#include "mtsp/model/error.hpp"
#include "options/repeat_command.hpp"

namespace mtsp {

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

bool Arguments::is_on(const char* name) const {
  bool on = false;
  read(with_type<bool>({name}), on);
  return on;
}

std::string Arguments::bytes_of(const std::string& path) const {
  const auto held = held_files.find(path);
  return held != held_files.end()
             ? held->second
             : input::read_bytes(path, input::Source(path == "-" ? "standard input" : path));
}

std::string Arguments::spell(std::string_view name) const {
  std::string spelled = fmt::format("{}{}", spelling == Spelling::flags ? "--" : "", name);
  if (spelling == Spelling::keywords) {
    std::ranges::replace(spelled, '-', '_');
  }
  return spelled;
}

std::string Arguments::spell(std::string_view name, const std::string& value) const {
  if (spelling == Spelling::keywords) {
    const bool is_placeholder = value == "N" || value == "FILE";
    return fmt::format("{}={}", spell(name), is_placeholder ? "..." : "'" + value + "'");
  }
  const auto option = std::ranges::find(all_options(), name, &Option::name);
  const bool is_short =
      spelling == Spelling::flags && option != all_options().end() && !option->letter.empty();
  return fmt::format("{} {}", is_short ? "-" + option->letter : spell(name), shell_word(value));
}

OptionSpeller Arguments::speller() const {
  return [style = spelling](std::string_view name, const std::string& value) {
    Arguments caller;
    caller.spelling = style;
    return value.empty() ? caller.spell(name) : caller.spell(name, value);
  };
}

void Arguments::note(const std::string& text) const {
  if (on_note && !is_on("quiet")) {
    on_note(text);
  }
}

void Arguments::warn(const std::string& text) const {
  if (on_warning) {
    on_warning(text);
  }
}

OptionNamer Arguments::places() const {
  return [this](std::string_view name) {
    const auto given = options.find(std::string(name));
    return given != options.end() ? given->second.place : spell(name);
  };
}

void Arguments::refuse(const std::string& name, const std::string& complaint) const {
  if (!has(name)) {
    throw InputError(fmt::format("{}: {}", spell(name), complaint));
  }
  throw InputError(fmt::format("{} is {}, but {}", options.at(name).place,
                               input::excerpt(text(name)), complaint));
}

std::string suggestion(std::string_view mistyped, const std::vector<std::string>& names,
                       std::string_view prefix) {
  const std::string name = nearest_name(mistyped, names);
  return name.empty() ? "; --help lists the options"
                      : fmt::format("; did you mean {}{}?", prefix, name);
}

}  // namespace mtsp
