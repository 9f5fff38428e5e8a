#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mtsp::input {

/// A stretch of a decoded file.
struct Passage {
  std::string_view text;
  int first_line = 1;
};

inline bool is_blank(char letter) { return letter == ' ' || letter == '\t'; }
inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

/// Without spaces at either end, no-break and invisible ones included.
std::string_view trim_any_spaces(std::string_view text);

/// The same, but quick where there are none.
inline std::string_view trim(std::string_view text) {
  const auto is_plain = [](char letter) { return letter > ' ' && letter <= '~'; };
  return text.empty() || (is_plain(text.front()) && is_plain(text.back())) ? text
                                                                           : trim_any_spaces(text);
}

/// Removes `prefix` from `text`, if it is there.
inline bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

/// Removes the next blank-separated word from `line` and returns it; empty if there is none.
std::string_view take_word(std::string_view& line);

std::string to_upper(std::string_view text);

/// The user's text as a message shows it: in quotes, on one line, and cut if long.
std::string excerpt(std::string_view text);

/// Excerpts between commas; of a long list, only the first.
std::string excerpts(const std::vector<std::string>& texts);

/// Walks over the lines that are neither blank nor a # comment.
class LineCursor {
 public:
  explicit LineCursor(Passage passage) : rest_(passage.text), line_(passage.first_line - 1) {}

  bool next();
  /// The current line, trimmed.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] int line() const { return line_; }
  /// Everything below the current line.
  [[nodiscard]] Passage rest() const { return {rest_, line_ + 1}; }

 private:
  std::string_view rest_;
  std::string_view text_;
  int line_;
};

/// Calls `visit(word, line)` for each word of the passage.
template <class Visit>
void for_each_word(Passage passage, Visit visit) {
  for (LineCursor lines(passage); lines.next();) {
    for (std::string_view rest = lines.text(); !rest.empty();) {
      visit(take_word(rest), lines.line());
    }
  }
}

}  // namespace mtsp::input
