#include <algorithm>
#include <filesystem>

#include "io/text/bytes.hpp"
#include "io/text/decode.hpp"
#include "io/text/text.hpp"
#include "options/arguments.hpp"
#include "options/run_file_syntax.hpp"

namespace mtsp {
namespace {

std::vector<ListedOption> run_file_keys() {
  std::vector<ListedOption> keys = all_options();
  std::erase_if(keys, [](const Option& key) { return std::string_view(key.name) == "config"; });
  keys.push_back({{.name = "instance", .kind = Option::path}, "", ""});
  return keys;
}

Option option_for(const Assignment& assignment, const input::Source& source) {
  std::string key = assignment.key;
  std::ranges::replace(key, '_', '-');
  std::vector<std::string> names;
  for (const ListedOption& option : run_file_keys()) {
    if (key == option.name || (!key.empty() && key == option.letter)) {
      return option;
    }
    names.emplace_back(option.name);
  }
  source.fail(assignment.line, "unknown key {}{}", input::excerpt(key), suggestion(key, names));
}

/// As the command line would give them, with files named from the run file's `folder`.
std::vector<std::string> values_for(const Option& option, const Assignment& assignment,
                                    const std::filesystem::path& folder,
                                    const input::Source& source) {
  const bool is_path = option.kind == Option::path || option.kind == Option::paths;
  const bool takes_many =
      option.is_repeatable() || option.kind == Option::list || option.kind == Option::nodes;
  std::vector<std::string> values;
  for (const auto& [decoded, written] : assignment.values) {
    const std::string& value = is_path || option.kind == Option::nodes ? written : decoded;
    if (value.find('\0') != std::string::npos) {
      source.fail(assignment.line, "{} holds a null character", option.name);
    }
    if (!value.empty()) {
      values.push_back(is_path && value != "-" ? (folder / value).string() : value);
    }
  }
  if (values.empty() && !assignment.is_array) {
    source.fail(assignment.line, "{} needs a value", option.name);
  }
  if (values.size() != 1 && !takes_many) {
    source.fail(assignment.line, "{} takes one value, not {}", option.name, values.size());
  }
  return values;
}

std::map<std::string, Arguments::Given> read_run_file(const std::string& path) {
  input::Source source(path);
  const std::string text = input::decode_text(input::read_bytes(path, source), source);
  if (constexpr std::size_t most_bytes = 8'000'000; text.size() > most_bytes) {
    source.fail(input::no_line, "a run file may have {} bytes at most", most_bytes);
  }
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  std::map<std::string, Arguments::Given> options;
  for (const Assignment& assignment : parse_run_file(text, source)) {
    const Option option = option_for(assignment, source);
    const Arguments::Given given{
        values_for(option, assignment, folder, source),
        fmt::format("{}, line {}: {}", path, assignment.line, option.name)};
    if (!options.emplace(option.name, given).second) {
      source.fail(assignment.line, "{} is given twice", option.name);
    }
  }
  std::erase_if(options, [](const auto& option) { return option.second.values.empty(); });
  return options;
}

}  // namespace

void merge_run_file(Arguments& arguments, std::size_t files_with_instance) {
  if (!arguments.has("config")) {
    return;
  }
  std::map<std::string, Arguments::Given> options = read_run_file(arguments.text("config"));
  if (const auto instance = options.extract("instance");
      instance && arguments.files.size() < files_with_instance) {
    arguments.files.insert(arguments.files.begin(), instance.mapped().values.front());
  }
  // These exclude each other, so either one on the command line overrules both.
  if (arguments.has("end") || arguments.is_on("open")) {
    options.erase("end");
    options.erase("open");
  }
  arguments.options.merge(options);
}

}  // namespace mtsp
