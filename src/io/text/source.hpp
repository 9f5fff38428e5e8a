#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mtsp/io/read_instance.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::input {

/// For a message about a file as a whole.
inline constexpr int no_line = 0;

/// An InputError that keeps its place and cause apart, so that several can be listed as one.
struct PlacedError : InputError {
  PlacedError(const std::string& message, int at, std::string why)
      : InputError(message), line(at), cause(std::move(why)) {}

  int line;
  std::string cause;
};

/// Counts the cases of one doubt, so that a single warning can name the first.
struct Tally {
  void add(int at, std::string_view what);
  /// " (3 in all)"; empty for a single case.
  [[nodiscard]] std::string in_all() const;

  std::size_t count = 0;
  int line = no_line;
  /// As an excerpt.
  std::string first{};
};

/// The file being read. Every error and warning passes through here, to be given its place.
class Source {
 public:
  explicit Source(std::string name, OptionSpeller spell = {})
      : name_(std::move(name)), spell_(std::move(spell)) {}

  /// An option as the caller writes it.
  [[nodiscard]] std::string option(std::string_view name, const std::string& value = "") const;

  template <class... Args>
  [[noreturn]] void fail(int line, fmt::format_string<Args...> cause, Args&&... args) const {
    const std::string text = fmt::format(cause, std::forward<Args>(args)...);
    throw PlacedError(placed(line, text), line, text);
  }

  template <class... Args>
  void warn(int line, fmt::format_string<Args...> cause, Args&&... args) {
    warnings_.push_back(placed(line, fmt::format(cause, std::forward<Args>(args)...)));
  }

  /// Warns if there was a case. `cause` has a place for the first.
  void warn_of(const Tally& cases, fmt::format_string<const std::string&> cause) {
    if (cases.count > 0) {
      warn(cases.line, "{}{}", fmt::format(cause, cases.first), cases.in_all());
    }
  }

  /// Adds a clause to the account of how the file was read.
  template <class... Args>
  void note(fmt::format_string<Args...> clause, Args&&... args) {
    clauses_ += clauses_.empty() ? "" : "; ";
    clauses_ += fmt::format(clause, std::forward<Args>(args)...);
  }

  /// For a table made from a file that has no lines: line `skipped` + 1 is called `noun` 1.
  void count_in(std::string_view noun, int skipped) {
    noun_ = noun;
    skipped_ = skipped;
  }

  /// "line 7"
  [[nodiscard]] std::string place(int line) const {
    return fmt::format("{} {}", noun_, line - skipped_);
  }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  [[nodiscard]] std::string account() const { return fmt::format("Read {}: {}", name_, clauses_); }

 private:
  [[nodiscard]] std::string placed(int line, const std::string& cause) const {
    return line <= skipped_ ? fmt::format("{}: {}", name_, cause)
                            : fmt::format("{}, {}: {}", name_, place(line), cause);
  }

  std::string name_;
  OptionSpeller spell_;
  std::string noun_ = "line";
  int skipped_ = 0;
  std::vector<std::string> warnings_;
  std::string clauses_;
};

/// Collects the faults of a file's rows, so that one message lists them all.
class BadRows {
 public:
  explicit BadRows(const Source& source) : source_(source) {}

  /// Calls `read`, and keeps its failure for later.
  template <class Read>
  void attempt(Read read) {
    try {
      read();
    } catch (const PlacedError& error) {
      add(error.line, error.cause);
    }
  }

  /// Fails at once when there are more than anyone would mend one by one.
  void add(int line, const std::string& cause);
  void fail_if_any() const;

 private:
  const Source& source_;
  int count_ = 0;
  int first_line_ = no_line;
  std::string list_;
};

}  // namespace mtsp::input
