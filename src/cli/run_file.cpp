#include "cli/run_file.hpp"

#include <CLI/Config.hpp>
#include <algorithm>
#include <filesystem>
#include <sstream>

#include "io/text/bytes.hpp"
#include "io/text/decode.hpp"
#include "io/text/text.hpp"

namespace mtsp::cli {
namespace {

/// One `key = value`. CLI11 reads the value, but knows no line numbers and would take a # inside
/// quotes for a comment.
struct Statement {
  int line = 0;
  std::string key;
  std::string value;
};

std::string_view without_comment(const input::LineCursor& lines, const input::Source& source) {
  const std::string_view line = lines.text();
  char quote = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (quote == 0 && line[at] == '#') {
      return input::trim(line.substr(0, at));
    }
    if (quote == '"' && line[at] == '\\') {
      ++at;
    } else if (line[at] == quote) {
      quote = 0;
    } else if (quote == 0 && (line[at] == '"' || line[at] == '\'')) {
      quote = line[at];
    }
  }
  if (quote != 0) {
    source.fail(lines.line(), "a quote is not closed");
  }
  return line;
}

Statement read_statement(input::LineCursor& lines, const input::Source& source) {
  const std::string_view text = without_comment(lines, source);
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos) {
    source.fail(lines.line(), "expected key = value{}, not {}",
                text.starts_with('[') ? " (a run file has no tables)" : "", input::excerpt(text));
  }
  Statement statement{lines.line(), std::string(input::trim(text.substr(0, equals))),
                      std::string(input::trim(text.substr(equals + 1)))};
  CLI::detail::remove_quotes(statement.key);
  std::ranges::replace(statement.key, '_', '-');
  while (statement.value.starts_with('[') && !statement.value.ends_with(']')) {
    if (!lines.next()) {
      source.fail(statement.line, "the array of {} is not closed", input::excerpt(statement.key));
    }
    statement.value += without_comment(lines, source);
  }
  return statement;
}

std::vector<std::string> values_of(const Statement& statement, const input::Source& source) {
  std::string value = statement.value;
  if (value.find_first_not_of("0123456789_.eE+-") == std::string::npos) {
    std::erase(value, '_');
  }
  // As an array, since CLI11 splits any other value at spaces and commas, quoted or not.
  std::istringstream line("key=" + (value.starts_with('[') ? value : "[" + value + "]"));
  CLI::ConfigTOML reader;
  reader.comment('\0');
  std::vector<std::string> values = reader.from_config(line).front().inputs;
  std::erase(values, "");
  if (values.empty() && !value.starts_with('[')) {
    source.fail(statement.line, "{} needs a value", statement.key);
  }
  return values;
}

Option option_for(const Statement& statement, const input::Source& source) {
  std::vector<Option> options = options_of(Command::solve);
  std::erase_if(options, [](const Option& option) { return option.name == "config"; });
  options.push_back({"instance", Option::path, "", ""});
  std::vector<std::string> names;
  for (const Option& option : options) {
    if (statement.key == option.name || statement.key == std::string(1, option.letter)) {
      return option;
    }
    names.push_back(option.name);
  }
  source.fail(statement.line, "unknown key {}{}", input::excerpt(statement.key),
              suggestion(statement.key, names));
}

std::map<std::string, Arguments::Given> read_run_file(const std::string& path) {
  input::Source source(path);
  const std::string text = input::decode_text(input::read_bytes(path, source), source);
  std::map<std::string, Arguments::Given> options;
  for (input::LineCursor lines({text}); lines.next();) {
    const Statement statement = read_statement(lines, source);
    const Option option = option_for(statement, source);
    std::vector<std::string> values = values_of(statement, source);
    if (values.size() != 1 && option.kind != Option::list && option.kind != Option::paths) {
      source.fail(statement.line, "{} takes one value, not {}", option.name, values.size());
    }
    for (std::string& value : values) {
      if ((option.kind == Option::path || option.kind == Option::paths) && value != "-") {
        value = (std::filesystem::path(path).parent_path() / value).string();
      }
    }
    const std::string place = fmt::format("{}, line {}: {}", path, statement.line, option.name);
    if (!options.emplace(option.name, Arguments::Given{values, place}).second) {
      source.fail(statement.line, "{} is given twice", option.name);
    }
  }
  std::erase_if(options, [](const auto& option) { return option.second.values.empty(); });
  return options;
}

}  // namespace

void merge_run_file(Arguments& arguments) {
  if (!arguments.has("config")) {
    return;
  }
  std::map<std::string, Arguments::Given> options = read_run_file(arguments.text("config"));
  const std::size_t files_with_instance = arguments.command == Command::verify ? 2 : 1;
  if (const auto instance = options.extract("instance");
      instance && arguments.files.size() < files_with_instance) {
    arguments.files.insert(arguments.files.begin(), instance.mapped().values.front());
  }
  // These exclude each other, so either one on the command line overrules both.
  if (arguments.has("end") || arguments.flag("open")) {
    options.erase("end");
    options.erase("open");
  }
  arguments.options.merge(options);
}

}  // namespace mtsp::cli
