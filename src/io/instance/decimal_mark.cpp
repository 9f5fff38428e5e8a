#include "io/instance/decimal_mark.hpp"

#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

/// The mark under which a number with one separator is a fraction.
DecimalMark separator_of(std::string_view cell) {
  return cell.find(',') == std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
}

}  // namespace

void DecimalMarkFinder::see(std::string_view cell, Quantity quantity, int line) {
  if (mark_ != DecimalMark::detect) {
    return;
  }
  if (cell.find_first_of(".,") == std::string_view::npos) {
    saw_whole_number_ =
        saw_whole_number_ || (quantity != Quantity::service && parse_whole(cell).value_or(0) != 0);
    return;
  }
  const bool fits_point = parse_local_number(cell, DecimalMark::point).has_value();
  const bool fits_comma = parse_local_number(cell, DecimalMark::comma).has_value();
  if (fits_point != fits_comma) {
    mark_ = fits_point ? DecimalMark::point : DecimalMark::comma;
  } else if (fits_point && is_angle(quantity)) {
    mark_ = separator_of(cell);
  } else if (fits_point && doubtful_.empty()) {
    doubtful_ = cell;
    doubtful_line_ = line;
  }
}

DecimalMark DecimalMarkFinder::finish(char delimiter, const Source& source) const {
  if (mark_ != DecimalMark::detect) {
    return mark_;
  }
  const DecimalMark separator = separator_of(doubtful_);
  const DecimalMark usual = delimiter == ';' ? DecimalMark::comma : DecimalMark::point;
  // Points that group thousands would leave the smaller numbers whole.
  if (doubtful_.empty() || separator == usual ||
      (separator == DecimalMark::point && !saw_whole_number_)) {
    return separator;
  }
  source.fail(doubtful_line_,
              "{} may be a fraction or a number of thousands; give the decimal mark with --decimal "
              "point or --decimal comma",
              excerpt(doubtful_));
}

}  // namespace mtsp::input
