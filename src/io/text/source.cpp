#include "io/text/source.hpp"

#include "io/text/text.hpp"

namespace mtsp::input {

void Tally::add(int at, std::string_view what) {
  if (count++ == 0) {
    line = at;
    first = excerpt(what);
  }
}

std::string Tally::in_all() const { return count > 1 ? fmt::format(" ({} in all)", count) : ""; }

std::string Source::option(std::string_view name, const std::string& value) const {
  return spell_ ? spell_(name, value)
                : fmt::format("--{}{}{}", name, value.empty() ? "" : " ", value);
}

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
