#include "io/text/text.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

namespace mtsp::input {

std::string_view trim_any_spaces(std::string_view text) {
  constexpr std::array<std::string_view, 8> spaces{" ",      "\t",     "\n",     "\u00a0",
                                                   "\u200b", "\u202f", "\u3000", "\ufeff"};
  while (!text.empty()) {
    const std::size_t before = text.size();
    // Long runs are of plain blanks, and the loop below is slow.
    text = {std::find_if_not(text.begin(), text.end(), is_blank), text.end()};
    text = {text.begin(), std::find_if_not(text.rbegin(), text.rend(), is_blank).base()};
    for (const std::string_view space : spaces) {
      text.remove_prefix(text.starts_with(space) ? space.size() : 0);
      text.remove_suffix(text.ends_with(space) ? space.size() : 0);
    }
    if (text.size() == before) {
      break;
    }
  }
  return text;
}

std::string_view take_word(std::string_view& line) {
  const auto begin = std::find_if_not(line.begin(), line.end(), is_blank);
  const auto end = std::find_if(begin, line.end(), is_blank);
  line = {end, line.end()};
  return {begin, end};
}

std::string to_upper(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) {
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return upper;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) {
    --length;
  }
  std::string shown = "'";
  shown += text.substr(0, length);
  shown += length < text.size() ? "...'" : "'";
  std::replace(shown.begin(), shown.end(), '\n', ' ');
  return shown;
}

std::string excerpts(const std::vector<std::string>& texts) {
  const std::size_t shown = std::min<std::size_t>(texts.size(), 12);
  std::string list;
  for (std::size_t index = 0; index < shown; ++index) {
    list += (index == 0 ? "" : ", ") + excerpt(texts[index]);
  }
  return shown == texts.size() ? list
                               : list + " and " + std::to_string(texts.size() - shown) + " more";
}

bool LineCursor::next() {
  while (!rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    text_ = trim(rest_.substr(0, end));
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    ++line_;
    if (!text_.empty() && text_[0] != '#') {
      return true;
    }
  }
  return false;
}

}  // namespace mtsp::input
