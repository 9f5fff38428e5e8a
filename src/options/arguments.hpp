#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "options/option_table.hpp"

namespace mtsp {

/// How a front end's users write an option: time-limit, --time-limit or time_limit.
enum class Spelling { plain, flags, keywords };

/// What the user asked for, still as text, and how to answer them. The program and the Python
/// package both fill one in. Options go by their names without dashes.
class Arguments {
 public:
  struct Given {
    std::vector<std::string> values;
    /// How a message names it: "--seed", or "run.toml, line 3: seed".
    std::string place;
    /// For an option that takes nodes: the values count rows from 0, and are no IDs.
    bool are_rows = false;
  };

  /// The instance, or the files that a subcommand takes.
  std::vector<std::string> files;
  std::map<std::string, Given> options;
  /// The contents of files that exist only in memory, by the names that stand for their paths.
  std::map<std::string, std::string> held_files;
  /// Stands in for the file of the option `matrix`.
  std::shared_ptr<const LoadedInstance> held_matrix;

  Spelling spelling = Spelling::plain;
  /// Either may be empty.
  std::function<void(const std::string&)> on_note;
  std::function<void(const std::string&)> on_warning;

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }
  /// Empty if the option was not given.
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
  /// With a single value split at its commas.
  [[nodiscard]] std::vector<std::string> items(const std::string& name) const;
  /// Whether a flag is given, and not as false.
  [[nodiscard]] bool is_on(const char* name) const;
  /// The contents of a held file, or else of the real one.
  [[nodiscard]] std::string bytes_of(const std::string& path) const;

  [[nodiscard]] std::string spell(std::string_view name) const;
  /// For advice: "--depot 7", "-m 3" or "depot=7".
  [[nodiscard]] std::string spell(std::string_view name, const std::string& value) const;
  /// For the readers of files. It does not refer to this object.
  [[nodiscard]] OptionSpeller speller() const;
  /// Names an option by where it was given, or else spells it. It refers to this object.
  [[nodiscard]] OptionNamer places() const;

  /// Says nothing under `quiet`.
  void note(const std::string& text) const;
  void warn(const std::string& text) const;

  /// Leaves the field alone if the option was not given. Throws InputError for a bad value.
  template <class Field>
  void read(const Option& option, Field& field) const {
    if (!has(option.name)) {
      return;
    }
    const auto parse = [&](const std::string& value, auto& target) {
      if (const Complaint complaint = parse_value(option, value, target)) {
        refuse(option.name, *complaint);
      }
    };
    if constexpr (is_list<Field>) {
      field.clear();
      for (const std::string& value :
           option.is_repeatable() ? texts(option.name) : items(option.name)) {
        parse(value, field.emplace_back());
      }
    } else {
      parse(text(option.name), field);
    }
    check_range(option, field, places());
  }

  /// A visitor that reads every row of a table. It refers to this object.
  [[nodiscard]] auto reader() const {
    return [this](const Option& option, auto& field) { this->read(option, field); };
  }

  /// Throws InputError: "PLACE is 'VALUE', but COMPLAINT"; if it was not given, "NAME: COMPLAINT".
  [[noreturn]] void refuse(const std::string& name, const std::string& complaint) const;
};

/// "; did you mean X?", with X after `prefix`, or else where to find the options.
std::string suggestion(std::string_view mistyped, const std::vector<std::string>& names,
                       std::string_view prefix = "");

/// Adds what the run file of `config` says and the arguments do not. Its instance goes before the
/// files, unless there are `files_with_instance` already. Throws InputError, naming the file and
/// the line.
void merge_run_file(Arguments& arguments, std::size_t files_with_instance = 1);

}  // namespace mtsp
