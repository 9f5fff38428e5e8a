#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cli/options/option_table.hpp"

namespace mtsp::cli {

/// What the user asked for, still as text. Options go by their names without dashes.
class Arguments {
 public:
  struct Given {
    std::vector<std::string> values;
    /// How a message names it: "--seed", or "run.toml, line 3: seed".
    std::string place;
  };

  Command command = Command::solve;
  bool help = false;
  bool man = false;
  bool version = false;
  /// The instance, or the files that a subcommand takes.
  std::vector<std::string> files;
  std::map<std::string, Given> options;

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }
  /// Empty if the option was not given.
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> texts(const std::string& name) const;
  /// With a single value split at its commas.
  [[nodiscard]] std::vector<std::string> items(const std::string& name) const;
  /// Names an option by where it was given, or else by its flag. It refers to this object.
  [[nodiscard]] OptionNamer places() const;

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

  /// Throws InputError: "PLACE is 'VALUE', but COMPLAINT".
  [[noreturn]] void refuse(const std::string& name, const std::string& complaint) const;
};

/// `words` leaves out the program's name. Reads no file; throws InputError.
Arguments parse_command_line(std::vector<std::string> words);

/// Adds what the run file of --config says and the command line does not. Throws InputError, naming
/// the file and the line.
void merge_run_file(Arguments& arguments);

/// Throws InputError, showing the usage, if the command got too few files or too many.
void check_file_count(const Arguments& arguments);

}  // namespace mtsp::cli
