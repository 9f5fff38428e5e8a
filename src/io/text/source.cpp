#include "io/text/source.hpp"

namespace mtsp::input {

void BadRows::add(int line, const std::string& cause) {
  constexpr int most_explained = 20;
  constexpr int most_listed = 200;
  if (++count_ == 1) {
    first_line_ = line;
    list_ = cause;
  } else if (count_ <= most_explained) {
    list_ += fmt::format(". Also {}: {}", source_.place(line), cause);
  } else if (count_ <= most_listed) {
    list_ += (count_ == most_explained + 1 ? ". Also bad: " : ", ") + source_.place(line);
  } else {
    source_.fail(first_line_, "{}, and more", list_);
  }
}

void BadRows::fail_if_any() const {
  if (count_ > 0) {
    source_.fail(first_line_, "{}", list_);
  }
}

}  // namespace mtsp::input
